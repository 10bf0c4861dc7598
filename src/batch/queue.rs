//! The state that the caller and the threads share: inputs go one way, and results come back in
//! order.

use super::block::Block;
use super::inputs::{Content, Entry, Input};
use super::lock;
use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

/// Backpressure on inputs: the caller stops at either limit, and is woken for more at half of it.
const MAX_WAITING_INPUTS: usize = 1024;
const MAX_WAITING_BYTES: usize = 8 << 20;
/// Backpressure on results: no task starts while this many results, or bytes of them, wait for the
/// caller.
const MAX_HELD_TASKS: usize = 4096;
const MAX_HELD_BYTES: usize = 4 << 20;
/// The caller is woken once this many results, or bytes of them, are ready.
const BLOCK_TASKS: usize = 1024;
const BLOCK_BYTES: usize = 128 << 10;

#[derive(Default)]
struct State {
    inputs: VecDeque<Input>,
    input_bytes: usize,
    inputs_were_full: bool,
    has_all_inputs: bool,
    /// The task source is blocked until the caller gives an input.
    is_waiting_for_input: bool,
    is_exhausted: bool,
    /// The tasks from the oldest unfinished one on, and the number of the first.
    running: VecDeque<Option<Block>>,
    first_running: u64,
    ready: Block,
    ready_tasks: usize,
    /// The size of `ready` and `running` together.
    held_bytes: usize,
    is_watched: bool,
    left_out: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    Working,
    /// Nothing happens until the caller gives an input or ends them.
    Idle,
    Done,
}

pub struct Queue {
    state: Mutex<State>,
    /// Only the thread that has locked the task source waits on this.
    changed: Condvar,
    pub stopped: AtomicBool,
    wake: Box<dyn Fn() + Send + Sync>,
}

fn size_of_input(input: &Input) -> usize {
    match input {
        Input::Entry(Entry {
            content: Content::Bytes(bytes),
            ..
        }) => bytes.len(),
        _ => 0,
    }
}

impl State {
    fn progress(&self) -> Progress {
        let has_no_input = self.inputs.is_empty() && !self.has_all_inputs;
        match self.running.is_empty() {
            true if self.is_exhausted => Progress::Done,
            true if self.is_waiting_for_input && has_no_input => Progress::Idle,
            _ => Progress::Working,
        }
    }

    fn is_full(&self) -> bool {
        self.held_bytes >= MAX_HELD_BYTES || self.ready_tasks + self.running.len() >= MAX_HELD_TASKS
    }

    fn has_room_again(&self) -> bool {
        self.inputs_were_full
            && self.inputs.len() <= MAX_WAITING_INPUTS / 2
            && self.input_bytes <= MAX_WAITING_BYTES / 2
    }

    fn needs_caller(&self) -> bool {
        self.ready.ndjson.len() >= BLOCK_BYTES
            || self.ready_tasks >= BLOCK_TASKS
            || self.ready_tasks > 0 && self.is_full()
            || self.has_room_again()
            || self.progress() != Progress::Working
    }
}

/// What [`Queue::poll`] returns: the finished results and the state of the run.
pub struct Polled {
    pub block: Option<Block>,
    pub progress: Progress,
    pub has_room_again: bool,
    /// How many files were skipped because of their extensions. Known once the run is done.
    pub left_out: u64,
}

/// The caller's side. Nothing here waits.
impl Queue {
    pub fn new(wake: impl Fn() + Send + Sync + 'static) -> Self {
        Self {
            state: Mutex::default(),
            changed: Condvar::new(),
            stopped: AtomicBool::new(false),
            wake: Box::new(wake),
        }
    }

    /// Adds an input, and returns whether there is room for more.
    pub fn give(&self, input: Input) -> bool {
        let mut state = lock(&self.state);
        state.input_bytes += size_of_input(&input);
        state.inputs.push_back(input);
        state.inputs_were_full =
            state.inputs.len() >= MAX_WAITING_INPUTS || state.input_bytes >= MAX_WAITING_BYTES;
        if state.is_waiting_for_input {
            self.changed.notify_all();
        }
        !state.inputs_were_full
    }

