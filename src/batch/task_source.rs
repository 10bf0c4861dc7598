//! Turns the inputs into tasks, in order: one for each file, or for each record of an archive. The
//! threads share one [`TaskSource`] behind a mutex.

use super::archive::{Archive, container_of};
use super::block::{Counts, Position};
use super::documents::Work;
use super::inputs::{Content, Digest, Entry, Expansion, Input, Kind, Label, Shard};
use super::read::{PageBuffer, Reader};
use crate::scrape::page::{Failure, Rules};
use std::sync::atomic::{AtomicBool, Ordering};

/// How many bytes from the start of a pipe are hashed to identify it. Saved positions depend on
/// this number.
const IDENTIFYING_BYTES: usize = 4096;

/// Which files the task source opens itself. Other threads wait while it does, so it opens as few
/// as it can.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OpenPolicy {
    /// The inputs are only listed.
    Nothing,
    /// The files whose names do not say that they are pages.
    PossibleArchives,
    Everything,
}

pub struct Task {
    pub source: String,
    /// The URL of an archive's record.
    pub url: Option<String>,
    pub work: Work,
    pub counts: Counts,
    /// The position to resume from once this task is done.
    pub position: Position,
}

struct OpenArchive {
    source: String,
    archive: Archive,
    size: u64,
    /// Distinguishes the archive from another of the same name on resuming: its size, or for a pipe
    /// a digest of its first bytes.
    identity: u64,
    /// How many of its bytes have been reported as progress.
    counted: u64,
}

pub struct TaskSource {
    expansion: Expansion,
    shard: Shard,
    open_policy: OpenPolicy,
    rules: Rules,
    open: Option<OpenArchive>,
    done: u64,
    /// A digest of the names of the finished entries, to detect changed inputs on resuming.
    digest: Digest,
    records_done: u64,
    start: Option<Position>,
    /// How many files in folders were skipped because of their extensions.
    pub left_out: u64,
}

/// Returns the caller's next input, waiting for it if necessary.
pub type NextInput<'a> = dyn FnMut() -> Option<Input> + 'a;

impl TaskSource {
    pub fn new(
        shard: Shard,
        start: Option<Position>,
        open_policy: OpenPolicy,
        rules: Rules,
    ) -> Self {
        Self {
            expansion: Expansion::default(),
            shard,
            open_policy,
            rules,
            open: None,
            done: 0,
            digest: Digest::default(),
            records_done: 0,
            start,
            left_out: 0,
        }
    }

    pub fn next(
        &mut self,
        next_input: &mut NextInput,
        buffer: &mut PageBuffer,
        stopped: &AtomicBool,
    ) -> Option<Task> {
        buffer.warnings.clear();
        if let Some(start) = self.start.take() {
            return Some(self.go_to(start, next_input, buffer, stopped));
        }
        if self.open.is_none() {
            let entry = self.next_entry(next_input, stopped)?;
            if let Some(task) = self.begin(entry) {
                return Some(task);
            }
        }
        self.next_of_archive(buffer, stopped)
    }

    /// After a panic: abandons the archive or folder that was being read, and reports `failure` for
    /// it.
    pub fn abandon(&mut self, failure: Failure) -> Task {
        let source = self.open.take().map(|open| open.source).unwrap_or_else(|| {
            self.expansion = Expansion::default();
            String::new()
        });
        let work = Work::Unopened(Content::Failed(failure), Label::default());
        self.finish(source, work, 0)
    }

    fn next_entry(&mut self, next_input: &mut NextInput, stopped: &AtomicBool) -> Option<Entry> {
        while !stopped.load(Ordering::Relaxed) {
            match self.expansion.next(stopped) {
                Some(entry) if self.shard.has(&entry.source) => return Some(entry),
                Some(_) => {}
                None => {
                    self.left_out += std::mem::take(&mut self.expansion).left_out();
                    self.expansion = Expansion::of(next_input()?, self.rules);
                }
            }
        }
        None
    }

