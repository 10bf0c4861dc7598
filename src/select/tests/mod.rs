//! Tests of selectors. This file has the helpers, and each other file covers one topic.

mod forms;
mod matching;
mod random;
mod scale;
mod syntax;

use super::{Budget, DocumentMode, Memory, Selector};
use crate::html::{Options, parse_document};
use crate::limits::DEEPEST_QUERY;
use crate::tree::{Arena, NodeId, known};

const HTML: DocumentMode = DocumentMode {
    is_html: true,
    quirks: false,
};

fn compile(text: &str) -> Selector {
    Selector::parse(text.as_bytes(), DEEPEST_QUERY)
        .unwrap_or_else(|cause| panic!("{text}: {cause}"))
}

struct Page {
    arena: Arena,
    mode: DocumentMode,
}

impl Page {
    fn new(html: &str) -> Self {
        let mut arena = Arena::default();
        let html = format!("<!doctype html>{html}");
        parse_document(&mut arena, html.as_bytes(), Options::default()).unwrap();
        Self { arena, mode: HTML }
    }

    fn budget(&self) -> Budget {
        Budget::new(self.arena.tree(), usize::MAX)
    }

    fn query(&self, root: NodeId, selector: &str) -> Vec<NodeId> {
        let mut found = Vec::new();
        compile(selector)
            .query_all(
                self.arena.tree(),
                root,
                self.mode,
                None,
                &self.budget(),
                &mut found,
            )
            .unwrap();
        found
    }

    fn first(&self, selector: &str) -> NodeId {
        self.query(NodeId::FIRST, selector)[0]
    }

    /// The ids of the matches that have one. All the ways to ask must agree.
    #[track_caller]
    fn finds_in(&self, root: NodeId, text: &str, expected: &str) -> &Self {
        let (tree, selector) = (self.arena.tree(), compile(text));
        let found = self.query(root, text);
        let ids = found.iter().filter_map(|&id| tree.attribute(id, known::ID));
        let ids: Vec<_> = ids.map(String::from_utf8_lossy).collect();
        assert_eq!(ids.join(" "), expected, "{text}");
        let first = selector
            .query_first(tree, root, self.mode, None, &self.budget())
            .unwrap();
        assert_eq!(first, found.first().copied(), "{text}");
        if !text.contains(":scope") && !text.contains('&') {
            let mut memory = Memory::default();
            for id in tree.descendants(root) {
                let matches = selector
                    .matches(tree, id, self.mode, Some(&mut memory), &self.budget())
                    .unwrap();
                assert_eq!(matches, found.contains(&id), "{text}");
            }
        }
        self
    }

    #[track_caller]
    fn finds(&self, selector: &str, expected: &str) -> &Self {
        self.finds_in(NodeId::FIRST, selector, expected)
    }
}
