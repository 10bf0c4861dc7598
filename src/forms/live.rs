//! What scripts have done to a control, as flags in its head. Flags go wherever a node is copied,
//! so they outlast moves and collections. A control with none follows its attributes.
//!
//! A value that a script sets stays in JavaScript. Selectors need only a verdict on it.

use crate::tree::{NodeId, Tree, known};

/// A checkbox, radio button or option is on if it has [`ON`], whatever its attribute says.
/// A select has just the options that are on, with no default and no need to pick among them.
pub const SETTLED: u32 = 1 << 8;
pub const ON: u32 = 1 << 9;
pub const INDETERMINATE: u32 = 1 << 10;

/// In a control that is typed in, the same three bits hold a verdict, or zero.
pub const VALUE_MASK: u32 = 7 << 8;
pub const VALUE_EMPTY: u32 = 1 << 8;
pub const VALUE_ACCEPTABLE: u32 = 2 << 8;
pub const VALUE_MISMATCHED: u32 = 3 << 8;
pub const VALUE_OUT_OF_RANGE: u32 = 4 << 8;

pub const CUSTOM_ERROR: u32 = 1 << 11;

/// Whether a checkbox, radio button or option is on, before its group or select has a say.
pub fn is_marked(tree: Tree, element: NodeId) -> bool {
    let head = tree.head(element);
    if head.has(SETTLED) {
        return head.has(ON);
    }
    let default = match tree.html_name(element) {
        known::OPTION => known::SELECTED,
        _ => known::CHECKED,
    };
    tree.attribute(element, default).is_some()
}
