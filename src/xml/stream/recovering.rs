//! What a stream does with its chunks when recovery is on.

use super::recorder::Recorder;
use super::{Stream, trim};
use crate::limits::Exceeded;
use crate::xml::error::Result;
use crate::xml::reader::{Options, Recovery};
use crate::xml::recovering_decoder::RecoveringDecoder;

pub struct Recovering {
    recovery: Recovery,
    /// Present while the input is bytes, and `None` after a chunk of text.
    decoder: Option<RecoveringDecoder>,
}

impl Recovering {
    pub fn new(options: Options) -> Self {
        Self {
            recovery: Recovery::new::<Recorder>(options),
            decoder: None,
        }
    }
}

impl Stream {
    pub(super) fn recover_bytes(&mut self, bytes: &[u8], is_last: bool) -> Result {
        let Some(recovering) =
            (self.recovering.as_mut()).filter(|it| it.decoder.is_some() || !is_last)
        else {
            return Ok(());
        };
        let decoder = (recovering.decoder)
            .get_or_insert_with(|| RecoveringDecoder::for_stream(self.encoding));
        let (mut text, mut repairs) = (std::mem::take(&mut self.decoded), Vec::new());
        decoder.decode(bytes, is_last, &mut text, &mut |repair, range, subject| {
            repairs.push((repair, range, subject.into()));
        });
        if is_last {
            self.encoding = decoder.encoding();
            recovering.decoder = None;
        }
        // The window has one byte for each CRLF, so a repair is placed as the text before it goes in.
        let mut appended = 0;
        for (repair, range, subject) in repairs {
            self.append_to_recover(&text[appended..range.start]);
            appended = range.start;
            let start = self.window.text.len();
            (self.reader.damage.ahead).push_back((repair, start..start + range.len(), subject));
        }
        self.append_to_recover(&text[appended..]);
        text.clear();
        trim(&mut text);
        self.decoded = text;
        self.recover(true)
    }

    pub(super) fn append_to_recover(&mut self, text: &[u8]) {
        self.reader.damage.has_forbidden_characters |= self.window.append_all(text);
    }

    pub(super) fn recover(&mut self, has_more: bool) -> Result {
        self.start_part();
        let Some(Recovering { recovery, .. }) = self.recovering.as_deref_mut() else {
            return Ok(());
        };
        let outcome = recovery.read(&mut self.reader, &self.window.text, has_more);
        self.reader.sink_mut().refuse_overflow()?;
        outcome?;
        self.reader.sink_mut().batch.fill_places(&mut self.window);
        // Much text may be held for the lookahead, and moving it for each chunk would be slow.
        let read = recovery.read_length();
        if read >= self.window.text.len() / 2 {
            self.window.drop_start(read);
            recovery.drop_start(&mut self.reader, read);
        }
        match recovery.unfinished_length() > self.max_token_size {
            true => Err(Exceeded::TokenSize.into()),
            false => Ok(()),
        }
    }
}
