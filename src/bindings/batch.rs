//! The batch.

use super::buffer::JsBuffer;
use super::deep::on_large_stack;
use super::errors::NativeError;
use super::input::JsBytes;
use crate::batch::inputs::{Content, Digest, Entry, INVALID_INPUT, Input, Label, Shard, raw_path};
use crate::batch::read::{ReadOptions, failure};
use crate::batch::{self, Block, Job, OpenPolicy, Position, Progress, Queue, TaskSource};
use crate::limits::Limits;
use crate::scrape::extract::{InvalidSchema, Schema};
use crate::scrape::page::{Rules, Settings, Syntax};
use napi::bindgen_prelude::Function;
use napi::threadsafe_function::ThreadsafeFunctionCallMode;
use napi::{Env, Error, Result, Status};
use napi_derive::napi;
use std::sync::Arc;

#[napi(object, object_to_js = false)]
pub struct BatchSettings {
    /// As JSON.
    pub schema: String,
    pub each: Option<String>,
    #[napi(ts_type = "'html' | 'xml'")]
    pub syntax: Option<String>,
    pub url: Option<String>,
    /// A label, or empty.
    pub encoding: String,
    pub scripting: bool,
    pub report_skipped: bool,
    pub recover: bool,
    pub templates: bool,
    pub reads_fragments: bool,
    pub rules: u32,
    pub limits: Limits,
    pub max_decompressed_size: u32,
}

#[napi]
pub struct BatchJob(Arc<Job>);

fn rules_of(version: u32) -> Rules {
    match version {
        1 => Rules::First,
        _ => Rules::Current,
    }
}

/// An error comes with the name of what is invalid.
fn compile(given: &BatchSettings) -> std::result::Result<Schema, (&'static str, InvalidSchema)> {
    let schema = Schema::compile(given.schema.as_bytes(), given.limits)
        .map_err(|invalid| ("schema", invalid))?;
    let Some(each) = &given.each else {
        return Ok(schema);
    };
    (schema.with_row_selector(each)).map_err(|invalid| ("option each", invalid))
}

#[napi]
impl BatchJob {
    #[napi(constructor, catch_unwind)]
    pub fn new(env: Env, mut given: BatchSettings) -> Result<Self> {
        let rules = rules_of(given.rules);
        if !rules.is_current() {
            // Version 1 of the rules had neither of these limits. Applying them to a resumed run
            // could turn a record into an error.
            (
                given.limits.max_steps_per_node,
                given.limits.bounds_total_steps,
            ) = (usize::MAX, false);
        }
        let schema =
            on_large_stack(|| compile(&given)).map_err(|(subject, invalid)| {
                match invalid.exceeded {
                    Some(limit) => NativeError::LimitExceeded(limit).into_error(env),
                    None => {
                        let message = invalid.to_string().replacen("schema", subject, 1);
                        Error::new(Status::InvalidArg, message)
                    }
                }
            })?;
        let syntax = given.syntax.map(|name| match &name[..] {
            "xml" => Syntax::Xml,
            _ => Syntax::Html,
        });
        let settings = Settings {
            syntax,
            encoding: given.encoding,
            scripting: given.scripting,
            reads_fragments: given.reads_fragments && rules.is_current(),
            templates: given.templates,
            recover: given.recover,
            rules,
            limits: given.limits,
        };
        Ok(Self(Arc::new(Job {
            schema,
            reading: ReadOptions::new(&settings, given.max_decompressed_size as usize),
            settings,
            url: given.url,
            reports_skipped: given.report_skipped,
        })))
    }

    #[napi(catch_unwind)]
    pub fn columns(&self) -> Vec<String> {
        self.0.schema.field_names().map(String::from).collect()
    }
}

#[napi(object)]
pub struct BatchPosition {
    pub input: i64,
    pub record: i64,
    pub digest: String,
}

#[napi(object, object_from_js = false)]
pub struct BatchBlock {
    pub ndjson: JsBuffer,
    pub inputs: i64,
    pub documents: i64,
    pub records: i64,
    pub errors: i64,
    pub skipped: i64,
    pub recovered: i64,
    pub bytes_read: i64,
    pub position: BatchPosition,
}

impl BatchBlock {
    fn new(env: Env, block: Block) -> Result<Self> {
        let (counts, position) = (block.counts, block.position);
        Ok(Self {
            ndjson: JsBuffer::copy_of(env, &block.ndjson)?,
            inputs: counts.inputs as i64,
            documents: counts.documents as i64,
            records: counts.records as i64,
            errors: counts.errors as i64,
            skipped: counts.skipped as i64,
            recovered: counts.recovered as i64,
            bytes_read: counts.bytes_read as i64,
            position: BatchPosition {
                input: position.input as i64,
                record: position.record as i64,
                digest: format!("{:016x}", position.digest.0),
            },
        })
    }
}

