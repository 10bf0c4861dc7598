//! A page saved with its resources as one MIME message: <https://www.rfc-editor.org/rfc/rfc2557>.
//! Only the page is read, and none of the images, styles and frames after it.

use super::transfer_encoding::{decode_base64, decode_quoted_printable, decode_words};
use super::{FormatReader, Item, Payload, Record};
use crate::batch::http::{Head, essence_of, is_markup};
use crate::batch::inputs::Label;
use crate::batch::read::{NoPage, PageBuffer, Reader, TRUNCATED, UNSUPPORTED};
use crate::batch::read::{failure, io_failure};
use crate::scrape::page::{Failure, Rules};
use std::io::{self, BufRead, ErrorKind, Read};
use std::sync::atomic::AtomicBool;
use url::Url;

/// Mail nests three levels, such as mixed, related and alternative.
const MAX_DEPTH: usize = 8;
/// RFC 2046 limits a boundary to 70 bytes; this is lenient.
const MAX_BOUNDARY: usize = 1024;
/// Quoted-printable takes three bytes for one, and more for the ends of its lines.
const MAX_GROWTH: usize = 4;

pub struct Mhtml {
    reader: Reader,
    has_ended: bool,
}

fn parameter(content_type: &str, name: &str) -> Option<String> {
    let lowered = content_type.to_ascii_lowercase();
    let rest = lowered.match_indices(name).find_map(|(at, _)| {
        let after = content_type[at + name.len()..]
            .trim_start()
            .strip_prefix('=');
        after.filter(|_| lowered[..at].ends_with([';', ' ', '\t']))
    });
    let value = match rest?.trim_start().strip_prefix('"') {
        Some(quoted) => quoted.split('"').next(),
        None => rest?.trim_start().split([';', ' ', '\t']).next(),
    };
    value.filter(|it| !it.is_empty()).map(String::from)
}

/// <https://www.rfc-editor.org/rfc/rfc2557#section-4.4>
fn location_of(head: &Head, name: &str) -> Option<String> {
    head.get(name)
        .map(|folded| decode_words(&folded.replace('\t', "")))
}

/// The body of one part. It ends before the line feed that its delimiter starts with.
struct Part<'a> {
    reader: &'a mut Reader,
    delimiter: &'a [u8],
}

impl Read for Part<'_> {
    fn read(&mut self, output: &mut [u8]) -> io::Result<usize> {
        let next = self.reader.peek(self.delimiter.len());
        let is_last = next.len() < self.delimiter.len();
        // Any of the last bytes may start a delimiter whose rest is still unread.
        let undecided = if is_last { 0 } else { self.delimiter.len() - 1 };
        let next = &next[..next.len().min(output.len() + undecided)];
        let count = match memchr::memmem::find(next, self.delimiter) {
            Some(length) => length,
            None if next.is_empty() => {
                return self
                    .reader
                    .fill_buf()
                    .and(Err(ErrorKind::UnexpectedEof.into()));
            }
            None => next.len() - undecided,
        };
        output[..count].copy_from_slice(&next[..count]);
        self.reader.consume(count);
        Ok(count)
    }
}

/// A multipart body that is being read.
/// <https://www.rfc-editor.org/rfc/rfc2046#section-5.1.1>
struct Multipart {
    /// A line feed, two hyphens and the boundary.
    delimiter: Vec<u8>,
    /// The Content-ID of the page, where that need not be the first part.
    start: Option<String>,
}

impl Multipart {
    /// Reads the head of the next part, if there is one.
    fn next_head(&self, reader: &mut Reader) -> io::Result<Option<Head>> {
        // After a part with no body, the line feed that starts the delimiter has already been
        // consumed as the end of the headers.
        let line = &self.delimiter[1..];
        if !reader.peek(line.len()).starts_with(line) {
            if !reader.skip_to(&self.delimiter)? {
                return Err(ErrorKind::UnexpectedEof.into());
            }
            reader.consume(1);
        }
        reader.consume(line.len());
        if reader.peek(2).starts_with(b"--") {
            return Ok(None);
        }
        reader.skip_until(b'\n')?;
        Head::read_fields(reader).map(Some)
    }
}

impl Mhtml {
    pub fn new(reader: Reader) -> Self {
        let has_ended = false;
        Self { reader, has_ended }
    }

