//! The tree while it is being built. The fast path and the sink both add to it through this type.

use super::handle::{Handle, Role};
use crate::html::builder::attributes::{AttributeReader, is_formatting, value_in};
use crate::html::builder::features::form_pointer::FormPointer;
use crate::html::builder::features::sanitizing::Sanitizing;
use crate::html::builder::features::templates::Patches;
use crate::html::builder::features::{exclusive_details, selected_content, shadow_roots};
use crate::html::builder::foreign::{adjust_attributes, adjust_svg_name};
use crate::html::builder::limits::Budget;
use crate::html::builder::slow_path::atoms::name_of_implied;
use crate::html::builder::slow_path::text_run::TextRun;
use crate::limits::{Exceeded, Weight};
use crate::sanitize::{Action, Policy};
use crate::tree::{Arena, Head, Kind, NameId, NodeId, Ns, Span, known};
use html5ever::{Attribute as StandIn, LocalName, QualName, ns};

/// The start tag that the tree builder is working on.
#[derive(Default)]
pub struct OpenTag {
    pub name: NameId,
    /// What the tree builder calls it. Empty once the tag has made its element.
    pub atom: LocalName,
    pub attributes: Span,
}

/// Where a node goes.
#[derive(Clone, Copy, PartialEq)]
pub struct Place {
    pub parent: NodeId,
    pub before: Option<NodeId>,
}

impl Place {
    #[inline(always)]
    pub fn end_of(parent: NodeId) -> Self {
        Self {
            parent,
            before: None,
        }
    }
}

pub struct TreeUnderConstruction {
    pub arena: Arena,
    pub attributes: AttributeReader,
    pub tag: OpenTag,
    pub run: TextRun,
    /// The node that the tree builder's next comment stands for, if any.
    pub comment: NodeId,
    /// The element of the fast path whose start tag html5ever is being sent.
    pub replayed: Option<(NodeId, NameId)>,
    pub last_element: NodeId,
    pub elements_made: usize,
    /// How many attributes the scanner has read in its slow way, repeats included.
    pub unusual_attributes: usize,
    pub patches: Patches,
    pub attaches_shadow_roots: bool,
    pub sanitizing: Option<Box<Sanitizing>>,
    pub form_pointer: FormPointer,
    /// The namespace of a fragment's context, if the parser does not know it.
    pub context_namespace: NameId,
    /// Text that continues a node. Joining these once, at the end, keeps foster parenting linear.
    pub continuations: Vec<(NodeId, Span)>,
    /// The attributes of repeated `<html>` and `<body>` tags, which also join at the end.
    pub repeated_tags: Vec<(NodeId, Span)>,
    /// The size of the locations and errors so far.
    pub diagnostic_bytes: usize,
    /// The size of the attributes of the formatting elements that html5ever has made. Each reopened
    /// element has them again, so they count toward the size of the tree.
    copied_bytes: usize,
    template_contents: Vec<NodeId>,
    selectedcontents: Vec<NodeId>,
    details: Vec<NodeId>,
}

impl TreeUnderConstruction {
    pub fn new(mut arena: Arena, root: Kind) -> Self {
        arena.clear();
        arena.add_node(Head::of(root), Span::default());
        Self {
            arena,
            attributes: AttributeReader::default(),
            tag: OpenTag::default(),
            run: TextRun::default(),
            comment: NodeId::NONE,
            replayed: None,
            last_element: NodeId::NONE,
            elements_made: 0,
            unusual_attributes: 0,
            patches: Patches::default(),
            attaches_shadow_roots: false,
            sanitizing: None,
            details: Vec::new(),
            form_pointer: FormPointer::default(),
            selectedcontents: Vec::new(),
            context_namespace: known::EMPTY,
            continuations: Vec::new(),
            repeated_tags: Vec::new(),
            diagnostic_bytes: 0,
            copied_bytes: 0,
            template_contents: Vec::new(),
        }
    }

