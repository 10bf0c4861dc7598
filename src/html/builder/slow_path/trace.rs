//! The tree builder's stack of open elements and its formatting elements.
//!
//! html5ever keeps both private, but traces them for garbage collectors: the document, the stack
//! from its root, the formatting elements, and then a few other handles.

use crate::html::builder::attributes::is_formatting;
use crate::html::builder::context::CONTEXT_NODE;
use crate::html::builder::corrections::element_names::Handle;
use crate::html::builder::sink::Sink;
use crate::tree::NodeId;
use html5ever::tree_builder::{Tracer, TreeBuilder};
use std::cell::RefCell;

#[derive(Default)]
pub struct Snapshot {
    nodes: Vec<NodeId>,
    open_count: usize,
}

struct Collector<'a>(RefCell<&'a mut Vec<NodeId>>);

impl Tracer for Collector<'_> {
    type Handle = Handle;

    fn trace_handle(&self, handle: &Handle) {
        self.0.borrow_mut().push(handle.node);
    }
}

impl Snapshot {
    /// `current` is the adjusted current node, which marks the end of the stack.
    pub fn take(&mut self, builder: &TreeBuilder<Handle, Sink>, current: NodeId) {
        self.nodes.clear();
        builder.trace_handles(&Collector(RefCell::new(&mut self.nodes)));
        self.nodes.remove(0);
        self.open_count = match current {
            CONTEXT_NODE => 1,
            _ => self
                .nodes
                .iter()
                .position(|&node| node == current)
                .map_or(0, |at| at + 1),
        };
        let construction = builder.sink.construction.borrow();
        let tree = construction.arena.tree();
        while let Some(&last) = self.nodes[self.open_count..].last()
            && !(last.index() < tree.nodes.len() && is_formatting(tree.html_name(last)))
        {
            self.nodes.pop();
        }
    }

    /// What it costs to take one of this size and go through it.
    pub fn steps(&self) -> u64 {
        2 * self.nodes.len() as u64
    }

    pub fn open(&self) -> &[NodeId] {
        &self.nodes[..self.open_count]
    }

    pub fn formatting(&self) -> &[NodeId] {
        &self.nodes[self.open_count..]
    }
}
