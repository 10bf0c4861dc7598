//! Recovery's fast path: reads the tokens that need no repair and no lookahead, in one pass as the
//! strict reader does.
//!
//! The lexer and the queue double the cost of reading, and most tokens do not need them. Any token
//! that is in doubt is left to them, so the result is the same with this file as without.

use super::Pass;
use super::vocabulary::{APPENDED, HTML, VOID};
use crate::text::scan;
use crate::text::xml_chars::is_space;
use crate::xml::cursor::Cursor;
use crate::xml::error::Result;
use crate::xml::names::{Name, Namespace};
use crate::xml::reader::entities::predefined_entity;
use crate::xml::reader::{Reader, push_characters};
use crate::xml::sink::{Attribute, Sink};

impl<S: Sink> Pass<'_, S> {
    #[inline(always)]
    pub(super) fn read_plain_tokens(&mut self) -> Result {
        let damage = &self.reader.damage;
        let may_start = self.state.tokens.is_caught_up()
            && !self.state.open.is_empty()
            && !damage.has_forbidden_characters
            && damage.ahead.is_empty();
        if may_start { self.read_run() } else { Ok(()) }
    }

    #[inline(never)]
    fn read_run(&mut self) -> Result {
        let (text, start) = (self.source.text, self.state.tokens.at);
        let mut at = start;
        // The lexer knows this many open elements. It is told only of those that outlast the run.
        let mut known = self.state.open.len();
        loop {
            let end = scan::find(text, at, [b'<', b'&', b']']);
            if end == text.len() {
                break;
            }
            if end > at {
                if !self.state.tokens.lexer.follows_text
                    && !text[at..end].iter().all(|&byte| is_space(byte))
                {
                    self.record_text();
                }
                self.reader.add_text(text, at..end);
                at = end;
            }
            let cursor = &mut Cursor { text, at };
            let is_read = match cursor.rest() {
                [b'<', b'/', ..] => self.plain_end_tag(cursor, &mut known),
                [b'<', b'!', ..] => self.plain_cdata(cursor),
                [b'<', ..] => self.plain_start_tag(cursor)?,
                _ => self.plain_character(cursor),
            };
            if !is_read {
                break;
            }
            at = cursor.at;
        }
        let tokens = &mut self.state.tokens;
        for (element, open) in self.state.open[known..]
            .iter()
            .zip(&self.reader.open[known..])
        {
            (tokens.lexer.tags).open(element.number, self.reader.names.text(open.name));
        }
        tokens.skip_to(at);
        tokens.lexer.is_ill_formed = self.reader.damage.is_ill_formed;
        if S::IS_STREAM {
            self.reader.refill_expansion_budget(at - start);
        }
        Ok(self.reader.sink.check_size()?)
    }

    #[inline(always)]
    fn record_text(&mut self) {
        self.state.tokens.lexer.follows_text = true;
        if let Some(parent) = self.state.open.last_mut() {
            parent.has_text = true;
        }
    }

    /// Reads a reference or a `]`, and returns false if it may need a repair.
    #[inline(always)]
    fn plain_character(&mut self, cursor: &mut Cursor) -> bool {
        let (reader, start) = (&mut *self.reader, cursor.at);
        if let [b'&', body @ ..] = cursor.rest()
            && let Some((length, byte)) = predefined_entity(body)
        {
            cursor.at += length;
            reader.locate(start..cursor.at);
            reader.sink.text(&[byte; 32], 0..1);
        } else if let [b']', second, third, ..] = *cursor.rest()
            && [second, third] != *b"]>"
        {
            cursor.at += 1;
            reader.add_text(cursor.text, start..cursor.at);
        } else if let Some(code_point) = plain_number(cursor) {
            reader.locate(start..cursor.at);
            reader.values.clear();
            push_characters(code_point, 0, &mut reader.values);
            reader.sink.text(&reader.values, 0..reader.values.len());
        } else {
            return false;
        }
        self.record_text();
        true
    }

    /// Reads a CDATA section, unless it holds another `<![CDATA[`: its own `]]>` may then be
    /// missing.
    fn plain_cdata(&mut self, cursor: &mut Cursor) -> bool {
        let (text, start) = (cursor.text, cursor.at);
        if !cursor.take("<![CDATA[") {
            return false;
        }
        let mut end = cursor.at;
        loop {
            end = scan::find(text, end, [b'[', b']']);
            if text[end..].starts_with(b"]]>") {
                break;
            }
            if end == text.len() || text[..end].ends_with(b"<!") {
                return false;
            }
            end += 1;
        }
        let data = &text[cursor.at..end];
        cursor.at = end + "]]>".len();
        self.reader.sink.markup_starts(start);
        self.reader.locate(start..cursor.at);
        self.reader.sink.cdata(data);
        self.record_text();
        self.state.tokens.lexer.follows_text = false;
        true
    }

    #[inline(always)]
    fn plain_start_tag(&mut self, cursor: &mut Cursor) -> Result<bool> {
        let start = cursor.at;
        cursor.at += 1;
        let word = cursor.word();
        let source = start + 1..cursor.at;
        let Some(name) = self.reader.names.intern(word) else {
            return Ok(false);
        };
        self.reader.attributes.clear();
        self.reader.values.clear();
        let is_empty = match cursor.take(">") {
            true => false,
            false => match self.reader.plain_attributes(cursor) {
                Some(is_empty) => is_empty,
                None => return Ok(false),
            },
        };
        if self.reader.names.prefix(name) == Name::XMLNS {
            return Ok(false);
        }
        let (usage, usage_number) = self.state.usages.of_name(&mut self.reader.names, name);
        let traits = usage.traits;
        let may_be_void_or_script = traits.has(VOID | APPENDED)
            && !is_empty
            && (traits.has(HTML) || !self.reader.attributes.is_empty());
        if may_be_void_or_script || self.needs_lookahead(word, name, usage) {
            return Ok(false);
        }
        let lexer = &mut self.state.tokens.lexer;
        let number = lexer.start_tags;
        (lexer.start_tags, lexer.follows_text) = (number + 1, false);
        self.record_child(name, traits);
        self.reader.sink.markup_starts(start);
        (self.reader).finish_start_tag(name, source, is_empty, start..cursor.at)?;
        self.record_start(number, (usage, usage_number), is_empty);
        Ok(true)
    }

    #[inline(always)]
    fn plain_end_tag(&mut self, cursor: &mut Cursor, known: &mut usize) -> bool {
        let ([_, .., open], [.., element]) = (&self.reader.open[..], &self.state.open[..]) else {
            return false;
        };
        let (name, start) = (self.reader.names.text(open.name), cursor.at);
        let Some([b'>', ..]) = cursor.rest()["</".len()..].strip_prefix(name) else {
            return false;
        };
        let lexer = &mut self.state.tokens.lexer;
        if self.state.open.len() == *known {
            if !lexer.tags.close_innermost(element.number, name) {
                return false;
            }
            *known -= 1;
        }
        lexer.follows_text = false;
        cursor.at += name.len() + "</>".len();
        self.end_with_own_tag(start..cursor.at);
        true
    }
}

