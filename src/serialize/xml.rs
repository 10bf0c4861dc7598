//! XML serialization. Where the standard and Chromium differ, this follows Chromium.
//!
//! <https://w3c.github.io/DOM-Parsing/#xml-serialization>

use super::escape::append_escaped;
use super::html::is_void;
use super::prefixes::{Prefix, Prefixes};
use crate::tree::{Attribute, Kind, NameId, NodeId, Ns, Tree, known};

/// Stands for a declared namespace that no name in the tree has.
const UNUSED_NAMESPACE: NameId = NameId(u32::MAX);

fn xml_escape(text: &[u8]) -> (&[u8], usize) {
    let reference: &[u8] = match text[0] {
        b'&' => b"&amp;",
        b'<' => b"&lt;",
        b'>' => b"&gt;",
        b'"' => b"&quot;",
        b'\t' => b"&#9;",
        b'\n' => b"&#10;",
        b'\r' => b"&#13;",
        _ => &text[..1],
    };
    (reference, 1)
}

/// Writes what goes between an attribute's quotes.
pub fn write_xml_attribute_value(value: &[u8], output: &mut Vec<u8>) {
    for byte in value.chunks(1) {
        output.extend_from_slice(xml_escape(byte).0);
    }
}

/// Writes what a node holds, and the node itself if `outer`.
pub fn write_xml(
    tree: Tree,
    root: NodeId,
    outer: bool,
    in_html_document: bool,
    output: &mut Vec<u8>,
) {
    let mut writer = XmlWriter::new(tree, output);
    writer.in_html_document = in_html_document;
    if outer {
        return writer.write_subtree(root);
    }
    for child in tree.children(content_holder(tree, root)) {
        writer.write_subtree(child);
    }
}

/// The node whose children are written inside `id`.
pub(super) fn content_holder(tree: Tree, id: NodeId) -> NodeId {
    tree.template_contents(id).unwrap_or(id)
}

/// What an end tag writes and restores.
struct OpenElement<'a> {
    prefix: Prefix<'a>,
    outer_default: NameId,
    outer_prefixes: usize,
}

/// How a start tag puts its element in the right namespace.
enum Naming<'a> {
    Inherited,
    /// By an `xmlns` attribute that the element has.
    OwnDefault,
    NewDefault,
    Prefixed(Prefix<'a>),
    NewPrefix(Prefix<'a>),
}

pub(super) struct XmlWriter<'a> {
    tree: Tree<'a>,

    in_html_document: bool,
    pub output: &'a mut Vec<u8>,
    default_namespace: NameId,
    prefixes: Prefixes<'a>,
    open_elements: Vec<OpenElement<'a>>,
}

impl<'a> XmlWriter<'a> {
    pub fn new(tree: Tree<'a>, output: &'a mut Vec<u8>) -> Self {
        Self {
            tree,

            output,
            in_html_document: false,
            default_namespace: known::EMPTY,
            prefixes: Prefixes::new(),
            open_elements: Vec::new(),
        }
    }