    /// <https://html.spec.whatwg.org/multipage/parsing.html#create-an-element-for-the-token>
    #[inline(always)]
    pub fn create_element(&mut self, name: QualName, stand_ins: &[StandIn]) -> Handle {
        self.elements_made += 1;
        if let Some((node, id)) = self.replayed.take() {
            return Handle {
                node,
                role: Role::of_html(id),
                local: name.local,
            };
        }
        if name.ns != ns!(html) {
            return self.create_foreign_element(name, stand_ins);
        }
        let is_for_tag = name.local == self.tag.atom;
        let id = if is_for_tag {
            self.tag.name
        } else {
            name_of_implied(&name.local)
        };
        let attributes = if is_formatting(id) {
            self.copy_attributes(stand_ins)
        } else if is_for_tag {
            self.tag.atom = LocalName::default();
            self.tag.attributes
        } else {
            Span::default()
        };
        Handle {
            node: self.add_html_element(id, attributes),
            role: Role::of_html(id),
            local: name.local,
        }
    }

    fn copy_attributes(&mut self, stand_ins: &[StandIn]) -> Span {
        let run = self.attributes.restore(&mut self.arena, stand_ins);
        let tree = self.arena.tree();
        for attribute in &tree.attributes[run.range()] {
            self.copied_bytes +=
                tree.qualified_name(attribute.name).len() + attribute.value.len as usize;
        }
        run
    }

    #[inline(always)]
    pub fn add_html_element(&mut self, name: NameId, attributes: Span) -> NodeId {
        let head = Head::element(Ns::Html, name);
        self.last_element = match name {
            known::TEMPLATE | known::SELECTEDCONTENT | known::DETAILS => {
                self.add_element_to_finish(head, attributes)
            }
            _ => self.arena.add_node(head, attributes),
        };
        self.last_element
    }

    /// Adds an element that `finish` has to come back to.
    #[cold]
    fn add_element_to_finish(&mut self, head: Head, attributes: Span) -> NodeId {
        let node = self.arena.add_element(head, attributes);
        match self.arena.tree().hosted_fragment(node) {
            Some(contents) => self.template_contents.push(contents),
            None if head.name() == known::DETAILS => self.details.push(node),
            None => self.selectedcontents.push(node),
        }
        node
    }

    #[inline(never)]
    fn create_foreign_element(&mut self, name: QualName, stand_ins: &[StandIn]) -> Handle {
        let arena = &mut self.arena;
        let mut id = self.tag.name;
        let attributes = match is_formatting(id) {
            true => self.attributes.restore(arena, stand_ins),
            false => self.tag.attributes,
        };
        let (ns, role) = if name.ns == ns!(svg) {
            id = adjust_svg_name(arena, id);
            (Ns::Svg, Role::of_svg(&name.local))
        } else if name.ns == ns!(mathml) {
            (
                Ns::MathMl,
                Role::of_mathml(id, value_in(arena, attributes, known::ENCODING)),
            )
        } else {
            let qualified = arena.tree().qualified_name(id).to_vec();
            id = arena.intern_in(self.context_namespace, &qualified, 0);
            (Ns::Other, Role::Other)
        };
        adjust_attributes(arena, ns, attributes);
        let node = arena.add_element(Head::element(ns, id), attributes);
        self.tag.atom = LocalName::default();
        Handle {
            node,
            role,
            local: name.local,
        }
    }

    /// Whether there is no sanitizer, or one that passes this test.
    #[inline(always)]
    pub fn allows(&self, test: impl FnOnce(&Policy) -> bool) -> bool {
        (self.sanitizing.as_ref()).is_none_or(|sanitizing| test(&sanitizing.filter.policy))
    }

    /// Where the children of an element other than a template go.
    #[inline(always)]
    pub fn place_in_element(&self, element: NodeId) -> Place {
        match &self.sanitizing {
            None => Place::end_of(element),
            Some(sanitizing) => sanitizing.place_in(self.arena.tree(), element),
        }
    }

