//! What one thread does with a task.

use super::documents::{Found, Work};
use super::inputs::Label;
use super::lines::{Lines, Place};
use super::read::{NoPage, PageBuffer, ReadOptions, failure};
use crate::scrape::extract::{Runner, Schema};
use crate::scrape::page::{Failure, Loader, Settings};
use std::sync::atomic::AtomicBool;

/// The schema and the settings that apply to every document of a run.
pub struct Job {
    pub schema: Schema,
    pub settings: Settings,
    pub reading: ReadOptions,
    pub url: Option<String>,
    pub reports_skipped: bool,
}

/// Keeps its memory from one document to the next.
#[derive(Default)]
pub struct Worker {
    pub bytes: Vec<u8>,
    spare: Vec<u8>,
    loader: Loader,
    runner: Runner,
}

/// What a task needs besides its work.
pub struct Context<'a, 'b> {
    pub job: &'a Job,
    pub buffer: &'a mut PageBuffer<'b>,
    pub lines: Lines<'a>,
    pub stopped: &'a AtomicBool,
}

impl Worker {
    pub fn run(&mut self, work: Work, place: Place, context: &mut Context) {
        context.lines.begin();
        let size = &mut context.lines.block.counts.bytes_read;
        let found = work.read(
            (place.source, place.url),
            context.buffer,
            &mut self.spare,
            size,
        );
        let failure = match found {
            Ok(Found::Nothing) => None,
            Ok(Found::Page(label)) => self.extract(&label, place, context).err(),
            Ok(Found::Archive(mut archive)) => {
                while let Some(record) = archive.next(context.buffer, context.stopped) {
                    let source = &format!("{}{}", place.source, record.path);
                    let url = record.url.as_deref();
                    self.run(Work::Record(record.payload), Place { source, url }, context);
                }
                None
            }
            Err(NoPage::Skipped(what)) if context.job.reports_skipped => {
                let is_file = place.url.is_none() && context.job.settings.rules.is_current();
                let subject = if is_file { "It" } else { "The response" };
                Some(failure("ERR_NOT_A_PAGE", format!("{subject} is {what}.")))
            }
            Err(NoPage::Skipped(_)) => {
                context.lines.block.counts.skipped += 1;
                None
            }
            Err(NoPage::Failed(failure)) => Some(failure),
        };
        if let Some(failure) = failure {
            context.lines.error(place, &failure);
        }
    }

    fn extract(
        &mut self,
        label: &Label,
        place: Place,
        context: &mut Context,
    ) -> Result<(), Failure> {
        let Context {
            job, buffer, lines, ..
        } = context;
        label.refuse_json(buffer, &job.settings)?;
        let origin = label.origin(place.source, job.url.as_deref());
        let settings = label.adjust(&job.settings);
        let page = self
            .loader
            .load(&buffer.bytes, origin, &settings, &mut buffer.warnings)?;
        let warnings = &buffer.warnings;
        lines.count_document(!warnings.is_empty());
        (self.runner)
            .rows(&job.schema, page, page.document, |row| {
                lines.data(place, row, warnings)
            })
            .map_err(|limit| settings.failure(limit))
    }
}
