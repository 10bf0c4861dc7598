//! Cuts a sheet into rules and runs of declarations. `at_rules.rs` reads each at-rule.

use super::at_rules::{block_at_rule, statement_at_rule};
use super::preludes::parse_keyframe_selectors;
use super::rule::Rule;
use super::syntax::{Parsed, rest};
use crate::select::{Namespaces, Nesting, ParsedSelectors};
use cssparser::{Delimiter, Delimiters, Parser, Token};
use std::borrow::Cow;

/// Rules that nest deeper are dropped, so that code may recurse on rules.
pub const MAX_RULE_DEPTH: usize = 64;

/// What holds a list of rules, which decides the rules that the list may have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Parent {
    Sheet,
    /// A rule such as `@media` that is in no style rule.
    Group,
    /// A style rule, or a rule such as `@media` in one.
    Style,
    Scope,
    /// `@function`, or a conditional rule in one.
    Function,
    Keyframes,
    Page,
    FontFeatureValues,
}

impl Parent {
    fn holds_declarations(self) -> bool {
        !matches!(self, Self::Sheet | Self::Group | Self::Keyframes)
    }
}

/// Where a rule stands.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub parent: Parent,
    pub nesting: Nesting,
    /// Whether any rule around it is a style rule.
    pub is_in_style: bool,
    pub namespaces: &'a Namespaces,
    /// How many rules enclose it.
    pub depth: usize,
}

impl<'a> Context<'a> {
    pub fn top_level(namespaces: &'a Namespaces) -> Self {
        Self {
            parent: Parent::Sheet,
            nesting: Nesting::None,
            is_in_style: false,
            namespaces,
            depth: 0,
        }
    }

    /// For the block of a rule such as `@media`, which holds what its surroundings may.
    pub fn inside_group(self) -> Self {
        self.inside(match self.parent {
            Parent::Sheet | Parent::Scope => Parent::Group,
            other => other,
        })
    }

    pub fn inside(self, parent: Parent) -> Self {
        let nesting = match parent {
            Parent::Style => Nesting::Style,
            Parent::Scope => Nesting::Scope,
            _ => self.nesting,
        };
        Self {
            parent,
            nesting,
            is_in_style: self.is_in_style || parent == Parent::Style,
            depth: self.depth + 1,
            ..self
        }
    }
}

/// The part of a sheet that the rules so far have reached.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Section {
    Layers,
    Imports,
    Namespaces,
    Body,
}

/// Invalid rules are left out.
/// <https://drafts.csswg.org/css-syntax-3/#consume-stylesheet-contents>
pub fn parse_sheet(text: &str) -> Vec<Rule> {
    let text = preprocess(text);
    let mut input = Parser::new(&text);
    let mut namespaces = Namespaces::default();
    let mut section = Section::Layers;
    let mut rules = Vec::new();
    while skip_to_item(&mut input, &[Token::CDO, Token::CDC]) {
        let Some(rule) = rule(&mut input, Context::top_level(&namespaces)) else {
            continue;
        };
        let needed = match rule {
            Rule::LayerStatement(_) if section == Section::Layers => Section::Layers,
            Rule::Import(_) => Section::Imports,
            Rule::Namespace { .. } => Section::Namespaces,
            _ => Section::Body,
        };
        if needed < section {
            continue;
        }
        section = needed;
        if let Rule::Namespace { prefix, url } = &rule {
            namespaces.declare(prefix, url);
        }
        rules.push(rule);
    }
    rules
}

/// A text that is exactly one rule. Where declarations are allowed, it may be those instead.
/// <https://drafts.csswg.org/cssom/#insert-a-css-rule>
pub fn parse_rule(text: &str, context: Context) -> Option<Rule> {
    let text = preprocess(text);
    let mut input = Parser::new(&text);
    let whole = rule(&mut input, context).filter(|_| input.is_exhausted());
    if whole.is_some()
        || !matches!(
            context.parent,
            Parent::Style | Parent::Scope | Parent::Function
        )
    {
        return whole;
    }
    let mut input = Parser::new(&text);
    let mut declarations = String::new();
    while skip_to_item(&mut input, &[Token::Semicolon]) {
        if !declaration(&mut input, &mut declarations) && rule(&mut input, context).is_some() {
            return None;
        }
    }
    (!declarations.is_empty()).then_some(Rule::NestedDeclarations(declarations))
}

/// `cssparser` reads the other characters that preprocessing replaces, but slices would keep them.
/// <https://drafts.csswg.org/css-syntax-3/#input-preprocessing>
fn preprocess(text: &str) -> Cow<'_, str> {
    match text.contains('\0') {
        true => text.replace('\0', "\u{FFFD}").into(),
        false => text.into(),
    }
}

