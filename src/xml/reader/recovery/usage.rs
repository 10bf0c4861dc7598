//! Records how the document has used each element name so far, which helps to guess where an
//! element with no end tag ends.

use super::vocabulary::{Traits, traits_of};
use crate::xml::names::{Name, Names};
use foldhash::HashMap;

/// Nothing is learned about more names or longer ones, so that a stream takes bounded memory.
const MOST_NAMES: usize = 4096;
const LONGEST_NAME: usize = 64;

#[derive(Clone, Copy, Default)]
pub struct Usage {
    pub traits: Traits,
    pub has_had_end_tag: bool,
    /// Whether an element has ended with no children but text and HTML.
    pub was_leaf: bool,
    pub was_parent: bool,
    /// Whether an element has had a child of its own name.
    pub nests: bool,
}

#[derive(Default)]
pub struct Usages {
    numbers: HashMap<Box<[u8]>, usize>,
    usages: Vec<Usage>,
}

impl Usages {
    /// The usage of a name, and its number for `get_mut` if the name is tracked.
    pub fn of(&mut self, name: &[u8]) -> (Usage, Option<usize>) {
        if let Some(&number) = self.numbers.get(name) {
            return (self.usages[number], Some(number));
        }
        let usage = Usage {
            traits: traits_of(name),
            ..Usage::default()
        };
        let number = self.usages.len();
        if number == MOST_NAMES || name.len() > LONGEST_NAME {
            return (usage, None);
        }
        self.numbers.insert(name.into(), number);
        self.usages.push(usage);
        (usage, Some(number))
    }

    /// As `of`, but the number is cached with the name, so that it is hashed only once.
    #[inline(always)]
    pub fn of_name(&mut self, names: &mut Names, name: Name) -> (Usage, Option<usize>) {
        if let Some(number) = names.info(name).usage.map(usize::from) {
            return (self.usages[number], Some(number));
        }
        let (usage, number) = self.of(names.text(name));
        names.info_mut(name).usage = number.and_then(|number| number.try_into().ok());
        (usage, number)
    }

    #[inline(always)]
    pub fn get_mut(&mut self, number: Option<usize>) -> Option<&mut Usage> {
        self.usages.get_mut(number?)
    }
}
