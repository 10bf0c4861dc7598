//! Reads the content block of one WARC or ARC record, and corrects a length that is slightly wrong.

use super::framing::Framing;
use crate::batch::read::Reader;
use crate::batch::read::formats::contains;
use std::io::{self, BufRead, Read};

/// How many bytes too long or too short a stated length may be and still be corrected. Twice this
/// fits in the reader's buffer.
const LEEWAY: usize = 12 << 10;

pub fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\r' | b'\n')
}

pub struct Block<'a> {
    reader: &'a mut Reader,
    /// How many bytes have yet to be read.
    pub left: u64,
    /// The framing to find the block's true end by. `None` once the end is known.
    unchecked: Option<Framing>,
    /// How many bytes longer the block is than its stated length.
    pub excess: i64,
    /// Whether `excess` consists only of line ends, so that no content is affected.
    pub is_harmless: bool,
}

impl<'a> Block<'a> {
    /// Without a `framing`, `length` is trusted and never corrected.
    pub fn new(reader: &'a mut Reader, length: u64, framing: Option<Framing>) -> Self {
        Self {
            reader,
            left: length,
            unchecked: framing,
            excess: 0,
            is_harmless: true,
        }
    }

    /// How much may be read now. The last bytes wait until the true end is known.
    fn available(&mut self) -> usize {
        if self.left <= LEEWAY as u64
            && let Some(framing) = self.unchecked.take()
            && let Some((end, is_harmless)) = true_end(self.reader, self.left as usize, framing)
        {
            self.is_harmless = is_harmless;
            (self.excess, self.left) = (end as i64 - self.left as i64, end as u64);
        }
        let held = self.unchecked.map_or(0, |_| LEEWAY as u64);
        usize::try_from(self.left - held).unwrap_or(usize::MAX)
    }
}

/// Finds where the block really ends, if that is not after `stated` more bytes. Also returns
/// whether only line ends lie between the stated end and the real one.
fn true_end(reader: &mut Reader, stated: usize, framing: Framing) -> Option<(usize, bool)> {
    let (closing, most) = (framing.closing(), stated + LEEWAY);
    let start_after = |bytes: &[u8]| {
        let from = stated.saturating_sub(1).min(bytes.len());
        framing
            .starts_in(&bytes[from..])
            .map(|at| from + at)
            .find(|&at| at >= stated)
    };
    let length = (reader.peek_until(most, |bytes| start_after(bytes).is_some())).len();
    // If a read error follows, the last bytes may be garbage, so they are not the file's end.
    let is_at_end = (stated..most).contains(&length) && !reader.has_failed();
    let file_end = is_at_end.then_some(length);
    let bytes = &reader.peek(length)[..length.min(most)];
    let following = start_after(bytes).or(file_end);
    let is_closed = (bytes.get(stated..)).is_some_and(|it| it.starts_with(closing));
    let end_before = |next: usize| bytes[..next].strip_suffix(closing).map(<[u8]>::len);
    let between = following.map_or(&[][..], |next| &bytes[stated..next]);
    if let Some(next) = following.filter(|_| between.iter().copied().all(is_line_end)) {
        // Some writers leave out the line ends that close a record, or write too many.
        let end = end_before(next).filter(|_| !is_closed && framing == Framing::Warc);
        return end.map(|end| (end, true));
    }
    // A length that is too great has run into the next record.
    let swallowed = framing.starts_in(bytes).next().filter(|&at| at < stated);
    if let Some(next) = swallowed {
        return Some((end_before(next).unwrap_or(next), false));
    }
    // After a closing may come a damaged record, or the rest of a page that has an empty line there.
    let is_record = contains(between, b"WARC-") || contains(between, b"HTTP/1.");
    let end = match is_closed {
        true => end_before(following?).filter(|_| !is_record)?,
        false => end_before(following?).or(following)?,
    };
    Some((end, false))
}

impl BufRead for Block<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        match self.available() {
            0 => Ok(&[]),
            most => (self.reader.fill_buf()).map(|bytes| &bytes[..bytes.len().min(most)]),
        }
    }

    fn consume(&mut self, count: usize) {
        self.left -= count as u64;
        self.reader.consume(count);
    }
}

impl Read for Block<'_> {
    fn read(&mut self, output: &mut [u8]) -> io::Result<usize> {
        let most = self.available().min(output.len());
        if most == 0 {
            return Ok(0);
        }
        let count = self.reader.read(&mut output[..most])?;
        self.left -= count as u64;
        Ok(count)
    }
}
