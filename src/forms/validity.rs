//! Constraint validation.
//!
//! `minlength` and `maxlength` are not checked, since they apply only to what a user has typed.
//!
//! <https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#constraints>

use super::control::has_no_child_text;
use super::options::has_no_selection;
use super::{FormState, InputType, Limits, has_attribute, is_submit_button};
use super::{live, numeric, pattern, sanitize, syntax};
use crate::tree::{NodeId, Tree, known, state};
use foldhash::HashSet;

/// The ways to be invalid, as bits.
pub mod problem {
    pub const VALUE_MISSING: u32 = 1;
    pub const TYPE_MISMATCH: u32 = 1 << 1;
    pub const RANGE_UNDERFLOW: u32 = 1 << 2;
    pub const RANGE_OVERFLOW: u32 = 1 << 3;
    pub const STEP_MISMATCH: u32 = 1 << 4;
    pub const CUSTOM_ERROR: u32 = 1 << 5;
    pub const PATTERN_MISMATCH: u32 = 1 << 6;
}

/// The forms and fieldsets that match `:invalid` because of an invalid control.
#[derive(Default)]
pub(super) struct Invalid {
    owners: HashSet<NodeId>,
    ancestors: HashSet<NodeId>,
}

impl FormState<'_> {
    /// `None` for anything but a form, a fieldset or a candidate for constraint validation.
    /// <https://html.spec.whatwg.org/multipage/semantics-other.html#selector-valid>
    pub fn is_valid(&mut self, element: NodeId) -> Option<bool> {
        match self.tree.html_name(element) {
            known::FORM => Some(!self.invalid().owners.contains(&element)),
            known::FIELDSET => Some(!self.invalid().ancestors.contains(&element)),
            _ => self
                .is_candidate(element)
                .then(|| self.satisfies_constraints(element)),
        }
    }

    /// `None` for anything but a candidate for constraint validation with a minimum or maximum.
    /// <https://html.spec.whatwg.org/multipage/semantics-other.html#selector-in-range>
    pub fn is_in_range(&mut self, element: NodeId) -> Option<bool> {
        let kind = InputType::of(self.tree, element)?;
        let is_within = match kind {
            // A slider clamps its value.
            InputType::Range => true,
            _ if kind.is_numeric() => {
                let Limits { min, max, .. } = Limits::of(self.tree, element, kind);
                min.or(max)?;
                value_status(self.tree, element) != live::VALUE_OUT_OF_RANGE
            }
            _ => return None,
        };
        self.is_candidate(element).then_some(is_within)
    }

    /// <https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#candidate-for-constraint-validation>
    pub fn is_candidate(&mut self, element: NodeId) -> bool {
        use InputType::{Button, Hidden, Reset};
        let tree = self.tree;
        let is_submittable = match tree.html_name(element) {
            known::INPUT | known::TEXTAREA => {
                !matches!(InputType::of(tree, element), Some(Hidden | Reset | Button))
                    && !has_attribute(tree, element, known::READONLY)
            }
            known::BUTTON => is_submit_button(tree, element),
            known::SELECT => true,
            _ => {
                tree.has_state(element, state::FORM_ASSOCIATED)
                    && !has_attribute(tree, element, known::READONLY)
            }
        };
        let is_datalist = |id| tree.html_name(id) == known::DATALIST;
        is_submittable
            && self.is_disabled(element) == Some(false)
            && self.datalists.find(tree, element, is_datalist).is_none()
    }

    /// The [`problem`]s of a listed element, candidate or not. `value` is that of an input.
    pub fn problems(&mut self, control: NodeId, value: &[u8]) -> u32 {
        let has_custom_error = self.tree.head(control).has(live::CUSTOM_ERROR);
        value_problems(self.tree, control, value)
            | (u32::from(self.is_missing(control)) * problem::VALUE_MISSING)
            | (u32::from(has_custom_error) * problem::CUSTOM_ERROR)
    }

    fn satisfies_constraints(&mut self, control: NodeId) -> bool {
        let tree = self.tree;
        let is_typed = InputType::of(tree, control).is_some_and(InputType::takes_readonly);
        let has_bad_value = is_typed
            && matches!(
                value_status(tree, control),
                live::VALUE_MISMATCHED | live::VALUE_OUT_OF_RANGE
            );
        let has_error =
            tree.head(control).has(live::CUSTOM_ERROR) || tree.has_state(control, state::INVALID);
        !(has_bad_value || has_error || self.is_missing(control))
    }

    /// <https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#suffering-from-being-missing>
    fn is_missing(&mut self, control: NodeId) -> bool {
        let tree = self.tree;
        match InputType::of(tree, control) {
            Some(InputType::Radio) => {
                let group = self.radio_group(control);
                group.is_required && group.checked.is_none()
            }
            _ if !has_attribute(tree, control, known::REQUIRED) => false,
            Some(InputType::Checkbox) => !self.is_checked(control),
            Some(InputType::File) => !tree.head(control).has(live::ON),
            _ if tree.html_name(control) == known::SELECT => {
                let entry = self.lacking_choice.entry(control);
                *entry.or_insert_with(|| has_no_selection(tree, control))
            }
            _ => {
                self.is_writable(control) == Some(true)
                    && value_status(tree, control) == live::VALUE_EMPTY
            }
        }
    }

    fn invalid(&mut self) -> &Invalid {
        let invalid = self.invalid.take().unwrap_or_else(|| self.find_invalid());
        self.invalid.insert(invalid)
    }

    fn find_invalid(&mut self) -> Invalid {
        let mut invalid = Invalid::default();
        for element in self.elements() {
            if self.is_candidate(element) && !self.satisfies_constraints(element) {
                invalid.owners.extend(self.form_owner(element));
                for ancestor in self.tree.inclusive_ancestors(element) {
                    if !invalid.ancestors.insert(ancestor) {
                        break;
                    }
                }
            }
        }
        invalid
    }
}

