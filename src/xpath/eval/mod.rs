//! Evaluates a compiled expression.
//!
//! Start at `Evaluator::run`. There is a method for each type of result (`boolean`, `number`,
//! `text`, and `nodes` in `nodes.rs`), which converts from the other types where it must.
//! `steps.rs` evaluates location steps, and `index.rs` keeps repeated ones fast.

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
use super::{Context, Item, Memory, ResultKind, Value, XPath, number};
use crate::limits::Exceeded;
use crate::select::Budget;
use crate::tree::{NodeId, Tree};
use compare::Summary;
use index::StepIndex;
pub use node_tests::BoundTest;
use std::borrow::Cow;
use std::cell::{Cell, OnceCell, RefCell};
use string_values::TreeText;

/// A limit that lets every node through.
const ALL: usize = usize::MAX;

// What the work costs in the steps of a `Budget`, each of which is about one look at a node.
const STEPS_PER_EXPRESSION: usize = 2;
/// The cost of making a list or a string, which is mostly the allocator's time.
const STEPS_PER_ALLOCATION: usize = 8;
/// The cost of adding to a hash table, or of searching a sorted list.
const STEPS_PER_LOOKUP: usize = 8;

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
    budget: &'a Budget,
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
        budget: &'a Budget,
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
            budget,
            steps: steps.collect(),
            constants: (0..xpath.constant_count)
                .map(|_| Constant::default())
                .collect(),
            root: OnceCell::new(),
            tree_text: TreeText::default(),
        }
    }

    /// `item` is in the same tree as that of the context.
    pub fn run(&self, expr: &Expr, item: Item, result_kind: ResultKind) -> Result<Value, Exceeded> {
        let (focus, held) = (item.into(), self.budget.held_bytes());
        let value = match (result_kind, expr.value_type()) {
            (ResultKind::First, Type::Nodes) => {
                Value::Nodes(self.first(expr, focus).into_iter().collect())
            }
            (ResultKind::Any | ResultKind::First, own_type) => self.value(expr, focus, own_type),
            (ResultKind::Number, _) => self.value(expr, focus, Type::Number),
            (ResultKind::Text, _) => self.value(expr, focus, Type::Text),
            (ResultKind::Boolean, _) => self.value(expr, focus, Type::Boolean),
        };
        self.budget.release_to(held);
        self.budget.check().map(|()| value)
    }

    fn value(&self, expr: &Expr, focus: Focus, wanted: Type) -> Value {
        match wanted {
            Type::Nodes => {
                let items = self.nodes(expr, focus, ALL).into_owned();
                self.budget.spend(items.len());
                Value::Nodes(items)
            }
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
        let evaluate = || {
            let held = self.budget.held_bytes();
            let value = self.value(inner, self.context.item.into(), inner.value_type());
            self.budget.release_to(held);
            self.budget.keep(match &value {
                Value::Nodes(items) => size_of_val(&items[..]),
                Value::Text(text) => text.len(),
                _ => 0,
            });
            value
        };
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

    /// Evaluates one part of an expression, or gives some value once the budget is spent. Of the
    /// memory that the part took, only that of its value is held afterwards.
    #[inline(always)]
    fn within_budget<T: Default>(&self, evaluate: impl FnOnce() -> T) -> T {
        if !self.budget.spend(STEPS_PER_EXPRESSION) {
            return T::default();
        }
        let held = self.budget.held_bytes();
        let value = evaluate();
        self.budget.release_to(held);
        value
    }

    /// Charges the memory of a new list or string to the budget. A borrowed one costs nothing.
    #[inline(always)]
    fn held<'v, T: Clone>(&self, value: Cow<'v, [T]>) -> Cow<'v, [T]> {
        if let Cow::Owned(owned) = &value {
            self.budget.spend(STEPS_PER_ALLOCATION);
            self.budget.hold(size_of_val(&owned[..]));
        }
        value
    }

    fn boolean(&self, expr: &Expr, focus: Focus) -> bool {
        self.within_budget(|| self.compute_boolean(expr, focus))
    }

    fn number(&self, expr: &Expr, focus: Focus) -> f64 {
        self.within_budget(|| self.compute_number(expr, focus))
    }

    /// Evaluates an expression as a string. The steps charged also cover one pass over it by the
    /// caller.
    fn text<'e>(&'e self, expr: &'e Expr, focus: Focus) -> Text<'e> {
        let text = self.within_budget(|| self.compute_text(expr, focus));
        self.budget.spend_on_text(text.len());
        self.held(text)
    }

    fn to_number(&self, text: &[u8]) -> f64 {
        self.budget.spend(STEPS_PER_ALLOCATION);
        self.budget.spend_on_text(text.len());
        number::parse(text)
    }

    #[inline(always)]
    fn compute_boolean(&self, expr: &Expr, focus: Focus) -> bool {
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

    #[inline(always)]
    fn compute_number(&self, expr: &Expr, focus: Focus) -> f64 {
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
            _ => self.to_number(&self.text(expr, focus)),
        }
    }

    #[inline(always)]
    fn compute_text<'e>(&'e self, expr: &'e Expr, focus: Focus) -> Text<'e> {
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
            (Type::Number, _) => {
                self.budget.spend(4 * STEPS_PER_ALLOCATION);
                number::format(self.number(expr, focus)).into_bytes().into()
            }
            _ => self
                .first(expr, focus)
                .map(|item| self.string_value(item))
                .unwrap_or_default(),
        }
    }
}
