//! Reads whatever follows an `&`.

use crate::html::tokenizer::references::{named, numeric_value};
use crate::text::xml_chars::is_char;
use crate::xml::cursor::Cursor;
use crate::xml::error::{Error, Result};
use crate::xml::reader::Reader;
use crate::xml::reader::entities::Resolved;
use crate::xml::repairs::Repair;
use crate::xml::sink::Sink;
use html5ever::data::C1_REPLACEMENTS;

const REPLACEMENT_CHARACTER: u32 = 0xFFFD;

impl<S: Sink> Reader<S> {
    /// Reads a reference, or a bare `&`. It starts at the `&`, and consumes at least that.
    pub(super) fn repair_reference(
        &mut self,
        cursor: &mut Cursor,
        in_value: bool,
    ) -> Result<Resolved> {
        let start = cursor.at;
        if self.outer_reference.is_none() {
            self.report_decoding_before(start);
        }
        let found = match cursor.sees("&#") {
            true => self.numeric_reference(cursor),
            false => self.named_reference(cursor, in_value)?,
        };
        let (resolved, repair) = found.unwrap_or_else(|| {
            cursor.at = start + 1;
            (Resolved::Ascii(b'&'), Some(Repair::BareAmpersand))
        });
        if let Some(repair) = repair {
            self.report(repair, start..cursor.at, &cursor.text[start..cursor.at]);
            // Text such as `&&&&…` can need millions of repairs, so the limits are checked here.
            self.sink.check_size()?;
        }
        Ok(resolved)
    }

    fn numeric_reference(&self, cursor: &mut Cursor) -> Option<(Resolved, Option<Repair>)> {
        let (number, is_well_written) = read_number(cursor)?;
        let character = |code_point, repair| Some((Resolved::Characters(code_point, 0), repair));
        // XML allows `&#146;`, so it stays a control character unless something else is wrong.
        if let 0x80..=0x9F = number
            && (self.damage.is_ill_formed || !is_well_written)
            && let Some(meant) = C1_REPLACEMENTS[number as usize - 0x80]
        {
            return character(meant.into(), Some(Repair::Windows1252Reference));
        }
        let mut ahead = *cursor;
        if let 0xD800..=0xDBFF = number
            && let Some((low @ 0xDC00..=0xDFFF, _)) = read_number(&mut ahead)
        {
            *cursor = ahead;
            let code_point = 0x1_0000 + ((number - 0xD800) << 10) + (low - 0xDC00);
            return character(code_point, Some(Repair::SurrogatePair));
        }
        match number {
            _ if is_char(number) => character(
                number,
                (!is_well_written).then_some(Repair::MisspelledReference),
            ),
            0..0x20 | 0xFFFE | 0xFFFF => {
                Some((Resolved::Skipped, Some(Repair::ForbiddenReference)))
            }
            _ => character(REPLACEMENT_CHARACTER, Some(Repair::ImpossibleReference)),
        }
    }

    fn named_reference(
        &mut self,
        cursor: &mut Cursor,
        in_value: bool,
    ) -> Result<Option<(Resolved, Option<Repair>)>> {
        let start = *cursor;
        let mut ahead = Cursor {
            at: start.at + 1,
            ..start
        };
        let is_complete = !ahead.word().is_empty() && ahead.take(";");
        if is_complete && let Some(resolved) = self.try_reference(cursor, in_value)? {
            return Ok(Some((resolved, None)));
        }
        // URLs stand in text as often as in values, so both get HTML's rule for values, which leaves
        // `?a=1&copy=2` alone. So is `&reg_id=2` left.
        // https://html.spec.whatwg.org/multipage/parsing.html#named-character-reference-state
        let body = &start.rest()[1..];
        if let Some((length, (first, second))) = named(body, true)
            && (body[length - 1] == b';'
                || !body.get(length).is_some_and(|next| b"_-[%".contains(next)))
        {
            cursor.at = start.at + 1 + length;
            let repair = match body[length - 1] {
                b';' => Repair::HtmlEntity,
                _ => Repair::MisspelledReference,
            };
            return Ok(Some((Resolved::Characters(first, second), Some(repair))));
        }
        if !is_complete {
            return Ok(None);
        }
        self.skips_undeclared = true;
        let skipped = self.try_reference(cursor, in_value);
        self.skips_undeclared = false;
        Ok(Some((
            skipped?.unwrap_or_else(|| {
                self.report(
                    Repair::UnknownEntity,
                    start.at..ahead.at,
                    &start.text[start.at..ahead.at],
                );
                cursor.at += 1;
                Resolved::Ascii(b'&')
            }),
            None,
        )))
    }

    /// Moves the cursor only if the strict reader takes the reference.
    fn try_reference(&mut self, cursor: &mut Cursor, in_value: bool) -> Result<Option<Resolved>> {
        let mut ahead = *cursor;
        match self.read_reference(&mut ahead, in_value) {
            Err(Error::Malformed(_)) => Ok(None),
            outcome => {
                *cursor = ahead;
                outcome.map(Some)
            }
        }
    }
}

/// A numeric reference as HTML takes it, and whether XML takes its spelling too.
fn read_number(cursor: &mut Cursor) -> Option<(u32, bool)> {
    let rest = cursor.rest();
    let (start, radix) = match rest {
        [b'&', b'#', b'x' | b'X', ..] => (3, 16),
        [b'&', b'#', ..] => (2, 10),
        _ => return None,
    };
    let (end, number) = Some(numeric_value(rest, start, radix)).filter(|&(end, _)| end > start)?;
    cursor.at += end;
    Some((number, cursor.take(";") && rest[2] != b'X'))
}
