//! The element that a fragment is parsed for, such as the one whose `innerHTML` is set.
//!
//! <https://html.spec.whatwg.org/multipage/parsing.html#parsing-html-fragments>

use super::sink::handle::{Handle, Role};
use super::sink::tree_under_construction::TreeUnderConstruction;
use super::slow_path::atoms::atom_for;
use crate::html::tokenizer::TextMode;
use crate::tree::{NameId, NodeId, Ns, Tree, known};
use html5ever::local_name;

/// An element of some other tree.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub tree: Tree<'a>,
    pub element: NodeId,
    pub quirks: bool,
}

// The context and its form are not in the tree being built, so they get ids that nothing has.
pub(super) const CONTEXT_NODE: NodeId = NodeId(u32::MAX);
const FORM_NODE: NodeId = NodeId(u32::MAX - 1);

impl Context<'_> {
    pub fn html_name(self) -> NameId {
        self.tree.html_name(self.element)
    }

    pub fn text_mode(self, scripting: bool) -> TextMode {
        match self.html_name() {
            known::TITLE | known::TEXTAREA => TextMode::Rcdata,
            known::STYLE | known::XMP | known::IFRAME | known::NOEMBED | known::NOFRAMES => {
                TextMode::RawText
            }
            known::NOSCRIPT if scripting => TextMode::RawText,
            known::SCRIPT => TextMode::Script,
            known::PLAINTEXT => TextMode::Plaintext,
            _ => TextMode::Data,
        }
    }

    pub(super) fn handle(self, construction: &mut TreeUnderConstruction) -> Handle {
        let Self { tree, element, .. } = self;
        let head = tree.head(element);
        let name = tree.local_name(head.name());
        let local = match tree.qualified_name(name) {
            b"foreignObject" if head.ns() == Ns::Svg => local_name!("foreignObject"),
            _ => atom_for(name),
        };
        let role = match head.ns() {
            Ns::Html => Role::Html,
            Ns::Svg => Role::of_svg(&local),
            Ns::MathMl => Role::of_mathml(name, tree.attribute(element, known::ENCODING)),
            Ns::Other => {
                let namespace = tree.element_namespace(element);
                construction.context_namespace = construction.arena.import_name(tree, namespace);
                Role::Other
            }
        };
        Handle {
            node: CONTEXT_NODE,
            role,
            local,
        }
    }

    pub(super) fn form_handle(self) -> Option<Handle> {
        let mut ancestors = self.tree.inclusive_ancestors(self.element);
        let in_form = ancestors.any(|id| self.tree.html_name(id) == known::FORM);
        (in_form && self.html_name() != known::TEMPLATE).then(|| Handle {
            node: FORM_NODE,
            role: Role::Html,
            local: local_name!("form"),
        })
    }
}
