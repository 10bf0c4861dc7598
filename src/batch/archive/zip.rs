//! A zip archive, such as a WACZ, file by file. The `rawzip` crate reads its directory.

use super::{FormatReader, Item, Member, Record};
use crate::batch::lock;
use crate::batch::read::{Buffered, DAMAGED, NoPage, PageBuffer, Reader, Stored, TRUNCATED};
use crate::batch::read::{UNSUPPORTED, damage, drain, failure, io_failure, zstd};
use crate::scrape::page::Failure;
use flate2::Crc;
use flate2::bufread::DeflateDecoder;
use rawzip::{CompressionMethod, ReaderAt, ZipArchive, ZipArchiveEntryWayfinder, ZipLocator};
use std::io::{self, Cursor, ErrorKind, Read, Seek, SeekFrom};
use std::ops::Range;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};

/// The name, extra field and comment of an entry are each up to 64 KiB long.
const DIRECTORY_BUFFER: usize = 200 << 10;

#[derive(Clone)]
struct Source(Arc<Mutex<Box<dyn Stored>>>);

impl ReaderAt for Source {
    fn read_at(&self, output: &mut [u8], offset: u64) -> io::Result<usize> {
        let mut stored = lock(&self.0);
        stored.seek(SeekFrom::Start(offset))?;
        stored.read(output)
    }
}

/// The stored bytes of one file.
#[derive(Clone)]
struct Window {
    source: Source,
    range: Range<u64>,
    /// The read position, counted from the start of the range.
    position: u64,
}

impl Read for Window {
    fn read(&mut self, output: &mut [u8]) -> io::Result<usize> {
        let offset = self.range.start.saturating_add(self.position);
        let most = (self.range.end.saturating_sub(offset)).min(output.len() as u64) as usize;
        if most == 0 {
            return Ok(0);
        }
        let count = self.source.read_at(&mut output[..most], offset)?;
        self.position += count as u64;
        Ok(count)
    }
}

enum Decoder {
    Stored(Window),
    Deflate(Box<DeflateDecoder<Buffered<Window>>>),
    Zstd(Box<zstd::Frames<Buffered<Window>>>),
}

/// The content of one file. It fails at its end if its checksum does not hold.
struct Content {
    decoder: Decoder,
    expected: u32,
    /// The running checksum. `None` once a seek has skipped or repeated bytes.
    checksum: Option<Crc>,
}

impl Read for Content {
    fn read(&mut self, output: &mut [u8]) -> io::Result<usize> {
        let count = match &mut self.decoder {
            Decoder::Stored(window) => window.read(output),
            Decoder::Deflate(decoder) => decoder.read(output),
            Decoder::Zstd(decoder) => decoder.read(output),
        };
        // The directory has said where the data ends, so an early end is damage and not a cut.
        let count = count.map_err(|error| match error.kind() {
            ErrorKind::UnexpectedEof => damage("a file in the zip ends too early"),
            _ => error,
        })?;
        if let Some(checksum) = &mut self.checksum {
            checksum.update(&output[..count]);
            if count == 0 && !output.is_empty() && checksum.sum() != self.expected {
                return Err(damage("a zip checksum does not match"));
            }
        }
        Ok(count)
    }
}

impl Seek for Content {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let Decoder::Stored(window) = &mut self.decoder else {
            return Err(ErrorKind::NotSeekable.into());
        };
        let position = match to {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::Current(step) => window.position.checked_add_signed(step),
            SeekFrom::End(step) => (window.range.end - window.range.start).checked_add_signed(step),
        };
        let position = position.ok_or(ErrorKind::InvalidInput)?;
        if std::mem::replace(&mut window.position, position) != position {
            self.checksum = None;
        }
        Ok(position)
    }
}

struct Entry {
    name: String,
    offset: u64,
    wayfinder: ZipArchiveEntryWayfinder,
    method: CompressionMethod,
    checksum: u32,
    is_encrypted: bool,
    is_link: bool,
}

struct Directory {
    archive: ZipArchive<Source>,
    /// The entries still to read, in reverse order so that the next one can be popped.
    entries: Vec<Entry>,
    /// The error that interrupted reading the directory, in which case `entries` is incomplete.
    fault: Option<Failure>,
    latest: Option<(Entry, Window)>,
}

pub struct Zip {
    unopened: Option<Box<Reader>>,
    directory: Option<Directory>,
}

fn describe(error: rawzip::Error) -> Failure {
    let message = format!("The zip file is damaged: {error}.");
    match error.into_kind() {
        rawzip::ErrorKind::IO(error) if error.raw_os_error().is_some() => io_failure(error),
        rawzip::ErrorKind::MissingEndOfCentralDirectory => failure(
            TRUNCATED,
            "The zip file has no directory at its end, so it was cut short.",
        ),
        _ => failure(DAMAGED, message),
    }
}

/// The directory is at the end, so a zip that cannot seek has to be held whole.
fn make_seekable(reader: Box<Reader>, buffer: &mut PageBuffer) -> Result<Box<dyn Stored>, Failure> {
    reader.into_seekable().or_else(|mut reader| {
        let is_compressed = reader.inner.is_compressed();
        let outcome = buffer
            .fill(&mut *reader, is_compressed)
            .map_err(|mut failure| {
                failure.message +=
                    " A zip in a pipe or in compressed data is held whole: save it first.";
                failure
            });
        outcome?.map_err(io_failure)?;
        Ok(Box::new(Cursor::new(std::mem::take(&mut buffer.bytes))))
    })
}

