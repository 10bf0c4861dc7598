//! The core functions, by the type of their result. The parser has checked their arguments.

use super::{ALL, Evaluator, Focus};
use crate::xpath::function::Function;
use crate::xpath::program::{Expr, Type};
use crate::xpath::text::{self, Text};
use crate::xpath::{Item, number};

impl Evaluator<'_> {
    #[inline]
    pub(super) fn boolean_call(
        &self,
        function: Function,
        arguments: &[Expr],
        focus: Focus,
    ) -> bool {
        let text_at = |at: usize| self.text(&arguments[at], focus);
        match function {
            Function::Boolean => self.boolean(&arguments[0], focus),
            Function::Not => !self.boolean(&arguments[0], focus),
            Function::True => true,
            Function::False => false,
            Function::StartsWith => text::starts_with(&text_at(0), &text_at(1)),
            Function::Contains => text::find(text_at(0), &text_at(1)).is_some(),
            Function::Lang => (self.first(&arguments[1], focus)).is_some_and(|attribute| {
                text::is_language(&self.string_value(attribute), &text_at(0))
            }),
            _ => unreachable!("{function:?} gives no boolean"),
        }
    }

    pub(super) fn number_call(&self, function: Function, arguments: &[Expr], focus: Focus) -> f64 {
        let operand = || self.number(&arguments[0], focus);
        match function {
            Function::Last => focus.size as f64,
            Function::Position => focus.position as f64,
            Function::Count => self.count(&arguments[0], focus) as f64,
            Function::StringLength => {
                crate::wtf8::count_units(&self.text(&arguments[0], focus)) as f64
            }
            Function::Number => operand(),
            Function::Floor => operand().floor(),
            Function::Ceiling => operand().ceil(),
            Function::Round => number::round(operand()),
            Function::Sum => (self.nodes(&arguments[0], focus, ALL).iter())
                .fold(0.0, |sum, &item| {
                    sum + number::parse(&self.string_value(item))
                }),
            _ => unreachable!("{function:?} gives no number"),
        }
    }

    pub(super) fn text_call<'e>(
        &'e self,
        function: Function,
        arguments: &'e [Expr],
        focus: Focus,
    ) -> Text<'e> {
        let tree = self.tree;
        let text_at = |at: usize| self.text(&arguments[at], focus);
        let node = || self.first(&arguments[0], focus);
        let spell = |name: Option<_>| tree.qualified_name(name.unwrap_or_default()).into();
        match function {
            Function::String => text_at(0),
            Function::Name => spell(node().map(|item| self.name_of(item))),
            Function::LocalName => spell(node().map(|item| tree.local_name(self.name_of(item)))),
            Function::NamespaceUri => spell(node().map(|item| self.namespace_of(item))),
            Function::Concat => (0..arguments.len())
                .map(text_at)
                .collect::<Vec<_>>()
                .concat()
                .into(),
            Function::SubstringBefore | Function::SubstringAfter => {
                let Some((whole, found)) = text::find(text_at(0), &text_at(1)) else {
                    return Text::default();
                };
                let part = match function {
                    Function::SubstringBefore => 0..found.start,
                    _ => found.end..whole.len(),
                };
                text::slice(whole, part)
            }
            Function::Substring => {
                let length = arguments.get(2).map(|length| self.number(length, focus));
                text::substring(text_at(0), self.number(&arguments[1], focus), length)
            }
            Function::NormalizeSpace => text::normalize_space(&text_at(0)).into(),
            Function::Translate => text::translate(&text_at(0), &text_at(1), &text_at(2)).into(),
            _ => unreachable!("{function:?} gives no string"),
        }
    }

    pub(super) fn elements_by_id(&self, argument: &Expr, focus: Focus) -> Vec<Item> {
        let mut found = Vec::new();
        let mut look_up = |list: Text| {
            let ids = &mut self.memory.borrow_mut().ids;
            let list = text::canonical(list);
            let elements = text::words(&list).filter_map(|id| ids.find(self.tree, self.root(), id));
            found.extend(elements.map(Item::from));
        };
        match argument.value_type() {
            _ if self.context.is_lone_attribute => {}
            Type::Nodes => (self.nodes(argument, focus, ALL).iter())
                .for_each(|&item| look_up(self.string_value(item))),
            _ => look_up(self.text(argument, focus)),
        }
        self.sort(&mut found);
        found
    }
}
