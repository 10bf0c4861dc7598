//! Tells whether enough of a token has come to read it or to refuse it. The reader then never has
//! to stop inside one.

use crate::text::scan;
use crate::text::xml_chars::is_name_byte;

/// How far the search for one token's end has got, so that each byte is looked at once.
#[derive(Clone, Copy, Default)]
pub struct Framing {
    at: usize,
    /// What ends the literal, comment or instruction that `at` is in.
    closer: Option<&'static [u8]>,
    is_in_subset: bool,
}

/// Whether the text could still grow into one of the openers.
fn is_cut_short(text: &[u8], openers: &[&str]) -> bool {
    openers.iter().any(|opener| {
        text.len() < opener.len() && text.eq_ignore_ascii_case(&opener.as_bytes()[..text.len()])
    })
}

fn quote(byte: u8) -> &'static [u8] {
    if byte == b'"' { b"\"" } else { b"'" }
}

impl Framing {
    /// `text` starts with the token, and is the same or longer at each call.
    pub fn is_whole(&mut self, text: &[u8]) -> bool {
        match text {
            _ if is_cut_short(text, &["<!--", "<![CDATA[", "<!DOCTYPE", "<?xml ", "]]>"]) => false,
            // The search leaves out the last byte, because the byte after `--` is needed to tell
            // `-->` from an error.
            [b'<', b'!', b'-', b'-', ..] => self.passes(&text[..text.len() - 1], 4, b"--"),
            [b'<', b'?', b'x', b'm', b'l', next, ..] if !is_name_byte(*next) => {
                self.ends_declaration(text)
            }
            [b'<', b'?', ..] => self.passes(text, 2, b"?>"),
            _ if text.starts_with(b"<![CDATA[") => self.passes(text, 9, b"]]>"),
            _ if text.starts_with(b"<!DOCTYPE") => self.ends_declaration(text),
            [b'<', b'!', ..] => true,
            [b'<', ..] => self.ends_tag(text),
            [b'&', ..] => {
                let from = std::mem::replace(&mut self.at, text.len()).max(1);
                (text[from..].iter()).any(|&byte| !is_name_byte(byte) && byte != b'#')
            }
            _ => true,
        }
    }

    /// Moves past `closer`, or to where it might yet start.
    fn passes(&mut self, text: &[u8], from: usize, closer: &[u8]) -> bool {
        self.at = self.at.max(from);
        while self.at + closer.len() <= text.len() {
            if text[self.at..].starts_with(closer) {
                self.at += closer.len();
                return true;
            }
            let last_chance = text.len() + 1 - closer.len();
            self.at = scan::find(text, self.at + 1, [closer[0]]).min(last_chance);
        }
        false
    }

    /// Whether a tag has ended. A second `<` ends it too, with an error, since no tag can hold one
    /// even in quotes.
    fn ends_tag(&mut self, text: &[u8]) -> bool {
        loop {
            self.at = scan::find(text, self.at.max(1), [b'<', b'>', b'"', b'\'']);
            match (text.get(self.at), self.closer) {
                (None, _) => return false,
                (Some(b'<'), _) | (Some(b'>'), None) => return true,
                (Some(&byte), None) => self.closer = Some(quote(byte)),
                (Some(&byte), Some(closer)) if closer == [byte] => self.closer = None,
                _ => {}
            }
            self.at += 1;
        }
    }

    /// Whether the XML declaration or the doctype has ended.
    fn ends_declaration(&mut self, text: &[u8]) -> bool {
        self.at = self.at.max(1);
        loop {
            if let Some(closer) = self.closer {
                if !self.passes(text, 0, closer) {
                    return false;
                }
                self.closer = None;
            }
            self.at = scan::find(text, self.at, [b'<', b'>', b'"', b'\'', b'[', b']']);
            let (length, closer): (_, Option<&[u8]>) = match &text[self.at..] {
                rest if is_cut_short(rest, &["<!--"]) => return false,
                [b'<' | b'>', ..] if !self.is_in_subset => return true,
                [b'<', b'!', b'-', b'-', ..] => (4, Some(b"--")),
                [b'<', b'?', ..] => (2, Some(b"?>")),
                [byte @ (b'"' | b'\''), ..] => (1, Some(quote(*byte))),
                [byte @ (b'[' | b']'), ..] => {
                    self.is_in_subset = *byte == b'[';
                    (1, None)
                }
                _ => (1, None),
            };
            (self.at, self.closer) = (self.at + length, closer);
        }
    }
}
