//! JavaScript strings, exactly: they cross as UTF-16 or Latin-1, never as lossy UTF-8.

use crate::text::wtf8;
use napi::bindgen_prelude::{FromNapiValue, ToNapiValue};
use napi::{Env, Result, check_status, sys};
use std::ptr;

const TOO_LONG: &str = "the result is longer than a JavaScript string can be";

/// More units than this are freed once they are read, so as not to add to the peak of a huge parse.
const KEPT_UNITS: usize = 8 << 20;

/// Replaces `text` with the units as WTF-8. They are working space afterwards.
#[inline]
pub fn transcode(units: &mut Vec<u16>, text: &mut Vec<u8>) {
    text.clear();
    wtf8::encode(units, text);
    if units.len() > KEPT_UNITS {
        *units = Vec::new();
    }
}

pub struct JsText {
    env: sys::napi_env,
    value: sys::napi_value,
}

impl FromNapiValue for JsText {
    #[inline]
    unsafe fn from_napi_value(env: sys::napi_env, value: sys::napi_value) -> Result<Self> {
        Ok(Self { env, value })
    }
}

impl ToNapiValue for JsText {
    #[inline]
    unsafe fn to_napi_value(_: sys::napi_env, text: Self) -> Result<sys::napi_value> {
        Ok(text.value)
    }
}

impl JsText {
    /// A string of its own, which keeps no store alive. `units` is working space.
    #[inline]
    pub fn new(env: Env, text: &[u8], units: &mut Vec<u16>) -> Result<Self> {
        if text.is_ascii() {
            return Self::from_ascii(env, text);
        }
        units.clear();
        wtf8::decode(text, units);
        let (env, mut value) = (env.raw(), ptr::null_mut());
        // SAFETY: the pointer and length are those of a live slice, which V8 copies.
        let status = unsafe {
            sys::napi_create_string_utf16(env, units.as_ptr(), units.len() as _, &mut value)
        };
        check_status!(status, "{TOO_LONG}")?;
        Ok(Self { env, value })
    }

    #[inline(always)]
    pub fn from_ascii(env: Env, text: &[u8]) -> Result<Self> {
        let (env, mut value) = (env.raw(), ptr::null_mut());
        // SAFETY: the pointer and length are those of a live slice, which V8 copies.
        let status = unsafe {
            sys::napi_create_string_latin1(env, text.as_ptr().cast(), text.len() as _, &mut value)
        };
        check_status!(status, "{TOO_LONG}")?;
        Ok(Self { env, value })
    }

    /// Replaces `text` with this string as WTF-8. `units` is working space.
    pub fn read_into(&self, text: &mut Vec<u8>, units: &mut Vec<u16>) -> Result<()> {
        self.read_units(units)?;
        transcode(units, text);
        Ok(())
    }

    #[inline]
    pub fn read_units(&self, units: &mut Vec<u16>) -> Result<()> {
        let Self { env, value } = *self;
        let mut length = 0;
        // SAFETY: with no buffer, N-API only checks the value's type and reports its length.
        let status = unsafe {
            sys::napi_get_value_string_utf16(env, value, ptr::null_mut(), 0, &mut length)
        };
        check_status!(status, "expected a string")?;
        units.clear();
        units.reserve(length + 1);
        // SAFETY: there is room for the units and a terminator. N-API reports how many it wrote.
        unsafe {
            let (start, room) = (units.as_mut_ptr(), length + 1);
            check_status!(sys::napi_get_value_string_utf16(
                env,
                value,
                start,
                room,
                &mut length
            ))?;
            units.set_len(length);
        }
        Ok(())
    }
}
