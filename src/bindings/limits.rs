//! The limits, as `packLimits` in `lib/native/limits.ts` hands them over.

use super::buffer::JsBuffer;
use crate::limits::{DEEPEST_QUERY, Limits, MOST_ATTRIBUTES, QueryDepths};
use napi::bindgen_prelude::FromNapiValue;
use napi::{Error, Result, sys};

pub(super) fn to_query_depth(value: u32) -> u8 {
    value.clamp(1, DEEPEST_QUERY.into()) as u8
}

impl FromNapiValue for Limits {
    #[inline]
    unsafe fn from_napi_value(env: sys::napi_env, value: sys::napi_value) -> Result<Self> {
        // SAFETY: the caller gives a live environment and value.
        let buffer = unsafe { JsBuffer::from_napi_value(env, value) }?;
        let words: [u32; 11] = bytemuck::try_pod_read_unaligned(buffer.bytes())
            .map_err(|_| Error::from_reason("expected packed limits"))?;
        let word = |position: usize| words[position] as usize;
        Ok(Self {
            max_input_size: word(0),
            max_tree_size: word(1),
            max_depth: word(2),
            max_attributes: word(3).min(MOST_ATTRIBUTES),
            max_nodes_per_byte: word(4),
            max_steps_per_byte: word(5),
            max_steps_per_node: word(10),
            max_entity_expansion: word(6),
            max_token_size: word(7),
            bounds_total_steps: true,
            query_depths: QueryDepths {
                selector: to_query_depth(words[8]),
                xpath: to_query_depth(words[9]),
            },
        })
    }
}
