//! The namespaces that markup put into an element inherits.

use crate::tree::{NodeId, Tree, known};

/// Prefixes and their URLs, nearest first. The default namespace has an empty prefix.
/// <https://www.w3.org/TR/xml-names/#scoping-defaulting>
pub fn namespaces_at(tree: Tree<'_>, element: NodeId) -> impl Iterator<Item = (&[u8], &[u8])> {
    let ancestors = tree.inclusive_ancestors(element);
    (ancestors.take_while(move |&id| tree.is_element(id))).flat_map(move |id| {
        let url = tree.qualified_name(tree.element_namespace(id));
        let own = (tree.prefix(tree.head(id).name()), url);
        let declared = (tree.attributes_of(id).iter())
            .filter(move |attribute| tree.namespace(attribute.name) == known::XMLNS_NAMESPACE)
            .map(move |attribute| {
                let prefix = match tree.local_name(attribute.name) {
                    known::XMLNS => known::EMPTY,
                    local => local,
                };
                (tree.qualified_name(prefix), tree.text(attribute.value))
            });
        (!url.is_empty()).then_some(own).into_iter().chain(declared)
    })
}
