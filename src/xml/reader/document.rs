//! What stands around the root element.

use super::{Reader, read_declaration};
use crate::xml::cursor::Cursor;
use crate::xml::error::{Error, Result, malformed};
use crate::xml::sink::Sink;

/// What has been read so far.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    Start,
    /// Whitespace at most.
    Blank,
    Prolog,
    Doctype,
    Root,
}

impl<S: Sink> Reader<S> {
    /// <https://www.w3.org/TR/xml/#NT-document>
    pub fn read_document(&mut self, text: &[u8]) -> Result {
        self.read_on(&mut Cursor::new(text))
    }

    /// Reads to the end of the text, or in a stream to a token that is not whole yet.
    pub(super) fn read_on(&mut self, cursor: &mut Cursor) -> Result {
        if self.stage == Stage::Start {
            let mut ahead = *cursor;
            // A string that was read from a file may have kept its byte-order mark.
            ahead.take("\u{FEFF}");
            if self.allows_leading_space && !S::IS_STREAM {
                ahead.skip_space();
            }
            if self.must_wait(&ahead) {
                return Ok(());
            }
            *cursor = ahead;
            self.dtd.is_standalone = read_declaration(cursor)?.is_standalone;
            self.stage = match cursor.at == ahead.at {
                true => Stage::Blank,
                false => Stage::Prolog,
            };
        }
        loop {
            if !self.open.is_empty() {
                self.read_elements(cursor)?;
                if !self.open.is_empty() {
                    return Ok(());
                }
            }
            cursor.skip_space();
            if self.must_wait(cursor) || (cursor.peek().is_none() && self.stage == Stage::Root) {
                return Ok(());
            }
            self.stage = self.read_outer_token(cursor)?.max(self.stage);
        }
    }

    fn read_outer_token(&mut self, cursor: &mut Cursor) -> Result<Stage> {
        if self.stage == Stage::Blank {
            refuse_late_declaration(*cursor)?;
        }
        if cursor.sees("<!--") || cursor.sees("<?") {
            self.read_other_markup(cursor).map(|()| Stage::Prolog)
        } else if self.stage < Stage::Doctype && cursor.sees("<!DOCTYPE") {
            self.read_doctype(cursor)?;
            self.parts.doctype_names = self.names.len();
            Ok(Stage::Doctype)
        } else if self.stage < Stage::Root && sees_start_tag(cursor) {
            self.read_start_tag(cursor).map(|()| Stage::Root)
        } else {
            Err(outside_root(cursor, self.stage == Stage::Root))
        }
    }
}

/// Fails if an XML declaration follows. Only white space may precede the cursor.
pub fn refuse_late_declaration(mut cursor: Cursor) -> Result {
    let start = cursor.at;
    if !(cursor.take("<?") && cursor.word() == b"xml") {
        return Ok(());
    }
    let message = "The XML declaration must come first: remove the blank lines or spaces before it";
    Err(malformed(
        "misplaced-declaration",
        start..cursor.at,
        message,
    ))
}

fn sees_start_tag(cursor: &Cursor) -> bool {
    cursor.sees("<") && !cursor.sees("<!") && !cursor.sees("</")
}

#[cold]
pub fn bad_doctype(cursor: &Cursor) -> Option<Error> {
    const OPENER: &[u8] = b"<!DOCTYPE";
    let found = cursor.rest().get(..OPENER.len())?;
    let message = match found == OPENER {
        true => "A document can have only one doctype, before its root element",
        false => "XML spells '<!DOCTYPE' in capitals. This may be an HTML document",
    };
    let range = cursor.at..cursor.at + OPENER.len();
    (found.eq_ignore_ascii_case(OPENER)).then(|| malformed("misplaced-doctype", range, message))
}

#[cold]
pub fn missing_root(end: usize) -> Error {
    malformed("missing-root", end..end, "The document has no root element")
}

#[cold]
fn outside_root(cursor: &Cursor, is_after: bool) -> Error {
    let (code, message) = match cursor.peek() {
        None => return missing_root(cursor.at),
        _ if sees_start_tag(cursor) => (
            "multiple-roots",
            "A document can have only one root element",
        ),
        _ if cursor.sees("</") => ("unexpected-end-tag", "This end tag has no start tag"),
        _ if is_after => (
            "content-outside-root",
            "Only comments and processing instructions may follow the root element",
        ),
        _ => (
            "content-outside-root",
            "Expected the root element's start tag, but found other content",
        ),
    };
    bad_doctype(cursor).unwrap_or_else(|| malformed(code, cursor.here(), message))
}
