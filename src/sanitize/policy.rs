//! A configuration, compiled from the rules that `lib/native/sanitize.ts` writes.

use foldhash::{HashMap, HashSet};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Action {
    Keep,
    #[default]
    Remove,
    ReplaceWithChildren,
}

/// A position in a policy's table of elements or of attributes. Names with no rule share zero.
pub type RuleId = u32;

#[derive(Default)]
struct ElementRule {
    action: Action,
    attributes: Option<HashSet<RuleId>>,
    removed_attributes: HashSet<RuleId>,
}

type ByText<T> = HashMap<Box<[u8]>, T>;

/// Rules by namespace, then by local name.
#[derive(Default)]
pub struct RuleIds(ByText<ByText<RuleId>>);

impl RuleIds {
    pub fn find(&self, namespace: &[u8], name: &[u8]) -> RuleId {
        let found = self.0.get(namespace).and_then(|names| names.get(name));
        found.copied().unwrap_or(0)
    }

    /// Adds a blank rule to `rules` for a name that has none.
    fn add<T: Default>(&mut self, namespace: &[u8], name: &[u8], rules: &mut Vec<T>) -> RuleId {
        let names = self.0.entry(namespace.into()).or_default();
        *names.entry(name.into()).or_insert_with(|| {
            rules.push(T::default());
            rules.len() as RuleId - 1
        })
    }
}

#[derive(Default)]
pub struct Policy {
    pub element_ids: RuleIds,
    pub attribute_ids: RuleIds,
    elements: Vec<ElementRule>,
    /// For each attribute rule, whether the attribute is in the configuration's global list.
    is_listed: Vec<bool>,
    instructions: HashSet<Box<[u8]>>,
    keeps_unlisted_attributes: bool,
    keeps_unlisted_instructions: bool,
    keeps_data_attributes: bool,
    pub keeps_comments: bool,
    pub keeps_javascript_urls: bool,
}

impl Policy {
    /// A rule is a verb, a namespace and a name, each ended by NUL.
    pub fn compile(rules: &[u8]) -> Result<Self, &'static str> {
        let mut policy = Self {
            elements: vec![ElementRule::default()],
            is_listed: vec![false],
            ..Self::default()
        };
        let mut fields = rules.split(|&byte| byte == 0);
        while let Some(verb @ [_, ..]) = fields.next() {
            let (namespace, name) =
                (fields.next().zip(fields.next())).ok_or("a rule is cut short")?;
            policy.add_rule(verb, namespace, name)?;
        }
        Ok(policy)
    }

    fn add_rule(&mut self, verb: &[u8], namespace: &[u8], name: &[u8]) -> Result<(), &'static str> {
        let mut set_action = |action| {
            let id = self.element_ids.add(namespace, name, &mut self.elements);
            self.elements[id as usize].action = action;
        };
        let mut attribute = || (self.attribute_ids).add(namespace, name, &mut self.is_listed);
        match verb {
            b"keep" => set_action(Action::Keep),
            b"remove" => set_action(Action::Remove),
            b"replace" => set_action(Action::ReplaceWithChildren),
            b"attribute" => {
                let id = attribute();
                self.is_listed[id as usize] = true;
            }
            b"only" => self.last_element().attributes = Some(HashSet::default()),
            b"with" => {
                let id = attribute();
                (self.last_element().attributes.get_or_insert_default()).insert(id);
            }
            b"without" => {
                let id = attribute();
                self.last_element().removed_attributes.insert(id);
            }
            b"instruction" => drop(self.instructions.insert(name.into())),
            b"other elements" => self.elements[0].action = Action::Keep,
            b"other attributes" => self.keeps_unlisted_attributes = true,
            b"other instructions" => self.keeps_unlisted_instructions = true,
            b"data attributes" => self.keeps_data_attributes = true,
            b"comments" => self.keeps_comments = true,
            b"javascript URLs" => self.keeps_javascript_urls = true,
            _ => return Err("a rule has an unknown verb"),
        }
        Ok(())
    }

    fn last_element(&mut self) -> &mut ElementRule {
        let last = self.elements.len() - 1;
        &mut self.elements[last]
    }

    #[inline]
    pub fn action(&self, element: RuleId) -> Action {
        self.elements[element as usize].action
    }

    pub fn keeps_instruction(&self, target: &[u8]) -> bool {
        self.instructions.contains(target) != self.keeps_unlisted_instructions
    }

    #[inline]
    pub fn keeps_attribute(&self, element: RuleId, attribute: RuleId, is_data: bool) -> bool {
        let rule = &self.elements[element as usize];
        let is_listed = self.is_listed[attribute as usize];
        let is_own = (rule.attributes.as_ref()).map(|own| own.contains(&attribute));
        let is_allowed = match self.keeps_unlisted_attributes {
            true => !is_listed && is_own != Some(false),
            false => is_listed || is_own == Some(true) || (is_data && self.keeps_data_attributes),
        };
        is_allowed && !rule.removed_attributes.contains(&attribute)
    }
}
