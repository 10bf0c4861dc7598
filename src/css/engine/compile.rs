//! Flattens a style sheet to a list of selectors with their blocks. Conditions are decided here.

use super::interner::Interner;
use super::layers::{Layers, UNLAYERED};
use super::scope::Scope;
use crate::css::sheet::{MediaQueryList, Rule, Viewport, parse_sheet};
use crate::select::{Enclosing, Key, Numbering, RuleSelector};
use std::rc::Rc;

/// Gets an `@property` rule's name, its syntax, whether it inherits, and its initial value.
type Register<'a> = dyn FnMut(&str, &str, bool, Option<&str>) + 'a;

/// What a sheet's conditional rules are tested against, and where its `@property` rules go.
pub struct Conditions<'a> {
    pub viewport: Viewport,
    /// Whether a property takes a value.
    pub supports: &'a mut dyn FnMut(&str, &str) -> bool,
    pub register: &'a mut Register<'a>,
}

/// A selector, and the keys that it is indexed under.
pub struct IndexedSelector {
    pub selector: RuleSelector,
    pub keys: Vec<Key>,
}

pub struct CompiledRule {
    pub selectors: Rc<[IndexedSelector]>,
    pub block: u32,
    pub may_be_important: bool,
    pub layer: usize,
    pub scope: Option<Rc<Scope>>,
}

#[derive(Default)]
pub struct CompiledSheet {
    pub rules: Vec<CompiledRule>,
    pub layers: Layers,
}

/// What the rules around a rule contribute to it.
#[derive(Clone)]
struct Surroundings {
    enclosing: Enclosing,
    /// The selectors for declarations that stand among nested rules.
    selectors: Rc<[IndexedSelector]>,
    layer: usize,
    scope: Option<Rc<Scope>>,
}

struct Compiler<'a, 'c> {
    conditions: Conditions<'c>,
    numbering: &'a mut Numbering,
    blocks: &'a mut Interner<u8>,
    sheet: CompiledSheet,
}

pub fn compile(
    text: &str,
    media: &str,
    conditions: Conditions,
    numbering: &mut Numbering,
    blocks: &mut Interner<u8>,
) -> CompiledSheet {
    let sheet = CompiledSheet::default();
    if !MediaQueryList::parse(media).matches(conditions.viewport) {
        return sheet;
    }
    let mut compiler = Compiler {
        conditions,
        numbering,
        blocks,
        sheet,
    };
    let top = Surroundings {
        enclosing: Enclosing::default(),
        selectors: [].into(),
        layer: UNLAYERED,
        scope: None,
    };
    compiler.add_all(&parse_sheet(text), &top);
    compiler.sheet
}

fn with_keys(selectors: Vec<RuleSelector>) -> Rc<[IndexedSelector]> {
    let index = |selector: RuleSelector| {
        let with_pseudo_element = |key: Key| key.with(selector.pseudo_element.as_bytes());
        let keys = selector
            .keys()
            .into_iter()
            .map(with_pseudo_element)
            .collect();
        IndexedSelector { selector, keys }
    };
    selectors.into_iter().map(index).collect()
}

impl Compiler<'_, '_> {
    fn add_all(&mut self, rules: &[Rule], around: &Surroundings) {
        for rule in rules {
            self.add(rule, around);
        }
    }

    fn add(&mut self, rule: &Rule, around: &Surroundings) {
        match rule {
            Rule::Style {
                selectors,
                declarations,
                rules,
            } => {
                let mut inside = around.clone();
                inside.selectors = with_keys(RuleSelector::compile(
                    selectors,
                    &around.enclosing,
                    self.numbering,
                ));
                self.add_declarations(declarations, &inside);
                if !rules.is_empty() {
                    inside.enclosing = around.enclosing.nest(selectors, self.numbering);
                    self.add_all(rules, &inside);
                }
            }
            Rule::NestedDeclarations(declarations) => self.add_declarations(declarations, around),
            Rule::Media { queries, rules } if queries.matches(self.conditions.viewport) => {
                self.add_all(rules, around);
            }
            Rule::Supports {
                condition, rules, ..
            } => {
                let supports = &mut self.conditions.supports;
                let rules = match condition.evaluate(&mut |name, value| supports(name, value)) {
                    true => &rules[..],
                    false => &[],
                };
                self.add_all(rules, around);
            }
            Rule::LayerBlock { name, rules } => {
                let layer = match name {
                    Some(name) => self.declare_layer(name, around),
                    None => self.sheet.layers.declare(around.layer, None),
                };
                self.add_all(
                    rules,
                    &Surroundings {
                        layer,
                        ..around.clone()
                    },
                );
            }
            Rule::LayerStatement(names) => {
                for name in names {
                    self.declare_layer(name, around);
                }
            }
            Rule::Scope { start, end, rules } => {
                let enclosing = Enclosing::scope();
                let scope = Scope {
                    outer: around.scope.clone(),
                    start: start
                        .as_ref()
                        .map(|it| around.enclosing.nest(it, self.numbering)),
                    end: end.as_ref().map(|it| enclosing.nest(it, self.numbering)),
                };
                let inside = Surroundings {
                    enclosing,
                    selectors: with_keys(vec![RuleSelector::for_scoping_root()]),
                    layer: around.layer,
                    scope: Some(Rc::new(scope)),
                };
                self.add_all(rules, &inside);
            }
            Rule::Property {
                name,
                syntax,
                inherits,
                initial_value,
            } => {
                (self.conditions.register)(name, syntax, *inherits, initial_value.as_deref());
            }
            _ => {}
        }
    }

    fn declare_layer(&mut self, name: &[String], around: &Surroundings) -> usize {
        let layers = &mut self.sheet.layers;
        name.iter().fold(around.layer, |parent, part| {
            layers.declare(parent, Some(part))
        })
    }

    fn add_declarations(&mut self, declarations: &str, around: &Surroundings) {
        if around.selectors.is_empty() || declarations.trim_ascii().is_empty() {
            return;
        }
        self.sheet.rules.push(CompiledRule {
            selectors: around.selectors.clone(),
            block: self.blocks.intern(declarations.as_bytes()),
            may_be_important: declarations.contains('!'),
            layer: around.layer,
            scope: around.scope.clone(),
        });
    }
}
