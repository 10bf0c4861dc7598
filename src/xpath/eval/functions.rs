//! The core functions, by the type of their result. The parser has checked their arguments.
//!
//! <https://www.w3.org/TR/1999/REC-xpath-19991116/#corelib>

use super::{ALL, Evaluator, Focus, STEPS_PER_ALLOCATION, STEPS_PER_LOOKUP};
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
        match function {
            Function::Boolean => self.boolean(&arguments[0], focus),
            Function::Not => !self.boolean(&arguments[0], focus),
            Function::True => true,
            Function::False => false,
            Function::StartsWith => {
                let (text, sought) = self.search_arguments(arguments, focus);
                text::starts_with(&text, &sought)
            }
            Function::Contains => {
                let (text, sought) = self.search_arguments(arguments, focus);
                text::find(text, &sought).is_some()
            }
            Function::Lang => (self.first(&arguments[1], focus)).is_some_and(|attribute| {
                let (tag, wanted) = (
                    self.string_value(attribute),
                    self.text(&arguments[0], focus),
                );
                self.budget
                    .spend(4 * STEPS_PER_ALLOCATION + tag.len() + wanted.len())
                    && text::is_language(&tag, &wanted)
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
                crate::text::wtf8::count_units(&self.text(&arguments[0], focus)) as f64
            }
            Function::Number => operand(),
            Function::Floor => operand().floor(),
            Function::Ceiling => operand().ceil(),
            Function::Round => number::round(operand()),
            Function::Sum => (self.nodes(&arguments[0], focus, ALL).iter())
                .fold(0.0, |sum, &item| {
                    sum + self.to_number(&self.string_value(item))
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
            Function::Concat => {
                let parts: Vec<_> = (0..arguments.len()).map(text_at).collect();
                match self.budget.hold(parts.iter().map(|part| part.len()).sum()) {
                    true => parts.concat().into(),
                    false => Text::default(),
                }
            }
            Function::SubstringBefore | Function::SubstringAfter => {
                let (text, sought) = self.search_arguments(arguments, focus);
                let Some((whole, found)) = text::find(text, &sought) else {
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
                text::substring(
                    self.read_in_units(text_at(0)),
                    self.number(&arguments[1], focus),
                    length,
                )
            }
            Function::NormalizeSpace => {
                text::normalize_space(&self.read_bytewise(text_at(0))).into()
            }
            Function::Translate => {
                let [text, from, to] = [0, 1, 2].map(|at| self.read_bytewise(text_at(at)));
                // Other characters go through a hash table.
                let is_ascii = from.is_ascii() && to.is_ascii();
                let lookups = if is_ascii { 0 } else { text.len() + from.len() };
                self.budget.spend(2 * (STEPS_PER_ALLOCATION + lookups));
                text::translate(&text, &from, &to).into()
            }
            _ => unreachable!("{function:?} gives no string"),
        }
    }

    /// Counts a pass over a string that takes one byte at a time.
    fn read_bytewise<'t>(&self, text: Text<'t>) -> Text<'t> {
        match self.budget.spend(text.len() / 2) {
            true => text,
            false => Text::default(),
        }
    }

    /// Counts the conversion to UTF-16 that a string may need unless it is ASCII.
    fn read_in_units<'t>(&self, text: Text<'t>) -> Text<'t> {
        if text.is_ascii() {
            text
        } else {
            self.read_bytewise(text)
        }
    }

    /// The string to search, and the one to look for.
    #[inline]
    fn search_arguments<'e>(&'e self, arguments: &'e [Expr], focus: Focus) -> (Text<'e>, Text<'e>) {
        let (text, sought) = (
            self.text(&arguments[0], focus),
            self.text(&arguments[1], focus),
        );
        // The steps of the call itself cover a short text.
        if text.len() + sought.len() > 64 && text::needs_split_surrogates(&text, &sought) {
            self.budget.spend(3 * (text.len() + sought.len()));
        }
        (text, sought)
    }

    /// <https://www.w3.org/TR/1999/REC-xpath-19991116/#function-id>
    pub(super) fn elements_by_id(&self, argument: &Expr, focus: Focus) -> Vec<Item> {
        let mut found = Vec::new();
        let mut look_up = |list: Text| {
            let ids = &mut self.memory.borrow_mut().ids;
            let list = text::canonical(self.read_bytewise(list));
            let elements = text::words(&list)
                .take_while(|_| self.budget.spend(STEPS_PER_LOOKUP))
                .filter_map(|id| ids.find(self.tree, self.root(), id));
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
