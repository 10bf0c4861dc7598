//! Runs a program. Each type has a method, which converts from the others where it must.

mod axes;
mod compare;
mod functions;
mod index;
mod node_tests;
mod nodes;
mod steps;
mod string_values;

use super::program::{Expr, NodeTest, Type};
use super::text::Text;
use super::{Context, Item, Memory, Value, Want, XPath, number};
use crate::tree::{NodeId, Tree};
use compare::Summary;
use index::StepIndex;
pub use node_tests::BoundTest;
use std::cell::{Cell, OnceCell, RefCell};
use string_values::TreeText;

/// A limit that lets every node through.
const ALL: usize = usize::MAX;

/// The context node, with its position from 1 and the size of its list.
#[derive(Clone, Copy)]
struct Focus {
    item: Item,
    position: usize,
    size: usize,
}

impl From<Item> for Focus {
    #[inline]
    fn from(item: Item) -> Self {
        Self {
            item,
            position: 1,
            size: 1,
        }
    }
}

struct StepState {
    test: BoundTest,
    nodes_walked: Cell<usize>,
    index: OnceCell<Box<StepIndex>>,
}

#[derive(Default)]
struct Constant {
    value: OnceCell<Value>,
    summary: OnceCell<Summary>,
}

pub struct Evaluator<'a> {
    tree: Tree<'a>,
    context: Context<'a>,
    memory: &'a RefCell<Memory>,
    steps: Vec<StepState>,
    constants: Vec<Constant>,
    root: OnceCell<NodeId>,
    tree_text: TreeText,
}

impl<'a> Evaluator<'a> {
    pub fn new(
        xpath: &XPath,
        context: Context<'a>,
        memory: &'a RefCell<Memory>,
        bind: impl Fn(&NodeTest) -> BoundTest,
    ) -> Self {
        let steps = xpath.tests.iter().map(|test| StepState {
            test: bind(test),
            nodes_walked: Cell::new(0),
            index: OnceCell::new(),
        });
        Self {
            tree: context.tree,
            context,
            memory,
            steps: steps.collect(),
            constants: (0..xpath.constant_count)
                .map(|_| Constant::default())
                .collect(),
            root: OnceCell::new(),
            tree_text: TreeText::default(),
        }
    }

    /// `item` is in the same tree as that of the context.
    pub fn run(&self, expr: &Expr, item: Item, want: Want) -> Value {
        let focus = item.into();
        match (want, expr.value_type()) {
            (Want::First, Type::Nodes) => {
                Value::Nodes(self.first(expr, focus).into_iter().collect())
            }
            (Want::Any | Want::First, own_type) => self.value(expr, focus, own_type),
            (Want::Number, _) => self.value(expr, focus, Type::Number),
            (Want::Text, _) => self.value(expr, focus, Type::Text),
            (Want::Boolean, _) => self.value(expr, focus, Type::Boolean),
        }
    }

    fn value(&self, expr: &Expr, focus: Focus, wanted: Type) -> Value {
        match wanted {
            Type::Nodes => Value::Nodes(self.nodes(expr, focus, ALL).into_owned()),
            Type::Boolean => Value::Boolean(self.boolean(expr, focus)),
            Type::Number => Value::Number(self.number(expr, focus)),
            Type::Text => Value::Text(self.text(expr, focus).into_owned()),
        }
    }

    /// The value of an `Expr::Constant`.
    fn constant(&self, expr: &Expr) -> Option<&Value> {
        let Expr::Constant(slot, inner) = expr else {
            return None;
        };
        let evaluate = || self.value(inner, self.context.item.into(), inner.value_type());
        Some(self.constants[*slot].value.get_or_init(evaluate))
    }

    /// The root of the one tree that an evaluation can reach.
    fn root(&self) -> NodeId {
        let start = self.context.item.node;
        *self
            .root
            .get_or_init(|| self.tree.inclusive_ancestors(start).last().unwrap_or(start))
    }

    /// Whether so much walking shows that the same nodes are being visited again and again.
    #[inline]
    fn is_worth_indexing(&self, nodes_walked: usize) -> bool {
        nodes_walked > 2 * self.tree.nodes.len()
    }

    fn boolean(&self, expr: &Expr, focus: Focus) -> bool {
        match expr {
            Expr::Or(terms) => terms.iter().any(|term| self.boolean(term, focus)),
            Expr::And(terms) => terms.iter().all(|term| self.boolean(term, focus)),
            Expr::Compare(comparison, operands) => self.compare(*comparison, operands, focus),
            _ => match (expr.value_type(), expr) {
                (Type::Boolean, Expr::Call(function, arguments)) => {
                    self.boolean_call(*function, arguments, focus)
                }
                (Type::Boolean, _) => self.constant(expr) == Some(&Value::Boolean(true)),
                (Type::Nodes, _) => self.exists(expr, focus),
                (Type::Number, _) => self.number(expr, focus).abs() > 0.0,
                (Type::Text, _) => !self.text(expr, focus).is_empty(),
            },
        }
    }

    fn number(&self, expr: &Expr, focus: Focus) -> f64 {
        if let Some(Value::Number(number)) = self.constant(expr) {
            return *number;
        }
        match (expr.value_type(), expr) {
            (_, Expr::Number(number)) => *number,
            (_, Expr::Arithmetic(first, rest)) => rest
                .iter()
                .fold(self.number(first, focus), |left, (operator, right)| {
                    operator.apply(left, self.number(right, focus))
                }),
            (Type::Number, Expr::Call(function, arguments)) => {
                self.number_call(*function, arguments, focus)
            }
            (Type::Boolean, _) => self.boolean(expr, focus).into(),
            _ => number::parse(&self.text(expr, focus)),
        }
    }

    fn text<'e>(&'e self, expr: &'e Expr, focus: Focus) -> Text<'e> {
        if let Some(Value::Text(text)) = self.constant(expr) {
            return text.into();
        }
        match (expr.value_type(), expr) {
            (_, Expr::Text(text)) => text[..].into(),
            (Type::Text, Expr::Call(function, arguments)) => {
                self.text_call(*function, arguments, focus)
            }
            (Type::Boolean, _) if self.boolean(expr, focus) => b"true".into(),
            (Type::Boolean, _) => b"false".into(),
            (Type::Number, _) => number::format(self.number(expr, focus)).into_bytes().into(),
            _ => self
                .first(expr, focus)
                .map(|item| self.string_value(item))
                .unwrap_or_default(),
        }
    }
}
