//! The four kinds of declaration, each from after its keyword to before its `>`. Those of elements
//! and notations matter only to validation, so nothing is kept of them.

use super::Reader;
use super::doctype::read_external_id;
use super::dtd::{Content, Entity, EntityKind};
use super::tags::collapse_spaces;
use crate::text::xml_chars::is_name_token;
use crate::text::{scan, wtf8};
use crate::xml::cursor::Cursor;
use crate::xml::error::{Result, malformed};
use crate::xml::sink::Sink;

impl<S: Sink> Reader<S> {
    /// <https://www.w3.org/TR/xml/#sec-entity-decl>
    pub(super) fn read_entity_declaration(&mut self, cursor: &mut Cursor) -> Result {
        cursor.require_space("after '<!ENTITY'")?;
        let mut kind = EntityKind::General;
        if cursor.take("%") {
            kind = EntityKind::Parameter;
            cursor.require_space("after '%'")?;
        }
        let name = cursor.name_without_colon("an entity's name")?;
        cursor.require_space("after the entity's name")?;
        let content = if cursor.sees("SYSTEM") || cursor.sees("PUBLIC") {
            read_external_id(cursor, true)?;
            if kind == EntityKind::General && cursor.skip_space() && cursor.take("NDATA") {
                cursor.require_space("after NDATA")?;
                cursor.name_without_colon("a notation's name")?;
                Content::Unparsed
            } else {
                Content::External
            }
        } else {
            Content::Text(read_entity_value(cursor)?.into())
        };
        self.dtd.declare_entity(Entity {
            kind,
            name: name.into(),
            content,
            is_from_parameter_entity: self.outer_reference.is_some(),
            is_being_expanded: false,
        });
        Ok(self.dtd.check_size()?)
    }

    /// <https://www.w3.org/TR/xml/#attdecls>
    pub(super) fn read_attribute_list(&mut self, cursor: &mut Cursor) -> Result {
        cursor.require_space("after '<!ATTLIST'")?;
        let element = self.read_name(cursor, "an element's name")?;
        while cursor.skip_space() && !cursor.sees(">") {
            let name = self.read_name(cursor, "an attribute's name")?;
            cursor.require_space("after the attribute's name")?;
            let is_tokenized = read_attribute_type(cursor)?;
            cursor.require_space("after the attribute's type")?;
            let mut default = None;
            if !cursor.take("#REQUIRED") && !cursor.take("#IMPLIED") {
                if cursor.take("#FIXED") {
                    cursor.require_space("after #FIXED")?;
                }
                self.values.clear();
                let mut length = self.read_value(cursor)?.len();
                if is_tokenized {
                    length = collapse_spaces(&mut self.values);
                }
                default = Some(self.values[..length].to_vec());
            }
            (self.dtd).declare_attribute((element, name), is_tokenized, default);
            self.dtd.check_size()?;
        }
        Ok(())
    }
}

/// Character references are replaced now, and entity references where the entity is used.
/// <https://www.w3.org/TR/xml/#intern-replacement>
fn read_entity_value(cursor: &mut Cursor) -> Result<Vec<u8>> {
    let opening = cursor.at;
    let quote = cursor.opening_quote("SYSTEM, PUBLIC or the entity's value")?;
    let mut value = Vec::new();
    loop {
        let end = scan::find(cursor.text, cursor.at, [quote, b'&', b'%']);
        value.extend_from_slice(&cursor.text[cursor.at..end]);
        cursor.at = end;
        match cursor.rest() {
            [] => return Err(cursor.unclosed(opening, "entity's value", "a quote")),
            [b'&', b'#', ..] => wtf8::push_code_point(cursor.character_reference()?, &mut value),
            [b'&', ..] => {
                cursor.entity_reference()?;
                value.extend_from_slice(&cursor.text[end..cursor.at]);
            }
            [b'%', ..] => {
                let message =
                    "In the internal subset, an entity's value cannot hold '%': write it as &#37;";
                return Err(malformed("invalid-reference", cursor.here(), message));
            }
            _ => {
                cursor.at += 1;
                return Ok(value);
            }
        }
    }
}

