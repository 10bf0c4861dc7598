//! What a control's own attributes and children say about it.

use super::validity::value_status;
use super::{InputType, has_attribute, live};
use crate::tree::{NodeId, Tree, known};

/// `None` where the `required` attribute does not apply.
/// <https://html.spec.whatwg.org/multipage/input.html#attr-input-required>
pub fn is_required(tree: Tree, element: NodeId) -> Option<bool> {
    let applies = match InputType::of(tree, element) {
        Some(kind) => kind.takes_required(),
        None => matches!(tree.html_name(element), known::SELECT | known::TEXTAREA),
    };
    applies.then(|| has_attribute(tree, element, known::REQUIRED))
}

pub fn is_placeholder_shown(tree: Tree, element: NodeId) -> bool {
    let applies = match InputType::of(tree, element) {
        Some(kind) => kind.takes_placeholder(),
        None => tree.html_name(element) == known::TEXTAREA,
    };
    applies
        && has_attribute(tree, element, known::PLACEHOLDER)
        && value_status(tree, element) == live::VALUE_EMPTY
}

/// <https://html.spec.whatwg.org/multipage/forms.html#concept-submit-button>
pub fn is_submit_button(tree: Tree, element: NodeId) -> bool {
    if tree.html_name(element) != known::BUTTON {
        let kind = InputType::of(tree, element);
        return matches!(kind, Some(InputType::Submit | InputType::Image));
    }
    let keyword = tree.attribute(element, known::TYPE).unwrap_or_default();
    let is = |text: &[u8]| keyword.eq_ignore_ascii_case(text);
    let has_another_job = || {
        has_attribute(tree, element, known::COMMAND)
            || has_attribute(tree, element, known::COMMANDFOR)
            || tree.parent(element).map(|id| tree.html_name(id)) == Some(known::SELECT)
    };
    is(b"submit") || !(is(b"reset") || is(b"button") || has_another_job())
}

pub(super) fn has_no_child_text(tree: Tree, element: NodeId) -> bool {
    tree.children(element)
        .all(|child| !tree.kind(child).is_text() || tree.data(child).is_empty())
}
