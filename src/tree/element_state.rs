//! What scripts have done to an element and selectors can see, such as defining or focusing it.
//!
//! A node has no field to spare. But an HTML, SVG or MathML element does not use the namespace
//! field of its name, so that field holds a marker, which goes with the element to other stores:
//!
//! - `is=VALUE`, for an element that only has an `is` value;
//! - `state=XXTEXT`, where `XX` is the [`state`] bits in hexadecimal. `TEXT` is the `is` value, or
//!   else the custom states, each followed by NUL. No element can have both.
//!
//! `lib/native/element-state.ts` writes the markers.

use super::{Arena, Kind, NameId, NodeId, Ns, Tree, known};

const IS_PREFIX: &[u8] = b"is=";
const STATE_PREFIX: &[u8] = b"state=";

pub mod state {
    pub const HAS_IS_VALUE: u32 = 1;
    /// A custom element whose constructor has succeeded.
    pub const CUSTOM: u32 = 1 << 1;
    pub const FORM_ASSOCIATED: u32 = 1 << 2;
    /// A form-associated custom element with a validity flag set.
    pub const INVALID: u32 = 1 << 3;
    /// Focused with `focusVisible: false`.
    pub const NO_FOCUS_RING: u32 = 1 << 4;
    pub const MODAL: u32 = 1 << 5;
    pub const POPOVER_OPEN: u32 = 1 << 6;
    pub const TARGET: u32 = 1 << 7;
}

/// The bits and the text.
fn parse_marker(marker: &[u8]) -> Option<(u32, &[u8])> {
    if let Some(value) = marker.strip_prefix(IS_PREFIX) {
        return Some((state::HAS_IS_VALUE, value));
    }
    let (digits, text) = marker.strip_prefix(STATE_PREFIX)?.split_at_checked(2)?;
    let bits = u32::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()?;
    Some((bits, text))
}

impl<'a> Tree<'a> {
    #[inline]
    fn marker(self, node: NodeId) -> Option<(u32, &'a [u8])> {
        let head = self.head(node);
        let field = self.namespace(head.name());
        if field == known::EMPTY || head.ns() == Ns::Other {
            return None;
        }
        parse_marker(self.qualified_name(field))
    }

    /// Whether a node has one of some [`state`] bits.
    #[inline]
    pub fn has_state(self, node: NodeId, bits: u32) -> bool {
        self.marker(node).is_some_and(|(own, _)| own & bits != 0)
    }

    /// The parser writes no marker, so without one the attribute gives the value.
    /// <https://dom.spec.whatwg.org/#concept-element-is-value>
    pub fn is_value(self, element: NodeId) -> Option<&'a [u8]> {
        match self.marker(element) {
            Some((bits, text)) => (bits & state::HAS_IS_VALUE != 0).then_some(text),
            None => self.attribute(element, known::IS),
        }
    }

    /// <https://html.spec.whatwg.org/multipage/custom-elements.html#states-set>
    pub fn custom_states(self, element: NodeId) -> impl Iterator<Item = &'a [u8]> {
        let marker = self.marker(element);
        let list = marker.filter(|(bits, _)| bits & state::HAS_IS_VALUE == 0);
        (list.into_iter()).flat_map(|(_, text)| text.split(|&byte| byte == 0))
    }

    /// A document is the first node of its store, and its `link` is its focused element.
    pub fn focused_element(self) -> Option<NodeId> {
        let first = self.node(NodeId::FIRST);
        first.link.some().filter(|_| first.head.is(Kind::Document))
    }
}

impl Arena {
    /// A clone keeps the `is` value of its original, and none of its other state.
    pub(super) fn drop_element_states(&mut self) {
        let tree = self.tree();
        let is_state = |field: NameId| tree.qualified_name(field).starts_with(STATE_PREFIX);
        if !tree.names.iter().any(|name| is_state(name.namespace)) {
            return;
        }
        for id in (NodeId::FIRST.0..self.nodes.len() as u32).map(NodeId) {
            let tree = self.tree();
            let Some((bits, text)) = tree.marker(id) else {
                continue;
            };
            let marker = match bits & state::HAS_IS_VALUE {
                0 => Vec::new(),
                _ => [IS_PREFIX, text].concat(),
            };
            let head = tree.head(id);
            let qualified = tree.qualified_name(head.name()).to_vec();
            let local = tree.qualified_name(tree.local_name(head.name()));
            let local_start = qualified.len() - local.len();
            let field = self.intern(&marker);
            let name = self.intern_in(field, &qualified, local_start);
            self.node_mut(id).head = head.with_name(name);
        }
    }
}
