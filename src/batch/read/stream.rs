//! The bytes of a file, decompressed if they are gzip or zstd.
//!
//! Both formats are a series of parts that each end with a checksum. Here a zstd frame is called a
//! member too, as gzip's part is.
//!
//! <https://www.rfc-editor.org/rfc/rfc1952#section-2.2>

use super::stored::Rewindable;
use super::{Buffered, Stored, Unseekable, damage, zstd};
use crate::scrape::page::Rules;
use flate2::bufread::GzDecoder;
use std::io::{self, ErrorKind, Read, Seek};
use std::sync::atomic::{AtomicBool, Ordering};

/// The magic number, and the only compression method that there is.
pub const GZIP_MARK: &[u8] = b"\x1f\x8b\x08";

type Raw = Buffered<Rewindable>;
pub type Reader = Buffered<Stream>;

enum State {
    Plain(Raw),
    BetweenMembers(Raw),
    InGzipMember(Box<GzDecoder<Raw>>),
    InZstdFrame(Raw),
    Changing,
}

/// One read never spans two members, so an error can be traced to its member.
pub struct Stream {
    state: State,
    /// `None` if the members are gzip.
    zstd: Option<Box<zstd::Decoder>>,
    member_start: u64,
    /// How many bytes the member that is being read has given.
    member_output: u64,
    /// Whether the current member has a checksum that `verify_member` has yet to check.
    is_unverified: bool,
    has_junk: bool,
    /// How far reading had come at the last recovery.
    recovered_at: u64,
}

impl Stream {
    fn new(stored: Box<dyn Stored>, rules: Rules) -> Self {
        let mut raw = Buffered::new(Rewindable::new(stored));
        let start = raw.peek(zstd::MARK.len());
        let is_zstd = rules.is_current() && zstd::is_start(start);
        let is_compressed = is_zstd || start.starts_with(&GZIP_MARK[..2]);
        if is_compressed && rules.is_current() {
            let start = start.to_vec();
            raw.inner.replay_if_pipe(&start);
        }
        Self {
            state: match is_compressed {
                true => State::BetweenMembers(raw),
                false => State::Plain(raw),
            },
            zstd: is_zstd.then(Box::default),
            member_start: 0,
            member_output: 0,
            is_unverified: false,
            has_junk: false,
            recovered_at: 0,
        }
    }

    pub fn is_compressed(&self) -> bool {
        !matches!(self.state, State::Plain(_))
    }

    /// Whether the current member has produced output, which an error now would make suspect.
    pub fn is_within_member(&self) -> bool {
        self.member_output > 0
    }

    /// Whether the latest error is only that something else follows the last whole member.
    pub fn has_junk_at_end(&self) -> bool {
        self.has_junk
    }

    pub fn stored_offset(&self) -> u64 {
        match &self.state {
            State::Plain(raw) | State::BetweenMembers(raw) | State::InZstdFrame(raw) => {
                raw.offset()
            }
            State::InGzipMember(decoder) => decoder.get_ref().offset(),
            State::Changing => 0,
        }
    }

    fn leave_member(&mut self) {
        self.member_output = 0;
        self.state = match std::mem::replace(&mut self.state, State::Changing) {
            State::InGzipMember(decoder) => State::BetweenMembers(decoder.into_inner()),
            State::InZstdFrame(raw) => State::BetweenMembers(raw),
            other => other,
        };
    }

    /// Where the member that is being read starts.
    pub fn member_start(&self) -> Option<u64> {
        self.is_compressed().then_some(self.member_start)
    }

    /// Goes back to a stored offset. No byte is gone back over twice, which keeps the time linear.
    pub fn go_back(&mut self, offset: u64) -> bool {
        let reached = self.stored_offset();
        let is_new = offset > self.recovered_at;
        self.recovered_at = self.recovered_at.max(reached);
        self.leave_member();
        let (State::Plain(raw) | State::BetweenMembers(raw)) = &mut self.state else {
            return false;
        };
        let went = is_new && raw.inner.go_to(offset);
        if went {
            raw.restart_at(offset);
        }
        went
    }

    /// Goes to what looks like the next member after the one at `damaged`, which may have been
    /// read far into its successors. Tells whether there is one.
    pub fn recover(&mut self, damaged: u64) -> bool {
        self.go_back(damaged + 1);
        let mark = self.zstd.as_ref().map_or(GZIP_MARK, |_| zstd::MARK);
        match &mut self.state {
            State::BetweenMembers(raw) => raw.skip_to(mark).unwrap_or(false),
            _ => false,
        }
    }

