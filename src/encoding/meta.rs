//! The encoding that a `<meta>` element's attributes declare.

use super::{Encoding, UTF_8, is_utf16};
use encoding_rs::{WINDOWS_1252, X_USER_DEFINED};

/// The attributes of one `<meta>` that concern the encoding. If a name is repeated, the first
/// counts.
#[derive(Default)]
pub struct Meta {
    charset: Option<Option<&'static Encoding>>,
    content: Option<Option<&'static Encoding>>,
    is_content_type: Option<bool>,
}

impl Meta {
    pub fn note(&mut self, name: &[u8], value: &[u8]) {
        if name.eq_ignore_ascii_case(b"charset") {
            (self.charset).get_or_insert_with(|| Encoding::for_label(value));
        } else if name.eq_ignore_ascii_case(b"content") {
            self.content.get_or_insert_with(|| in_content(value));
        } else if name.eq_ignore_ascii_case(b"http-equiv") {
            (self.is_content_type).get_or_insert(value.eq_ignore_ascii_case(b"content-type"));
        }
    }

    fn pragma(&self) -> Option<&'static Encoding> {
        (self.content.flatten()).filter(|_| self.is_content_type == Some(true))
    }

    /// In the prescan, a `charset` attribute overrides `content` even if it names no encoding.
    pub fn for_prescan(&self) -> Option<&'static Encoding> {
        self.charset.unwrap_or_else(|| self.pragma()).map(usable)
    }

    pub fn for_parser(&self) -> Option<&'static Encoding> {
        self.charset.flatten().or_else(|| self.pragma()).map(usable)
    }
}

/// Applies the standard's substitutions. `<meta charset=utf-16>` means UTF-8, since a declaration
/// that could be read as ASCII is not in UTF-16.
fn usable(declared: &'static Encoding) -> &'static Encoding {
    match declared {
        _ if is_utf16(declared) => UTF_8,
        _ if declared == X_USER_DEFINED => WINDOWS_1252,
        _ => declared,
    }
}

/// <https://html.spec.whatwg.org/multipage/urls-and-fetching.html#algorithm-for-extracting-a-character-encoding-from-a-meta-element>
fn in_content(mut rest: &[u8]) -> Option<&'static Encoding> {
    const KEY: &[u8] = b"charset";
    let value = loop {
        let at = (rest.windows(KEY.len())).position(|word| word.eq_ignore_ascii_case(KEY))?;
        rest = rest[at + KEY.len()..].trim_ascii_start();
        if let Some(value) = rest.strip_prefix(b"=") {
            break value.trim_ascii_start();
        }
    };
    Encoding::for_label(match value {
        [quote @ (b'"' | b'\''), inside @ ..] => &inside[..memchr::memchr(*quote, inside)?],
        _ => (value.split(|&byte| byte == b';' || byte.is_ascii_whitespace())).next()?,
    })
}
