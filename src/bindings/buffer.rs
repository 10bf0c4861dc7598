//! ArrayBuffers, which V8 owns, as stores and as lists of node ids.
//!
//! JavaScript that runs during a call could detach a buffer whose address Rust holds. It can run
//! at two moments: a getter while an object or array argument is converted, and `replaceBuffer`.
//! The types here keep both away from any address. An argument is only a handle until its bytes
//! are asked for, which a binding can do only once all arguments are converted. And an [`Owner`]
//! calls `replaceBuffer` only when it is dropped, after the binding's body.

use super::errors::OrThrow;
use crate::tree::store::{self, Fixed};
use crate::tree::{Editor, NodeId, Sizes, Tree};
use napi::bindgen_prelude::{FromNapiValue, ToNapiValue};
use napi::{Env, Error, Result, Status, check_status, sys};
use std::cell::{Cell, OnceCell};
use std::ffi::c_void;
use std::ptr::{self, NonNull};

/// An ArrayBuffer that is an argument of the current call, or was made during it.
pub struct JsBuffer {
    env: sys::napi_env,
    value: sys::napi_value,
    bytes: OnceCell<NonNull<[u8]>>,
}

/// Whether a value is an ArrayBuffer, and so no SharedArrayBuffer. Newer Nodes give the address of
/// either, and another thread could then change bytes that Rust has checked.
///
/// # Safety
/// The environment and the value are those of the current call.
#[inline]
pub(super) unsafe fn is_unshared_buffer(env: sys::napi_env, value: sys::napi_value) -> bool {
    let mut is_unshared = false;
    // SAFETY: the caller vouches for the handles. On failure the answer stays no.
    unsafe { sys::napi_is_arraybuffer(env, value, &mut is_unshared) };
    is_unshared
}

/// What N-API tells of some memory. A buffer that is empty or detached may have no address.
#[inline]
pub(super) fn memory_at(data: *mut c_void, length: usize) -> NonNull<[u8]> {
    match NonNull::new(data.cast()) {
        Some(data) if length > 0 => NonNull::slice_from_raw_parts(data, length),
        _ => NonNull::slice_from_raw_parts(NonNull::<u32>::dangling().cast(), 0),
    }
}

impl FromNapiValue for JsBuffer {
    #[inline]
    unsafe fn from_napi_value(env: sys::napi_env, value: sys::napi_value) -> Result<Self> {
        // SAFETY: the caller gives a live environment and value.
        if !unsafe { is_unshared_buffer(env, value) } {
            return Err(Error::new(Status::InvalidArg, "expected an ArrayBuffer"));
        }
        let bytes = OnceCell::new();
        Ok(Self { env, value, bytes })
    }
}

impl ToNapiValue for JsBuffer {
    unsafe fn to_napi_value(_: sys::napi_env, buffer: Self) -> Result<sys::napi_value> {
        Ok(buffer.value)
    }
}

impl JsBuffer {
    /// N-API does not promise zeros, and Bun gives what the heap held. So `fill` must write every
    /// byte, or old contents would travel with the buffer.
    fn create(env: Env, length: usize, fill: impl FnOnce(&mut [u8])) -> Result<Self> {
        let (env, mut data, mut value) = (env.raw(), ptr::null_mut(), ptr::null_mut());
        // SAFETY: `env` is that of the current call.
        let status = unsafe { sys::napi_create_arraybuffer(env, length, &mut data, &mut value) };
        check_status!(status, "could not allocate {length} bytes")?;
        let bytes = memory_at(data, length).into();
        let mut buffer = Self { env, value, bytes };
        fill(buffer.bytes_mut());
        Ok(buffer)
    }

    pub fn copy_of(env: Env, bytes: &[u8]) -> Result<Self> {
        Self::create(env, bytes.len(), |new| new.copy_from_slice(bytes))
    }

