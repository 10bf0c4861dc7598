//! Reads tokens as the parser asks for them. The parser knows when `*` or `div` is an operator, so
//! the standard's rule about the preceding token is not needed.
//!
//! <https://www.w3.org/TR/1999/REC-xpath-19991116/#exprlex>

use crate::text::xml_chars::{continues_name, first_char, is_space, starts_name};
use crate::xpath::number;

/// Skips white space eagerly, so it is always at the start of a token or at the end.
#[derive(Clone, Copy)]
pub struct Scanner<'a> {
    pub rest: &'a [u8],
}

/// A name with or without a prefix. The local part may be `*`.
pub struct QualifiedName<'a> {
    pub prefix: Option<&'a [u8]>,
    pub local: &'a [u8],
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        let spaces = text.iter().take_while(|&&byte| is_space(byte)).count();
        Self {
            rest: &text[spaces..],
        }
    }

    fn take(&mut self, length: usize) -> &'a [u8] {
        let (token, rest) = self.rest.split_at(length);
        *self = Self::new(rest);
        token
    }

    pub fn sees(self, symbol: &str) -> bool {
        self.rest.starts_with(symbol.as_bytes())
    }

    /// Takes a symbol, or a word if it is a whole name.
    pub fn eat(&mut self, token: &str) -> bool {
        let is_word = token.as_bytes()[0].is_ascii_alphabetic();
        let found = self.sees(token) && (!is_word || name_length(self.rest) == token.len());
        if found {
            self.take(token.len());
        }
        found
    }

    pub fn number(&mut self) -> Option<f64> {
        let length = number::literal_length(self.rest);
        (length > 0).then(|| number::parse(self.take(length)))
    }

    pub fn literal(&mut self) -> Option<&'a [u8]> {
        let (&quote @ (b'"' | b'\''), rest) = self.rest.split_first()? else {
            return None;
        };
        let length = memchr::memchr(quote, rest)?;
        self.take(length + 2);
        Some(&rest[..length])
    }

    /// Takes a name that has no prefix, if `symbol` follows it, and that symbol.
    pub fn name_before(&mut self, symbol: &str) -> Option<&'a [u8]> {
        let mut ahead = *self;
        let name = ahead.take(name_length(self.rest));
        (!name.is_empty() && ahead.eat(symbol)).then(|| {
            *self = ahead;
            name
        })
    }

    pub fn qualified_name(&mut self) -> Option<QualifiedName<'a>> {
        let local_length = |text: &[u8]| name_length(text).max(text.starts_with(b"*").into());
        let (name, after) = self.rest.split_at(name_length(self.rest));
        let (prefix, rest) = match after.strip_prefix(b":") {
            Some(rest) if !name.is_empty() => (Some(name), rest),
            _ => (None, self.rest),
        };
        let length = Some(local_length(rest)).filter(|&length| length > 0)?;
        self.rest = rest;
        Some(QualifiedName {
            prefix,
            local: self.take(length),
        })
    }

    pub fn sees_step(self) -> bool {
        matches!(self.rest, [b'.' | b'@' | b'*', ..]) || name_length(self.rest) > 0
    }
}

/// The length of the XML name without a colon that `text` starts with.
fn name_length(text: &[u8]) -> usize {
    let mut length = 0;
    while let Some(next) = first_char(&text[length..]) {
        if next == ':' || !(starts_name(next) || (length > 0 && continues_name(next))) {
            break;
        }
        length += next.len_utf8();
    }
    length
}
