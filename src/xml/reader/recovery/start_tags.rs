//! Repairs the names, attributes and namespaces of a start tag.

use super::scanner::Scanner;
use super::tag_parts::{Part, RawAttribute, next_part};
use super::vocabulary::usual_namespace;
use crate::text::xml_chars::{continues_name, starts_name};
use crate::xml::error::Result;
use crate::xml::names::{Name, Namespace};
use crate::xml::reader::Reader;
use crate::xml::reader::namespaces::binding_error;
use crate::xml::repairs::Repair;
use crate::xml::sink::{Attribute, Sink};
use foldhash::HashSet;
use std::ops::Range;

/// The namespace for an undeclared prefix that has no conventional one: `x:a` gets
/// `urn:undeclared-prefix:x`.
const UNDECLARED_NAMESPACE: &[u8] = b"urn:undeclared-prefix:";

impl<S: Sink> Reader<S> {
    /// Interns a word as a name, and also returns whether it had to be changed to be a valid one.
    #[inline(always)]
    pub(super) fn intern_any_name(&mut self, word: &[u8], is_element: bool) -> (Name, bool) {
        let allows_prefix = !(is_element && word.starts_with(b"xmlns:"));
        match self.names.intern(word).filter(|_| allows_prefix) {
            Some(name) => (name, false),
            None => {
                let name = self
                    .names
                    .intern(valid_name(word, allows_prefix).as_bytes());
                (name.unwrap_or(Name::XML), true)
            }
        }
    }

    fn report_name(&mut self, repair: Repair, range: Range<usize>, name: Name) {
        // A message shows only the start of a name.
        let text = self.names.text(name);
        let subject = text[..text.len().min(256)].to_vec();
        self.report(repair, range, &subject);
    }

    pub(super) fn report_innermost(&mut self, repair: Repair, range: Range<usize>) {
        let name = self.open.last().map_or(Name::EMPTY, |element| element.name);
        self.report_name(repair, range, name);
    }

    /// `text` goes on past the tag, since what follows may have decided where a value ends.
    pub(super) fn repair_start_tag(
        &mut self,
        text: &[u8],
        range: Range<usize>,
        (name, is_renamed): (Name, bool),
        is_empty: bool,
    ) -> Result {
        let scanner = &Scanner::new(text, false);
        let source = scanner.tag_name(range.start);
        let word = &text[source.clone()];
        self.sink.markup_starts(range.start);
        if is_renamed || source.start > range.start + 1 {
            self.report_name(Repair::InvalidName, source.clone(), name);
        }
        self.attributes.clear();
        self.values.clear();
        self.tags_read += 1;
        let mut at = source.end;
        loop {
            self.sink.check_size()?;
            match next_part(scanner, word, at) {
                Part::Attribute(attribute) => {
                    if attribute.name.start == at {
                        self.report(
                            Repair::MissingSpace,
                            attribute.name.clone(),
                            &text[attribute.name.clone()],
                        );
                    }
                    at = attribute.end;
                    self.repair_attribute(text, attribute)?;
                }
                Part::Junk(junk) => {
                    at = junk.end;
                    self.report(Repair::JunkInTag, junk.clone(), &text[junk]);
                }
                Part::End { end, .. } => {
                    if is_empty && text[end - 2] != b'/' {
                        self.report(Repair::JunkInTag, end - 2..end - 1, b" ");
                    }
                    break;
                }
                Part::Unended(_) | Part::CutShort => {
                    self.report(Repair::UnendedTag, range.end..range.end, word);
                    break;
                }
            }
        }
        self.finish_start_tag(name, source, is_empty, range)
    }

    /// Reports the start tag whose attributes have been read. `source` is its name.
    #[inline(always)]
    pub(super) fn finish_start_tag(
        &mut self,
        name: Name,
        source: Range<usize>,
        is_empty: bool,
        range: Range<usize>,
    ) -> Result {
        if self.dtd.has_attribute_lists() {
            self.apply_attribute_list(name, &source)?;
        }
        let shadowed = self.shadowed.len();
        let is_plain =
            |it: &Attribute| it.name != Name::XMLNS && self.names.prefix(it.name) == Name::EMPTY;
        let namespace = match self.names.info(self.names.prefix(name)).binding {
            Some(namespace) if self.attributes.iter().all(is_plain) => namespace,
            _ => self.repair_namespaces(name, source),
        };
        self.open_element(name, namespace, shadowed, is_empty, range)
    }

