//! Which at-rules there are, and where each may stand.

use super::parser::{Context, Parent, contents};
use super::preludes;
use super::registration::{function_signature, property_rule};
use super::rule::Rule;
use super::syntax::{Parsed, dashed_ident, is_one_of, read_all, rest};
use super::{ContainerCondition, MediaQueryList, SupportsCondition};
use cssparser::Parser;

const CONDITIONAL_RULES: &str = "media supports container";
const OTHER_GROUPING_RULES: &str = "layer scope starting-style";

const MARGIN_RULES: &str = "top-left-corner top-left top-center top-right top-right-corner \
    bottom-left-corner bottom-left bottom-center bottom-right bottom-right-corner left-top \
    left-middle left-bottom right-top right-middle right-bottom";

const FEATURE_VALUE_RULES: &str = "annotation character-variant ornaments styleset stylistic swash";

/// Whether a keyword names an at-rule, wherever that may stand.
pub fn is_known(keyword: &str) -> bool {
    let others = "counter-style font-face font-feature-values font-palette-values function import \
        keyframes -webkit-keyframes namespace page position-try property view-transition";
    let lists = [
        CONDITIONAL_RULES,
        OTHER_GROUPING_RULES,
        MARGIN_RULES,
        FEATURE_VALUE_RULES,
        others,
    ];
    lists.iter().any(|list| is_one_of(list, keyword))
}

fn is_allowed(keyword: &str, context: Context) -> bool {
    let is_in = |list| is_one_of(list, keyword);
    let stands_alone = !is_in(MARGIN_RULES) && !is_in(FEATURE_VALUE_RULES);
    match context.parent {
        Parent::Sheet => stands_alone,
        Parent::Group | Parent::Scope if !context.is_in_style => {
            stands_alone && !is_in("import namespace")
        }
        Parent::Group | Parent::Scope | Parent::Style => {
            is_in(CONDITIONAL_RULES) || is_in(OTHER_GROUPING_RULES)
        }
        Parent::Function => is_in(CONDITIONAL_RULES),
        Parent::Page => is_in(MARGIN_RULES),
        Parent::FontFeatureValues => is_in(FEATURE_VALUE_RULES),
        Parent::Keyframes => false,
    }
}

/// An at-rule that has no block. `keyword` is in lower case.
pub fn statement_at_rule(keyword: &str, prelude: &str, context: Context) -> Option<Rule> {
    match keyword {
        _ if context.is_in_style || !is_allowed(keyword, context) => None,
        "import" => read_all(prelude, preludes::import).map(Rule::Import),
        "namespace" => read_all(prelude, preludes::namespace),
        "layer" => read_all(prelude, |input| {
            input.parse_comma_separated(preludes::layer_name)
        })
        .map(Rule::LayerStatement),
        _ => None,
    }
}

pub fn block_at_rule(
    keyword: &str,
    prelude: &str,
    block: &mut Parser,
    context: Context,
) -> Option<Rule> {
    if !is_allowed(keyword, context) {
        return None;
    }
    let is_bare = read_all(prelude, |_| Ok(())).is_some();
    let group = context.inside_group();
    Some(match keyword {
        "media" => Rule::Media {
            queries: MediaQueryList::parse(prelude),
            rules: contents(block, group),
        },
        "supports" => Rule::Supports {
            condition: SupportsCondition::parse(prelude)?,
            text: read_all(prelude, condition_text)?,
            rules: contents(block, group),
        },
        "container" => Rule::Container {
            conditions: ContainerCondition::parse_list(prelude)?,
            rules: contents(block, group),
        },
        "layer" => Rule::LayerBlock {
            name: match is_bare {
                true => None,
                false => Some(read_all(prelude, preludes::layer_name)?),
            },
            rules: contents(block, group),
        },
        "starting-style" if is_bare => Rule::StartingStyle {
            rules: contents(block, group),
        },
        "scope" => {
            let (start, end) = read_all(prelude, |input| preludes::scope(input, context))?;
            let rules = contents(block, context.inside(Parent::Scope));
            Rule::Scope { start, end, rules }
        }
        "keyframes" | "-webkit-keyframes" => Rule::Keyframes {
            name: read_all(prelude, preludes::keyframes_name)?,
            is_prefixed: keyword != "keyframes",
            rules: contents(block, context.inside(Parent::Keyframes)),
        },
        "page" => {
            let selector = preludes::parse_page_selector(prelude)?;
            let (declarations, rules) = separate(contents(block, context.inside(Parent::Page)));
            Rule::Page {
                selector,
                declarations,
                rules,
            }
        }
        "font-feature-values" => Rule::FontFeatureValues {
            families: read_all(prelude, |input| {
                input.parse_comma_separated(preludes::family_name)
            })?,
            rules: separate(contents(block, context.inside(Parent::FontFeatureValues))).1,
        },
        "function" => {
            let (name, parameters, return_type) = read_all(prelude, function_signature)?;
            Rule::Function {
                name,
                parameters,
                return_type,
                rules: contents(block, context.inside(Parent::Function)),
            }
        }
        "property" => property_rule(read_all(prelude, dashed_ident)?, block)?,
        _ => Rule::Descriptors {
            name: match keyword {
                "counter-style" => read_all(prelude, preludes::counter_style_name)?,
                "font-palette-values" | "position-try" => read_all(prelude, dashed_ident)?,
                "font-face" | "view-transition" if is_bare => String::new(),
                _ if is_bare
                    && matches!(context.parent, Parent::Page | Parent::FontFeatureValues) =>
                {
                    String::new()
                }
                _ => return None,
            },
            keyword: keyword.into(),
            declarations: rest(block).into(),
        },
    })
}

/// As in Chromium, it is as it was written, but with each run of white space as one space.
fn condition_text(input: &mut Parser) -> Parsed<String> {
    input.skip_whitespace();
    let words: Vec<_> = rest(input).split_ascii_whitespace().collect();
    Ok(words.join(" "))
}

/// All of a block's declarations, and its other rules.
fn separate(mut rules: Vec<Rule>) -> (String, Vec<Rule>) {
    let mut runs = Vec::new();
    rules.retain_mut(|rule| match rule {
        Rule::NestedDeclarations(run) => {
            runs.push(std::mem::take(run));
            false
        }
        _ => true,
    });
    (runs.join(";"), rules)
}