    pub fn end_inputs(&self) {
        lock(&self.state).has_all_inputs = true;
        self.changed.notify_all();
    }

    /// Arranges one call of `wake`, for when there is something to poll.
    pub fn watch(&self) {
        let mut state = lock(&self.state);
        state.is_watched = true;
        self.wake_if_needed(&mut state);
    }

    pub fn poll(&self) -> Polled {
        let mut state = lock(&self.state);
        let has_room_again = state.has_room_again();
        state.inputs_were_full &= !has_room_again;
        state.is_watched = false;
        state.held_bytes -= state.ready.ndjson.len();
        let has_block = std::mem::take(&mut state.ready_tasks) > 0;
        self.changed.notify_all();
        Polled {
            block: has_block.then(|| std::mem::take(&mut state.ready)),
            progress: state.progress(),
            has_room_again,
            left_out: state.left_out,
        }
    }

    /// Each thread ends after the document that it is on.
    pub fn stop(&self) {
        let _state = lock(&self.state);
        self.stopped.store(true, Ordering::Relaxed);
        self.changed.notify_all();
    }

    fn wake_if_needed(&self, state: &mut State) {
        if state.is_watched && state.needs_caller() && !self.stopped.load(Ordering::Relaxed) {
            state.is_watched = false;
            (self.wake)();
        }
    }
}

/// The threads' side. Except for `finish`, the thread must have locked the task source.
impl Queue {
    /// Gives nothing once the batch is stopped.
    fn wait_while<'a>(
        &self,
        state: MutexGuard<'a, State>,
        must_wait: impl Fn(&State) -> bool,
    ) -> Option<MutexGuard<'a, State>> {
        let goes_on = || !self.stopped.load(Ordering::Relaxed);
        let waited = (self.changed).wait_while(state, |state| goes_on() && must_wait(state));
        goes_on().then(|| waited.unwrap_or_else(PoisonError::into_inner))
    }

    /// Tells whether another task may start.
    pub(super) fn wait_for_room(&self) -> bool {
        let must_wait = |state: &State| state.is_full() && !state.is_exhausted;
        (self.wait_while(lock(&self.state), must_wait)).is_some_and(|state| !state.is_exhausted)
    }

    pub(super) fn next_input(&self) -> Option<Input> {
        let mut state = lock(&self.state);
        state.is_waiting_for_input = true;
        self.wake_if_needed(&mut state);
        let must_wait = |state: &State| state.inputs.is_empty() && !state.has_all_inputs;
        let mut state = self.wait_while(state, must_wait)?;
        state.is_waiting_for_input = false;
        let input = state.inputs.pop_front()?;
        state.input_bytes -= size_of_input(&input);
        self.wake_if_needed(&mut state);
        Some(input)
    }

    pub(super) fn exhaust(&self, left_out: u64) {
        let mut state = lock(&self.state);
        (state.is_exhausted, state.left_out) = (true, left_out);
        self.wake_if_needed(&mut state);
    }

    /// Reserves the next sequence number in the order of results.
    pub(super) fn begin(&self) -> u64 {
        let mut state = lock(&self.state);
        state.running.push_back(None);
        state.first_running + state.running.len() as u64 - 1
    }

    pub(super) fn finish(&self, place: u64, block: Block) {
        let mut guard = lock(&self.state);
        let state = &mut *guard;
        state.held_bytes += block.ndjson.len();
        state.running[(place - state.first_running) as usize] = Some(block);
        while let Some(block) = state.running.front_mut().and_then(Option::take) {
            state.running.pop_front();
            state.first_running += 1;
            state.ready_tasks += 1;
            state.ready.append(block);
        }
        self.wake_if_needed(state);
    }
}
