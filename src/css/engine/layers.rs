//! The tree of cascade layers, and their order.
//!
//! <https://drafts.csswg.org/css-cascade-5/#layer-ordering>

use foldhash::HashMap;

/// The layer of the rules that are in no `@layer`.
pub const UNLAYERED: usize = 0;

/// Layers are numbered in the order of their first declaration, from 1.
#[derive(Default)]
pub struct Layers {
    /// Each layer's parent and name.
    declared: Vec<(usize, Option<String>)>,
    named: HashMap<(usize, String), usize>,
}

impl Layers {
    /// A layer with no name is always a new one.
    pub fn declare(&mut self, parent: usize, name: Option<&str>) -> usize {
        let next = self.declared.len() + 1;
        let layer = name.map_or(next, |name| {
            *self.named.entry((parent, name.into())).or_insert(next)
        });
        if layer == next {
            self.declared.push((parent, name.map(String::from)));
        }
        layer
    }

    /// Declares the layers of a later sheet, and gives the number here of each.
    pub fn merge(&mut self, later: &Self) -> Vec<usize> {
        let mut numbers = vec![UNLAYERED];
        for (parent, name) in &later.declared {
            numbers.push(self.declare(numbers[*parent], name.as_deref()));
        }
        numbers
    }

    /// Each layer's place in the cascade: after its earlier siblings and its own sublayers.
    pub fn ranks(&self) -> Vec<u32> {
        let parents = || (1..self.declared.len() + 1).zip(self.declared.iter().map(|it| it.0));
        let mut sizes = vec![1; self.declared.len() + 1];
        for (layer, parent) in parents().rev() {
            sizes[parent] += sizes[layer];
        }
        // A layer's entry starts at the first rank of its subtree, and moves past each sublayer.
        let mut ranks = vec![0; sizes.len()];
        for (layer, parent) in parents() {
            ranks[layer] = ranks[parent];
            ranks[parent] += sizes[layer];
        }
        ranks
    }
}
