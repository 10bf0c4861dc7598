//! Brings what templates and shadow roots hold into the tree, where searches find it.

use crate::tree::{Arena, Attribute, Head, NodeId, Ns, ShadowOptions, Span, Tree, flag, known};

/// Makes the contents of each template below `root` its children. A shadow root becomes the
/// `<template shadowrootmode>` that declares it. Ids do not change, and nor does a template's markup.
pub fn inline_templates(arena: &mut Arena, root: NodeId) {
    let mut next = Some(root);
    while let Some(id) = next {
        if let Some(fragment) = arena.tree().hosted_fragment(id) {
            inline(arena, id, fragment);
        }
        next = arena.tree().following(id, root);
    }
}

/// A copy of `tree` with [`inline_templates`] applied, unless there is nothing to inline.
pub fn copy_with_inlined_templates(tree: Tree, root: NodeId) -> Option<Arena> {
    let mut nodes = std::iter::once(root).chain(tree.descendants(root));
    nodes.find_map(|id| tree.hosted_fragment(id))?;
    let mut copy = Arena {
        nodes: tree.nodes.to_vec(),
        attributes: tree.attributes.to_vec(),
        names: tree.names.to_vec(),
        text: tree.text.to_vec(),
    };
    inline_templates(&mut copy, root);
    Some(copy)
}

/// Whether `inline_templates` has moved this template's contents into its children.
pub(super) fn is_inlined_template(tree: Tree, id: NodeId) -> bool {
    tree.html_name(id) == known::TEMPLATE && tree.hosted_fragment(id).is_none()
}

fn inline(arena: &mut Arena, host: NodeId, fragment: NodeId) {
    let template = match arena.tree().shadow_options(fragment) {
        Some(options) => prepend_declaration(arena, host, options),
        None => host,
    };
    arena.move_children(fragment, template, arena.tree().first_child(template));
    arena.node_mut(fragment).link = NodeId::NONE;
    let node = arena.node_mut(host);
    (node.head, node.link) = (node.head.with_flags(flag::HOST, false), NodeId::NONE);
}

fn prepend_declaration(arena: &mut Arena, host: NodeId, options: ShadowOptions) -> NodeId {
    let template = arena.add_node(Head::element(Ns::Html, known::TEMPLATE), Span::default());
    let value = arena.add_text(match options.has(ShadowOptions::CLOSED) {
        true => b"closed",
        false => b"open",
    });
    let name = known::SHADOWROOTMODE;
    arena.append_attribute(template, Attribute { name, value });
    arena.insert(host, template, arena.tree().first_child(host));
    template
}
