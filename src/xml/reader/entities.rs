//! References, and the expansion of entities.

use super::dtd::{Content, EntityKind};
use super::{Reader, xhtml};
use crate::limits::Exceeded;
use crate::xml::cursor::Cursor;
use crate::xml::error::{Error, Problem, Result, malformed, shown};
use crate::xml::sink::Sink;
use std::ops::Range;
use std::rc::Rc;

/// The most skipped entities that are reported, so that the reports cannot outgrow the document.
const MOST_REPORTED: usize = 100;

/// The least that a reference is charged, even if its entity is empty, since following it takes
/// time.
const LEAST_EXPANSION: usize = 2;

/// Part of the message of the one error that a well-formed document can get.
pub const UNREAD_DTD: &str = "depends on an external DTD, which is never read";

/// A reference to an entity that has replacement text.
pub struct Reference {
    entity: usize,
    text: Rc<[u8]>,
    pub range: Range<usize>,
}

pub enum Resolved {
    Ascii(u8),
    /// One or two code points. The second is zero if there is only one.
    Characters(u32, u32),
    Entity(Reference),
    Skipped,
}

/// An entity that is being read.
struct Frame {
    reference: Reference,
    at: usize,
    floor: usize,
}

impl<S: Sink> Reader<S> {
    /// Reads a character or entity reference, starting at its `&`.
    /// <https://www.w3.org/TR/xml/#sec-references>
    #[inline(always)]
    pub(super) fn read_reference(
        &mut self,
        cursor: &mut Cursor,
        in_value: bool,
    ) -> Result<Resolved> {
        let body = &cursor.rest()[1..];
        if let Some((length, byte)) = predefined_entity(body) {
            cursor.at += length;
            return Ok(Resolved::Ascii(byte));
        }
        match body {
            [b'#', ..] => Ok(Resolved::Characters(cursor.character_reference()?, 0)),
            _ => self.read_entity_reference(cursor, in_value),
        }
    }

    #[inline(never)]
    fn read_entity_reference(&mut self, cursor: &mut Cursor, in_value: bool) -> Result<Resolved> {
        let start = cursor.at;
        let name = cursor.entity_reference()?;
        let (dtd, range) = (&self.dtd, start..cursor.at);
        let declared = (dtd.find_entity(EntityKind::General, name)).filter(|&entity| {
            !(dtd.is_standalone && dtd.entities[entity].is_from_parameter_entity)
        });
        let violation = match declared.map(|entity| (entity, &dtd.entities[entity].content)) {
            Some((entity, Content::Text(text))) => {
                let text = text.clone();
                return Ok(Resolved::Entity(Reference {
                    entity,
                    text,
                    range,
                }));
            }
            Some((_, Content::Unparsed)) => Some("is an unparsed entity, which has no text"),
            Some((_, Content::External)) => {
                in_value.then_some("is an external entity, which an attribute value cannot use")
            }
            None if dtd.has_html_entities && !dtd.is_standalone => match xhtml::entity(name) {
                Some((first, second)) => return Ok(Resolved::Characters(first, second)),
                None if dtd.may_be_incomplete => None,
                None => return Err(undeclared(name, range)),
            },
            None if dtd.may_be_incomplete && !dtd.is_standalone => None,
            None => return Err(undeclared(name, range)),
        };
        if let Some(violation) = violation {
            let message = format!("&{}; {violation}", shown(name));
            return Err(malformed("invalid-reference", range, message));
        }
        let is_partly_unread = dtd.has_unread_subset || dtd.ignores_declarations;
        if declared.is_none() && is_partly_unread && !self.skips_undeclared {
            return Err(unread(name, range));
        }
        self.spend(LEAST_EXPANSION)?;
        self.skip(cursor, range);
        Ok(Resolved::Skipped)
    }

    /// Reads a parameter entity reference, starting at its `%`.
    /// <https://www.w3.org/TR/xml/#NT-PEReference>
    pub(super) fn read_parameter_reference(
        &mut self,
        cursor: &mut Cursor,
    ) -> Result<Option<Reference>> {
        let start = cursor.at;
        cursor.at += 1;
        let name = cursor.name("a parameter entity's name")?;
        cursor.require(";", "to end the reference")?;
        let (dtd, range) = (&mut self.dtd, start..cursor.at);
        dtd.may_be_incomplete = true;
        let declared = dtd.find_entity(EntityKind::Parameter, name);
        match declared.map(|entity| (entity, &dtd.entities[entity].content)) {
            Some((entity, Content::Text(text))) => {
                let text = text.clone();
                return Ok(Some(Reference {
                    entity,
                    text,
                    range,
                }));
            }
            None if dtd.is_standalone => {
                let message = format!("The entity %{}; is not declared", shown(name));
                return Err(malformed("undeclared-entity", range, message));
            }
            _ => dtd.ignores_declarations = !dtd.is_standalone,
        }
        self.spend(LEAST_EXPANSION)?;
        self.skip(cursor, range);
        Ok(None)
    }

