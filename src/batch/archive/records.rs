//! A WARC or ARC archive, record by record. Damage gives an error, and reading goes on at the next
//! record.
//!
//! <https://iipc.github.io/warc-specifications/specifications/warc-format/warc-1.1/>

use super::block::{Block, is_line_end};
use super::framing::Framing;
use super::{FormatReader, Item, Payload, Record, damaged_member};
use crate::batch::http::{self, Codings, Head, Response};
use crate::batch::read::{DAMAGED, NoPage, PageBuffer, Reader, TRUNCATED, UNSUPPORTED};
use crate::batch::read::{damage, failure, io_failure};
use crate::scrape::page::Failure;
use std::io::{self, BufRead, ErrorKind};
use std::sync::atomic::{AtomicBool, Ordering};

type Outcome = Result<Payload, NoPage>;

pub struct Records {
    reader: Reader,
    framing: Framing,
    /// How many records have been started, of any type.
    count: u64,
    /// The stored offset of the latest block, or of the gzip member that it starts in.
    block_start: Option<u64>,
    /// The offset after the latest block.
    block_end: u64,
    /// Set after damage: the next record's start has to be searched for.
    needs_resync: bool,
    has_ended: bool,
}

/// Reads a record's block. Returns `None` for a record that only describes the crawl, such as a
/// `request` or `warcinfo`.
fn read_payload(
    warc: &Head,
    block: &mut Block,
    is_http: bool,
    buffer: &mut PageBuffer,
) -> Option<Outcome> {
    let rules = buffer.options.rules;
    let kind = warc.get("warc-type").unwrap_or_default();
    let response = match &kind.to_ascii_lowercase()[..] {
        "warcinfo" | "request" | "metadata" | "continuation" => return None,
        "revisit" => Err(NoPage::Skipped("a revisit of an earlier response".into())),
        "response" if is_http => match http::read_head(block, rules) {
            Ok((status, head)) => Response::new(status, &head, Codings::of(&head), rules),
            Err(error) => Err(io_failure(error).into()),
        },
        _ => Response::new(None, warc, Codings::default(), rules),
    };
    Some(response.and_then(|mut response| {
        if let Some(reason) = warc.get("warc-truncated") {
            let message = format!("The crawler cut the response short (WARC-Truncated: {reason}).");
            response.shortfall = Some(failure(TRUNCATED, message));
        } else if warc.get("warc-segment-number").is_some() {
            let message = "The response is split over several records.";
            response.shortfall = Some(failure(UNSUPPORTED, message));
        }
        let (response, is_text) = (response.read_body(block, buffer)?, false);
        Ok(Payload::Response { response, is_text })
    }))
}

impl Records {
    pub fn new(reader: Reader, framing: Framing) -> Self {
        Self {
            reader,
            framing,
            count: 0,
            block_start: None,
            block_end: 0,
            needs_resync: false,
            has_ended: false,
        }
    }

    fn describe(&mut self, error: io::Error) -> Failure {
        self.needs_resync = true;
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
        buffer: &mut PageBuffer,
        stopped: &AtomicBool,
    ) -> io::Result<Option<Outcome>> {
        (self.count, self.block_start) = (self.count + 1, None);
        if !(self.reader).skip_while(|byte| is_line_end(byte) || byte == 0)? {
            self.has_ended = true;
            self.block_end = self.reader.offset();
            let empty = || Err(failure(TRUNCATED, "The archive is empty.").into());
            return Ok((self.count == 1).then(empty));
        }
        self.framing.read_head(&mut self.reader, head)?;
        let length = (head.content_length()).ok_or_else(|| damage("it has no Content-Length"))?;
        if self.framing == Framing::Arc && head.get("warc-type") == Some("warcinfo") {
            // An ARC file starts with a record that describes it. Writers disagree on whether that
            // record's length counts its line ends.
            pass_rest(
                &mut Block::new(&mut self.reader, length.saturating_sub(4), None),
                stopped,
            )?;
            return self.reader.skip_until(b'\n').map(|_| None);
        }
        let member = self.reader.inner.member_start();
        self.block_start = member.or(Some(self.reader.offset()));
        let rules = buffer.options.rules;
        let start = self.reader.peek(if rules.is_current() { 9 } else { 5 });
        let is_http = http::starts_with_head(&start[..start.len().min(9)], rules);
        let framing = rules.is_current().then_some(self.framing);
        let mut block = Block::new(&mut self.reader, length, framing);
        let mut outcome = read_payload(head, &mut block, is_http, buffer);
        let passed = pass_rest(&mut block, stopped);
        let (excess, is_harmless) = (block.excess, block.is_harmless);
        self.block_end = self.reader.offset();
        if excess != 0 && (buffer.options.recover || !is_harmless) {
            let (count, way) = (excess.abs(), if excess > 0 { "small" } else { "great" });
            let message = format!("The record's stated length is too {way}, by {count}.");
            let fault = failure(DAMAGED, message);
            outcome = outcome.map(|found| match found {
                Ok(page) => Ok(buffer.tolerate(fault).map(|()| page)?),
                no_page => no_page,
            });
        }
        match passed.and_then(|()| self.finish_record()) {
            Err(error)
                if error.kind() == ErrorKind::UnexpectedEof && self.has_part(&outcome, buffer) =>
            {
                // If the last record's length is too great, its block has swallowed the closing
                // line ends.
                let kept = buffer
                    .bytes
                    .strip_suffix(self.framing.closing())
                    .map(<[u8]>::len);
                buffer.bytes.truncate(kept.unwrap_or(usize::MAX));
                let cut = self.describe(error);
                Ok(buffer
                    .tolerate(cut)
                    .map_or_else(|it| Some(Err(it.into())), |()| outcome))
            }
            passed => passed.map(|()| outcome),
        }
    }