    /// Decompresses the current member once more, to its end, to see whether its checksum holds.
    /// One that is cut short passes, since a cut changes no byte before it. So does one that is
    /// too long for a pipe to go back over.
    fn verify_member(&mut self, stopped: &AtomicBool) -> io::Result<()> {
        let raw = match &mut self.state {
            State::InGzipMember(decoder) => decoder.get_mut(),
            State::InZstdFrame(raw) => raw,
            _ => return Ok(()),
        };
        let place = raw.filled();
        if !std::mem::take(&mut self.is_unverified) || !raw.inner.go_to(self.member_start) {
            return Ok(());
        }
        let reach = raw.inner.reach();
        let mut member = Buffered::new((&mut raw.inner).take(reach));
        let mut length = 0;
        let outcome = match &self.zstd {
            None => drain(GzDecoder::new(&mut member), &mut length, stopped),
            Some(decoder) => decoder.with_same_dictionary().and_then(|mut verifier| {
                verifier.begin(&mut member)?;
                drain(verifier.frame_in(&mut member), &mut length, stopped)
            }),
        };
        let end = self.member_start + member.offset();
        let outcome = outcome.or_else(|error| match error.kind() {
            ErrorKind::UnexpectedEof
                if self.zstd.is_none() && has_trailer(&mut raw.inner, end, length) =>
            {
                Err(damage("a gzip member runs into its own trailer"))
            }
            ErrorKind::UnexpectedEof => Ok(()),
            _ => Err(error),
        });
        match raw.inner.go_to(place) {
            true => outcome,
            false => Err(damage("the file changed while it was read")),
        }
    }

    /// Starts the next member, and returns whether there is one.
    fn begin_member(&mut self) -> io::Result<bool> {
        let State::BetweenMembers(raw) = &mut self.state else {
            return Ok(false);
        };
        loop {
            // Tapes and some writers pad with zeros.
            if !raw.skip_while(|byte| byte == 0)? {
                return Ok(false);
            }
            self.member_start = raw.offset();
            raw.inner.forget_before(self.member_start);
            let Some(decoder) = &mut self.zstd else {
                self.has_junk = !(raw.peek(2).iter().zip(&GZIP_MARK[..2])).all(|(a, b)| a == b);
                if self.has_junk {
                    return Err(damage("what follows a gzip member is not gzip"));
                }
                self.is_unverified = true;
                break;
            };
            let start = raw.peek(zstd::MARK.len() + 1);
            self.has_junk = !zstd::is_start(start) && !zstd::MARK.starts_with(start);
            if self.has_junk {
                return Err(damage("what follows a zstd frame is not zstd"));
            }
            self.is_unverified = zstd::has_checksum(start);
            if decoder.begin(raw)? {
                break;
            }
        }
        if let State::BetweenMembers(raw) = std::mem::replace(&mut self.state, State::Changing) {
            self.state = match self.zstd {
                None => State::InGzipMember(Box::new(GzDecoder::new(raw))),
                Some(_) => State::InZstdFrame(raw),
            };
        }
        Ok(true)
    }
}

/// Distinguishes damage from truncation. Damage near the end of a gzip member can hide that end,
/// but the file then still ends with a trailer that states about the `length` that was decoded.
fn has_trailer(source: &mut Rewindable, end: u64, length: u64) -> bool {
    let mut stated = [0; 4];
    let is_read = source.go_to(end.saturating_sub(4)) && source.read_exact(&mut stated).is_ok();
    let difference = u32::from_le_bytes(stated).wrapping_sub(length as u32) as i32;
    is_read && u64::from(difference.unsigned_abs()) < (length / 2).min(32 << 10)
}

/// Reads to the end so that the checksum there is checked, and adds the bytes read to `length`.
pub fn drain(mut reader: impl Read, length: &mut u64, stopped: &AtomicBool) -> io::Result<()> {
    let mut scratch = vec![0; 64 << 10];
    while !stopped.load(Ordering::Relaxed) {
        match reader.read(&mut scratch)? {
            0 => break,
            count => *length += count as u64,
        }
    }
    Ok(())
}

impl Read for Stream {
    fn read(&mut self, output: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = match (&mut self.state, &mut self.zstd) {
                (State::Plain(raw), _) => return raw.read(output),
                (State::InGzipMember(decoder), _) => decoder.read(output)?,
                (State::InZstdFrame(raw), Some(decoder)) => decoder.frame_in(raw).read(output)?,
                _ => match self.begin_member()? {
                    true => continue,
                    false => return Ok(0),
                },
            };
            if count > 0 || output.is_empty() {
                self.member_output += count as u64;
                return Ok(count);
            }
            self.leave_member();
        }
    }
}

impl Reader {
    /// A server that compresses a `.gz` file again leaves two layers, so a second is undone too.
    pub fn open(stored: Box<dyn Stored>, rules: Rules) -> Self {
        let mut reader = Self::new(Stream::new(stored, rules));
        if !rules.is_current() || !reader.inner.is_compressed() {
            return reader;
        }
        let start = reader.peek(zstd::MARK.len());
        match start.starts_with(GZIP_MARK) || zstd::is_start(start) {
            true => Self::new(Stream::new(Box::new(Unseekable(reader)), rules)),
            false => reader,
        }
    }

    /// Makes sure that no damage has garbled the bytes before `end`. A checksum comes only at the
    /// end of a member, which in a `.tar.gz` is the end of the file.
    pub fn verify_up_to(&mut self, end: u64, stopped: &AtomicBool) -> io::Result<()> {
        match self.inner.member_output > self.filled() - end {
            true => self.inner.verify_member(stopped),
            false => Ok(()),
        }
    }

    /// The source at its start, if it can seek and is not compressed.
    pub fn into_seekable(mut self: Box<Self>) -> Result<Box<dyn Stored>, Box<Self>> {
        let State::Plain(raw) = &mut self.inner.state else {
            return Err(self);
        };
        if raw.inner.stored.rewind().is_err() {
            return Err(self);
        }
        let nothing = Box::new(io::empty());
        Ok(std::mem::replace(&mut raw.inner.stored, nothing))
    }
}
