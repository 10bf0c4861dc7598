//! Looks for an encoding declaration in the first bytes of a page, before it is parsed.
//!
//! <https://html.spec.whatwg.org/multipage/parsing.html#prescan-a-byte-stream-to-determine-its-encoding>

use super::meta::Meta;
use super::{Encoding, UTF_8, is_utf16};
use memchr::{memchr, memmem};

pub const PRESCAN_LENGTH: usize = 1024;

/// Each method gives `None` if the bytes end first.
struct Scanner<'a>(&'a [u8]);

impl<'a> Scanner<'a> {
    fn take_until(&mut self, is_end: impl Fn(u8) -> bool) -> Option<&'a [u8]> {
        let taken;
        (taken, self.0) = self.0.split_at(self.0.iter().position(|&b| is_end(b))?);
        Some(taken)
    }

    fn skip(&mut self, count: usize) {
        self.0 = &self.0[count..];
    }

    /// Reads up to the `>` of a tag.
    /// <https://html.spec.whatwg.org/multipage/parsing.html#concept-get-attributes-when-sniffing>
    fn attributes(&mut self, mut found: impl FnMut(&[u8], &[u8])) -> Option<()> {
        loop {
            self.take_until(|byte| byte != b'/' && !byte.is_ascii_whitespace())?;
            let start = self.0;
            if start[0] == b'>' {
                return Some(());
            }
            self.skip(1);
            let rest = self.take_until(|b| b"=/>".contains(&b) || b.is_ascii_whitespace())?;
            found(&start[..=rest.len()], self.value()?);
        }
    }

    fn value(&mut self) -> Option<&'a [u8]> {
        self.take_until(|byte| !byte.is_ascii_whitespace())?;
        if self.0[0] != b'=' {
            return Some(b"");
        }
        self.skip(1);
        self.take_until(|byte| !byte.is_ascii_whitespace())?;
        let quote @ (b'"' | b'\'') = self.0[0] else {
            return self.take_until(ends_word);
        };
        self.skip(1);
        let value = self.take_until(|byte| byte == quote)?;
        self.skip(1);
        Some(value)
    }
}

fn ends_word(byte: u8) -> bool {
    byte == b'>' || byte.is_ascii_whitespace()
}

/// `after_bracket` follows a `<`.
pub fn starts_meta(after_bracket: &[u8]) -> bool {
    matches!(after_bracket.split_at_checked(4), Some((name, [next, ..]))
        if name.eq_ignore_ascii_case(b"meta") && (*next == b'/' || next.is_ascii_whitespace()))
}

/// Finds the encoding that a `<meta>` declares. Once one is found, more input cannot change it.
pub fn find_meta(head: &[u8]) -> Option<&'static Encoding> {
    let mut scanner = Scanner(head);
    loop {
        scanner.skip(memchr(b'<', scanner.0)? + 1);
        match scanner.0 {
            [b'!', b'-', b'-', ..] => scanner.skip(memmem::find(scanner.0, b"-->")?),
            tag if starts_meta(tag) => {
                scanner.skip("meta".len());
                let mut meta = Meta::default();
                scanner.attributes(|name, value| meta.note(name, value))?;
                if let found @ Some(_) = meta.for_prescan() {
                    return found;
                }
            }
            [b'/', first, ..] | [first, ..] if first.is_ascii_alphabetic() => {
                scanner.take_until(ends_word)?;
                scanner.attributes(|_, _| {})?;
            }
            [b'!' | b'/' | b'?', ..] => scanner.skip(memchr(b'>', scanner.0)?),
            _ => {}
        }
    }
}

/// <https://html.spec.whatwg.org/multipage/parsing.html#concept-get-xml-encoding-when-sniffing>
pub fn find_in_xml_declaration(head: &[u8]) -> Option<&'static Encoding> {
    let declaration = head[..memchr(b'>', head)?].strip_prefix(b"<?xml")?;
    let mut scanner = Scanner(declaration);
    scanner.skip(memmem::find(declaration, b"encoding")? + "encoding".len());
    scanner.take_until(|byte| byte > b' ')?;
    scanner.0 = scanner.0.strip_prefix(b"=")?;
    scanner.take_until(|byte| byte > b' ')?;
    let [quote @ (b'"' | b'\''), inside @ ..] = scanner.0 else {
        return None;
    };
    let label = &inside[..memchr(*quote, inside)?];
    let declared = Encoding::for_label(label).filter(|_| label.iter().all(|&byte| byte > b' '))?;
    Some(if is_utf16(declared) { UTF_8 } else { declared })
}
