//! What stands outside the root element: the prolog, junk, and further roots.

use super::Pass;
use super::lexer::TokenKind;
use super::lookahead::{EndTag, Step};
use super::scanner::Scanner;
use super::tag_matcher::TagNumber;
use super::vocabulary::{ANCHOR, APPENDED, ENTRY, FEED_ROOT, HTML, PAGE, Traits, VOID, traits_of};
use crate::text::xml_chars::is_space;
use crate::xml::cursor::Cursor;
use crate::xml::error::{Error, Result};
use crate::xml::reader::read_declaration;
use crate::xml::repairs::Repair;
use crate::xml::sink::Sink;
use std::ops::Range;

/// How much HTML may come before the start of the document.
const LONGEST_PREAMBLE: usize = 64 << 10;

#[derive(Default)]
pub struct TopLevel {
    /// Whether anything has come that an XML declaration must not follow.
    pub has_begun: bool,
    has_doctype: bool,
    /// The traits of the first root element.
    pub root: Option<Traits>,
    /// Whether content is being left out. A stretch of it is one repair.
    pub is_in_junk: bool,
}

impl TopLevel {
    /// Whether the document is a feed. A list of bare entries, such as `<item>` elements, counts as
    /// one.
    pub fn is_feed(&self) -> bool {
        self.root.is_some_and(|root| root.has(FEED_ROOT | ENTRY))
    }
}

