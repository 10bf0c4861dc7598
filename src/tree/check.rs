//! The invariants of a tree, checked without trusting any of its records.

use super::{Kind, NameId, Node, NodeId, Step, Tree, flag, known};

impl Tree<'_> {
    /// Describes the first broken invariant.
    pub fn check(self) -> Result<(), String> {
        let ids = || (1..self.nodes.len()).map(|index| NodeId(index as u32));
        for (position, name) in self.names.iter().enumerate() {
            let links = [name.namespace, name.local, name.bucket, name.next_in_bucket];
            let earlier = (name.next_in_bucket.0 as usize) < known::COUNT + position;
            if name.qualified.end() > self.text.len()
                || !links.iter().all(|&link| self.has_name(link))
                || !earlier
            {
                return Err(format!("name {position} points outside its tables"));
            }
        }
        for id in ids() {
            (self.check_bounds(self.node(id))).map_err(|why| format!("node {} {why}", id.0))?;
        }
        for id in ids() {
            (self.check_links(id)).map_err(|why| format!("node {} {why}", id.0))?;
        }
        let reached: usize = ids()
            .filter(|&id| self.parent(id).is_none() && self.host(id).is_none())
            .map(|root| {
                self.walk(root)
                    .filter(|s| matches!(s, Step::Enter(_)))
                    .count()
            })
            .sum();
        if reached != ids().count() {
            return Err("some nodes form a cycle".into());
        }
        Ok(())
    }

    fn has_name(self, name: NameId) -> bool {
        (name.0 as usize) < known::COUNT + self.names.len()
    }

    fn check_bounds(self, node: &Node) -> Result<(), &'static str> {
        let links = [
            node.parent,
            node.first_child,
            node.previous,
            node.next,
            node.link,
        ];
        if links.iter().any(|link| link.index() >= self.nodes.len()) {
            return Err("links outside the node table");
        }
        let kind = node.head.kind();
        if !node.head.is(kind) || !self.has_name(node.head.name()) {
            return Err("has an unknown kind or name");
        }
        if kind.has_text() && node.data.end() > self.text.len() {
            return Err("has data outside the text table");
        }
        let attributes_fit = || {
            self.attributes.get(node.data.range()).is_some_and(|run| {
                (run.iter()).all(|a| self.has_name(a.name) && a.value.end() <= self.text.len())
            })
        };
        if kind.has_attributes() && !attributes_fit() {
            return Err("has attributes outside their tables");
        }
        Ok(())
    }

    fn check_links(self, id: NodeId) -> Result<(), &'static str> {
        let node = self.node(id);
        if let Some(fragment) = self.hosted_fragment(id)
            && (fragment == NodeId::NONE || self.host(fragment) != Some(id))
        {
            return Err("is not its fragment's host");
        }
        if self
            .host(id)
            .is_some_and(|host| self.hosted_fragment(host) != Some(id))
        {
            return Err("is not its host's fragment");
        }
        if (self.parser_form(id)).is_some_and(|form| self.html_name(form) != known::FORM) {
            return Err("has a form owner that is no form");
        }
        if let Some(first) = self.first_child(id) {
            let is_parent = matches!(
                self.kind(id),
                Kind::Element | Kind::Document | Kind::Fragment
            );
            if !is_parent || self.parent(first) != Some(id) {
                return Err("has a first child that is not its own");
            }
        }
        let Some(parent) = self.parent(id) else {
            let unlinked = node.previous == NodeId::NONE && node.next == NodeId::NONE;
            return unlinked.then_some(()).ok_or("has siblings but no parent");
        };
        if matches!(
            self.kind(id),
            Kind::Document | Kind::Fragment | Kind::Attribute
        ) {
            return Err("is of a kind that has no parent");
        }
        let first = self.first_child(parent).ok_or("has a childless parent")?;
        let after = self.node(node.next.some().unwrap_or(first));
        if after.previous != id || after.parent != parent || node.next == first {
            return Err("is not linked back by its next sibling");
        }
        if node.head.has(flag::INERT) != self.head(parent).has(flag::INERT) {
            return Err("has another owner than its parent");
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use crate::tree::{Arena, Head, Kind, NodeId, Ns, Span, known};

    fn add_div(arena: &mut Arena) -> NodeId {
        arena.add_element(Head::element(Ns::Html, known::DIV), Span::default())
    }

    #[test]
    fn random_edits_and_copies_keep_the_invariants() {
        let mut random = fastrand::Rng::with_seed(3);
        let mut arena = Arena::default();
        let ids: Vec<_> = (0..12).map(|_| add_div(&mut arena)).collect();
        for _ in 0..5_000 {
            let [node, parent] = [(); 2].map(|()| ids[random.usize(..ids.len())]);
            arena.detach(node);
            if !arena
                .tree()
                .inclusive_ancestors(parent)
                .any(|id| id == node)
            {
                let mut expected: Vec<_> = arena.tree().children(parent).collect();
                let position = random.usize(..=expected.len());
                arena.insert(parent, node, expected.get(position).copied());
                expected.insert(position, node);
                assert_eq!(arena.tree().children(parent).collect::<Vec<_>>(), expected);
            }
            assert_eq!(arena.tree().check(), Ok(()));

            let (mut copy, mut target) = (Arena::default(), Arena::default());
            copy.copy_subtree(arena.tree(), parent);
            add_div(&mut target);
            let root = target.absorb(copy.tree());
            assert_eq!(target.tree().check(), Ok(()));
            assert!(target.tree().subtree_equals(root, arena.tree(), parent));
        }
    }

    #[test]
    fn damage_is_found() {
        let mut arena = Arena::default();
        let [outer, inner] = [(); 2].map(|()| add_div(&mut arena));
        arena.append(outer, inner);
        arena.append(inner, outer);
        assert_eq!(arena.tree().check().unwrap_err(), "some nodes form a cycle");
        arena.detach(outer);
        arena.add_node(Head::of(Kind::Text), Span::between(0, 9));
        assert_eq!(
            arena.tree().check().unwrap_err(),
            "node 3 has data outside the text table"
        );
    }
}
