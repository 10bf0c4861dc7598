//! A position in a text, and the small productions that need nothing else.

use super::error::{Error, Result, malformed, shown};
use crate::text::scan;
use crate::text::xml_chars::{first_char, is_char, is_name, is_name_byte, is_space};
use std::ops::Range;

/// Reads the document, or the replacement text of one entity.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    pub text: &'a [u8],
    pub at: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Self { text, at: 0 }
    }

    #[inline(always)]
    pub fn peek(&self) -> Option<u8> {
        self.text.get(self.at).copied()
    }

    #[inline(always)]
    pub fn rest(&self) -> &'a [u8] {
        &self.text[self.at..]
    }

    #[inline(always)]
    pub fn sees(&self, word: &str) -> bool {
        self.rest().starts_with(word.as_bytes())
    }

    #[inline(always)]
    pub fn take(&mut self, word: &str) -> bool {
        let found = self.sees(word);
        self.at += if found { word.len() } else { 0 };
        found
    }

    #[inline(always)]
    pub fn take_while(&mut self, accepts: impl Fn(u8) -> bool) -> &'a [u8] {
        let rest = self.rest();
        let length = (rest.iter().position(|&byte| !accepts(byte))).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Skips white space, and returns whether there was any.
    #[inline(always)]
    pub fn skip_space(&mut self) -> bool {
        !self.take_while(is_space).is_empty()
    }

    /// Takes the bytes that may be a name, without checking that they are one.
    #[inline(always)]
    pub fn word(&mut self) -> &'a [u8] {
        self.take_while(is_name_byte)
    }

    /// The range of something that was just taken.
    pub fn range_of(&self, taken: &[u8]) -> Range<usize> {
        self.at - taken.len()..self.at
    }

    /// The range of the next character.
    pub fn here(&self) -> Range<usize> {
        self.at..self.at + first_char(self.rest()).map_or(0, char::len_utf8)
    }

    #[cold]
    pub fn expected(&self, what: &str) -> Error {
        let (code, found) = match first_char(self.rest()) {
            None => ("unexpected-end", "the text ends".into()),
            Some('\n') => ("unexpected-character", "the line ends".into()),
            Some(' ' | '\t') => ("unexpected-character", "found a space".into()),
            Some('\'') => ("unexpected-character", "found \"'\"".into()),
            Some(character) => ("unexpected-character", format!("found '{character}'")),
        };
        malformed(code, self.here(), format!("Expected {what}, but {found}"))
    }

    /// The error for something that starts at `start` and is still open at the end of the text.
    #[cold]
    pub fn unclosed(&self, start: usize, what: &str, closer: &str) -> Error {
        let message = format!("The {what} is never closed with {closer}");
        malformed("unexpected-end", start..self.text.len(), message)
    }

    pub fn require(&mut self, word: &str, place: &str) -> Result {
        match self.take(word) {
            true => Ok(()),
            false => Err(self.expected(&format!("'{word}' {place}"))),
        }
    }

    pub fn require_space(&mut self, place: &str) -> Result {
        match self.skip_space() {
            true => Ok(()),
            false => Err(self.expected(&format!("a space {place}"))),
        }
    }

    pub fn name(&mut self, what: &str) -> Result<&'a [u8]> {
        let name = self.word();
        match is_name(name) {
            true => Ok(name),
            false => Err(self.bad_name(name, what)),
        }
    }

    /// The name of an entity, a notation or an instruction.
    pub fn name_without_colon(&mut self, what: &str) -> Result<&'a [u8]> {
        let name = self.name(what)?;
        if name.contains(&b':') {
            let message = format!("'{}' cannot be {what}, since it has a colon", shown(name));
            return Err(malformed("invalid-name", self.range_of(name), message));
        }
        Ok(name)
    }

    /// The error for a word that was just taken and is no valid name.
    #[cold]
    pub fn bad_name(&self, word: &[u8], what: &str) -> Error {
        if word.is_empty() {
            return self.expected(what);
        }
        let message = format!("'{}' is not valid as {what}", shown(word));
        malformed("invalid-name", self.range_of(word), message)
    }

    #[inline(always)]
    pub fn opening_quote(&mut self, what: &str) -> Result<u8> {
        let Some(quote @ (b'"' | b'\'')) = self.peek() else {
            return Err(self.expected(&format!("{what} in quotes")));
        };
        self.at += 1;
        Ok(quote)
    }

    /// Quoted text in which nothing is special.
    pub fn literal(&mut self, what: &str) -> Result<&'a [u8]> {
        let quote = self.opening_quote(what)?;
        let (start, end) = (self.at, scan::find(self.text, self.at, [quote]));
        if end == self.text.len() {
            return Err(self.unclosed(start - 1, "value", "a quote"));
        }
        self.at = end + 1;
        Ok(&self.text[start..end])
    }

    /// Takes the text before `closer`, and `closer` too.
    #[inline(always)]
    fn take_through(&mut self, closer: &str) -> Option<&'a [u8]> {
        let start = self.at;
        loop {
            self.at = scan::find(self.text, self.at, [closer.as_bytes()[0]]);
            self.peek()?;
            if self.take(closer) {
                return Some(&self.text[start..self.at - closer.len()]);
            }
            self.at += 1;
        }
    }

    /// Reads a comment, starting at its `<!--`.
    /// <https://www.w3.org/TR/xml/#sec-comments>
    pub fn comment(&mut self) -> Result<&'a [u8]> {
        let start = self.at;
        self.at += "<!--".len();
        match self.take_through("--") {
            Some(data) if self.take(">") => Ok(data),
            Some(_) if self.peek().is_some() => {
                let message = "A comment cannot hold '--'";
                Err(malformed("invalid-comment", self.range_of(b"--"), message))
            }
            _ => Err(self.unclosed(start, "comment", "'-->'")),
        }
    }

    /// Reads a CDATA section, starting at its `<![CDATA[`.
    /// <https://www.w3.org/TR/xml/#sec-cdata-sect>
    pub fn cdata(&mut self) -> Result<&'a [u8]> {
        let start = self.at;
        self.at += "<![CDATA[".len();
        (self.take_through("]]>")).ok_or_else(|| self.unclosed(start, "CDATA section", "']]>'"))
    }

    /// Reads a processing instruction, starting at its `<?`. Returns the target and the data.
    /// <https://www.w3.org/TR/xml/#sec-pi>
    pub fn instruction(&mut self) -> Result<(&'a [u8], &'a [u8])> {
        let start = self.at;
        self.at += "<?".len();
        let target = self.name_without_colon("a processing instruction's target")?;
        if target.eq_ignore_ascii_case(b"xml") {
            let message = if target != b"xml" {
                "The XML declaration must start with '<?xml', in lower case"
            } else {
                "An XML declaration is allowed only at the very start of a document"
            };
            return Err(malformed("misplaced-declaration", start..self.at, message));
        }
        if !self.sees("?>") {
            self.require_space("or '?>' after the target")?;
        }
        match self.take_through("?>") {
            Some(data) => Ok((target, data)),
            None => Err(self.unclosed(start, "processing instruction", "'?>'")),
        }
    }

    /// Reads a character reference, starting at its `&#`. Returns the code point.
    /// <https://www.w3.org/TR/xml/#NT-CharRef>
    pub fn character_reference(&mut self) -> Result<u32> {
        let start = self.at;
        self.at += "&#".len();
        let radix = if self.take("x") { 16 } else { 10 };
        let digits = self.take_while(|byte| char::from(byte).is_digit(radix));
        if digits.is_empty() || !self.take(";") {
            let message = "A character reference must look like &#160; or &#xA0;";
            return Err(malformed("invalid-reference", start..self.at, message));
        }
        let code_point = (digits.iter())
            .filter_map(|&digit| char::from(digit).to_digit(radix))
            .fold(0, |value, digit| (value * radix + digit).min(0x11_0000));
        if !is_char(code_point) {
            let reference = shown(&self.text[start..self.at]);
            let message = format!("{reference} stands for a character that XML does not allow");
            return Err(malformed("invalid-character", start..self.at, message));
        }
        Ok(code_point)
    }

    /// Reads an entity reference, starting at its `&`. Returns the entity's name.
    /// <https://www.w3.org/TR/xml/#NT-EntityRef>
    pub fn entity_reference(&mut self) -> Result<&'a [u8]> {
        let start = self.at;
        self.at += 1;
        let name = self.word();
        if !is_name(name) || !self.take(";") {
            let message = "A bare '&' must be written as &amp;, and a reference must end with ';'";
            return Err(malformed("bare-ampersand", start..start + 1, message));
        }
        Ok(name)
    }
}
