//! What one thread does with a task.

use super::feed::Work;
use super::inputs::Label;
use super::lines::Lines;
use super::read::{
    Allowance, Buffered, SizeLimits, Stream, TRUNCATED, failure, refuse_other_formats,
};
use super::warc::{self, Payload};
use crate::extract::{Runner, Schema};
use crate::page::{Failure, Loader, Origin, Settings};

/// What is asked of every document.
pub struct Job {
    pub schema: Schema,
    pub settings: Settings,
    pub limits: SizeLimits,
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

impl Job {
    fn skip(&self, what: &str, lines: &mut Lines) -> Result<(), Failure> {
        if self.reports_skipped {
            return Err(failure(
                "ERR_NOT_A_PAGE",
                format!("The response is {what}."),
            ));
        }
        lines.block.counts.skipped = 1;
        Ok(())
    }
}

impl Worker {
    pub fn run(
        &mut self,
        job: &Job,
        work: Work,
        allowance: &mut Allowance,
        lines: &mut Lines,
    ) -> Result<(), Failure> {
        match work {
            Work::Unopened(content, label) => {
                let (mut stored, size) = content.open()?;
                lines.block.counts.bytes_read = size;
                match job
                    .limits
                    .read_if_plain(&mut *stored, size, &mut self.bytes)?
                {
                    true => refuse_other_formats(&self.bytes)?,
                    false => {
                        let reader = Buffered::new(Stream::new(stored));
                        job.limits.read_page(reader, &mut self.bytes, allowance)?;
                    }
                }
                if size == 0 && self.bytes.is_empty() && lines.source.ends_with(".gz") {
                    return Err(failure(TRUNCATED, "The gzip file is empty."));
                }
                self.extract(job, lines.source, &label, lines)
            }
            Work::Opened(reader, label) => {
                job.limits.read_page(*reader, &mut self.bytes, allowance)?;
                self.extract(job, lines.source, &label, lines)
            }
            Work::Record(Payload::Page {
                content_type,
                codings,
            }) => {
                codings.undo(&mut self.bytes, &mut self.spare, job.limits, allowance)?;
                if self.bytes.is_empty() {
                    return job.skip("empty", lines);
                }
                if content_type.is_empty() && !warc::looks_like_markup(&self.bytes) {
                    return job.skip("of no stated type, and not markup", lines);
                }
                let label = Label {
                    url: lines.url.map(String::from),
                    content_type,
                    is_text: false,
                };
                self.extract(job, "", &label, lines)
            }
            Work::Record(Payload::NotAPage(what)) => job.skip(&what, lines),
            Work::Record(Payload::Failed(failure)) => Err(failure),
            Work::Nothing | Work::Mismatch => Ok(()),
        }
    }

    fn extract(
        &mut self,
        job: &Job,
        file_name: &str,
        label: &Label,
        lines: &mut Lines,
    ) -> Result<(), Failure> {
        let origin = Origin {
            file_name,
            content_type: &label.content_type,
            url: label.url.as_deref().or(job.url.as_deref()),
        };
        let for_text = label.is_text.then(|| Settings {
            encoding: "utf-8".into(),
            ..job.settings.clone()
        });
        let settings = for_text.as_ref().unwrap_or(&job.settings);
        let page = self.loader.load(&self.bytes, origin, settings)?;
        lines.block.counts.documents = 1;
        (self.runner)
            .rows(&job.schema, page, page.document, |row| lines.data(row))
            .map_err(|limit| settings.failure(limit))
    }
}
