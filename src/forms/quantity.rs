//! The range and step of a numeric input.

use super::{InputType, numeric, problem};
use crate::tree::{NodeId, Tree, known};

/// All in the unit of [`numeric::parse`].
pub struct Limits {
    kind: InputType,
    pub min: Option<f64>,
    pub max: Option<f64>,
    pub step: Option<f64>,
    pub step_base: f64,
}

impl Limits {
    pub fn of(tree: Tree, input: NodeId, kind: InputType) -> Self {
        let number = |name| numeric::parse(kind, tree.attribute(input, name)?);
        let (mut min, mut max) = (number(known::MIN), number(known::MAX));
        let step_base = min.or_else(|| number(known::VALUE));
        if kind == InputType::Range {
            let lowest = *min.get_or_insert(0.0);
            max = Some(max.unwrap_or(100.0).max(lowest));
        }
        Self {
            kind,
            min,
            max,
            step: numeric::step(kind, tree.attribute(input, known::STEP).unwrap_or_default()),
            step_base: step_base.unwrap_or(numeric::default_step_base(kind)),
        }
    }

    pub(super) fn problems(&self, value: f64) -> u32 {
        let min = self.min.unwrap_or(f64::NEG_INFINITY);
        let max = self.max.unwrap_or(f64::INFINITY);
        let spans_midnight = self.kind == InputType::Time && max < min;
        let is_in_wrapped_range = spans_midnight && (value >= min || value <= max);
        (u32::from(value < min && !is_in_wrapped_range) * problem::RANGE_UNDERFLOW)
            | (u32::from(value > max && !is_in_wrapped_range) * problem::RANGE_OVERFLOW)
            | (u32::from(!self.is_on_step(value)) * problem::STEP_MISMATCH)
    }

    /// How many steps `value` is from the step base, which is a whole number if it is on a step.
    /// NaN if any value is allowed.
    pub fn steps_to(&self, value: f64) -> f64 {
        // Chromium forgives a number as much as single precision would lose.
        let tolerance = match self.kind {
            InputType::Number => f64::from(f32::EPSILON) / 2.0,
            _ => 0.0,
        };
        self.count_steps(value, tolerance)
    }

    /// The same for `min` or `max`, with no tolerance: 3 is over a `max` of 2.99999999.
    pub fn steps_to_bound(&self, bound: f64) -> f64 {
        self.count_steps(bound, 0.0)
    }

    fn count_steps(&self, value: f64, tolerance: f64) -> f64 {
        let step = self.step.unwrap_or(f64::NAN);
        let steps = (value - self.step_base) / step;
        // Decimal steps are inexact in binary: 0.3 / 0.1 is 2.9999999999999996.
        let rounding = 4.0 * f64::EPSILON * (value.abs() + self.step_base.abs()) / step;
        match (steps - steps.round()).abs() <= tolerance.max(rounding) {
            true => steps.round(),
            false => steps,
        }
    }

    /// <https://html.spec.whatwg.org/multipage/input.html#the-step-attribute>
    fn is_on_step(&self, value: f64) -> bool {
        let steps = self.steps_to(value);
        !steps.is_finite() || steps.fract() == 0.0
    }
}
