//! Calls about form controls.

use super::buffer::JsBuffer;
use super::query::{MEMORY, Versions, with_memory};
use super::scratch::with_scratch;
use super::strings::JsText;
use crate::forms::{self, FormState, InputType, Limits, live};
use crate::tree::{NodeId, Tree, flag, known};
use napi::{Env, Result};
use napi_derive::napi;
use std::iter::once;

fn ask<R>(
    store: &JsBuffer,
    id: u32,
    versions: Versions,
    question: impl FnOnce(&mut FormState, NodeId) -> R,
) -> R {
    with_memory(versions, |mut memory| {
        let earlier = memory.as_mut().and_then(|memory| memory.forms.take());
        let mut state = FormState::new(store.tree(), NodeId(id), earlier);
        let answer = question(&mut state, NodeId(id));
        if let Some(memory) = memory {
            memory.forms = Some(state.into_tables());
        }
        answer
    })
}

fn with_text<R>(text: &JsText, run: impl FnOnce(&[u8]) -> R) -> Result<R> {
    with_scratch(|scratch| {
        scratch.load(text)?;
        Ok(run(&scratch.text))
    })
}

fn type_of(store: &JsBuffer, input: u32) -> InputType {
    InputType::of(store.tree(), NodeId(input)).unwrap_or(InputType::Text)
}

#[napi(catch_unwind)]
pub fn form_owner(
    store: JsBuffer,
    control: u32,
    serial: Option<u32>,
    tree_version: Option<u32>,
    attribute_version: Option<u32>,
) -> u32 {
    let versions = (serial, tree_version, attribute_version);
    ask(&store, control, versions, |state, id| state.form_owner(id))
        .unwrap_or_default()
        .0
}

/// The ways in which a control is invalid, as bits. `value` is that of an input.
#[napi(catch_unwind)]
pub fn control_problems(
    store: JsBuffer,
    control: u32,
    value: JsText,
    serial: Option<u32>,
    tree_version: Option<u32>,
    attribute_version: Option<u32>,
) -> Result<u32> {
    let versions = (serial, tree_version, attribute_version);
    with_text(&value, |value| {
        ask(&store, control, versions, |state, id| {
            state.problems(id, value)
        })
    })
}

#[napi(catch_unwind)]
pub fn will_validate(
    store: JsBuffer,
    control: u32,
    serial: Option<u32>,
    tree_version: Option<u32>,
    attribute_version: Option<u32>,
) -> bool {
    let versions = (serial, tree_version, attribute_version);
    ask(&store, control, versions, |state, id| {
        state.is_candidate(id)
    })
}

#[napi(catch_unwind)]
pub fn is_disabled_control(store: JsBuffer, control: u32) -> bool {
    ask(&store, control, Versions::default(), |state, id| {
        state.is_disabled(id)
    }) == Some(true)
}

#[napi(catch_unwind)]
pub fn owner_select(store: JsBuffer, option: u32) -> u32 {
    forms::owner_select(store.tree(), NodeId(option))
        .unwrap_or_default()
        .0
}

#[napi(catch_unwind)]
pub fn default_option(store: JsBuffer, select: u32) -> u32 {
    forms::default_option(store.tree(), NodeId(select))
        .unwrap_or_default()
        .0
}

#[napi(catch_unwind)]
pub fn selected_options(
    env: Env,
    store: JsBuffer,
    select: u32,
    results: JsBuffer,
) -> Result<JsBuffer> {
    let options = forms::selected_options(store.tree(), NodeId(select));
    results.filled_with(env, &options)
}

/// Whether moving this node can change the state or the owner of a control.
fn affects_form_state(tree: Tree, id: NodeId) -> bool {
    let has = |name| tree.attribute(id, name).is_some();
    match tree.html_name(id) {
        known::SELECT | known::OPTION => true,
        known::FORM => true,
        known::INPUT
            if InputType::of(tree, id) == Some(InputType::Radio) && live::is_marked(tree, id) =>
        {
            true
        }
        _ => forms::is_listed(tree, id) && (has(known::FORM) || tree.parser_form(id).is_some()),
    }
}

#[napi(catch_unwind)]
pub fn list_form_related(
    env: Env,
    store: JsBuffer,
    root: u32,
    results: JsBuffer,
) -> Result<JsBuffer> {
    let (tree, root) = (store.tree(), NodeId(root));
    let nodes = once(root).chain(tree.descendants(root));
    let found: Vec<_> = nodes.filter(|&id| affects_form_state(tree, id)).collect();
    results.filled_with(env, &found)
}

#[napi(catch_unwind)]
pub fn input_type(store: JsBuffer, input: u32) -> &'static str {
    type_of(&store, input).keyword()
}

#[napi(catch_unwind)]
pub fn sanitize_value(env: Env, store: JsBuffer, input: u32, value: JsText) -> Result<JsText> {
    with_scratch(|scratch| {
        scratch.load(&value)?;
        let kind = type_of(&store, input);
        let value = forms::sanitize(store.tree(), NodeId(input), kind, &scratch.text);
        JsText::new(env, &value, &mut scratch.units)
    })
}

/// The flags that tell selectors what they need to know of a value.
#[napi(catch_unwind)]
pub fn value_flags(store: JsBuffer, control: u32, value: JsText) -> Result<u32> {
    with_text(&value, |value| {
        forms::classify_value(store.tree(), NodeId(control), value)
    })
}

/// NaN for text that is no number of the input's type. For other elements it reads a plain number.
#[napi(catch_unwind)]
pub fn parse_input_number(store: JsBuffer, input: u32, text: JsText) -> Result<f64> {
    with_text(&text, |text| {
        forms::parse_number(type_of(&store, input), text).unwrap_or(f64::NAN)
    })
}

/// The minimum, maximum, step and step base, then the steps from the base to the minimum, the
/// maximum and `value`. A missing bound is infinite, and a missing step NaN.
#[napi(catch_unwind)]
pub fn input_limits(store: JsBuffer, input: u32, value: f64) -> Vec<f64> {
    let limits = Limits::of(store.tree(), NodeId(input), type_of(&store, input));
    let min = limits.min.unwrap_or(f64::NEG_INFINITY);
    let max = limits.max.unwrap_or(f64::INFINITY);
    vec![
        min,
        max,
        limits.step.unwrap_or(f64::NAN),
        limits.step_base,
        limits.steps_to_bound(min),
        limits.steps_to_bound(max),
        limits.steps_to(value),
    ]
}

#[napi(catch_unwind)]
pub fn set_control_flags(mut store: JsBuffer, control: u32, flags: u32) {
    store.edit(|editor| {
        let head = &mut editor.node_mut(NodeId(control)).head;
        *head = head
            .with_flags(flag::CONTROL, false)
            .with_flags(flags & flag::CONTROL, true);
    });
    MEMORY.with_borrow_mut(|memory| {
        memory
            .forms
            .iter_mut()
            .for_each(|tables| tables.clear_selections())
    });
}

/// Links a listed element to a form, or with zero to none.
#[napi(catch_unwind)]
pub fn set_parser_form(mut store: JsBuffer, control: u32, form: u32) {
    let (tree, control, form) = (store.tree(), NodeId(control), NodeId(form));
    let is_form = form
        .some()
        .is_none_or(|id| tree.html_name(id) == known::FORM);
    if is_form && forms::is_listed(tree, control) && tree.hosted_fragment(control).is_none() {
        store.edit(|editor| editor.node_mut(control).link = form);
        MEMORY.with_borrow_mut(|memory| memory.forms = None);
    }
}
