//! XPath 1.0. An expression is compiled once, and may then run on any tree and any thread.
//!
//! Start at [`XPath`]. `parse` compiles the text to the form in `program.rs`, and `eval` runs that.
//! `bound.rs` runs one expression from many nodes, as a schema does.
//!
//! <https://www.w3.org/TR/1999/REC-xpath-19991116/>

mod bound;
mod eval;
mod function;
mod memory;
mod number;
mod parse;
mod program;
#[cfg(test)]
mod tests;
mod text;

pub use bound::BoundXPath;
pub use memory::Memory;
pub use number::format as format_number;
pub use parse::InvalidXPath;

use crate::limits::Exceeded;
use crate::select::Budget;
use crate::tree::{NodeId, Tree};
use bytemuck::{Pod, Zeroable};
use eval::{BoundTest, Evaluator};
use program::{Expr, NodeTest, Type};
use std::cell::RefCell;

/// A node as XPath sees it: one of the tree, or an attribute of one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Pod, Zeroable)]
#[repr(C)]
pub struct Item {
    pub node: NodeId,
    /// One more than the attribute's position, or zero for the node itself.
    pub attribute: u32,
}

impl Item {
    #[inline]
    pub fn is_attribute(self) -> bool {
        self.attribute != 0
    }
}

impl From<NodeId> for Item {
    #[inline]
    fn from(node: NodeId) -> Self {
        Self { node, attribute: 0 }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// In document order.
    Nodes(Vec<Item>),
    Boolean(bool),
    Number(f64),
    Text(Vec<u8>),
}

/// What the caller needs of a result. Asking for less lets a search stop early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ResultKind {
    Any,
    Number,
    Text,
    Boolean,
    /// As `Any`, but of a node-set only the first node.
    First,
}

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub tree: Tree<'a>,
    pub item: Item,
    /// Whether names follow the rules for an HTML document.
    pub is_html: bool,
    /// The item is an attribute of no element, and its node is only there to hold it.
    pub is_lone_attribute: bool,
    /// A namespace for each of [`XPath::prefixes`]. A prefix without one matches nothing.
    pub namespaces: &'a [Vec<u8>],
}

#[derive(Debug)]
pub struct XPath {
    root: Expr,
    /// The test of each step, by the step's slot.
    tests: Vec<NodeTest>,
    prefixes: Vec<Box<[u8]>>,
    constant_count: usize,
}

impl XPath {
    pub fn parse(text: &[u8], max_depth: u8) -> Result<Self, InvalidXPath> {
        parse::parse(text, max_depth, false)
    }

    /// For a [`BoundXPath`] that runs from many nodes. What is the same for all is found once.
    pub fn parse_for_many(text: &[u8], max_depth: u8) -> Result<Self, InvalidXPath> {
        parse::parse(text, max_depth, true)
    }

    /// The distinct prefixes, in the order of their first use.
    pub fn prefixes(&self) -> &[Box<[u8]>] {
        &self.prefixes
    }

    /// `memory` must be new, or have seen only this tree as it is now.
    pub fn evaluate(
        &self,
        context: Context,
        result_kind: ResultKind,
        memory: &mut Memory,
        budget: &Budget,
    ) -> Result<Value, Exceeded> {
        let shared = RefCell::new(std::mem::take(memory));
        let bind = |test: &NodeTest| BoundTest::new(test, &context);
        let value = Evaluator::new(self, context, &shared, budget, bind).run(
            &self.root,
            context.item,
            result_kind,
        );
        *memory = shared.into_inner();
        value
    }

    /// Whether its value is a node-set, and not a string, number or boolean.
    pub fn gives_nodes(&self) -> bool {
        matches!(self.root.value_type(), Type::Nodes)
    }
}
