//! A cache that lasts from one call to the next. Without it, calling `matches(":nth-child(odd)")`
//! on each of many siblings would take quadratic time.

use crate::forms::Tables;
use crate::tree::NodeId;
use foldhash::HashMap;

/// Identifies a store and the version of its contents, so that a stale cache can be detected.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Revision {
    pub store: u32,
    pub tree: u32,
    pub attributes: u32,
}

#[derive(Default)]
pub struct Memory {
    revision: Revision,
    pub forms: Option<Box<Tables>>,
    /// Positions among siblings, by element, whether by type, and whether from the end.
    pub(super) positions: HashMap<(NodeId, bool, bool), u32>,
    pub(super) long_counts: usize,
}

impl Memory {
    /// Drops what does not hold in this revision.
    #[inline]
    pub fn at(&mut self, revision: Revision) -> &mut Self {
        let earlier = std::mem::replace(&mut self.revision, revision);
        if earlier != revision {
            self.forms = None;
            let has_same_shape = (earlier.store, earlier.tree) == (revision.store, revision.tree);
            if !has_same_shape && self.long_counts > 0 {
                self.positions = HashMap::default();
                self.long_counts = 0;
            }
        }
        self
    }
}
