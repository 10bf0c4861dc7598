//! Indented HTML. Lines break only beside block-level elements, where whitespace does not show.

use super::html::HtmlWriter;
use crate::tree::{Kind, NameId, NodeId, Tree, known};

const INDENT: usize = 2;
/// Deeper lines are not indented further, or output would grow with the square of the depth.
const MAX_INDENTED_DEPTH: usize = 100;

pub(super) fn is_block(html_name: NameId) -> bool {
    use known::*;
    matches!(
        html_name,
        ADDRESS
            | ARTICLE
            | ASIDE
            | BLOCKQUOTE
            | BODY
            | CAPTION
            | CENTER
            | COL
            | COLGROUP
            | DD
            | DETAILS
            | DIALOG
            | DIR
            | DIV
            | DL
            | DT
            | FIELDSET
            | FIGCAPTION
            | FIGURE
            | FOOTER
            | FORM
            | FRAME
            | FRAMESET
            | H1
            | H2
            | H3
            | H4
            | H5
            | H6
            | HEAD
            | HEADER
            | HGROUP
            | HR
            | HTML
            | LEGEND
            | LI
            | LISTING
            | MAIN
            | MENU
            | NAV
            | OL
            | OPTGROUP
            | OPTION
            | P
            | PLAINTEXT
            | PRE
            | SEARCH
            | SECTION
            | SUMMARY
            | TABLE
            | TBODY
            | TD
            | TFOOT
            | TH
            | THEAD
            | TR
            | UL
            | XMP
    )
}

pub(super) fn keeps_whitespace(html_name: NameId) -> bool {
    use known::*;
    matches!(html_name, PRE | LISTING | XMP | PLAINTEXT)
}

/// Ends the line, if anything was written since `start`, and indents the next.
pub(super) fn start_line(output: &mut Vec<u8>, start: usize, depth: usize) {
    if output.len() > start {
        output.push(b'\n');
    }
    output.resize(output.len() + INDENT * depth.min(MAX_INDENTED_DEPTH), b' ');
}

fn stands_alone(tree: Tree, id: NodeId, parent: NodeId) -> bool {
    is_block(tree.html_name(id))
        || (!tree.kind(id).is_text()
            && (tree.html_name(parent) == known::HEAD || tree.kind(parent) == Kind::Document))
}

/// Whether a node's children go on lines of their own.
fn is_broken_up(tree: Tree, id: NodeId) -> bool {
    let name = tree.html_name(id);
    let is_container = !tree.is_element(id) || (is_block(name) && !super::html::is_void(name));
    is_container
        && !keeps_whitespace(name)
        && tree.children(id).any(|child| stands_alone(tree, child, id))
}

pub fn write_pretty_html(tree: Tree, root: NodeId, scripting: bool, output: &mut Vec<u8>) {
    let mut lines = Lines {
        start: output.len(),
        writer: HtmlWriter {
            tree,
            scripting,
            output,
        },
    };
    if !is_broken_up(tree, root) {
        return lines.writer.write_subtree(root);
    }
    lines.writer.open(root);
    let mut depth = usize::from(tree.is_element(root));
    let (mut parent, mut next) = (root, tree.first_child(root));
    loop {
        let Some(id) = next else {
            if tree.is_element(parent) {
                depth -= 1;
                lines.start_line(depth);
                lines.writer.close(parent);
            }
            if parent == root {
                return;
            }
            (parent, next) = (tree.node(parent).parent, tree.next_sibling(parent));
            continue;
        };
        if !stands_alone(tree, id, parent) {
            next = lines.write_inline_run(id, parent, depth);
            continue;
        }
        lines.start_line(depth);
        if is_broken_up(tree, id) {
            lines.writer.open(id);
            (parent, next, depth) = (id, tree.first_child(id), depth + 1);
        } else {
            lines.writer.write_subtree(id);
            next = tree.next_sibling(id);
        }
    }
}

struct Lines<'a> {
    writer: HtmlWriter<'a>,
    start: usize,
}

impl Lines<'_> {
    fn start_line(&mut self, depth: usize) {
        start_line(self.writer.output, self.start, depth);
    }

    /// Writes siblings up to the next block as one trimmed line, and returns that block.
    fn write_inline_run(&mut self, first: NodeId, parent: NodeId, depth: usize) -> Option<NodeId> {
        let tree = self.writer.tree;
        let run_start = self.writer.output.len();
        let mut next = Some(first);
        while let Some(id) = next.filter(|&id| !stands_alone(tree, id, parent)) {
            self.writer.write_subtree(id);
            next = tree.next_sibling(id);
        }
        let run = self.writer.output.split_off(run_start);
        if !run.trim_ascii().is_empty() {
            self.start_line(depth);
            self.writer.output.extend_from_slice(run.trim_ascii());
        }
        next
    }
}
