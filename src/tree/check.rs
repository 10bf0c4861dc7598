//! The invariants of a tree, checked without trusting any of its records.

use super::store::{self, Header};
use super::{Arena, Editor, Kind, NameId, Node, NodeId, Ns, Step, Storage, Tree, flag, known};

/// Describes the first broken invariant of a buffer that should be a store.
pub fn check_buffer(buffer: &[u8]) -> Result<(), String> {
    let header = (buffer.get(..size_of::<Header>())).map(bytemuck::try_from_bytes::<Header>);
    let Some(Ok(&Header { used, capacity })) = header else {
        return Err("the buffer has no header".into());
    };
    let fits = capacity.bytes() == buffer.len() && used.zip(capacity, u32::max) == capacity;
    if !fits || used.nodes <= NodeId::FIRST.0 {
        return Err("the header does not describe the buffer".into());
    }
    store::read(buffer).check()
}

impl<S: Storage> Editor<S> {
    /// Makes the index of names anew, since each process hashes them in its own way. The tree must
    /// have passed [`Tree::check`].
    pub fn reindex_names(&mut self) -> Result<(), String> {
        let mut fresh = Arena::default();
        for position in 0..self.names.len() {
            let name = NameId((known::COUNT + position) as u32);
            if fresh.import_name(self.tree(), name) != name {
                return Err(format!("name {position} is repeated or out of order"));
            }
        }
        for (name, indexed) in self.names.iter_mut().zip(fresh.names.iter()) {
            (name.bucket, name.next_in_bucket) = (indexed.bucket, indexed.next_in_bucket);
        }
        Ok(())
    }
}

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
            let own = known::COUNT + position;
            if name.namespace.0 as usize >= own
                || name.local.0 as usize > own
                || !(self.text(name.qualified)).ends_with(self.qualified_name(name.local))
            {
                return Err(format!("name {position} is not made of earlier names"));
            }
        }
        for id in ids() {
            (self.check_bounds(self.node(id))).map_err(|why| format!("node {} {why}", id.0))?;
        }
        for id in ids() {
            (self.check_links(id)).map_err(|why| format!("node {} {why}", id.0))?;
        }
        self.check_attribute_runs()?;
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

    /// Attributes are written in place, so a shared record would change two elements.
    fn check_attribute_runs(self) -> Result<(), &'static str> {
        let mut is_taken = vec![false; self.attributes.len()];
        let owners = self.nodes.iter().skip(NodeId::FIRST.index());
        for node in owners.filter(|node| node.head.kind().has_attributes()) {
            let run = &mut is_taken[node.data.range()];
            if run.contains(&true) {
                return Err("two nodes share an attribute");
            }
            run.fill(true);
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
        if kind != Kind::Element && (node.head.has(flag::HOST) || node.head.ns() != Ns::Other) {
            return Err("has the marks of an element");
        }
        if kind == Kind::Doctype && node.data.len != 2 {
            return Err("is a doctype without its two identifiers");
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
        let has_contents = self.hosted_fragment(id).is_some() && self.shadow_root(id).is_none();
        if has_contents != (self.html_name(id) == known::TEMPLATE) {
            return Err("is a template without contents, or has them and is none");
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
    use super::*;
    use crate::tree::{Attribute, Head, Sizes, Span};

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

    /// A store with a template, an attribute, text and names of its own.
    fn sample_store() -> Vec<u32> {
        let mut arena = Arena::default();
        let root = add_div(&mut arena);
        for text in ["a:first", "b:second", "c:third"] {
            let namespace = arena.intern(b"urn:sample");
            let name = arena.intern_in(namespace, text.as_bytes(), 2);
            let value = arena.add_text(text.as_bytes());
            let run = Span::between(arena.attributes.len(), arena.attributes.len() + 1);
            arena.attributes.push(Attribute { name, value });
            let template = arena.add_element(Head::element(Ns::Html, known::TEMPLATE), run);
            let child = arena.add_node(Head::of(Kind::Text), value);
            arena.append(root, template);
            arena.append(template, child);
        }
        let capacity = arena.tree().sizes();
        let capacity = Sizes {
            text: capacity.text.next_multiple_of(4),
            ..capacity
        };
        let mut words = vec![0; capacity.bytes() / 4];
        store::write(arena.tree(), capacity, bytemuck::cast_slice_mut(&mut words));
        words
    }

    #[test]
    fn a_damaged_store_is_refused_or_can_be_copied() {
        let sound = sample_store();
        let mut random = fastrand::Rng::with_seed(5);
        let mut refused = 0;
        for _ in 0..100_000 {
            let mut words = sound.clone();
            for _ in 0..random.usize(1..4) {
                let word = &mut words[random.usize(..sound.len())];
                *word = [random.u32(..12), *word ^ 1 << random.u32(..32)][random.usize(..2)];
            }
            let buffer = bytemuck::cast_slice_mut(&mut words);
            let verdict = check_buffer(buffer)
                .and_then(|()| store::edit(buffer, |editor| editor.reindex_names()));
            if verdict.is_err() {
                refused += 1;
                continue;
            }
            let mut copy = Arena::default();
            copy.copy_subtree(store::read(buffer), NodeId::FIRST);
            assert_eq!(copy.tree().check(), Ok(()));
        }
        assert!((50_000..100_000).contains(&refused), "{refused}");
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
