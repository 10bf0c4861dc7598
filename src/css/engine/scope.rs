//! `@scope` rules.
//!
//! <https://drafts.csswg.org/css-cascade-6/#scoped-styles>

use crate::select::{Budget, Enclosing, RuleMatcher};
use crate::tree::{Kind, NodeId, Tree};
use std::rc::Rc;

pub struct Scope {
    pub outer: Option<Rc<Scope>>,
    /// With no selector, the root is the parent of the sheet's element.
    pub start: Option<Enclosing>,
    pub end: Option<Enclosing>,
}

/// The scopes that one node is in.
pub struct ScopeSearch<'a> {
    tree: Tree<'a>,
    budget: &'a Budget,
    /// The node and its ancestors.
    path: Vec<NodeId>,
}

impl<'a> ScopeSearch<'a> {
    pub fn new(tree: Tree<'a>, node: NodeId, budget: &'a Budget) -> Self {
        let path: Vec<_> = tree.inclusive_ancestors(node).collect();
        budget.spend(path.len());
        Self { tree, budget, path }
    }

    /// How far up the nearest scoping root is that `accepts` takes.
    pub fn proximity(
        &self,
        scope: &Scope,
        implicit_root: NodeId,
        matcher: &mut RuleMatcher,
        accepts: impl Fn(&mut RuleMatcher, NodeId) -> bool,
    ) -> Option<usize> {
        let outer = self.outer_roots(scope, implicit_root, matcher);
        (0..self.path.len()).find(|&at| {
            self.is_root(scope, at, &outer, implicit_root, matcher)
                && accepts(matcher, self.path[at])
        })
    }

    /// The places in `path` of the roots of the enclosing `@scope`. `None` if there is none.
    fn outer_roots(
        &self,
        scope: &Scope,
        implicit_root: NodeId,
        matcher: &mut RuleMatcher,
    ) -> Option<Vec<usize>> {
        let scope = scope.outer.as_ref()?;
        let outer = self.outer_roots(scope, implicit_root, matcher);
        let is_root = |&at: &usize| self.is_root(scope, at, &outer, implicit_root, matcher);
        Some((0..self.path.len()).filter(is_root).collect())
    }

    /// Whether an ancestor is a scoping root, with no scoping limit from there down to the node.
    fn is_root(
        &self,
        scope: &Scope,
        at: usize,
        outer: &Option<Vec<usize>>,
        implicit_root: NodeId,
        matcher: &mut RuleMatcher,
    ) -> bool {
        let root = self.path[at];
        let is_selectable = |id| self.tree.kind(id) != Kind::Document && self.budget.spend(1);
        let mut starts = |outer_root| match &scope.start {
            Some(start) => {
                is_selectable(root) && matcher.matches_enclosing(start, root, outer_root)
            }
            None => root == implicit_root,
        };
        let is_start = match outer {
            Some(roots) => (roots.iter().rev())
                .take_while(|&&above| above >= at && self.budget.spend(1))
                .any(|&above| starts(Some(self.path[above]))),
            None => starts(None),
        };
        is_start
            && scope.end.as_ref().is_none_or(|end| {
                let mut between = self.path[..=at].iter().take_while(|&&id| is_selectable(id));
                !between.any(|&id| matcher.matches_enclosing(end, id, Some(root)))
            })
    }
}
