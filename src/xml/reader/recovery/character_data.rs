//! Repairs text, attribute values, CDATA sections, comments and processing instructions.

use super::top_level::succeeds;
use crate::text::scan;
use crate::text::xml_chars::{first_char, is_name, is_name_byte};
use crate::xml::cursor::Cursor;
use crate::xml::error::{Error, Result};
use crate::xml::input::find_forbidden_run;
use crate::xml::reader::entities::{Reference, Resolved};
use crate::xml::reader::{Reader, push_characters};
use crate::xml::repairs::Repair;
use crate::xml::sink::Sink;
use std::borrow::Cow;
use std::ops::Range;

/// Reads to the end of a text, or through a reference to expand.
type ReadPart<S> = fn(&mut Reader<S>, &mut Cursor) -> Result<Option<Reference>>;

impl<S: Sink> Reader<S> {
    /// The next run of characters that XML does not allow.
    #[inline(always)]
    pub(super) fn find_forbidden(&self, text: &[u8], from: usize) -> Option<Range<usize>> {
        self.damage
            .has_forbidden_characters
            .then(|| find_forbidden_run(text, from))?
    }

    /// Calls `read` for each stretch of a range that has no forbidden character.
    #[inline(always)]
    fn for_each_allowed(
        &mut self,
        text: &[u8],
        range: Range<usize>,
        mut read: impl FnMut(&mut Self, &mut Cursor) -> Result,
    ) -> Result {
        let (text, mut at) = (&text[..range.end], range.start);
        while let Some(run) = self.find_forbidden(text, at) {
            read(
                self,
                &mut Cursor {
                    text: &text[..run.start],
                    at,
                },
            )?;
            at = run.end;
            let subject = format!(
                "U+{:04X}",
                first_char(&text[run.start..]).map_or(0, u32::from)
            );
            self.report(Repair::ForbiddenCharacter, run, subject.as_bytes());
            self.sink.check_size()?;
        }
        read(self, &mut Cursor { text, at })
    }

