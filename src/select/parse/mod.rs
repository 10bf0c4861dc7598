//! Compiles a selector's text.
//!
//! Start at [`parse`]. The `selectors` crate parses with the hooks in `grammar.rs`, and `lower.rs`
//! converts its syntax tree to the form in `select/program.rs`.
//!
//! <https://drafts.csswg.org/selectors-4/#parse-selector>

mod grammar;
mod lower;
mod pseudo_class;
mod pseudo_element;
pub mod rule;
mod serialize;

use super::program::Complex;
use crate::limits::DEEPEST_QUERY;
use cssparser::{BasicParseErrorKind, ParseError, ParseErrorKind, Parser, Token};
use grammar::Grammar;
use selectors::parser::{ParseRelative, SelectorList, SelectorParseErrorKind};
use std::borrow::Cow;
use std::fmt;

/// The longest selector text, in bytes.
pub const MAX_LENGTH: usize = 1 << 20;
/// How many compounds one complex selector may chain, counting those of the selectors that it is
/// nested in. Matching recurses once for each.
pub const MAX_CHAIN: usize = 512;

/// Why a selector was refused, in a few words for its author.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum InvalidSelector {
    Syntax(Cow<'static, str>),
    /// Parentheses and brackets nest deeper than the caller allows.
    TooDeep,
}

impl InvalidSelector {
    pub(super) fn new(cause: impl Into<Cow<'static, str>>) -> Self {
        Self::Syntax(cause.into())
    }
}

impl fmt::Display for InvalidSelector {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::Syntax(cause) => cause,
            Self::TooDeep => "it is nested too deeply",
        })
    }
}

impl std::error::Error for InvalidSelector {}

impl From<SelectorParseErrorKind> for InvalidSelector {
    fn from(kind: SelectorParseErrorKind) -> Self {
        use SelectorParseErrorKind::*;
        Self::new(match kind {
            EmptySelector => "expected a selector",
            DanglingCombinator => "expected a selector after the combinator",
            ClassNeedsIdent => "expected a class name after the dot",
            ExpectedNamespace => {
                "namespace prefixes are not supported; use *|name, or escape the |"
            }
            BadValueInAttr => "an attribute value that is not an identifier needs quotes",
            NoQualifiedNameInAttributeSelector | InvalidQualNameInAttr | ExpectedBarInAttr => {
                "expected an attribute name"
            }
            UnexpectedTokenInAttributeSelector => {
                "expected ] or an operator after the attribute name"
            }
            PseudoElementExpectedIdent | NoIdentForPseudo => "expected a name after the colon",
            InvalidState => "a part of the selector is not allowed where it stands",
            _ => "unexpected token",
        })
    }
}

type Failure = ParseError<InvalidSelector>;

impl From<Failure> for InvalidSelector {
    fn from(failure: Failure) -> Self {
        match failure.kind {
            ParseErrorKind::Custom(invalid) => invalid,
            ParseErrorKind::Basic(BasicParseErrorKind::EndOfInput) => Self::new("unexpected end"),
            ParseErrorKind::Basic(BasicParseErrorKind::TooManyNestedBlocks) => Self::TooDeep,
            ParseErrorKind::Basic(_) => Self::new("unexpected token"),
        }
    }
}

pub fn parse(text: &[u8], max_depth: u8) -> Result<Box<[Complex]>, InvalidSelector> {
    Ok(lower::lower(read(text, max_depth, ParseRelative::No)?.slice())?.0)
}

/// Parses a list whose selectors may start with a combinator, as `> li` does. The last step of each
/// leads to a placeholder for the starting element. Also returns how often the list has `:scope`.
pub fn parse_relative(
    text: &[u8],
    max_depth: u8,
) -> Result<(Box<[Complex]>, usize), InvalidSelector> {
    let list = read(text, max_depth, ParseRelative::ForHas)?;
    let lowered = lower::lower(list.slice())?;
    match lowered.0.len() == list.len() {
        true => Ok(lowered),
        false => Err(InvalidSelector::new("a pseudo-element can never match")),
    }
}

fn read(
    text: &[u8],
    max_depth: u8,
    relative: ParseRelative,
) -> Result<SelectorList<Grammar>, InvalidSelector> {
    if text.len() > MAX_LENGTH {
        let cause = format!("longer than {MAX_LENGTH} bytes");
        return Err(InvalidSelector::new(cause));
    }
    let text = preprocess(text);
    // Nesting is checked in a pass of its own, because `:is()` would ignore the error and match
    // nothing.
    let mut input = Parser::new(&text);
    input.set_nested_block_limit(max_depth);
    enter_every_block(&mut input)?;

    let mut input = Parser::new(&text);
    input.set_nested_block_limit(DEEPEST_QUERY);
    Ok(SelectorList::parse(&Grammar, &mut input, relative)?)
}

/// <https://drafts.csswg.org/css-syntax-3/#input-preprocessing>
fn preprocess(text: &[u8]) -> Cow<'_, str> {
    match str::from_utf8(text) {
        Ok(text) if !text.contains('\0') => text.into(),
        _ => {
            let text = String::from_utf16_lossy(&crate::text::wtf8::to_units(text));
            text.replace('\0', "\u{FFFD}").into()
        }
    }
}

fn enter_every_block(input: &mut Parser) -> Result<(), Failure> {
    use Token::{CurlyBracketBlock, Function, ParenthesisBlock, SquareBracketBlock};
    while let Ok(token) = input.next() {
        if let Function(_) | ParenthesisBlock | SquareBracketBlock | CurlyBracketBlock = token {
            input.parse_nested_block(enter_every_block)?;
        }
    }
    Ok(())
}
