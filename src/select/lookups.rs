//! Searches by attribute, for the DOM's lookups that take no selector.

use super::value::has_token;
use crate::tree::{NameId, NodeId, Tree, known};

impl<'a> Tree<'a> {
    /// The descendants whose attribute of this plain name has a value that passes a test.
    pub fn find_by_attribute(
        self,
        root: NodeId,
        name: NameId,
        accepts: impl Fn(&[u8]) -> bool + 'a,
    ) -> impl Iterator<Item = NodeId> + 'a {
        (self.descendants(root)).filter(move |&id| {
            self.is_element(id) && self.attribute(id, name).is_some_and(&accepts)
        })
    }

    /// The descendants that have all of these classes, of which there must be at least one.
    /// <https://dom.spec.whatwg.org/#concept-getelementsbyclassname>
    pub fn find_by_classes(
        self,
        root: NodeId,
        classes: &'a [u8],
        quirks: bool,
    ) -> impl Iterator<Item = NodeId> + 'a {
        let mut wanted: Vec<_> = classes.split(u8::is_ascii_whitespace).collect();
        wanted.retain(|class| !class.is_empty());
        self.find_by_attribute(root, known::CLASS, move |list| {
            !wanted.is_empty() && wanted.iter().all(|class| has_token(list, class, quirks))
        })
    }
}
