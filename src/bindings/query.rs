//! Calls that find nodes. Those that find many fill `results`, or return a larger buffer.

use super::buffer::JsBuffer;
use super::deep::MaybeDeep;
use super::errors::{NativeError, OrThrow};
use super::limits::to_query_depth;
use super::scratch::with_scratch;
use super::strings::JsText;
use crate::bindings::cache::Cache;
use crate::limits::Exceeded;
use crate::select::{Budget, DocumentMode, InvalidSelector, Memory, Revision, Selector};
use crate::tree::{NameId, NodeId, Step};
use napi::{Env, Result};
use napi_derive::napi;
use std::cell::{Cell, RefCell};

pub const MODE_HTML: u32 = 1;
pub const MODE_QUIRKS: u32 = 2;
/// The eight bits from here are `maxSelectorDepth`, which saves each query an argument.
pub const MODE_DEPTH_SHIFT: u32 = 8;
/// A mode also has `maxStepsPerNode` times this, so it may need more than 32 bits.
pub const MODE_STEPS_UNIT: u32 = 1 << 16;

thread_local! {
    static SELECTORS: RefCell<Cache<MaybeDeep<Selector>, InvalidSelector, u8>> = RefCell::new(Cache::new(compile));
    pub(super) static MEMORY: RefCell<Memory> = RefCell::default();
    static LAST_SERIAL: Cell<i32> = const { Cell::new(0) };
}

/// A new store's number. It is counted here, since copies of the library on one thread share this
/// binary, and with it what is remembered by serial number.
#[napi(catch_unwind)]
pub fn next_serial() -> i32 {
    LAST_SERIAL.set(LAST_SERIAL.get().wrapping_add(1));
    LAST_SERIAL.get()
}

/// A store's serial number, and the versions of its tree and its attributes. A caller that gives
/// them shares work with its earlier calls.
pub(super) type Versions = (Option<u32>, Option<u32>, Option<u32>);

#[inline]
pub(super) fn with_memory<R>(versions: Versions, run: impl FnOnce(Option<&mut Memory>) -> R) -> R {
    let (Some(store), Some(tree), Some(attributes)) = versions else {
        return run(None);
    };
    MEMORY.with_borrow_mut(|memory| {
        run(Some(memory.at(Revision {
            store,
            tree,
            attributes,
        })))
    })
}

fn compile(
    text: &[u8],
    max_depth: u8,
) -> std::result::Result<MaybeDeep<Selector>, InvalidSelector> {
    MaybeDeep::new(
        |levels| Selector::parse(text, max_depth.min(levels)),
        |cause| *cause == InvalidSelector::TooDeep,
    )
}

fn with_selector<R>(
    env: Env,
    text: &JsText,
    mode: i64,
    versions: Versions,
    run: impl FnOnce(
        &MaybeDeep<Selector>,
        DocumentMode,
        usize,
        Option<&mut Memory>,
        &mut Vec<NodeId>,
    ) -> Result<R>,
) -> Result<R> {
    let max_steps_per_node = (mode / i64::from(MODE_STEPS_UNIT)) as usize;
    let mode = mode as u32 % MODE_STEPS_UNIT;
    let max_depth = to_query_depth(mode >> MODE_DEPTH_SHIFT);
    let mode = DocumentMode {
        is_html: mode & MODE_HTML != 0,
        quirks: mode & MODE_QUIRKS != 0,
    };
    with_scratch(|scratch| {
        scratch.load(text)?;
        scratch.ids.clear();
        SELECTORS.with_borrow_mut(|cache| match cache.get(&scratch.text, max_depth) {
            Ok(selector) => with_memory(versions, |memory| {
                run(selector, mode, max_steps_per_node, memory, &mut scratch.ids)
            }),
            Err(InvalidSelector::TooDeep) => Err(Exceeded::SelectorDepth).or_throw(env),
            Err(cause) => Err(NativeError::InvalidSelector(cause.to_string())).or_throw(env),
        })
    })
}

#[napi(catch_unwind)]
pub fn matches(
    env: Env,
    store: JsBuffer,
    element: u32,
    selector: JsText,
    mode: i64,
    serial: Option<u32>,
    tree_version: Option<u32>,
    attribute_version: Option<u32>,
) -> Result<bool> {
    let (tree, versions) = (store.tree(), (serial, tree_version, attribute_version));
    with_selector(
        env,
        &selector,
        mode,
        versions,
        |selector, mode, steps, memory, _| {
            selector
                .run(|it| {
                    it.matches(
                        tree,
                        NodeId(element),
                        mode,
                        memory,
                        &Budget::new(tree, steps),
                    )
                })
                .or_throw(env)
        },
    )
}

