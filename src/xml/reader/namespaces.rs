//! Namespace declarations, and the namespaces of a tag's names.

use super::Reader;
use crate::xml::error::{Error, Result, malformed, shown};
use crate::xml::names::{Name, Names, Namespace};
use crate::xml::sink::{Attribute, Sink};
use std::ops::Range;

impl<S: Sink> Reader<S> {
    /// Binds a prefix around a fragment, unless it is bound. An empty one is the default.
    pub fn inherit_namespace(&mut self, prefix: &[u8], url: &[u8]) {
        let prefix = match prefix {
            [] => Some(Name::EMPTY),
            _ => self.names.intern(prefix),
        };
        let Some(prefix) = prefix else { return };
        let is_bound = match prefix {
            Name::EMPTY => self.inherits_default,
            _ => self.names.info(prefix).binding.is_some(),
        };
        let namespace = self.names.intern_namespace(url);
        if !is_bound && binding_error(prefix, namespace).is_none() {
            self.inherits_default |= prefix == Name::EMPTY;
            self.names.info_mut(prefix).binding = Some(namespace);
        }
    }

    /// Applies the tag's namespace declarations, and returns the element's namespace.
    /// <https://www.w3.org/TR/xml-names/#scoping-defaulting>
    #[inline(always)]
    pub(super) fn resolve_namespaces(
        &mut self,
        name: Name,
        source: Range<usize>,
    ) -> Result<Namespace> {
        let is_plain =
            |a: &Attribute| a.name != Name::XMLNS && self.names.prefix(a.name) == Name::EMPTY;
        if !self.attributes.iter().all(is_plain) {
            self.resolve_attributes()?;
        }
        match self.names.info(self.names.prefix(name)).binding {
            Some(namespace) if namespace != Namespace::XMLNS => Ok(namespace),
            _ => Err(bad_prefix(&self.names, name, source)),
        }
    }

    #[inline(never)]
    fn resolve_attributes(&mut self) -> Result {
        let names = &mut self.names;
        for attribute in &mut self.attributes {
            let prefix = match (attribute.name, names.prefix(attribute.name)) {
                (Name::XMLNS, _) => Name::EMPTY,
                (name, Name::XMLNS) => names.local(name),
                _ => continue,
            };
            attribute.namespace = Namespace::XMLNS;
            let namespace = names.intern_namespace(&self.values[attribute.value.clone()]);
            if let Some(message) = binding_error(prefix, namespace) {
                return Err(malformed(
                    "invalid-namespace",
                    attribute.source.clone(),
                    message,
                ));
            }
            let before = names.info_mut(prefix).binding.replace(namespace);
            self.shadowed.push((prefix, before));
        }
        let (mut last_prefix, mut has_two_prefixes) = (None, false);
        for attribute in &mut self.attributes {
            let prefix = names.prefix(attribute.name);
            if prefix != Name::EMPTY && prefix != Name::XMLNS {
                attribute.namespace = (names.info(prefix).binding)
                    .ok_or_else(|| bad_prefix(names, attribute.name, attribute.source.clone()))?;
                has_two_prefixes |= last_prefix.replace(prefix).is_some_and(|p| p != prefix);
            }
        }
        match has_two_prefixes {
            true => self.require_distinct_attributes(),
            false => Ok(()),
        }
    }

    /// Refuses `<e a:x="" b:x="">` if `a` and `b` are bound to the same namespace.
    /// <https://www.w3.org/TR/xml-names/#uniqAttrs>
    fn require_distinct_attributes(&self) -> Result {
        let mut expanded: Vec<_> = (self.attributes.iter().enumerate())
            .filter(|(_, attribute)| self.names.prefix(attribute.name) != Name::EMPTY)
            .map(|(position, a)| ((a.namespace, self.names.local(a.name)), position))
            .collect();
        expanded.sort_unstable();
        let Some(pair) = expanded.windows(2).find(|pair| pair[0].0 == pair[1].0) else {
            return Ok(());
        };
        let [first, second] = [0, 1].map(|at| &self.attributes[pair[at].1]);
        let [one, other] = [first, second].map(|a| shown(self.names.text(a.name)));
        let message = format!("{one} and {other} are the same attribute of the same namespace");
        Err(malformed(
            "duplicate-attribute",
            second.source.clone(),
            message,
        ))
    }

    #[cold]
    pub(super) fn restore_bindings(&mut self, kept: usize) {
        for (prefix, binding) in self.shadowed.drain(kept..).rev() {
            self.names.info_mut(prefix).binding = binding;
        }
    }
}

/// The error message, if a prefix may not be bound to this namespace.
/// <https://www.w3.org/TR/xml-names/#ns-decl>
pub fn binding_error(prefix: Name, namespace: Namespace) -> Option<&'static str> {
    Some(match (prefix, namespace) {
        (Name::XML, Namespace::XML) | (Name::EMPTY, Namespace::NONE) => return None,
        (Name::XML, _) | (_, Namespace::XML) => {
            "The prefix xml and its namespace can be bound only to each other"
        }
        (Name::XMLNS, _) | (_, Namespace::XMLNS) => {
            "The prefix xmlns and its namespace cannot be declared"
        }
        (_, Namespace::NONE) => "A prefix cannot be bound to an empty namespace",
        _ => return None,
    })
}

#[cold]
fn bad_prefix(names: &Names, name: Name, source: Range<usize>) -> Error {
    if names.prefix(name) == Name::XMLNS {
        return malformed(
            "invalid-namespace",
            source,
            "An element cannot have the prefix xmlns",
        );
    }
    let [prefix, name] = [names.prefix(name), name].map(|part| shown(names.text(part)));
    let message = format!("The prefix of {name} is not declared: it needs xmlns:{prefix}=\"…\"");
    malformed("undeclared-prefix", source, message)
}
