//! Expands the inputs that the caller gives (files, folders, globs and bytes) into single files.
//!
//! Start at [`Expansion`]. `walk.rs` descends folders in the order that `listing.rs` gives, and
//! `names.rs` tells which files count.

mod glob;
mod listing;
mod names;
mod piped;
pub mod raw_path;
mod walk;

pub use names::{Digest, Kind, Shard};

use super::read::{NO_MATCH, Stored, Unseekable, failure, open_failure};
use crate::scrape::page::{Failure, Rules};
use glob::{Glob, has_wildcard, without_verbatim_prefix};
use piped::Piped;
use std::fs::{self, File};
use std::io::Cursor;
use std::path::PathBuf;
use std::sync::atomic::AtomicBool;
use walk::Walk;

pub const INVALID_INPUT: &str = "ERR_INVALID_INPUT";

pub enum Input {
    /// A file, a folder or a glob.
    Path(String),
    /// A file or a folder, even if its name has `*` or another wildcard character.
    ExactPath(String),
    Entry(Entry),
}

pub struct Entry {
    pub source: String,
    pub content: Content,
    pub label: Label,
}

pub enum Content {
    File(PathBuf),
    Bytes(Vec<u8>),
    /// These bytes, and then the rest of standard input.
    Piped(Vec<u8>),
    Failed(Failure),
}

/// What is known about a document besides its bytes.
#[derive(Default)]
pub struct Label {
    pub url: Option<String>,
    pub content_type: String,
    /// The input was a JavaScript string, so it is UTF-8 whatever encoding it declares.
    pub is_text: bool,
    /// It is a whole page that an archive holds, so the archive's name says nothing about it.
    pub is_response: bool,
}

impl Entry {
    pub fn new(source: String, content: Content) -> Self {
        Self {
            source,
            content,
            label: Label::default(),
        }
    }

    pub fn failed(source: String, failure: Failure) -> Self {
        Self::new(source, Content::Failed(failure))
    }
}

impl Content {
    pub fn size(&self) -> u64 {
        match self {
            Self::File(path) => fs::metadata(path).map_or(0, |file| file.len()),
            Self::Bytes(bytes) => bytes.len() as u64,
            Self::Piped(_) | Self::Failed(_) => 0,
        }
    }

    /// Opens the content, and also returns its size.
    pub fn open(self) -> Result<(Box<dyn Stored>, u64), Failure> {
        match self {
            Self::File(path) => {
                let file = File::open(path).map_err(open_failure)?;
                let found = file.metadata().ok().filter(fs::Metadata::is_file);
                let size = found.map_or(0, |file| file.len());
                Ok((Box::new(file), size))
            }
            Self::Bytes(bytes) => {
                let size = bytes.len() as u64;
                Ok((Box::new(Cursor::new(bytes)), size))
            }
            Self::Piped(start) => Ok((Box::new(Unseekable(Piped(Cursor::new(start)))), 0)),
            Self::Failed(failure) => Err(failure),
        }
    }
}

/// The entries of one input. There is always at least one, so that an input that matches nothing
/// gets an error.
#[derive(Default)]
pub struct Expansion {
    walk: Option<Walk>,
    /// The entry to yield if the walk finds nothing, or if there is no walk.
    otherwise: Option<Entry>,
}

impl Expansion {
    pub fn of(input: Input, rules: Rules) -> Self {
        let may_be_glob = matches!(input, Input::Path(_));
        let (walk, entry) = match input {
            Input::Entry(entry) => (None, entry),
            Input::Path(path) | Input::ExactPath(path) => {
                let plain = without_verbatim_prefix(&path);
                let (walk, content) =
                    Self::resolve(&plain, may_be_glob && has_wildcard(&plain), rules);
                (walk, Entry::new(path, content))
            }
        };
        let otherwise = Some(entry);
        Self { walk, otherwise }
    }

    fn resolve(path: &str, may_be_glob: bool, rules: Rules) -> (Option<Walk>, Content) {
        let no_match = |message: &str| Content::Failed(failure(NO_MATCH, message));
        match fs::metadata(path) {
            Ok(found) if found.is_dir() => (
                Some(Walk::new(path, None, rules)),
                no_match(match rules {
                    Rules::First => {
                        "The folder has no HTML, XML or WARC file. A glob takes other names."
                    }
                    Rules::Current => {
                        "The folder has no page or archive. A glob takes other names."
                    }
                }),
            ),
            Ok(_) => (None, Content::File(path.into())),
            Err(_) if path.starts_with("http://") || path.starts_with("https://") => {
                let message = "fleetdom does not fetch pages. Save it, or pipe it in.";
                (None, Content::Failed(failure(INVALID_INPUT, message)))
            }
            Err(error) if !may_be_glob || fs::symlink_metadata(path).is_ok() => {
                (None, Content::Failed(open_failure(error)))
            }
            Err(_) => match Glob::new(path) {
                Ok(glob) => {
                    let base = glob.base.clone();
                    let exists = base.is_empty() || fs::exists(&base).unwrap_or(true);
                    let walk = exists.then(|| Walk::new(&base, Some(glob), rules));
                    (
                        walk,
                        no_match("No file has this name or matches it as a glob."),
                    )
                }
                Err(error) => {
                    let message = format!("No file has this name, and it is no glob: {error}.");
                    (None, no_match(&message))
                }
            },
        }
    }

    /// How many files in included folders were skipped because of their extensions.
    pub fn left_out(&self) -> u64 {
        self.walk.as_ref().map_or(0, |walk| walk.left_out)
    }

    pub fn next(&mut self, stopped: &AtomicBool) -> Option<Entry> {
        let otherwise = self.otherwise.take();
        (self.walk.as_mut().and_then(|walk| walk.next(stopped))).or(otherwise)
    }
}
