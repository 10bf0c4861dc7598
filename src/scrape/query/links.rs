//! Makes a page's links absolute.

use crate::scrape::page::{BaseUrl, Failure, Page, UrlSyntax};
use crate::text::url::Url;
use crate::tree::{Arena, NodeId, known};

pub struct Links {
    given: Option<String>,
    /// Whether the page's `<base>` counts.
    detects_base: bool,
}

impl Links {
    pub fn new(given: Option<String>, detects_base: bool) -> Result<Self, String> {
        match given {
            Some(url) if Url::absolute(&url).is_none() => Err(format!(
                "--base needs an absolute URL, such as https://example.com/, but got '{url}'."
            )),
            _ => Ok(Self {
                given,
                detects_base,
            }),
        }
    }

    pub(super) fn bases_of(&self, page: Page) -> Option<Bases> {
        // A page from an archive has a URL of its own.
        let own = page
            .url
            .filter(|_| self.detects_base || self.given.is_some());
        let url = own.or(self.given.as_deref());
        let given = || BaseUrl::new(url.unwrap_or_default(), page.encoding);
        (self.detects_base || url.is_some()).then(|| Bases {
            document: match self.detects_base {
                true => BaseUrl::of(Page { url, ..page }),
                false => given(),
            },
            fallback: given(),
        })
    }
}

pub(super) struct Bases {
    document: BaseUrl,
    /// For what `<base>` does not affect: its own `href`, and the `manifest` that comes before it.
    fallback: BaseUrl,
}

pub(super) fn resolve_all(arena: &mut Arena, bases: &Bases) -> Result<(), Failure> {
    let tree = arena.tree();
    let elements: Vec<NodeId> = (tree.descendants(NodeId::FIRST))
        .filter(|&id| tree.is_element(id))
        .collect();
    let mut resolved = Vec::new();
    for id in elements {
        for position in 0..arena.tree().attributes_of(id).len() {
            let tree = arena.tree();
            let attribute = tree.attributes_of(id)[position];
            let Some(syntax) = UrlSyntax::of(tree, id, attribute) else {
                continue;
            };
            let base = match (tree.html_name(id), tree.qualified_name(attribute.name)) {
                (known::BASE, b"href") | (known::HTML, b"manifest") => &bases.fallback,
                _ => &bases.document,
            };
            resolved.clear();
            syntax.resolve(tree.text(attribute.value), base, &mut resolved);
            arena.attributes_mut(id)[position].value = arena.add_text(&resolved);
            (arena.check_size()).map_err(|limit| Failure::over_limit(limit.name(), None))?;
        }
    }
    Ok(())
}
