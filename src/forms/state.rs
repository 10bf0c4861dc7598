//! The state of a control that depends on other elements: its form, fieldset, group or select.

use super::nearest::Nearest;
use super::options::{Owners, keeps_selection_as_is};
use super::validity::Invalid;
use super::{InputType, has_attribute, is_submit_button, live, selected_options};
use crate::tree::{NodeId, Tree, known, state};
use foldhash::{HashMap, HashSet};
use std::iter::once;

/// A form owner and a name.
type GroupKey = (Option<NodeId>, Box<[u8]>);

#[derive(Clone, Copy, Default)]
pub(super) struct RadioGroup {
    pub checked: Option<NodeId>,
    pub is_required: bool,
}

/// Indexes of the tree under one root, each built when it is first needed. They hold until
/// children, attributes or flags change: none depends on text.
#[derive(Default)]
pub struct Tables {
    pub(super) root: NodeId,
    pub(super) ids: Option<HashMap<Box<[u8]>, NodeId>>,
    first_legends: HashMap<NodeId, Option<NodeId>>,
    /// For each select without `multiple` that was asked about, its selected option.
    selections: HashMap<NodeId, Option<NodeId>>,
    radio_groups: Option<HashMap<GroupKey, RadioGroup>>,
    default_buttons: Option<HashSet<NodeId>>,
}

impl Tables {
    /// Called when a control's flags change.
    pub fn clear_selections(&mut self) {
        self.selections = HashMap::default();
        self.radio_groups = None;
    }
}

/// Answers questions about the controls under one root, and caches the indexes that they need.
pub struct FormState<'a> {
    pub(super) tree: Tree<'a>,
    pub(super) tables: Box<Tables>,
    pub(super) scopes: Nearest,
    disabling_children: Nearest,
    option_enclosures: Nearest,
    pub(super) datalists: Nearest,
    pub(super) lacking_choice: HashMap<NodeId, bool>,
    pub(super) invalid: Option<Invalid>,
}

impl<'a> FormState<'a> {
    /// Every element asked about must have the same root as `member`. `earlier` are the tables of
    /// an earlier state of the same, unchanged store.
    pub fn new(tree: Tree<'a>, member: NodeId, earlier: Option<Box<Tables>>) -> Self {
        let root = tree.inclusive_ancestors(member).last().unwrap_or(member);
        let fresh = || {
            Box::new(Tables {
                root,
                ..Tables::default()
            })
        };
        Self {
            tree,
            tables: earlier
                .filter(|tables| tables.root == root)
                .unwrap_or_else(fresh),
            scopes: Nearest::default(),
            disabling_children: Nearest::default(),
            option_enclosures: Nearest::default(),
            datalists: Nearest::default(),
            lacking_choice: HashMap::default(),
            invalid: None,
        }
    }

    pub fn into_tables(self) -> Box<Tables> {
        self.tables
    }

    /// `None` for an element that is neither enabled nor disabled.
    /// <https://html.spec.whatwg.org/multipage/semantics-other.html#concept-element-disabled>
    pub fn is_disabled(&mut self, element: NodeId) -> Option<bool> {
        let tree = self.tree;
        let is_marked = |id| has_attribute(tree, id, known::DISABLED);
        match tree.html_name(element) {
            known::BUTTON | known::INPUT | known::SELECT | known::TEXTAREA | known::FIELDSET => {
                Some(is_marked(element) || self.is_in_disabled_fieldset(element))
            }
            known::OPTION | known::OPTGROUP => {
                let Owners { group, select } =
                    Owners::of(tree, element, &mut self.option_enclosures);
                Some(
                    is_marked(element)
                        || group.is_some_and(is_marked)
                        || select.and_then(|id| self.is_disabled(id)) == Some(true),
                )
            }
            _ => (tree.has_state(element, state::FORM_ASSOCIATED))
                .then(|| is_marked(element) || self.is_in_disabled_fieldset(element)),
        }
    }

    /// Whether the user could type in it. `None` for anything but an input or textarea.
    pub fn is_writable(&mut self, element: NodeId) -> Option<bool> {
        let takes_readonly = match InputType::of(self.tree, element) {
            Some(kind) => kind.takes_readonly(),
            None if self.tree.html_name(element) == known::TEXTAREA => true,
            None => return None,
        };
        Some(
            takes_readonly
                && !has_attribute(self.tree, element, known::READONLY)
                && self.is_disabled(element) == Some(false),
        )
    }

    /// The checkedness of a checkbox or radio button, or the selectedness of an option.
    pub fn is_checked(&mut self, element: NodeId) -> bool {
        let tree = self.tree;
        match InputType::of(tree, element) {
            Some(InputType::Checkbox) => live::is_marked(tree, element),
            Some(InputType::Radio) => {
                live::is_marked(tree, element)
                    && (tree.head(element).has(live::SETTLED)
                        || self.radio_group(element).checked == Some(element))
            }
            _ => tree.html_name(element) == known::OPTION && self.is_selected(element),
        }
    }

