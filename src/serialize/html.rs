//! The HTML fragment serialization algorithm.
//!
//! <https://html.spec.whatwg.org/multipage/parsing.html#serialising-html-fragments>

use super::escape::append_escaped;
use crate::text::scan;
use crate::tree::{Kind, NameId, NodeId, Tree, flag, known};

#[derive(Clone, Copy, Debug, Default)]
pub struct HtmlOptions {
    /// Whether the node itself is written, or only what it holds.
    pub outer: bool,
    /// Whether `<noscript>` holds raw text, as it does when parsed with scripting on.
    pub scripting: bool,
}

/// The first byte of a no-break space.
const NBSP_LEAD: u8 = 0xC2;

/// <https://html.spec.whatwg.org/multipage/parsing.html#escapingString>
fn html_escape(text: &[u8]) -> (&[u8], usize) {
    match text {
        [b'&', ..] => (b"&amp;", 1),
        [b'<', ..] => (b"&lt;", 1),
        [b'>', ..] => (b"&gt;", 1),
        [b'"', ..] => (b"&quot;", 1),
        [NBSP_LEAD, 0xA0, ..] => (b"&nbsp;", 2),
        _ => (&text[..1], 1),
    }
}

/// <https://html.spec.whatwg.org/multipage/parsing.html#serializes-as-void>
pub fn is_void(html_name: NameId) -> bool {
    use known::*;
    matches!(
        html_name,
        AREA | BASE
            | BASEFONT
            | BGSOUND
            | BR
            | COL
            | EMBED
            | FRAME
            | HR
            | IMG
            | INPUT
            | KEYGEN
            | LINK
            | META
            | PARAM
            | SOURCE
            | TRACK
            | WBR
    )
}

pub(super) struct HtmlWriter<'a> {
    pub tree: Tree<'a>,
    pub scripting: bool,
    pub output: &'a mut Vec<u8>,
}

pub fn write_html(tree: Tree, root: NodeId, options: HtmlOptions, output: &mut Vec<u8>) {
    let mut writer = HtmlWriter {
        tree,
        scripting: options.scripting,
        output,
    };
    if options.outer {
        writer.write_subtree(root);
    } else if !is_void(tree.html_name(root)) {
        for child in tree.children(tree.template_contents(root).unwrap_or(root)) {
            writer.write_subtree(child);
        }
    }
}

impl HtmlWriter<'_> {
    pub fn write_subtree(&mut self, root: NodeId) {
        let tree = self.tree;
        let mut id = root;
        loop {
            self.open(id);
            if let Some(child) = self.first_written_child(id) {
                id = child;
                continue;
            }
            loop {
                self.close(id);
                if id == root {
                    return;
                }
                if let Some(next) = tree.next_sibling(id) {
                    id = next;
                    break;
                }
                id = tree.node(id).parent;
                if id != root {
                    id = tree.host(id).unwrap_or(id);
                }
            }
        }
    }

    #[inline(always)]
    pub fn first_written_child(&self, id: NodeId) -> Option<NodeId> {
        let holder = self.tree.template_contents(id).unwrap_or(id);
        (self.tree.first_child(holder)).filter(|_| !is_void(self.tree.html_name(id)))
    }

    /// Writes a start tag, or the whole of a node that has no children.
    #[inline(always)]
    pub fn open(&mut self, id: NodeId) {
        let tree = self.tree;
        let node = tree.node(id);
        match node.head.kind() {
            Kind::Element => self.start_tag(id),
            Kind::Text | Kind::Cdata if self.holds_raw_text(node.parent) => {
                self.output.extend_from_slice(tree.data(id));
            }
            Kind::Text | Kind::Cdata => {
                let needles = [b'&', b'<', b'>', NBSP_LEAD];
                append_escaped(self.output, tree.text, node.data, needles, html_escape);
            }
            Kind::Comment => self.write_all(&[b"<!--", tree.data(id), b"-->"]),
            Kind::Instruction => {
                let target = tree.qualified_name(node.head.name());
                self.write_all(&[b"<?", target, b" ", tree.data(id), b"?>"]);
            }
            Kind::Doctype => {
                self.write_all(&[b"<!DOCTYPE ", tree.qualified_name(node.head.name()), b">"]);
            }
            Kind::Document | Kind::Fragment | Kind::Attribute => {}
        }
    }

    #[inline(always)]
    pub fn close(&mut self, id: NodeId) {
        if self.tree.is_element(id) && !is_void(self.tree.html_name(id)) {
            self.output.extend_from_slice(b"</");
            self.write_name(self.tree.head(id).name());
            self.output.push(b'>');
        }
    }

    fn start_tag(&mut self, id: NodeId) {
        let tree = self.tree;
        self.output.push(b'<');
        let name = tree.head(id).name();
        self.write_name(name);
        if name.0 as usize >= known::COUNT {
            self.write_is_value(id);
        }
        for attribute in tree.attributes_of(id) {
            self.output.push(b' ');
            self.write_attribute_name(attribute.name);
            self.output.extend_from_slice(b"=\"");
            let needles = [b'&', b'<', b'>', b'"', NBSP_LEAD];
            append_escaped(
                self.output,
                tree.text,
                attribute.value,
                needles,
                html_escape,
            );
            self.output.push(b'"');
        }
        self.output.push(b'>');
    }

    /// Writes the `is` attribute of an element made by `createElement("p", { is: "x-y" })`.
    #[cold]
    fn write_is_value(&mut self, id: NodeId) {
        let tree = self.tree;
        if let Some(value) = tree.is_value(id)
            && tree.attribute(id, known::IS).is_none()
        {
            self.output.extend_from_slice(b" is=\"");
            let mut rest = value;
            while !rest.is_empty() {
                let (escaped, length) = html_escape(rest);
                self.output.extend_from_slice(escaped);
                rest = &rest[length..];
            }
            self.output.push(b'"');
        }
    }

    #[inline(always)]
    fn write_attribute_name(&mut self, name: NameId) {
        let local = self.tree.local_name(name);
        let prefix: &[u8] = match self.tree.namespace(name) {
            known::XML_NAMESPACE => b"xml:",
            known::XMLNS_NAMESPACE if local == known::XMLNS => b"",
            known::XMLNS_NAMESPACE => b"xmlns:",
            known::XLINK_NAMESPACE => b"xlink:",
            _ => return self.write_name(name),
        };
        self.output.extend_from_slice(prefix);
        self.write_name(local);
    }

    #[inline(always)]
    fn write_name(&mut self, name: NameId) {
        let (source, length) = self.tree.padded_name(name);
        scan::append(self.output, source, 0, length);
    }

    fn write_all(&mut self, parts: &[&[u8]]) {
        parts
            .iter()
            .for_each(|part| self.output.extend_from_slice(part));
    }

    #[inline(always)]
    fn holds_raw_text(&self, parent: NodeId) -> bool {
        use known::*;
        match parent.some().map(|parent| self.tree.html_name(parent)) {
            Some(STYLE | SCRIPT | XMP | IFRAME | NOEMBED | NOFRAMES | PLAINTEXT) => true,
            // Scripting is never on in template contents.
            Some(NOSCRIPT) => self.scripting && !self.tree.head(parent).has(flag::INERT),
            _ => false,
        }
    }
}