#[napi(catch_unwind)]
pub fn closest(
    env: Env,
    store: JsBuffer,
    element: u32,
    selector: JsText,
    mode: i64,
    serial: Option<u32>,
    tree_version: Option<u32>,
    attribute_version: Option<u32>,
) -> Result<u32> {
    let (tree, versions) = (store.tree(), (serial, tree_version, attribute_version));
    with_selector(
        env,
        &selector,
        mode,
        versions,
        |selector, mode, steps, memory, _| {
            Ok(selector
                .run(|it| {
                    it.closest(
                        tree,
                        NodeId(element),
                        mode,
                        memory,
                        &Budget::new(tree, steps),
                    )
                })
                .or_throw(env)?
                .unwrap_or_default()
                .0)
        },
    )
}

#[napi(catch_unwind)]
pub fn query_first(
    env: Env,
    store: JsBuffer,
    root: u32,
    selector: JsText,
    mode: i64,
    serial: Option<u32>,
    tree_version: Option<u32>,
    attribute_version: Option<u32>,
) -> Result<u32> {
    let (tree, versions) = (store.tree(), (serial, tree_version, attribute_version));
    with_selector(
        env,
        &selector,
        mode,
        versions,
        |selector, mode, steps, memory, _| {
            Ok(selector
                .run(|it| {
                    it.query_first(tree, NodeId(root), mode, memory, &Budget::new(tree, steps))
                })
                .or_throw(env)?
                .unwrap_or_default()
                .0)
        },
    )
}

#[napi(catch_unwind)]
pub fn query_all(
    env: Env,
    store: JsBuffer,
    root: u32,
    selector: JsText,
    mode: i64,
    results: JsBuffer,
    serial: Option<u32>,
    tree_version: Option<u32>,
    attribute_version: Option<u32>,
) -> Result<JsBuffer> {
    let (tree, versions) = (store.tree(), (serial, tree_version, attribute_version));
    with_selector(
        env,
        &selector,
        mode,
        versions,
        |selector, mode, steps, memory, ids| {
            selector
                .run(|it| {
                    it.query_all(
                        tree,
                        NodeId(root),
                        mode,
                        memory,
                        &Budget::new(tree, steps),
                        ids,
                    )
                })
                .or_throw(env)?;
            results.filled_with(env, ids)
        },
    )
}

/// The first `limit` descendants with an attribute of this value, or without one, of any value.
#[napi(catch_unwind)]
pub fn find_by_attribute(
    env: Env,
    store: JsBuffer,
    root: u32,
    name: u32,
    value: Option<JsText>,
    limit: u32,
    results: JsBuffer,
) -> Result<JsBuffer> {
    with_scratch(|scratch| {
        value.iter().try_for_each(|value| scratch.load(value))?;
        let accepts = |found: &[u8]| value.is_none() || found == scratch.text;
        let found = store
            .tree()
            .find_by_attribute(NodeId(root), NameId(name), accepts);
        scratch.ids.clear();
        scratch.ids.extend(found.take(limit as usize));
        results.filled_with(env, &scratch.ids)
    })
}

#[napi(catch_unwind)]
pub fn find_by_classes(
    env: Env,
    store: JsBuffer,
    root: u32,
    classes: JsText,
    quirks: bool,
    results: JsBuffer,
) -> Result<JsBuffer> {
    with_scratch(|scratch| {
        scratch.load(&classes)?;
        scratch.ids.clear();
        (scratch.ids).extend(
            store
                .tree()
                .find_by_classes(NodeId(root), &scratch.text, quirks),
        );
        results.filled_with(env, &scratch.ids)
    })
}

/// A subtree's nodes, in the order in which a deep copy numbers them.
#[napi(catch_unwind)]
pub fn list_subtree(env: Env, store: JsBuffer, root: u32, results: JsBuffer) -> Result<JsBuffer> {
    with_scratch(|scratch| {
        scratch.ids.clear();
        scratch.ids.extend(
            store
                .tree()
                .walk(NodeId(root))
                .filter_map(|step| match step {
                    Step::Enter(id) => Some(id),
                    Step::Leave(_) => None,
                }),
        );
        results.filled_with(env, &scratch.ids)
    })
}
