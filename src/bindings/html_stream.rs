//! The calls behind `SAXParser` and `RewritingStream`.

use super::buffer::JsBuffer;
use super::input::{EncodingHints, JsInput, to_hints};
use super::scratch::{Scratch, with_scratch};
use super::strings::JsText;
use crate::encoding::{Buffering, Encoding, HtmlDecoder};
use crate::html::stream::{self, Options, TokenStream};
use crate::limits::Limits;
use napi::bindgen_prelude::Either;
use napi::{Env, Error, Result};
use napi_derive::napi;

#[napi(object, object_from_js = false)]
pub struct HtmlBatch {
    pub words: JsBuffer,
    pub extras: JsText,
    pub length: u32,
    /// The text of a chunk of bytes.
    pub decoded: Option<JsText>,
    pub encoding: Option<&'static str>,
    #[napi(ts_type = "LimitName")]
    pub exceeded: Option<&'static str>,
    /// A packed log, as Latin-1.
    pub errors: String,
}

/// Bytes cross as a string, since a Buffer's memory would wait for a finalizer.
fn as_latin1(bytes: Vec<u8>) -> String {
    bytes.into_iter().map(char::from).collect()
}

struct Reading {
    tokens: TokenStream,
    decoder: HtmlDecoder,
}

#[napi]
pub struct HtmlTokenStream(Option<Box<Reading>>);

#[napi]
impl HtmlTokenStream {
    #[napi(constructor, catch_unwind)]
    pub fn new(
        hints: Option<EncodingHints>,
        scripting: bool,
        rewrites: bool,
        limits: Limits,
        finds_errors: bool,
    ) -> Self {
        Self(Some(Box::new(Reading {
            tokens: TokenStream::new(Options {
                scripting,
                rewrites,
                limits,
                finds_errors,
            }),
            decoder: HtmlDecoder::new(to_hints(hints), Buffering::Stream),
        })))
    }

    /// The batch's words go to `words` if they fit.
    #[napi(catch_unwind)]
    pub fn read(
        &mut self,
        env: Env,
        #[napi(ts_arg_type = "string | Uint8Array")] chunk: JsInput,
        is_last: bool,
        wants_text: bool,
        words: JsBuffer,
    ) -> Result<HtmlBatch> {
        let closed = || Error::from_reason("the stream is closed");
        let Reading { tokens, decoder } = &mut **self.0.as_mut().ok_or_else(closed)?;
        with_scratch(|Scratch { text, units, .. }| {
            let (text, decoded) = match &chunk {
                JsInput::Text(string) => {
                    string.read_into(text, units)?;
                    (&text[..], None)
                }
                JsInput::Bytes(bytes) => {
                    let text = decoder.decode(bytes.bytes(), is_last);
                    (text, Some(JsText::new(env, text, units)?))
                }
            };
            let (batch, exceeded) = tokens.read(text, is_last, wants_text);
            Ok(HtmlBatch {
                words: words.filled_with(env, bytemuck::cast_slice(&batch.words))?,
                extras: JsText::new(env, &batch.extras, units)?,
                length: batch.length as u32,
                decoded,
                encoding: decoder.encoding().map(Encoding::name),
                exceeded: exceeded.map(|limit| limit.name()),
                errors: as_latin1(tokens.take_errors()),
            })
        })
    }

    /// Frees the buffers now, since a finalizer waits for the event loop.
    #[napi(catch_unwind)]
    pub fn close(&mut self) {
        self.0 = None;
    }
}

#[napi(catch_unwind)]
pub fn decode_deferred_text(env: Env, source: JsText, escapes: u32) -> Result<JsText> {
    with_scratch(|scratch| {
        scratch.load(&source)?;
        let text = stream::decode_deferred(&scratch.text, escapes as usize)
            .ok_or_else(|| Error::from_reason("unknown escapes"))?;
        JsText::new(env, &text, &mut scratch.units)
    })
}

/// Gives the bytes as a Latin-1 string, or else the code point that cannot be written.
#[napi(catch_unwind)]
pub fn encode_markup(label: String, text: String, allows_references: bool) -> Either<String, u32> {
    match stream::encode_markup(
        Encoding::for_label(label.as_bytes()),
        &text,
        allows_references,
    ) {
        Ok(bytes) => Either::A(as_latin1(bytes)),
        Err(character) => Either::B(character.into()),
    }
}
