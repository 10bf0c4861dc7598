//! Comparisons with attribute values, on bytes.
//!
//! <https://drafts.csswg.org/selectors-4/#attribute-selectors>

use memchr::memmem::{self, Finder};
use selectors::attr::AttrSelectorOperator;

/// The longest substring that is simply tried at each position. With a longer one, as in
/// `[a*="aaa…b" i]`, that would be quadratic.
const LONGEST_TRIED: usize = 16;

pub enum ValueTest {
    Never,
    Equal(Box<[u8]>),
    Token(Box<[u8]>),
    DashPrefix(Box<[u8]>),
    Prefix(Box<[u8]>),
    Suffix(Box<[u8]>),
    Substring(Box<Finder<'static>>),
}

impl ValueTest {
    pub fn new(operator: AttrSelectorOperator, text: &[u8]) -> Self {
        match operator {
            AttrSelectorOperator::Equal => Self::Equal(text.into()),
            AttrSelectorOperator::DashMatch => Self::DashPrefix(text.into()),
            _ if text.is_empty() => Self::Never,
            AttrSelectorOperator::Includes if !is_token(text) => Self::Never,
            AttrSelectorOperator::Includes => Self::Token(text.into()),
            AttrSelectorOperator::Prefix => Self::Prefix(text.into()),
            AttrSelectorOperator::Suffix => Self::Suffix(text.into()),
            AttrSelectorOperator::Substring => {
                Self::Substring(Box::new(Finder::new(text).into_owned()))
            }
        }
    }

    pub fn matches(&self, value: &[u8], any_case: bool) -> bool {
        let has_at = |start: usize, text: &[u8]| {
            let part = value.get(start..start + text.len());
            part.is_some_and(|part| equal(part, text, any_case))
        };
        match self {
            Self::Never => false,
            Self::Equal(text) => equal(value, text, any_case),
            Self::Token(text) => has_token(value, text, any_case),
            Self::DashPrefix(text) => {
                has_at(0, text) && matches!(value.get(text.len()), None | Some(b'-'))
            }
            Self::Prefix(text) => has_at(0, text),
            Self::Suffix(text) => has_at(value.len().saturating_sub(text.len()), text),
            Self::Substring(finder) if any_case && finder.needle().len() > LONGEST_TRIED => {
                let needle = finder.needle();
                needle.len() <= value.len()
                    && memmem::find(&value.to_ascii_lowercase(), &needle.to_ascii_lowercase())
                        .is_some()
            }
            Self::Substring(finder) if any_case => {
                (0..value.len()).any(|start| has_at(start, finder.needle()))
            }
            Self::Substring(finder) => finder.find(value).is_some(),
        }
    }
}

#[inline]
pub fn equal(left: &[u8], right: &[u8], any_case: bool) -> bool {
    if any_case {
        left.eq_ignore_ascii_case(right)
    } else {
        left == right
    }
}

pub fn is_token(text: &[u8]) -> bool {
    !text.is_empty() && !text.iter().any(u8::is_ascii_whitespace)
}

/// Whether a whitespace-separated list holds `token`, which must pass [`is_token`].
#[inline]
pub fn has_token(list: &[u8], token: &[u8], any_case: bool) -> bool {
    // Setting this bit folds letters. It lets other bytes through too, which `equal` then rejects.
    const LOWER: u8 = 0x20;
    let first = token[0] | LOWER;
    list.windows(token.len()).enumerate().any(|(at, part)| {
        part[0] | LOWER == first
            && (at == 0 || list[at - 1].is_ascii_whitespace())
            && list
                .get(at + token.len())
                .is_none_or(u8::is_ascii_whitespace)
            && equal(part, token, any_case)
    })
}
