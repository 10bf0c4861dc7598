//! The calls behind `getComputedStyle`.

use super::buffer::JsBuffer;
use super::errors::OrThrow;
use super::query::{MODE_HTML, MODE_QUIRKS, MODE_STEPS_UNIT, with_memory};
use super::scratch::with_scratch;
use super::strings::JsText;
use crate::css::engine::{Conditions, Context, Engine, Relation, Request};
use crate::css::sheet::Viewport;
use crate::select::{Budget, DocumentMode, RuleSelector};
use crate::tree::NodeId;
use napi::bindgen_prelude::{FnArgs, Function};
use napi::{Env, Error, Result};
use napi_derive::napi;

const RELATIONS: [Relation; 4] = [
    Relation::Host,
    Relation::Slotted,
    Relation::Own,
    Relation::Part,
];

/// An `@property` rule.
#[napi(object, object_from_js = false)]
pub struct PropertyRegistration {
    pub name: String,
    pub syntax: String,
    pub inherits: bool,
    pub initial_value: Option<String>,
}

#[napi(object, object_from_js = false)]
pub struct AddedSheet {
    pub id: u32,
    pub registrations: Vec<PropertyRegistration>,
}

#[napi(js_name = "StyleEngine")]
pub struct StyleEngine {
    engine: Option<Box<Engine>>,
    /// The serial number and the versions of the store that was matched last.
    revision: [u32; 4],
}

#[napi]
impl StyleEngine {
    #[napi(constructor, catch_unwind)]
    pub fn new() -> Self {
        Self {
            engine: Some(Box::default()),
            revision: [0; 4],
        }
    }

    /// `supports` tells whether a property takes a value, and must not use the engine.
    #[napi(catch_unwind)]
    pub fn add_sheet(
        &mut self,
        text: String,
        media: String,
        width: f64,
        height: f64,
        #[napi(ts_arg_type = "(property: string, value: string) => boolean")] supports: Function<
            FnArgs<(String, String)>,
            bool,
        >,
    ) -> Result<AddedSheet> {
        let (mut registrations, mut failure) = (Vec::new(), None);
        let conditions = Conditions {
            viewport: Viewport { width, height },
            supports: &mut |name, value| {
                let answer = supports.call((name.to_owned(), value.to_owned()).into());
                answer
                    .map_err(|error| failure = Some(error))
                    .unwrap_or(false)
            },
            register: &mut |name, syntax, inherits, initial_value| {
                registrations.push(PropertyRegistration {
                    name: name.into(),
                    syntax: syntax.into(),
                    inherits,
                    initial_value: initial_value.map(String::from),
                });
            },
        };
        let id = self.open()?.add_sheet(&text, &media, conditions);
        failure.map_or(Ok(AddedSheet { id, registrations }), Err)
    }

    /// `sheets` has a pair for each: its id, and the node that a bare `@scope` in it starts at.
    #[napi(catch_unwind)]
    pub fn add_rule_set(&mut self, sheets: JsBuffer) -> Result<u32> {
        let pairs = sheets
            .ids()
            .chunks_exact(2)
            .map(|pair| (pair[0].0, pair[1]));
        Ok(self.open()?.add_rule_set(pairs))
    }

    /// `request` has the element, the store's serial number and three versions, a count of trees,
    /// and for each tree its relation, its rule set, its root and its subject.
    #[napi(catch_unwind)]
    pub fn cascade(
        &mut self,
        env: Env,
        store: JsBuffer,
        request: JsBuffer,
        mode: i64,
        pseudo_element: Option<String>,
    ) -> Result<u32> {
        let tree = store.tree();
        let words: &[u32] = bytemuck::cast_slice(request.bytes());
        let [
            element,
            serial,
            shape,
            attributes,
            state,
            count,
            ref trees @ ..,
        ] = *words
        else {
            return Err(Error::from_reason("the request is too short"));
        };
        let context = |words: &[u32]| Context {
            relation: RELATIONS[words[0] as usize],
            rule_set: words[1],
            root: NodeId(words[2]),
            subject: NodeId(words[3]),
        };
        let contexts: Vec<_> = trees
            .chunks_exact(4)
            .take(count as usize)
            .map(context)
            .collect();
        let request = Request {
            tree,
            element: NodeId(element),
            pseudo_element: pseudo_element.as_deref().unwrap_or_default(),
            contexts: &contexts,
            mode: DocumentMode {
                is_html: mode as u32 & MODE_HTML != 0,
                quirks: mode as u32 & MODE_QUIRKS != 0,
            },
            budget: &Budget::new(tree, (mode / i64::from(MODE_STEPS_UNIT)) as usize),
        };
        let revision = [serial, shape, attributes, state];
        let has_changed = std::mem::replace(&mut self.revision, revision) != revision;
        let engine = self.open()?;
        if has_changed {
            engine.forget_tree(tree);
        }
        let versions = (Some(serial), Some(shape), Some(attributes));
        with_memory(versions, |memory| engine.cascade(&request, memory)).or_throw(env)
    }

    /// Fills `results` with a block's number and flags for each block of a cascade.
    #[napi(catch_unwind)]
    pub fn entries(&mut self, env: Env, cascade: u32, results: JsBuffer) -> Result<JsBuffer> {
        results.filled_with(env, bytemuck::cast_slice(self.open()?.entries(cascade)))
    }

    #[napi(catch_unwind)]
    pub fn block_text(&mut self, env: Env, block: u32) -> Result<JsText> {
        let text = self.open()?.block(block);
        with_scratch(|scratch| JsText::new(env, text, &mut scratch.units))
    }

    /// An estimate of the memory in use, in bytes.
    #[napi(catch_unwind)]
    pub fn size(&self) -> f64 {
        self.engine.as_ref().map_or(0, |engine| engine.size()) as f64
    }

    /// Frees the memory now, since a finalizer waits for the event loop.
    #[napi(catch_unwind)]
    pub fn close(&mut self) {
        self.engine = None;
    }
}

impl StyleEngine {
    fn open(&mut self) -> Result<&mut Engine> {
        (self.engine.as_deref_mut()).ok_or_else(|| Error::from_reason("already closed"))
    }
}

/// The canonical form of a pseudo-element, such as `::before` for `:BEFORE`.
#[napi(catch_unwind)]
pub fn parse_pseudo_element(text: String) -> Option<String> {
    RuleSelector::parse_pseudo_element(&text).map(String::from)
}
