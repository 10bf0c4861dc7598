//! Arguments that hold a document's source: a string or bytes, and what tells their encoding.

use super::buffer::{is_unshared_buffer, memory_at};
use super::strings::JsText;
use crate::encoding::{self, Encoding, Hints, UTF_8};
use napi::bindgen_prelude::FromNapiValue;
use napi::{Error, Result, check_status, sys};
use napi_derive::napi;
use std::ptr::{self, NonNull};

/// A Uint8Array that is an argument of the current call. Like a `JsBuffer`, it is only a handle
/// until its bytes are asked for.
pub struct JsBytes {
    env: sys::napi_env,
    value: sys::napi_value,
}

impl JsBytes {
    /// Its memory as it is now, if it is a Uint8Array of unshared memory.
    fn memory(&self) -> Option<NonNull<[u8]>> {
        let (mut kind, mut length, mut data) = (0, 0, ptr::null_mut());
        let (mut buffer, no_offset) = (ptr::null_mut(), ptr::null_mut());
        // SAFETY: the handles are those of the current call, and N-API checks the value's type.
        let is_usable = unsafe {
            let status = sys::napi_get_typedarray_info(
                self.env,
                self.value,
                &mut kind,
                &mut length,
                &mut data,
                &mut buffer,
                no_offset,
            );
            status == sys::Status::napi_ok && is_unshared_buffer(self.env, buffer)
        };
        (is_usable && kind == sys::TypedarrayType::uint8_array).then(|| memory_at(data, length))
    }

    pub fn bytes(&self) -> &[u8] {
        // SAFETY: the call's handle scope keeps the array alive, its memory is not shared, and no
        // JavaScript runs from now to the end of the binding's body.
        self.memory()
            .map_or(&[], |memory| unsafe { memory.as_ref() })
    }
}

impl FromNapiValue for JsBytes {
    unsafe fn from_napi_value(env: sys::napi_env, value: sys::napi_value) -> Result<Self> {
        let bytes = Self { env, value };
        match bytes.memory() {
            Some(_) => Ok(bytes),
            None => Err(Error::from_reason(
                "expected a Uint8Array of unshared memory",
            )),
        }
    }
}

pub enum JsInput {
    Text(JsText),
    Bytes(JsBytes),
}

impl FromNapiValue for JsInput {
    #[inline]
    unsafe fn from_napi_value(env: sys::napi_env, value: sys::napi_value) -> Result<Self> {
        let mut kind = 0;
        // SAFETY: the caller gives a live environment and value.
        unsafe {
            check_status!(sys::napi_typeof(env, value, &mut kind))?;
            match kind {
                sys::ValueType::napi_string => JsText::from_napi_value(env, value).map(Self::Text),
                _ => JsBytes::from_napi_value(env, value).map(Self::Bytes),
            }
        }
    }
}

impl JsInput {
    /// The whole input as WTF-8. `label` is what `sniff_encoding` gave for bytes.
    #[inline]
    pub fn as_text<'a>(
        &'a self,
        label: Option<&str>,
        text: &'a mut Vec<u8>,
        units: &mut Vec<u16>,
    ) -> Result<&'a [u8]> {
        match self {
            Self::Text(string) => string.read_into(text, units).map(|()| &text[..]),
            Self::Bytes(bytes) => {
                let found = label.and_then(|label| Encoding::for_label(label.as_bytes()));
                Ok(encoding::decode(
                    found.unwrap_or(UTF_8),
                    bytes.bytes(),
                    text,
                ))
            }
        }
    }
}

/// The options of these names. Each may be empty.
#[napi(object, object_to_js = false)]
pub struct EncodingHints {
    pub encoding: String,
    pub content_type: String,
    pub url: String,
}

pub fn to_hints(given: Option<EncodingHints>) -> Hints {
    given.map_or_else(Hints::default, |given| {
        let [label, content_type, url] = [&given.encoding, &given.content_type, &given.url];
        Hints::new(label.as_bytes(), content_type.as_bytes(), url.as_bytes())
    })
}

#[napi(catch_unwind)]
pub fn is_encoding_label(label: String) -> bool {
    Encoding::for_label(label.as_bytes()).is_some()
}

/// The name of an HTML page's encoding.
#[napi(catch_unwind)]
pub fn sniff_encoding(hints: Option<EncodingHints>, page: JsBytes) -> &'static str {
    encoding::sniff(page.bytes(), &to_hints(hints)).name()
}

/// Percent-encodes the query of a special URL.
#[napi(catch_unwind)]
pub fn encode_query(label: String, query: String) -> String {
    encoding::encode_query(
        Encoding::for_label(label.as_bytes()).unwrap_or(UTF_8),
        &query,
    )
}
