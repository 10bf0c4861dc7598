//! Type and attribute selectors.
//!
//! In an HTML document a selector's name is lowercased. As in Chromium, it then finds the names of
//! foreign elements and their attributes in any case, so `clippath` finds `clipPath`.

use super::Matcher;
use crate::select::program::{AttributeTest, Case, Id, Name, Spelling};
use crate::tree::{NameId, NodeId, Ns, known};

/// The id of a name that the tree does not have.
const ABSENT: NameId = NameId(u32::MAX);

/// The cost of hashing a name and finding it among the tree's.
const STEPS_PER_LOOKUP: usize = 4;

/// This tree's ids for the selector's names, by their number. Numbers start at 1.
pub type ResolvedNames = [(u32, NameId); 16];

impl Matcher<'_> {
    #[inline(always)]
    pub(super) fn has_tag(&mut self, element: NodeId, name: &Name) -> bool {
        let (spelling, wanted) = self.resolve(name);
        let actual = self.tree.head(element).name();
        actual == wanted
            || (!is_known(actual)
                && (self.is_variant(element, actual, spelling, wanted)
                    || self.is_spelled(actual, spelling)))
    }

    #[inline]
    fn is_spelled(&self, actual: NameId, text: &[u8]) -> bool {
        self.reads_prefixes && self.tree.qualified_name(actual) == text
    }

    pub(super) fn has_attribute(&mut self, element: NodeId, test: &AttributeTest) -> bool {
        let tree = self.tree;
        let (spelling, wanted) = self.resolve(&test.name);
        let is_html = tree.head(element).ns() == Ns::Html;
        let may_vary = test.in_any_namespace || !is_html;
        let is_wanted = |actual| {
            actual == wanted
                || (may_vary
                    && (test.in_any_namespace || tree.namespace(actual) == known::EMPTY)
                    && self.is_variant(element, actual, spelling, wanted))
                || (!is_known(actual) && self.is_spelled(actual, spelling))
        };
        self.budget.spend(tree.attributes_of(element).len());
        tree.attributes_of(element).iter().any(|attribute| {
            is_wanted(attribute.name)
                && (test.namespace.as_deref())
                    .is_none_or(|url| tree.qualified_name(tree.namespace(attribute.name)) == url)
                && test.value.as_ref().is_none_or(|(value, case)| {
                    let any_case = match case {
                        Case::Sensitive => false,
                        Case::Insensitive => true,
                        Case::InsensitiveInHtml => is_html && self.mode.is_html,
                    };
                    let text = tree.text(attribute.value);
                    // A case-insensitive search goes byte by byte, and so is charged more.
                    let passes = if any_case { 8 } else { 1 };
                    self.budget.spend_on_text(passes * text.len()) && value.matches(text, any_case)
                })
        })
    }

    /// Whether `actual` matches the selector's name although its id differs: because of a prefix, a
    /// namespace, or the capitals of an SVG name.
    fn is_variant(&self, element: NodeId, actual: NameId, text: &[u8], wanted: NameId) -> bool {
        let tree = self.tree;
        let local = tree.local_name(actual);
        local == wanted
            || (self.mode.is_html
                && tree.head(element).ns() != Ns::Html
                && tree.qualified_name(local).eq_ignore_ascii_case(text))
    }

    #[inline(always)]
    fn resolve<'n>(&mut self, name: &'n Name) -> (&'n [u8], NameId) {
        let Spelling { text, id } = if self.mode.is_html {
            &name.lower
        } else {
            &name.written
        };
        match *id {
            Id::Known(id) => (text, id),
            Id::PerTree(number) => (text, self.resolve_in_tree(number, text)),
        }
    }

    fn resolve_in_tree(&mut self, number: u32, text: &[u8]) -> NameId {
        let position = number as usize % self.names.len();
        let entry = &mut self.names[position];
        if entry.0 != number {
            self.budget.spend(STEPS_PER_LOOKUP);
            self.budget.spend_on_text(text.len());
            *entry = (number, self.tree.find_name(text).unwrap_or(ABSENT));
        }
        entry.1
    }
}

/// Whether the name is in the table of known names. Those have no prefix, namespace or capital.
#[inline(always)]
fn is_known(name: NameId) -> bool {
    (name.0 as usize) < known::COUNT
}