impl<S: Sink> Pass<'_, S> {
    /// Leaves out what starts at `at`.
    pub(super) fn junk(&mut self, at: usize) {
        self.state.top_level.has_begun = true;
        if !std::mem::replace(&mut self.state.top_level.is_in_junk, true) {
            let range = Cursor {
                text: self.source.text,
                at,
            }
            .here();
            self.reader.report(Repair::OutsideRoot, range, b"");
        }
    }

    pub(super) fn outer_text(&mut self, range: Range<usize>) {
        let mut cursor = Cursor {
            text: &self.source.text[..range.end],
            at: range.start,
        };
        // A string that was read from a file may have kept its byte-order mark.
        if !self.state.top_level.has_begun {
            cursor.take("\u{FEFF}");
        }
        self.state.top_level.has_begun |= cursor.skip_space() && !self.reader.allows_leading_space;
        if cursor.peek().is_some() {
            self.junk(cursor.at);
        }
    }

    /// Handles a start tag outside any element, and returns whether it is kept.
    pub(super) fn start_root(
        &mut self,
        range: Range<usize>,
        word: &[u8],
        traits: Traits,
        tag: (TagNumber, bool),
    ) -> Step<bool> {
        let top_level = &self.state.top_level;
        let is_junk = match top_level.root {
            None => {
                if let Some(end) = self.end_of_preamble(traits, tag)? {
                    self.state.preamble_left = end - range.start;
                }
                self.state.preamble_left > 0
            }
            Some(root) if root.has(FEED_ROOT) && top_level.is_in_junk => {
                !traits.has(FEED_ROOT | ENTRY)
            }
            Some(root) if root.has(FEED_ROOT) => traits.has(HTML | PAGE),
            Some(root) if root.has(HTML) => false,
            Some(root) if root.has(PAGE) => {
                traits.has(APPENDED) || (top_level.is_in_junk && traits.has(HTML))
            }
            Some(_) => {
                traits.has(APPENDED)
                    || word.eq_ignore_ascii_case(b"html")
                    || (top_level.is_in_junk && traits.has(HTML | PAGE))
            }
        };
        if is_junk {
            self.junk(range.start);
            self.state.tokens.forget(tag.0);
            return Ok(false);
        }
        let top_level = &mut self.state.top_level;
        top_level.is_in_junk = false;
        match top_level.root {
            None => top_level.root = Some(traits),
            Some(_) => self.reader.report(Repair::AnotherRoot, range, word),
        }
        Ok(true)
    }

    /// Where the document starts, if this first tag is only HTML that a server printed before it,
    /// as in `<br /><b>Warning</b>: … <?xml`.
    fn end_of_preamble(
        &mut self,
        traits: Traits,
        (number, is_empty): (TagNumber, bool),
    ) -> Step<Option<usize>> {
        if !traits.has(HTML | PAGE) || traits.has(ANCHOR) {
            return Ok(None);
        }
        let tokens = &mut self.state.tokens;
        let mut has_ended = is_empty
            || (traits.has(VOID)
                && matches!(tokens.end_tag_of(self.source, number)?, EndTag::PastEnd));
        let scanner = Scanner::new(self.source.text, false);
        // The outermost open element after the first.
        let mut outer = None;
        for (start, token) in tokens.tokens_within(self.source, LONGEST_PREAMBLE)?.skip(1) {
            let starts_document = match token.kind {
                TokenKind::Declaration => true,
                TokenKind::StartTag { number, is_empty } => {
                    let tag = traits_of(scanner.word(start + 1));
                    let is_outermost = has_ended && outer.is_none();
                    if is_outermost && !is_empty && !tag.has(VOID) {
                        outer = Some(number);
                    }
                    tag.has(FEED_ROOT)
                        || (is_outermost && traits.has(APPENDED) && !tag.has(HTML | PAGE))
                }
                TokenKind::EndTag(closed) => {
                    outer = outer.filter(|_| closed != outer);
                    false
                }
                _ => false,
            };
            // A declaration proves that `<br>` is not the root of a well-formed document.
            if starts_document
                && (has_ended || (traits.has(VOID) && token.kind == TokenKind::Declaration))
            {
                return Ok(Some(start));
            }
            has_ended |= token.kind == TokenKind::EndTag(Some(number));
        }
        Ok(None)
    }

    pub(super) fn declaration(&mut self, range: Range<usize>) {
        if self.state.top_level.has_begun {
            self.state.top_level.is_in_junk = false;
            return self.reader.report(Repair::MisplacedDeclaration, range, b"");
        }
        let mut cursor = Cursor::new(&self.source.text[range.clone()]);
        match read_declaration(&mut cursor) {
            Ok(declaration) if cursor.peek().is_none() => {
                self.reader.dtd.is_standalone = declaration.is_standalone
            }
            _ => self.reader.report(Repair::InvalidDeclaration, range, b""),
        }
    }

    pub(super) fn doctype(&mut self, range: Range<usize>) -> Result {
        let top_level = &mut self.state.top_level;
        if top_level.root.is_some() || std::mem::replace(&mut top_level.has_doctype, true) {
            self.reader.report(Repair::MisplacedDoctype, range, b"");
            return Ok(());
        }
        let text = &self.source.text[..range.end];
        let reader = &mut *self.reader;
        if reader.find_forbidden(text, range.start).is_some() {
            reader.report(Repair::InvalidDoctype, range, b"");
            return Ok(());
        }
        let cursor = &mut Cursor {
            text,
            at: range.start,
        };
        if !cursor.sees("<!DOCTYPE") || !succeeds(reader.read_doctype(cursor))? {
            reader.report(Repair::InvalidDoctype, range, b"");
            // The entities that are declared after the fault are still of use.
            while let Some(length) = memchr::memmem::find(cursor.rest(), b"<!ENTITY") {
                cursor.at += length + "<!ENTITY".len();
                succeeds(reader.read_entity_declaration(cursor))?;
            }
        } else if !cursor.rest().iter().all(|&byte| is_space(byte)) {
            reader.report(Repair::OutsideRoot, cursor.here(), b"");
        }
        reader.parts.doctype_names = reader.names.len();
        Ok(())
    }
}

/// Whether a strict read succeeded. A syntax error gives false, and only an exceeded limit stays an
/// error.
pub fn succeeds(outcome: Result) -> Result<bool> {
    match outcome {
        Err(Error::Malformed(_)) => Ok(false),
        _ => outcome.map(|()| true),
    }
}
