//! Caches of document order and of element ids, which evaluations on one unchanged tree share.
//!
//! Both are found by walking, until the walks have cost as much as an index would. So one small
//! query never pays for the whole tree, and many pay for it once.

use super::Item;
use crate::select::Revision;
use crate::tree::{NodeId, Tree, known};
use foldhash::HashMap;
use std::cmp::Ordering;

#[derive(Default)]
pub struct Memory {
    revision: Option<Revision>,
    pub(super) order: Order,
    pub(super) ids: Ids,
}

impl Memory {
    /// Forgets whatever may not hold for this revision of this store.
    pub fn at(&mut self, revision: Revision) -> &mut Self {
        match self.revision.replace(revision) {
            Some(last) if last == revision => {}
            Some(last) if (last.store, last.tree) == (revision.store, revision.tree) => {
                self.ids = Ids::default();
            }
            _ => (self.order, self.ids) = Default::default(),
        }
        self
    }

    /// Puts items of one tree in document order, and drops repeats.
    /// <https://www.w3.org/TR/1999/REC-xpath-19991116/#dt-document-order>
    pub fn sort(&mut self, tree: Tree, items: &mut Vec<Item>) {
        self.order.sort(tree, items);
    }
}

/// A node's number in tree order, from 1, and the number after those of its descendants.
#[derive(Clone, Copy, Default)]
pub struct Extent {
    pub start: u32,
    pub end: u32,
}

#[derive(Default)]
pub struct Order {
    /// By node id. A store holds many trees, and each is numbered when it is first needed.
    extents: Vec<Extent>,
    links_followed: usize,
}

impl Order {
    /// Sorts items of one tree and drops repeats. Sorted runs are merged in linear time. Returns the
    /// number of comparisons.
    pub fn sort(&mut self, tree: Tree, items: &mut Vec<Item>) -> usize {
        let mut comparisons = 0;
        items.sort_by(|a, b| {
            comparisons += 1;
            match a.node == b.node {
                true => a.attribute.cmp(&b.attribute),
                false => self.compare(tree, a.node, b.node),
            }
        });
        items.dedup();
        comparisons
    }

    #[inline]
    pub fn extent(&mut self, tree: Tree, id: NodeId) -> Extent {
        if self.extents.get(id.index()).is_none_or(|it| it.start == 0) {
            self.number(tree, id);
        }
        self.extents[id.index()]
    }

    #[cold]
    fn number(&mut self, tree: Tree, member: NodeId) {
        self.extents.resize(tree.nodes.len(), Extent::default());
        let root = tree.inclusive_ancestors(member).last().unwrap_or(member);
        let mut next = 1;
        traverse(tree, root, |id, is_entering| match is_entering {
            true => {
                self.extents[id.index()].start = next;
                next += 1;
            }
            false => self.extents[id.index()].end = next,
        });
    }

    #[inline]
    fn compare(&mut self, tree: Tree, a: NodeId, b: NodeId) -> Ordering {
        match self.links_followed > tree.nodes.len() {
            true => self.extent(tree, a).start.cmp(&self.extent(tree, b).start),
            false => self.compare_by_walking(tree, a, b),
        }
    }

    fn compare_by_walking(&mut self, tree: Tree, mut a: NodeId, mut b: NodeId) -> Ordering {
        let parent = |id| tree.node(id).parent;
        if parent(a) != parent(b) {
            let [depth_a, depth_b] = [a, b].map(|id| tree.inclusive_ancestors(id).count());
            self.links_followed += depth_a + depth_b;
            (depth_b..depth_a).for_each(|_| a = parent(a));
            (depth_a..depth_b).for_each(|_| b = parent(b));
            if a == b {
                return depth_a.cmp(&depth_b);
            }
            while parent(a) != parent(b) {
                (a, b) = (parent(a), parent(b));
            }
        }
        // Searching both ways stops at the other sibling or the nearer end.
        let (mut later, mut earlier) = (a, a);
        loop {
            self.links_followed += 1;
            match (tree.next_sibling(later), tree.previous_sibling(earlier)) {
                (Some(next), _) if next == b => return Ordering::Less,
                (_, Some(previous)) if previous == b => return Ordering::Greater,
                (None, _) => return Ordering::Greater,
                (_, None) => return Ordering::Less,
                (Some(next), Some(previous)) => (later, earlier) = (next, previous),
            }
        }
    }
}

/// Enters and leaves each node. Unlike `Tree::walk`, it stays out of hosted fragments.
pub fn traverse(tree: Tree, root: NodeId, mut visit: impl FnMut(NodeId, bool)) {
    let mut id = root;
    loop {
        visit(id, true);
        if let Some(child) = tree.first_child(id) {
            id = child;
            continue;
        }
        id = loop {
            visit(id, false);
            if id == root {
                return;
            }
            match tree.next_sibling(id) {
                Some(next) => break next,
                None => id = tree.node(id).parent,
            }
        };
    }
}

#[derive(Default)]
pub struct Ids {
    root: NodeId,
    nodes_searched: usize,
    index: Option<HashMap<Box<[u8]>, NodeId>>,
}

impl Ids {
    /// The first element with an id.
    pub fn find(&mut self, tree: Tree, root: NodeId, wanted: &[u8]) -> Option<NodeId> {
        if self.root != root {
            *self = Self {
                root,
                ..Self::default()
            };
        }
        let nodes = || std::iter::once(root).chain(tree.descendants(root));
        let id_of = |node| {
            tree.is_element(node)
                .then(|| tree.attribute(node, known::ID))?
        };
        if self.nodes_searched <= tree.nodes.len() {
            return nodes()
                .inspect(|_| self.nodes_searched += 1)
                .find(|&node| id_of(node) == Some(wanted));
        }
        let index = self.index.get_or_insert_with(|| {
            let mut index = HashMap::default();
            for (id, node) in nodes().filter_map(|node| Some((id_of(node)?, node))) {
                index.entry(id.into()).or_insert(node);
            }
            index
        });
        index.get(wanted).copied()
    }
}
