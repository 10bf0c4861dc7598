//! Reads a file's bytes within the size limits, and decompresses gzip or zstd if the content is
//! that.
//!
//! Start at `stream.rs`, which defines how a [`Reader`] is opened. `formats.rs` recognizes a format
//! by its first bytes, and `page_buffer.rs` holds one document's bytes.

mod buffered;
pub mod formats;
mod page_buffer;
mod stored;
mod stream;
pub mod zstd;

pub use buffered::Buffered;
pub use page_buffer::{LargePagePermit, PageBuffer};
pub use stored::{EndWatcher, Stored, Unseekable};
pub use stream::{GZIP_MARK, Reader, Stream, drain};

use crate::scrape::page::{Failure, Rules, Settings};
use std::io::{self, ErrorKind};

pub const TRUNCATED: &str = "ERR_TRUNCATED";
pub const DAMAGED: &str = "ERR_DAMAGED";
pub const UNSUPPORTED: &str = "ERR_UNSUPPORTED";
pub const NO_MATCH: &str = "ERR_NO_MATCH";

/// How the inputs of a run are read.
#[derive(Clone, Copy, Debug, Default)]
pub struct ReadOptions {
    pub max_input_size: usize,
    pub max_decompressed_size: usize,
    /// Whether a partial page is given with a warning, instead of an error.
    pub recover: bool,
    pub rules: Rules,
}

impl ReadOptions {
    pub fn new(settings: &Settings, max_decompressed_size: usize) -> Self {
        Self {
            max_input_size: settings.limits.max_input_size,
            max_decompressed_size,
            recover: settings.recover,
            rules: settings.rules,
        }
    }

    /// The name and value of the limit on one document.
    pub fn size_limit(self, is_decompressed: bool) -> (&'static str, usize) {
        match is_decompressed && self.max_decompressed_size <= self.max_input_size {
            true => ("maxDecompressedSize", self.max_decompressed_size),
            false => ("maxInputSize", self.max_input_size),
        }
    }
}

/// Why a file or a response gives no page.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NoPage {
    /// It is no page. The string says what it is instead, such as "a redirect".
    Skipped(String),
    Failed(Failure),
}

impl From<Failure> for NoPage {
    fn from(failure: Failure) -> Self {
        Self::Failed(failure)
    }
}

pub fn failure(code: &'static str, message: impl Into<String>) -> Failure {
    let message = message.into();
    Failure { code, message }
}

pub fn damage(cause: impl Into<String>) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, cause.into())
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

/// As `io_failure`, but never reports damage: an error in opening a file says nothing about its
/// data.
pub fn open_failure(error: io::Error) -> Failure {
    match error.kind() {
        ErrorKind::InvalidInput => failure("ERR_READ", format!("It cannot be read: {error}.")),
        _ => io_failure(error),
    }
}
