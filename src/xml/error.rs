//! Why a parse failed, in words for the person who has to mend the document.

use crate::limits::Exceeded;
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    /// The kind of problem, which programs may rely on.
    pub code: &'static str,
    pub message: String,
    /// Where the problem is, in bytes of the text.
    pub range: Range<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    Malformed(Box<Problem>),
    Exceeded(Exceeded),
}

pub type Result<T = ()> = std::result::Result<T, Error>;

impl From<Exceeded> for Error {
    fn from(exceeded: Exceeded) -> Self {
        Self::Exceeded(exceeded)
    }
}

#[cold]
pub fn malformed(code: &'static str, range: Range<usize>, message: impl Into<String>) -> Error {
    Error::Malformed(Box::new(Problem {
        code,
        message: message.into(),
        range,
    }))
}

/// A piece of the input, short enough for a message.
#[cold]
pub fn shown(text: &[u8]) -> String {
    const LONGEST: usize = 60;
    let text = String::from_utf8_lossy(&text[..text.len().min(4 * (LONGEST + 1))]);
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into_owned(),
    }
}
