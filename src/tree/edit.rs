//! The primitive writes to a tree. They keep its links consistent, but do not check the DOM's rules
//! on what may be inserted where. `lib/dom` does that.

use super::{Attribute, Head, Kind, Name, Node, NodeId, Ns, Span, Tree, flag, known};
use crate::limits::{Exceeded, MAX_STORE_BYTES, Weight};
use bytemuck::Pod;
use std::ops::{DerefMut, Range};

pub trait Table<T>: DerefMut<Target = [T]> {
    fn append_one(&mut self, record: T) {
        self.append_all(&[record]);
    }
    fn append_all(&mut self, records: &[T]);
    fn append_own(&mut self, records: Range<usize>);
}

/// Where an editor's tables live.
pub trait Storage {
    type Table<T: Pod>: Table<T>;
}

pub struct Growable;

impl Storage for Growable {
    type Table<T: Pod> = Vec<T>;
}

impl<T: Pod> Table<T> for Vec<T> {
    #[inline(always)]
    fn append_one(&mut self, record: T) {
        self.push(record);
    }

    #[inline(always)]
    fn append_all(&mut self, records: &[T]) {
        self.extend_from_slice(records);
    }

    fn append_own(&mut self, records: Range<usize>) {
        self.extend_from_within(records);
    }
}

/// Kept in a shadow root's `data.start`, which is zero in any other fragment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ShadowOptions(pub u32);

impl ShadowOptions {
    /// Set in every shadow root.
    pub const ROOT: u32 = 1;
    pub const CLOSED: u32 = 1 << 1;
    pub const DELEGATES_FOCUS: u32 = 1 << 2;
    pub const MANUAL_SLOTS: u32 = 1 << 3;
    pub const CLONABLE: u32 = 1 << 4;
    pub const SERIALIZABLE: u32 = 1 << 5;
    pub const DECLARATIVE: u32 = 1 << 6;

    #[inline]
    pub fn has(self, option: u32) -> bool {
        self.0 & option != 0
    }
}

impl Tree<'_> {
    /// `None` for a node that is no shadow root.
    #[inline]
    pub fn shadow_options(self, id: NodeId) -> Option<ShadowOptions> {
        let Node { head, data, .. } = self.node(id);
        (head.is(Kind::Fragment) && data.start != 0).then_some(ShadowOptions(data.start))
    }

    pub fn shadow_root(self, host: NodeId) -> Option<NodeId> {
        self.hosted_fragment(host)
            .filter(|&fragment| self.shadow_options(fragment).is_some())
    }
}

pub struct Editor<S: Storage> {
    pub nodes: S::Table<Node>,
    pub attributes: S::Table<Attribute>,
    pub names: S::Table<Name>,
    pub text: S::Table<u8>,
}

pub type Arena = Editor<Growable>;

impl Default for Arena {
    fn default() -> Self {
        Self {
            nodes: vec![Node::default()],
            attributes: Vec::new(),
            names: Vec::new(),
            text: Vec::new(),
        }
    }
}

impl Arena {
    /// Empties the arena and keeps its memory.
    pub fn clear(&mut self) {
        self.nodes.truncate(1);
        self.attributes.clear();
        self.names.clear();
        self.text.clear();
    }

    /// Fails once the tree no longer fits a store. Ids made past that point are meaningless.
    pub fn check_size(&self) -> Result<(), Exceeded> {
        if known::COUNT + self.names.len() > Head::NAME_LIMIT {
            Err(Exceeded::DistinctNames)
        } else if self.tree().sizes().bytes() > MAX_STORE_BYTES {
            Err(Exceeded::StoreSize)
        } else {
            Ok(())
        }
    }

    /// As `check_size`, but also fails once the tree plus `extra` is larger than `most`.
    pub fn check_weight(&self, extra: Weight, most: Weight) -> Result<(), Exceeded> {
        let own = Weight {
            nodes: self.nodes.len() + self.attributes.len(),
            bytes: self.tree().sizes().bytes(),
        };
        self.check_size()?;
        (own + extra).check(most)
    }
}