impl<S: Sink> Reader<S> {
    /// Reads through the end of the tag. Tells whether that is `/>`.
    fn plain_attributes(&mut self, cursor: &mut Cursor) -> Option<bool> {
        self.tags_read += 1;
        loop {
            let has_space = cursor.skip_space();
            if cursor.take(">") {
                return Some(false);
            }
            if cursor.take("/>") {
                return Some(true);
            }
            let start = cursor.at;
            let word = cursor.word();
            let source = start..cursor.at;
            let [b'=', quote @ (b'"' | b'\''), ..] = *cursor.rest() else {
                return None;
            };
            let name = self.names.intern(word).filter(|_| has_space)?;
            cursor.at += 2;
            let value_start = self.values.len();
            self.plain_value(cursor, quote)?;
            self.record_attribute(name).then_some(())?;
            self.add_attribute(Attribute {
                name,
                namespace: Namespace::NONE,
                value: value_start..self.values.len(),
                source,
                end: cursor.at,
            })
            .ok()?;
        }
    }

    /// Appends to `values`, and reads through the closing quote.
    #[inline(always)]
    fn plain_value(&mut self, cursor: &mut Cursor, quote: u8) -> Option<()> {
        loop {
            let end = scan::find(cursor.text, cursor.at, [quote, b'<', b'&', b'\n', b'\t']);
            scan::append(&mut self.values, cursor.text, cursor.at, end);
            cursor.at = end;
            let (length, byte) = match cursor.peek()? {
                b'\n' | b'\t' => (1, b' '),
                b'&' => predefined_entity(&cursor.rest()[1..])?,
                b'<' => return None,
                _ => {
                    cursor.at += 1;
                    return Some(());
                }
            };
            self.values.push(byte);
            cursor.at += length;
        }
    }
}

/// A numeric reference that means the same in an ill-formed document, which `&#146;` does not.
fn plain_number(cursor: &mut Cursor) -> Option<u32> {
    let code_point = cursor.sees("&#").then(|| cursor.character_reference())?;
    code_point.ok().filter(|it| !(0x80..=0x9F).contains(it))
}
