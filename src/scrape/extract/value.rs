//! The strings that a field can read from a match.

use super::invalid::{InvalidSchema, quoted};
use crate::scrape::page::{BaseUrl, Page};
use crate::scrape::rendered_text;
use crate::serialize::{HtmlOptions, write_html, write_xml};
use crate::tree::{Kind, NodeId, Ns};
use crate::xpath::Item;

#[derive(Clone)]
pub enum Reading {
    TextContent,
    RenderedText,
    Markup { outer: bool },
    Attribute { written: String, lower: String },
}

const KEYWORDS: [(&str, Reading); 4] = [
    ("textContent", Reading::TextContent),
    ("renderedText", Reading::RenderedText),
    ("innerHTML", Reading::Markup { outer: false }),
    ("outerHTML", Reading::Markup { outer: true }),
];

/// DOM properties that a user may mistake for attributes, and what the error suggests instead.
const PROPERTIES: [(&str, &str); 9] = [
    ("innerText", "\"renderedText\""),
    ("outerText", "\"renderedText\""),
    ("nodeValue", "\"textContent\""),
    ("className", "\"class\""),
    ("htmlFor", "\"for\""),
    ("tagName", "the XPath function name()"),
    ("nodeName", "the XPath function name()"),
    ("localName", "the XPath function local-name()"),
    ("namespaceURI", "the XPath function namespace-uri()"),
];

impl Reading {
    pub fn named(name: &str) -> Result<Self, InvalidSchema> {
        let letters = name.replace(['-', '_', ' '], "");
        let keyword = (KEYWORDS.iter()).find(|it| it.0.eq_ignore_ascii_case(&letters));
        let property = (PROPERTIES.iter()).find(|it| it.0.eq_ignore_ascii_case(name));
        let cause = match (keyword, property) {
            (Some((spelling, reading)), _) if *spelling == name => return Ok(reading.clone()),
            (Some((spelling, _)), _) => format!("must be spelled \"{spelling}\""),
            (_, Some((_, remedy))) => format!("is not supported; use {remedy}"),
            _ if name.is_empty() || name.bytes().any(|it| b"\0\t\n\x0C\r />=".contains(&it)) => {
                "is not an attribute's name".into()
            }
            _ => {
                let (written, lower) = (name.into(), name.to_ascii_lowercase());
                return Ok(Self::Attribute { written, lower });
            }
        };
        let cause = format!("the value {} {cause}", quoted(name));
        Err(InvalidSchema::new(cause))
    }
}

/// Rendering a node takes about as long as this many plain visits, or as processing this many bytes
/// of text.
const VISITS_PER_RENDERED_NODE: usize = 8;
pub const TEXT_PER_RENDERED_NODE: usize = 32;

pub struct Reader<'a> {
    /// How many nodes were visited to collect text. Serializing is not counted, since each node
    /// adds output, which has its own limit.
    pub visits: u64,
    page: Page<'a>,
    base: Option<BaseUrl>,
    text: &'a mut Vec<u8>,
}

impl<'a> Reader<'a> {
    /// `text` is working space.
    pub fn new(page: Page<'a>, text: &'a mut Vec<u8>) -> Self {
        Self {
            visits: 0,
            page,
            base: None,
            text,
        }
    }

    pub fn read(&mut self, reading: &Reading, item: Item) -> Option<&[u8]> {
        let (page, tree, node) = (self.page, self.page.tree, item.node);
        let own_text = match item.attribute.checked_sub(1) {
            Some(at) => Some(tree.text(tree.attributes_of(node)[at as usize].value)),
            None => tree.kind(node).has_text().then(|| tree.data(node)),
        };
        self.text.clear();
        match (reading, own_text) {
            (Reading::TextContent | Reading::RenderedText, Some(text)) => return Some(text),
            (_, Some(_)) => return None,
            (Reading::TextContent, _) => self.visits += tree.descendant_text(node, self.text),
            (Reading::RenderedText, _) => {
                let text_of = |id| {
                    if tree.kind(id).is_text() {
                        tree.data(id).len()
                    } else {
                        0
                    }
                };
                let size: usize = (tree.descendants(node))
                    .map(|id| 1 + text_of(id) / TEXT_PER_RENDERED_NODE)
                    .sum();
                self.visits += (size * VISITS_PER_RENDERED_NODE) as u64;
                rendered_text::write(tree, node, page.mode.is_html, page.scripting, self.text);
            }
            (&Reading::Markup { outer }, _) if page.mode.is_html => {
                let scripting = page.scripting;
                write_html(tree, node, HtmlOptions { outer, scripting }, self.text);
            }
            (&Reading::Markup { outer }, _) => write_xml(tree, node, outer, false, self.text),
            (Reading::Attribute { written, lower }, _) => {
                return self.attribute(node, written, lower);
            }
        }
        Some(self.text)
    }

    /// Reads an attribute, matching its name as `getAttribute` does.
    /// <https://dom.spec.whatwg.org/#concept-element-attributes-get-by-name>
    fn attribute(&mut self, node: NodeId, written: &str, lower: &str) -> Option<&[u8]> {
        let (page, tree) = (self.page, self.page.tree);
        let head = Some(tree.head(node)).filter(|head| head.is(Kind::Element))?;
        let ignores_case = page.mode.is_html && head.ns() == Ns::Html;
        let name = if ignores_case { lower } else { written };
        let mut attributes = tree.attributes_of(node).iter();
        let found = attributes.find(|it| tree.qualified_name(it.name) == name.as_bytes())?;
        let value = tree.text(found.value);
        if page.url.is_none() || !matches!(name, "href" | "src") {
            return Some(value);
        }
        let base = self.base.get_or_insert_with(|| BaseUrl::of(page));
        base.resolve(value, self.text);
        Some(self.text)
    }
}