    /// Returns the task for a single file. An archive is only opened, and its tasks follow.
    fn begin(&mut self, entry: Entry) -> Option<Task> {
        let Entry {
            source,
            content,
            label,
        } = entry;
        let opens = match self.open_policy {
            OpenPolicy::PossibleArchives => Kind::of(&source, self.rules) != Some(Kind::Page),
            open_policy => open_policy == OpenPolicy::Everything,
        };
        if !opens {
            return Some(self.finish(source, Work::Unopened(content, label), 0));
        }
        let start_digest = match &content {
            Content::Piped(start) => Some(
                Digest::default()
                    .with(&start[..start.len().min(IDENTIFYING_BYTES)])
                    .0,
            ),
            _ => None,
        };
        let (mut reader, size) = match content.open() {
            Ok((stored, size)) => (Box::new(Reader::open(stored, self.rules)), size),
            Err(failure) => {
                let work = Work::Unopened(Content::Failed(failure), label);
                return Some(self.finish(source, work, 0));
            }
        };
        let Some(container) = container_of(&mut reader, &source, self.rules) else {
            return Some(self.finish(source, Work::Opened(reader, label), size));
        };
        self.open = Some(OpenArchive {
            source,
            archive: Archive::new(container, reader),
            size,
            identity: start_digest.unwrap_or(size),
            counted: 0,
        });
        None
    }

    fn next_of_archive(&mut self, buffer: &mut PageBuffer, stopped: &AtomicBool) -> Option<Task> {
        let open = self.open.as_mut()?;
        let Some(record) = open.archive.next(buffer, stopped) else {
            let open = self.open.take()?;
            return Some(self.finish(open.source, Work::Nothing, open.size - open.counted));
        };
        let reached = open.archive.stored_offset().clamp(open.counted, open.size);
        let bytes_read = reached - std::mem::replace(&mut open.counted, reached);
        let source = format!("{}{}", open.source, record.path);
        self.records_done += 1;
        let task = self.task(source, Work::Record(record.payload), 0, bytes_read);
        Some(Task {
            url: record.url,
            ..task
        })
    }

    fn finish(&mut self, source: String, work: Work, bytes_read: u64) -> Task {
        self.digest = self.digest.with_name(&source);
        (self.done, self.records_done) = (self.done + 1, 0);
        self.task(source, work, 1, bytes_read)
    }

    fn task(&self, source: String, work: Work, inputs: u64, bytes_read: u64) -> Task {
        let counts = Counts {
            inputs,
            bytes_read,
            ..Counts::default()
        };
        Task {
            source,
            url: None,
            work,
            counts,
            position: self.position(),
        }
    }

    fn position(&self) -> Position {
        let digest = match &self.open {
            Some(open) => (self.digest.with_name(&open.source)).with(&open.identity.to_le_bytes()),
            None => self.digest,
        };
        Position {
            input: self.done,
            record: self.records_done,
            digest,
        }
    }

    fn go_to(
        &mut self,
        start: Position,
        next_input: &mut NextInput,
        buffer: &mut PageBuffer,
        stopped: &AtomicBool,
    ) -> Task {
        let mut passed = 0;
        while self.done < start.input
            && let Some(entry) = self.next_entry(next_input, stopped)
        {
            passed += entry.content.size();
            self.finish(entry.source, Work::Nothing, 0);
        }
        if start.record > 0
            && self.done == start.input
            && let Some(entry) = self.next_entry(next_input, stopped)
        {
            self.begin(entry);
        }
        while self.records_done < start.record
            && self.position().digest == start.digest
            && let Some(task) = self.next_of_archive(buffer, stopped)
        {
            passed += task.counts.bytes_read;
        }
        let work = match self.position() == start {
            true => Work::Nothing,
            false => Work::Mismatch,
        };
        self.task(String::new(), work, 0, passed)
    }
}
