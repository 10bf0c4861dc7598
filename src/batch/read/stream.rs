//! The bytes of a file, inflated if they are gzip.

use super::Buffered;
use flate2::bufread::GzDecoder;
use std::io::{self, ErrorKind, Read, Seek, SeekFrom};

/// The magic number, and the only compression method that there is.
pub const GZIP_MARK: &[u8] = b"\x1f\x8b\x08";

/// A pipe will do: its failure to seek only costs some recovery from damage.
pub trait Stored: Read + Seek + Send {}
impl<T: Read + Seek + Send> Stored for T {}

type Raw = Buffered<Box<dyn Stored>>;

enum State {
    Plain(Raw),
    BetweenMembers(Raw),
    InMember(Box<GzDecoder<Raw>>),
    Changing,
}

/// One read never spans two gzip members, so an error can be traced to its member.
pub struct Stream {
    state: State,
    member_start: u64,
    member_has_given: bool,
    /// How far reading had come at the last recovery.
    recovered_at: u64,
}

impl Stream {
    pub fn new(stored: Box<dyn Stored>) -> Self {
        let mut raw = Buffered::new(stored);
        let state = match raw.peek(2).starts_with(&GZIP_MARK[..2]) {
            true => State::BetweenMembers(raw),
            false => State::Plain(raw),
        };
        Self {
            state,
            member_start: 0,
            member_has_given: false,
            recovered_at: 0,
        }
    }

    pub fn is_gzip(&self) -> bool {
        !matches!(self.state, State::Plain(_))
    }

    /// Whether an error now casts doubt on the bytes that came last.
    pub fn is_within_member(&self) -> bool {
        self.member_has_given
    }

    pub fn stored_offset(&self) -> u64 {
        match &self.state {
            State::Plain(raw) | State::BetweenMembers(raw) => raw.offset(),
            State::InMember(decoder) => decoder.get_ref().offset(),
            State::Changing => 0,
        }
    }

    fn leave_member(&mut self) {
        self.member_has_given = false;
        self.state = match std::mem::replace(&mut self.state, State::Changing) {
            State::InMember(decoder) => State::BetweenMembers(decoder.into_inner()),
            other => other,
        };
    }

    /// Where the gzip member that is being read starts.
    pub fn member_start(&self) -> Option<u64> {
        self.is_gzip().then_some(self.member_start)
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
        let went = is_new && raw.inner.seek(SeekFrom::Start(offset)).is_ok();
        if went {
            raw.restart_at(offset);
        }
        went
    }

    /// Goes to what looks like the next gzip member after the one at `damaged`, which may have been
    /// read far into its successors. Tells whether there is one.
    pub fn recover(&mut self, damaged: u64) -> bool {
        self.go_back(damaged + 1);
        match &mut self.state {
            State::BetweenMembers(raw) => raw.skip_to(GZIP_MARK).unwrap_or(false),
            _ => false,
        }
    }
}

impl Read for Stream {
    fn read(&mut self, output: &mut [u8]) -> io::Result<usize> {
        loop {
            match &mut self.state {
                State::Plain(raw) => return raw.read(output),
                State::InMember(decoder) => match decoder.read(output)? {
                    0 if !output.is_empty() => self.leave_member(),
                    count => {
                        self.member_has_given = true;
                        return Ok(count);
                    }
                },
                State::BetweenMembers(raw) => {
                    // Tapes and some writers pad with zeros.
                    if !raw.skip_while(|byte| byte == 0)? {
                        return Ok(0);
                    }
                    self.member_start = raw.offset();
                    if !(raw.peek(2).iter().zip(&GZIP_MARK[..2])).all(|(a, b)| a == b) {
                        let cause = "what follows a gzip member is not gzip";
                        return Err(io::Error::new(ErrorKind::InvalidData, cause));
                    }
                    if let State::BetweenMembers(raw) =
                        std::mem::replace(&mut self.state, State::Changing)
                    {
                        self.state = State::InMember(Box::new(GzDecoder::new(raw)));
                    }
                }
                State::Changing => return Ok(0),
            }
        }
    }
}
