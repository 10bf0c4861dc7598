//! Where each open template sends what it holds: to its contents, to a shadow root, or to a marker.
//!
//! The last is content patching. `<template for=name>` sends its contents to an earlier
//! `<?marker name=…>`, or to the range between `<?start name=…>` and `<?end>`.
//!
//! <https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-inhead>

use super::markers::Markers;
use super::shadow_roots::declared_options;
use crate::html::builder::sink::tree_under_construction::Place;
use crate::limits::Exceeded;
use crate::text::pseudo_attributes;
use crate::tree::{Arena, Kind, NodeId, Step, Tree, known};
use std::collections::HashMap;

struct Patch {
    target: NodeId,
    start: NodeId,
    end: Option<NodeId>,
}

/// Where an open template sends what it holds.
enum Destination {
    Contents,
    ShadowRoot(NodeId),
    Patch(Patch),
}

#[derive(Default)]
pub struct Patches {
    /// The markers by name, as parsed, so that a patch does not have to search the tree.
    markers: HashMap<Vec<u8>, Markers>,
    /// Innermost last.
    open_templates: Vec<(NodeId, Destination)>,
    has_patched: bool,
    steps: u64,
    marker_bytes: usize,
    /// How many `<?marker>` and `<?start>` instructions were read.
    pub markers_read: usize,
}

fn instruction_target(tree: Tree<'_>, id: NodeId) -> Option<&[u8]> {
    let head = tree.head(id);
    head.is(Kind::Instruction)
        .then(|| tree.qualified_name(head.name()))
}

impl Patches {
    pub fn add_instruction(&mut self, tree: Tree, id: NodeId) {
        let is_marker = matches!(instruction_target(tree, id), Some(b"marker" | b"start"));
        self.markers_read += usize::from(is_marker);
        if is_marker
            && let Some(attributes) = pseudo_attributes::parse(tree.data(id))
            && let Some((_, name)) = attributes.into_iter().find(|(key, _)| key == b"name")
        {
            let template = self.open_templates.last().map(|&(template, _)| template);
            let markers = self.markers.entry(name).or_insert_with_key(|name| {
                // The table may be half empty, and each entry has two allocations.
                self.marker_bytes += name.len() + 3 * size_of::<(Vec<u8>, Markers)>();
                Markers::default()
            });
            markers.add(tree, id, template, &mut self.steps);
        }
    }

    /// Called with a template that was just inserted. If it is a patch, it leaves the tree.
    pub fn open_template(&mut self, arena: &mut Arena, template: NodeId) {
        let patch = self.find_markers(arena.tree(), template);
        if let Some(patch) = &patch {
            self.has_patched = true;
            arena.detach(template);
            while patch.end != Some(patch.start)
                && let Some(next) = arena.tree().next_sibling(patch.start)
                && Some(next) != patch.end
            {
                arena.detach(next);
            }
        }
        let destination = patch.map_or(Destination::Contents, Destination::Patch);
        self.open_templates.push((template, destination));
    }

    /// Called with a template that stays out of the tree, and the shadow root that it declared.
    pub fn open_detached_template(&mut self, template: NodeId, shadow_root: Option<NodeId>) {
        let destination = shadow_root.map_or(Destination::Contents, Destination::ShadowRoot);
        self.open_templates.push((template, destination));
    }

    /// Roughly the memory that the markers' names take.
    pub fn marker_bytes(&self) -> usize {
        self.marker_bytes
    }

    /// The work since the last call, as the `limits` module counts it.
    pub fn take_steps(&mut self) -> u64 {
        std::mem::take(&mut self.steps)
    }

    /// Patches nest elements that were never open at once.
    pub fn check_depth(&self, tree: Tree, max_depth: usize) -> Result<(), Exceeded> {
        let mut depth = 0;
        for step in tree.walk(NodeId::FIRST).take_while(|_| self.has_patched) {
            match step {
                Step::Enter(id) if tree.is_element(id) => depth += 1,
                Step::Leave(id) if tree.is_element(id) => depth -= 1,
                _ => {}
            }
            if depth > max_depth {
                return Err(Exceeded::Depth);
            }
        }
        Ok(())
    }

    pub fn is_in_template(&self) -> bool {
        !self.open_templates.is_empty()
    }

    /// Returns false when no template is open.
    pub fn close_template(&mut self, arena: &mut Arena) -> bool {
        let Some(closed) = self.open_templates.pop() else {
            return false;
        };
        if let (_, Destination::Patch(patch)) = closed {
            arena.detach(patch.start);
            arena.detach(patch.end.unwrap_or(patch.start));
        }
        true
    }

    /// Where the children of a template go.
    pub fn place_in(&self, tree: Tree, template: NodeId) -> Place {
        match self.open_templates.last() {
            Some(&(open, Destination::ShadowRoot(root))) if open == template => Place::end_of(root),
            Some((open, Destination::Patch(patch))) if *open == template => Place {
                parent: patch.target,
                before: patch
                    .end
                    .filter(|&end| tree.parent(end) == Some(patch.target)),
            },
            _ => Place::end_of(tree.hosted_fragment(template).unwrap_or(template)),
        }
    }

    fn find_markers(&mut self, tree: Tree, template: NodeId) -> Option<Patch> {
        let name = tree
            .attribute(template, known::FOR)
            .filter(|name| !name.is_empty())?;
        let declares_shadow_root = declared_options(tree, template).is_some();
        let candidates = self
            .markers
            .get_mut(name)
            .filter(|_| !declares_shadow_root)?;
        let mut scope = tree.parent(template)?;
        if tree.html_name(scope) == known::BODY {
            scope = tree.parent(scope)?;
        }
        let start = candidates.first(tree, scope, template, &mut self.steps)?;
        let end = match instruction_target(tree, start) {
            Some(b"marker") => Some(start),
            _ => matching_end(tree, start),
        };
        Some(Patch {
            target: tree.parent(start)?,
            start,
            end,
        })
    }
}

fn matching_end(tree: Tree, start: NodeId) -> Option<NodeId> {
    let (mut id, mut open_ranges) = (start, 1);
    while open_ranges > 0 {
        id = tree.next_sibling(id)?;
        match instruction_target(tree, id) {
            Some(b"start") => open_ranges += 1,
            Some(b"end") => open_ranges -= 1,
            _ => {}
        }
    }
    Some(id)
}
