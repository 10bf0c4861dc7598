//! Reads the pages of a WARC, ARC, HAR, MHTML, zip or tar file one at a time, including those of
//! archives inside archives.
//!
//! Start at [`Archive::next`]. Each format has a file that implements `FormatReader`; WARC and ARC
//! share `records.rs`.

mod block;
mod framing;
mod har;
mod json;
mod mhtml;
mod records;
mod tar;
mod transfer_encoding;
mod zip;

use super::http::Response;
use super::inputs::{Kind, Label};
use super::read::formats::{self, Container, FORMAT_LENGTH};
use super::read::{DAMAGED, NO_MATCH, NoPage, PageBuffer, Reader, Stored, UNSUPPORTED};
use super::read::{failure, io_failure};
use crate::scrape::page::{Failure, PROLOG_REACH, Root, Rules};
use framing::Framing;
use std::io;
use std::sync::atomic::{AtomicBool, Ordering};

/// How deep archives may nest. A limit is needed because a zip can contain itself. A WACZ in a tar
/// in a zip needs four levels.
const MAX_NESTING: usize = 4;

/// How to interpret the bytes that reading a record has left in the [`PageBuffer`].
pub enum Payload {
    Page(Label),
    /// An HTTP body whose codings have yet to be undone. `is_text` is as in [`Label`].
    Response {
        response: Response,
        is_text: bool,
    },
}

pub struct Record {
    /// The path within a zip or a tar, with a slash before each name. Empty in other archives.
    pub path: String,
    pub url: Option<String>,
    pub payload: Result<Payload, NoPage>,
}

impl Record {
    fn new(url: Option<String>, payload: Result<Payload, NoPage>) -> Self {
        let path = String::new();
        Self { path, url, payload }
    }

    fn failed(failure: Failure) -> Self {
        Self::new(None, Err(failure.into()))
    }
}

/// A file in a zip or a tar.
struct Member {
    name: String,
    content: Result<Box<dyn Stored>, NoPage>,
    is_compressed: bool,
}

enum Item {
    Record(Record),
    Member(Member),
}

/// The reader of one archive format.
trait FormatReader: Send {
    fn next(&mut self, buffer: &mut PageBuffer, stopped: &AtomicBool) -> Option<Item>;

    /// How many bytes of the file have been read, counted before decompression.
    fn stored_offset(&self) -> u64;

    /// Reads ahead to any checksum that covers the items so far. After an error there are no more
    /// items.
    fn verify(&mut self, stopped: &AtomicBool) -> io::Result<()>;

    /// Verifies the checksum of the latest member, so that no record is taken from a damaged one.
    fn verify_member(&mut self, _stopped: &AtomicBool) -> io::Result<()> {
        Ok(())
    }
}

struct Level {
    format_reader: Box<dyn FormatReader>,
    path: String,
    is_compressed: bool,
}

pub struct Archive {
    /// A stack: the archive itself, then each nested archive that is open inside it.
    levels: Vec<Level>,
    stored_offset: u64,
    /// The error to report if the archive ends without yielding a page or another error.
    if_empty: Option<Failure>,
}

/// The format of a file that holds pages. Its content decides, and then its name, so that a
/// damaged archive gives an error and is not read as HTML.
pub fn container_of(reader: &mut Reader, name: &str, rules: Rules) -> Option<Container> {
    let start = reader.peek_until(FORMAT_LENGTH, |start| !formats::is_undecided(start));
    let named = Kind::of(name, rules).and_then(|kind| match kind {
        Kind::Archive(container) => Some(container),
        Kind::Page => None,
    });
    if !rules.is_current() {
        return named.or_else(|| Container::of(start, rules));
    }
    let is_other = |container: &Container| {
        formats::unsupported_archive_of(start, rules)
            .or(formats::media_format_of(start, rules))
            .is_some()
            || *container != Container::Warc && Root::of(start) != Root::Unknown
    };
    Container::of(start, rules).or_else(|| named.filter(|it| !is_other(it)))
}

fn damaged_member(error: io::Error) -> Failure {
    if error.raw_os_error().is_some() {
        return io_failure(error);
    }
    let message = format!(
        "The compressed data is damaged: {error}. The pages that share its checksum are left out."
    );
    failure(DAMAGED, message)
}

fn open_format_reader(container: Container, reader: Box<Reader>) -> Box<dyn FormatReader> {
    match container {
        Container::Warc => Box::new(records::Records::new(*reader, Framing::Warc)),
        Container::Arc => Box::new(records::Records::new(*reader, Framing::Arc)),
        Container::Har => Box::new(har::Har::new(*reader)),
        Container::Mhtml => Box::new(mhtml::Mhtml::new(*reader)),
        Container::Tar => Box::new(tar::Tar::new(*reader)),
        Container::Zip => Box::new(zip::Zip::new(reader)),
    }
}

/// `./a/b.html` and `/a/b.html` both give `/a/b.html`.
fn path_of(name: &str) -> String {
    let names = name.split('/').filter(|it| !["", "."].contains(it));
    names.flat_map(|it| ["/", it]).collect()
}