#[napi(object, object_from_js = false)]
pub struct BatchPoll {
    pub block: Option<BatchBlock>,
    /// Nothing happens until an input is given, or the inputs are ended.
    pub is_idle: bool,
    pub is_done: bool,
    /// The inputs are not those that the starting position was taken from.
    pub is_mismatch: bool,
    /// After a `give` call said that there was none.
    pub has_room_again: bool,
    /// Files in folders, for their extensions. It is known once the run is done.
    pub left_out: i64,
}

/// No call waits. Each `give` call tells whether there is room for more. Without a job, the lines
/// list the inputs.
#[napi]
pub struct BatchRun(Option<Arc<Queue>>);

#[napi]
impl BatchRun {
    #[napi(constructor, catch_unwind)]
    pub fn new(
        job: Option<&BatchJob>,
        threads: u32,
        shard_index: u32,
        shard_count: u32,
        rules: u32,
        start: Option<BatchPosition>,
        wake: Function<(), ()>,
    ) -> Result<Self> {
        // The callback is weak, so that a batch that nobody waits for lets the process end.
        let wake = wake.build_threadsafe_function().weak::<true>().build()?;
        let queue = Arc::new(Queue::new(move || {
            wake.call((), ThreadsafeFunctionCallMode::NonBlocking);
        }));
        let shard = Shard {
            index: shard_index,
            count: shard_count,
        };
        // A digest that does not parse matches no inputs, so the run reports a mismatch.
        let start = start.map(|start| Position {
            input: start.input as u64,
            record: start.record as u64,
            digest: Digest(u64::from_str_radix(&start.digest, 16).unwrap_or_default()),
        });
        let open_policy = job.map_or(OpenPolicy::Nothing, |_| OpenPolicy::PossibleArchives);
        let task_source = TaskSource::new(shard, start, open_policy, rules_of(rules));
        let job = job.map(|job| job.0.clone());
        batch::start(queue.clone(), task_source, job, threads as usize)
            .map_err(|error| Error::from_reason(format!("No thread could be started: {error}")))?;
        Ok(Self(Some(queue)))
    }

    fn queue(&self) -> Result<&Queue> {
        (self.0.as_deref()).ok_or_else(|| Error::from_reason("The batch has stopped."))
    }

    /// An exact path is never a glob.
    #[napi(catch_unwind)]
    pub fn give_path(&self, path: String, is_exact: bool) -> Result<bool> {
        Ok(self.queue()?.give(match is_exact {
            true => Input::ExactPath(path),
            false => Input::Path(path),
        }))
    }

    /// A file by the `rawPath` that a listing gave.
    #[napi(catch_unwind)]
    pub fn give_raw_path(
        &self,
        source: String,
        #[napi(ts_arg_type = "readonly number[]")] units: Vec<u16>,
    ) -> Result<bool> {
        let entry = Entry::new(source, Content::File(raw_path::decode(&units)));
        Ok(self.queue()?.give(Input::Entry(entry)))
    }

    /// The threads read standard input on from where `start` ends.
    #[napi(catch_unwind)]
    pub fn give_piped(&self, source: String, start: JsBytes) -> Result<bool> {
        let content = Content::Piped(start.bytes().to_vec());
        Ok(self
            .queue()?
            .give(Input::Entry(Entry::new(source, content))))
    }

    #[napi(catch_unwind)]
    pub fn give_bytes(
        &self,
        source: String,
        url: Option<String>,
        content_type: String,
        is_text: bool,
        bytes: JsBytes,
    ) -> Result<bool> {
        let label = Label {
            url,
            content_type,
            is_text,
            ..Label::default()
        };
        Ok(self.queue()?.give(Input::Entry(Entry {
            source,
            content: Content::Bytes(bytes.bytes().to_vec()),
            label,
        })))
    }

    #[napi(catch_unwind)]
    pub fn give_invalid(&self, source: String, message: String) -> Result<bool> {
        let entry = Entry::failed(source, failure(INVALID_INPUT, message));
        Ok(self.queue()?.give(Input::Entry(entry)))
    }

    #[napi(catch_unwind)]
    pub fn end_inputs(&self) -> Result<()> {
        self.queue().map(Queue::end_inputs)
    }

    /// Asks for one call of `wake`, once a poll is worth it. It does not keep the process alive.
    #[napi(catch_unwind)]
    pub fn watch(&self) -> Result<()> {
        self.queue().map(Queue::watch)
    }

    #[napi(catch_unwind)]
    pub fn poll(&self, env: Env) -> Result<BatchPoll> {
        let found = self.queue()?.poll();
        Ok(BatchPoll {
            is_mismatch: found.block.as_ref().is_some_and(|block| block.is_mismatch),
            block: (found.block.map(|block| BatchBlock::new(env, block))).transpose()?,
            is_idle: found.progress == Progress::Idle,
            is_done: found.progress == Progress::Done,
            has_room_again: found.has_room_again,
            left_out: found.left_out as i64,
        })
    }

    /// Any other call throws from now on.
    #[napi(catch_unwind)]
    pub fn stop(&mut self) {
        if let Some(queue) = self.0.take() {
            queue.stop();
        }
    }
}

/// When the collector finds the batch abandoned, or its worker thread ends.
impl Drop for BatchRun {
    fn drop(&mut self) {
        self.stop();
    }
}
