//! Reads html5ever's stack of open elements and its list of active formatting elements.
//!
//! html5ever keeps both private, but traces them for garbage collectors: first the document, then
//! the stack from its root, the formatting elements, and a few other handles. That order is no
//! promise of its API, which is one reason why `Cargo.toml` pins its version.

use crate::html::builder::Html5ever;
use crate::html::builder::attributes::is_formatting;
use crate::html::builder::context::CONTEXT_NODE;
use crate::html::builder::sink::element_queries::CurrentToken;
use crate::html::builder::sink::handle::{Handle, Role};
use crate::tree::{NodeId, Tree};
use html5ever::tokenizer::TokenSink;
use html5ever::tree_builder::Tracer;
use std::cell::{Cell, RefCell};

const INNERMOST_KEPT: usize = 8;

pub enum Traced {
    /// An entry of the stack, with its position.
    Open(usize, NodeId),
    Formatting(NodeId),
}

/// What the limits remember of a trace.
#[derive(Clone, Copy, Default)]
pub struct TraceSummary {
    pub open: usize,
    pub formatting: usize,
    /// The last few open elements, each at its position modulo the length.
    innermost: [NodeId; INNERMOST_KEPT],
}

impl TraceSummary {
    /// What a trace of this size costs.
    pub fn steps(&self) -> u64 {
        2 * (self.open + self.formatting) as u64
    }

    /// How long the stack was up to and including `node`, if that was one of its last few elements.
    pub fn depth_of(&self, node: NodeId) -> Option<usize> {
        let mut positions = (0..self.open).rev().take(INNERMOST_KEPT);
        let position = positions.find(|at| self.innermost[at % INNERMOST_KEPT] == node)?;
        Some(position + 1)
    }
}

/// <https://html.spec.whatwg.org/multipage/parsing.html#adjusted-current-node>
pub fn is_current_node_foreign(html5ever: &Html5ever) -> bool {
    html5ever.sink.queries.begin(CurrentToken::Other);
    html5ever.adjusted_current_node_present_but_not_in_html_namespace()
}

/// The adjusted current node. html5ever reveals it only by asking the sink for its name.
pub fn current_node(html5ever: &Html5ever) -> (NodeId, Role) {
    is_current_node_foreign(html5ever);
    html5ever.sink.queries.last_named()
}

struct NodeTracer<F>(RefCell<F>, Cell<bool>);

impl<F: FnMut(NodeId)> Tracer for NodeTracer<F> {
    type Handle = Handle;

    fn trace_handle(&self, handle: &Handle) {
        let is_past_document = self.1.replace(true);
        if is_past_document {
            self.0.borrow_mut()(handle.node);
        }
    }
}

/// Visits the open elements, outermost first, and then the formatting elements.
/// The caller pays for the trace with `Builder::count_trace`.
#[must_use]
pub fn trace(html5ever: &Html5ever, mut visit: impl FnMut(Tree, Traced)) -> TraceSummary {
    let (current, _) = current_node(html5ever);
    let construction = html5ever.sink.construction.borrow();
    let tree = construction.arena.tree();
    let (mut summary, mut is_in_stack) = (TraceSummary::default(), true);
    let classify = |node: NodeId| {
        if is_in_stack {
            visit(tree, Traced::Open(summary.open, node));
            summary.innermost[summary.open % INNERMOST_KEPT] = node;
            summary.open += 1;
            // A fragment's context is the adjusted current node only while the root alone is open.
            is_in_stack = node != current && current != CONTEXT_NODE;
        } else if node.index() < tree.nodes.len() && is_formatting(tree.html_name(node)) {
            visit(tree, Traced::Formatting(node));
            summary.formatting += 1;
        }
    };
    html5ever.trace_handles(&NodeTracer(RefCell::new(classify), Cell::new(false)));
    summary
}
