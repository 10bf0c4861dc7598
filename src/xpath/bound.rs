//! An expression that runs from many nodes of one tree, with the prefixes that the tree uses.

use super::eval::{BoundTest, Evaluator};
use super::program::NodeTest;
use super::{Context, Item, Memory, ResultKind, Value, XPath};
use crate::limits::Exceeded;
use crate::select::Budget;
use crate::tree::{NodeId, Tree};
use std::cell::RefCell;
use std::iter::once;

/// Its runs share their indexes, so one from each of many siblings stays linear.
pub struct BoundXPath<'a> {
    xpath: &'a XPath,
    evaluator: Evaluator<'a>,
}

impl<'a> BoundXPath<'a> {
    /// Binds an expression to the tree that `member` is in. A prefix gets the namespace of its
    /// first use in that tree. In XML, an unprefixed name finds unprefixed elements in any
    /// namespace.
    pub fn new(
        xpath: &'a XPath,
        tree: Tree<'a>,
        member: NodeId,
        is_html: bool,
        memory: &'a RefCell<Memory>,
        budget: &'a Budget,
    ) -> Self {
        let namespaces: Vec<_> = (xpath.prefixes().iter())
            .map(|prefix| namespace_in_use(tree, member, prefix).unwrap_or(UNUSED))
            .map(Vec::from)
            .collect();
        let context = Context {
            tree,
            item: member.into(),
            is_html,
            is_lone_attribute: false,
            namespaces: &[],
        };
        let with_namespaces = Context {
            namespaces: &namespaces,
            ..context
        };
        let bind =
            |test: &NodeTest| BoundTest::new(test, &with_namespaces).in_any_default_namespace();
        let evaluator = Evaluator::new(xpath, context, memory, budget, bind);
        Self { xpath, evaluator }
    }

    pub fn evaluate(&self, item: Item, result_kind: ResultKind) -> Result<Value, Exceeded> {
        self.evaluator.run(&self.xpath.root, item, result_kind)
    }
}

/// A namespace that matches nothing, since it is not valid WTF-8.
const UNUSED: &[u8] = b"\xFF";

fn namespace_in_use<'a>(tree: Tree<'a>, member: NodeId, prefix: &[u8]) -> Option<&'a [u8]> {
    let root = tree.inclusive_ancestors(member).last()?;
    let nodes = once(root).chain(tree.descendants(root));
    let namespace = nodes.filter(|&id| tree.is_element(id)).find_map(|id| {
        if tree.prefix(tree.head(id).name()) == prefix {
            return Some(tree.element_namespace(id));
        }
        let mut names = tree.attributes_of(id).iter().map(|it| it.name);
        let name = names.find(|&name| tree.prefix(name) == prefix)?;
        Some(tree.namespace(name))
    })?;
    Some(tree.qualified_name(namespace))
}
