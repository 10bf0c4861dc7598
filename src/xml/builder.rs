//! The sink that builds a tree.

use super::names::{Name, Names, Namespace};
use super::repairs::{Repair, Repairs};
use super::sink::{Doctype, Sink, StartTag};
use crate::limits::{CACHED_NAMES, Exceeded, Limits, Weight};
use crate::text::scan;
use crate::tree::{Arena, Attribute, Head, Kind, NameId, NodeId, Ns, Span, flag, known};
use std::ops::Range;

/// The element that holds the roots of a recovered document that has several.
const ROOTS: &[u8] = b"roots";
const LONGEST_INDENT: usize = 32;
/// How many nodes and attributes may be added between two checks of the tree's size.
const RECORDS_PER_CHECK: usize = 1024;

/// Maps each of the reader's names to its id in the tree, for the namespace that it last had.
struct NameCache<T>(Vec<Option<(Namespace, T)>>);

impl<T: Copy> NameCache<T> {
    #[inline(always)]
    fn get(&self, name: Name, namespace: Namespace) -> Option<T> {
        let (last, value) = (*self.0.get(name.0 as usize)?)?;
        (last == namespace).then_some(value)
    }

    fn set(&mut self, name: Name, namespace: Namespace, value: T) -> T {
        *slot(&mut self.0, name.0) = Some((namespace, value));
        value
    }
}

fn slot<T: Clone>(table: &mut Vec<Option<T>>, index: u32) -> &mut Option<T> {
    table.resize(table.len().max(index as usize + 1), None);
    &mut table[index as usize]
}

/// The cost of a name past the first `CACHED_NAMES`. It is looked up in the reader's table, and the
/// first time in the tree's too.
const STEPS_PER_UNCACHED_NAME: u64 = 620;
/// The cost of a repair. It is that of the slowest one, an undeclared entity.
pub const STEPS_PER_REPAIR: u64 = 256;

pub struct Builder<'a> {
    arena: &'a mut Arena,
    parent: NodeId,
    /// The parent to go back to at each end tag.
    parents: Vec<NodeId>,
    /// Where the text that is not yet a node starts in the table.
    text_start: Option<usize>,
    /// The latest indentation of each length. Equal ones share a span, and so a string.
    indents: [Span; LONGEST_INDENT + 1],
    elements: NameCache<Head>,
    attributes: NameCache<NameId>,
    namespaces: Vec<Option<NameId>>,
    most: Weight,
    /// The steps spent so far, on repairs and on names past the first `CACHED_NAMES`.
    pub steps: u64,
    /// Zero for a strict parse, whose time the size of its tree bounds.
    pub steps_per_record: u64,
    most_steps: u64,
    check_at_record: usize,
    /// The size of the locations so far.
    pub location_bytes: usize,
    pub repairs: Repairs,
    /// Whether attributes keep their order, and HTML, SVG and MathML are namespaces like any other.
    pub is_as_written: bool,
}

impl<'a> Builder<'a> {
    pub fn new(arena: &'a mut Arena, root: Kind, limits: &Limits, input_bytes: usize) -> Self {
        arena.clear();
        Self {
            parent: arena.add_node(Head::of(root), Span::default()),
            arena,
            parents: Vec::new(),
            text_start: None,
            indents: [Span::default(); LONGEST_INDENT + 1],
            elements: NameCache(Vec::new()),
            attributes: NameCache(Vec::new()),
            namespaces: Vec::new(),
            most: limits.heaviest_tree(input_bytes),
            steps: 0,
            steps_per_record: 0,
            most_steps: limits.most_total_steps(),
            check_at_record: RECORDS_PER_CHECK,
            location_bytes: 0,
            repairs: Repairs::default(),
            is_as_written: false,
        }
    }

    pub fn finish(mut self) -> Result<(), Exceeded> {
        self.end_text();
        self.check_size()
    }

