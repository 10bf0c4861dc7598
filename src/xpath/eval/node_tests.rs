//! Node tests with their names as the ids of one tree.
//!
//! <https://www.w3.org/TR/1999/REC-xpath-19991116/#node-tests>

use crate::tree::{Kind, NameId, NodeId, Ns, Tree, known};
use crate::xpath::Context;
use crate::xpath::program::{NodeTest, Prefix};

/// Stands for a name that the tree does not have.
const MISSING: NameId = NameId(u32::MAX);
/// Stands for whichever namespace an element without a prefix is in.
const ANY_DEFAULT: NameId = NameId(u32::MAX - 1);

#[derive(Clone, Copy)]
pub enum BoundTest {
    Node,
    Text,
    Comment,
    Instruction(Option<NameId>),
    /// `*`, or `prefix:*` with the prefix's namespace.
    Wildcard(Option<NameId>),
    Name(BoundName),
}

#[derive(Clone, Copy)]
pub struct BoundName {
    local: NameId,
    /// What the name also means on an HTML element: in an HTML document, its lower case.
    html_local: NameId,
    attribute_namespace: NameId,
    element_namespace: NameId,
}

impl BoundTest {
    pub fn new(test: &NodeTest, context: &Context) -> Self {
        let id_of = |text: &[u8]| context.tree.find_name(text).unwrap_or(MISSING);
        let namespace_of = |prefix: &Prefix| match *prefix {
            Prefix::None => None,
            Prefix::Xml => Some(known::XML_NAMESPACE),
            Prefix::Listed(at) => {
                Some(context.namespaces.get(at).map_or(MISSING, |url| id_of(url)))
            }
        };
        match test {
            NodeTest::Node => Self::Node,
            NodeTest::Text => Self::Text,
            NodeTest::Comment => Self::Comment,
            NodeTest::Instruction(target) => Self::Instruction(target.as_deref().map(id_of)),
            NodeTest::Wildcard(prefix) => Self::Wildcard(namespace_of(prefix)),
            NodeTest::Name {
                prefix,
                local,
                lowercase,
            } => {
                let (local, namespace) = (id_of(local), namespace_of(prefix));
                let lowercase = lowercase.as_deref().filter(|_| context.is_html);
                let default_namespace = if context.is_html {
                    known::HTML_NAMESPACE
                } else {
                    known::EMPTY
                };
                Self::Name(BoundName {
                    local,
                    html_local: lowercase.map_or(local, id_of),
                    attribute_namespace: namespace.unwrap_or(known::EMPTY),
                    element_namespace: namespace.unwrap_or(default_namespace),
                })
            }
        }
    }

    /// Lets a name without a prefix find the elements of a default namespace.
    pub fn in_any_default_namespace(mut self) -> Self {
        if let Self::Name(name) = &mut self
            && name.element_namespace == known::EMPTY
        {
            name.element_namespace = ANY_DEFAULT;
        }
        self
    }

    #[inline(always)]
    pub fn accepts_node(&self, tree: Tree, id: NodeId) -> bool {
        let head = tree.head(id);
        match *self {
            Self::Name(name) => {
                let local = tree.local_name(head.name());
                (local == name.local || (local == name.html_local && head.ns() == Ns::Html))
                    && head.is(Kind::Element)
                    && (tree.element_namespace(id) == name.element_namespace
                        || (name.element_namespace == ANY_DEFAULT
                            && tree.prefix(head.name()).is_empty()))
            }
            Self::Wildcard(namespace) => {
                head.is(Kind::Element)
                    && namespace.is_none_or(|it| tree.element_namespace(id) == it)
            }
            Self::Node => true,
            Self::Text => head.kind().is_text(),
            Self::Comment => head.is(Kind::Comment),
            Self::Instruction(target) => {
                head.is(Kind::Instruction) && target.is_none_or(|it| head.name() == it)
            }
        }
    }

    /// The test on the attribute axis, which never has namespace declarations.
    #[inline]
    pub fn accepts_attribute(&self, tree: Tree, owner: NodeId, attribute: NameId) -> bool {
        let namespace = tree.namespace(attribute);
        let is_match = match *self {
            Self::Name(name) => {
                let ignores_case = namespace == known::EMPTY && tree.head(owner).ns() == Ns::Html;
                let local = if ignores_case {
                    name.html_local
                } else {
                    name.local
                };
                tree.local_name(attribute) == local && namespace == name.attribute_namespace
            }
            Self::Wildcard(wanted) => wanted.is_none_or(|it| namespace == it),
            Self::Node => true,
            Self::Text | Self::Comment | Self::Instruction(_) => false,
        };
        is_match && namespace != known::XMLNS_NAMESPACE
    }
}
