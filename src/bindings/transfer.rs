//! What a thread needs before it trusts a store that another one sent.

use super::buffer::JsBuffer;
use crate::tree::{Kind, NodeId, check_buffer};
use foldhash::quality::FixedState;
use napi_derive::napi;
use std::hash::{BuildHasher, Hasher};

/// FNV-1a over the files that say what the words of a store mean.
const LAYOUT_HASH: u64 = {
    let sources: [&[u8]; 4] = [
        include_bytes!("../tree/layout.rs"),
        include_bytes!("../../lib/native/generated/layout.ts"),
        include_bytes!("../../lib/native/generated/controls.ts"),
        include_bytes!("../../lib/native/generated/names.ts"),
    ];
    let (mut hash, mut file) = (0xCBF2_9CE4_8422_2325_u64, 0);
    while file < sources.len() {
        let mut rest = sources[file];
        while let [byte, tail @ ..] = rest {
            hash = (hash ^ *byte as u64).wrapping_mul(0x100_0000_01B3);
            rest = tail;
        }
        file += 1;
    }
    hash
};

/// Differs between releases, and between builds whose stores differ.
#[napi(catch_unwind)]
pub fn build_id() -> String {
    format!("{}+{LAYOUT_HASH:016x}", env!("CARGO_PKG_VERSION"))
}

#[napi(catch_unwind)]
pub fn checksum(buffers: Vec<JsBuffer>) -> String {
    let mut hasher = FixedState::default().build_hasher();
    for buffer in &buffers {
        hasher.write_usize(buffer.bytes().len());
        hasher.write(buffer.bytes());
    }
    format!("{:016x}", hasher.finish())
}

/// Makes a document's store ready for use here, or tells what is wrong with it.
#[napi(catch_unwind)]
pub fn validate_store(mut store: JsBuffer) -> Option<String> {
    if let Err(problem) = check_buffer(store.bytes()) {
        return Some(problem);
    }
    if store.tree().kind(NodeId::FIRST) != Kind::Document {
        return Some("the first node is no document".into());
    }
    store.edit(|editor| editor.reindex_names()).err()
}
