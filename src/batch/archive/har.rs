//! Reads a HAR file, which is a browser's network log, one entry at a time.
//!
//! <http://www.softwareishard.com/blog/har-12-spec/>

use super::json::{ValueText, peek_token, take_token};
use super::transfer_encoding::decode_base64;
use super::{FormatReader, Item, Payload, Record};
use crate::batch::http::{Codings, Head, Response};
use crate::batch::read::{DAMAGED, LargePagePermit, NoPage, PageBuffer, Reader, TRUNCATED};
use crate::batch::read::{damage, failure, io_failure};
use crate::scrape::page::Failure;
use serde_json::value::RawValue;
use std::collections::HashMap;
use std::io::{self, BufRead, ErrorKind};
use std::sync::atomic::AtomicBool;

/// A URL or a header is kept whole up to this, however small the limit on a page.
const LONGEST_FIELD: usize = 1 << 20;

pub struct Har {
    reader: Reader,
    /// How many entries have been started.
    count: u64,
    is_in_list: bool,
    has_ended: bool,
}

/// The members of an object, not yet parsed. What is missing or of another type counts as empty.
#[derive(Default)]
struct Object<'a>(HashMap<String, &'a RawValue>);

impl<'a> Object<'a> {
    fn of(value: &'a str) -> serde_json::Result<Self> {
        serde_json::from_str(value).map(Self)
    }

    fn raw(&self, key: &str) -> &'a str {
        self.0.get(key).map_or("", |value| value.get())
    }

    fn object(&self, key: &str) -> Self {
        Self::of(self.raw(key)).unwrap_or_default()
    }

    fn string(&self, key: &str) -> Option<String> {
        serde_json::from_str(self.raw(key)).ok()
    }
}

fn head_of(response: &Object, content: &Object) -> Head {
    let mut head = Head::default();
    let headers: Vec<&RawValue> = serde_json::from_str(response.raw("headers")).unwrap_or_default();
    for header in headers.iter().filter_map(|it| Object::of(it.get()).ok()) {
        if let (Some(name), Some(value)) = (header.string("name"), header.string("value")) {
            head.add(&name, &value);
        }
    }
    // Chromium leaves the charset out of `mimeType`, and calls an unknown type `x-unknown`.
    if let (None, Some(mime_type)) = (head.get("content-type"), content.string("mimeType")) {
        head.add("content-type", &mime_type);
    }
    head
}

/// Detects a body that the browser logged only in part: Firefox keeps the first MiB. A smaller loss
/// cannot be detected, since `size` may count the bytes of another encoding, or of base64.
fn shortfall_of(content: &Object, body: &[u8]) -> Option<Failure> {
    let size: usize = content.raw("size").parse().ok()?;
    let units = || String::from_utf8_lossy(body).encode_utf16().count();
    let is_cut = size > body.len()
        && body.len() >= 64 << 10
        && (size > 2 * body.len() + 2 || body.len() == 1 << 20 || units() == 1 << 20);
    let message = format!(
        "The HAR file has {} of the response's {size} bytes.",
        body.len()
    );
    is_cut.then(|| failure(TRUNCATED, message))
}

fn read_response(entry: &Object, is_cut: bool, buffer: &mut PageBuffer) -> Result<Payload, NoPage> {
    let given = entry.object("response");
    let content = given.object("content");
    let status = given.raw("status").trim_matches('"').parse().ok();
    // A browser logs the page from its cache with "304 Not Modified".
    let status = status.filter(|&status| status != 304);
    // The body is stored decoded, so the headers about its codings and length no longer apply.
    let (head, codings) = (head_of(&given, &content), Codings::default());
    let mut response = Response::new(status, &head, codings, buffer.options.rules)?;
    let Some(text) = content.string("text") else {
        return Err(NoPage::Skipped("logged without its body".into()));
    };
    let is_text = !(content.string("encoding")).is_some_and(|it| it.eq_ignore_ascii_case("base64"));
    let mut body = text.into_bytes();
    if !is_text {
        if is_cut {
            body.truncate(body.len() / 4 * 4);
        }
        body = decode_base64(body)?;
    }
    response.shortfall = response.shortfall.or_else(|| shortfall_of(&content, &body));
    let response = response.read_body(&mut &body[..], buffer)?;
    Ok(Payload::Response { response, is_text })
}

impl Har {
    pub fn new(reader: Reader) -> Self {
        Self {
            reader,
            count: 0,
            is_in_list: false,
            has_ended: false,
        }
    }

