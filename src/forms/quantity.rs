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
        let is_excused = spans_midnight && (value >= min || value <= max);
        (u32::from(value < min && !is_excused) * problem::RANGE_UNDERFLOW)
            | (u32::from(value > max && !is_excused) * problem::RANGE_OVERFLOW)
            | (u32::from(!self.is_on_step(value)) * problem::STEP_MISMATCH)
    }

    fn is_on_step(&self, value: f64) -> bool {
        let Some(step) = self.step else {
            return true;
        };
        let steps = (value - self.step_base) / step;
        // Decimal steps are inexact in binary. Chromium forgives as much as single precision does.
        let forgiven = match self.kind {
            InputType::Number => f64::from(f32::EPSILON),
            _ => 0.0,
        };
        let rounding = 4.0 * f64::EPSILON * (value.abs() + self.step_base.abs()) / step;
        !steps.is_finite() || (steps - steps.round()).abs() <= forgiven.max(rounding)
    }
}
