//! Start tags, end tags and attribute values.

use super::entities::{Reference, Resolved};
use super::{OpenElement, Reader, push_characters};
use crate::limits::Exceeded;
use crate::text::scan;
use crate::text::xml_chars::is_name_byte;
use crate::xml::cursor::Cursor;
use crate::xml::error::{Error, Result, malformed, shown};
use crate::xml::names::{Name, Namespace};
use crate::xml::sink::{Attribute, Sink, StartTag};
use std::ops::Range;

impl<S: Sink> Reader<S> {
    #[inline(always)]
    pub(super) fn read_name(&mut self, cursor: &mut Cursor, what: &str) -> Result<Name> {
        let word = cursor.word();
        (self.names.intern(word)).ok_or_else(|| cursor.bad_name(word, what))
    }

    /// Reads a start tag, starting at its `<`.
    /// <https://www.w3.org/TR/xml/#sec-starttags>
    #[inline(always)]
    pub(super) fn read_start_tag(&mut self, cursor: &mut Cursor) -> Result {
        cursor.at += 1;
        let start = cursor.at;
        let word = cursor.word();
        let name = (self.names.intern(word)).ok_or_else(|| bad_element_name(cursor, word))?;
        let source = start..cursor.at;
        self.attributes.clear();
        self.values.clear();
        self.tags_read += 1;
        let is_empty = !cursor.take(">") && self.read_attributes(cursor)?;
        if self.dtd.has_attribute_lists() {
            self.apply_attribute_list(name, &source)?;
        }
        let shadowed = self.shadowed.len();
        let namespace = self.resolve_namespaces(name, source)?;
        self.open_element(name, namespace, shadowed, is_empty, start - 1..cursor.at)
    }

    /// Reports the start tag whose attributes have been read.
    #[inline(always)]
    pub(super) fn open_element(
        &mut self,
        name: Name,
        namespace: Namespace,
        shadowed: usize,
        is_empty: bool,
        source: Range<usize>,
    ) -> Result {
        let element = OpenElement { name, shadowed };
        if self.open.len() >= self.max_depth {
            return Err(Exceeded::Depth.into());
        }
        self.locate(source);
        self.sink.start_tag(StartTag {
            name,
            namespace,
            attributes: &self.attributes,
            values: &self.values,
            names: &self.names,
            is_empty,
            is_from_entity: self.outer_reference.is_some(),
        })?;
        match is_empty {
            true => self.close(element),
            false => self.open.push(element),
        }
        Ok(())
    }

    /// Reads through the end of the tag. Tells whether that is `/>`.
    fn read_attributes(&mut self, cursor: &mut Cursor) -> Result<bool> {
        loop {
            let has_space = cursor.skip_space();
            match cursor.rest() {
                [b'>', ..] | [b'/', b'>', ..] => return Ok(!cursor.take(">") && cursor.take("/>")),
                [byte, ..] if is_name_byte(*byte) && has_space => {}
                [byte, ..] if is_name_byte(*byte) => {
                    return Err(cursor.expected("a space between attributes"));
                }
                _ => return Err(cursor.expected("an attribute, '>' or '/>'")),
            }
            let start = cursor.at;
            let name = self.read_name(cursor, "an attribute's name")?;
            let source = start..cursor.at;
            if !cursor.take("=") {
                cursor.skip_space();
                if !cursor.take("=") {
                    let name = shown(self.names.text(name));
                    return Err(cursor.expected(&format!("'=' and a value for {name}")));
                }
            }
            cursor.skip_space();
            let value = self.read_value(cursor)?;
            if !self.record_attribute(name) {
                let message = format!("The attribute {} is repeated", shown(self.names.text(name)));
                return Err(malformed("duplicate-attribute", source, message));
            }
            self.add_attribute(Attribute {
                name,
                namespace: Namespace::NONE,
                value,
                source,
                end: cursor.at,
            })?;
        }
    }

    #[inline(always)]
    pub(super) fn add_attribute(&mut self, attribute: Attribute) -> Result {
        if self.attributes.len() >= self.max_attributes {
            return Err(Exceeded::Attributes.into());
        }
        self.attributes.push(attribute);
        Ok(())
    }

    /// Records that the current tag has this attribute. Returns false if it is a duplicate.
    /// <https://www.w3.org/TR/xml/#uniqattspec>
    #[inline(always)]
    pub(super) fn record_attribute(&mut self, name: Name) -> bool {
        std::mem::replace(&mut self.names.info_mut(name).last_tag, self.tags_read) != self.tags_read
    }

    /// Appends a quoted value to `values`, with references expanded and whitespace as spaces.
    /// <https://www.w3.org/TR/xml/#AVNormalize>
    #[inline(always)]
    pub(super) fn read_value(&mut self, cursor: &mut Cursor) -> Result<Range<usize>> {
        let (opening, start) = (cursor.at, self.values.len());
        let quote = cursor.opening_quote("the attribute's value")?;
        while let Some(reference) = self.read_value_part(cursor, Some(quote))? {
            self.expand(reference, |reader, text| reader.read_value_part(text, None))?;
        }
        if cursor.peek().is_none() {
            return Err(cursor.unclosed(opening, "attribute value", "a quote"));
        }
        cursor.at += 1;
        Ok(start..self.values.len())
    }

