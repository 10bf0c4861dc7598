//! The pseudo-classes that HTML defines, for a document with no user.
//!
//! <https://html.spec.whatwg.org/multipage/semantics-other.html#pseudo-classes>

use super::Matcher;
use super::focus::FocusChain;
use crate::forms::{self, FormState};
use crate::select::program::{Slot, State};
use crate::text::custom_elements::is_custom_name;
use crate::tree::{NameId, NodeId, Ns, Tree, known, state};

const STEPS_PER_STATE: usize = 4;

impl<'a> Matcher<'a> {
    #[inline(never)]
    pub(super) fn is_in_state(&mut self, element: NodeId, state: State) -> bool {
        let tree = self.tree;
        let name = tree.html_name(element);
        let has = |attribute| tree.attribute(element, attribute).is_some();
        let is_media = matches!(name, known::AUDIO | known::VIDEO);
        // A control's state may depend on all of its attributes, as `:valid` does.
        let attributes = tree.attributes_of(element);
        self.budget.spend(STEPS_PER_STATE + attributes.len());
        if name == known::INPUT {
            self.budget
                .spend(attributes.iter().map(|it| it.value.len as usize).sum());
        }
        match state {
            State::Link => is_link(tree, element),
            State::Ltr => !self.is_right_to_left(element),
            State::Rtl => self.is_right_to_left(element),
            State::Focus => (self.focus_chain()).is_some_and(|it| it.focused.contains(&element)),
            State::FocusWithin => {
                (self.focus_chain()).is_some_and(|it| it.within.contains(&element))
            }
            State::FocusVisible => {
                tree.focused_element() == Some(element)
                    && !tree.has_state(element, state::NO_FOCUS_RING)
            }
            State::Modal => tree.has_state(element, state::MODAL),
            State::PopoverOpen => tree.has_state(element, state::POPOVER_OPEN),
            State::Target => tree.has_state(element, state::TARGET),
            State::Defined if name == known::EMPTY => true,
            // The rest apply to HTML elements alone.
            _ if name == known::EMPTY => false,
            State::Defined => {
                tree.has_state(element, state::CUSTOM)
                    || (tree.is_value(element).is_none()
                        && !is_custom_name(tree.qualified_name(name)))
            }
            State::Open => matches!(name, known::DETAILS | known::DIALOG) && has(known::OPEN),
            State::Paused => is_media,
            State::Muted => is_media && has(known::MUTED),
            State::Checked => self.forms().is_checked(element),
            State::Default => self.forms().is_default(element),
            State::Indeterminate => self.forms().is_indeterminate(element),
            State::Disabled => self.forms().is_disabled(element) == Some(true),
            State::Enabled => self.forms().is_disabled(element) == Some(false),
            State::Required => forms::is_required(tree, element) == Some(true),
            State::Optional => forms::is_required(tree, element) == Some(false),
            State::ReadOnly => !self.is_read_write(element),
            State::ReadWrite => self.is_read_write(element),
            State::PlaceholderShown => forms::is_placeholder_shown(tree, element),
            State::Valid => self.forms().is_valid(element) == Some(true),
            State::Invalid => self.forms().is_valid(element) == Some(false),
            State::InRange => self.forms().is_in_range(element) == Some(true),
            State::OutOfRange => self.forms().is_in_range(element) == Some(false),
        }
    }

    /// <https://html.spec.whatwg.org/multipage/semantics-other.html#selector-custom>
    pub(super) fn has_custom_state(&self, element: NodeId, name: &[u8]) -> bool {
        (self.tree.custom_states(element)).any(|state| self.budget.spend(1) && state == name)
    }

    fn focus_chain(&mut self) -> Option<&FocusChain> {
        let (tree, focused) = (self.tree, self.tree.focused_element()?);
        let build = || Box::new(FocusChain::new(tree, focused));
        Some(self.focus_chain.get_or_insert_with(build))
    }

    fn forms(&mut self) -> &mut FormState<'a> {
        self.forms.get_or_insert_with(|| {
            let earlier = self.memory.as_mut().and_then(|memory| memory.forms.take());
            Box::new(FormState::new(self.tree, self.scope, earlier))
        })
    }

    /// <https://html.spec.whatwg.org/multipage/semantics-other.html#selector-read-write>
    fn is_read_write(&mut self, element: NodeId) -> bool {
        let tree = self.tree;
        self.forms().is_writable(element).unwrap_or_else(|| {
            let decide = |_: &mut Self, id| own_editability(tree, id).map(u32::from);
            self.search_along(
                Slot::EDITABLE,
                Some(element),
                Self::parent_element,
                0,
                decide,
            ) != 0
        })
    }
}

/// What the element's own `contenteditable` says, or `None` if it inherits that.
/// <https://html.spec.whatwg.org/multipage/interaction.html#attr-contenteditable>
fn own_editability(tree: Tree, element: NodeId) -> Option<bool> {
    if tree.head(element).ns() != Ns::Html {
        return Some(false);
    }
    let value = tree.attribute(element, known::CONTENTEDITABLE)?;
    let is = |keyword: &[u8]| value.eq_ignore_ascii_case(keyword);
    if is(b"false") {
        return Some(false);
    }
    (is(b"") || is(b"true") || is(b"plaintext-only")).then_some(true)
}

fn is_link(tree: Tree, element: NodeId) -> bool {
    let head = tree.head(element);
    let namespaces: &[NameId] = match (head.ns(), tree.local_name(head.name())) {
        (Ns::Html, known::A | known::AREA) => &[known::EMPTY],
        (Ns::Svg, known::A) => &[known::EMPTY, known::XLINK_NAMESPACE],
        _ => return false,
    };
    tree.attributes_of(element).iter().any(|attribute| {
        tree.local_name(attribute.name) == known::HREF
            && namespaces.contains(&tree.namespace(attribute.name))
    })
}
