//! The most frequent call of all, bound by hand: the guards that `#[napi]` puts around a call to
//! protect borrowed class instances, of which this has none, take a third of its time.

use super::buffer::JsBuffer;
use super::errors::NativeError;
use super::scratch::with_scratch;
use super::strings::JsText;
use crate::tree::store;
use napi::bindgen_prelude::{FromNapiValue, Function, JsObjectValue, Object, ToNapiValue};
use napi::{Env, JsError, Result, check_status, sys};
use napi_derive::napi;
use std::ptr::null_mut;

#[napi(module_exports)]
pub fn register(mut exports: Object, env: Env) -> Result<()> {
    let function: Function<(), ()> = env.create_function("readSpan", callback)?;
    exports.set_named_property("readSpan", function)
}

/// `readSpan(store, word)` gives the text of the span that starts at that word of the store.
unsafe extern "C" fn callback(
    env: sys::napi_env,
    info: sys::napi_callback_info,
) -> sys::napi_value {
    let read = || {
        let (mut count, mut arguments) = (2, [null_mut(); 2]);
        // SAFETY: Node gives a live environment and call, and `arguments` has room for `count`.
        unsafe {
            let values = arguments.as_mut_ptr();
            check_status!(sys::napi_get_cb_info(
                env,
                info,
                &mut count,
                values,
                null_mut(),
                null_mut()
            ))?;
            let mut word = 0;
            check_status!(sys::napi_get_value_uint32(env, arguments[1], &mut word))?;
            let store = JsBuffer::from_napi_value(env, arguments[0])?;
            JsText::to_napi_value(env, read_span(Env::from_raw(env), &store, word)?)
        }
    };
    let damaged = || NativeError::IllegalInvocation.into_error(Env::from_raw(env));
    std::panic::catch_unwind(read)
        .unwrap_or_else(|_| Err(damaged()))
        .unwrap_or_else(|error| {
            // SAFETY: as above.
            unsafe { JsError::from(error).throw_into(env) };
            null_mut()
        })
}

#[inline(always)]
fn read_span(env: Env, store: &JsBuffer, word: u32) -> Result<JsText> {
    let text = store::text_of_span_at(store.bytes(), word as usize);
    if text.is_ascii() {
        return JsText::from_ascii(env, text);
    }
    with_scratch(|scratch| JsText::new(env, text, &mut scratch.units))
}
