//! The names under which `::part()` finds an element.
//!
//! <https://drafts.csswg.org/css-shadow-parts-1/#exposing>

use crate::tree::{NodeId, Tree};
use foldhash::HashSet;

fn attribute<'a>(tree: Tree<'a>, element: NodeId, name: &[u8]) -> &'a [u8] {
    let value = tree
        .find_name(name)
        .and_then(|name| tree.attribute(element, name));
    value.unwrap_or_default()
}

pub fn own_names(tree: Tree<'_>, element: NodeId) -> Vec<&[u8]> {
    let names = attribute(tree, element, b"part").split(u8::is_ascii_whitespace);
    names.filter(|name| !name.is_empty()).collect()
}

/// The names that a host's `exportparts` gives to a part of its shadow tree.
pub fn exported_names<'a>(tree: Tree<'a>, host: NodeId, names: &[&[u8]]) -> Vec<&'a [u8]> {
    let names: HashSet<_> = names.iter().copied().collect();
    let export = |mapping: &'a [u8]| {
        let mut halves = mapping.split(|&byte| byte == b':').map(<[u8]>::trim_ascii);
        let inner = halves.next()?;
        let outer = halves.next().unwrap_or(inner);
        (names.contains(inner) && halves.next().is_none()).then_some(outer)
    };
    let mappings = attribute(tree, host, b"exportparts").split(|&byte| byte == b',');
    mappings.filter_map(export).collect()
}
