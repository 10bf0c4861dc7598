//! Appending to a node's data in amortized linear time, also when several nodes take turns.
//!
//! Data that has to move to grow gets spare room behind it. The room is filled with a byte that
//! WTF-8 never uses, so nothing else has to record it.

use super::edit::Table;
use super::{Editor, NodeId, Span, Storage, Tree};

const SPARE: u8 = 0xFF;
/// Shorter data is cheap to move again.
const SHORTEST_WITH_SPARE_ROOM: usize = 256;

enum Growth {
    IntoSpareRoom,
    AtTableEnd,
    Moving { spare: usize },
}

impl Tree<'_> {
    fn growth(self, data: Span, more: usize) -> Growth {
        let (behind, length) = (&self.text[data.end()..], data.len as usize);
        if (behind.get(..more)).is_some_and(|room| room.iter().all(|&byte| byte == SPARE)) {
            Growth::IntoSpareRoom
        } else if behind.is_empty() {
            Growth::AtTableEnd
        } else if length < SHORTEST_WITH_SPARE_ROOM {
            Growth::Moving { spare: 0 }
        } else {
            Growth::Moving { spare: length / 2 }
        }
    }

    /// What `extend_data` adds to the text table for this many bytes.
    pub fn room_to_extend(self, id: NodeId, more: usize) -> usize {
        let data = self.node(id).data;
        match self.growth(data, more) {
            Growth::IntoSpareRoom => 0,
            Growth::AtTableEnd => more,
            Growth::Moving { spare } => data.len as usize + more + spare,
        }
    }
}

impl<S: Storage> Editor<S> {
    pub fn extend_data(&mut self, id: NodeId, more: &[u8]) {
        let data = self.node_mut(id).data;
        match self.tree().growth(data, more.len()) {
            Growth::IntoSpareRoom => {
                self.text[data.end()..][..more.len()].copy_from_slice(more);
                self.node_mut(id).data.len += more.len() as u32;
            }
            Growth::AtTableEnd => self.append_data(id, more),
            Growth::Moving { spare } => {
                self.append_data(id, more);
                self.text.append_all(&vec![SPARE; spare]);
            }
        }
    }
}
