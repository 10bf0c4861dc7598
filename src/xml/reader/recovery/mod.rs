//! Reads ill-formed XML as its author is likely to have meant it, and reports each repair.
//!
//! It drives the [`Reader`]'s names, doctype and sink with a loop of its own, so the strict loop
//! pays nothing for it. `docs/reference/xml-recovery.md` lists the repairs.
//!
//! Start at `Pass::read_tokens`. `lexer.rs` cuts any text into tokens, `lookahead.rs` runs it ahead
//! to find which elements have an end tag, and `elements.rs` decides where the others end.
//! `fast_path.rs` handles the tokens that need none of that.

mod character_data;
mod elements;
mod fast_path;
mod lexer;
mod lookahead;
mod references;
mod scanner;
mod start_tags;
mod tag_matcher;
mod tag_parts;
mod top_level;
mod usage;
mod vocabulary;

use super::document::missing_root;
use super::{Options, Reader};
use crate::text::xml_chars::is_space;
use crate::xml::error::Result;
use crate::xml::repairs::Repair;
use crate::xml::sink::Sink;
use elements::Element;
use lexer::TokenKind;
use lookahead::{Lookahead, Source, Step, Stop};
use std::collections::VecDeque;
use std::ops::Range;
use top_level::TopLevel;
use usage::Usages;

/// How many bytes a stream buffers to find out whether an element has an end tag.
const STREAM_REACH: usize = 1 << 20;

/// What is known to be wrong with the input.
#[derive(Default)]
pub struct Damage {
    /// Until this is set, nothing is done that would change a well-formed document.
    pub is_ill_formed: bool,
    pub has_forbidden_characters: bool,
    /// The repairs that a stream's decoder has made in text that is not read yet, with their
    /// subjects. They wait so that their order among the events does not depend on the chunks.
    pub ahead: VecDeque<(Repair, Range<usize>, Box<[u8]>)>,
}

impl<S: Sink> Reader<S> {
    fn report(&mut self, repair: Repair, range: Range<usize>, subject: &[u8]) {
        let range =
            (self.outer_reference.as_ref()).map_or(range, |outer| outer.start..outer.start + 1);
        self.report_decoding_before(range.start);
        self.damage.is_ill_formed = true;
        self.sink.repaired(repair, range, subject);
    }

    #[inline(always)]
    fn report_decoding_before(&mut self, end: usize) {
        while self
            .damage
            .ahead
            .front()
            .is_some_and(|(_, range, _)| range.start < end)
            && let Some((repair, range, subject)) = self.damage.ahead.pop_front()
        {
            self.sink.repaired(repair, range, &subject);
        }
    }
}

/// The state of recovery that lasts from one part of the input to the next.
pub struct Recovery {
    tokens: Lookahead,
    /// One for each of the reader's open elements.
    open: Vec<Element>,
    usages: Usages,
    top_level: TopLevel,
    /// The bytes of junk that are still to come before the document starts.
    preamble_left: usize,
}

/// One call of [`Recovery::read`].
struct Pass<'a, S> {
    state: &'a mut Recovery,
    reader: &'a mut Reader<S>,
    source: Source<'a>,
}

impl Recovery {
    pub fn new<S: Sink>(options: Options) -> Self {
        let tokens = match S::IS_STREAM {
            true => Lookahead::new(STREAM_REACH, usize::MAX),
            false => Lookahead::new(usize::MAX, options.limits.max_tree_size.max(STREAM_REACH)),
        };
        Self {
            tokens,
            open: Vec::new(),
            usages: Usages::default(),
            top_level: TopLevel::default(),
            preamble_left: 0,
        }
    }

    /// Reads as far as it can. The next call must give the same text and more, less what has been
    /// dropped.
    pub fn read<S: Sink>(&mut self, reader: &mut Reader<S>, text: &[u8], has_more: bool) -> Result {
        reader.skips_undeclared = false;
        if !S::IS_STREAM {
            self.tokens.lexer.is_ill_formed = reader.damage.is_ill_formed;
        }
        let source = Source { text, has_more };
        match (Pass {
            state: self,
            reader,
            source,
        })
        .read_tokens()
        {
            Ok(()) | Err(Stop::NeedsMore) => Ok(()),
            Err(Stop::Failed(error)) => Err(error),
        }
    }