    /// <https://html.spec.whatwg.org/multipage/semantics-other.html#selector-default>
    pub fn is_default(&mut self, element: NodeId) -> bool {
        let tree = self.tree;
        match InputType::of(tree, element) {
            Some(InputType::Checkbox | InputType::Radio) => {
                has_attribute(tree, element, known::CHECKED)
            }
            _ if tree.html_name(element) == known::OPTION => {
                has_attribute(tree, element, known::SELECTED)
            }
            _ => is_submit_button(tree, element) && self.is_default_button(element),
        }
    }

    /// <https://html.spec.whatwg.org/multipage/semantics-other.html#selector-indeterminate>
    pub fn is_indeterminate(&mut self, element: NodeId) -> bool {
        let tree = self.tree;
        match InputType::of(tree, element) {
            Some(InputType::Radio) => self.radio_group(element).checked.is_none(),
            Some(InputType::Checkbox) => tree.head(element).has(live::INDETERMINATE),
            _ => {
                tree.html_name(element) == known::PROGRESS
                    && !has_attribute(tree, element, known::VALUE)
            }
        }
    }

    /// Every element under the root, and the root if it is one, in tree order.
    pub(super) fn elements(&self) -> impl Iterator<Item = NodeId> + use<'a> {
        let tree = self.tree;
        let root = self.tables.root;
        let nodes = once(root).chain(tree.descendants(root));
        nodes.filter(move |&id| tree.is_element(id))
    }

    pub(super) fn radio_group(&mut self, radio: NodeId) -> RadioGroup {
        let tree = self.tree;
        let Some(key) = self.group_key(radio) else {
            return RadioGroup {
                checked: live::is_marked(tree, radio).then_some(radio),
                is_required: false,
            };
        };
        let groups = self.tables.radio_groups.take();
        let groups = groups.unwrap_or_else(|| self.find_radio_groups());
        let group = self.tables.radio_groups.insert(groups).get(&key);
        group.copied().unwrap_or_default()
    }

    /// <https://html.spec.whatwg.org/multipage/input.html#radio-button-group>
    fn group_key(&mut self, radio: NodeId) -> Option<GroupKey> {
        let name = self.tree.attribute(radio, known::NAME)?;
        (!name.is_empty()).then(|| (self.form_owner(radio), name.into()))
    }

    fn find_radio_groups(&mut self) -> HashMap<GroupKey, RadioGroup> {
        let tree = self.tree;
        let mut groups = HashMap::<_, RadioGroup>::default();
        for element in self.elements() {
            if InputType::of(tree, element) == Some(InputType::Radio)
                && let Some(key) = self.group_key(element)
            {
                let group = groups.entry(key).or_default();
                group.is_required |= has_attribute(tree, element, known::REQUIRED);
                if live::is_marked(tree, element) {
                    group.checked = Some(element);
                }
            }
        }
        groups
    }

    fn is_selected(&mut self, option: NodeId) -> bool {
        let tree = self.tree;
        match Owners::of(tree, option, &mut self.option_enclosures).select {
            Some(select) if !keeps_selection_as_is(tree, select) => {
                let choose = || selected_options(tree, select).pop();
                *self.tables.selections.entry(select).or_insert_with(choose) == Some(option)
            }
            _ => live::is_marked(tree, option),
        }
    }

    /// <https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#default-button>
    fn is_default_button(&mut self, button: NodeId) -> bool {
        let tree = self.tree;
        let buttons = self.tables.default_buttons.take().unwrap_or_else(|| {
            let mut served = HashSet::default();
            self.elements()
                .filter(|&id| is_submit_button(tree, id))
                .filter(|&id| self.form_owner(id).is_some_and(|form| served.insert(form)))
                .collect()
        });
        self.tables
            .default_buttons
            .insert(buttons)
            .contains(&button)
    }

    /// <https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#concept-fe-disabled>
    fn is_in_disabled_fieldset(&mut self, element: NodeId) -> bool {
        let tree = self.tree;
        let is_legend = |&id: &NodeId| tree.html_name(id) == known::LEGEND;
        let is_disabled_by_parent = |child| {
            tree.parent(child).is_some_and(|parent| {
                let find_legend = || tree.children(parent).find(is_legend);
                tree.html_name(parent) == known::FIELDSET
                    && has_attribute(tree, parent, known::DISABLED)
                    && *self
                        .tables
                        .first_legends
                        .entry(parent)
                        .or_insert_with(find_legend)
                        != Some(child)
            })
        };
        self.disabling_children
            .find(tree, element, is_disabled_by_parent)
            .is_some()
    }
}