    /// A document can have only one element, so several go into a new one, with what is between them.
    pub fn wrap_roots(&mut self) {
        let tree = self.arena.tree();
        let mut roots = tree
            .children(NodeId::FIRST)
            .filter(|&id| tree.is_element(id));
        let (Some(first), Some(last)) = (roots.next(), roots.last()) else {
            return;
        };
        let head = Head::element(Ns::Other, self.arena.intern(ROOTS));
        let wrapper = self.arena.add_element(head, Span::default());
        self.arena.insert(NodeId::FIRST, wrapper, Some(first));
        while let Some(next) = self.arena.tree().next_sibling(wrapper) {
            self.arena.detach(next);
            self.arena.append(wrapper, next);
            if next == last {
                break;
            }
        }
    }

    /// Adds the inert flag to a new node's head if the node is inside a template's contents.
    #[inline(always)]
    fn owned(&self, head: Head) -> Head {
        Head(head.0 | self.arena.tree().head(self.parent).0 & flag::INERT)
    }

    #[inline(always)]
    fn append(&mut self, head: Head, data: Span) {
        let node = self.arena.add_node(self.owned(head), data);
        self.arena.append(self.parent, node);
    }

    fn append_data(&mut self, kind: Kind, name: &[u8], data: &[u8]) {
        self.end_text();
        let head = Head::of(kind).with_name(self.arena.intern(name));
        let data = self.arena.add_text(data);
        self.append(head, data);
    }

    /// The id that the next node gets.
    pub fn next_node(&self) -> NodeId {
        NodeId(self.arena.nodes.len() as u32)
    }

    #[inline(always)]
    pub fn end_text(&mut self) {
        let Some(start) = self.text_start.take() else {
            return;
        };
        let table = &mut self.arena.text;
        let mut span = Span::between(start, table.len());
        if table[start] == b'\n'
            && let Some(indent) = self.indents.get_mut(span.len as usize)
        {
            if table[indent.range()] == table[start..] {
                table.truncate(start);
                span = *indent;
            }
            *indent = span;
        }
        self.append(Head::of(Kind::Text), span);
    }

    fn namespace_id(&mut self, namespace: Namespace, names: &Names) -> NameId {
        *slot(&mut self.namespaces, namespace.0)
            .get_or_insert_with(|| self.arena.intern(names.url(namespace)))
    }

    fn name_id(&mut self, namespace: NameId, name: Name, names: &Names) -> NameId {
        let (qualified, local) = (names.text(name), names.text(names.local(name)));
        (self.arena).intern_in(namespace, qualified, qualified.len() - local.len())
    }

    #[cold]
    fn translate_element(&mut self, tag: StartTag) -> Result<Head, Exceeded> {
        let (ns, namespace) = match self.namespace_id(tag.namespace, tag.names) {
            any if self.is_as_written => (Ns::Other, any),
            known::HTML_NAMESPACE => (Ns::Html, known::EMPTY),
            known::SVG_NAMESPACE => (Ns::Svg, known::EMPTY),
            known::MATHML_NAMESPACE => (Ns::MathMl, known::EMPTY),
            other => (Ns::Other, other),
        };
        let head = Head::element(ns, self.name_id(namespace, tag.name, tag.names));
        self.arena.check_size()?;
        Ok(self.elements.set(tag.name, tag.namespace, head))
    }

    #[cold]
    fn translate_attribute(&mut self, name: Name, namespace: Namespace, names: &Names) -> NameId {
        let namespace_id = self.namespace_id(namespace, names);
        let id = self.name_id(namespace_id, name, names);
        self.attributes.set(name, namespace, id)
    }

    /// Names are numbered as they come, so those that a document uses most have low numbers.
    #[inline(always)]
    fn count_name(&mut self, name: Name) {
        if name.0 as usize >= CACHED_NAMES {
            self.steps += STEPS_PER_UNCACHED_NAME;
        }
    }

