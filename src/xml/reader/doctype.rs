//! The doctype, and the run of declarations that is its internal subset.

use super::entities::Reference;
use super::markup_declarations::{skip_element_declaration, skip_notation_declaration};
use super::{Reader, xhtml};
use crate::text::xml_chars::is_public_id_byte;
use crate::xml::cursor::Cursor;
use crate::xml::error::{Result, malformed};
use crate::xml::sink::{Doctype, Sink};

impl<S: Sink> Reader<S> {
    /// Reads a doctype, starting at its `<!DOCTYPE`.
    /// <https://www.w3.org/TR/xml/#NT-doctypedecl>
    pub(super) fn read_doctype(&mut self, cursor: &mut Cursor) -> Result {
        let opening = cursor.at;
        cursor.at += "<!DOCTYPE".len();
        cursor.require_space("after '<!DOCTYPE'")?;
        let mut doctype = Doctype {
            name: cursor.name("the doctype's name")?,
            ..Doctype::default()
        };
        if cursor.skip_space() && (cursor.sees("SYSTEM") || cursor.sees("PUBLIC")) {
            (doctype.public_id, doctype.system_id) = read_external_id(cursor, true)?;
            self.dtd.has_html_entities = xhtml::implies_html_entities(doctype.public_id);
            self.dtd.has_unread_subset = !self.dtd.has_html_entities;
            self.dtd.may_be_incomplete = self.dtd.has_unread_subset;
            cursor.skip_space();
        }
        if cursor.take("[") {
            let start = cursor.at;
            while let Some(reference) = self.read_declarations(cursor)? {
                self.expand(reference, Self::read_declarations)?;
            }
            doctype.internal_subset = &cursor.text[start..cursor.at];
            cursor.require("]", "to end the internal subset")?;
            cursor.skip_space();
        }
        cursor.require(">", "to end the doctype")?;
        self.locate(opening..cursor.at);
        self.sink.doctype(doctype);
        Ok(())
    }

    /// Reads to the end of the subset or of the text, or through a reference to expand.
    /// <https://www.w3.org/TR/xml/#NT-intSubset>
    fn read_declarations(&mut self, cursor: &mut Cursor) -> Result<Option<Reference>> {
        loop {
            cursor.skip_space();
            if cursor.peek().is_none() || (cursor.sees("]") && self.outer_reference.is_none()) {
                return Ok(None);
            } else if cursor.sees("%") {
                if let Some(reference) = self.read_parameter_reference(cursor)? {
                    return Ok(Some(reference));
                }
            } else if cursor.sees("<!--") {
                cursor.comment()?;
            } else if cursor.sees("<?") {
                let (target, data) = cursor.instruction()?;
                self.sink.subset_instruction(target, data);
            } else {
                self.read_markup_declaration(cursor)?;
            }
        }
    }

    fn read_markup_declaration(&mut self, cursor: &mut Cursor) -> Result {
        if cursor.take("<!ENTITY") {
            self.read_entity_declaration(cursor)?;
        } else if cursor.take("<!ATTLIST") {
            self.read_attribute_list(cursor)?;
        } else if cursor.take("<!ELEMENT") {
            skip_element_declaration(cursor)?;
        } else if cursor.take("<!NOTATION") {
            skip_notation_declaration(cursor)?;
        } else {
            return Err(cursor.expected("an ELEMENT, ATTLIST, ENTITY or NOTATION declaration"));
        }
        cursor.skip_space();
        cursor.require(">", "to end the declaration")
    }
}

/// The public and the system identifier. Only a notation may have the first without the second.
/// <https://www.w3.org/TR/xml/#NT-ExternalID>
pub fn read_external_id<'a>(
    cursor: &mut Cursor<'a>,
    needs_system_id: bool,
) -> Result<(&'a [u8], &'a [u8])> {
    let mut public_id: &[u8] = &[];
    if cursor.take("PUBLIC") {
        cursor.require_space("after PUBLIC")?;
        let at = cursor.at + 1;
        public_id = cursor.literal("a public identifier")?;
        if let Some(offset) = public_id.iter().position(|&byte| !is_public_id_byte(byte)) {
            cursor.at = at + offset;
            let message = "A public identifier cannot hold this character";
            return Err(malformed("invalid-character", cursor.here(), message));
        }
        let mut ahead = *cursor;
        ahead.skip_space();
        if !needs_system_id && ahead.sees(">") {
            return Ok((public_id, &[]));
        }
    } else if !cursor.take("SYSTEM") {
        return Err(cursor.expected("SYSTEM or PUBLIC"));
    }
    cursor.require_space("and a system identifier")?;
    Ok((public_id, cursor.literal("a system identifier")?))
}
