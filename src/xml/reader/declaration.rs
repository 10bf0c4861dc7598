//! The XML declaration.

use crate::xml::cursor::Cursor;
use crate::xml::error::{Result, malformed, shown};
use std::ops::Range;

#[derive(Default)]
pub struct Declaration {
    /// Where the encoding's label stands.
    pub encoding: Option<Range<usize>>,
    pub is_standalone: bool,
}

/// Reads the declaration, if there is one. Any version 1.x is read as 1.0.
/// <https://www.w3.org/TR/xml/#NT-XMLDecl>
pub fn read_declaration(cursor: &mut Cursor) -> Result<Declaration> {
    let mut ahead = *cursor;
    if !(ahead.take("<?") && ahead.word() == b"xml") {
        return Ok(Declaration::default());
    }
    *cursor = ahead;
    if read_field(cursor, "version", is_version)?.is_none() {
        cursor.skip_space();
        return Err(cursor.expected("the version first in the XML declaration"));
    }
    let encoding = read_field(cursor, "encoding", is_label)?;
    let standalone = read_field(cursor, "standalone", |value| {
        matches!(value, b"yes" | b"no")
    })?;
    cursor.skip_space();
    cursor.require("?>", "to end the XML declaration")?;
    Ok(Declaration {
        encoding,
        is_standalone: standalone.is_some_and(|value| &cursor.text[value] == b"yes"),
    })
}

fn is_version(value: &[u8]) -> bool {
    matches!(value, [b'1', b'.', minor @ ..] if !minor.is_empty() && minor.iter().all(u8::is_ascii_digit))
}

fn is_label(value: &[u8]) -> bool {
    value.first().is_some_and(u8::is_ascii_alphabetic)
        && (value.iter()).all(|byte| byte.is_ascii_alphanumeric() || b"._-".contains(byte))
}

fn read_field(
    cursor: &mut Cursor,
    name: &str,
    is_valid: fn(&[u8]) -> bool,
) -> Result<Option<Range<usize>>> {
    let mut ahead = *cursor;
    if !(ahead.skip_space() && ahead.take(name)) {
        return Ok(None);
    }
    *cursor = ahead;
    cursor.skip_space();
    cursor.require("=", "in the XML declaration")?;
    cursor.skip_space();
    let start = cursor.at + 1;
    let value = cursor.literal("a value")?;
    let range = start..start + value.len();
    if !is_valid(value) {
        let message = format!(
            "The XML declaration cannot have {name}=\"{}\"",
            shown(value)
        );
        return Err(malformed("invalid-declaration", range, message));
    }
    Ok(Some(range))
}
