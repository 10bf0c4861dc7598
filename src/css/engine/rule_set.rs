//! The sheets of one document or shadow tree, with one index of all their selectors. A CSS-in-JS
//! library may add a sheet for each rule, and an element must not pay for each of those.

use super::compile::{CompiledRule, CompiledSheet};
use super::layers::Layers;
use crate::select::{Key, RuleSelector};
use crate::tree::NodeId;
use foldhash::HashMap;
use std::iter::successors;
use std::rc::Rc;

struct Member {
    sheet: Rc<CompiledSheet>,
    /// The number in the whole set of each of the sheet's layers.
    layers: Vec<usize>,
    implicit_scope: NodeId,
}

struct Entry {
    sheet: u32,
    rule: u32,
    selector: u32,
    /// The entry before this one under the same key.
    previous: Option<u32>,
}

pub struct RuleSet {
    members: Vec<Member>,
    layer_ranks: Vec<u32>,
    entries: Vec<Entry>,
    last_entries: HashMap<Key, u32>,
}

pub struct Candidate<'a> {
    pub rule: &'a CompiledRule,
    pub selector: &'a RuleSelector,
    pub layer_rank: u32,
    /// The sheet's place in the set, and the rule's in the sheet.
    pub order: (u32, u32),
    pub implicit_scope: NodeId,
}

impl RuleSet {
    pub fn new(sheets: Vec<(Rc<CompiledSheet>, NodeId)>) -> Self {
        let (mut layers, mut entries) = (Layers::default(), Vec::new());
        let mut last_entries = HashMap::default();
        for (sheet, (compiled, _)) in (0..).zip(&sheets) {
            for (rule, CompiledRule { selectors, .. }) in (0..).zip(&compiled.rules) {
                for (selector, indexed) in (0..).zip(selectors.iter()) {
                    for &key in &indexed.keys {
                        let previous = last_entries.insert(key, entries.len() as u32);
                        entries.push(Entry {
                            sheet,
                            rule,
                            selector,
                            previous,
                        });
                    }
                }
            }
        }
        let member = |(sheet, implicit_scope): (Rc<CompiledSheet>, _)| Member {
            layers: layers.merge(&sheet.layers),
            sheet,
            implicit_scope,
        };
        Self {
            members: sheets.into_iter().map(member).collect(),
            layer_ranks: layers.ranks(),
            entries,
            last_entries,
        }
    }

    pub fn len(&self) -> usize {
        self.entries.len() + self.members.len()
    }

    pub fn candidates(&self, key: Key) -> impl Iterator<Item = Candidate<'_>> {
        let entry = |at: u32| &self.entries[at as usize];
        let last = self.last_entries.get(&key).copied().map(entry);
        successors(last, move |it| it.previous.map(entry)).map(|entry| {
            let member = &self.members[entry.sheet as usize];
            let rule = &member.sheet.rules[entry.rule as usize];
            Candidate {
                rule,
                selector: &rule.selectors[entry.selector as usize].selector,
                layer_rank: self.layer_ranks[member.layers[rule.layer]],
                order: (entry.sheet, entry.rule),
                implicit_scope: member.implicit_scope,
            }
        })
    }
}
