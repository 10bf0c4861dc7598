//! Holds the bytes of one document, within the limits, and what was wrong with them.

use super::{ReadOptions, Reader, Stored, io_failure};
use crate::batch::lock;
use crate::scrape::page::Failure;
use std::io::{self, ErrorKind, Read};
use std::sync::{Mutex, MutexGuard};

/// The threads of a batch hold one document over this size at a time.
const LARGE: usize = 8 << 20;

/// Permission to hold a document over [`LARGE`] bytes. Only one thread of a batch has it at a time,
/// which bounds the memory. It is released on drop.
#[derive(Default)]
pub struct LargePagePermit<'a> {
    mutex: Option<&'a Mutex<()>>,
    guard: Option<MutexGuard<'a, ()>>,
}

impl<'a> LargePagePermit<'a> {
    pub fn new(mutex: &'a Mutex<()>) -> Self {
        Self {
            mutex: Some(mutex),
            guard: None,
        }
    }

    pub fn was_needed(&self) -> bool {
        self.guard.is_some()
    }

    /// Blocks until this thread has the permit, if a document of this size needs it.
    pub fn acquire_for(&mut self, size: usize) {
        if size >= LARGE && self.guard.is_none() {
            self.guard = self.mutex.map(lock);
        }
    }
}

pub struct PageBuffer<'a> {
    pub bytes: Vec<u8>,
    /// What would have been errors without `recover`.
    pub warnings: Vec<Failure>,
    pub options: ReadOptions,
    pub permit: LargePagePermit<'a>,
}

impl<'a> PageBuffer<'a> {
    /// `bytes` is passed in so that its allocation is reused.
    pub fn new(bytes: Vec<u8>, options: ReadOptions, permit: LargePagePermit<'a>) -> Self {
        Self {
            bytes,
            warnings: Vec::new(),
            options,
            permit,
        }
    }

    /// For a fault that leaves a part of the page: a warning with `recover`, and else an error.
    pub fn tolerate(&mut self, mut failure: Failure) -> Result<(), Failure> {
        if !self.options.recover {
            if self.options.rules.is_current() {
                failure.message += " The option recover (--recover) gives what there is.";
            }
            return Err(failure);
        }
        // The headers and each coding can all detect the same truncation, which gets one warning.
        if self.warnings.iter().all(|it| it.code != failure.code) {
            self.warnings.push(failure);
        }
        Ok(())
    }

    /// Replaces the bytes with all that `reader` gives, and stops as soon as a size limit is
    /// passed. The outer error is that limit. The inner one is the reader's, and leaves the bytes
    /// read so far.
    pub fn fill(
        &mut self,
        reader: impl Read,
        is_decompressed: bool,
    ) -> Result<io::Result<()>, Failure> {
        let limit = self.options.size_limit(is_decompressed).1;
        let outcome = self.fill_up_to(reader, limit.saturating_add(1));
        self.check_size(is_decompressed).map(|()| outcome)
    }

    pub fn fill_up_to(&mut self, reader: impl Read, size: usize) -> io::Result<()> {
        self.bytes.clear();
        let mut reader = reader.take(size as u64);
        if (reader.by_ref().take(LARGE as u64)).read_to_end(&mut self.bytes)? == LARGE {
            self.permit.acquire_for(LARGE);
            reader.read_to_end(&mut self.bytes)?;
        }
        Ok(())
    }

    pub fn check_size(&self, is_decompressed: bool) -> Result<(), Failure> {
        let (name, limit) = self.options.size_limit(is_decompressed);
        match self.bytes.len() > limit {
            true => Err(Failure::over_limit(name, Some(limit))),
            false => Ok(()),
        }
    }

    /// Reads a whole file. `is_packed` says that it came out of a compressed archive.
    pub fn fill_from_file(&mut self, reader: &mut Reader, is_packed: bool) -> Result<(), Failure> {
        let is_decompressed = is_packed || reader.inner.is_compressed();
        let Err(error) = self.fill(&mut *reader, is_decompressed)? else {
            return Ok(());
        };
        let is_sound = error.kind() == ErrorKind::UnexpectedEof || reader.inner.has_junk_at_end();
        match is_sound && !self.bytes.is_empty() {
            true => self.tolerate(io_failure(error)),
            false => Err(io_failure(error)),
        }
    }

    /// The fast path for most files: reads straight into the buffer. Returns false, with the file
    /// rewound, if it is large or not of its stated `size`.
    pub fn fill_if_small(&mut self, stored: &mut dyn Stored, size: u64) -> Result<bool, Failure> {
        // A pipe has no size, and cannot go back.
        if size == 0 || size > LARGE.min(self.options.max_input_size) as u64 {
            return Ok(false);
        }
        self.bytes.clear();
        self.bytes.reserve(size as usize + 1);
        let length = Read::take(&mut *stored, size + 1).read_to_end(&mut self.bytes);
        if length.map_err(io_failure)? as u64 <= size {
            return Ok(true);
        }
        stored.rewind().map(|()| false).map_err(io_failure)
    }
}