/// Whether a member is skipped, as a dotfile in a folder is. macOS adds `__MACOSX` to its zips.
fn is_hidden(path: &str) -> bool {
    (path.split('/')).any(|name| name.starts_with('.') && name != ".." || name == "__MACOSX")
}

fn has_extension(path: &str) -> bool {
    path.rsplit('/').next().is_some_and(|it| it.contains('.'))
}

impl Archive {
    pub fn new(container: Container, reader: Box<Reader>) -> Self {
        let is_crawl = matches!(container, Container::Warc | Container::Arc);
        let message = format!("The {} file holds no HTML or XML page.", container.name());
        let level = Level {
            is_compressed: reader.inner.is_compressed(),
            format_reader: open_format_reader(container, reader),
            path: String::new(),
        };
        Self {
            levels: vec![level],
            stored_offset: 0,
            if_empty: (!is_crawl).then(|| failure(NO_MATCH, message)),
        }
    }

    pub fn stored_offset(&self) -> u64 {
        self.stored_offset
    }

    pub fn next(&mut self, buffer: &mut PageBuffer, stopped: &AtomicBool) -> Option<Record> {
        while !stopped.load(Ordering::Relaxed) {
            buffer.warnings.clear();
            let Some(level) = self.levels.last_mut() else {
                return self.if_empty.take().map(Record::failed);
            };
            let path = level.path.clone();
            let found = match level.format_reader.next(buffer, stopped) {
                Some(Item::Record(record)) => Some(Record { path, ..record }),
                Some(Item::Member(member)) => self.open_member(&path, member, buffer, stopped),
                None => self.levels.pop().and(None),
            };
            let Some(record) = found.map(|record| self.verified(record, stopped)) else {
                continue;
            };
            if !matches!(record.payload, Err(NoPage::Skipped(_))) {
                self.if_empty = None;
            }
            return Some(record);
        }
        None
    }

    /// Returns the record if the checksums around it hold, or else the error of the outermost
    /// archive whose checksum fails.
    fn verified(&mut self, record: Record, stopped: &AtomicBool) -> Record {
        self.stored_offset = self.levels[0].format_reader.stored_offset();
        for depth in 0..self.levels.len() {
            if let Err(error) = self.levels[depth].format_reader.verify(stopped) {
                let path = std::mem::take(&mut self.levels[depth].path);
                self.levels.truncate(depth);
                return Record {
                    path,
                    ..Record::failed(damaged_member(error))
                };
            }
        }
        record
    }

    /// Reads a file of a zip or a tar. If it is itself an archive, it is pushed on `levels` and no
    /// record is returned.
    fn open_member(
        &mut self,
        outer_path: &str,
        member: Member,
        buffer: &mut PageBuffer,
        stopped: &AtomicBool,
    ) -> Option<Record> {
        let own_path = path_of(&member.name);
        let path = format!("{outer_path}{own_path}");
        let payload = match is_hidden(&own_path) {
            true => Err(NoPage::Skipped("a hidden file".into())),
            false => self
                .read_member(&path, member, buffer, stopped)
                .transpose()?,
        };
        let url = None;
        Some(Record { path, url, payload })
    }

    fn read_member(
        &mut self,
        path: &str,
        member: Member,
        buffer: &mut PageBuffer,
        stopped: &AtomicBool,
    ) -> Result<Option<Payload>, NoPage> {
        let rules = buffer.options.rules;
        let mut reader = Box::new(Reader::open(member.content?, rules));
        let is_packed = member.is_compressed || self.levels.iter().any(|it| it.is_compressed);
        let is_named = Kind::of(path, rules).is_some();
        let Some(container) = container_of(&mut reader, path, rules) else {
            let start = reader.peek(PROLOG_REACH);
            let is_page = matches!(Root::of(start), Root::Html | Root::Xhtml | Root::Feed);
            if !is_named && !is_page && formats::unsupported_archive_of(start, rules).is_none() {
                return Err(NoPage::Skipped("a file that is no page".into()));
            }
            formats::refuse_other_formats(start, rules)?;
            buffer.fill_from_file(&mut reader, is_packed)?;
            return Ok(Some(Payload::Page(Label::default())));
        };
        if container == Container::Zip && !is_named && has_extension(path) {
            // Such as a `.docx` or a `.jar`, whose XML parts are no pages.
            return Err(NoPage::Skipped("a document in the zip format".into()));
        }
        if self.levels.len() == MAX_NESTING {
            let message =
                format!("It is an archive within {MAX_NESTING} others, which is not read.");
            return Err(failure(UNSUPPORTED, message).into());
        }
        // A member that is compressed itself, such as a `.warc.gz`, has its own checksums, which
        // locate damage more exactly than the outer one.
        if let (Some(outer), false) = (self.levels.last_mut(), reader.inner.is_compressed()) {
            outer
                .format_reader
                .verify_member(stopped)
                .map_err(damaged_member)?;
        }
        self.levels.push(Level {
            is_compressed: is_packed || reader.inner.is_compressed(),
            format_reader: open_format_reader(container, reader),
            path: path.into(),
        });
        Ok(None)
    }
}
