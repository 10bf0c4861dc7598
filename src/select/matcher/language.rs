//! `:lang()`: an element's language, and the extended filtering of RFC 4647.

use super::Matcher;
use crate::select::program::Slot;
use crate::tree::{Kind, NodeId, Ns, Tree, known};
use std::iter::successors;

impl<'a> Matcher<'a> {
    #[inline(never)]
    pub(super) fn is_in_language(&mut self, element: NodeId, ranges: &[Box<str>]) -> bool {
        let tag = self.language(element);
        ranges.iter().any(|range| {
            self.budget.spend(1 + tag.len() + range.len()) && is_in_range(tag, range.as_bytes())
        })
    }

    /// The element's language, or empty if it is unknown.
    /// <https://html.spec.whatwg.org/multipage/dom.html#language>
    fn language(&mut self, element: NodeId) -> &'a [u8] {
        let (tree, scope) = (self.tree, self.scope);
        let source = self.search_along(
            Slot::LANGUAGE,
            Some(element),
            Self::parent_or_shadow_host,
            NodeId::NONE.0,
            |_, id| own_language(tree, id).map(|_| id.0),
        );
        match NodeId(source).some() {
            Some(source) => own_language(tree, source).unwrap_or_default(),
            None => self.default_language.get_or_insert_with(|| {
                self.budget.spend(tree.nodes.len());
                pragma_language(tree, scope).unwrap_or_default()
            }),
        }
    }
}

fn own_language(tree: Tree<'_>, element: NodeId) -> Option<&[u8]> {
    let in_xml_namespace = tree.attributes_of(element).iter().find(|attribute| {
        tree.namespace(attribute.name) == known::XML_NAMESPACE
            && tree.local_name(attribute.name) == known::LANG
    });
    match (in_xml_namespace, tree.head(element).ns()) {
        (Some(attribute), _) => Some(tree.text(attribute.value)),
        (None, Ns::Html | Ns::Svg) => tree.attribute(element, known::LANG),
        (None, _) => None,
    }
}

/// What the last usable `<meta http-equiv=content-language>` says in the document around `node`.
/// <https://html.spec.whatwg.org/multipage/semantics.html#pragma-set-default-language>
fn pragma_language(tree: Tree<'_>, node: NodeId) -> Option<&[u8]> {
    let outwards = |&id: &NodeId| {
        let shadow_host = tree
            .host(id)
            .filter(|&host| tree.template_contents(host).is_none());
        tree.parent(id).or(shadow_host)
    };
    let document = successors(Some(node), outwards).find(|&id| tree.kind(id) == Kind::Document)?;
    let language = |meta| {
        let pragma = tree.attribute(meta, known::HTTP_EQUIV)?;
        let content = tree.attribute(meta, known::CONTENT)?;
        let mut words = content.split(u8::is_ascii_whitespace);
        let is_usable =
            pragma.eq_ignore_ascii_case(b"content-language") && !content.contains(&b',');
        words.find(|word| is_usable && !word.is_empty())
    };
    tree.descendants(document)
        .filter(|&id| tree.html_name(id) == known::META)
        .filter_map(language)
        .last()
}

fn subtags(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|&byte| byte == b'-')
}

/// <https://www.rfc-editor.org/rfc/rfc4647#section-3.3.2>
fn is_in_range(tag: &[u8], range: &[u8]) -> bool {
    let is_well_formed = |subtag: &[u8]| {
        (1..=8).contains(&subtag.len()) && subtag.iter().all(u8::is_ascii_alphanumeric)
    };
    if !subtags(tag).all(is_well_formed) {
        return tag.is_empty() && range.is_empty();
    }
    let (mut present, mut wanted) = (subtags(tag), subtags(range));
    let primaries = present.next().zip(wanted.next());
    primaries.is_some_and(|(is, want)| want == b"*" || is.eq_ignore_ascii_case(want))
        && wanted.filter(|&want| want != b"*").all(|want| {
            // A range may skip subtags, but not the single letter that opens an extension.
            present
                .find(|is| is.len() == 1 || is.eq_ignore_ascii_case(want))
                .is_some_and(|is| is.eq_ignore_ascii_case(want))
        })
}
