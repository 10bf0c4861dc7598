//! A WARC archive, record by record. Damage gives an error, and reading goes on at the next record.

mod body;
mod head;
mod record;

pub use body::looks_like_markup;
pub use record::Payload;

use super::read::{Buffered, DAMAGED, Stream, TRUNCATED, failure, io_failure};
use crate::page::Failure;
use head::Head;
use std::io::{self, BufRead, ErrorKind, Read};
use std::sync::atomic::{AtomicBool, Ordering};

const MARK: &[u8] = b"WARC/";

/// How many bytes `is_archive` needs.
pub const START_LENGTH: usize = 8;

pub fn is_archive(start: &[u8]) -> bool {
    matches!(
        start,
        [
            b'W',
            b'A',
            b'R',
            b'C',
            b'/',
            b'0'..=b'9',
            b'.',
            b'0'..=b'9',
            ..
        ]
    )
}

pub struct Record {
    pub url: Option<String>,
    pub payload: Payload,
}

/// Takes a page's body, as it is stored.
pub type Keep<'a> = dyn FnMut(&mut dyn Read) -> Result<(), Failure> + 'a;

pub struct Archive {
    reader: Buffered<Stream>,
    /// Records of every kind that were begun.
    count: u64,
    /// The stored offset of the latest block, or of the gzip member that it starts in.
    block_start: Option<u64>,
    is_damaged: bool,
    has_ended: bool,
}

fn damage(cause: &'static str) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, cause)
}

fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\r' | b'\n')
}

impl Archive {
    pub fn new(reader: Buffered<Stream>) -> Self {
        Self {
            reader,
            count: 0,
            block_start: None,
            is_damaged: false,
            has_ended: false,
        }
    }

    pub fn stored_offset(&self) -> u64 {
        self.reader.inner.stored_offset()
    }

    pub fn next(&mut self, keep: &mut Keep, stopped: &AtomicBool) -> Option<Record> {
        while !self.has_ended && !stopped.load(Ordering::Relaxed) {
            if std::mem::take(&mut self.is_damaged) && !self.find_record(stopped) {
                break;
            }
            let mut head = Head::default();
            let payload = match self.read_record(&mut head, keep, stopped) {
                Ok(Some(payload)) => payload,
                Ok(None) => continue,
                Err(error) => Payload::Failed(self.describe(error)),
            };
            // WARC 1.0 put the URL in angle brackets, by a slip in its grammar.
            let url = head.get("warc-target-uri");
            let url = url.map(|url| url.trim_start_matches('<').trim_end_matches('>').into());
            return Some(Record { url, payload });
        }
        self.has_ended = true;
        None
    }

    fn describe(&mut self, error: io::Error) -> Failure {
        self.is_damaged = true;
        let number = self.count;
        match error.kind() {
            _ if error.raw_os_error().is_some() => {
                self.has_ended = true;
                io_failure(error)
            }
            ErrorKind::UnexpectedEof => failure(
                TRUNCATED,
                format!("The archive ends within its record {number}."),
            ),
            _ => failure(
                DAMAGED,
                format!("The archive is damaged at its record {number}: {error}."),
            ),
        }
    }

    fn read_record(
        &mut self,
        head: &mut Head,
        keep: &mut Keep,
        stopped: &AtomicBool,
    ) -> io::Result<Option<Payload>> {
        (self.count, self.block_start) = (self.count + 1, None);
        if !self
            .reader
            .skip_while(|byte| is_line_end(byte) || byte == 0)?
        {
            self.has_ended = true;
            let empty = || Payload::Failed(failure(TRUNCATED, "The archive is empty."));
            return Ok((self.count == 1).then(empty));
        }
        if !(self.reader.peek(MARK.len()).iter().zip(MARK)).all(|(a, b)| a == b) {
            return Err(damage("it does not start with WARC/"));
        }
        head.read(&mut self.reader)?;
        let length = (head.content_length()).ok_or_else(|| damage("it has no Content-Length"))?;
        let member = self.reader.inner.member_start();
        self.block_start = member.or(Some(self.reader.offset()));
        let is_http = self.reader.peek(5).starts_with(b"HTTP/");
        let mut block = self.reader.by_ref().take(length);
        let mut payload = Payload::read(head, &mut block, is_http);
        if let Some(found @ Payload::Page { .. }) = &mut payload {
            if block.limit() == 0 {
                *found = Payload::NotAPage("empty".into());
            } else if let Err(failure) = keep(&mut block) {
                *found = Payload::Failed(failure);
            }
        }
        // An error of the archive's that the payload met comes again here.
        while block.limit() > 0 && !stopped.load(Ordering::Relaxed) {
            match block.fill_buf()?.len() {
                0 => return Err(ErrorKind::UnexpectedEof.into()),
                count => block.consume(count),
            }
        }
        self.finish_record().map(|()| payload)
    }

    /// Reads past the end of the record's gzip member, so that its checksum is known to hold.
    fn finish_record(&mut self) -> io::Result<()> {
        let end = self.reader.offset();
        match self.reader.skip_while(is_line_end) {
            Ok(true) => {
                // Two line ends close a record. Whatever follows them is the next one's affair.
                let is_closed = self.reader.offset() - end >= 4;
                let mut next = self.reader.peek(MARK.len()).iter().zip(MARK);
                match is_closed || next.all(|(a, b)| a == b) {
                    true => Ok(()),
                    false => Err(damage("it does not end where its Content-Length says")),
                }
            }
            Err(error)
                if error.kind() != ErrorKind::UnexpectedEof
                    && self.reader.inner.is_within_member() =>
            {
                Err(error)
            }
            _ => Ok(()),
        }
    }

    /// A block that was cut short, or whose length is too great, has run into later records.
    fn go_back_to_block(&mut self) {
        let stream = &mut self.reader.inner;
        let Some(start) = self.block_start else {
            return;
        };
        match stream.member_start() {
            None if stream.go_back(start) => self.reader.restart_at(start),
            Some(member) if member != start => {
                stream.recover(start);
                self.reader.restart_at(0);
            }
            _ => {}
        }
    }

    fn recover_member(&mut self) -> bool {
        let stream = &mut self.reader.inner;
        (stream.member_start()).is_some_and(|damaged| stream.recover(damaged))
    }

    fn find_record(&mut self, stopped: &AtomicBool) -> bool {
        self.go_back_to_block();
        while !stopped.load(Ordering::Relaxed) {
            match self.reader.skip_to(MARK) {
                Ok(true) if is_archive(self.reader.peek(START_LENGTH)) => return true,
                Ok(true) => self.reader.consume(1),
                Err(_) if self.recover_member() => self.reader.restart_at(0),
                _ => break,
            }
        }
        false
    }
}
