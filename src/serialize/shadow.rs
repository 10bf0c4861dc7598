//! Serialization that writes chosen shadow roots as declarative `<template>` elements.

use super::html::{HtmlWriter, is_void};
use crate::tree::{NodeId, ShadowOptions, Step, Tree};

#[derive(Clone, Copy)]
pub struct ShadowRoots<'a> {
    /// Whether every root that is marked serializable is written.
    pub serializable: bool,
    /// The roots that are written in any case, sorted.
    pub listed: &'a [NodeId],
}

const ATTRIBUTES: [(u32, &[u8]); 4] = [
    (
        ShadowOptions::DELEGATES_FOCUS,
        b" shadowrootdelegatesfocus=\"\"",
    ),
    (ShadowOptions::SERIALIZABLE, b" shadowrootserializable=\"\""),
    (
        ShadowOptions::MANUAL_SLOTS,
        b" shadowrootslotassignment=\"manual\"",
    ),
    (ShadowOptions::CLONABLE, b" shadowrootclonable=\"\""),
];

/// Writes what `root` holds.
pub fn write_html_with_shadow_roots(
    tree: Tree,
    root: NodeId,
    scripting: bool,
    roots: ShadowRoots,
    output: &mut Vec<u8>,
) {
    let is_chosen = |id, options: ShadowOptions| {
        id == root
            || (roots.serializable && options.has(ShadowOptions::SERIALIZABLE))
            || roots.listed.binary_search(&id).is_ok()
    };
    let mut writer = HtmlWriter {
        tree,
        scripting,
        output,
    };
    // A script can give a void element children, which are not written.
    let mut open_voids = 0;
    for step in tree.walk_into(root, is_chosen) {
        let (Step::Enter(id) | Step::Leave(id)) = step;
        let void = usize::from(is_void(tree.html_name(id)));
        if step == Step::Leave(id) {
            open_voids -= void;
        }
        if open_voids == 0 && id != root {
            match (step, tree.shadow_options(id)) {
                (Step::Enter(_), None) => writer.open(id),
                (Step::Leave(_), None) => writer.close(id),
                (Step::Enter(_), Some(options)) => write_start_tag(options, writer.output),
                (Step::Leave(_), Some(_)) => writer.output.extend_from_slice(b"</template>"),
            }
        }
        if step == Step::Enter(id) {
            open_voids += void;
        }
    }
}

fn write_start_tag(options: ShadowOptions, output: &mut Vec<u8>) {
    output.extend_from_slice(match options.has(ShadowOptions::CLOSED) {
        true => b"<template shadowrootmode=\"closed\"",
        false => b"<template shadowrootmode=\"open\"",
    });
    for (option, attribute) in ATTRIBUTES {
        if options.has(option) {
            output.extend_from_slice(attribute);
        }
    }
    output.push(b'>');
}
