//! The state that scripts have given a control, such as by `input.checked = true`, as flags in the
//! node's head word. The flags are copied with the node, so they survive a move to another store
//! and garbage collection. A control with no flags follows its attributes.
//!
//! A value that a script sets stays in JavaScript. Selectors need only its status: one of the
//! `VALUE_` constants.

use crate::tree::{NodeId, Tree, known};

/// On a checkbox, radio button or option: [`ON`] gives its state, and the `checked` or `selected`
/// attribute is ignored. On a select: exactly the options that are on are selected, with no
/// default.
pub const SETTLED: u32 = 1 << 8;
pub const ON: u32 = 1 << 9;
pub const INDETERMINATE: u32 = 1 << 10;

/// In a control that takes typed text, the same three bits hold the status of its value, or zero if
/// no script has set one.
pub const VALUE_MASK: u32 = 7 << 8;
pub const VALUE_EMPTY: u32 = 1 << 8;
pub const VALUE_ACCEPTABLE: u32 = 2 << 8;
pub const VALUE_MISMATCHED: u32 = 3 << 8;
pub const VALUE_OUT_OF_RANGE: u32 = 4 << 8;

pub const CUSTOM_ERROR: u32 = 1 << 11;

/// Whether a checkbox, radio button or option is on by its own flags or attribute. Its radio group
/// or its select can still override that.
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
