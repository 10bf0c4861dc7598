//! Sources of bytes as they are stored, before any decompression.

use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read, Seek, SeekFrom};

/// How many bytes of a pipe are kept so that reading can go back.
pub const REPLAY_BYTES: usize = 32 << 20;

/// A source of bytes. Seeking may fail, as in a pipe, which only limits recovery from damage.
pub trait Stored: Read + Seek + Send {}
impl<T: Read + Seek + Send> Stored for T {}

pub struct Unseekable<R>(pub R);

impl<R: Read> Read for Unseekable<R> {
    fn read(&mut self, output: &mut [u8]) -> io::Result<usize> {
        self.0.read(output)
    }
}

impl<R> Seek for Unseekable<R> {
    fn seek(&mut self, _: SeekFrom) -> io::Result<u64> {
        Err(ErrorKind::NotSeekable.into())
    }
}

/// Records whether a read reached the end. Some decompressors give the same error for truncation as
/// for damage, and this tells the two apart.
pub struct EndWatcher<R> {
    inner: R,
    pub has_ended: bool,
}

impl<R> EndWatcher<R> {
    pub fn new(inner: R) -> Self {
        Self {
            inner,
            has_ended: false,
        }
    }
}

impl<R: Read> Read for EndWatcher<R> {
    fn read(&mut self, output: &mut [u8]) -> io::Result<usize> {
        let result = self.inner.read(output);
        self.has_ended |= match &result {
            Ok(count) => *count == 0 && !output.is_empty(),
            Err(error) => error.kind() == ErrorKind::UnexpectedEof,
        };
        result
    }
}

/// The latest bytes of a pipe.
#[derive(Default)]
struct Replay {
    bytes: VecDeque<u8>,
    /// The offset of the first of them.
    start: u64,
    /// How many of them lie before the next read.
    passed: usize,
}

/// A source that can go back: a file by seeking, and a pipe by keeping its latest bytes.
pub struct Rewindable {
    pub stored: Box<dyn Stored>,
    replay: Option<Replay>,
}

impl Rewindable {
    pub fn new(stored: Box<dyn Stored>) -> Self {
        let replay = None;
        Self { stored, replay }
    }

    /// Starts keeping bytes if the source cannot seek. `start` is all that has been read so far.
    pub fn replay_if_pipe(&mut self, start: &[u8]) {
        self.replay = self.stored.stream_position().is_err().then(|| Replay {
            bytes: start.to_vec().into(),
            start: 0,
            passed: start.len(),
        });
    }

    /// How far reading can go past an offset and still return to it.
    pub fn reach(&self) -> u64 {
        (self.replay.as_ref()).map_or(u64::MAX, |_| REPLAY_BYTES as u64)
    }

    pub fn forget_before(&mut self, offset: u64) {
        if let Some(replay) = &mut self.replay {
            replay.forget(offset.saturating_sub(replay.start) as usize);
        }
    }

    pub fn go_to(&mut self, offset: u64) -> bool {
        let Some(replay) = &mut self.replay else {
            return self.stored.seek(SeekFrom::Start(offset)).is_ok();
        };
        let is_kept = (replay.start..=replay.start + replay.bytes.len() as u64).contains(&offset);
        if is_kept {
            replay.passed = (offset - replay.start) as usize;
        }
        is_kept
    }
}

impl Replay {
    fn forget(&mut self, count: usize) {
        let count = count.min(self.passed);
        self.bytes.drain(..count);
        (self.start, self.passed) = (self.start + count as u64, self.passed - count);
    }
}

impl Read for Rewindable {
    fn read(&mut self, output: &mut [u8]) -> io::Result<usize> {
        let Some(replay) = &mut self.replay else {
            return self.stored.read(output);
        };
        let count = if replay.passed < replay.bytes.len() {
            let (front, back) = replay.bytes.as_slices();
            let mut kept = match replay.passed.checked_sub(front.len()) {
                Some(passed) => &back[passed..],
                None => &front[replay.passed..],
            };
            kept.read(output)?
        } else {
            let count = self.stored.read(output)?;
            replay.forget((replay.bytes.len() + count).saturating_sub(REPLAY_BYTES));
            replay.bytes.extend(&output[..count]);
            count
        };
        replay.passed += count;
        Ok(count)
    }
}
