//! The documents of one input, one after another on the caller's thread.

use super::documents::Found;
use super::inputs::{Input, Label, Shard};
use super::read::{LargePagePermit, NoPage, PageBuffer, ReadOptions};
use super::task_source::{OpenPolicy, TaskSource};
use crate::scrape::page::Failure;
use std::sync::atomic::AtomicBool;

pub struct Document {
    pub source: String,
    /// The URL of an archive's record.
    pub url: Option<String>,
    /// If this is `Ok`, the document's bytes are in the sequence's buffer.
    pub outcome: Result<Label, Failure>,
}

pub struct Sequence {
    task_source: TaskSource,
    input: Option<Input>,
    pub buffer: PageBuffer<'static>,
    spare: Vec<u8>,
}

impl Sequence {
    pub fn new(input: Input, options: ReadOptions) -> Self {
        let all = Shard { index: 0, count: 1 };
        Self {
            task_source: TaskSource::new(all, None, OpenPolicy::Everything, options.rules),
            input: Some(input),
            buffer: PageBuffer::new(Vec::new(), options, LargePagePermit::default()),
            spare: Vec::new(),
        }
    }
}

/// Skips files and records that are no pages.
impl Iterator for Sequence {
    type Item = Document;

    fn next(&mut self) -> Option<Document> {
        let (buffer, never) = (&mut self.buffer, AtomicBool::new(false));
        loop {
            let task = self
                .task_source
                .next(&mut || self.input.take(), buffer, &never)?;
            let (source, url) = (task.source, task.url);
            let place = (&source[..], url.as_deref());
            let outcome = match task.work.read(place, buffer, &mut self.spare, &mut 0) {
                Ok(Found::Page(label)) => Ok(label),
                Err(NoPage::Failed(failure)) => Err(failure),
                // The task source opens every file here, so it has already found each archive.
                Ok(Found::Nothing | Found::Archive(_)) | Err(NoPage::Skipped(_)) => continue,
            };
            return Some(Document {
                source,
                url,
                outcome,
            });
        }
    }
}