/// The status of the current value of a textarea or a text-like input: one of the `live::VALUE_`
/// constants.
pub(super) fn value_status(tree: Tree, control: NodeId) -> u32 {
    match (
        tree.head(control).0 & live::VALUE_MASK,
        InputType::of(tree, control),
    ) {
        (0, Some(kind)) => {
            let default = tree.attribute(control, known::VALUE).unwrap_or_default();
            classify_value(tree, control, &sanitize(tree, control, kind, default))
        }
        (0, None) if has_no_child_text(tree, control) => live::VALUE_EMPTY,
        (0, None) => live::VALUE_ACCEPTABLE,
        (verdict, _) => verdict,
    }
}

/// The `live::VALUE_` status that a sanitized value would have in this control.
pub fn classify_value(tree: Tree, control: NodeId, value: &[u8]) -> u32 {
    match value_problems(tree, control, value) {
        0 if value.is_empty() => live::VALUE_EMPTY,
        0 => live::VALUE_ACCEPTABLE,
        problems if problems & (problem::RANGE_UNDERFLOW | problem::RANGE_OVERFLOW) != 0 => {
            live::VALUE_OUT_OF_RANGE
        }
        _ => live::VALUE_MISMATCHED,
    }
}

fn value_problems(tree: Tree, input: NodeId, value: &[u8]) -> u32 {
    match InputType::of(tree, input).filter(|_| !value.is_empty()) {
        Some(kind) if kind.is_text() => text_problems(tree, input, kind, value),
        Some(kind) if kind.is_numeric() => {
            let limits = Limits::of(tree, input, kind);
            numeric::parse(kind, value).map_or(0, |number| limits.problems(number))
        }
        _ => 0,
    }
}

fn text_problems(tree: Tree, input: NodeId, kind: InputType, value: &[u8]) -> u32 {
    let is_list = kind == InputType::Email && has_attribute(tree, input, known::MULTIPLE);
    let values = || value.split(move |&byte| is_list && byte == b',');
    let is_of_type = match kind {
        InputType::Email => values().all(syntax::is_email),
        InputType::Url => syntax::is_absolute_url(value),
        _ => true,
    };
    let pattern = tree.attribute(input, known::PATTERN);
    let fits = pattern.is_none_or(|pattern| pattern::allows(pattern, values()));
    (u32::from(!is_of_type) * problem::TYPE_MISMATCH)
        | (u32::from(!fits) * problem::PATTERN_MISMATCH)
}