impl<S: Storage> Editor<S> {
    #[inline(always)]
    pub fn tree(&self) -> Tree<'_> {
        Tree {
            nodes: &self.nodes,
            attributes: &self.attributes,
            names: &self.names,
            text: &self.text,
        }
    }

    #[inline(always)]
    pub fn node_mut(&mut self, id: NodeId) -> &mut Node {
        &mut self.nodes[id.index()]
    }

    /// Text is never overwritten, so nodes and attributes may share a span.
    #[inline]
    pub fn add_text(&mut self, text: &[u8]) -> Span {
        let start = self.text.len();
        self.text.append_all(text);
        Span::between(start, self.text.len())
    }

    #[inline(always)]
    pub fn add_node(&mut self, head: Head, data: Span) -> NodeId {
        let id = NodeId(self.nodes.len() as u32);
        self.nodes.append_one(Node {
            head,
            data,
            ..Node::default()
        });
        id
    }

    /// Adds an element, and for a template its contents: two nodes at most.
    #[inline]
    pub fn add_element(&mut self, head: Head, attributes: Span) -> NodeId {
        let element = self.add_node(head, attributes);
        if head.ns() == Ns::Html && self.tree().local_name(head.name()) == known::TEMPLATE {
            let head = Head::of(Kind::Fragment).with_flags(flag::INERT, true);
            let contents = self.add_node(head, Span::default());
            self.attach_fragment(element, contents);
        }
        element
    }

    pub fn add_doctype(&mut self, head: Head, public_id: Span, system_id: Span) -> NodeId {
        let start = self.attributes.len();
        let name = known::EMPTY;
        self.attributes
            .append_all(&[public_id, system_id].map(|value| Attribute { name, value }));
        self.add_node(head, Span::between(start, self.attributes.len()))
    }

    pub fn attach_fragment(&mut self, host: NodeId, fragment: NodeId) {
        let node = self.node_mut(host);
        node.head = node.head.with_flags(flag::HOST, true);
        node.link = fragment;
        self.node_mut(fragment).link = host;
    }

    /// Sets the options of an element's shadow root, which is added if there is none.
    pub fn attach_shadow(&mut self, host: NodeId, options: ShadowOptions) -> NodeId {
        let root = self.tree().hosted_fragment(host).unwrap_or_else(|| {
            let inert = self.tree().head(host).has(flag::INERT);
            let head = Head::of(Kind::Fragment).with_flags(flag::INERT, inert);
            self.add_node(head, Span::default())
        });
        self.attach_fragment(host, root);
        self.node_mut(root).data.start = options.0 | ShadowOptions::ROOT;
        root
    }

    /// Links a node that has no parent as the last child.
    #[inline(always)]
    pub fn append(&mut self, parent: NodeId, child: NodeId) {
        let previous = match self.tree().first_child(parent) {
            Some(first) => {
                let last = std::mem::replace(&mut self.node_mut(first).previous, child);
                self.node_mut(last).next = child;
                last
            }
            None => {
                self.node_mut(parent).first_child = child;
                child
            }
        };
        let node = self.node_mut(child);
        (node.parent, node.previous) = (parent, previous);
    }

    /// Links a node that has no parent before a child of `parent`, or last.
    #[inline(always)]
    pub fn insert(&mut self, parent: NodeId, child: NodeId, before: Option<NodeId>) {
        let Some(next) = before else {
            return self.append(parent, child);
        };
        let previous = std::mem::replace(&mut self.node_mut(next).previous, child);
        if self.node_mut(parent).first_child == next {
            self.node_mut(parent).first_child = child;
        } else {
            self.node_mut(previous).next = child;
        }
        let node = self.node_mut(child);
        (node.parent, node.previous, node.next) = (parent, previous, next);
    }

    /// Unlinks a node from its parent, if it has one.
    pub fn detach(&mut self, id: NodeId) {
        let Node {
            parent,
            previous,
            next,
            ..
        } = *self.node_mut(id);
        if parent == NodeId::NONE {
            return;
        }
        let first = self.node_mut(parent).first_child;
        self.node_mut(next.some().unwrap_or(first)).previous = previous;
        if first == id {
            self.node_mut(parent).first_child = next;
        } else {
            self.node_mut(previous).next = next;
        }
        let node = self.node_mut(id);
        (node.parent, node.previous, node.next) = (NodeId::NONE, NodeId::NONE, NodeId::NONE);
    }

    pub fn detach_children(&mut self, parent: NodeId) {
        while let Some(child) = self.tree().first_child(parent) {
            self.detach(child);
        }
    }

    pub fn move_children(&mut self, from: NodeId, to: NodeId, before: Option<NodeId>) {
        assert_ne!(from, to, "a node cannot take its own children");
        while let Some(child) = self.tree().first_child(from) {
            self.detach(child);
            self.insert(to, child, before);
        }
    }

    /// An element's attributes are one run, which moves to the table's end to grow. That takes
    /// room for one record more than the element has.
    pub fn append_attribute(&mut self, element: NodeId, attribute: Attribute) {
        let mut run = self.node_mut(element).data;
        if run.end() != self.attributes.len() {
            let start = self.attributes.len() as u32;
            self.attributes.append_own(run.range());
            run.start = start;
        }
        self.attributes.append_all(&[attribute]);
        run.len += 1;
        self.node_mut(element).data = run;
    }

    pub fn attributes_mut(&mut self, element: NodeId) -> &mut [Attribute] {
        let run = self.node_mut(element).data;
        &mut self.attributes[run.range()]
    }

    pub fn remove_attribute(&mut self, element: NodeId, position: usize) {
        self.attributes_mut(element)[position..].rotate_left(1);
        self.node_mut(element).data.len -= 1;
    }

    /// Extends a node's data. Text that does not end the table moves there first, which takes
    /// room for a second copy.
    pub fn append_data(&mut self, id: NodeId, more: &[u8]) {
        let data = self.node_mut(id).data;
        let mut start = data.start as usize;
        if data.end() != self.text.len() {
            start = self.text.len();
            self.text.append_own(data.range());
        }
        self.text.append_all(more);
        self.node_mut(id).data = Span::between(start, self.text.len());
    }

    /// Marks `root` and its descendants as belonging to the inert document that owns template
    /// contents, or clears the mark. The contents of templates below `root` stay inert.
    pub fn set_inert(&mut self, root: NodeId, inert: bool) {
        let mut shadow_roots = Vec::new();
        let mut next_root = Some(root);
        while let Some(root) = next_root {
            let mut next = Some(root);
            while let Some(id) = next {
                let node = self.node_mut(id);
                node.head = node.head.with_flags(flag::INERT, inert);
                let tree = self.tree();
                if tree.template_contents(id).is_none() {
                    shadow_roots.extend(tree.hosted_fragment(id));
                }
                next = tree.following(id, root);
            }
            next_root = shadow_roots.pop();
        }
    }
}