/// Tells whether the type is any but CDATA.
/// <https://www.w3.org/TR/xml/#sec-attribute-types>
fn read_attribute_type(cursor: &mut Cursor) -> Result<bool> {
    let of_notations = match cursor.word() {
        b"CDATA" => return Ok(false),
        b"ID" | b"IDREF" | b"IDREFS" | b"ENTITY" | b"ENTITIES" | b"NMTOKEN" | b"NMTOKENS" => {
            return Ok(true);
        }
        b"NOTATION" => cursor.require_space("after NOTATION").map(|()| true)?,
        b"" if cursor.sees("(") => false,
        word => return Err(cursor.bad_name(word, "an attribute's type")),
    };
    cursor.require("(", "to start the choices")?;
    loop {
        cursor.skip_space();
        if of_notations {
            cursor.name_without_colon("a notation's name")?;
        } else {
            let token = cursor.word();
            if !is_name_token(token) {
                return Err(cursor.bad_name(token, "a name token"));
            }
        }
        cursor.skip_space();
        if !cursor.take("|") {
            return cursor.require(")", "or '|' after a choice").map(|()| true);
        }
    }
}

/// <https://www.w3.org/TR/xml/#Notations>
pub fn skip_notation_declaration(cursor: &mut Cursor) -> Result {
    cursor.require_space("after '<!NOTATION'")?;
    cursor.name_without_colon("a notation's name")?;
    cursor.require_space("after the notation's name")?;
    read_external_id(cursor, false).map(|_| ())
}

/// <https://www.w3.org/TR/xml/#elemdecls>
pub fn skip_element_declaration(cursor: &mut Cursor) -> Result {
    cursor.require_space("after '<!ELEMENT'")?;
    cursor.name("an element's name")?;
    cursor.require_space("after the element's name")?;
    if cursor.take("EMPTY") || cursor.take("ANY") {
        return Ok(());
    }
    cursor.require("(", "or EMPTY or ANY as the element's content")?;
    cursor.skip_space();
    match cursor.take("#PCDATA") {
        true => skip_mixed_content(cursor),
        false => skip_element_content(cursor),
    }
}

/// <https://www.w3.org/TR/xml/#sec-mixed-content>
fn skip_mixed_content(cursor: &mut Cursor) -> Result {
    let mut has_elements = false;
    cursor.skip_space();
    while cursor.take("|") {
        has_elements = true;
        cursor.skip_space();
        cursor.name("an element's name")?;
        cursor.skip_space();
    }
    cursor.require(")", "or '|' in mixed content")?;
    match cursor.take("*") || !has_elements {
        true => Ok(()),
        false => Err(cursor.expected("'*' after mixed content")),
    }
}

/// Skips a content model such as `(a, (b | c)*)`, starting after its first parenthesis.
/// <https://www.w3.org/TR/xml/#sec-element-content>
fn skip_element_content(cursor: &mut Cursor) -> Result {
    let skip_count = |cursor: &mut Cursor| cursor.take("?") || cursor.take("*") || cursor.take("+");
    // For each open group, the separator that it has used.
    let mut groups = vec![None];
    loop {
        cursor.skip_space();
        if cursor.take("(") {
            groups.push(None);
            continue;
        }
        cursor.name("an element's name")?;
        loop {
            skip_count(cursor);
            let Some(separator) = groups.last_mut() else {
                return Ok(());
            };
            cursor.skip_space();
            match cursor.peek() {
                Some(b')') => cursor.at += 1,
                Some(next @ (b',' | b'|')) if *separator.get_or_insert(next) == next => break,
                _ => return Err(cursor.expected("')', or one of ',' and '|' throughout a group")),
            }
            groups.pop();
        }
        cursor.at += 1;
    }
}
