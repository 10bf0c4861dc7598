//! Declarative shadow roots: `<template shadowrootmode>` gives its parent a shadow root.
//!
//! <https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-inhead>

use crate::text::custom_elements::is_custom_name;
use crate::tree::{Arena, NodeId, ShadowOptions, Tree, known};

/// <https://dom.spec.whatwg.org/#valid-shadow-host-name>
fn can_host(tree: Tree, element: NodeId) -> bool {
    use known::{ARTICLE, ASIDE, BLOCKQUOTE, BODY, DIV, FOOTER, HEADER, MAIN, NAV, P};
    use known::{H1, H2, H3, H4, H5, H6, SECTION, SPAN};
    match tree.html_name(element) {
        ARTICLE | ASIDE | BLOCKQUOTE | BODY | DIV | FOOTER | HEADER | MAIN | NAV | P => true,
        H1 | H2 | H3 | H4 | H5 | H6 | SECTION | SPAN => true,
        name => is_custom_name(tree.qualified_name(name)),
    }
}

/// `None` for a template that declares no shadow root.
pub fn declared_options(tree: Tree, template: NodeId) -> Option<ShadowOptions> {
    let mode = tree.attribute(template, known::SHADOWROOTMODE)?;
    let is_closed = mode.eq_ignore_ascii_case(b"closed");
    if !is_closed && !mode.eq_ignore_ascii_case(b"open") {
        return None;
    }
    let mut options =
        ShadowOptions::DECLARATIVE | if is_closed { ShadowOptions::CLOSED } else { 0 };
    for attribute in tree.attributes_of(template) {
        let is_manual = || tree.text(attribute.value).eq_ignore_ascii_case(b"manual");
        options |= match tree.qualified_name(attribute.name) {
            b"shadowrootclonable" => ShadowOptions::CLONABLE,
            b"shadowrootdelegatesfocus" => ShadowOptions::DELEGATES_FOCUS,
            b"shadowrootserializable" => ShadowOptions::SERIALIZABLE,
            b"shadowrootslotassignment" if is_manual() => ShadowOptions::MANUAL_SLOTS,
            _ => 0,
        };
    }
    Some(ShadowOptions(options))
}

/// Attaches the shadow root that a template declares, if the host can take one.
pub fn attach(arena: &mut Arena, host: NodeId, template: NodeId) -> Option<NodeId> {
    let tree = arena.tree();
    let options = declared_options(tree, template)?;
    let is_free = can_host(tree, host) && tree.hosted_fragment(host).is_none();
    is_free.then(|| arena.attach_shadow(host, options))
}