    pub fn write_subtree(&mut self, root: NodeId) {
        let tree = self.tree;
        let mut id = root;
        loop {
            self.open(id);
            if let Some(child) = tree.first_child(content_holder(tree, id)) {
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

    /// Writes a start tag, or the whole of a node that has no children.
    pub fn open(&mut self, id: NodeId) {
        let tree = self.tree;
        let node = tree.node(id);
        match node.head.kind() {
            Kind::Element => self.start_tag(id),
            Kind::Text => append_escaped(self.output, tree.text, node.data, *b"&<>", xml_escape),
            Kind::Cdata => self.write_all(&[b"<![CDATA[", tree.data(id), b"]]>"]),
            Kind::Comment => self.write_all(&[b"<!--", tree.data(id), b"-->"]),
            Kind::Instruction => {
                let target = tree.qualified_name(node.head.name());
                self.write_all(&[b"<?", target, b" ", tree.data(id), b"?>"]);
            }
            Kind::Doctype => self.doctype(id),
            Kind::Document | Kind::Fragment | Kind::Attribute => {}
        }
    }

    pub fn close(&mut self, id: NodeId) {
        if self.tree.is_element(id)
            && let Some(element) = self.open_elements.pop()
        {
            self.default_namespace = element.outer_default;
            self.prefixes.unwind(element.outer_prefixes);
            if !self.closes_itself(id) {
                self.output.extend_from_slice(b"</");
                self.write_name(&element.prefix, self.tree.head(id).name());
                self.output.push(b'>');
            }
        }
    }

    /// An empty HTML element keeps its end tag, so that an HTML parser reads it rightly too.
    fn closes_itself(&self, id: NodeId) -> bool {
        let tree = self.tree;
        tree.first_child(id).is_none()
            && (tree.head(id).ns() != Ns::Html || is_void(tree.html_name(id)))
    }

    fn doctype(&mut self, id: NodeId) {
        let tree = self.tree;
        let name = tree.qualified_name(tree.head(id).name());
        if name.is_empty() {
            return;
        }
        self.write_all(&[b"<!DOCTYPE ", name]);
        let identifiers = tree.attributes_of(id).iter().map(|it| tree.text(it.value));
        let mut has_keyword = false;
        for (keyword, identifier) in [b" PUBLIC", b" SYSTEM"].into_iter().zip(identifiers) {
            if identifier.is_empty() {
                continue;
            }
            if !std::mem::replace(&mut has_keyword, true) {
                self.output.extend_from_slice(keyword);
            }
            self.write_all(&[b" \"", identifier, b"\""]);
        }
        self.output.push(b'>');
    }

    fn start_tag(&mut self, id: NodeId) {
        let tree = self.tree;
        let namespace = tree.element_namespace(id);
        let (outer_default, outer_prefixes) = (self.default_namespace, self.prefixes.mark());
        let own_default = self.record_declarations(id);
        let naming = self.choose_naming(id, namespace, own_default);
        let prefix = match &naming {
            Naming::Prefixed(prefix) | Naming::NewPrefix(prefix) => prefix.clone(),
            _ => Prefix::default(),
        };
        self.output.push(b'<');
        self.write_name(&prefix, tree.head(id).name());
        if matches!(naming, Naming::NewDefault | Naming::NewPrefix(_)) {
            self.write_declaration(&prefix, namespace);
        }
        self.default_namespace = match (&naming, own_default) {
            (Naming::Prefixed(_), Some(known::XML_NAMESPACE)) => outer_default,
            (Naming::Prefixed(_) | Naming::NewPrefix(_), _) => own_default.unwrap_or(outer_default),
            _ => namespace,
        };

        let overrules_default = matches!(naming, Naming::Inherited | Naming::NewDefault);
        for attribute in tree.attributes_of(id) {
            let is_overruled = overrules_default
                && tree.namespace(attribute.name) == known::XMLNS_NAMESPACE
                && tree.prefix(attribute.name).is_empty()
                && tree.text(attribute.value) != tree.qualified_name(namespace);
            if !is_overruled {
                self.write_attribute(attribute);
            }
        }
        let end: &[u8] = match (self.closes_itself(id), tree.head(id).ns()) {
            (false, _) => b">",
            (true, Ns::Html) => b" />",
            (true, _) => b"/>",
        };
        self.output.extend_from_slice(end);
        self.open_elements.push(OpenElement {
            prefix,
            outer_default,
            outer_prefixes,
        });
    }

    /// Binds the prefixes that an element declares, and returns the default that it declares.
    fn record_declarations(&mut self, id: NodeId) -> Option<NameId> {
        let tree = self.tree;
        let mut own_default = None;
        for &Attribute { name, value } in tree.attributes_of(id) {
            // The HTML parser puts `xmlns` in no namespace, and it counts all the same.
            if name != known::XMLNS && tree.namespace(name) != known::XMLNS_NAMESPACE {
                continue;
            }
            let declared = tree.find_name(tree.text(value)).unwrap_or(UNUSED_NAMESPACE);
            if tree.prefix(name).is_empty() {
                own_default = Some(declared);
            } else {
                let prefix = tree.qualified_name(tree.local_name(name));
                self.prefixes.bind(prefix.into(), declared);
            }
        }
        own_default
    }

    fn choose_naming(
        &mut self,
        id: NodeId,
        namespace: NameId,
        own_default: Option<NameId>,
    ) -> Naming<'a> {
        if namespace == self.default_namespace {
            return Naming::Inherited;
        }
        let prefix = self.tree.prefix(self.tree.head(id).name());
        if prefix.is_empty() && own_default == Some(namespace) {
            return Naming::OwnDefault;
        }
        if namespace != known::EMPTY
            && let Some(found) = self.prefixes.find(namespace, prefix)
        {
            return Naming::Prefixed(found);
        }
        if prefix.is_empty() {
            return Naming::NewDefault;
        }
        if self.declares(id, prefix) {
            return Naming::NewPrefix(self.prefixes.generate(namespace));
        }
        self.prefixes.bind(prefix.into(), namespace);
        Naming::NewPrefix(prefix.into())
    }

    /// Whether Chromium's `hasAttribute` finds `xmlns:prefix`. It folds case only for plain names.
    fn declares(&self, id: NodeId, prefix: &[u8]) -> bool {
        let tree = self.tree;
        let wanted = [b"xmlns:", prefix].concat();
        let mut plain = wanted.clone();
        if self.in_html_document && tree.head(id).ns() == Ns::Html {
            plain.make_ascii_lowercase();
        }
        tree.attributes_of(id).iter().any(|attribute| {
            let is_plain = tree.prefix(attribute.name).is_empty();
            tree.qualified_name(attribute.name) == if is_plain { &plain } else { &wanted }
        })
    }

    fn write_attribute(&mut self, attribute: &Attribute) {
        let prefix = self.attribute_prefix(attribute.name);
        self.output.push(b' ');
        self.write_name(&prefix, attribute.name);
        self.output.extend_from_slice(b"=\"");
        let (table, needles) = (self.tree.text, *b"&<>\"\t\n\r");
        append_escaped(self.output, table, attribute.value, needles, xml_escape);
        self.output.push(b'"');
    }

    /// Chooses an attribute's prefix, and declares it if it is new.
    fn attribute_prefix(&mut self, name: NameId) -> Prefix<'a> {
        let namespace = self.tree.namespace(name);
        if namespace == known::EMPTY {
            return Prefix::default();
        }
        let own = self.tree.prefix(name);
        if let Some(found) = self.prefixes.find(namespace, own) {
            return found;
        }
        let is_free = self.prefixes.is_free(own);
        if namespace == known::XMLNS_NAMESPACE {
            return if is_free { own } else { &[] }.into();
        }
        let prefix = if is_free {
            self.prefixes.bind(own.into(), namespace);
            own.into()
        } else {
            self.prefixes.generate(namespace)
        };
        self.write_declaration(&prefix, namespace);
        prefix
    }

    fn write_declaration(&mut self, prefix: &[u8], namespace: NameId) {
        let colon: &[u8] = if prefix.is_empty() { b"" } else { b":" };
        self.write_all(&[b" xmlns", colon, prefix, b"=\""]);
        write_xml_attribute_value(self.tree.qualified_name(namespace), self.output);
        self.output.push(b'"');
    }

    /// Writes the local part of `name` after `prefix`.
    #[inline(always)]
    fn write_name(&mut self, prefix: &[u8], name: NameId) {
        if !prefix.is_empty() {
            self.write_all(&[prefix, b":"]);
        }
        let (source, length) = self.tree.padded_name(self.tree.local_name(name));
        crate::text::scan::append(self.output, source, 0, length);
    }

    fn write_all(&mut self, parts: &[&[u8]]) {
        for part in parts {
            self.output.extend_from_slice(part);
        }
    }
}