    /// Neither of the two is a template.
    #[inline(always)]
    pub fn append_element(&mut self, parent: NodeId, element: NodeId) {
        match &mut self.sanitizing {
            None => self.arena.append(parent, element),
            Some(sanitizing) => {
                let place = sanitizing.place_in(self.arena.tree(), parent);
                sanitizing.insert(&mut self.arena, parent, place, element);
            }
        }
    }

    /// A template may also turn into a shadow root of `host`, or into a patch.
    #[cold]
    pub fn place_template(&mut self, host: NodeId, place: Place, template: NodeId) {
        let arena = &mut self.arena;
        if let Some(sanitizing) = &mut self.sanitizing {
            // What a template holds are not its children, so replacing it leaves nothing.
            if sanitizing.filter.action(arena.tree(), template) != Action::Keep {
                return self.patches.open_detached_template(template, None);
            }
            sanitizing.filter.strip_attributes(arena, template);
        }
        if self.attaches_shadow_roots
            && let Some(root) = shadow_roots::attach(arena, host, template)
        {
            return self.patches.open_detached_template(template, Some(root));
        }
        arena.insert(place.parent, template, place.before);
        self.patches.open_template(arena, template);
    }

    /// <https://html.spec.whatwg.org/multipage/parsing.html#insert-a-character>
    #[inline(always)]
    pub fn place_text(&mut self, place: Place, text: Span) {
        if text.len == 0 {
            return;
        }
        let tree = self.arena.tree();
        let previous = match place.before {
            Some(next) => tree.previous_sibling(next),
            None => tree.last_child(place.parent),
        };
        match previous.filter(|&id| tree.head(id).is(Kind::Text)) {
            Some(previous) => self.continuations.push((previous, text)),
            None => {
                let node = self.arena.add_node(Head::of(Kind::Text), text);
                self.arena.insert(place.parent, node, place.before);
            }
        }
    }

    /// How many nodes and continuations there are. Placing text adds one.
    pub fn pieces(&self) -> usize {
        self.arena.nodes.len() + self.continuations.len()
    }

    /// What counts toward the limits besides the arena.
    fn extra_weight(&self) -> Weight {
        let lists = size_of_val(&self.continuations[..]) + size_of_val(&self.repeated_tags[..]);
        let bytes = self.diagnostic_bytes + self.patches.marker_bytes() + lists;
        Weight::of_copied_text(self.copied_bytes) + Weight::of_bytes(bytes)
    }

    pub fn check_weight(&self, most: Weight) -> Result<(), Exceeded> {
        self.arena.check_weight(self.extra_weight(), most)
    }

    /// Does the work that was put off to keep the parse linear, and checks the limits a last time.
    pub fn finish(&mut self, budget: &Budget) -> Result<(), Exceeded> {
        let (limits, most) = (&budget.limits, budget.heaviest_tree());
        self.check_weight(most)?;
        while self.patches.close_template(&mut self.arena) {}
        self.continuations.sort_by_key(|&(node, _)| node);
        for &(node, text) in &self.continuations {
            // Appending nothing moves the data to the end of the table, where it can grow.
            self.arena.append_data(node, &[]);
            self.arena.text.extend_from_within(text.range());
            self.arena.node_mut(node).data.len += text.len;
        }
        (self.attributes).merge(&mut self.arena, &mut self.repeated_tags);
        let tree = self.arena.tree();
        let has_too_many =
            |&(element, _): &_| tree.attributes_of(element).len() > limits.max_attributes;
        if self.repeated_tags.iter().any(has_too_many) {
            return Err(Exceeded::Attributes);
        }
        self.patches.check_depth(tree, limits.max_depth)?;
        for &contents in &self.template_contents {
            self.arena.set_inert(contents, true);
        }
        self.check_weight(most)?;
        if let Some(sanitizing) = &mut self.sanitizing {
            sanitizing.filter.strip_all_attributes(&mut self.arena);
        }
        exclusive_details::close_all_but_first(&mut self.arena, &self.details);
        self.form_pointer.finish(&mut self.arena);
        let extra = self.extra_weight();
        selected_content::fill(&mut self.arena, &self.selectedcontents, extra, most)
    }
}