    fn allowed_text<'a>(&mut self, text: &'a [u8], range: Range<usize>) -> Result<Cow<'a, [u8]>> {
        if self
            .find_forbidden(&text[..range.end], range.start)
            .is_none()
        {
            return Ok(text[range].into());
        }
        let mut kept = Vec::new();
        self.for_each_allowed(text, range, |_, cursor| {
            kept.extend_from_slice(cursor.rest());
            Ok(())
        })?;
        Ok(kept.into())
    }

    /// Reads a range with `read`, and the entities that it refers to with `read_entity`.
    #[inline(always)]
    fn read_expanding(
        &mut self,
        text: &[u8],
        range: Range<usize>,
        read: ReadPart<S>,
        read_entity: ReadPart<S>,
    ) -> Result {
        self.for_each_allowed(text, range, |reader, cursor| {
            while let Some(reference) = read(reader, cursor)? {
                let (range, depth, shadowed) = (
                    reference.range.clone(),
                    reader.open.len(),
                    reader.shadowed.len(),
                );
                if succeeds(reader.expand(reference, read_entity))? {
                    continue;
                }
                reader.report(Repair::BrokenEntity, range.clone(), &text[range.clone()]);
                while reader.open.len() > depth
                    && let Some(element) = reader.open.pop()
                {
                    reader.locate(range.clone());
                    reader.close(element);
                }
                reader.restore_bindings(shadowed);
            }
            Ok(())
        })
    }

    /// `ends_input` tells that a reference at the end of the range is cut short.
    pub(super) fn repair_text(
        &mut self,
        text: &[u8],
        range: Range<usize>,
        ends_input: bool,
    ) -> Result {
        let mut end = range.end;
        if ends_input
            && let Some(last) = text[range.clone()]
                .iter()
                .rposition(|&byte| !is_name_byte(byte) && byte != b'#')
            && text[range.start + last] == b'&'
        {
            end = range.start + last;
        }
        self.read_expanding(
            text,
            range.start..end,
            Self::read_text_part,
            Self::read_entity_part,
        )?;
        if end < range.end {
            self.report(Repair::CutShort, end..range.end, &text[end..range.end]);
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn add_text(&mut self, text: &[u8], range: Range<usize>) {
        if !range.is_empty() {
            self.locate(range.clone());
            self.sink.text(text, range);
        }
    }

    fn read_text_part(&mut self, cursor: &mut Cursor) -> Result<Option<Reference>> {
        loop {
            let end = scan::find(cursor.text, cursor.at, [b'&', b']']);
            self.add_text(cursor.text, cursor.at..end);
            cursor.at = end;
            match cursor.peek() {
                None => return Ok(None),
                Some(b'&') => {
                    if let Some(reference) = self.add_reference(cursor)? {
                        return Ok(Some(reference));
                    }
                }
                Some(_) => {
                    if cursor.sees("]]>") {
                        self.report(Repair::CdataEndInText, end..end + "]]>".len(), b"");
                        self.sink.check_size()?;
                    }
                    cursor.at += 1;
                    self.add_text(cursor.text, end..cursor.at);
                }
            }
        }
    }

    /// Adds the reference's text, unless it is an entity to expand.
    fn add_reference(&mut self, cursor: &mut Cursor) -> Result<Option<Reference>> {
        let start = cursor.at;
        let resolved = self.repair_reference(cursor, false)?;
        self.values.clear();
        let entity = push_resolved(resolved, &mut self.values);
        if !self.values.is_empty() {
            self.locate(start..cursor.at);
            self.sink.text(&self.values, 0..self.values.len());
        }
        Ok(entity)
    }

    /// An entity's markup is read strictly. Only its references are repaired, as in
    /// `<!ENTITY notice "&copy; Quay">`.
    fn read_entity_part(&mut self, cursor: &mut Cursor) -> Result<Option<Reference>> {
        loop {
            match self.read_content(cursor) {
                Err(Error::Malformed(problem))
                    if cursor.text.get(problem.range.start) == Some(&b'&') =>
                {
                    cursor.at = problem.range.start;
                }
                outcome => return outcome,
            }
            if let Some(reference) = self.add_reference(cursor)? {
                return Ok(Some(reference));
            }
        }
    }

    /// Appends a value to `values`, with references expanded and white space as spaces.
    pub(super) fn repair_value(
        &mut self,
        text: &[u8],
        range: Range<usize>,
    ) -> Result<Range<usize>> {
        let start = self.values.len();
        self.read_expanding(
            text,
            range,
            Self::repair_value_part,
            Self::repair_value_part,
        )?;
        Ok(start..self.values.len())
    }

    fn repair_value_part(&mut self, cursor: &mut Cursor) -> Result<Option<Reference>> {
        loop {
            let end = scan::find(cursor.text, cursor.at, [b'<', b'&', b'\n', b'\t', b'\r']);
            scan::append(&mut self.values, cursor.text, cursor.at, end);
            cursor.at = end;
            match cursor.peek() {
                None => return Ok(None),
                Some(b'&') => {
                    let resolved = self.repair_reference(cursor, true)?;
                    if let Some(reference) = push_resolved(resolved, &mut self.values) {
                        return Ok(Some(reference));
                    }
                }
                Some(b'<') => {
                    self.report(Repair::BareLessThan, end..end + 1, b"");
                    self.sink.check_size()?;
                    self.values.push(b'<');
                    cursor.at += 1;
                }
                Some(_) => {
                    self.values.push(b' ');
                    cursor.at += 1;
                }
            }
        }
    }

    /// The data of a CDATA section, comment or instruction that starts with `opener`. It should end
    /// with the first of `closers`; the others are common typing mistakes for that.
    fn section_data<'a>(
        &mut self,
        text: &'a [u8],
        range: Range<usize>,
        opener: usize,
        closers: &[&str],
        unclosed: Option<&str>,
    ) -> Result<Cow<'a, [u8]>> {
        self.sink.markup_starts(range.start);
        let start = range.start + opener;
        let closer = closers
            .iter()
            .find(|closer| text[start..range.end].ends_with(closer.as_bytes()));
        let data = self.allowed_text(
            text,
            start..range.end - closer.map_or(0, |closer| closer.len()),
        )?;
        if let Some(what) = unclosed {
            self.report(
                Repair::UnclosedSection,
                range.end..range.end,
                what.as_bytes(),
            );
        }
        self.locate(range);
        Ok(data)
    }

    pub(super) fn repair_cdata(
        &mut self,
        text: &[u8],
        range: Range<usize>,
        is_closed: bool,
    ) -> Result {
        const OPENER: &[u8] = b"<![CDATA[";
        let opener = range.start..range.start + OPENER.len();
        if text[opener.clone()] != *OPENER {
            self.report(Repair::MisspelledCdata, opener, b"");
        }
        let closers = ["]]>", "]]&gt;", "]] >", "]>", "]]"];
        let data = self.section_data(
            text,
            range,
            OPENER.len(),
            &closers,
            (!is_closed).then_some("CDATA section"),
        )?;
        match data {
            Cow::Borrowed(data) => self.sink.cdata(data),
            Cow::Owned(data) => self.sink.cdata(&split_each(&data, "]]>")),
        }
        Ok(())
    }

    pub(super) fn repair_comment(
        &mut self,
        text: &[u8],
        range: Range<usize>,
        is_closed: bool,
    ) -> Result {
        let closers = ["-->", "--!>", "->", ">", "--", "-"];
        let mut data = self.section_data(
            text,
            range.clone(),
            "<!--".len(),
            &closers,
            (!is_closed).then_some("comment"),
        )?;
        if data.ends_with(b"-") || memchr::memmem::find(&data, b"--").is_some() {
            self.report(Repair::DashesInComment, range, b"");
            let mut spaced = split_each(&data, "--");
            spaced.extend(spaced.ends_with(b"-").then_some(b' '));
            data = spaced.into();
        }
        self.sink.comment(&data);
        Ok(())
    }

    pub(super) fn repair_instruction(
        &mut self,
        text: &[u8],
        range: Range<usize>,
        is_closed: bool,
    ) -> Result {
        let mut cursor = Cursor {
            text: &text[..range.end],
            at: range.start + "<?".len(),
        };
        let target = cursor.word();
        if !is_name(target) || !(cursor.skip_space() || cursor.sees("?>")) {
            self.report(Repair::UnknownMarkup, range.clone(), &text[range]);
            return Ok(());
        }
        let unclosed = (!is_closed).then_some("processing instruction");
        match self.section_data(
            text,
            range.clone(),
            cursor.at - range.start,
            &["?>", ">"],
            unclosed,
        )? {
            Cow::Borrowed(data) => self.sink.instruction(target, data),
            Cow::Owned(data) => self
                .sink
                .instruction(target, &split_each(data.trim_ascii_start(), "?>")),
        }
        Ok(())
    }
}

/// Gives the reference back if it is an entity to expand.
fn push_resolved(resolved: Resolved, output: &mut Vec<u8>) -> Option<Reference> {
    match resolved {
        Resolved::Ascii(byte) => output.push(byte),
        Resolved::Characters(first, second) => push_characters(first, second, output),
        Resolved::Entity(reference) => return Some(reference),
        Resolved::Skipped => {}
    }
    None
}

/// Puts a space before the last character of each `closer` in the data, so that it can be
/// serialized: `?>` becomes `? >`. Dropping a forbidden character can create such a sequence.
fn split_each(data: &[u8], closer: &str) -> Vec<u8> {
    let mut output = Vec::with_capacity(data.len());
    for &byte in data {
        output.push(byte);
        if output.ends_with(closer.as_bytes()) {
            output.insert(output.len() - 1, b' ');
        }
    }
    output
}
