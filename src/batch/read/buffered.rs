//! A buffered reader that can look ahead and knows its offset. After an error, every read returns
//! that error until `restart_at` is called.

use std::io::{self, BufRead, ErrorKind, Read};

const CAPACITY: usize = 32 << 10;

pub struct Buffered<R> {
    pub inner: R,
    buffer: Box<[u8]>,
    start: usize,
    end: usize,
    /// How many bytes `inner` has given.
    filled: u64,
    error: Option<io::Error>,
}

fn copy_of(error: &io::Error) -> io::Error {
    let described = || io::Error::new(error.kind(), error.to_string());
    (error.raw_os_error()).map_or_else(described, io::Error::from_raw_os_error)
}

impl<R: Read> Buffered<R> {
    pub fn new(inner: R) -> Self {
        Self {
            inner,
            buffer: vec![0; CAPACITY].into(),
            start: 0,
            end: 0,
            filled: 0,
            error: None,
        }
    }

    pub fn offset(&self) -> u64 {
        self.filled - (self.end - self.start) as u64
    }

    /// The offset after what is buffered.
    pub fn filled(&self) -> u64 {
        self.filled
    }

    /// Whether an error follows what is buffered.
    pub fn has_failed(&self) -> bool {
        self.error.is_some()
    }

    /// Forgets what is buffered, and any error. `inner` now stands at `offset`.
    pub fn restart_at(&mut self, offset: u64) {
        (self.start, self.end, self.filled, self.error) = (0, 0, offset, None);
    }

    /// At least `length` bytes, unless the end, an error or the end of the buffer comes first.
    pub fn peek(&mut self, length: usize) -> &[u8] {
        let length = length.min(CAPACITY);
        while self.end - self.start < length && self.error.is_none() {
            self.buffer.copy_within(self.start..self.end, 0);
            (self.start, self.end) = (0, self.end - self.start);
            match self.inner.read(&mut self.buffer[self.end..]) {
                Ok(0) => break,
                Ok(count) => {
                    (self.end, self.filled) = (self.end + count, self.filled + count as u64)
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => self.error = Some(error),
            }
        }
        &self.buffer[self.start..self.end]
    }

    /// Peeks no further than `is_enough` asks, or than `most` bytes, since a pipe may be slow.
    pub fn peek_until(&mut self, most: usize, is_enough: impl Fn(&[u8]) -> bool) -> &[u8] {
        let mut length = self.peek(1).len();
        while length < most && !is_enough(self.peek(length)) {
            match self.peek(length + 1).len() {
                same if same == length => break,
                more => length = more,
            }
        }
        self.peek(length)
    }

    /// Passes the bytes for which `is_filler` holds, and tells whether another follows.
    pub fn skip_while(&mut self, is_filler: impl Fn(u8) -> bool) -> io::Result<bool> {
        loop {
            let bytes = self.fill_buf()?;
            let length = bytes.len();
            let found = bytes.iter().position(|&byte| !is_filler(byte));
            self.consume(found.unwrap_or(length));
            if found.is_some() || length == 0 {
                return Ok(found.is_some());
            }
        }
    }

    /// Goes to the next `mark`, and tells whether there is one.
    pub fn skip_to(&mut self, mark: &[u8]) -> io::Result<bool> {
        loop {
            let bytes = self.peek(mark.len());
            let length = bytes.len();
            if let Some(at) = memchr::memmem::find(bytes, mark) {
                self.consume(at);
                return Ok(true);
            }
            if length < mark.len() {
                self.consume(length);
                return self.fill_buf().map(|_| false);
            }
            self.consume(length + 1 - mark.len());
        }
    }
}

impl<R: Read> BufRead for Buffered<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        match (self.peek(1).is_empty(), &self.error) {
            (true, Some(error)) => Err(copy_of(error)),
            _ => Ok(&self.buffer[self.start..self.end]),
        }
    }

    fn consume(&mut self, count: usize) {
        self.start += count;
    }
}

impl<R: Read> Read for Buffered<R> {
    fn read(&mut self, output: &mut [u8]) -> io::Result<usize> {
        if self.start == self.end && self.error.is_none() && output.len() >= CAPACITY / 4 {
            let result = self.inner.read(output);
            match &result {
                Ok(count) => self.filled += *count as u64,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => self.error = Some(copy_of(error)),
            }
            return result;
        }
        let count = self.fill_buf()?.read(output)?;
        self.consume(count);
        Ok(count)
    }
}
