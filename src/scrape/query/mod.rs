//! The command `query`: finds the matches in a page and prints them.
//!
//! Start at [`Query::run`]. `search.rs` finds the matches, `links.rs` makes URLs absolute, and
//! `print.rs` formats the output.

mod links;
mod print;
mod search;

pub use links::Links;
pub use print::Format;
pub use search::{Search, parse_selector};

use crate::scrape::page::{Failure, Loader, Origin, Settings};
use crate::select::{Budget, Selector};
use crate::tree::{Arena, NodeId, known};
use crate::xpath::{Item, Value};
use print::Printer;
use std::collections::HashSet;

/// How much output is made at a time. Matches that nest can give far more than their page holds.
const PIECE: usize = 64 << 10;

pub struct Query {
    pub search: Search,
    pub removals: Vec<Selector>,
    pub links: Links,
    pub format: Format,
}

/// A document to run a query on.
pub struct Subject<'a> {
    pub bytes: &'a [u8],
    pub origin: Origin<'a>,
    pub source: &'a str,
}

/// One page's results, to be read piece by piece.
#[derive(Default)]
pub struct Results {
    loader: Loader,
    source: String,
    /// The URL of a page in an archive.
    url: Option<String>,
    is_html: bool,
    nodes: std::vec::IntoIter<Item>,
    /// The result of an XPath expression that gives no nodes.
    scalar: Option<Value>,
}

impl Query {
    /// Replaces `results` with those of a page. Selecting comes first, so it sees the page as given.
    pub fn run(
        &self,
        subject: Subject,
        settings: &Settings,
        results: &mut Results,
        warnings: &mut Vec<Failure>,
    ) -> Result<(), Failure> {
        (results.nodes, results.scalar) = Default::default();
        let Subject {
            bytes,
            origin,
            source,
        } = subject;
        let page = results.loader.load(bytes, origin, settings, warnings)?;
        let mode = page.mode;
        let mut found = self.search.run(page.tree, mode, settings)?;
        let bases = self.links.bases_of(page);
        let mut removed = Vec::new();
        for selector in &self.removals {
            let budget = Budget::new(page.tree, settings.limits.max_steps_per_node);
            selector
                .query_all(page.tree, NodeId::FIRST, mode, None, &budget, &mut removed)
                .map_err(|limit| settings.failure(limit))?;
        }

        let arena = &mut results.loader.arena;
        removed.iter().for_each(|&id| arena.detach(id));
        if let Some(bases) = &bases {
            links::resolve_all(arena, bases)?;
        }
        match &mut found {
            Value::Nodes(nodes) if !removed.is_empty() => keep_connected(arena, nodes),
            Value::Nodes(_) => {}
            // A result such as `count(//a)` is computed again, so that it reflects the removed
            // nodes and the resolved links.
            _ if !removed.is_empty() || bases.is_some() => {
                found = self.search.run(arena.tree(), mode, settings)?;
            }
            _ => {}
        }
        (results.source, results.is_html) = (source.into(), mode.is_html);
        results.url = origin.url.map(String::from);
        match found {
            Value::Nodes(nodes) => results.nodes = nodes.into_iter(),
            scalar => results.scalar = Some(scalar),
        }
        Ok(())
    }

    /// Appends the next whole results. It appends nothing once there are no more.
    pub fn print(&self, results: &mut Results, output: &mut Vec<u8>) {
        let mut printer = Printer {
            format: &self.format,
            tree: results.loader.arena.tree(),
            is_html: results.is_html,
            source: &results.source,
            url: results.url.as_deref(),
            output,
        };
        if let Some(scalar) = results.scalar.take() {
            printer.scalar(&scalar);
        }
        while printer.output.len() < PIECE
            && let Some(item) = results.nodes.next()
        {
            printer.item(item);
        }
    }

    /// The root's default namespace, when that is the likely reason why an XPath found nothing.
    pub fn overlooked_namespace(&self, results: &Results) -> Option<String> {
        let is_empty = results.nodes.len() == 0 && results.scalar.is_none();
        if !is_empty || results.is_html || !self.search.is_unprefixed_xpath() {
            return None;
        }
        let tree = results.loader.arena.tree();
        let root = (tree.children(NodeId::FIRST)).find(|&id| tree.is_element(id))?;
        let namespace = tree.element_namespace(root);
        (namespace != known::EMPTY)
            .then(|| String::from_utf8_lossy(tree.qualified_name(namespace)).into_owned())
    }
}

fn keep_connected(arena: &Arena, nodes: &mut Vec<Item>) {
    let connected: HashSet<NodeId> = arena.tree().descendants(NodeId::FIRST).collect();
    nodes.retain(|item| item.node == NodeId::FIRST || connected.contains(&item.node));
}
