//! The batch's threads. Each locks the task source to take one task, and then works on it alone.

use super::block::Block;
use super::documents::Work;
use super::lines::{Lines, Place};
use super::lock;
use super::queue::Queue;
use super::read::{LargePagePermit, PageBuffer, ReadOptions, failure};
use super::task_source::{Task, TaskSource};
use super::worker::{Context, Job, Worker};
use crate::scrape::page::Failure;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex};
use std::{io, thread};

/// The same stack size as the main thread's, because selectors and schemas recurse as deep as their
/// limits allow.
const STACK_BYTES: usize = 8 << 20;

type Run = fn(&mut Worker, Work, Place, &mut Context);

struct Pool {
    queue: Arc<Queue>,
    task_source: Mutex<TaskSource>,
    large_page_lock: Mutex<()>,
    /// `None` if the inputs are only listed.
    job: Option<Arc<Job>>,
}

/// The threads end when the inputs do, or when the queue is stopped. Nothing waits for them, since
/// one may be stuck on a pipe or a dead mount.
pub fn start(
    queue: Arc<Queue>,
    task_source: TaskSource,
    job: Option<Arc<Job>>,
    threads: usize,
) -> io::Result<()> {
    let pool = Arc::new(Pool {
        queue,
        task_source: Mutex::new(task_source),
        large_page_lock: Mutex::new(()),
        job,
    });
    let spawn = || {
        let (pool, builder) = (pool.clone(), thread::Builder::new().stack_size(STACK_BYTES));
        builder.name("fleetdom-batch".into()).spawn(move || {
            let mut worker = Worker::default();
            while pool.do_task(&mut worker, Worker::run).is_some() {}
        })
    };
    spawn()?;
    // Fewer threads than asked for give the same results.
    (1..threads).all(|_| spawn().is_ok());
    Ok(())
}

fn guarded<T>(work: impl FnOnce() -> T) -> Result<T, Failure> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let cause = text.or(panic.downcast_ref::<&str>().copied());
        let message = format!("A bug in fleetdom: {}.", cause.unwrap_or("it panicked"));
        failure("ERR_INTERNAL", message)
    })
}

impl Pool {
    /// Returns the next task and its sequence number. For an archive's record, the body is left in
    /// `buffer`.
    fn take_task(&self, buffer: &mut PageBuffer) -> Option<(u64, Task)> {
        let (queue, mut task_source) = (&self.queue, lock(&self.task_source));
        if !queue.wait_for_room() {
            return None;
        }
        let task = guarded(|| task_source.next(&mut || queue.next_input(), buffer, &queue.stopped));
        let task = task.unwrap_or_else(|failure| Some(task_source.abandon(failure)));
        let placed = task.map(|task| (queue.begin(), task));
        if (placed.as_ref()).is_none_or(|(_, task)| matches!(task.work, Work::Mismatch)) {
            queue.exhaust(task_source.left_out);
        }
        placed
    }

    fn do_task(&self, worker: &mut Worker, run: Run) -> Option<()> {
        let options = (self.job.as_ref()).map_or_else(ReadOptions::default, |job| job.reading);
        let permit = LargePagePermit::new(&self.large_page_lock);
        let mut buffer = PageBuffer::new(std::mem::take(&mut worker.bytes), options, permit);
        let (sequence_number, task) = self.take_task(&mut buffer)?;
        let mut block = Block {
            ndjson: Vec::new(),
            counts: task.counts,
            position: task.position,
            is_mismatch: matches!(task.work, Work::Mismatch),
        };
        let place = Place {
            source: &task.source,
            url: task.url.as_deref(),
        };
        let mut lines = Lines::new(&mut block);
        let mut has_panicked = false;
        if let Some(job) = &self.job {
            let mut context = Context {
                job,
                buffer: &mut buffer,
                lines,
                stopped: &self.queue.stopped,
            };
            if let Err(failure) = guarded(|| run(worker, task.work, place, &mut context)) {
                context.lines.error(place, &failure);
                has_panicked = true;
            }
        } else if let Work::Unopened(content, _) = &task.work {
            lines.listed(place, content);
        }
        // The worker is replaced after a panic, which may have left it inconsistent, and after a
        // large document, to free the memory.
        match has_panicked || buffer.permit.was_needed() {
            true => (*worker, buffer.bytes) = Default::default(),
            false => worker.bytes = std::mem::take(&mut buffer.bytes),
        }
        self.queue.finish(sequence_number, block);
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::batch::OpenPolicy;
    use crate::batch::inputs::{Content, Entry, Input, Shard};
    use crate::batch::queue::Progress;
    use crate::limits::Limits;
    use crate::scrape::extract::Schema;
    use crate::scrape::page::{Rules, Settings};

    fn title_job() -> Job {
        let size = 1 << 20;
        Job {
            schema: Schema::compile(br#"{"title":"title"}"#, Limits::NONE)
                .ok()
                .unwrap(),
            settings: Settings::new(Limits::NONE),
            reading: ReadOptions {
                max_input_size: size,
                ..ReadOptions::default()
            },
            url: None,
            reports_skipped: false,
        }
    }

    #[test]
    fn a_panic_is_the_error_of_one_input() {
        let queue = Arc::new(Queue::new(|| {}));
        for name in ["a", "b", "c"] {
            let content = Content::Bytes(format!("<title>{name}").into_bytes());
            queue.give(Input::Entry(Entry::new(name.into(), content)));
        }
        queue.end_inputs();
        let pool = Pool {
            queue: queue.clone(),
            task_source: Mutex::new(TaskSource::new(
                Shard { index: 0, count: 1 },
                None,
                OpenPolicy::PossibleArchives,
                Rules::Current,
            )),
            large_page_lock: Mutex::new(()),
            job: Some(Arc::new(title_job())),
        };
        let panic_at_b: Run = |worker, work, place, context| {
            assert!(place.source != "b", "no b");
            worker.run(work, place, context)
        };
        let mut worker = Worker::default();
        while pool.do_task(&mut worker, panic_at_b).is_some() {}

        let polled = queue.poll();
        assert_eq!(polled.progress, Progress::Done);
        let ndjson = String::from_utf8(polled.block.unwrap().ndjson).unwrap();
        assert_eq!(
            ndjson.lines().collect::<Vec<_>>(),
            [
                r#"{"source":"a","data":{"title":"a"}}"#,
                r#"{"source":"b","error":{"code":"ERR_INTERNAL","message":"A bug in fleetdom: no b."}}"#,
                r#"{"source":"c","data":{"title":"c"}}"#,
            ]
        );
    }
}
