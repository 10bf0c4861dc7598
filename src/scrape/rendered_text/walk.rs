//! One pass over a subtree, which tells the output where lines, blocks and cells end.

use super::neighbours::has_row_after;
use super::output::{Line, Output, is_space};
use super::{options, transform};
use crate::css::{Cascade, Children, Display, Inherited, Style, Transform};
use crate::tree::{NodeId, Tree, known};

struct Frame {
    id: NodeId,
    style: Style,
    /// The line that goes on after this box.
    outer_line: Line,
    /// The frames whose boxes hold this one's children and its rows.
    container: usize,
    table: usize,
    /// The places for a tab and a line feed, should another cell or row follow in this box.
    after_cell: Option<usize>,
    after_row: Option<usize>,
}

struct Walk<'w, 'a> {
    tree: Tree<'w>,
    output: &'w mut Output<'a>,
    frames: Vec<Frame>,
}

pub fn write_contents(cascade: &mut Cascade, root: NodeId, style: Style, output: &mut Output) {
    let tree = cascade.tree;
    let mut walk = Walk {
        tree,
        output,
        frames: Vec::with_capacity(16),
    };
    walk.push(root, style, Line::Empty);
    if tree.kind(root).is_text() {
        return walk.text(tree.data(root), style.inherited);
    }
    walk.quote(root, style);
    let mut next = walk.first_child(root, style);
    while let Some(&Frame { id, style, .. }) = walk.frames.last() {
        let Some(child) = next else {
            walk.quote(id, style);
            if id == root {
                break;
            }
            walk.leave();
            next = tree.next_sibling(id);
            continue;
        };
        let style = cascade.style(child, &style);
        next = tree.next_sibling(child);
        if style.display == Display::None {
            continue;
        }
        if tree.is_element(child) {
            walk.enter(child, style);
            walk.quote(child, style);
            next = walk.first_child(child, style);
        } else {
            walk.text(tree.data(child), style.inherited);
        }
    }
    if style.display == Display::RowGroup
        && walk.frames[0].after_row.is_some()
        && has_row_after(cascade, root)
    {
        walk.output.fill(walk.frames[0].after_row, b'\n');
    }
}

impl Walk<'_, '_> {
    /// Where the walk goes on inside an element. Options have no text boxes, so are written here.
    fn first_child(&mut self, id: NodeId, style: Style) -> Option<NodeId> {
        match self.tree.html_name(id) {
            _ if style.children == Children::Skipped => {}
            known::SELECT | known::OPTION
                if !style.inherited.invisible || self.frames.len() == 1 =>
            {
                options::write(self.tree, id, self.output)
            }
            known::WBR if self.output.line == Line::Content => {
                self.output.line = Line::ZeroWidthSpace
            }
            _ if style.children == Children::None => {}
            _ => return self.tree.first_child(id),
        }
        None
    }

    /// A quotation mark is not part of the text, but keeps the space beside it.
    fn quote(&mut self, id: NodeId, style: Style) {
        if self.tree.html_name(id) == known::Q && !style.has_items {
            self.output.line = Line::Content;
        }
    }

    fn container(&mut self) -> &mut Frame {
        let index = self.frames[self.frames.len() - 1].container;
        &mut self.frames[index]
    }

    fn text(&mut self, text: &[u8], style: Inherited) {
        let frame = self.container();
        let follows_table_part = frame.after_cell.or(frame.after_row).is_some();
        if follows_table_part || frame.style.display.is_tabular() || frame.style.has_items {
            if text.iter().all(|&byte| is_space(byte)) && self.output.line == Line::Empty {
                return;
            }
            self.separate(Display::Inline);
        }
        if style.transform == Transform::None {
            return self.output.text(text, style);
        }
        let starts_word = self.output.line != Line::Content;
        let text = transform::apply(style.transform, text, starts_word);
        self.output.text(&text, style);
    }

    /// Ends the cell or row before a new box, if the box belongs to the same row or table.
    fn separate(&mut self, next: Display) {
        let frame = self.container();
        let (parent, table, after_cell) = (frame.style.display, frame.table, frame.after_cell);
        frame.after_cell = None;
        let is_row = matches!(next, Display::Row | Display::RowGroup);
        if next == Display::Cell || parent == Display::Row || (parent.is_tabular() && !is_row) {
            self.output.fill(after_cell, b'\t');
        }
        if next != Display::RowGroup && parent != Display::Row {
            let is_in_table = matches!(next, Display::Row | Display::Cell)
                || parent == Display::RowGroup
                || (parent.is_tabular() && next == Display::Inline);
            if is_in_table {
                self.output.fill(self.frames[table].after_row.take(), b'\n');
            } else if !parent.is_tabular() {
                self.frames[table].after_row = None;
            }
        }
    }

    fn push(&mut self, id: NodeId, style: Style, outer_line: Line) {
        let index = self.frames.len();
        let (container, table) = match (style.display, self.frames.last()) {
            (Display::Contents, Some(parent)) => (parent.container, parent.table),
            (Display::RowGroup, Some(parent)) => (index, parent.table),
            _ => (index, index),
        };
        self.frames.push(Frame {
            id,
            style,
            outer_line,
            container,
            table,
            after_cell: None,
            after_row: None,
        });
    }

    fn enter(&mut self, id: NodeId, style: Style) {
        if style.display != Display::Contents {
            self.separate(style.display);
        }
        let outer_line = match style.display {
            _ if style.shares_line() || style.is_out_of_flow() => self.output.line,
            Display::InlineBlock | Display::InlineTable => Line::Content,
            _ => {
                self.output.end_line();
                Line::Empty
            }
        };
        if !style.shares_line() {
            self.output.line = Line::Empty;
        }
        self.require_breaks(id, style);
        self.push(id, style, outer_line);
    }

    fn leave(&mut self) {
        let Some(frame) = self.frames.pop() else {
            return;
        };
        let Frame { id, style, .. } = frame;
        if !style.shares_line() {
            self.output.end_line();
            self.output.line = frame.outer_line;
        }
        self.require_breaks(id, style);
        let is_silent = style.inherited.invisible || style.children == Children::Skipped;
        match style.display {
            Display::Inline if self.tree.html_name(id) == known::BR => {
                match self.container().style.is_ruby {
                    true => self.output.line_feed_in_ruby(is_silent),
                    false => self.output.line_feed(is_silent),
                }
            }
            Display::Cell if !is_silent => {
                self.container().after_cell = Some(self.output.reserve())
            }
            Display::Row if !is_silent => {
                let table = self.container().table;
                self.frames[table].after_row = Some(self.output.reserve());
            }
            _ => {}
        }
    }

    fn require_breaks(&mut self, id: NodeId, style: Style) {
        let is_paragraph = self.tree.html_name(id) == known::P;
        let breaks = match style.display {
            Display::Block | Display::Table | Display::Column => true,
            Display::Contents | Display::Cell | Display::Row => false,
            _ => is_paragraph,
        };
        if breaks && !style.inherited.invisible && style.children != Children::Skipped {
            self.output.require_breaks(is_paragraph);
        }
    }
}
