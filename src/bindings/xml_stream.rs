//! Calls behind `XMLSAXParser`.

use super::buffer::JsBuffer;
use super::input::{EncodingHints, JsInput, to_hints};
use super::scratch::with_scratch;
use crate::limits::Limits;
use crate::xml::{Options, Stream, StreamOptions};
use napi::{Env, Error, JsString, Result};
use napi_derive::napi;

#[napi(object, object_from_js = false)]
pub struct XmlBatch<'env> {
    /// A count, and that many words.
    pub words: JsBuffer,
    pub text: JsString<'env>,
}

#[napi(js_name = "XmlStream")]
pub struct XmlStream {
    stream: Option<Box<Stream>>,
}

#[napi]
impl XmlStream {
    #[napi(constructor, catch_unwind)]
    pub fn new(
        hints: Option<EncodingHints>,
        limits: Limits,
        reports_errors: bool,
        has_locations: bool,
        recover: bool,
    ) -> Self {
        let stream = Stream::new(StreamOptions {
            reader: Options {
                skips_undeclared: reports_errors,
                recover,
                lists_repairs: reports_errors,
                ..Options::new(limits)
            },
            encoding: to_hints(hints).given,
            has_locations,
        });
        Self {
            stream: Some(Box::new(stream)),
        }
    }

    /// No chunk is the end of the input. `words` is used again if the batch fits in it.
    #[napi(catch_unwind)]
    pub fn read<'env>(
        &mut self,
        env: &'env Env,
        chunk: Option<JsInput>,
        words: JsBuffer,
    ) -> Result<XmlBatch<'env>> {
        let stream = (self.stream.as_mut()).ok_or_else(|| Error::from_reason("already closed"))?;
        let batch = match chunk {
            None => stream.end(),
            Some(JsInput::Bytes(bytes)) => stream.write_bytes(bytes.bytes()),
            Some(JsInput::Text(text)) => with_scratch(|scratch| {
                scratch
                    .load(&text)
                    .map(|()| stream.write_text(&scratch.text))
            })?,
        };
        Ok(XmlBatch {
            words: words.filled_with(*env, bytemuck::cast_slice(&batch.words))?,
            text: env.create_string_utf16(&batch.text)?,
        })
    }

    /// Frees the buffers now, since a finalizer waits for the event loop.
    #[napi(catch_unwind)]
    pub fn close(&mut self) {
        self.stream = None;
    }
}
