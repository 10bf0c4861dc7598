//! The sink carries out html5ever's instructions, such as "append this node to that one".

pub mod element_queries;
pub mod handle;
pub mod tree_under_construction;

use crate::tree::{self, NodeId};
use element_queries::ElementQueries;
use handle::{Handle, Role};
use html5ever::tendril::StrTendril;
use html5ever::tree_builder::{ElementFlags, NodeOrText, QuirksMode, TreeSink};
use html5ever::{Attribute, ExpandedName, LocalName, QualName};
use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use tree_under_construction::{Place, TreeUnderConstruction};

const STEPS_PER_COPIED_ATTRIBUTE: u64 = 8;
/// For a node that is moved out of a table, as the text in `<table>x` is.
const STEPS_PER_FOSTER_PARENTING: u64 = 56;

pub struct Sink {
    pub construction: RefCell<TreeUnderConstruction>,
    pub queries: ElementQueries,
    /// Set until a fragment's root is made, to the role that it gets.
    pub fragment_root: Cell<Option<Role>>,
}

fn handle_for(node: NodeId) -> Handle {
    Handle {
        node,
        role: Role::Html,
        local: LocalName::default(),
    }
}

impl TreeUnderConstruction {
    #[inline(always)]
    fn place_in(&self, parent: &Handle) -> Place {
        match parent.role {
            Role::Template => self.patches.place_in(self.arena.tree(), parent.node),
            _ => self.place_in_element(parent.node),
        }
    }

    /// `owner` is the open element that the child was meant for.
    #[inline(always)]
    fn put(&mut self, owner: NodeId, place: Place, child: NodeOrText<Handle>) {
        match child {
            NodeOrText::AppendText(stand_ins) => {
                let text = self.run.resolve(stand_ins.as_bytes(), &mut self.arena.text);
                self.place_text(place, text);
            }
            // Neither a fragment's root nor a dropped doctype has a place in the tree.
            NodeOrText::AppendNode(child) if child.node <= NodeId::FIRST => {}
            // An element that the fast path made is in its place already.
            NodeOrText::AppendNode(child) if self.arena.tree().parent(child.node).is_some() => {}
            NodeOrText::AppendNode(child) if child.role == Role::Template => {
                self.place_template(owner, place, child.node);
            }
            NodeOrText::AppendNode(child) => match &mut self.sanitizing {
                Some(sanitizing) if self.arena.tree().is_element(child.node) => {
                    sanitizing.insert(&mut self.arena, owner, place, child.node);
                }
                _ => self.arena.insert(place.parent, child.node, place.before),
            },
        }
    }
}

impl TreeSink for Sink {
    type Handle = Handle;
    type Output = ();
    type ElemName<'a> = ExpandedName<'a>;

    fn finish(self) {}

    #[inline(always)]
    fn parse_error(&self, _message: Cow<'static, str>) {}

    fn get_document(&self) -> Handle {
        handle_for(NodeId::FIRST)
    }

    #[inline(always)]
    fn elem_name<'a>(&'a self, target: &'a Handle) -> ExpandedName<'a> {
        self.queries.name(target)
    }

    #[inline(always)]
    fn create_element(&self, name: QualName, stand_ins: Vec<Attribute>, _: ElementFlags) -> Handle {
        (self.queries).add_steps(STEPS_PER_COPIED_ATTRIBUTE * stand_ins.len() as u64);
        match self.fragment_root.take() {
            // The fragment itself plays the `html` element that the standard puts around it.
            Some(role) => Handle {
                node: NodeId::FIRST,
                role,
                local: name.local,
            },
            None => self
                .construction
                .borrow_mut()
                .create_element(name, &stand_ins),
        }
    }

    fn create_comment(&self, _text: StrTendril) -> Handle {
        handle_for(self.construction.borrow().comment)
    }

    fn create_pi(&self, _target: StrTendril, _data: StrTendril) -> Handle {
        unreachable!("only the XML tree builder makes processing instructions")
    }

    #[inline(always)]
    fn append(&self, parent: &Handle, child: NodeOrText<Handle>) {
        let mut construction = self.construction.borrow_mut();
        let place = construction.place_in(parent);
        construction.put(parent.node, place, child);
    }

    /// <https://html.spec.whatwg.org/multipage/parsing.html#foster-parent>
    fn append_based_on_parent_node(
        &self,
        table: &Handle,
        below: &Handle,
        child: NodeOrText<Handle>,
    ) {
        self.queries.add_steps(STEPS_PER_FOSTER_PARENTING);
        let mut construction = self.construction.borrow_mut();
        let place = match construction.arena.tree().parent(table.node) {
            Some(parent) => Place {
                parent,
                before: Some(table.node),
            },
            None => construction.place_in(below),
        };
        construction.put(table.node, place, child);
    }

    fn append_before_sibling(&self, sibling: &Handle, child: NodeOrText<Handle>) {
        self.append_based_on_parent_node(sibling, sibling, child);
    }

    fn append_doctype_to_document(&self, _: StrTendril, _: StrTendril, _: StrTendril) {
        let mut construction = self.construction.borrow_mut();
        let doctype = construction.comment;
        construction.arena.append(NodeId::FIRST, doctype);
    }

    /// `append` looks inside a template, since a patch has no fragment to name here.
    fn get_template_contents(&self, template: &Handle) -> Handle {
        template.clone()
    }

    #[inline(always)]
    fn same_node(&self, left: &Handle, right: &Handle) -> bool {
        self.queries.count_comparison();
        left.node == right.node
    }

    fn set_quirks_mode(&self, mode: QuirksMode) {
        let mode = match mode {
            QuirksMode::Quirks => tree::QuirksMode::Quirks,
            QuirksMode::LimitedQuirks => tree::QuirksMode::LimitedQuirks,
            QuirksMode::NoQuirks => tree::QuirksMode::NoQuirks,
        };
        self.construction
            .borrow_mut()
            .arena
            .node_mut(NodeId::FIRST)
            .data
            .start = mode as u32;
    }

    fn add_attrs_if_missing(&self, target: &Handle, _stand_ins: Vec<Attribute>) {
        if target.node != NodeId::FIRST {
            let construction = &mut *self.construction.borrow_mut();
            let run = construction.tag.attributes;
            construction.repeated_tags.push((target.node, run));
        }
    }

    fn remove_from_parent(&self, target: &Handle) {
        self.construction.borrow_mut().arena.detach(target.node);
    }

    fn reparent_children(&self, from: &Handle, to: &Handle) {
        let construction = &mut *self.construction.borrow_mut();
        match &mut construction.sanitizing {
            None => construction.arena.move_children(from.node, to.node, None),
            Some(sanitizing) => sanitizing.reparent(&mut construction.arena, from.node, to.node),
        }
    }

    fn is_mathml_annotation_xml_integration_point(&self, handle: &Handle) -> bool {
        handle.role == Role::HtmlAnnotation
    }

    /// `TreeUnderConstruction::place_template` attaches them.
    fn allow_declarative_shadow_roots(&self, _parent: &Handle) -> bool {
        false
    }
}
