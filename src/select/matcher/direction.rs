//! `:dir()`: an element's directionality.
//!
//! <https://html.spec.whatwg.org/multipage/dom.html#the-directionality>

use super::Matcher;
use crate::forms::InputType;
use crate::select::program::Slot;
use crate::tree::{NodeId, Ns, Tree, known};
use unicode_bidi::{BidiClass, bidi_class};

const LTR: u32 = 0;
const RTL: u32 = 1;
const STEPS_PER_NODE: usize = 4;

enum Dir {
    Fixed(u32),
    Auto,
}

impl Matcher<'_> {
    pub(super) fn is_right_to_left(&mut self, element: NodeId) -> bool {
        let (start, next) = (Some(element), Self::parent_or_shadow_host);
        self.search_along(Slot::DIRECTION, start, next, LTR, Self::own_direction) == RTL
    }

    /// The direction that the element sets itself, or `None` if it inherits one.
    fn own_direction(&mut self, element: NodeId) -> Option<u32> {
        match dir(self.tree, element) {
            Some(Dir::Fixed(direction)) => Some(direction),
            Some(Dir::Auto) => Some(self.auto_direction(element).unwrap_or(LTR)),
            None => (InputType::of(self.tree, element) == Some(InputType::Tel)).then_some(LTR),
        }
    }

    /// <https://html.spec.whatwg.org/multipage/dom.html#auto-directionality>
    fn auto_direction(&mut self, element: NodeId) -> Option<u32> {
        use InputType::{Button, Hidden, Reset, Submit};
        let tree = self.tree;
        if let Some(kind) = InputType::of(tree, element)
            && (kind.is_text() || matches!(kind, Hidden | Submit | Reset | Button))
        {
            return self.first_strong(tree.attribute(element, known::VALUE)?);
        }
        let mut node = tree.first_child(element)?;
        loop {
            self.memo.charge(Slot::DIRECTION, 1);
            self.budget.spend(STEPS_PER_NODE).then_some(())?;
            if tree.kind(node).is_text()
                && let Some(direction) = self.first_strong(tree.data(node))
            {
                return Some(direction);
            }
            let name = tree.html_name(node);
            let stands_apart = matches!(name, known::SCRIPT | known::STYLE | known::TEXTAREA)
                || dir(tree, node).is_some();
            node = if stands_apart {
                tree.following_subtree(node, element)?
            } else {
                tree.following(node, element)?
            };
        }
    }

    fn first_strong(&self, text: &[u8]) -> Option<u32> {
        self.budget.spend_on_text(text.len());
        let mut characters = text.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
        characters.find_map(|character| match bidi_class(character) {
            BidiClass::L => Some(LTR),
            BidiClass::R | BidiClass::AL => Some(RTL),
            _ => (!self.budget.spend(1)).then_some(LTR),
        })
    }
}

/// The state of the `dir` attribute, which for `<bdi>` defaults to auto.
fn dir(tree: Tree, node: NodeId) -> Option<Dir> {
    if tree.head(node).ns() != Ns::Html {
        return None;
    }
    let value = tree.attribute(node, known::DIR).unwrap_or_default();
    let is = |keyword: &[u8]| value.eq_ignore_ascii_case(keyword);
    if is(b"ltr") {
        Some(Dir::Fixed(LTR))
    } else if is(b"rtl") {
        Some(Dir::Fixed(RTL))
    } else {
        (is(b"auto") || tree.html_name(node) == known::BDI).then_some(Dir::Auto)
    }
}