    /// Enters the next JSON object, and moves to the value of `key`.
    fn enter(&mut self, key: &str) -> io::Result<()> {
        let missing = || damage(format!("it has no {key}"));
        let permit = &mut LargePagePermit::default();
        let mut has_more = take_token(&mut self.reader, b'{')?;
        while has_more && peek_token(&mut self.reader)? == b'"' {
            let mut name = ValueText::new(key.len());
            name.read(&mut self.reader, permit)?;
            if !take_token(&mut self.reader, b':')? {
                break;
            }
            if name.bytes == key.as_bytes() {
                return Ok(());
            }
            ValueText::new(0).read(&mut self.reader, permit)?;
            has_more = take_token(&mut self.reader, b',')?;
        }
        Err(missing())
    }

    /// Skips the rest of the object that `enter` entered.
    fn leave(&mut self) -> io::Result<()> {
        while !take_token(&mut self.reader, b'}')? {
            if !take_token(&mut self.reader, b',')? && !take_token(&mut self.reader, b':')? {
                ValueText::new(0).read(&mut self.reader, &mut LargePagePermit::default())?;
            }
        }
        Ok(())
    }

    /// Goes to the next entry, and tells whether there is one.
    fn advance(&mut self) -> io::Result<bool> {
        loop {
            let was_in_list = std::mem::replace(&mut self.is_in_list, true);
            if !was_in_list {
                if self.reader.peek(3).starts_with(b"\xef\xbb\xbf") {
                    self.reader.consume(3);
                }
                self.enter("\"log\"")?;
                self.enter("\"entries\"")?;
            }
            let has_separator =
                take_token(&mut self.reader, if was_in_list { b',' } else { b'[' })?;
            match take_token(&mut self.reader, b']')? {
                true => self.is_in_list = false,
                false if has_separator => return Ok(true),
                false => return Err(damage("its entries are no list")),
            }
            // `cat a.har b.har` puts another log after this one. Other errors here are ignored,
            // since no page follows the last entry.
            let left = self.leave().and_then(|()| self.leave());
            if !matches!(
                left.and_then(|()| peek_token(&mut self.reader)),
                Ok(b'{' | 0xef)
            ) {
                return Ok(false);
            }
        }
    }

    fn read_entry(&mut self, buffer: &mut PageBuffer) -> io::Result<Option<Record>> {
        if !self.advance()? {
            return Ok(None);
        }
        self.count += 1;
        let (name, limit) = buffer.options.size_limit(self.reader.inner.is_compressed());
        // Base64 takes four bytes for three, and may be cut into lines.
        let mut text = ValueText::new(limit.saturating_add(limit / 2).max(LONGEST_FIELD));
        text.read(&mut self.reader, &mut buffer.permit)?;
        let too_large = || Failure::over_limit(name, Some(limit));
        if text.is_too_large {
            return Ok(Some(Record::failed(too_large())));
        }
        let json = String::from_utf8_lossy(&text.bytes);
        let Ok(entry) = Object::of(&json) else {
            let message = format!("The HAR file's entry {} is not a JSON object.", self.count);
            return Ok(Some(Record::failed(failure(DAMAGED, message))));
        };
        let payload = read_response(&entry, text.has_cut_string, buffer).and_then(|payload| {
            match buffer.bytes.len() > limit {
                true => Err(too_large().into()),
                false => Ok(payload),
            }
        });
        Ok(Some(Record::new(
            entry.object("request").string("url"),
            payload,
        )))
    }

    fn describe(&self, error: io::Error) -> Failure {
        let place = match self.count {
            0 => "before its first entry".into(),
            number => format!("at its entry {number}"),
        };
        match error.kind() {
            _ if error.raw_os_error().is_some() => io_failure(error),
            ErrorKind::UnexpectedEof => failure(TRUNCATED, format!("The HAR file ends {place}.")),
            _ => failure(
                DAMAGED,
                format!("The HAR file is damaged {place}: {error}."),
            ),
        }
    }
}

impl FormatReader for Har {
    fn next(&mut self, buffer: &mut PageBuffer, _: &AtomicBool) -> Option<Item> {
        if self.has_ended {
            return None;
        }
        let outcome = self.read_entry(buffer);
        self.has_ended = !matches!(outcome, Ok(Some(_)));
        let record = outcome.unwrap_or_else(|error| Some(Record::failed(self.describe(error))));
        record.map(Item::Record)
    }

    fn stored_offset(&self) -> u64 {
        self.reader.inner.stored_offset()
    }

    fn verify(&mut self, stopped: &AtomicBool) -> io::Result<()> {
        self.reader.verify_up_to(self.reader.offset(), stopped)
    }
}
