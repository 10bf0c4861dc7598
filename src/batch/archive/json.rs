//! Splits JSON that is too large to hold in memory into values, which `serde_json` then parses.

use crate::batch::read::{LargePagePermit, Reader, damage};
use std::io::{self, BufRead, ErrorKind};

/// The most bytes that a value may have in addition to its longest string.
const MAX_OTHER_BYTES: usize = 32 << 20;

/// The next byte that is no white space, which is left unread.
pub fn peek_token(reader: &mut Reader) -> io::Result<u8> {
    reader.skip_while(|byte| byte.is_ascii_whitespace())?;
    let first = reader.fill_buf()?.first().copied();
    first.ok_or_else(|| ErrorKind::UnexpectedEof.into())
}

/// Consumes the next token if it is `token`, and returns whether it was.
pub fn take_token(reader: &mut Reader, token: u8) -> io::Result<bool> {
    let is_there = peek_token(reader)? == token;
    reader.consume(usize::from(is_there));
    Ok(is_there)
}

/// The text of one value.
pub struct ValueText {
    pub bytes: Vec<u8>,
    /// A string is truncated once its decoded length exceeds this.
    longest_string: usize,
    /// Whether a string was cut off. The text is still JSON then.
    pub has_cut_string: bool,
    /// Whether the value exceeded `MAX_OTHER_BYTES`. The text is then unusable.
    pub is_too_large: bool,
    /// The decoded length, in which an escape counts as one byte.
    length: usize,
}

/// The code unit of the `\uXXXX` that `bytes` start with.
fn escaped_unit(bytes: &[u8]) -> Option<u16> {
    let digits = bytes.strip_prefix(b"\\u")?.get(..4)?;
    u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()
}

impl ValueText {
    pub fn new(longest_string: usize) -> Self {
        Self {
            bytes: Vec::new(),
            longest_string,
            has_cut_string: false,
            is_too_large: false,
            length: 0,
        }
    }

    fn push(&mut self, bytes: &[u8], length: usize) {
        self.length += length;
        self.is_too_large |= self.length > self.longest_string.saturating_add(MAX_OTHER_BYTES);
        if !self.is_too_large {
            self.bytes.extend_from_slice(bytes);
        }
    }

    /// Reads after the opening quote, and through the closing one.
    fn read_string(&mut self, reader: &mut Reader, permit: &mut LargePagePermit) -> io::Result<()> {
        let start = self.length;
        loop {
            permit.acquire_for(self.bytes.len());
            let next = reader.fill_buf()?;
            let (read, written, length) = match next.first() {
                None => return Err(ErrorKind::UnexpectedEof.into()),
                Some(b'"') => break,
                Some(b'\\') => {
                    let next = reader.peek(12);
                    let is_low = |unit| matches!(unit, Some(0xDC00..=0xDFFF));
                    match escaped_unit(next) {
                        Some(0xD800..=0xDBFF) if is_low(escaped_unit(&next[6..])) => {
                            (12, &next[..12], 1)
                        }
                        // Browsers log binary bodies with lone surrogates, which a Rust string
                        // cannot hold.
                        Some(0xD800..=0xDFFF) => (6, &b"\\uFFFD"[..], 1),
                        Some(_) => (6, &next[..6], 1),
                        None => (2, next.get(..2).ok_or(ErrorKind::UnexpectedEof)?, 1),
                    }
                }
                Some(_) => {
                    let length = memchr::memchr2(b'"', b'\\', next).unwrap_or(next.len());
                    (length, &next[..length], length)
                }
            };
            match self.length - start > self.longest_string {
                true => self.has_cut_string = true,
                false => self.push(written, length),
            }
            reader.consume(read);
        }
        reader.consume(1);
        self.push(b"\"", 1);
        Ok(())
    }

    /// Reads the next value, by its brackets and quotes alone.
    pub fn read(&mut self, reader: &mut Reader, permit: &mut LargePagePermit) -> io::Result<()> {
        let mut depth = 0usize;
        loop {
            let token = peek_token(reader)?;
            let is_scalar = !b"{}[],:\"".contains(&token);
            let length = match is_scalar {
                true => {
                    let is_inside =
                        |it: &&u8| !it.is_ascii_whitespace() && !b"{}[],:\"".contains(it);
                    reader.peek(64).iter().take_while(is_inside).count()
                }
                false => 1,
            };
            match token {
                b'{' | b'[' => depth += 1,
                b'}' | b']' | b',' | b':' if depth == 0 => {
                    return Err(damage("a value is missing"));
                }
                b'}' | b']' => depth -= 1,
                _ => {}
            }
            self.push(&reader.peek(length)[..length], length);
            reader.consume(length);
            if token == b'"' {
                self.read_string(reader, permit)?;
            }
            if depth == 0 {
                return Ok(());
            }
        }
    }
}
