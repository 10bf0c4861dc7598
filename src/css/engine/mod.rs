//! Finds the declaration blocks that apply to an element, in the order of the cascade.
//!
//! Start at [`Engine::cascade`]. `compile.rs` flattens a sheet, `rule_set.rs` indexes the sheets of
//! one tree, `collect.rs` matches them, and `order.rs` sorts the result.
//!
//! A block stays text here. `lib/css/computed` parses those that apply, since it has the grammar of
//! each property, and takes each value from the first block that has one.

mod collect;
mod compile;
mod defaults;
mod hints;
mod interner;
mod layers;
mod order;
mod parts;
mod rule_set;
mod scope;
#[cfg(test)]
mod tests;

pub use collect::{Context, Relation, Request};
pub use compile::Conditions;
pub use order::{LEVEL_SHIFT, ORIGIN_SHIFT, Origin};

use crate::limits::Exceeded;
use crate::select::{Memory, Numbering, RuleMemo};
use crate::tree::{NodeId, Tree};
use collect::Collector;
use compile::CompiledSheet;
use defaults::DefaultSheets;
use interner::Interner;
use rule_set::RuleSet;
use std::rc::Rc;

/// About what a compiled sheet takes for each byte of its text, and a rule set for each selector.
const BYTES_PER_SOURCE_BYTE: usize = 8;
const BYTES_PER_INDEXED_RULE: usize = 64;
/// A cascade's record starts with its element's name and its kind.
const HEADER_LENGTH: usize = 3;

/// Sheets, rule sets, blocks and cascades are known by their numbers, and none is ever removed. So
/// the owner drops the whole engine once [`Self::size`] is too large.
pub struct Engine {
    numbering: Numbering,
    defaults: DefaultSheets,
    sheets: Vec<Rc<CompiledSheet>>,
    rule_sets: Vec<RuleSet>,
    blocks: Interner<u8>,
    cascades: Interner<u32>,
    memo: RuleMemo,
    size_of_rules: usize,
}

impl Default for Engine {
    fn default() -> Self {
        let (mut numbering, mut blocks) = Default::default();
        Self {
            defaults: DefaultSheets::new(&mut numbering, &mut blocks),
            numbering,
            sheets: Vec::new(),
            rule_sets: Vec::new(),
            blocks,
            cascades: Interner::default(),
            memo: RuleMemo::default(),
            size_of_rules: 0,
        }
    }
}

impl Engine {
    /// `media` is the query list of the whole sheet.
    pub fn add_sheet(&mut self, text: &str, media: &str, conditions: Conditions) -> u32 {
        let sheet = compile::compile(
            text,
            media,
            conditions,
            &mut self.numbering,
            &mut self.blocks,
        );
        self.size_of_rules += text.len() * BYTES_PER_SOURCE_BYTE;
        self.sheets.push(Rc::new(sheet));
        self.sheets.len() as u32 - 1
    }

    /// Each sheet comes with the root of its `@scope` rules that name none.
    pub fn add_rule_set(&mut self, sheets: impl Iterator<Item = (u32, NodeId)>) -> u32 {
        let sheets = sheets.map(|(sheet, root)| (self.sheets[sheet as usize].clone(), root));
        let rule_set = RuleSet::new(sheets.collect());
        self.size_of_rules += (rule_set.len() + 1) * BYTES_PER_INDEXED_RULE;
        self.rule_sets.push(rule_set);
        self.rule_sets.len() as u32 - 1
    }

    /// Must be called before [`Self::cascade`] whenever the tree is another, or has changed.
    pub fn forget_tree(&mut self, tree: Tree) {
        self.memo.reset(tree);
    }

    /// Elements with the same name to which the same blocks apply in the same way get the same
    /// number, in any tree.
    pub fn cascade(
        &mut self,
        request: &Request,
        memory: Option<&mut Memory>,
    ) -> Result<u32, Exceeded> {
        let Request { tree, element, .. } = *request;
        let mut collector = Collector::new(request, memory, &mut self.memo);
        collector.add_defaults(&self.defaults);
        collector.add_rules(&self.rule_sets);
        collector.add_attributes(&mut self.blocks);
        let matched = collector.finish();
        if let Err(limit) = request.budget.check() {
            // Searches that gave up have left wrong answers.
            self.memo.reset(tree);
            return Err(limit);
        }
        let head = tree.head(element);
        let name = match request.pseudo_element {
            "" => tree.qualified_name(tree.local_name(head.name())),
            name => name.as_bytes(),
        };
        let mut record = Vec::with_capacity(HEADER_LENGTH + 2 * matched.len());
        record.extend([
            self.blocks.intern(name),
            head.ns() as u32,
            request.mode.quirks.into(),
        ]);
        order::write(matched, &mut record);
        Ok(self.cascades.intern(&record))
    }

    /// A block's number and its flags for each block of a cascade, from the highest precedence.
    pub fn entries(&self, cascade: u32) -> &[u32] {
        &self.cascades.get(cascade)[HEADER_LENGTH..]
    }

    pub fn block(&self, block: u32) -> &[u8] {
        self.blocks.get(block)
    }

    /// An estimate of the memory in use, in bytes.
    pub fn size(&self) -> usize {
        self.size_of_rules + self.blocks.size() + self.cascades.size()
    }
}
