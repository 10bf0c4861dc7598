//! Reading an input within limits, through gzip where its content is that.

mod buffered;
mod formats;
mod stream;

pub use buffered::Buffered;
pub use formats::refuse_other_formats;
pub use stream::{GZIP_MARK, Stored, Stream};

use crate::page::Failure;
use formats::FORMAT_LENGTH;
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;
use std::sync::{Mutex, MutexGuard};

/// The threads of a batch hold one document over this size at a time.
const LARGE: usize = 8 << 20;

pub const TRUNCATED: &str = "ERR_TRUNCATED";
pub const DAMAGED: &str = "ERR_DAMAGED";
pub const UNSUPPORTED: &str = "ERR_UNSUPPORTED";

pub fn failure(code: &'static str, message: impl Into<String>) -> Failure {
    let message = message.into();
    Failure { code, message }
}

/// The system's errors get the codes that Node gives them. The others come from a decompressor.
pub fn io_failure(error: io::Error) -> Failure {
    let (code, message) = match error.kind() {
        ErrorKind::NotFound => ("ENOENT", "There is no such file or folder."),
        ErrorKind::PermissionDenied => ("EACCES", "Permission to read it is denied."),
        ErrorKind::IsADirectory => ("EISDIR", "It is a folder."),
        ErrorKind::NotADirectory => ("ENOTDIR", "A part of the path is not a folder."),
        ErrorKind::UnexpectedEof => (TRUNCATED, "The data ends too early."),
        _ if error.raw_os_error().is_some() => {
            return failure("ERR_READ", format!("It cannot be read: {error}."));
        }
        _ => return failure(DAMAGED, format!("The data is damaged: {error}.")),
    };
    failure(code, message)
}

/// An error in opening a file says nothing about its data.
pub fn open_failure(error: io::Error) -> Failure {
    match error.kind() {
        ErrorKind::InvalidInput => failure("ERR_READ", format!("It cannot be read: {error}.")),
        _ => io_failure(error),
    }
}

#[derive(Clone, Copy, Debug)]
pub struct SizeLimits {
    pub max_input_size: usize,
    pub max_decompressed_size: usize,
}

/// The right to hold a large document, taken when a read needs it and given back on drop.
#[derive(Default)]
pub struct Allowance<'a> {
    turns: Option<&'a Mutex<()>>,
    turn: Option<MutexGuard<'a, ()>>,
}

impl<'a> Allowance<'a> {
    pub fn new(turns: &'a Mutex<()>) -> Self {
        Self {
            turns: Some(turns),
            turn: None,
        }
    }

    pub fn was_needed(&self) -> bool {
        self.turn.is_some()
    }

    fn take(&mut self) {
        if self.turn.is_none() {
            self.turn = self.turns.map(super::lock);
        }
    }
}

impl SizeLimits {
    /// Replaces `output` with all that `reader` gives, and stops as soon as that is too much.
    pub fn read_all(
        self,
        reader: impl Read,
        is_decompressed: bool,
        output: &mut Vec<u8>,
        allowance: &mut Allowance,
    ) -> Result<(), Failure> {
        let (name, limit) = match is_decompressed {
            true if self.max_decompressed_size <= self.max_input_size => {
                ("maxDecompressedSize", self.max_decompressed_size)
            }
            _ => ("maxInputSize", self.max_input_size),
        };
        output.clear();
        let mut reader = reader.take((limit as u64).saturating_add(1));
        let start = reader.by_ref().take(LARGE as u64).read_to_end(output);
        if start.map_err(io_failure)? == LARGE {
            allowance.take();
            reader.read_to_end(output).map_err(io_failure)?;
        }
        match output.len() > limit {
            true => Err(Failure::over_limit(name, Some(limit))),
            false => Ok(()),
        }
    }

    /// The short way for most pages: no buffer comes between. If the input is gzip, large, or not
    /// of its stated `size`, this says no and leaves it at its start.
    pub fn read_if_plain(
        self,
        stored: &mut dyn Stored,
        size: u64,
        output: &mut Vec<u8>,
    ) -> Result<bool, Failure> {
        // A pipe has no size, and cannot go back.
        if size == 0 || size > LARGE.min(self.max_input_size) as u64 {
            return Ok(false);
        }
        output.clear();
        output.reserve(size as usize + 1);
        let length = Read::take(&mut *stored, size + 1).read_to_end(output);
        if length.map_err(io_failure)? as u64 <= size && !output.starts_with(&GZIP_MARK[..2]) {
            return Ok(true);
        }
        stored.rewind().map(|()| false).map_err(io_failure)
    }

    /// As `read_all`, but it refuses what is plainly no page.
    pub fn read_page(
        self,
        mut reader: Buffered<Stream>,
        output: &mut Vec<u8>,
        allowance: &mut Allowance,
    ) -> Result<(), Failure> {
        refuse_other_formats(reader.peek(FORMAT_LENGTH))?;
        let is_gzip = reader.inner.is_gzip();
        self.read_all(reader, is_gzip, output, allowance)
    }

    /// Replaces `output` with a whole page, inflated if it is gzip.
    pub fn read_stored(
        self,
        stored: impl Stored + 'static,
        output: &mut Vec<u8>,
    ) -> Result<(), Failure> {
        let reader = Buffered::new(Stream::new(Box::new(stored)));
        self.read_page(reader, output, &mut Allowance::default())
    }

    /// As `read_stored`, for a file.
    pub fn read_file(self, path: &Path, output: &mut Vec<u8>) -> Result<(), Failure> {
        self.read_stored(File::open(path).map_err(open_failure)?, output)
    }
}
