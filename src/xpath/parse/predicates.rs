//! Sorts predicates by what they depend on.

use super::Parser;
use crate::xpath::function::Function;
use crate::xpath::program::{Comparison, Expr, Operator, Predicates, Type, Window};
use std::mem;

/// The parts of its context that an expression reads. Predicates inside it have their own.
#[derive(Clone, Copy, Default)]
pub struct Uses {
    pub node: bool,
    /// Position or size.
    pub position: bool,
}

impl Uses {
    pub fn of(expr: &Expr) -> Self {
        let mut uses = Self::default();
        uses.add(expr);
        uses
    }

    fn add(&mut self, expr: &Expr) {
        match expr {
            Expr::Number(_) | Expr::Text(_) | Expr::Root | Expr::Constant(..) => {}
            Expr::Context => self.node = true,
            Expr::Call(Function::Position | Function::Last, _) => self.position = true,
            Expr::Path(start, _) | Expr::Filter(start, _) => self.add(start),
            Expr::Compare(_, parts) => parts.iter().for_each(|part| self.add(part)),
            Expr::Or(parts) | Expr::And(parts) | Expr::Union(parts) | Expr::Call(_, parts) => {
                parts.iter().for_each(|part| self.add(part));
            }
            Expr::Arithmetic(first, rest) => {
                self.add(first);
                rest.iter().for_each(|(_, part)| self.add(part));
            }
        }
    }
}

impl Parser<'_> {
    pub(super) fn add_predicate(&mut self, predicates: &mut Predicates, predicate: Expr) {
        let mut predicate = match predicate.value_type() {
            Type::Number => {
                let position = Expr::Call(Function::Position, Vec::new());
                Expr::Compare(Comparison::Equal, [position, predicate].into())
            }
            _ => self.condition(predicate),
        };
        self.mark_constants(&mut predicate);
        if !predicates.ignore_position() {
            predicates.rest.push(predicate);
        } else if !Uses::of(&predicate).position {
            predicates.filters.push(predicate);
        } else {
            (predicates.window, predicates.rest) = split_window(predicate);
        }
    }

    /// Marks the parts of a predicate that do not depend on the context node, so that
    /// `//a[@id = //b/@for]` looks for `b` once.
    pub(super) fn mark_constants(&mut self, expr: &mut Expr) {
        let uses = Uses::of(expr);
        match expr {
            Expr::Number(_) | Expr::Text(_) | Expr::Root | Expr::Context | Expr::Constant(..) => {}
            _ if !uses.node && !uses.position => {
                *expr = Expr::Constant(self.constant_count, mem::replace(expr, Expr::Root).into());
                self.constant_count += 1;
            }
            Expr::Path(start, _) | Expr::Filter(start, _) => self.mark_constants(start),
            Expr::Compare(_, parts) => parts.iter_mut().for_each(|part| self.mark_constants(part)),
            Expr::Or(parts) | Expr::And(parts) | Expr::Union(parts) | Expr::Call(_, parts) => {
                parts.iter_mut().for_each(|part| self.mark_constants(part));
            }
            Expr::Arithmetic(first, rest) => {
                self.mark_constants(first);
                rest.iter_mut()
                    .for_each(|(_, part)| self.mark_constants(part));
            }
        }
    }
}

/// Splits a predicate such as `[position() < 3 and @id]` into a window of positions, if it has one,
/// and the remaining tests.
fn split_window(predicate: Expr) -> (Option<Window>, Vec<Expr>) {
    let is_separable = |term: &Expr| match window_of(term) {
        Some(window) => !window.is_from_end,
        None => !Uses::of(term).position,
    };
    match predicate {
        Expr::And(mut terms) if terms.iter().all(is_separable) => {
            let common = terms.iter().filter_map(window_of).reduce(|a, b| Window {
                start: a.start.max(b.start),
                end: a.end.min(b.end),
                is_from_end: false,
            });
            terms.retain(|term| window_of(term).is_none());
            (common, terms)
        }
        _ => match window_of(&predicate) {
            Some(window) => (Some(window), Vec::new()),
            None => (None, vec![predicate]),
        },
    }
}

fn window_of(predicate: &Expr) -> Option<Window> {
    let Expr::Compare(comparison, operands) = predicate else {
        return None;
    };
    let (comparison, bound) = match &**operands {
        [Expr::Call(Function::Position, _), bound] => (*comparison, bound),
        [bound, Expr::Call(Function::Position, _)] => (comparison.mirrored(), bound),
        _ => return None,
    };
    if let (Comparison::Equal, Some(start)) = (comparison, distance_from_last(bound)) {
        return Some(Window {
            start,
            end: start + 1,
            is_from_end: true,
        });
    }
    let position = whole_number(bound)?;
    let before = position.saturating_sub(1);
    let (start, end) = match comparison {
        Comparison::Equal => (before, position),
        Comparison::Less => (0, before),
        Comparison::LessOrEqual => (0, position),
        Comparison::Greater => (position, usize::MAX),
        Comparison::GreaterOrEqual => (before, usize::MAX),
        Comparison::NotEqual => return None,
    };
    Some(Window {
        start,
        end,
        is_from_end: false,
    })
}

/// `n`, for `last() - n`.
fn distance_from_last(expr: &Expr) -> Option<usize> {
    match expr {
        Expr::Call(Function::Last, _) => Some(0),
        Expr::Arithmetic(first, rest) => match (&**first, &rest[..]) {
            (Expr::Call(Function::Last, _), [(Operator::Subtract, distance)]) => {
                whole_number(distance)
            }
            _ => None,
        },
        _ => None,
    }
}

fn whole_number(expr: &Expr) -> Option<usize> {
    match *expr {
        Expr::Number(number) if number.fract() == 0.0 && (0.0..2e9).contains(&number) => {
            Some(number as usize)
        }
        _ => None,
    }
}
