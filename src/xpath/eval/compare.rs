//! Comparisons. One with a node-set holds if it holds for any of the set's nodes.
//!
//! <https://www.w3.org/TR/1999/REC-xpath-19991116/#booleans>

use super::{ALL, Evaluator, Focus, STEPS_PER_ALLOCATION, STEPS_PER_LOOKUP};
use crate::xpath::program::{Comparison, Expr, Type};
use crate::xpath::{Item, number, text};
use foldhash::HashSet;
use std::cell::OnceCell;

/// What a comparison needs to know of a node-set, so that two sets cost their sum and not their
/// product.
pub enum Summary {
    /// For `=` and `!=` with strings.
    Texts(HashSet<Vec<u8>>),
    /// For anything else: sorted, and without NaN.
    Numbers { sorted: Vec<f64>, has_nan: bool },
}

impl Summary {
    /// Whether `left` compares as asked with any node of the set.
    fn holds_for_text(&self, comparison: Comparison, left: text::Text) -> bool {
        let Self::Texts(texts) = self else {
            return self.holds_for_number(comparison, number::parse(&left));
        };
        let is_member = texts.contains(&*text::canonical(left));
        match comparison {
            Comparison::Equal => is_member,
            _ => texts.len() > usize::from(is_member),
        }
    }

    fn holds_for_number(&self, comparison: Comparison, left: f64) -> bool {
        let Self::Numbers { sorted, has_nan } = self else {
            unreachable!("a number is compared with numbers");
        };
        let nearest = sorted.get(sorted.partition_point(|&right| right < left));
        let decisive = [
            sorted.first(),
            nearest,
            sorted.last(),
            has_nan.then_some(&f64::NAN),
        ];
        decisive
            .into_iter()
            .flatten()
            .any(|&right| comparison.holds(left, right))
    }
}

impl Evaluator<'_> {
    /// Evaluates a comparison. The parser has rewritten it so that a single node-set is on the
    /// left, and no node-set is compared with a boolean.
    pub(super) fn compare(
        &self,
        comparison: Comparison,
        [left, right]: &[Expr; 2],
        focus: Focus,
    ) -> bool {
        let types = [left.value_type(), right.value_type()];
        let as_text = comparison.is_equality()
            && types
                .iter()
                .all(|it| matches!(it, Type::Text | Type::Nodes));
        let wants_equal = comparison == Comparison::Equal;
        match (types, left) {
            ([_, Type::Nodes], _) if as_text && !matches!(right, Expr::Constant(..)) => {
                let [left, right] = [left, right].map(|side| self.nodes(side, focus, ALL));
                match (&left[..], &right[..]) {
                    // `. = preceding::a`: hashing a set would cost more than going through it once.
                    (&[one], others) | (others, &[one]) => {
                        let text = self.held(self.string_value(one));
                        (others.iter()).any(|&item| self.has_text(item, &text) == wants_equal)
                    }
                    _ => {
                        let summary = self.summarize(&right, true);
                        (left.iter()).any(|&item| self.holds_for_node(&summary, comparison, item))
                    }
                }
            }
            ([_, Type::Nodes], _) => {
                let own = OnceCell::new();
                let summary = self.summary(right, focus, as_text, &own);
                self.any_node(left, focus, |item| {
                    self.holds_for_node(summary, comparison, item)
                })
            }
            ([Type::Nodes, _], Expr::Constant(..)) => {
                let own = OnceCell::new();
                let summary = self.summary(left, focus, as_text, &own);
                match as_text {
                    true => summary.holds_for_text(comparison, self.text(right, focus)),
                    false => {
                        summary.holds_for_number(comparison.mirrored(), self.number(right, focus))
                    }
                }
            }
            ([Type::Nodes, _], _) if as_text => {
                let right = self.text(right, focus);
                self.any_node(left, focus, |item| {
                    self.has_text(item, &right) == wants_equal
                })
            }
            ([Type::Nodes, _], _) => {
                let right = self.number(right, focus);
                self.any_node(left, focus, |item| {
                    comparison.holds(self.to_number(&self.string_value(item)), right)
                })
            }
            _ if as_text => {
                text::equal(&self.text(left, focus), &self.text(right, focus)) == wants_equal
            }
            _ => comparison.holds(self.number(left, focus), self.number(right, focus)),
        }
    }

    #[inline]
    fn has_text(&self, item: Item, text: &[u8]) -> bool {
        let value = self.string_value(item);
        self.budget.spend_on_text(value.len().min(text.len()));
        text::equal(&value, text)
    }

    fn holds_for_node(&self, summary: &Summary, comparison: Comparison, item: Item) -> bool {
        let value = self.string_value(item);
        self.budget.spend(STEPS_PER_LOOKUP);
        self.budget.spend_on_text(value.len()) && summary.holds_for_text(comparison, value)
    }

    fn any_node(&self, expr: &Expr, focus: Focus, test: impl Fn(Item) -> bool) -> bool {
        match expr {
            Expr::Context => test(focus.item),
            _ => self.nodes(expr, focus, ALL).iter().copied().any(test),
        }
    }

    /// The summary of a node-set. That of a constant is cached for the whole evaluation, and any
    /// other is stored in `own`.
    fn summary<'s>(
        &'s self,
        expr: &Expr,
        focus: Focus,
        as_text: bool,
        own: &'s OnceCell<Summary>,
    ) -> &'s Summary {
        let summarize = || self.summarize(&self.nodes(expr, focus, ALL), as_text);
        let Expr::Constant(slot, _) = expr else {
            return own.get_or_init(summarize);
        };
        self.constants[*slot].summary.get_or_init(|| {
            let held = self.budget.held_bytes();
            let summary = summarize();
            self.budget.keep(self.budget.held_bytes() - held);
            self.budget.release_to(held);
            summary
        })
    }

    fn summarize(&self, items: &[Item], as_text: bool) -> Summary {
        let values = items.iter().map(|&item| self.string_value(item));
        let values = values.take_while(|value| {
            self.budget.spend(STEPS_PER_LOOKUP + STEPS_PER_ALLOCATION);
            self.budget.spend_on_text(value.len())
        });
        if as_text {
            let mut texts = HashSet::default();
            for value in values.map(text::canonical) {
                // Each entry is charged twice, since a hash table may be half empty.
                let size = value.len() + 2 * size_of::<Vec<u8>>();
                if !texts.contains(&*value) && self.budget.hold(size) {
                    texts.insert(value.into_owned());
                }
            }
            return Summary::Texts(texts);
        }
        let numbers = values.map(|value| number::parse(&value));
        let mut sorted: Vec<_> = numbers.filter(|number| !number.is_nan()).collect();
        self.budget.hold(size_of_val(&sorted[..]));
        sorted.sort_unstable_by(f64::total_cmp);
        Summary::Numbers {
            has_nan: sorted.len() < items.len(),
            sorted,
        }
    }
}
