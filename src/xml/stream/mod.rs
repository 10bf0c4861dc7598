//! Reads a document in chunks, cut anywhere, and lists its events in batches.
//!
//! Start at [`Stream`]. Chunks go through `decoder.rs` into `window.rs`, the reader takes whole
//! tokens from there, and `recorder.rs` writes them in the format of `batch.rs`.

mod batch;
mod decoder;
mod recorder;
mod recovering;
mod window;

pub use batch::{Batch, Record};

use super::decode::{check_declaration, invalid_bytes};
use super::error::{Error, Result};
use super::input::forbidden_character;
use super::reader::{Options, Reader};
use crate::encoding::{Encoding, UTF_8};
use crate::limits::Exceeded;
use decoder::Decoder;
use recorder::Recorder;
use recovering::Recovering;
use window::Window;

#[derive(Clone, Copy)]
pub struct StreamOptions {
    pub reader: Options,
    /// Overrides the XML declaration.
    pub encoding: Option<&'static Encoding>,
    pub has_locations: bool,
}

/// Each call gives the events that its chunk completes. After an error, it gives none.
pub struct Stream {
    reader: Reader<Recorder>,
    window: Window,
    max_token_size: usize,
    encoding: Option<&'static Encoding>,
    /// Present while the input is bytes, and `None` after a chunk of text.
    decoder: Option<Decoder>,
    decoded: Vec<u8>,
    must_check_declaration: bool,
    recovering: Option<Box<Recovering>>,
    is_over: bool,
}

/// Gives back the room that a huge token took.
fn trim<T>(buffer: &mut Vec<T>) {
    const KEPT: usize = 1 << 19;
    if buffer.capacity() > KEPT && buffer.len() < KEPT / 2 {
        buffer.shrink_to(KEPT);
    }
}

impl Stream {
    pub fn new(options: StreamOptions) -> Self {
        let recorder = Recorder::new(
            options.reader.limits.max_token_size,
            options.has_locations,
            options.reader.lists_repairs,
        );
        Self {
            reader: Reader::new(recorder, options.reader),
            window: Window::default(),
            max_token_size: options.reader.limits.max_token_size,
            encoding: options.encoding,
            decoder: None,
            decoded: Vec::new(),
            must_check_declaration: options.encoding.is_none(),
            recovering: (options.reader.recover).then(|| Box::new(Recovering::new(options.reader))),
            is_over: false,
        }
    }

    pub fn write_bytes(&mut self, bytes: &[u8]) -> &Batch {
        self.record(|stream| {
            if stream.recovering.is_some() {
                return stream.recover_bytes(bytes, false);
            }
            stream
                .decoder
                .get_or_insert_with(|| Decoder::new(stream.encoding));
            stream.read_bytes(bytes, false)
        })
    }

    /// `text` is whole characters of WTF-8.
    pub fn write_text(&mut self, text: &[u8]) -> &Batch {
        self.record(|stream| {
            stream.end_bytes()?;
            // Bytes that follow text have no declaration of their own.
            stream.encoding.get_or_insert(UTF_8);
            stream.must_check_declaration = false;
            stream.read_text(text, true)
        })
    }

    pub fn end(&mut self) -> &Batch {
        self.record(|stream| {
            stream.is_over = true;
            stream.end_bytes()?;
            stream.read_text(&[], false)
        })
    }

    fn record(&mut self, read: impl FnOnce(&mut Self) -> Result) -> &Batch {
        self.reader.sink_mut().batch.clear();
        let outcome = if self.is_over { Ok(()) } else { read(self) };
        self.is_over |= outcome.is_err();
        let batch = &mut self.reader.sink_mut().batch;
        match outcome {
            Ok(()) => {}
            Err(Error::Malformed(problem)) => batch.add_problem(Record::Malformed, &problem),
            Err(Error::Exceeded(limit)) => batch.add_exceeded(limit),
        }
        batch.fill_places(&mut self.window);
        batch.convert_text();
        batch
    }

    fn end_bytes(&mut self) -> Result {
        if self.recovering.is_some() {
            return self.recover_bytes(&[], true);
        }
        self.read_bytes(&[], true)?;
        self.decoder = None;
        Ok(())
    }

    fn read_bytes(&mut self, bytes: &[u8], is_last: bool) -> Result {
        let Some(decoder) = &mut self.decoder else {
            return Ok(());
        };
        let mut text = std::mem::take(&mut self.decoded);
        let decoded = decoder.decode(bytes, is_last, &mut text);
        if decoder.held() > self.max_token_size {
            return Err(Exceeded::TokenSize.into());
        }
        self.encoding = decoder.encoding().or(self.encoding);
        self.read_text(&text, true)?;
        text.clear();
        trim(&mut text);
        self.decoded = text;
        decoded.map_err(|encoding| invalid_bytes(encoding, self.window.text.len()))
    }

    fn start_part(&mut self) {
        if self.reader.sweep_names() {
            self.reader.sink_mut().renumber();
        }
        self.reader.sink_mut().start_part();
    }

    fn read_text(&mut self, text: &[u8], has_more: bool) -> Result {
        if self.recovering.is_some() {
            self.append_to_recover(text);
            return self.recover(has_more);
        }
        let forbidden = self.window.append(text);
        if self.must_check_declaration && text.contains(&b'>') {
            self.must_check_declaration = false;
            check_declaration(&self.window.text, self.encoding.unwrap_or(UTF_8), false)?;
        }
        self.start_part();
        let outcome = (self.reader).read_part(&self.window.text, has_more && forbidden.is_none());
        let recorder = self.reader.sink_mut();
        recorder.refuse_overflow()?;
        let read = match (forbidden, outcome) {
            (Some(at), Err(Error::Malformed(problem))) if problem.range.end <= at => {
                return Err(Error::Malformed(problem));
            }
            (Some(at), Ok(_) | Err(Error::Malformed(_))) => {
                return Err(forbidden_character(&self.window.text, at));
            }
            (_, outcome) => outcome?,
        };
        recorder.batch.fill_places(&mut self.window);
        self.window.drop_start(read);
        // Once any text has been read there was no declaration at the start, and a later one is
        // refused as misplaced.
        self.must_check_declaration &= read == 0;
        match self.window.text.len() > self.max_token_size {
            true => Err(Exceeded::TokenSize.into()),
            false => Ok(()),
        }
    }
}
