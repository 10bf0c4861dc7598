//! Looks outside the root, to see whether a space or a line feed at its edge is kept. The `<b>` of
//! `<p>a<b> b</b>` gives " b", but that of `<p><b> b</b>` gives "b".
//!
//! A search stops at the first text before it, and only a space that was kept looks ahead. So the
//! searches for a row of siblings together take linear time.

use super::output::is_space;
use crate::css::{Cascade, Display, Style, WhiteSpace};
use crate::tree::{NodeId, Tree, known};
use std::iter::successors;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Before,
    After,
}

impl Side {
    fn sibling(self, tree: Tree, id: NodeId) -> Option<NodeId> {
        match self {
            Self::Before => tree.previous_sibling(id),
            Self::After => tree.next_sibling(id),
        }
    }

    fn nearest_child(self, tree: Tree, id: NodeId) -> Option<NodeId> {
        match self {
            Self::Before => tree.last_child(id),
            Self::After => tree.first_child(id),
        }
    }

    /// Whether this text keeps the space, or `None` if what lies past it decides.
    fn keeps_space(self, text: &[u8], white_space: WhiteSpace) -> Option<bool> {
        let collapses = |byte| match white_space {
            WhiteSpace::Collapse => is_space(byte),
            WhiteSpace::PreserveBreaks => is_space(byte) && byte != b'\n',
            WhiteSpace::Preserve | WhiteSpace::PreserveAsSpaces => false,
        };
        match self {
            Self::Before => text.last().map(|&byte| !collapses(byte) && byte != b'\n'),
            Self::After => (text.iter().find(|&&byte| !collapses(byte))).map(|&byte| byte != b'\n'),
        }
    }
}

/// Whether the root's line has content on that side of it. `path` lists the root's ancestors and
/// ends with the root.
pub fn has_content_beside(cascade: &mut Cascade, path: &[(NodeId, Style)], side: Side) -> bool {
    let tree = cascade.tree;
    let mut open = path.to_vec();
    while let Some((left, style)) = open.pop() {
        let is_quoted = tree.html_name(left) == known::Q;
        if is_quoted || !style.shares_line() || style.has_items {
            return is_quoted && !style.has_items;
        }
        let mut next = side.sibling(tree, left);
        while let (Some(id), Some((_, parent))) = (next, open.last()) {
            let style = cascade.style(id, parent);
            next = side.sibling(tree, id);
            match (style.display, tree.html_name(id)) {
                (Display::None, _) => {}
                _ if style.is_out_of_flow() => {}
                _ if !tree.is_element(id) => {
                    if let Some(answer) =
                        side.keeps_space(tree.data(id), style.inherited.white_space)
                    {
                        return answer;
                    }
                }
                (_, known::BR) if parent.is_ruby && side == Side::After => {}
                (_, known::BR) => return false,
                (Display::Inline, known::Q) => return true,
                (Display::Inline | Display::Contents, _) => {
                    open.push((id, style));
                    next = side.nearest_child(tree, id);
                }
                (display, _) => {
                    return matches!(display, Display::InlineBlock | Display::InlineTable);
                }
            }
        }
    }
    false
}

/// Whether the table goes on after a group of rows.
pub fn has_row_after(cascade: &mut Cascade, group: NodeId) -> bool {
    let tree = cascade.tree;
    let mut display = |id| cascade.style(id, &Style::default()).display;
    successors(tree.next_sibling(group), |&id| tree.next_sibling(id)).any(|id| match display(id) {
        Display::RowGroup => tree.children(id).any(|id| display(id) == Display::Row),
        other => other == Display::Row,
    })
}