/// Moves to the start of the next rule or declaration, and tells whether there is one.
fn skip_to_item(input: &mut Parser, ignored: &[Token]) -> bool {
    loop {
        input.skip_whitespace();
        let start = input.state();
        match input.next() {
            Ok(token) if ignored.contains(token) => {}
            Ok(_) => {
                input.reset(&start);
                return true;
            }
            Err(_) => return false,
        }
    }
}

/// Consumes the text before a delimiter, and the delimiter. Also tells whether a block has begun.
fn read_until<'i>(input: &mut Parser<'i>, delimiters: Delimiters) -> (&'i str, bool) {
    let text = input.parse_until_before(delimiters, |before| Parsed::Ok(rest(before)));
    let opens_block = matches!(input.next(), Ok(Token::CurlyBracketBlock));
    (text.unwrap_or_default(), opens_block)
}

/// Consumes one rule, whether or not it is valid.
fn rule(input: &mut Parser, context: Context) -> Option<Rule> {
    let keyword = input.try_parse(|next| match next.next() {
        Ok(Token::AtKeyword(name)) => Ok(name.to_ascii_lowercase()),
        _ => Err(()),
    });
    let (prelude, has_block) = match keyword.is_ok() || context.parent.holds_declarations() {
        true => read_until(input, Delimiter::CurlyBracketBlock | Delimiter::Semicolon),
        false => read_until(input, Delimiter::CurlyBracketBlock),
    };
    if context.depth >= MAX_RULE_DEPTH {
        return None;
    }
    if !has_block {
        return statement_at_rule(&keyword.ok()?, prelude, context);
    }
    let rule = input.parse_nested_block(|block| {
        Parsed::Ok(match keyword {
            Ok(keyword) => block_at_rule(&keyword, prelude, block, context),
            Err(()) => qualified_rule(prelude, block, context),
        })
    });
    rule.ok()?
}

/// <https://drafts.csswg.org/css-syntax-3/#consume-qualified-rule>
fn qualified_rule(prelude: &str, block: &mut Parser, context: Context) -> Option<Rule> {
    match context.parent {
        Parent::Keyframes => Some(Rule::Keyframe {
            selectors: parse_keyframe_selectors(prelude)?,
            declarations: rest(block).into(),
        }),
        Parent::Function | Parent::Page | Parent::FontFeatureValues => None,
        Parent::Sheet | Parent::Group | Parent::Style | Parent::Scope => {
            let selectors = ParsedSelectors::parse(prelude, context.nesting, context.namespaces)?;
            let mut rules = contents(block, context.inside(Parent::Style));
            let declarations = match rules.first_mut() {
                Some(Rule::NestedDeclarations(leading)) => {
                    let leading = std::mem::take(leading);
                    rules.remove(0);
                    leading
                }
                _ => String::new(),
            };
            Some(Rule::Style {
                selectors,
                declarations,
                rules,
            })
        }
    }
}

/// The rules of a block. Each run of declarations between valid rules is a rule too.
/// <https://drafts.csswg.org/css-syntax-3/#consume-block-contents>
pub(super) fn contents(block: &mut Parser, context: Context) -> Vec<Rule> {
    let holds_declarations = context.parent.holds_declarations();
    let ignored: &[Token] = match holds_declarations {
        true => &[Token::Semicolon],
        false => &[],
    };
    let mut rules = Vec::new();
    let mut run = String::new();
    let end_run =
        |run: &mut String| (!run.is_empty()).then(|| Rule::NestedDeclarations(std::mem::take(run)));
    while skip_to_item(block, ignored) {
        if holds_declarations && declaration(block, &mut run) {
            continue;
        }
        if let Some(rule) = rule(block, context) {
            rules.extend(end_run(&mut run));
            rules.push(rule);
        }
    }
    rules.extend(end_run(&mut run));
    rules
}

/// If a declaration comes next, consumes it and adds its text to a run.
/// <https://drafts.csswg.org/css-syntax-3/#consume-declaration>
fn declaration(input: &mut Parser, run: &mut String) -> bool {
    let start = input.position();
    let text = input.try_parse(|next| {
        let is_custom = next.expect_ident().map_err(drop)?.starts_with("--");
        next.expect_colon().map_err(drop)?;
        let name = next.slice_from(start);
        // `a:hover {}` starts as a declaration does. Only a custom property's value has braces.
        let (value, opens_block) = match is_custom {
            true => read_until(next, Delimiter::Semicolon),
            false => read_until(next, Delimiter::Semicolon | Delimiter::CurlyBracketBlock),
        };
        if opens_block {
            Err(())
        } else {
            Ok([name, value])
        }
    });
    if text.is_ok() && !run.is_empty() {
        run.push(';');
    }
    text.map(|parts| run.extend(parts)).is_ok()
}
