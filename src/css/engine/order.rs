//! Sorts the blocks that apply to an element.
//!
//! <https://drafts.csswg.org/css-cascade-6/#cascade-sort>

use crate::select::Specificity;
use std::cmp::Reverse;

/// An entry's flags are its level, its origin, and in the lowest bit whether it stands for the
/// block's important declarations.
pub const ORIGIN_SHIFT: u32 = 1;
pub const LEVEL_SHIFT: u32 = 3;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    #[default]
    UserAgent,
    Hints,
    Author,
    /// An author's `style` attribute. It is sorted as `Author`.
    Attribute,
}

/// What `revert-layer` rolls back, with the fields in the order in which they decide.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Level {
    pub origin: Origin,
    /// Higher for a tree that is further out.
    pub context: u32,
    pub is_attribute: bool,
    pub layer: u32,
}

/// The fields are in the order in which they decide among normal declarations.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Matched {
    pub level: Level,
    pub specificity: Specificity,
    /// The distance to the scoping root, if there is one.
    pub proximity: Option<Reverse<usize>>,
    pub order: (u32, u32),
    pub block: u32,
    pub may_be_important: bool,
}

/// Appends each block's number and flags, from the highest precedence.
pub fn write(mut matched: Vec<Matched>, record: &mut Vec<u32>) {
    matched.sort_unstable();
    matched.dedup();
    let mut entries = Vec::with_capacity(matched.len());
    for (number, run) in (0..).zip(matched.chunk_by(|a, b| a.level == b.level)) {
        let origin = match run[0].level {
            Level {
                is_attribute: true, ..
            } => Origin::Attribute,
            Level { origin, .. } => origin,
        };
        let flags: u32 = number << LEVEL_SHIFT | (origin as u32) << ORIGIN_SHIFT;
        entries.extend(run.iter().map(|it| (it, flags)));
    }
    entries.reverse();

    let mut important: Vec<_> = entries
        .iter()
        .filter(|(it, _)| it.may_be_important)
        .collect();
    // Importance reverses the order of origins, contexts and layers. The sort is stable.
    important.sort_by_key(|(Matched { level, .. }, _)| {
        (
            level.origin,
            level.context,
            !level.is_attribute,
            level.layer,
        )
    });
    record.extend(
        important
            .iter()
            .flat_map(|(it, flags)| [it.block, flags | 1]),
    );
    record.extend(entries.iter().flat_map(|(it, flags)| [it.block, *flags]));
}
