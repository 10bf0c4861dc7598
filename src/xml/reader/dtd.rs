//! What the doctype has declared. The first declaration of anything is the one that holds.

use crate::limits::Exceeded;
use crate::tree::Head;
use crate::xml::names::Name;
use foldhash::{HashMap, HashSet};
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum EntityKind {
    General,
    Parameter,
}

impl EntityKind {
    /// What starts a reference.
    pub fn sign(self) -> char {
        match self {
            Self::General => '&',
            Self::Parameter => '%',
        }
    }
}

pub enum Content {
    Text(Rc<[u8]>),
    External,
    Unparsed,
}

pub struct Entity {
    pub kind: EntityKind,
    pub name: Rc<[u8]>,
    pub content: Content,
    /// A standalone document cannot rely on such a declaration.
    pub is_from_parameter_entity: bool,
    pub is_being_expanded: bool,
}

pub struct DefaultValue {
    pub name: Name,
    pub value: Vec<u8>,
}

#[derive(Default)]
pub struct Dtd {
    pub is_standalone: bool,
    /// Whether an external subset or a parameter entity might declare more than was read.
    pub may_be_incomplete: bool,
    /// Whether the doctype names an external subset, other than one that HTML's entities replace.
    pub has_unread_subset: bool,
    /// Set after a reference to a parameter entity that was not read. Later declarations are
    /// ignored, since the entity might have overridden them.
    /// <https://www.w3.org/TR/xml/#proc-types>
    pub ignores_declarations: bool,
    pub has_html_entities: bool,
    pub entities: Vec<Entity>,
    /// The references, as written, that have been reported as skipped.
    pub skipped: HashSet<Vec<u8>>,
    entity_numbers: [HashMap<Rc<[u8]>, usize>; 2],
    /// By element and attribute: whether the type is any but CDATA.
    tokenized: HashMap<(Name, Name), bool>,
    defaults: HashMap<Name, Vec<DefaultValue>>,
}

impl Dtd {
    pub fn find_entity(&self, kind: EntityKind, name: &[u8]) -> Option<usize> {
        self.entity_numbers[kind as usize].get(name).copied()
    }

    pub fn declare_entity(&mut self, entity: Entity) {
        if !self.ignores_declarations && self.find_entity(entity.kind, &entity.name).is_none() {
            let numbers = &mut self.entity_numbers[entity.kind as usize];
            numbers.insert(entity.name.clone(), self.entities.len());
            self.entities.push(entity);
        }
    }

    pub fn declare_attribute(
        &mut self,
        (element, name): (Name, Name),
        is_tokenized: bool,
        default: Option<Vec<u8>>,
    ) {
        if self.ignores_declarations || self.tokenized.contains_key(&(element, name)) {
            return;
        }
        self.tokenized.insert((element, name), is_tokenized);
        if let Some(value) = default {
            let defaults = self.defaults.entry(element).or_default();
            defaults.push(DefaultValue { name, value });
        }
    }

    /// A declaration takes several times its own length in memory, and so counts as a name.
    pub fn check_size(&self) -> Result<(), Exceeded> {
        match self.entities.len() + self.tokenized.len() > Head::NAME_LIMIT {
            true => Err(Exceeded::DistinctNames),
            false => Ok(()),
        }
    }

    #[inline(always)]
    pub fn has_attribute_lists(&self) -> bool {
        !self.tokenized.is_empty()
    }

    pub fn is_tokenized(&self, element: Name, attribute: Name) -> bool {
        self.tokenized.get(&(element, attribute)) == Some(&true)
    }

    pub fn defaults(&self, element: Name) -> &[DefaultValue] {
        self.defaults.get(&element).map_or(&[], Vec::as_slice)
    }
}
