//! Decodes bytes that come in chunks, by the rules for a whole document.

use crate::encoding::{Encoding, append_exactly};
use crate::xml::decode::choose_encoding;

const OPENER: &[u8] = b"<?xml";

pub struct Decoder {
    given: Option<&'static Encoding>,
    /// The first bytes, until they tell the encoding.
    start: Vec<u8>,
    chosen: Option<encoding_rs::Decoder>,
}

impl Decoder {
    pub fn new(given: Option<&'static Encoding>) -> Self {
        Self {
            given,
            start: Vec::new(),
            chosen: None,
        }
    }

    pub fn encoding(&self) -> Option<&'static Encoding> {
        self.chosen.as_ref().map(encoding_rs::Decoder::encoding)
    }

    pub fn held(&self) -> usize {
        self.start.len()
    }

    /// Appends whole characters. Fails at the first byte that is not valid in the encoding.
    pub fn decode(
        &mut self,
        bytes: &[u8],
        is_last: bool,
        output: &mut Vec<u8>,
    ) -> Result<(), &'static Encoding> {
        if let Some(decoder) = &mut self.chosen {
            return append_exactly(decoder, bytes, is_last, output).map_err(|_| decoder.encoding());
        }
        self.start.extend_from_slice(bytes);
        let may_declare = self.start.len() < OPENER.len() || self.start.starts_with(OPENER);
        if may_declare && !is_last && !bytes.contains(&b'>') {
            return Ok(());
        }
        let start = std::mem::take(&mut self.start);
        let (encoding, bytes) = choose_encoding(&start, self.given, false);
        let decoder = (self.chosen).insert(encoding.new_decoder_without_bom_handling());
        append_exactly(decoder, bytes, is_last, output).map_err(|_| decoder.encoding())
    }
}