    /// Leaves out an entity that was not read, and reports it, as XML requires.
    /// <https://www.w3.org/TR/xml/#include-if-valid>
    fn skip(&mut self, cursor: &Cursor, range: Range<usize>) {
        let reference = &cursor.text[range.clone()];
        if self.skipped.len() < MOST_REPORTED && self.dtd.skipped.insert(reference.to_vec()) {
            let problem = Problem {
                code: "skipped-entity",
                message: format!(
                    "{} is left out: the document does not hold its text, and nothing else is read",
                    shown(reference)
                ),
                range: self.outer_reference.clone().unwrap_or(range),
            };
            self.sink.skipped(&problem);
            self.skipped.push(problem);
        }
    }

    /// Counts bytes that the doctype adds to the document.
    pub(super) fn spend(&mut self, bytes: usize) -> Result {
        let left = self.expansion_left.checked_sub(bytes);
        self.expansion_left = left.ok_or(Exceeded::EntityExpansion)?;
        Ok(self.sink.check_size()?)
    }

    /// Reads an entity and all that it refers to. `read` stops at the end of a text or after a
    /// reference. Only an attribute value calls this from within `read`, so it nests once at most.
    /// <https://www.w3.org/TR/xml/#entproc>
    #[inline(never)]
    pub(super) fn expand(
        &mut self,
        reference: Reference,
        read: fn(&mut Self, &mut Cursor) -> Result<Option<Reference>>,
    ) -> Result {
        let (floor, outer, range) = (
            self.floor,
            self.outer_reference.clone(),
            reference.range.clone(),
        );
        self.outer_reference.get_or_insert(range.clone());
        let mut frames = Vec::new();
        let mut outcome = self.read_frames(&mut frames, reference, read);
        if let (Err(Error::Malformed(problem)), Some(frame)) = (&mut outcome, frames.last()) {
            let entity = &self.dtd.entities[frame.reference.entity];
            let (sign, name) = (entity.kind.sign(), shown(&entity.name));
            problem.message += &format!(" (in the entity {sign}{name};)");
            problem.range = range;
        }
        // After an error, recovery goes on and may meet these entities again.
        for frame in frames {
            self.dtd.entities[frame.reference.entity].is_being_expanded = false;
        }
        (self.floor, self.outer_reference) = (floor, outer);
        outcome
    }

    fn read_frames(
        &mut self,
        frames: &mut Vec<Frame>,
        first: Reference,
        read: fn(&mut Self, &mut Cursor) -> Result<Option<Reference>>,
    ) -> Result {
        self.enter(frames, first)?;
        while let Some(frame) = frames.last_mut() {
            let mut cursor = Cursor::new(&frame.reference.text);
            (cursor.at, self.floor) = (frame.at, frame.floor);
            let next = read(self, &mut cursor)?;
            frame.at = cursor.at;
            if let Some(reference) = next {
                self.enter(frames, reference)?;
            } else {
                self.require_closed(frame.at)?;
                self.dtd.entities[frame.reference.entity].is_being_expanded = false;
                frames.pop();
            }
        }
        Ok(())
    }

    fn enter(&mut self, frames: &mut Vec<Frame>, reference: Reference) -> Result {
        let entity = &mut self.dtd.entities[reference.entity];
        if std::mem::replace(&mut entity.is_being_expanded, true) {
            let (sign, name) = (entity.kind.sign(), shown(&entity.name));
            let message = format!("The entity {sign}{name}; refers to itself");
            return Err(malformed("recursive-entity", reference.range, message));
        }
        self.spend(reference.text.len().max(LEAST_EXPANSION))?;
        frames.push(Frame {
            reference,
            at: 0,
            floor: self.open.len(),
        });
        Ok(())
    }
}

#[cold]
fn unread(name: &[u8], range: Range<usize>) -> Error {
    let remedy = match xhtml::entity(name) {
        Some((code_point, 0)) => format!("write it as &#{code_point};"),
        _ => "declare it first in the doctype".into(),
    };
    let message = format!(
        "&{}; {UNREAD_DTD}: {remedy}, or give the option \
         onError to have it left out",
        shown(name)
    );
    malformed("undeclared-entity", range, message)
}

#[cold]
fn undeclared(name: &[u8], range: Range<usize>) -> Error {
    let reference = format!("&{};", shown(name));
    let message = match xhtml::entity(name) {
        Some((code_point, 0)) => format!(
            "{reference} is an HTML entity, which XML does not have: write it as &#{code_point};"
        ),
        _ => format!("The entity {reference} is not declared"),
    };
    malformed("undeclared-entity", range, message)
}

/// Takes what follows an `&`. Gives the length of the whole reference, and its character.
/// <https://www.w3.org/TR/xml/#sec-predefined-ent>
#[inline(always)]
pub(super) fn predefined_entity(body: &[u8]) -> Option<(usize, u8)> {
    match body {
        [b'l', b't', b';', ..] => Some((4, b'<')),
        [b'g', b't', b';', ..] => Some((4, b'>')),
        [b'a', b'm', b'p', b';', ..] => Some((5, b'&')),
        [b'q', b'u', b'o', b't', b';', ..] => Some((6, b'"')),
        [b'a', b'p', b'o', b's', b';', ..] => Some((6, b'\'')),
        _ => None,
    }
}