    fn repair_attribute(&mut self, text: &[u8], raw: RawAttribute) -> Result {
        let word = &text[raw.name.clone()];
        let (name, is_renamed) = self.intern_any_name(word, false);
        if is_renamed {
            self.report_name(Repair::InvalidName, raw.name.clone(), name);
        }
        if !self.record_attribute(name) {
            self.report(Repair::DuplicateAttribute, raw.name, word);
            return Ok(());
        }
        if let Some(repair) = raw.repair {
            self.report(repair, raw.name.start..raw.end, word);
        }
        let value = self.repair_value(text, raw.value)?;
        self.add_attribute(Attribute {
            name,
            namespace: Namespace::NONE,
            value,
            source: raw.name,
            end: raw.end,
        })
    }

    /// Takes in the tag's declarations, and gives the element's namespace.
    fn repair_namespaces(&mut self, name: Name, source: Range<usize>) -> Namespace {
        let mut attributes = std::mem::take(&mut self.attributes);
        attributes.retain_mut(|attribute| self.declare(attribute));
        let namespace = self.namespace_of(self.names.prefix(name), source);
        let mut prefixed = 0;
        for attribute in &mut attributes {
            let prefix = self.names.prefix(attribute.name);
            if prefix != Name::EMPTY && prefix != Name::XMLNS {
                attribute.namespace = self.namespace_of(prefix, attribute.source.clone());
                prefixed += 1;
            }
        }
        // `a:x` and `b:x` are duplicates if both prefixes are bound to one namespace.
        if prefixed > 1 {
            let mut seen = HashSet::default();
            attributes.retain(|it| {
                let is_new = it.name == Name::XMLNS
                    || seen.insert((it.namespace.0, self.names.local(it.name)));
                if !is_new {
                    self.report_name(Repair::DuplicateAttribute, it.source.clone(), it.name);
                }
                is_new
            });
        }
        self.attributes = attributes;
        namespace
    }

    /// Binds a prefix if the attribute declares one. Tells whether the attribute is kept.
    fn declare(&mut self, attribute: &mut Attribute) -> bool {
        let prefix = match (attribute.name, self.names.prefix(attribute.name)) {
            (Name::XMLNS, _) => Name::EMPTY,
            (name, Name::XMLNS) => self.names.local(name),
            _ => return true,
        };
        attribute.namespace = Namespace::XMLNS;
        let namespace = self
            .names
            .intern_namespace(&self.values[attribute.value.clone()]);
        let is_allowed = binding_error(prefix, namespace).is_none();
        match is_allowed {
            true => self.bind(prefix, namespace),
            false => self.report_name(
                Repair::InvalidNamespace,
                attribute.source.clone(),
                attribute.name,
            ),
        }
        is_allowed
    }

    fn bind(&mut self, prefix: Name, namespace: Namespace) {
        let before = self.names.info_mut(prefix).binding.replace(namespace);
        self.shadowed.push((prefix, before));
    }

    /// A prefix that is not declared is bound as if this tag declared it.
    fn namespace_of(&mut self, prefix: Name, source: Range<usize>) -> Namespace {
        if let Some(namespace) = self.names.info(prefix).binding {
            return namespace;
        }
        let text = self.names.text(prefix);
        let url =
            usual_namespace(text).map_or_else(|| [UNDECLARED_NAMESPACE, text].concat(), Vec::from);
        let namespace = self.names.intern_namespace(&url);
        self.bind(prefix, namespace);
        self.report_name(Repair::UndeclaredPrefix, source, prefix);
        namespace
    }
}

/// Puts `_` for each character that cannot be in a qualified name, and before one that cannot
/// start it.
#[cold]
fn valid_name(word: &[u8], allows_prefix: bool) -> String {
    let valid_part = |part: &str| {
        let replaced = part.replace(|it| it == ':' || !continues_name(it), "_");
        match replaced.starts_with(starts_name) {
            true => replaced,
            false => format!("_{replaced}"),
        }
    };
    let word = String::from_utf8_lossy(word);
    match word.split_once(':') {
        Some((prefix, local)) if allows_prefix && !prefix.is_empty() && !local.is_empty() => {
            format!("{}:{}", valid_part(prefix), valid_part(local))
        }
        _ => valid_part(&word),
    }
}
