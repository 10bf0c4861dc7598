//! A schema's queries, run on one page.

use super::schema::Query;
use crate::limits::Exceeded;
use crate::scrape::page::Page;
use crate::select::{self, Budget, Finder};
use crate::tree::NodeId;
use crate::xpath::{self, BoundXPath, Item, ResultKind, Value};
use std::cell::RefCell;

/// A schema's queries, bound to one page. Each keeps its caches from one item to the next.
pub struct Searches<'a> {
    /// How many nodes the selectors have been tried on.
    pub visits: u64,
    page: Page<'a>,
    bound: Vec<Bound<'a>>,
    selector_memory: select::Memory,
    xpath_memory: &'a RefCell<xpath::Memory>,
    budget: &'a Budget,
}

enum Bound<'a> {
    Selector {
        finder: Finder<'a>,
        is_ordered: bool,
    },
    XPath(BoundXPath<'a>),
}

impl<'a> Searches<'a> {
    pub fn new(
        queries: &'a [Query],
        page: Page<'a>,
        root: NodeId,
        xpath_memory: &'a RefCell<xpath::Memory>,
        budget: &'a Budget,
    ) -> Self {
        let Page { tree, mode, .. } = page;
        let bind = |query: &'a Query| match query {
            Query::Selector(selector) => Bound::Selector {
                finder: Finder::new(selector, tree, mode, budget),
                is_ordered: selector.finds_in_order(),
            },
            Query::XPath(xpath) => Bound::XPath(BoundXPath::new(
                xpath,
                tree,
                root,
                mode.is_html,
                xpath_memory,
                budget,
            )),
        };
        Self {
            visits: 0,
            page,
            bound: queries.iter().map(bind).collect(),
            selector_memory: select::Memory::default(),
            xpath_memory,
            budget,
        }
    }

    /// Runs one query from an item. Nodes come in document order, and reuse the allocation of
    /// `spare`.
    pub fn run(
        &mut self,
        query: usize,
        from: Item,
        wants_all: bool,
        spare: Vec<Item>,
    ) -> Result<Value, Exceeded> {
        let (finder, is_ordered) = match &mut self.bound[query] {
            Bound::XPath(xpath) if wants_all => return xpath.evaluate(from, ResultKind::Any),
            Bound::XPath(xpath) => return xpath.evaluate(from, ResultKind::First),
            Bound::Selector { finder, is_ordered } => (finder, *is_ordered),
        };
        let mut found = spare;
        found.clear();
        if !from.is_attribute() {
            let memory = &mut self.selector_memory;
            self.visits += finder.find(from.node, wants_all, memory, |id| found.push(id.into()));
        }
        self.budget.check()?;
        if !is_ordered {
            (self.xpath_memory.borrow_mut()).sort(self.page.tree, &mut found);
        }
        Ok(Value::Nodes(found))
    }
}
