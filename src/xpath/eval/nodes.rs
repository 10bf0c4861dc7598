//! Expressions that give node-sets. Every set is in document order, without repeats.

use super::{ALL, Evaluator, Focus};
use crate::xpath::program::{Axis, Expr, Predicates, Step, Window};
use crate::xpath::{Item, Value};
use std::borrow::Cow;

impl Evaluator<'_> {
    /// The caller needs only the first `limit` nodes, and may get more.
    pub(super) fn nodes(&self, expr: &Expr, focus: Focus, limit: usize) -> Cow<'_, [Item]> {
        self.held(self.within_budget(|| self.compute_nodes(expr, focus, limit)))
    }

    #[inline(always)]
    fn compute_nodes(&self, expr: &Expr, focus: Focus, limit: usize) -> Cow<'_, [Item]> {
        if let Some(Value::Nodes(items)) = self.constant(expr) {
            return items.into();
        }
        Cow::Owned(match expr {
            Expr::Context => vec![focus.item],
            Expr::Root if self.context.is_lone_attribute => vec![self.context.item],
            Expr::Root => vec![self.root().into()],
            Expr::Path(start, steps) => return self.path(start, steps, focus, limit),
            Expr::Filter(start, predicates) => self.filter(start, predicates, focus),
            Expr::Union(parts) => self.union(parts, focus, limit),
            Expr::Call(_, arguments) => self.elements_by_id(&arguments[0], focus),
            _ => unreachable!("the parser checks types"),
        })
    }

    pub(super) fn first(&self, expr: &Expr, focus: Focus) -> Option<Item> {
        match (expr, lone_step(expr)) {
            (Expr::Context, _) => Some(focus.item),
            (_, Some(step)) if !step.axis.is_reverse() => self.nearest(step, focus.item),
            _ => self.nodes(expr, focus, 1).first().copied(),
        }
    }

    pub(super) fn exists(&self, expr: &Expr, focus: Focus) -> bool {
        if let Some(step) = lone_step(expr) {
            return self.nearest(step, focus.item).is_some();
        }
        match self.before_last_step(expr, focus) {
            Some((items, step)) => (items.iter()).any(|&item| self.nearest(step, item).is_some()),
            None => self.first(expr, focus).is_some(),
        }
    }

    pub(super) fn count(&self, expr: &Expr, focus: Focus) -> usize {
        match self.before_last_step(expr, focus) {
            Some((items, step)) => match items[..] {
                [item] => self.count_from(step, item),
                _ => self.step(step, &items, false, ALL).len(),
            },
            None => self.nodes(expr, focus, ALL).len(),
        }
    }

    /// If the expression is a path: its last step, and the nodes that this step starts from.
    fn before_last_step<'e>(
        &self,
        expr: &'e Expr,
        focus: Focus,
    ) -> Option<(Cow<'_, [Item]>, &'e Step)> {
        let Expr::Path(start, steps) = expr else {
            return None;
        };
        let (last, others) = steps.split_last()?;
        Some((self.path(start, others, focus, ALL), last))
    }

    fn path(&self, start: &Expr, steps: &[Step], focus: Focus, limit: usize) -> Cow<'_, [Item]> {
        let held = self.budget.held_bytes();
        let mut items = self.nodes(start, focus, ALL);
        let mut are_disjoint = false;
        for (at, step) in steps.iter().enumerate() {
            are_disjoint |= items.len() == 1;
            let limit = if at + 1 == steps.len() { limit } else { ALL };
            items = self.step(step, &items, are_disjoint, limit).into();
            self.budget.release_to(held);
            items = self.held(items);
            are_disjoint &= matches!(step.axis, Axis::Child | Axis::Itself);
        }
        items
    }

    fn union(&self, parts: &[Expr], focus: Focus, limit: usize) -> Vec<Item> {
        let (mut items, mut distinct) = (Vec::new(), 0);
        let held = self.budget.held_bytes();
        for part in parts {
            // Repeats must not pile up over many parts.
            if items.len() > 2 * distinct + self.tree.nodes.len() {
                self.sort(&mut items);
                distinct = items.len();
            }
            items.extend(self.nodes(part, focus, limit).iter().take(limit));
            self.budget.release_to(held);
            if !self.budget.hold(size_of_val(&items[..])) {
                break;
            }
        }
        self.sort(&mut items);
        items
    }

    fn filter(&self, start: &Expr, predicates: &Predicates, focus: Focus) -> Vec<Item> {
        let window = predicates.window.unwrap_or(Window::ALL);
        let needed = if window.is_from_end { ALL } else { window.end };
        let limit = if predicates.filters.is_empty() {
            needed
        } else {
            ALL
        };
        let passing: Vec<_> = (self.nodes(start, focus, limit).iter().copied())
            .filter(|&item| self.passes(&predicates.filters, item))
            .take(needed)
            .collect();
        self.budget.spend(passing.len());
        let mut items = passing[window.within(passing.len())].to_vec();
        self.retain(&predicates.rest, &mut items);
        items
    }

    #[inline]
    pub(super) fn passes(&self, filters: &[Expr], item: Item) -> bool {
        filters
            .iter()
            .all(|filter| self.boolean(filter, item.into()))
    }

    /// Applies predicates that may ask for position and size.
    /// <https://www.w3.org/TR/1999/REC-xpath-19991116/#predicates>
    pub(super) fn retain(&self, predicates: &[Expr], items: &mut Vec<Item>) {
        for predicate in predicates {
            let (mut position, size) = (0, items.len());
            items.retain(|&item| {
                position += 1;
                self.boolean(
                    predicate,
                    Focus {
                        item,
                        position,
                        size,
                    },
                )
            });
        }
    }

    pub(super) fn sort(&self, items: &mut Vec<Item>) {
        let comparisons = self.memory.borrow_mut().order.sort(self.tree, items);
        self.budget.spend(2 * comparisons);
    }
}

/// Most predicates are one relative step, which needs no list.
#[inline]
fn lone_step(expr: &Expr) -> Option<&Step> {
    match expr {
        Expr::Path(start, steps) if steps.len() == 1 && matches!(**start, Expr::Context) => {
            steps.first()
        }
        _ => None,
    }
}
