//! Which options belong to a `<select>`, and which of them are selected.

use super::nearest::Nearest;
use super::{has_attribute, live};
use crate::tree::{NodeId, Tree, known};
use std::iter::successors;

/// Whether the options below this node are out of the direct reach of a select above it.
fn encloses_options(tree: Tree, node: NodeId) -> bool {
    matches!(
        tree.html_name(node),
        known::SELECT | known::OPTGROUP | known::OPTION | known::DATALIST | known::HR
    )
}

/// The descendants of `root`, without those of the nodes that `is_closed` picks.
fn pruned_descendants(
    tree: Tree<'_>,
    root: NodeId,
    is_closed: fn(Tree, NodeId) -> bool,
) -> impl Iterator<Item = NodeId> {
    successors(tree.first_child(root), move |&id| {
        if is_closed(tree, id) {
            tree.following_subtree(id, root)
        } else {
            tree.following(id, root)
        }
    })
}

/// Each option of a select, with its optgroup.
fn grouped_options(
    tree: Tree<'_>,
    select: NodeId,
) -> impl Iterator<Item = (NodeId, Option<NodeId>)> {
    let within = move |parent| pruned_descendants(tree, parent, encloses_options);
    within(select)
        .flat_map(move |id| {
            let group = (tree.html_name(id) == known::OPTGROUP).then_some(id);
            let members = group.into_iter().flat_map(within);
            members.chain([id]).map(move |member| (member, group))
        })
        .filter(move |&(id, _)| tree.html_name(id) == known::OPTION)
}

/// <https://html.spec.whatwg.org/multipage/form-elements.html#concept-select-option-list>
fn list_of_options(tree: Tree<'_>, select: NodeId) -> impl Iterator<Item = NodeId> {
    grouped_options(tree, select).map(|(option, _)| option)
}

/// The selected options, in tree order.
/// <https://html.spec.whatwg.org/multipage/form-elements.html#selectedness-setting-algorithm>
pub fn selected_options(tree: Tree, select: NodeId) -> Vec<NodeId> {
    let marked = list_of_options(tree, select).filter(|&id| live::is_marked(tree, id));
    if keeps_selection_as_is(tree, select) {
        return marked.collect();
    }
    Vec::from_iter(marked.last().or_else(|| default_option(tree, select)))
}

pub(super) fn keeps_selection_as_is(tree: Tree, select: NodeId) -> bool {
    tree.head(select).has(live::SETTLED) || has_attribute(tree, select, known::MULTIPLE)
}

/// The option that a select falls back on when none is selected.
pub fn default_option(tree: Tree, select: NodeId) -> Option<NodeId> {
    let is_disabled = |id| has_attribute(tree, id, known::DISABLED);
    is_drop_down(tree, select)
        .then(|| grouped_options(tree, select))?
        .find(|&(option, group)| !is_disabled(option) && !group.is_some_and(is_disabled))
        .map(|(option, _)| option)
}

/// The select that an option or optgroup belongs to.
pub fn owner_select(tree: Tree, element: NodeId) -> Option<NodeId> {
    Owners::of(tree, element, &mut Nearest::default()).select
}

/// What an option or optgroup belongs to.
pub(super) struct Owners {
    pub group: Option<NodeId>,
    pub select: Option<NodeId>,
}

impl Owners {
    pub fn of(tree: Tree, element: NodeId, enclosures: &mut Nearest) -> Self {
        let mut above =
            |id| enclosures.find(tree, tree.parent(id)?, |id| encloses_options(tree, id));
        let nearest = above(element);
        let is_option = tree.html_name(element) == known::OPTION;
        let group = nearest.filter(|&id| is_option && tree.html_name(id) == known::OPTGROUP);
        let outer = group.map_or(nearest, above);
        Self {
            group,
            select: outer.filter(|&id| tree.html_name(id) == known::SELECT),
        }
    }
}

/// <https://html.spec.whatwg.org/multipage/form-elements.html#concept-select-size>
fn is_drop_down(tree: Tree, select: NodeId) -> bool {
    let size = tree.attribute(select, known::SIZE).unwrap_or_default();
    let size = size.trim_ascii_start();
    let digits = size.strip_prefix(b"+").unwrap_or(size).iter();
    let digits = digits.take_while(|byte| byte.is_ascii_digit());
    let rows = digits.fold(0u32, |rows, digit| {
        rows.saturating_mul(10)
            .saturating_add(u32::from(digit - b'0'))
    });
    rows <= 1 && !has_attribute(tree, select, known::MULTIPLE)
}

/// Whether nothing is selected but, at most, the placeholder label option.
/// <https://html.spec.whatwg.org/multipage/form-elements.html#placeholder-label-option>
pub(super) fn has_no_selection(tree: Tree, select: NodeId) -> bool {
    match selected_options(tree, select)[..] {
        [] => true,
        [only] => {
            is_drop_down(tree, select)
                && tree.parent(only) == Some(select)
                && list_of_options(tree, select).next() == Some(only)
                && has_empty_value(tree, only)
        }
        _ => false,
    }
}

fn has_empty_value(tree: Tree, option: NodeId) -> bool {
    let is_script = |tree: Tree, id| tree.is_element(id) && tree.head(id).name() == known::SCRIPT;
    match tree.attribute(option, known::VALUE) {
        Some(value) => value.is_empty(),
        None => pruned_descendants(tree, option, is_script)
            .all(|id| !tree.kind(id).is_text() || tree.data(id).trim_ascii().is_empty()),
    }
}
