//! An XPath expression gives the same answer however it is asked.

use super::input::{DEPTH, assert_wtf8, string, wtf8_of};
use fleetdom::html;
use fleetdom::select::Budget;
use fleetdom::tree::{Arena, NodeId, Tree};
use fleetdom::xpath::{BoundXPath, Context, Item, Memory, ResultKind, Value, XPath};
use std::cell::RefCell;
use std::sync::LazyLock;

const PAGE: &str = "<!doctype html><body lang=en-GB><p id=a class='x y'>1<b id=b>2.5</b> é🌊 <!--c-->\
    <b>-3</b></p><?t d?><a href=1 id=c></a><svg xml:lang=fr><a xlink:href=2>a b</a></svg><p>1";

static ARENA: LazyLock<Arena> = LazyLock::new(|| {
    let mut arena = Arena::default();
    html::parse_document(&mut arena, PAGE.as_bytes(), html::Options::default()).unwrap();
    arena
});

pub fn check(input: &[u8]) {
    let text = wtf8_of(input);
    let Ok(xpath) = XPath::parse(&text, DEPTH).map_err(|invalid| invalid.to_string()) else {
        return assert!(XPath::parse_for_many(&text, DEPTH).is_err());
    };
    let tree = ARENA.tree();
    let node = tree.descendants(NodeId::FIRST).nth(4).unwrap();
    let items = [
        NodeId::FIRST.into(),
        node.into(),
        Item { node, attribute: 2 },
    ];
    let for_many = XPath::parse_for_many(&text, DEPTH).unwrap();
    let (mut memory, shared) = (Memory::default(), RefCell::default());
    let budget = Budget::new(tree, usize::MAX);
    let bound = BoundXPath::new(&for_many, tree, node, true, &shared, &budget);
    for item in items {
        let value = evaluate(&xpath, item, ResultKind::Any, &mut Memory::default());
        check_shape(tree, &xpath, &value);
        for result_kind in [ResultKind::Any, ResultKind::First, ResultKind::Boolean] {
            let expected = narrowed(&value, result_kind);
            assert_same(&evaluate(&xpath, item, result_kind, &mut memory), &expected);
            if xpath.prefixes().is_empty() {
                assert_same(&bound.evaluate(item, result_kind).unwrap(), &expected);
            }
        }
        for (result_kind, function) in
            [(ResultKind::Text, "string"), (ResultKind::Number, "number")]
        {
            if let Some(call) = wrapped(&format!("{function}("), &text, ")") {
                let expected = evaluate(&call, item, ResultKind::Any, &mut memory);
                assert_same(&evaluate(&xpath, item, result_kind, &mut memory), &expected);
            }
        }
    }
    check_as_predicate(tree, &xpath, &text);
}

fn evaluate(xpath: &XPath, item: Item, result_kind: ResultKind, memory: &mut Memory) -> Value {
    let namespaces = ["2000/svg", "1999/xlink"].map(|it| format!("http://www.w3.org/{it}").into());
    let context = Context {
        tree: ARENA.tree(),
        item,
        is_html: true,
        is_lone_attribute: false,
        namespaces: &namespaces,
    };
    let budget = Budget::new(context.tree, usize::MAX);
    xpath
        .evaluate(context, result_kind, memory, &budget)
        .unwrap()
}

/// Compiles the expression between `before` and `after`. `None` if that exceeds the limit on
/// nesting.
fn wrapped(before: &str, text: &[u8], after: &str) -> Option<XPath> {
    XPath::parse(&[before.as_bytes(), text, after.as_bytes()].concat(), DEPTH).ok()
}

#[track_caller]
fn assert_same(value: &Value, expected: &Value) {
    match (value, expected) {
        (Value::Number(left), Value::Number(right)) if left.is_nan() && right.is_nan() => {}
        _ => assert_eq!(value, expected),
    }
}

fn narrowed(value: &Value, result_kind: ResultKind) -> Value {
    match (result_kind, value) {
        (ResultKind::First, Value::Nodes(items)) => {
            Value::Nodes(items.iter().copied().take(1).collect())
        }
        (ResultKind::Boolean, Value::Nodes(items)) => Value::Boolean(!items.is_empty()),
        (ResultKind::Boolean, Value::Text(text)) => Value::Boolean(!text.is_empty()),
        (ResultKind::Boolean, Value::Number(number)) => Value::Boolean(number.abs() > 0.0),
        _ => value.clone(),
    }
}

fn check_shape(tree: Tree, xpath: &XPath, value: &Value) {
    assert_eq!(xpath.gives_nodes(), matches!(value, Value::Nodes(_)));
    match value {
        Value::Nodes(items) => {
            let place = |item: &Item| {
                let position = tree
                    .descendants(NodeId::FIRST)
                    .position(|id| id == item.node);
                (position, item.attribute)
            };
            let is_ordered = items.is_sorted_by(|left, right| place(left) < place(right));
            assert!(is_ordered, "{items:?} is out of order");
        }
        Value::Text(text) => assert_wtf8(text),
        _ => {}
    }
}

/// The parser rewrites a predicate and caches its constant parts. Neither may change the result.
fn check_as_predicate(tree: Tree, xpath: &XPath, text: &[u8]) {
    if ["position", "last"]
        .iter()
        .any(|it| string(text).contains(it))
    {
        return;
    }
    let Some(filter) = wrapped("//*[boolean(", text, ")]") else {
        return;
    };
    let memory = &mut Memory::default();
    let elements = (tree.descendants(NodeId::FIRST)).filter(|&id| tree.is_element(id));
    let expected = elements.map(Item::from).filter(|&item| {
        narrowed(
            &evaluate(xpath, item, ResultKind::Any, memory),
            ResultKind::Boolean,
        ) == Value::Boolean(true)
    });
    let expected = Value::Nodes(expected.collect());
    let found = evaluate(&filter, NodeId::FIRST.into(), ResultKind::Any, memory);
    assert_eq!(found, expected);
}
