//! Holds a selector or an XPath expression to the limit `maxStepsPerNode`.
//!
//! A step is about one look at a node. Once the steps are spent, every search gives up with some
//! answer, and the caller throws that away. So no `Result` has to pass through the inner loops.

use crate::limits::Exceeded;
use crate::tree::Tree;
use std::cell::Cell;

/// Added to a tree's node count when its budget is computed, so that a small tree has a useful one.
const NODES_ADDED: usize = 1 << 20;
/// This many bytes of text count as one node, since that is the size of a node.
const TEXT_PER_NODE: usize = 32;
/// Searching or copying this much text takes about as long as a look at a node.
const BYTES_PER_STEP: usize = 8;
/// A query may hold one byte of memory for each so many steps that it is allowed.
const STEPS_PER_HELD_BYTE: u64 = 2;

pub struct Budget {
    /// Negative once the limit is passed.
    steps_left: Cell<i64>,
    /// The size of the strings and node-sets that unfinished parts of an expression hold.
    held_bytes: Cell<usize>,
    /// The limit on `held_bytes`. Memory that lasts for the whole query, such as an index, lowers
    /// it.
    most_bytes: Cell<usize>,
}

impl Budget {
    #[inline]
    pub fn new(tree: Tree, max_steps_per_node: usize) -> Self {
        Self::for_queries(tree, max_steps_per_node, 1)
    }

    /// One budget for all the queries of a schema, each of which has to pass over the tree.
    #[inline]
    pub fn for_queries(tree: Tree, max_steps_per_node: usize, query_count: usize) -> Self {
        let size = tree.nodes.len() + tree.attributes.len() + tree.text.len() / TEXT_PER_NODE;
        let steps_for = |size: usize| {
            (max_steps_per_node as u64).saturating_mul(size.saturating_add(NODES_ADDED) as u64)
        };
        let steps = steps_for(size.saturating_mul(query_count));
        let bytes = steps_for(size) / STEPS_PER_HELD_BYTE;
        Self {
            steps_left: Cell::new(steps.try_into().unwrap_or(i64::MAX)),
            held_bytes: Cell::new(0),
            most_bytes: Cell::new(bytes.try_into().unwrap_or(usize::MAX)),
        }
    }

    /// Charges steps to the budget, and returns whether the work may go on.
    #[inline(always)]
    pub fn spend(&self, steps: usize) -> bool {
        self.steps_left.update(|left| left - steps as i64);
        !self.is_spent()
    }

    #[inline(always)]
    pub fn spend_on_text(&self, bytes: usize) -> bool {
        self.spend(bytes / BYTES_PER_STEP)
    }

    #[inline(always)]
    pub fn is_spent(&self) -> bool {
        self.steps_left.get() < 0
    }

    /// Fails if the budget ran out, in which case the results must be discarded.
    #[inline]
    pub fn check(&self) -> Result<(), Exceeded> {
        match self.is_spent() {
            true => Err(Exceeded::StepsPerNode),
            false => Ok(()),
        }
    }

    #[inline(always)]
    pub fn held_bytes(&self) -> usize {
        self.held_bytes.get()
    }

    /// Goes back to an earlier value of `held_bytes`.
    #[inline(always)]
    pub fn release_to(&self, bytes: usize) {
        self.held_bytes.set(bytes);
    }

    /// Counts memory until it is released, and tells whether the work may go on.
    #[inline]
    pub fn hold(&self, bytes: usize) -> bool {
        self.held_bytes.update(|held| held.saturating_add(bytes));
        if self.held_bytes.get() > self.most_bytes.get() {
            self.steps_left.set(-1);
        }
        !self.is_spent()
    }

    /// Counts memory that stays until the query ends.
    pub fn keep(&self, bytes: usize) {
        let most = self.most_bytes.get().checked_sub(bytes);
        self.most_bytes.set(most.unwrap_or(0));
        if most.is_none() {
            self.steps_left.set(-1);
        }
    }

    #[cfg(test)]
    pub fn steps_left(&self) -> i64 {
        self.steps_left.get()
    }
}
