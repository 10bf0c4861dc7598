//! ArrayBuffers, which V8 owns, as stores and as lists of node ids.

use crate::tree::store::{self, Fixed};
use crate::tree::{Editor, NodeId, Sizes, Tree};
use napi::bindgen_prelude::{FromNapiValue, ToNapiValue};
use napi::{Env, Result, check_status, sys};
use std::ptr::{self, NonNull};

/// An ArrayBuffer that is an argument of the current call, or was made during it.
pub struct JsBuffer {
    value: sys::napi_value,
    bytes: NonNull<[u8]>,
}

impl FromNapiValue for JsBuffer {
    #[inline]
    unsafe fn from_napi_value(env: sys::napi_env, value: sys::napi_value) -> Result<Self> {
        let (mut data, mut length) = (ptr::null_mut(), 0);
        // SAFETY: the caller gives a live environment and value. N-API checks the value's type.
        let status = unsafe { sys::napi_get_arraybuffer_info(env, value, &mut data, &mut length) };
        check_status!(status, "expected an ArrayBuffer")?;
        Ok(Self::new(value, data.cast(), length))
    }
}

impl ToNapiValue for JsBuffer {
    unsafe fn to_napi_value(_: sys::napi_env, buffer: Self) -> Result<sys::napi_value> {
        Ok(buffer.value)
    }
}

impl JsBuffer {
    #[inline]
    fn new(value: sys::napi_value, data: *mut u8, length: usize) -> Self {
        let bytes = match NonNull::new(data) {
            Some(data) => NonNull::slice_from_raw_parts(data, length),
            None => NonNull::slice_from_raw_parts(NonNull::<u32>::dangling().cast(), 0),
        };
        Self { value, bytes }
    }

    fn zeroed(env: Env, length: usize) -> Result<Self> {
        let (mut data, mut value) = (ptr::null_mut(), ptr::null_mut());
        // SAFETY: `env` is that of the current call.
        let status =
            unsafe { sys::napi_create_arraybuffer(env.raw(), length, &mut data, &mut value) };
        check_status!(status, "could not allocate {length} bytes")?;
        Ok(Self::new(value, data.cast(), length))
    }

    pub fn copy_of(env: Env, bytes: &[u8]) -> Result<Self> {
        let mut buffer = Self::zeroed(env, bytes.len())?;
        buffer.bytes_mut().copy_from_slice(bytes);
        Ok(buffer)
    }

    /// A new store that holds a tree.
    pub fn for_tree(env: Env, tree: Tree) -> Result<Self> {
        Self::with_capacity(env, tree, store::capacity_for(tree)?)
    }

    fn with_capacity(env: Env, tree: Tree, capacity: Sizes) -> Result<Self> {
        let mut buffer = Self::zeroed(env, capacity.bytes())?;
        store::write(tree, capacity, buffer.bytes_mut());
        Ok(buffer)
    }

    #[inline]
    pub fn bytes(&self) -> &[u8] {
        // SAFETY: the call's handle scope keeps the buffer alive, an ArrayBuffer is never shared
        // between threads, and no JavaScript runs while a slice is held. Where a binding takes two
        // buffers, which might be one, it is done with the first before it writes to the second.
        unsafe { self.bytes.as_ref() }
    }

    #[inline]
    fn bytes_mut(&mut self) -> &mut [u8] {
        // SAFETY: as for `bytes`.
        unsafe { self.bytes.as_mut() }
    }

    #[inline]
    pub fn tree(&self) -> Tree<'_> {
        store::read(self.bytes())
    }

    pub fn ids(&self) -> &[NodeId] {
        bytemuck::cast_slice(self.bytes())
    }

    /// Runs an edit that adds no record.
    #[inline]
    pub fn edit<R>(&mut self, change: impl FnOnce(&mut Editor<Fixed>) -> R) -> R {
        store::edit(self.bytes_mut(), change)
    }

    /// Runs an edit that adds at most `room`. If the store has to grow, its owner gets a new buffer.
    #[inline]
    pub fn extend<R>(
        &mut self,
        owner: Owner,
        room: Sizes,
        change: impl FnOnce(&mut Editor<Fixed>) -> R,
    ) -> Result<R> {
        let Some(capacity) = store::capacity_to_add(self.bytes(), room)? else {
            return Ok(self.edit(change));
        };
        *self = Self::with_capacity(owner.env, self.tree(), capacity)?;
        let result = self.edit(change);
        owner.replace_buffer(self)?;
        Ok(result)
    }

    /// Writes a count and then the ids to this buffer, or to a new one if it is too small.
    pub fn filled_with(self, env: Env, ids: &[NodeId]) -> Result<Self> {
        let length = size_of_val(ids) + size_of::<NodeId>();
        let mut buffer = if length <= self.bytes().len() {
            self
        } else {
            Self::zeroed(env, length)?
        };
        let words: &mut [NodeId] = bytemuck::cast_slice_mut(&mut buffer.bytes_mut()[..length]);
        words[0] = NodeId(ids.len() as u32);
        words[1..].copy_from_slice(ids);
        Ok(buffer)
    }
}

/// The JavaScript `Store` that a buffer belongs to.
#[derive(Clone, Copy)]
pub struct Owner {
    pub env: Env,
    value: sys::napi_value,
}

impl FromNapiValue for Owner {
    #[inline]
    unsafe fn from_napi_value(env: sys::napi_env, value: sys::napi_value) -> Result<Self> {
        Ok(Self {
            env: Env::from_raw(env),
            value,
        })
    }
}

impl Owner {
    fn replace_buffer(self, buffer: &JsBuffer) -> Result<()> {
        let (env, name) = (self.env.raw(), c"replaceBuffer".as_ptr());
        let (mut method, mut returned) = (ptr::null_mut(), ptr::null_mut());
        // SAFETY: all the handles are of the current call. N-API checks their types.
        unsafe {
            check_status!(sys::napi_get_named_property(
                env,
                self.value,
                name,
                &mut method
            ))?;
            check_status!(sys::napi_call_function(
                env,
                self.value,
                method,
                1,
                &buffer.value,
                &mut returned
            ))
        }
    }
}
