//! A tar archive, file by file. The `tar` crate reads the headers, in all their dialects.

use super::{FormatReader, Item, Member, Record};
use crate::batch::lock;
use crate::batch::read::formats::{TAR_BLOCK, is_tar};
use crate::batch::read::{DAMAGED, EndWatcher, NoPage, PageBuffer, Reader, TRUNCATED};
use crate::batch::read::{Stored, UNSUPPORTED, Unseekable, failure, io_failure};
use std::io::{self, BufRead, ErrorKind, Read};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use tar::EntryType;

/// The most bytes of long names and extended headers that may precede one file.
const MAX_HEADER_BYTES: u64 = 1 << 20;

struct Shared {
    reader: Reader,
    /// How many bytes of the latest file are unread.
    left: u64,
}

/// The content of the latest file.
struct Content(Arc<Mutex<Shared>>);

impl Read for Content {
    fn read(&mut self, output: &mut [u8]) -> io::Result<usize> {
        let shared = &mut *lock(&self.0);
        let most = shared.left.min(output.len() as u64) as usize;
        let outcome = match most {
            0 => return Ok(0),
            _ => shared.reader.read(&mut output[..most]),
        };
        let count = outcome.and_then(|count| match count {
            0 => Err(ErrorKind::UnexpectedEof.into()),
            _ => Ok(count),
        });
        count.inspect(|&count| shared.left -= count as u64)
    }
}

pub struct Tar {
    shared: Arc<Mutex<Shared>>,
    /// Set after a bad header: the next header has to be searched for.
    needs_resync: bool,
    has_ended: bool,
}

impl Shared {
    fn skip(&mut self, mut count: u64, stopped: &AtomicBool) -> io::Result<()> {
        while count > 0 && !stopped.load(Ordering::Relaxed) {
            let length = count.min(self.reader.fill_buf()?.len() as u64);
            if length == 0 {
                return Err(ErrorKind::UnexpectedEof.into());
            }
            self.reader.consume(length as usize);
            count -= length;
        }
        Ok(())
    }

    /// Goes to the next header, and tells whether there is one. Empty blocks end an archive, but
    /// another may have been joined to it.
    fn find_header(&mut self, needs_resync: bool, stopped: &AtomicBool) -> io::Result<bool> {
        let left = std::mem::take(&mut self.left);
        self.skip(left, stopped)?;
        let padding = self.reader.offset().wrapping_neg() % TAR_BLOCK as u64;
        self.skip(padding, stopped)?;
        while !stopped.load(Ordering::Relaxed) {
            let next = self.reader.peek(TAR_BLOCK);
            let block = &next[..next.len().min(TAR_BLOCK)];
            if block.is_empty() {
                return self.reader.fill_buf().map(|_| false);
            }
            if block.iter().any(|&byte| byte != 0) && (!needs_resync || is_tar(block)) {
                return Ok(true);
            }
            let length = block.len();
            self.reader.consume(length);
        }
        Ok(false)
    }

    fn read_header(&mut self) -> io::Result<(String, EntryType)> {
        let mut source = EndWatcher::new(&mut self.reader);
        // The crate's entries borrow their archive, so each header gets an archive of its own.
        let mut archive = tar::Archive::new((&mut source).take(MAX_HEADER_BYTES));
        let found = archive
            .entries()?
            .next()
            .unwrap_or(Err(ErrorKind::UnexpectedEof.into()));
        let found = found.and_then(|entry| {
            let kind = entry.header().entry_type();
            // The size of a sparse file counts its holes, which are not stored.
            self.left = match kind.is_gnu_sparse() {
                true => entry.header().entry_size()?,
                false => entry.size(),
            };
            Ok((String::from_utf8_lossy(&entry.path_bytes()).into(), kind))
        });
        found.map_err(|error| match source.has_ended {
            true => ErrorKind::UnexpectedEof.into(),
            false => error,
        })
    }
}

impl Tar {
    pub fn new(reader: Reader) -> Self {
        let shared = Shared { reader, left: 0 };
        Self {
            shared: Arc::new(Mutex::new(shared)),
            needs_resync: false,
            has_ended: false,
        }
    }

    fn next_file(&mut self, stopped: &AtomicBool) -> io::Result<Option<Member>> {
        let mut shared = lock(&self.shared);
        while shared.find_header(self.needs_resync, stopped)? {
            let header = shared.read_header();
            // One stretch of damage gives one error.
            let was_resyncing = std::mem::replace(&mut self.needs_resync, header.is_err());
            let (name, kind) = match header {
                Err(_) if was_resyncing => continue,
                header => header?,
            };
            let content: Result<Box<dyn Stored>, _> = match kind {
                EntryType::Regular | EntryType::Continuous if !name.ends_with('/') => {
                    Ok(Box::new(Unseekable(Content(self.shared.clone()))))
                }
                EntryType::Link | EntryType::Symlink => Err(NoPage::Skipped("a link".into())),
                EntryType::GNUSparse => Err(failure(UNSUPPORTED, "It is a sparse file.").into()),
                _ => continue,
            };
            return Ok(Some(Member {
                name,
                content,
                is_compressed: false,
            }));
        }
        Ok(None)
    }
}

impl FormatReader for Tar {
    fn next(&mut self, _: &mut PageBuffer, stopped: &AtomicBool) -> Option<Item> {
        if self.has_ended {
            return None;
        }
        let error = match self.next_file(stopped) {
            Ok(member) => return member.map(Item::Member),
            Err(error) => error,
        };
        // Valid headers may follow a bad one, so reading continues. It ends at a read error, which
        // would only repeat.
        let mut shared = lock(&self.shared);
        let is_cut = error.kind() == ErrorKind::UnexpectedEof;
        self.has_ended = is_cut || shared.reader.fill_buf().is_err();
        Some(Item::Record(Record::failed(match error {
            _ if is_cut => failure(TRUNCATED, "The tar file ends too early."),
            _ if error.raw_os_error().is_some() => io_failure(error),
            _ => failure(DAMAGED, format!("The tar file is damaged: {error}.")),
        })))
    }

    fn stored_offset(&self) -> u64 {
        lock(&self.shared).reader.inner.stored_offset()
    }

    fn verify(&mut self, stopped: &AtomicBool) -> io::Result<()> {
        let reader = &mut lock(&self.shared).reader;
        reader.verify_up_to(reader.offset(), stopped)
    }
}