    /// Reads up to the quote or the end of the text, or through a reference to expand.
    #[inline(always)]
    fn read_value_part(
        &mut self,
        cursor: &mut Cursor,
        quote: Option<u8>,
    ) -> Result<Option<Reference>> {
        let needles = [quote.unwrap_or(b'<'), b'<', b'&', b'\n', b'\t', b'\r'];
        loop {
            let end = scan::find(cursor.text, cursor.at, needles);
            scan::append(&mut self.values, cursor.text, cursor.at, end);
            cursor.at = end;
            match cursor.peek() {
                None | Some(b'"' | b'\'') => return Ok(None),
                Some(b'<') => {
                    let message = "An attribute value cannot hold '<': write it as &lt;, \
                                   or look for a missing quote";
                    return Err(malformed("bare-less-than", cursor.here(), message));
                }
                Some(b'&') => match self.read_reference(cursor, true)? {
                    Resolved::Ascii(byte) => self.values.push(byte),
                    Resolved::Characters(first, second) => {
                        push_characters(first, second, &mut self.values);
                    }
                    Resolved::Entity(reference) => return Ok(Some(reference)),
                    Resolved::Skipped => {}
                },
                Some(_) => {
                    self.values.push(b' ');
                    cursor.at += 1;
                }
            }
        }
    }

    /// Normalizes the values that the doctype gives a type, and adds its defaults.
    /// <https://www.w3.org/TR/xml/#sec-attr-defaults>
    #[inline(never)]
    pub(super) fn apply_attribute_list(&mut self, element: Name, source: &Range<usize>) -> Result {
        for Attribute { name, value, .. } in &mut self.attributes {
            if self.dtd.is_tokenized(element, *name) {
                value.end = value.start + collapse_spaces(&mut self.values[value.clone()]);
            }
        }
        for position in 0..self.dtd.defaults(element).len() {
            let name = self.dtd.defaults(element)[position].name;
            if !self.record_attribute(name) {
                continue;
            }
            let start = self.values.len();
            (self.values).extend_from_slice(&self.dtd.defaults(element)[position].value);
            let value = start..self.values.len();
            self.spend(self.names.text(name).len() + r#" ="""#.len() + value.len())?;
            self.add_attribute(Attribute {
                name,
                namespace: Namespace::NONE,
                value,
                source: source.clone(),
                end: 0,
            })?;
        }
        Ok(())
    }

    /// Reads an end tag, starting at its `</`.
    /// <https://www.w3.org/TR/xml/#NT-ETag>
    #[inline(always)]
    pub(super) fn read_end_tag(&mut self, cursor: &mut Cursor) -> Result {
        let start = cursor.at;
        cursor.at += "</".len();
        let Some(element) = self.open[self.floor..].last() else {
            return Err(self.bad_end_tag(cursor));
        };
        let name = self.names.text(element.name);
        match cursor.rest().strip_prefix(name) {
            Some([b'>', ..]) => cursor.at += name.len() + 1,
            Some(rest) if !rest.first().copied().is_some_and(is_name_byte) => {
                cursor.at += name.len();
                cursor.skip_space();
                cursor.require(">", "to close the end tag")?;
            }
            _ => return Err(self.bad_end_tag(cursor)),
        }
        self.locate(start..cursor.at);
        if let Some(element) = self.open.pop() {
            self.close(element);
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn close(&mut self, element: OpenElement) {
        self.sink.end_tag(element.name, &self.names);
        if self.shadowed.len() > element.shadowed {
            self.restore_bindings(element.shadowed);
        }
    }

    #[cold]
    fn bad_end_tag(&self, cursor: &mut Cursor) -> Error {
        let start = cursor.at - "</".len();
        let found = shown(cursor.word());
        if found.is_empty() || cursor.peek().is_none() {
            return cursor.expected("an element's name and '>' after '</'");
        }
        cursor.take(">");
        let (code, message) = match self.open[self.floor..].last() {
            Some(element) => {
                let open = shown(self.names.text(element.name));
                let message = format!("Expected </{open}>, but found </{found}>");
                ("mismatched-end-tag", message)
            }
            None => ("unexpected-end-tag", format!("</{found}> has no start tag")),
        };
        malformed(code, start..cursor.at, message)
    }
}

#[cold]
fn bad_element_name(cursor: &Cursor, word: &[u8]) -> Error {
    if word.is_empty() && cursor.peek().is_some() {
        let message = "A '<' that starts no tag must be written as &lt;";
        return malformed("bare-less-than", cursor.range_of(b"<"), message);
    }
    cursor.bad_name(word, "an element's name")
}

/// Leaves one space between words and none around them. Gives the new length.
pub(super) fn collapse_spaces(value: &mut [u8]) -> usize {
    let mut length = 0;
    for at in 0..value.len() {
        if value[at] != b' ' || (length > 0 && value[length - 1] != b' ') {
            value[length] = value[at];
            length += 1;
        }
    }
    length - usize::from(value[..length].ends_with(b" "))
}
