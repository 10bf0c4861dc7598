//! Offers each of our tokens to the fast path, and sends it to html5ever if that refuses it.

use super::Builder;
use super::fast_path::Scanner;
use super::limits::BYTES_PER_CHECK;
use crate::html::tokenizer::{Doctype, RawName, Source, StartTag, Text, TextMode, TokenSink};
use crate::text::scan::with_widest_search;
use crate::tree::{Head, Kind, NodeId, Span, known};

impl Builder {
    /// Puts the text before a token into the tree. It may have come in several pieces.
    #[inline(always)]
    pub(super) fn finish_text(&mut self) {
        let Some(start) = self.unsent_text.take() else {
            return;
        };
        let text = Span::between(start, self.construction().arena.text.len());
        if let Some(element) = self.raw_text_element {
            return self.place_raw_text(element, text);
        }
        let is_placed = self.prepare_fast_path()
            && !self.unsent_text_has_nul
            && self
                .fast_path
                .text(self.inner.sink.construction.get_mut(), text);
        if !is_placed {
            self.send_text(start);
        }
    }

    /// The text of a `script`, a `textarea` and the like needs no rule but that for a first line feed.
    fn place_raw_text(&mut self, parent: NodeId, mut text: Span) {
        let construction = self.construction();
        let tree = construction.arena.tree();
        if tree.html_name(parent) == known::TEXTAREA && tree.text(text).starts_with(b"\n") {
            text = Span::between(text.start as usize + 1, text.end());
        }
        construction.place_text(construction.place_in_element(parent), text);
    }

    fn add_character_data(&mut self, head: Head, data: Text) -> NodeId {
        let arena = &mut self.construction().arena;
        let start = arena.text.len();
        data.decode_into(&mut arena.text);
        arena.add_node(head, Span::between(start, arena.text.len()))
    }
}

impl TokenSink for Builder {
    #[inline(always)]
    fn source(&mut self, source: Source) {
        self.count_source(&source);
    }

    #[inline(always)]
    fn text(&mut self, text: Text) {
        if self.exceeded.is_some() {
            return;
        }
        let table = &mut self.inner.sink.construction.get_mut().arena.text;
        self.unsent_text.get_or_insert(table.len());
        self.unsent_text_has_nul |= text.decode_into(table);
    }

    #[inline(always)]
    fn start_tag(&mut self, tag: &StartTag) -> TextMode {
        self.finish_text();
        let is_active = self.prepare_fast_path();
        let construction = self.inner.sink.construction.get_mut();
        let name = construction
            .attributes
            .intern(&mut construction.arena, tag.name);
        let attributes = construction.attributes.read(&mut construction.arena, tag);
        let taken = is_active.then(|| self.fast_path.start_tag(construction, name, attributes));
        let mode = match taken.flatten() {
            Some(mode) => mode,
            None => self.send_start_tag(name, attributes, tag.self_closing),
        };
        if !matches!(mode, TextMode::Data | TextMode::Plaintext) {
            self.raw_text_element = Some(self.construction().last_element);
        }
        mode
    }

    #[inline(always)]
    fn end_tag(&mut self, name: RawName) {
        self.finish_text();
        self.raw_text_element = None;
        let construction = self.construction();
        let name = construction
            .attributes
            .intern(&mut construction.arena, name);
        if !self.fast_path.open.pop_unsent(name) && !self.fast_path.end_cell_or_row(name) {
            self.send_end_tag(name);
        }
    }

    #[inline(always)]
    fn take_plain(&mut self, input: &[u8], start: usize) -> usize {
        if !self.fast_path.is_active() || self.unsent_text.is_some() {
            return start;
        }
        self.short_texts.prepare_for(input);
        let end = with_widest_search(Scanner {
            fast_path: &mut self.fast_path,
            construction: self.inner.sink.construction.get_mut(),
            short_texts: &mut self.short_texts,
            input: &input[..input.len().min(start + BYTES_PER_CHECK)],
            start,
            most_attributes: self.budget.limits.max_attributes,
        });
        self.count_bytes(input, start..end);
        end
    }

    fn comment(&mut self, data: Text) {
        self.finish_text();
        let is_active = self.prepare_fast_path();
        let node = match self.construction().allows(|policy| policy.keeps_comments) {
            true => self.add_character_data(Head::of(Kind::Comment), data),
            false => NodeId::NONE,
        };
        if !is_active
            || !self
                .fast_path
                .comment(self.inner.sink.construction.get_mut(), node)
        {
            self.send_as_comment(node);
        }
    }

    fn instruction(&mut self, target: &[u8], data: Text) {
        self.finish_text();
        if !self
            .construction()
            .allows(|policy| policy.keeps_instruction(target))
        {
            return self.send_as_comment(NodeId::NONE);
        }
        let head = Head::of(Kind::Instruction).with_name(self.construction().arena.intern(target));
        let node = self.add_character_data(head, data);
        self.send_as_comment(node);
        let construction = self.construction();
        construction
            .patches
            .add_instruction(construction.arena.tree(), node);
        let steps = construction.patches.take_steps();
        self.spend(steps);
    }

    fn doctype(&mut self, doctype: Doctype) {
        self.finish_text();
        self.send_doctype(doctype);
    }

    fn allows_cdata(&mut self) -> bool {
        self.finish_text();
        self.is_current_node_foreign()
    }

    #[inline(always)]
    fn is_stopped(&self) -> bool {
        self.exceeded.is_some()
    }
}
