//! Keeps a repeated stray end tag from html5ever, which changes no tree.
//!
//! An end tag that matches nothing searches the whole stack, so n open elements followed by n times
//! `</x>` take n² steps. Such a tag is remembered until html5ever gets a token that could open a match.

use crate::html::builder::Builder;
use crate::html::builder::attributes::is_formatting;
use crate::tree::{NameId, NodeId};

const STRAY_END_TAGS_KEPT: usize = 32;

impl Builder {
    pub fn is_known_stray(&self, name: NameId) -> bool {
        self.stray_end_tags.contains(&name) && self.fast_path.open.unsent().is_empty()
    }

    pub fn send_end_tag_that_may_stray(&mut self, name: NameId) {
        if is_formatting(name) {
            self.count_formatting_tag(name, None);
        }
        let mut strays = std::mem::take(&mut self.stray_end_tags);
        let (top, role) = (self.top_of_stack(), self.current_node().1);
        let queries = self.send_bare_end_tag(name);
        let has_changed = self.top_of_stack() != top;
        if has_changed && !role.is_foreign() {
            self.formatting.follow(name, -1);
        }
        if has_changed || queries.has_compared {
            strays.clear();
        } else if strays.len() < STRAY_END_TAGS_KEPT {
            strays.push(name);
        }
        self.stray_end_tags = strays;
    }

    /// Runs `send_text`. If the text only went into the tree, as in `</x>a</x>a`, the end tags that
    /// were stray before it still are.
    #[inline(always)]
    pub fn keeping_stray_end_tags(&mut self, send_text: impl FnOnce(&mut Self)) {
        let strays = std::mem::take(&mut self.stray_end_tags);
        let measure =
            |builder: &mut Self| (builder.top_of_stack(), builder.construction().pieces());
        let before = (!strays.is_empty()).then(|| measure(self));
        send_text(self);
        if let Some((top, pieces)) = before
            && let (new_top, new_pieces) = measure(self)
            && new_top == top
            && new_pieces > pieces
        {
            self.stray_end_tags = strays;
        }
    }

    /// A value that differs after a token that has opened or closed the current node.
    fn top_of_stack(&mut self) -> (NodeId, usize) {
        (self.current_node().0, self.construction().elements_made)
    }
}
