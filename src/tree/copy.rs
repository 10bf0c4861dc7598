//! Copies between trees. Cloning, moving to another store and collecting garbage all copy into
//! an arena first, which tells exactly how much room the result needs.

use super::edit::Table;
use super::{
    Arena, Attribute, Editor, Head, Kind, NameId, Node, NodeId, ShadowOptions, Sizes, Span, Step,
    Storage, Tree, flag, known,
};

impl Arena {
    /// Copies `root` with its descendants and hosted fragments. The new ids follow the order of
    /// `Tree::walk`.
    pub fn copy_subtree(&mut self, source: Tree, root: NodeId) -> NodeId {
        self.copy_steps(source, root, source.walk(root))
    }

    /// Clones a node. A clonable shadow root is copied whole even without `deep`, and any other is
    /// left out. A template always gets contents, which without `deep` are empty.
    /// <https://dom.spec.whatwg.org/#concept-node-clone>
    pub fn clone_node(&mut self, source: Tree, id: NodeId, deep: bool) -> NodeId {
        let copy = self.copy_clonable(source, id, deep);
        self.drop_element_states();
        copy
    }

    fn copy_clonable(&mut self, source: Tree, id: NodeId, deep: bool) -> NodeId {
        let is_clonable = |_, options: ShadowOptions| options.has(ShadowOptions::CLONABLE);
        if deep {
            return self.copy_steps(source, id, source.walk_into(id, is_clonable));
        }
        let copy = self.copy_node(source, id);
        if let Some(root) = source.shadow_root(id)
            && source
                .shadow_options(root)
                .is_some_and(|options| is_clonable(root, options))
        {
            let root_copy = self.copy_clonable(source, root, true);
            self.attach_fragment(copy, root_copy);
        }
        copy
    }

    #[inline]
    fn copy_steps(
        &mut self,
        source: Tree,
        root: NodeId,
        steps: impl Iterator<Item = Step>,
    ) -> NodeId {
        let new_root = NodeId(self.nodes.len() as u32);
        let mut open = NodeId::NONE;
        for step in steps {
            match step {
                Step::Enter(id) => {
                    let (head, data) = self.copy_contents(source, id);
                    let copy = self.add_node(head, data);
                    if id != root && head.is(Kind::Fragment) {
                        self.attach_fragment(open, copy);
                    } else if id != root {
                        self.append(open, copy);
                    }
                    open = copy;
                }
                Step::Leave(_) => {
                    let tree = self.tree();
                    open = tree.parent(open).or(tree.host(open)).unwrap_or_default();
                }
            }
        }
        new_root
    }

    /// Copies one node. A template gets empty contents.
    fn copy_node(&mut self, source: Tree, id: NodeId) -> NodeId {
        let (head, data) = self.copy_contents(source, id);
        self.add_element(head, data)
    }

    fn copy_contents(&mut self, source: Tree, id: NodeId) -> (Head, Span) {
        let Node { head, mut data, .. } = *source.node(id);
        if head.kind().has_text() {
            data = self.add_text(source.text(data));
        } else if head.kind().has_attributes() {
            let start = self.attributes.len();
            for attribute in source.attributes_of(id) {
                let name = self.import_name(source, attribute.name);
                let value = self.add_text(source.text(attribute.value));
                self.attributes.push(Attribute { name, value });
            }
            data = Span::between(start, self.attributes.len());
        }
        let name = self.import_name(source, head.name());
        (head.with_name(name).with_flags(flag::HOST, false), data)
    }
}

impl Tree<'_> {
    /// As [`Tree::walk`], without the shadow trees that `enters` refuses.
    pub fn walk_into(
        self,
        root: NodeId,
        enters: impl Fn(NodeId, ShadowOptions) -> bool,
    ) -> impl Iterator<Item = Step> {
        let mut skipped = NodeId::NONE;
        self.walk(root).filter(move |&step| {
            if skipped != NodeId::NONE {
                if step == Step::Leave(skipped) {
                    skipped = NodeId::NONE;
                }
                return false;
            }
            if let Step::Enter(id) = step
                && self
                    .shadow_options(id)
                    .is_some_and(|options| !enters(id, options))
            {
                skipped = id;
            }
            skipped == NodeId::NONE
        })
    }

    /// The capacity that `absorb` needs for this tree: its tables, and the text of its names once
    /// more.
    pub fn room_to_absorb(self) -> Sizes {
        let names = self.names.iter().map(|name| name.qualified.len as usize);
        self.sizes()
            .zip(Sizes::of_text(names.sum()), u32::saturating_add)
    }
}

impl<S: Storage> Editor<S> {
    /// Appends all of `source` and returns the new id of its first node.
    pub fn absorb(&mut self, source: Tree) -> NodeId {
        let names: Vec<NameId> = (known::COUNT..known::COUNT + source.names.len())
            .map(|id| self.import_name(source, NameId(id as u32)))
            .collect();
        let renamed = |name: NameId| match (name.0 as usize).checked_sub(known::COUNT) {
            Some(position) => names[position],
            None => name,
        };
        let base = self.tree().sizes();
        self.text.append_all(source.text);
        self.attributes.append_all(source.attributes);
        self.nodes.append_all(&source.nodes[1..]);

        for attribute in &mut self.attributes[base.attributes as usize..] {
            attribute.name = renamed(attribute.name);
            attribute.value.start += base.text;
        }
        for node in &mut self.nodes[base.nodes as usize..] {
            node.head = node.head.with_name(renamed(node.head.name()));
            for link in [
                &mut node.parent,
                &mut node.first_child,
                &mut node.previous,
                &mut node.next,
                &mut node.link,
            ] {
                if *link != NodeId::NONE {
                    link.0 += base.nodes - 1;
                }
            }
            if node.head.kind().has_text() {
                node.data.start += base.text;
            } else if node.head.kind().has_attributes() {
                node.data.start += base.attributes;
            }
        }
        NodeId(base.nodes)
    }
}
