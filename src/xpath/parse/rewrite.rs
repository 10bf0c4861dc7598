//! Puts paths and comparisons in forms that mean the same and cost less.

use super::Parser;
use super::predicates::Uses;
use crate::xpath::function::Function;
use crate::xpath::program::{Axis, Comparison, Expr, NodeTest, Operator, Step, Type};

/// Each fold nests the program one level deeper than its text, so an expression gets only so many.
const MAX_FOLDED_STEPS: usize = 64;

impl Parser<'_> {
    /// Drops `.`, and makes `//x[p]` one descendant step if `p` ignores position.
    pub(super) fn append_step(&self, steps: &mut Vec<Step>, mut step: Step) {
        let is_bare = |step: &Step, axis| {
            step.axis == axis
                && self.tests[step.slot] == NodeTest::Node
                && step.predicates.is_empty()
        };
        if is_bare(&step, Axis::Itself) {
            return;
        }
        let joined_axis = match step.axis {
            Axis::Child | Axis::Descendant => Some(Axis::Descendant),
            Axis::Itself | Axis::DescendantOrSelf => Some(Axis::DescendantOrSelf),
            _ => None,
        };
        if let Some(axis) = joined_axis
            && step.predicates.ignore_position()
            && steps
                .pop_if(|last| is_bare(last, Axis::DescendantOrSelf))
                .is_some()
        {
            step.axis = axis;
        }
        steps.push(step);
    }

    /// An expression as a boolean. `a/b/c` is folded to `a[b[c]]`, which stops at the first match.
    pub(super) fn condition(&mut self, expr: Expr) -> Expr {
        let operand = match expr {
            Expr::Path(start, mut steps) => {
                while self.folded_steps < MAX_FOLDED_STEPS && steps.len() > 1 {
                    self.folded_steps += 1;
                    let last = steps.split_off(steps.len() - 1);
                    narrow(&mut steps, Expr::Path(Expr::Context.into(), last));
                }
                Expr::Path(start, steps)
            }
            Expr::Union(parts) => {
                return Expr::Or(parts.into_iter().map(|part| self.condition(part)).collect());
            }
            _ if expr.value_type() == Type::Boolean => return expr,
            _ => expr,
        };
        Expr::Call(Function::Boolean, vec![operand])
    }

    /// After the first comparison of a chain the left side is a boolean, so the rest are numeric.
    pub(super) fn comparisons(&mut self, first: Expr, mut rest: Vec<(Comparison, Expr)>) -> Expr {
        let (comparison, second) = rest.remove(0);
        let first = self.comparison(comparison, first, second);
        if rest.is_empty() {
            return first;
        }
        let rest = rest.into_iter().map(|(comparison, operand)| {
            (
                Operator::Compare(comparison),
                self.beside_boolean(comparison, operand),
            )
        });
        Expr::Call(
            Function::Boolean,
            vec![Expr::Arithmetic(first.into(), rest.collect())],
        )
    }

    fn beside_boolean(&mut self, comparison: Comparison, operand: Expr) -> Expr {
        match comparison.is_equality() || operand.value_type() == Type::Nodes {
            true => self.condition(operand),
            false => operand,
        }
    }

    /// Leaves no node-set beside a boolean, and a lone node-set on the left. Of two sets, one that
    /// never varies goes on the right, where it is summarized once.
    fn comparison(&mut self, comparison: Comparison, left: Expr, right: Expr) -> Expr {
        let types = [left.value_type(), right.value_type()];
        if types.contains(&Type::Boolean) {
            let operands = [left, right].map(|operand| self.beside_boolean(comparison, operand));
            return Expr::Compare(comparison, operands.into());
        }
        let should_swap = match types {
            [Type::Nodes, Type::Nodes] => !Uses::of(&left).node,
            [_, right_type] => right_type == Type::Nodes,
        };
        let (comparison, left, right) = match should_swap {
            true => (comparison.mirrored(), right, left),
            false => (comparison, left, right),
        };
        match (left, right) {
            // `a = 1` is `a[. = 1]`.
            (Expr::Path(start, mut steps), literal @ (Expr::Number(_) | Expr::Text(_))) => {
                narrow(
                    &mut steps,
                    Expr::Compare(comparison, [Expr::Context, literal].into()),
                );
                self.condition(Expr::Path(start, steps))
            }
            (left, right) => Expr::Compare(comparison, [left, right].into()),
        }
    }
}

/// Adds a predicate that ignores position to the last step.
fn narrow(steps: &mut [Step], predicate: Expr) {
    if let Some(Step { predicates, .. }) = steps.last_mut() {
        match predicates.ignore_position() {
            true => predicates.filters.push(predicate),
            false => predicates.rest.push(predicate),
        }
    }
}
