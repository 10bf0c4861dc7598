//! The content of one WARC or ARC record, which with `recover` may end a little off its length.

use super::framing::Framing;
use crate::batch::read::Reader;
use std::io::{self, BufRead, Read};

/// How far off a length can be mended, either way. Twice this fits in the reader's buffer.
const LEEWAY: usize = 12 << 10;

pub fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\r' | b'\n')
}

pub struct Block<'a> {
    reader: &'a mut Reader,
    /// How many bytes have yet to be read.
    pub left: u64,
    /// With one, the true end has yet to be looked for.
    unchecked: Option<Framing>,
    /// How many bytes longer the block is than its stated length.
    pub excess: i64,
}

impl<'a> Block<'a> {
    /// Without a `framing`, the length is believed.
    pub fn new(reader: &'a mut Reader, length: u64, framing: Option<Framing>) -> Self {
        Self {
            reader,
            left: length,
            unchecked: framing,
            excess: 0,
        }
    }

    /// How much may be read now. The last bytes wait until the true end is known.
    fn available(&mut self) -> usize {
        if self.left <= LEEWAY as u64
            && let Some(framing) = self.unchecked.take()
            && let Some(end) = true_end(self.reader, self.left as usize, framing)
        {
            (self.excess, self.left) = (end as i64 - self.left as i64, end as u64);
        }
        let held = self.unchecked.map_or(0, |_| LEEWAY as u64);
        usize::try_from(self.left - held).unwrap_or(usize::MAX)
    }
}

/// The end of the block that `stated` more bytes should end, if that is elsewhere.
fn true_end(reader: &mut Reader, stated: usize, framing: Framing) -> Option<usize> {
    let closing = framing.closing();
    let bytes = reader.peek(stated + closing.len());
    let is_closed = bytes
        .get(stated..)
        .is_some_and(|it| it.starts_with(closing));
    // ARC's closing is one line feed, which would often be there by chance.
    if is_closed && framing == Framing::Warc && framing.starts_in(&bytes[..stated]).next().is_none()
    {
        return None;
    }
    let most = stated + LEEWAY;
    let has_later_start = |bytes: &[u8]| {
        let later = bytes.get(stated.saturating_sub(1)..).unwrap_or_default();
        framing.starts_in(later).next().is_some()
    };
    let bytes = reader.peek_until(most, has_later_start);
    let is_all = bytes.len() < most && !has_later_start(bytes);
    // A file that ends early with no closing was cut, and its length is right.
    let is_closed_by_end = is_all && (bytes.len() >= stated || bytes.ends_with(closing));
    let starts = framing.starts_in(&bytes[..bytes.len().min(most)]);
    let starts: Vec<usize> = starts
        .chain(is_closed_by_end.then_some(bytes.len()))
        .collect();
    let only_line_ends_before = |next: usize| {
        (bytes.get(stated..next)).is_some_and(|between| between.iter().copied().all(is_line_end))
    };
    // A block may hold an archive. Unless the length fits, though, the first record is a real one.
    let fitting = starts
        .iter()
        .copied()
        .find(|&next| only_line_ends_before(next));
    let next = fitting.or(starts.first().copied())?;
    match bytes[..next].ends_with(closing) {
        // Some writers leave out the closing, or add to it.
        _ if fitting.is_some() && (is_closed || framing == Framing::Arc) => None,
        true => Some(next - closing.len()),
        false => fitting.is_none().then_some(next),
    }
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
