//! From one task to the bytes of a document.

use super::archive::{Archive, Payload, container_of};
use super::inputs::{Content, Kind, Label};
use super::read::formats::{self, Container, TAR_BLOCK};
use super::read::{GZIP_MARK, NoPage, PageBuffer, Reader, TRUNCATED, UNSUPPORTED, failure, zstd};
use crate::scrape::page::{Failure, Origin, Settings};
use std::borrow::Cow;

pub enum Work {
    /// A file whose name says that it is a page. The worker opens it, after releasing the task
    /// source's lock.
    Unopened(Content, Label),
    Opened(Box<Reader>, Label),
    /// A record of an archive. If it is a page, its body is already in the buffer.
    Record(Result<Payload, NoPage>),
    /// No document. The task only updates the progress counts.
    Nothing,
    /// The inputs are not those that the starting position was taken from.
    Mismatch,
}

pub enum Found {
    /// A page, whose bytes are in the buffer.
    Page(Label),
    /// An MHTML file, or an archive that has a page's name.
    Archive(Archive),
    Nothing,
}

fn read_page(mut reader: Box<Reader>, name: &str, buffer: &mut PageBuffer) -> Result<(), NoPage> {
    let rules = buffer.options.rules;
    formats::refuse_other_formats(reader.peek(2 * TAR_BLOCK), rules)?;
    buffer.fill_from_file(&mut reader, false)?;
    let is_gzip = name.ends_with(".gz") && (rules.is_current() || Kind::of(name, rules).is_some());
    match is_gzip && buffer.bytes.is_empty() && !reader.inner.is_compressed() {
        true => Err(failure(TRUNCATED, "The gzip file is empty.").into()),
        false => Ok(()),
    }
}

/// Reads a page into `buffer`, or returns the archive if the file turns out to be one. Sets `size`
/// to the file's size.
fn read_file(
    content: Content,
    name: &str,
    buffer: &mut PageBuffer,
    size: &mut u64,
) -> Result<Option<Archive>, NoPage> {
    let rules = buffer.options.rules;
    let mut stored;
    (stored, *size) = content.open()?;
    if buffer.fill_if_small(&mut *stored, *size)? {
        let bytes = &buffer.bytes;
        let is_packed = bytes.starts_with(&GZIP_MARK[..2]) || zstd::is_start(bytes);
        if !is_packed && Container::of(bytes, rules).is_none() {
            return Ok(formats::refuse_other_formats(bytes, rules).map(|()| None)?);
        }
        stored = Box::new(std::io::Cursor::new(std::mem::take(&mut buffer.bytes)));
    }
    let mut reader = Box::new(Reader::open(stored, rules));
    if rules.is_current()
        && let Some(container) = container_of(&mut reader, name, rules)
    {
        return Ok(Some(Archive::new(container, reader)));
    }
    read_page(reader, name, buffer).map(|()| None)
}

impl Work {
    /// Reads the task's document into `buffer`. `url` is that of an archive's record. `size` is set
    /// if a file is opened here.
    pub fn read(
        self,
        (name, url): (&str, Option<&str>),
        buffer: &mut PageBuffer,
        spare: &mut Vec<u8>,
        size: &mut u64,
    ) -> Result<Found, NoPage> {
        Ok(Found::Page(match self {
            Self::Unopened(content, label) => match read_file(content, name, buffer, size)? {
                Some(archive) => return Ok(Found::Archive(archive)),
                None => label,
            },
            Self::Opened(reader, label) => read_page(reader, name, buffer).map(|()| label)?,
            Self::Record(payload) => match payload? {
                Payload::Page(label) => label,
                Payload::Response { response, is_text } => Label {
                    url: url.map(String::from),
                    content_type: response.decode(buffer, spare)?,
                    is_text,
                    is_response: true,
                },
            },
            Self::Nothing | Self::Mismatch => return Ok(Found::Nothing),
        }))
    }
}

impl Label {
    /// `url` is for a document that has none of its own.
    pub fn origin<'a>(&'a self, name: &'a str, url: Option<&'a str>) -> Origin<'a> {
        Origin {
            file_name: if self.is_response { "" } else { name },
            content_type: &self.content_type,
            url: self.url.as_deref().or(url),
        }
    }

    /// Refuses a JSON file. JSON has no magic number, and parsed as HTML it would yield garbled
    /// attributes or a record of nulls.
    pub fn refuse_json(&self, buffer: &PageBuffer, settings: &Settings) -> Result<(), Failure> {
        let is_trusted = self.is_text || self.is_response || settings.syntax.is_some();
        match !is_trusted && buffer.options.rules.is_current() && formats::is_json(&buffer.bytes) {
            true => Err(failure(UNSUPPORTED, "It is a JSON file, not a page.")),
            false => Ok(()),
        }
    }

    /// The settings of a run, as they hold for this document.
    pub fn adjust<'a>(&self, settings: &'a Settings) -> Cow<'a, Settings> {
        let mut settings = Cow::Borrowed(settings);
        if self.is_text {
            settings.to_mut().encoding = "utf-8".into();
        }
        if self.is_response && settings.reads_fragments {
            settings.to_mut().reads_fragments = false;
        }
        settings
    }
}