    #[inline(always)]
    fn add_attributes(&mut self, tag: StartTag) -> Span {
        let first = self.arena.attributes.len();
        if tag.attributes.is_empty() {
            return Span::between(first, first);
        }
        let base = self.arena.add_text(tag.values).start as usize;
        let mut declares = false;
        for attribute in tag.attributes {
            let (name, namespace, value) = (attribute.name, attribute.namespace, &attribute.value);
            self.count_name(name);
            declares |= namespace == Namespace::XMLNS;
            let name = (self.attributes.get(name, namespace))
                .unwrap_or_else(|| self.translate_attribute(name, namespace, tag.names));
            let value = Span::between(base + value.start, base + value.end);
            self.arena.attributes.push(Attribute { name, value });
        }
        if declares && !self.is_as_written {
            self.put_declarations_first(first);
        }
        Span::between(first, self.arena.attributes.len())
    }

    /// Attributes have no order in XML. Chromium puts declarations first, sorted by prefix.
    #[cold]
    fn put_declarations_first(&mut self, first: usize) {
        let mut run = self.arena.attributes.split_off(first);
        let tree = self.arena.tree();
        run.sort_by_key(|&Attribute { name, .. }| match tree.namespace(name) {
            known::XMLNS_NAMESPACE => (false, tree.qualified_name(name)),
            _ => (true, &[][..]),
        });
        self.arena.attributes.extend(run);
    }
}

impl Sink for Builder<'_> {
    /// The internal subset is stored as the namespace of the doctype's name, so that copies carry
    /// it and `isEqualNode` ignores it.
    fn doctype(&mut self, doctype: Doctype) {
        let arena = &mut *self.arena;
        let subset = arena.intern(doctype.internal_subset);
        let head = Head::of(Kind::Doctype).with_name(arena.intern_in(subset, doctype.name, 0));
        let [public_id, system_id] =
            [doctype.public_id, doctype.system_id].map(|id| arena.add_text(id));
        let node = arena.add_doctype(head, public_id, system_id);
        arena.append(self.parent, node);
    }

    #[inline(always)]
    fn start_tag(&mut self, tag: StartTag) -> Result<(), Exceeded> {
        self.end_text();
        self.count_name(tag.name);
        let head = match self.elements.get(tag.name, tag.namespace) {
            Some(head) => head,
            None => self.translate_element(tag)?,
        };
        let attributes = self.add_attributes(tag);
        let element = self.arena.add_element(self.owned(head), attributes);
        self.arena.append(self.parent, element);
        self.parents.push(self.parent);
        self.parent = (self.arena.tree().hosted_fragment(element)).unwrap_or(element);
        let records = self.arena.nodes.len() + self.arena.attributes.len();
        if records > self.check_at_record {
            self.check_at_record = records + RECORDS_PER_CHECK;
            return self.check_size();
        }
        Ok(())
    }

    fn check_size(&self) -> Result<(), Exceeded> {
        let records = self.arena.nodes.len() + self.arena.attributes.len();
        if self.steps + self.steps_per_record * records as u64 > self.most_steps {
            return Err(Exceeded::StepsPerByte);
        }
        let diagnostics = Weight::of_bytes(self.location_bytes + self.repairs.bytes());
        self.arena.check_weight(diagnostics, self.most)
    }

    fn repaired(&mut self, repair: Repair, range: Range<usize>, subject: &[u8]) {
        self.steps += STEPS_PER_REPAIR;
        // Past the limit, the next look at the size ends the parse.
        if self.repairs.bytes() <= self.most.bytes {
            self.repairs.add(repair, range, subject);
        }
    }

    #[inline(always)]
    fn end_tag(&mut self, _: Name, _: &Names) {
        self.end_text();
        self.parent = self.parents.pop().unwrap_or(NodeId::FIRST);
    }

    #[inline(always)]
    fn text(&mut self, source: &[u8], range: Range<usize>) {
        self.text_start.get_or_insert(self.arena.text.len());
        scan::append(&mut self.arena.text, source, range.start, range.end);
    }

    fn cdata(&mut self, data: &[u8]) {
        self.append_data(Kind::Cdata, b"", data);
    }

    fn comment(&mut self, data: &[u8]) {
        self.append_data(Kind::Comment, b"", data);
    }

    fn instruction(&mut self, target: &[u8], data: &[u8]) {
        self.append_data(Kind::Instruction, target, data);
    }
}
