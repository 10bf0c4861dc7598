//! The namespace prefixes in scope while XML is written.

use crate::tree::{NameId, known};
use foldhash::HashMap;
use std::borrow::Cow;
use std::collections::BTreeSet;

pub type Prefix<'a> = Cow<'a, [u8]>;

struct Binding<'a> {
    prefix: Prefix<'a>,
    namespace: NameId,
    /// The position of the binding of the same prefix that this one hides.
    hidden: Option<usize>,
}

/// One stack that is unwound at each end tag, so that no element copies its parent's scope.
#[derive(Default)]
pub struct Prefixes<'a> {
    bindings: Vec<Binding<'a>>,
    by_prefix: HashMap<Prefix<'a>, usize>,
    /// The namespace and position of each binding that is not hidden.
    visible: BTreeSet<(u32, usize)>,
    generated: usize,
}

impl<'a> Prefixes<'a> {
    pub fn new() -> Self {
        let mut prefixes = Self::default();
        prefixes.bind(Cow::Borrowed(b"xml"), known::XML_NAMESPACE);
        prefixes
    }

    pub fn mark(&self) -> usize {
        self.bindings.len()
    }

    /// Forgets the bindings made since `mark`.
    pub fn unwind(&mut self, mark: usize) {
        while self.bindings.len() > mark {
            self.visible.remove(&self.key(self.bindings.len() - 1));
            let Some(Binding { prefix, hidden, .. }) = self.bindings.pop() else {
                return;
            };
            if let Some(position) = hidden {
                self.visible.insert(self.key(position));
                self.by_prefix.insert(prefix, position);
            } else {
                self.by_prefix.remove(&prefix);
            }
        }
    }

    pub fn bind(&mut self, prefix: Prefix<'a>, namespace: NameId) {
        let position = self.bindings.len();
        let hidden = self.by_prefix.insert(prefix.clone(), position);
        if let Some(hidden) = hidden {
            self.visible.remove(&self.key(hidden));
        }
        self.visible.insert((namespace.0, position));
        self.bindings.push(Binding {
            prefix,
            namespace,
            hidden,
        });
    }

    /// Binds the next of `ns1`, `ns2` and so on that is free.
    /// <https://w3c.github.io/DOM-Parsing/#dfn-generating-a-prefix>
    pub fn generate(&mut self, namespace: NameId) -> Prefix<'a> {
        loop {
            self.generated += 1;
            let prefix: Prefix = format!("ns{}", self.generated).into_bytes().into();
            if self.namespace_of(&prefix).is_none() {
                self.bind(prefix.clone(), namespace);
                return prefix;
            }
        }
    }

    fn namespace_of(&self, prefix: &[u8]) -> Option<NameId> {
        let namespace = self.bindings[*self.by_prefix.get(prefix)?].namespace;
        // `xmlns:p=""` frees the prefix.
        (namespace != known::EMPTY).then_some(namespace)
    }

    /// A prefix that stands for `namespace` here: `preferred` if it does, or else the latest.
    pub fn find(&self, namespace: NameId, preferred: &'a [u8]) -> Option<Prefix<'a>> {
        if self.namespace_of(preferred) == Some(namespace) {
            return Some(preferred.into());
        }
        let candidates = (namespace.0, 0)..(namespace.0, usize::MAX);
        let &(_, position) = self.visible.range(candidates).next_back()?;
        Some(self.bindings[position].prefix.clone())
    }

    pub fn is_free(&self, prefix: &[u8]) -> bool {
        !prefix.is_empty() && self.namespace_of(prefix).is_none()
    }

    fn key(&self, position: usize) -> (u32, usize) {
        (self.bindings[position].namespace.0, position)
    }
}