    /// For a block that the end of the file cut short: whether it holds the start of a page. If it
    /// holds the starts of other records instead, its length was wrong.
    fn has_part(&self, outcome: &Option<Outcome>, buffer: &PageBuffer) -> bool {
        matches!(outcome, Some(Ok(_))) && self.framing.starts_in(&buffer.bytes).next().is_none()
    }

    /// Reads past the end of the record's gzip member, so that its checksum is known to hold.
    fn finish_record(&mut self) -> io::Result<()> {
        let end = self.reader.offset();
        match self.reader.skip_while(is_line_end) {
            Ok(true) => {
                // Two CRLFs close a record. Anything wrong after them is reported for the next
                // record.
                let is_closed = self.reader.offset() - end >= 4;
                match is_closed || self.framing.may_start(&mut self.reader) {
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

    /// Rewinds to the start of the latest block. If the block was cut short, or its length is too
    /// great, the records that it swallowed can then be found.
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

    /// Skips to the next gzip or zstd member, and returns whether there is one.
    fn pass_member(&mut self) -> bool {
        let stream = &mut self.reader.inner;
        let has_next = (stream.member_start()).is_some_and(|damaged| stream.recover(damaged));
        self.reader.restart_at(0);
        has_next
    }

    fn find_record(&mut self, stopped: &AtomicBool) -> bool {
        self.go_back_to_block();
        while !stopped.load(Ordering::Relaxed) {
            match self.framing.seek_start(&mut self.reader) {
                Ok(Some(true)) => return true,
                Ok(Some(false)) => {}
                Err(_) if self.pass_member() => {}
                _ => break,
            }
        }
        false
    }

    /// Verifies the checksum that covers the latest record. A gzip member that holds several
    /// records has only one, after the last of them.
    fn verify_record(&mut self, stopped: &AtomicBool) -> Result<(), Failure> {
        let verdict = self.reader.verify_up_to(self.block_end, stopped);
        verdict.map_err(|error| {
            (self.block_start, self.needs_resync) = (None, true);
            self.has_ended = !self.pass_member();
            damaged_member(error)
        })
    }
}

/// Skips the rest of a block. The reader repeats its errors, so one that occurred while the payload
/// was read is returned here.
fn pass_rest(block: &mut Block, stopped: &AtomicBool) -> io::Result<()> {
    while !stopped.load(Ordering::Relaxed) {
        match block.fill_buf()?.len() {
            0 if block.left == 0 => break,
            0 => return Err(ErrorKind::UnexpectedEof.into()),
            count => block.consume(count),
        }
    }
    Ok(())
}

impl FormatReader for Records {
    fn next(&mut self, buffer: &mut PageBuffer, stopped: &AtomicBool) -> Option<Item> {
        while !self.has_ended && !stopped.load(Ordering::Relaxed) {
            if std::mem::take(&mut self.needs_resync) && !self.find_record(stopped) {
                break;
            }
            buffer.warnings.clear();
            let mut head = Head::default();
            let payload = match self.read_record(&mut head, buffer, stopped) {
                Ok(None) => continue,
                Ok(Some(payload)) => payload,
                Err(error) => Err(self.describe(error).into()),
            };
            if buffer.options.rules.is_current()
                && !self.needs_resync
                && let Err(failure) = self.verify_record(stopped)
            {
                return Some(Item::Record(Record::failed(failure)));
            }
            // WARC 1.0 put the URL in angle brackets, by a slip in its grammar.
            let url = head.get("warc-target-uri");
            let url = url.map(|url| url.trim_start_matches('<').trim_end_matches('>').into());
            return Some(Item::Record(Record::new(url, payload)));
        }
        self.has_ended = true;
        None
    }

    fn stored_offset(&self) -> u64 {
        self.reader.inner.stored_offset()
    }

    /// Nothing to do: `next` verifies each record itself, so that it can continue after damage.
    fn verify(&mut self, _: &AtomicBool) -> io::Result<()> {
        Ok(())
    }
}