    /// Goes to the body of the page. Gives its head, and the delimiter that ends it.
    fn find_page(&mut self, mut head: Head) -> io::Result<Option<(Head, Option<Vec<u8>>)>> {
        // An SVG part is the page only if the message's own type names SVG. Otherwise it is an
        // image that the page uses.
        let is_of_image = head.content_type().contains("image/svg+xml");
        let mut open: Vec<Multipart> = Vec::new();
        loop {
            let content_type = head.content_type();
            let essence = essence_of(
                content_type.split(';').next().unwrap_or_default(),
                Rules::Current,
            );
            let essence = essence.unwrap_or_default();
            let boundary =
                parameter(&content_type, "boundary").filter(|it| it.len() < MAX_BOUNDARY);
            let id = |text: &str| text.trim_matches(['<', '>']).to_owned();
            let start = open.last().and_then(|it| it.start.as_deref()).map(id);
            let is_other_root = start.is_some() && start != head.get("content-id").map(id);
            match boundary.filter(|_| essence.starts_with("multipart/") && open.len() < MAX_DEPTH) {
                _ if is_other_root => {}
                Some(boundary) => open.push(Multipart {
                    delimiter: format!("\n--{boundary}").into_bytes(),
                    start: parameter(&content_type, "start"),
                }),
                None if is_markup(&essence) || essence == "image/svg+xml" && is_of_image => {
                    return Ok(Some((head, open.pop().map(|it| it.delimiter))));
                }
                None => {}
            }
            head = loop {
                let Some(multipart) = open.last() else {
                    return Ok(None);
                };
                match multipart.next_head(&mut self.reader)? {
                    Some(head) => break head,
                    None => open.pop(),
                };
            };
        }
    }

    fn read_body(
        &mut self,
        head: &Head,
        delimiter: Option<Vec<u8>>,
        buffer: &mut PageBuffer,
    ) -> Result<(), Failure> {
        let is_compressed = self.reader.inner.is_compressed();
        let (name, limit) = buffer.options.size_limit(is_compressed);
        let most = limit.saturating_add(1).saturating_mul(MAX_GROWTH);
        let reader = &mut self.reader;
        let outcome = match &delimiter {
            Some(delimiter) => buffer.fill_up_to(Part { reader, delimiter }, most),
            None => buffer.fill_up_to(reader, most),
        };
        match outcome {
            _ if buffer.bytes.len() == most => return Err(Failure::over_limit(name, Some(limit))),
            Err(error) if error.kind() == ErrorKind::UnexpectedEof => {
                buffer.tolerate(failure(TRUNCATED, "The MHTML file ends within its page."))?;
            }
            Err(error) => return Err(io_failure(error)),
            Ok(()) if delimiter.is_some() && buffer.bytes.ends_with(b"\r") => {
                buffer.bytes.truncate(buffer.bytes.len() - 1)
            }
            Ok(()) => {}
        }
        let encoding = head.get("content-transfer-encoding").unwrap_or("8bit");
        match &encoding.to_ascii_lowercase()[..] {
            "quoted-printable" => decode_quoted_printable(&mut buffer.bytes),
            "base64" => buffer.bytes = decode_base64(std::mem::take(&mut buffer.bytes))?,
            "7bit" | "8bit" | "binary" => {}
            other => {
                let message = format!("The MHTML file's page has the unknown encoding {other}.");
                return Err(failure(UNSUPPORTED, message));
            }
        }
        buffer.check_size(is_compressed)
    }

    fn read_page(&mut self, buffer: &mut PageBuffer) -> Result<Record, Failure> {
        let describe = |error: io::Error| match error.kind() {
            ErrorKind::UnexpectedEof => failure(TRUNCATED, "The MHTML file ends before its page."),
            _ => io_failure(error),
        };
        // A byte-order mark or an empty line may come first.
        (self.reader.skip_while(|byte| !byte.is_ascii_alphanumeric())).map_err(describe)?;
        let message = Head::read_fields(&mut self.reader).map_err(describe)?;
        let base = location_of(&message, "content-location")
            .or_else(|| location_of(&message, "snapshot-content-location"));
        let no_page = || {
            failure(
                UNSUPPORTED,
                "It is a MIME message whose main part is not HTML or XML.",
            )
        };
        let found = self.find_page(message).map_err(describe)?;
        let (head, delimiter) = found.ok_or_else(no_page)?;
        // This URL is part of how an input is read, so moving it from the `url` crate to
        // `text::url` needs a new version of the `Rules`.
        let url = match (location_of(&head, "content-location"), base) {
            (Some(own), Some(base)) if Url::parse(&own).is_err() => {
                let joined = Url::parse(&base).and_then(|base| base.join(&own));
                Some(joined.map_or(own, String::from))
            }
            (own, base) => own.or(base),
        };
        let label = Label {
            url: url.clone(),
            content_type: head.content_type(),
            is_response: true,
            ..Label::default()
        };
        let outcome = self.read_body(&head, delimiter, buffer);
        let payload = outcome.map(|()| Payload::Page(label)).map_err(NoPage::from);
        Ok(Record::new(url, payload))
    }
}

impl FormatReader for Mhtml {
    fn next(&mut self, buffer: &mut PageBuffer, _: &AtomicBool) -> Option<Item> {
        let is_first = !std::mem::replace(&mut self.has_ended, true);
        is_first.then(|| Item::Record(self.read_page(buffer).unwrap_or_else(Record::failed)))
    }

    fn stored_offset(&self) -> u64 {
        self.reader.inner.stored_offset()
    }

    fn verify(&mut self, stopped: &AtomicBool) -> io::Result<()> {
        self.reader.verify_up_to(self.reader.offset(), stopped)
    }
}