impl Directory {
    fn read(mut stored: Box<dyn Stored>) -> Result<Self, Failure> {
        let size = stored.seek(SeekFrom::End(0)).map_err(io_failure)?;
        let (source, mut scratch) = (
            Source(Arc::new(Mutex::new(stored))),
            vec![0; DIRECTORY_BUFFER],
        );
        let located = ZipLocator::new().locate_in_reader(source, &mut scratch, size);
        let archive = located.map_err(|(_, error)| describe(error))?;
        let (mut listing, mut entries) = (archive.entries(&mut scratch), Vec::new());
        let fault = loop {
            match listing.next_entry() {
                Ok(Some(entry)) if entry.is_dir() => {}
                Ok(Some(entry)) => entries.push(Entry {
                    // Some Windows programs write their own separator.
                    name: String::from_utf8_lossy(entry.file_path().as_ref()).replace('\\', "/"),
                    offset: entry.local_header_offset(),
                    wayfinder: entry.wayfinder(),
                    method: entry.compression_method(),
                    checksum: entry.crc32(),
                    is_encrypted: entry.flags().is_encrypted(),
                    is_link: entry.mode().is_symlink(),
                }),
                Ok(None) => break None,
                Err(error) => break Some(describe(error)),
            }
        };
        let is_named = |name: &str| entries.iter().any(|entry: &Entry| entry.name == name);
        if is_named("[Content_Types].xml") || is_named("mimetype") && is_named("content.xml") {
            let message = "It is an office document in the zip format, not a page.";
            return Err(failure(UNSUPPORTED, message));
        }
        entries.sort_by_key(|entry| entry.offset);
        entries.reverse();
        Ok(Self {
            archive,
            entries,
            fault,
            latest: None,
        })
    }

    fn reached(&self) -> u64 {
        self.latest
            .as_ref()
            .map_or(0, |(_, window)| window.range.end)
    }

    fn open(&mut self, entry: Entry) -> Result<Box<dyn Stored>, NoPage> {
        // A zip bomb points many entries at the same data, so that a small file yields endless
        // pages.
        if entry.offset < self.reached() {
            return Err(failure(DAMAGED, "It overlaps the file before it in the zip.").into());
        }
        let found = self.archive.get_entry(entry.wayfinder).map_err(describe)?;
        let (start, end) = found.compressed_data_range();
        if end > self.archive.directory_offset() {
            return Err(failure(DAMAGED, "It runs into the zip's directory.").into());
        }
        let window = Window {
            source: self.archive.get_ref().clone(),
            range: start..end,
            position: 0,
        };
        let (entry, window) = self.latest.insert((entry, window));
        Ok(Box::new(content_of(entry, window.clone())?))
    }
}

fn content_of(entry: &Entry, window: Window) -> Result<Content, NoPage> {
    let refuse = |message: String| Err(failure(UNSUPPORTED, message).into());
    let decoder = match entry.method {
        _ if entry.is_link => return Err(NoPage::Skipped("a link".into())),
        _ if entry.is_encrypted => return refuse("It is encrypted in the zip.".into()),
        CompressionMethod::STORE => Decoder::Stored(window),
        CompressionMethod::DEFLATE => {
            Decoder::Deflate(Box::new(DeflateDecoder::new(Buffered::new(window))))
        }
        CompressionMethod::ZSTD => {
            Decoder::Zstd(Box::new(zstd::Frames::new(Buffered::new(window))))
        }
        other => {
            return refuse(format!(
                "The zip packs it by the method {other}, which is not read."
            ));
        }
    };
    Ok(Content {
        decoder,
        expected: entry.checksum,
        checksum: Some(Crc::new()),
    })
}

impl Zip {
    pub fn new(reader: Box<Reader>) -> Self {
        Self {
            unopened: Some(reader),
            directory: None,
        }
    }
}

impl FormatReader for Zip {
    fn next(&mut self, buffer: &mut PageBuffer, _: &AtomicBool) -> Option<Item> {
        if let Some(reader) = self.unopened.take() {
            match make_seekable(reader, buffer).and_then(Directory::read) {
                Ok(directory) => self.directory = Some(directory),
                Err(failure) => return Some(Item::Record(Record::failed(failure))),
            }
        }
        let directory = self.directory.as_mut()?;
        let Some(mut entry) = directory.entries.pop() else {
            return directory.fault.take().map(Record::failed).map(Item::Record);
        };
        Some(Item::Member(Member {
            name: std::mem::take(&mut entry.name),
            is_compressed: entry.method != CompressionMethod::STORE,
            content: directory.open(entry),
        }))
    }

    fn stored_offset(&self) -> u64 {
        self.directory.as_ref().map_or(0, Directory::reached)
    }

    /// Nothing to do: reading a page to its end checks its checksum, and a nested archive is
    /// checked by `verify_member`.
    fn verify(&mut self, _: &AtomicBool) -> io::Result<()> {
        Ok(())
    }

    fn verify_member(&mut self, stopped: &AtomicBool) -> io::Result<()> {
        let latest = self.directory.as_ref().and_then(|it| it.latest.as_ref());
        let content = latest.and_then(|(entry, window)| content_of(entry, window.clone()).ok());
        content.map_or(Ok(()), |content| drain(content, &mut 0, stopped))
    }
}