    /// A new store that holds a tree.
    pub fn for_tree(env: Env, tree: Tree) -> Result<Self> {
        Self::with_capacity(env, tree, store::capacity_for(tree).or_throw(env)?)
    }

    fn with_capacity(env: Env, tree: Tree, capacity: Sizes) -> Result<Self> {
        Self::create(env, capacity.bytes(), |new| {
            store::write(tree, capacity, new)
        })
    }

    #[inline]
    fn memory(&self) -> NonNull<[u8]> {
        *self.bytes.get_or_init(|| {
            let (mut data, mut length) = (ptr::null_mut(), 0);
            // SAFETY: the handles are those of the current call. On failure the length stays zero.
            unsafe { sys::napi_get_arraybuffer_info(self.env, self.value, &mut data, &mut length) };
            memory_at(data, length)
        })
    }

    #[inline]
    pub fn bytes(&self) -> &[u8] {
        // SAFETY: the call's handle scope keeps the buffer alive, it is not shared between threads,
        // and no JavaScript runs from now to the end of the binding's body. Where a binding takes
        // two buffers, which might be one, it is done with the first before it writes to the second.
        unsafe { self.memory().as_ref() }
    }

    #[inline]
    fn bytes_mut(&mut self) -> &mut [u8] {
        // SAFETY: as for `bytes`.
        unsafe { self.memory().as_mut() }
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
        owner: &Owner,
        room: Sizes,
        change: impl FnOnce(&mut Editor<Fixed>) -> R,
    ) -> Result<R> {
        let Some(capacity) = store::capacity_to_add(self.bytes(), room).or_throw(owner.env)? else {
            return Ok(self.edit(change));
        };
        *self = Self::with_capacity(owner.env, self.tree(), capacity)?;
        let result = self.edit(change);
        owner.replacement.set(Some(self.value));
        Ok(result)
    }

    /// Writes a count and then the ids to this buffer, or to a new one if it is too small.
    pub fn filled_with(mut self, env: Env, ids: &[NodeId]) -> Result<Self> {
        let length = size_of_val(ids) + size_of::<NodeId>();
        let fill = |bytes: &mut [u8]| {
            let words: &mut [NodeId] = bytemuck::cast_slice_mut(&mut bytes[..length]);
            words[0] = NodeId(ids.len() as u32);
            words[1..].copy_from_slice(ids);
        };
        if length > self.bytes().len() {
            return Self::create(env, length, fill);
        }
        fill(self.bytes_mut());
        Ok(self)
    }
}

/// The JavaScript `Store` that a buffer belongs to.
pub struct Owner {
    pub env: Env,
    value: sys::napi_value,
    /// The buffer that the store has grown into.
    replacement: Cell<Option<sys::napi_value>>,
}

impl FromNapiValue for Owner {
    #[inline]
    unsafe fn from_napi_value(env: sys::napi_env, value: sys::napi_value) -> Result<Self> {
        Ok(Self {
            env: Env::from_raw(env),
            value,
            replacement: Cell::new(None),
        })
    }
}

impl Owner {
    #[cold]
    fn replace_buffer(&self, buffer: sys::napi_value) {
        let (env, name) = (self.env.raw(), c"replaceBuffer".as_ptr());
        let (mut method, mut returned) = (ptr::null_mut(), ptr::null_mut());
        // SAFETY: all the handles are of the current call. N-API checks their types.
        let is_done = unsafe {
            sys::napi_get_named_property(env, self.value, name, &mut method) == sys::Status::napi_ok
                && sys::napi_call_function(env, self.value, method, 1, &buffer, &mut returned)
                    == sys::Status::napi_ok
        };
        if !is_done {
            // The call ends by throwing: this, or what JavaScript has thrown already.
            let _ = self.env.throw_type_error("Illegal invocation", None);
        }
    }
}

impl Drop for Owner {
    #[inline]
    fn drop(&mut self) {
        if let Some(buffer) = self.replacement.take() {
            self.replace_buffer(buffer);
        }
    }
}