    /// How many bytes of the text are no longer needed.
    pub fn read_length(&self) -> usize {
        self.tokens.at
    }

    /// The length of the token that is known not to be whole yet.
    pub fn unfinished_length(&self) -> usize {
        self.tokens.unfinished_length()
    }

    pub fn drop_start<S>(&mut self, reader: &mut Reader<S>, length: usize) {
        self.tokens.drop_start(length);
        for (_, range, _) in &mut reader.damage.ahead {
            *range = range.start - length..range.end - length;
        }
    }
}

impl<S: Sink> Pass<'_, S> {
    /// The main loop. A step that runs out of input is repeated from its start later, so each step
    /// does all its lookahead before it reports anything.
    fn read_tokens(&mut self) -> Step {
        loop {
            self.end_void_element()?;
            self.read_plain_tokens()?;
            let Some(token) = self.state.tokens.peek(self.source)? else {
                break;
            };
            let range = self.state.tokens.at..self.state.tokens.at + token.length;
            match (self.state.preamble_left, token.kind) {
                (0, kind) => self.read_token(kind, range.clone())?,
                (_, TokenKind::StartTag { number, .. }) => self.state.tokens.forget(number),
                _ => {}
            }
            self.state.preamble_left = self.state.preamble_left.saturating_sub(token.length);
            self.state.top_level.has_begun |= token.kind != TokenKind::Text;
            self.reader.report_decoding_before(range.end);
            self.state.tokens.advance();
            self.state.tokens.lexer.is_ill_formed = self.reader.damage.is_ill_formed;
            if S::IS_STREAM {
                self.reader.refill_expansion_budget(token.length);
            }
            self.reader.sink.check_size()?;
        }
        self.reader.report_decoding_before(usize::MAX);
        self.end_unclosed(0);
        match self.state.top_level.root {
            Some(_) => Ok(()),
            None => Err(missing_root(self.source.text.len()).into()),
        }
    }

    fn read_token(&mut self, kind: TokenKind, range: Range<usize>) -> Step {
        let Source { text, has_more } = self.source;
        let reader = &mut *self.reader;
        match (kind, self.state.open.last_mut()) {
            (TokenKind::StartTag { number, is_empty }, _) => {
                self.start_tag(range, number, is_empty)?
            }
            (TokenKind::EndTag(closed), _) => self.end_tag(range, closed)?,
            (TokenKind::Text, Some(parent)) => {
                parent.has_text =
                    parent.has_text || !text[range.clone()].iter().all(|&byte| is_space(byte));
                reader.repair_text(text, range.clone(), range.end == text.len() && !has_more)?;
            }
            (TokenKind::BareLessThan, Some(parent)) => {
                parent.has_text = true;
                reader.report(Repair::BareLessThan, range.clone(), b"");
                reader.add_text(text, range);
            }
            (TokenKind::Cdata { is_closed }, Some(parent)) => {
                parent.has_text = true;
                reader.repair_cdata(text, range, is_closed)?;
            }
            (TokenKind::Text, None) => self.outer_text(range),
            (TokenKind::BareLessThan | TokenKind::Cdata { .. }, None) => self.junk(range.start),
            (TokenKind::Comment { is_closed }, _) => {
                reader.repair_comment(text, range, is_closed)?
            }
            (TokenKind::Instruction { is_closed }, _) => {
                reader.repair_instruction(text, range, is_closed)?
            }
            (TokenKind::Declaration, _) => self.declaration(range),
            (TokenKind::Doctype, _) => self.doctype(range)?,
            (TokenKind::UnknownMarkup, _) => {
                reader.report(Repair::UnknownMarkup, range.clone(), &text[range])
            }
            (TokenKind::CutShort, _) => {
                reader.report(Repair::CutShort, range.clone(), &text[range])
            }
        }
        Ok(())
    }
}
