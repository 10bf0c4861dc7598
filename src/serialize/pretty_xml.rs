//! Indented XML. Lines break only in an element that holds no text but whitespace.

use super::pretty::{is_block, keeps_whitespace, start_line};
use super::xml::{XmlWriter, content_holder};
use crate::tree::{Kind, NodeId, Ns, Tree, known};

fn is_blank(tree: Tree, id: NodeId) -> bool {
    tree.kind(id) == Kind::Text && tree.data(id).trim_ascii().is_empty()
}

fn preserves_space(tree: Tree, id: NodeId) -> bool {
    tree.attributes_of(id).iter().any(|attribute| {
        tree.qualified_name(attribute.name) == b"xml:space"
            && tree.text(attribute.value) == b"preserve"
    })
}

/// Whether whitespace between an element's children shows, or is said to matter.
fn has_significant_whitespace(tree: Tree, id: NodeId) -> bool {
    let head = tree.head(id);
    let name = tree.local_name(head.name());
    preserves_space(tree, id)
        || match head.ns() {
            Ns::Svg => tree.qualified_name(name) == b"text",
            Ns::Html if name == known::HEAD => false,
            Ns::Html => {
                let is_inline = |child| tree.is_element(child) && !is_block(tree.html_name(child));
                keeps_whitespace(name) || tree.children(content_holder(tree, id)).any(is_inline)
            }
            Ns::MathMl | Ns::Other => false,
        }
}

/// Whether a node's children go on lines of their own.
fn is_broken_up(tree: Tree, id: NodeId) -> bool {
    let content = || (tree.children(content_holder(tree, id))).filter(|&it| !is_blank(tree, it));
    content().next().is_some()
        && !content().any(|child| tree.kind(child).is_text())
        && !(tree.is_element(id) && has_significant_whitespace(tree, id))
}

pub fn write_pretty_xml(tree: Tree, root: NodeId, output: &mut Vec<u8>) {
    let start = output.len();
    let mut writer = XmlWriter::new(tree, output);
    let mut parents = Vec::new();
    let mut depth = 0;
    let mut next = Some(root);
    loop {
        let done = match next {
            Some(id) if id != root && is_blank(tree, id) => id,
            Some(id) => {
                start_line(writer.output, start, depth);
                if is_broken_up(tree, id) {
                    writer.open(id);
                    parents.push(id);
                    depth += usize::from(tree.is_element(id));
                    next = tree.first_child(content_holder(tree, id));
                    continue;
                }
                writer.write_subtree(id);
                id
            }
            None => {
                let parent = parents.pop().unwrap_or(root);
                if tree.is_element(parent) {
                    depth -= 1;
                    start_line(writer.output, start, depth);
                    writer.close(parent);
                }
                parent
            }
        };
        if done == root {
            return;
        }
        next = tree.next_sibling(done);
    }
}
