//! Makes a page's links absolute.

use crate::page::{BaseUrl, Failure, Page};
use crate::tree::{Arena, NodeId, Ns, known};
use url::Url;

pub struct Links {
    given: Option<String>,
    /// Whether the page's `<base>` counts.
    detects_base: bool,
}

impl Links {
    pub fn new(given: Option<String>, detects_base: bool) -> Result<Self, String> {
        match given {
            Some(url) if Url::parse(&url).is_err() => Err(format!(
                "--base needs an absolute URL, such as https://example.com/, but got '{url}'."
            )),
            _ => Ok(Self {
                given,
                detects_base,
            }),
        }
    }

    pub(super) fn base_of(&self, page: Page) -> Option<BaseUrl> {
        let url = self.given.as_deref();
        match self.detects_base {
            true => Some(BaseUrl::of(Page { url, ..page })),
            false => url.map(|url| BaseUrl::new(url, page.encoding)),
        }
    }
}

pub(super) fn resolve_all(arena: &mut Arena, base: &BaseUrl) -> Result<(), Failure> {
    let tree = arena.tree();
    let elements: Vec<NodeId> = (tree.descendants(NodeId::FIRST))
        .filter(|&id| tree.is_element(id))
        .collect();
    let mut url = Vec::new();
    for id in elements {
        for position in 0..arena.tree().attributes_of(id).len() {
            let tree = arena.tree();
            let attribute = tree.attributes_of(id)[position];
            let value = tree.text(attribute.value);
            // An image's reference to a part of itself stops working once it is absolute.
            let is_internal = tree.head(id).ns() == Ns::Svg && value.starts_with(b"#");
            if !matches!(attribute.name, known::HREF | known::SRC) || is_internal {
                continue;
            }
            url.clear();
            base.resolve(value, &mut url);
            arena.attributes_mut(id)[position].value = arena.add_text(&url);
            (arena.check_size()).map_err(|limit| Failure::over_limit(limit.name(), None))?;
        }
    }
    Ok(())
}
