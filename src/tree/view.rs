//! Read access to a tree. Every index is bounds-checked, and no walk recurses.

use super::{Attribute, Head, Kind, Name, NameId, Node, NodeId, Ns, Sizes, Span, flag, known};
use std::iter::successors;

#[derive(Clone, Copy)]
pub struct Tree<'a> {
    pub nodes: &'a [Node],
    pub attributes: &'a [Attribute],
    pub names: &'a [Name],
    pub text: &'a [u8],
}

/// One event of [`Tree::walk`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Enter(NodeId),
    Leave(NodeId),
}

impl<'a> Tree<'a> {
    pub fn sizes(self) -> Sizes {
        let count = |length: usize| u32::try_from(length).unwrap_or(u32::MAX);
        Sizes {
            nodes: count(self.nodes.len()),
            attributes: count(self.attributes.len()),
            names: count(self.names.len()),
            text: count(self.text.len()),
        }
    }

    #[inline]
    pub fn node(self, id: NodeId) -> &'a Node {
        #[cfg(test)]
        super::reads::count();
        &self.nodes[id.index()]
    }

    #[inline]
    pub fn head(self, id: NodeId) -> Head {
        self.node(id).head
    }

    #[inline]
    pub fn kind(self, id: NodeId) -> Kind {
        self.head(id).kind()
    }

    #[inline]
    pub fn is_element(self, id: NodeId) -> bool {
        self.head(id).is(Kind::Element)
    }

    /// The local name of an element in the HTML namespace; `known::EMPTY` for any other node.
    #[inline]
    pub fn html_name(self, id: NodeId) -> NameId {
        let head = self.head(id);
        match head.ns() {
            Ns::Html => self.local_name(head.name()),
            _ => known::EMPTY,
        }
    }

    /// The plain name that spells an element's namespace.
    pub fn element_namespace(self, id: NodeId) -> NameId {
        let head = self.head(id);
        match head.ns() {
            Ns::Html => known::HTML_NAMESPACE,
            Ns::Svg => known::SVG_NAMESPACE,
            Ns::MathMl => known::MATHML_NAMESPACE,
            Ns::Other => self.namespace(head.name()),
        }
    }

    #[inline]
    pub fn text(self, span: Span) -> &'a [u8] {
        &self.text[span.range()]
    }

    /// The data of a text, comment or processing instruction.
    #[inline]
    pub fn data(self, id: NodeId) -> &'a [u8] {
        self.text(self.node(id).data)
    }

    /// The attributes of an element.
    #[inline]
    pub fn attributes_of(self, id: NodeId) -> &'a [Attribute] {
        &self.attributes[self.node(id).data.range()]
    }

    /// The value of an element's attribute. A plain `name` finds one in no namespace.
    #[inline]
    pub fn attribute(self, id: NodeId, name: NameId) -> Option<&'a [u8]> {
        let found = self.attributes_of(id).iter().find(|a| a.name == name)?;
        Some(self.text(found.value))
    }

    #[inline]
    pub fn parent(self, id: NodeId) -> Option<NodeId> {
        self.node(id).parent.some()
    }

    #[inline]
    pub fn first_child(self, id: NodeId) -> Option<NodeId> {
        self.node(id).first_child.some()
    }

    #[inline(always)]
    pub fn last_child(self, id: NodeId) -> Option<NodeId> {
        Some(self.node(self.first_child(id)?).previous)
    }

    #[inline]
    pub fn next_sibling(self, id: NodeId) -> Option<NodeId> {
        self.node(id).next.some()
    }

    #[inline]
    pub fn previous_sibling(self, id: NodeId) -> Option<NodeId> {
        let previous = self.node(id).previous.some()?;
        (self.node(previous).next == id).then_some(previous)
    }

    /// A template's contents or a host's shadow root.
    #[inline]
    pub fn hosted_fragment(self, id: NodeId) -> Option<NodeId> {
        let node = self.node(id);
        node.head.has(flag::HOST).then_some(node.link)
    }

    #[inline]
    pub fn template_contents(self, id: NodeId) -> Option<NodeId> {
        self.hosted_fragment(id)
            .filter(|_| self.html_name(id) == known::TEMPLATE)
    }

    /// The element whose contents or shadow root this fragment is.
    #[inline]
    pub fn host(self, id: NodeId) -> Option<NodeId> {
        let node = self.node(id);
        node.link.some().filter(|_| node.head.is(Kind::Fragment))
    }

    /// The form that the parser gave a control outside it.
    #[inline]
    pub fn parser_form(self, id: NodeId) -> Option<NodeId> {
        let Node { head, link, .. } = *self.node(id);
        link.some()
            .filter(|_| head.is(Kind::Element) && !head.has(flag::HOST))
    }

    pub fn children(self, id: NodeId) -> impl Iterator<Item = NodeId> + 'a {
        successors(self.first_child(id), move |&child| self.next_sibling(child))
    }

    /// The node itself, then its ancestors.
    pub fn inclusive_ancestors(self, id: NodeId) -> impl Iterator<Item = NodeId> + 'a {
        successors(Some(id), move |&node| self.parent(node))
    }

    /// The node after `id` in tree order, inside `root`.
    #[inline]
    pub fn following(self, id: NodeId, root: NodeId) -> Option<NodeId> {
        self.first_child(id)
            .or_else(|| self.following_subtree(id, root))
    }

    /// The node after `id` and its descendants in tree order, inside `root`.
    #[inline]
    pub fn following_subtree(self, mut id: NodeId, root: NodeId) -> Option<NodeId> {
        while id != root {
            if let Some(next) = self.next_sibling(id) {
                return Some(next);
            }
            id = self.parent(id)?;
        }
        None
    }

    pub fn descendants(self, root: NodeId) -> impl Iterator<Item = NodeId> + 'a {
        successors(self.first_child(root), move |&id| self.following(id, root))
    }

    /// Enters and leaves `root` and everything below it. A hosted fragment comes before its
    /// host's children.
    pub fn walk(self, root: NodeId) -> impl Iterator<Item = Step> + 'a {
        successors(Some(Step::Enter(root)), move |&step| match step {
            Step::Enter(id) => Some(match self.hosted_fragment(id) {
                Some(fragment) => Step::Enter(fragment),
                None => self.step_into(id),
            }),
            Step::Leave(id) if id == root => None,
            Step::Leave(id) => match (self.next_sibling(id), self.parent(id)) {
                (Some(next), _) => Some(Step::Enter(next)),
                (None, Some(parent)) => Some(Step::Leave(parent)),
                (None, None) => Some(self.step_into(self.host(id)?)),
            },
        })
    }

    fn step_into(self, id: NodeId) -> Step {
        self.first_child(id).map_or(Step::Leave(id), Step::Enter)
    }

    /// Appends the data of all text nodes below `root`. Gives the number of nodes below it.
    /// <https://dom.spec.whatwg.org/#concept-descendant-text-content>
    pub fn descendant_text(self, root: NodeId, output: &mut Vec<u8>) -> u64 {
        let mut count = 0;
        for id in self.descendants(root) {
            let node = self.node(id);
            if node.head.kind().is_text() {
                crate::text::scan::append(
                    output,
                    self.text,
                    node.data.start as usize,
                    node.data.end(),
                );
            }
            count += 1;
        }
        count
    }
}
