//! Tests of XPath. This file has the helpers, and each other file covers one topic.

mod scale;
mod syntax;
mod values;

use super::{Context, Memory, ResultKind, Value, XPath};
use crate::html::{Options, parse_document};
use crate::limits::{DEEPEST_QUERY, Exceeded};
use crate::select::Budget;
use crate::tree::{Arena, NodeId};

fn compile(text: &str) -> XPath {
    XPath::parse(text.as_bytes(), DEEPEST_QUERY).unwrap_or_else(|cause| panic!("{text}: {cause}"))
}

struct Page {
    arena: Arena,
    memory: Memory,
}

impl Page {
    fn new(html: &str) -> Self {
        let mut arena = Arena::default();
        parse_document(&mut arena, html.as_bytes(), Options::default()).unwrap();
        Self {
            arena,
            memory: Memory::default(),
        }
    }

    fn evaluate(&mut self, xpath: &XPath, node: NodeId, result_kind: ResultKind) -> Value {
        let budget = Budget::new(self.arena.tree(), usize::MAX);
        self.evaluate_within(xpath, node, result_kind, &budget)
            .unwrap()
    }

    fn evaluate_within(
        &mut self,
        xpath: &XPath,
        node: NodeId,
        result_kind: ResultKind,
        budget: &Budget,
    ) -> Result<Value, Exceeded> {
        let context = Context {
            tree: self.arena.tree(),
            item: node.into(),
            is_html: true,
            is_lone_attribute: false,
            namespaces: &[],
        };
        xpath.evaluate(context, result_kind, &mut self.memory, budget)
    }

    fn nodes(&mut self, xpath: &XPath, node: NodeId) -> Vec<NodeId> {
        match self.evaluate(xpath, node, ResultKind::Any) {
            Value::Nodes(items) => items.iter().map(|item| item.node).collect(),
            other => panic!("{other:?} is no node-set"),
        }
    }

    fn text(&mut self, expression: &str) -> String {
        match self.evaluate(&compile(expression), NodeId::FIRST, ResultKind::Text) {
            Value::Text(text) => String::from_utf8(text).unwrap(),
            other => panic!("{other:?} is no string"),
        }
    }

    fn check(&mut self, cases: &[(&str, &str)]) {
        for (expression, expected) in cases {
            assert_eq!(self.text(expression), *expected, "{expression}");
        }
    }
}

#[test]
fn threads_share_an_expression() {
    let xpath = &compile("//a[@href]");
    std::thread::scope(|scope| {
        for count in 1..3 {
            scope.spawn(move || {
                let mut page = Page::new(&"<a href></a><a></a>".repeat(count));
                assert_eq!(page.nodes(xpath, NodeId::FIRST).len(), count);
            });
        }
    });
}
