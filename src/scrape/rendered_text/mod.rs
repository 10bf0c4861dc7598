//! Text as a reader sees it: what `innerText` gives under the default style sheet and the
//! `style` attributes. Where the standard leaves room, the answers are Chromium's.
//!
//! Start at [`write()`]. `walk.rs` visits the nodes with their styles from `crate::css`, and
//! `output.rs` collapses white space.
//!
//! <https://html.spec.whatwg.org/multipage/dom.html#rendered-text-collection-steps>

mod neighbours;
mod options;
mod output;
mod transform;
mod walk;

use crate::css::{Cascade, Cascaded, Children, Display};
use crate::tree::{Kind, NodeId, Tree};
use neighbours::has_content_beside;
use output::Output;

/// Appends the rendered text of `root`, as if its tree were shown. As with `innerText`, a root
/// that is not rendered gives its text content.
pub fn write(tree: Tree, root: NodeId, is_html: bool, scripting: bool, output: &mut Vec<u8>) {
    write_with(tree, root, is_html, scripting, None, output);
}

/// As [`write()`], where `cascaded` takes the place of the `style` attributes.
pub fn write_with<'a>(
    tree: Tree<'a>,
    root: NodeId,
    is_html: bool,
    scripting: bool,
    cascaded: Option<Cascaded<'a>>,
    output: &mut Vec<u8>,
) {
    let kind = tree.kind(root);
    if !kind.is_text() && !matches!(kind, Kind::Element | Kind::Document | Kind::Fragment) {
        return;
    }
    let (mut cascade, path) = Cascade::down_to(tree, root, is_html, scripting, cascaded);
    let (last, style) = path[path.len() - 1];
    if style.children == Children::Skipped {
        return;
    }
    if last != root || style.display == Display::None {
        return match kind.is_text() {
            true => output.extend_from_slice(tree.data(root)),
            false => _ = tree.descendant_text(root, output),
        };
    }
    let mut output = Output::new(output, style.shares_line());
    walk::write_contents(&mut cascade, root, style, &mut output);
    output.finish(|side| has_content_beside(&mut cascade, &path, side));
}
