//! The sink that turns tokens into a batch.

use super::Options;
use super::batch::{self, Batch};
use super::feedback::{Feedback, text_mode};
use super::tags::{Cursor, identify, is_canonical, push_attributes, push_tag_name, push_text};
use super::text_run::TextRun;
use crate::html::errors::{Checker, Log};
use crate::html::tokenizer::{
    Doctype, RawName, Source, SourceKind, StartTag, Text, TextMode, TokenSink, Unfinished,
};
use crate::limits::Exceeded;
use crate::text::wtf8::count_units;
use crate::tree::{Ns, known};

/// This much text is held even when nobody listens, for a listener that is added in the meantime.
const ALWAYS_HELD: usize = 1 << 16;
/// Offsets are 32-bit words, and no JavaScript string is longer.
const LONGEST_TOKEN: usize = 500_000_000;

pub struct Recorder {
    options: Options,
    batch: Batch,
    feedback: Feedback,
    run: TextRun,
    /// At the start of the token whose source came last.
    cursor: Cursor,
    /// Where that source ends, in the tokenizer's buffer and in the batch.
    end_position: usize,
    offset: usize,
    /// The bytes that the tokenizer holds back.
    unreported: usize,
    wants_text: bool,
    has_seen_nul: bool,
    exceeded: Option<Exceeded>,
    checker: Option<Checker>,
    pub errors: Log,
}

impl Recorder {
    pub fn new(mut options: Options) -> Self {
        options.limits.max_token_size = options.limits.max_token_size.min(LONGEST_TOKEN);
        Self {
            options,
            batch: Batch::default(),
            feedback: Feedback::default(),
            run: TextRun::default(),
            cursor: Cursor::default(),
            end_position: 0,
            offset: 0,
            unreported: 0,
            wants_text: true,
            has_seen_nul: false,
            exceeded: None,
            checker: options.finds_errors.then(Checker::default),
            errors: Log::default(),
        }
    }

    pub fn begin_batch(&mut self, chunk: &[u8], wants_text: bool) {
        self.batch.clear(chunk.len());
        self.unreported += chunk.len();
        self.wants_text = wants_text;
        self.has_seen_nul = self.has_seen_nul || memchr::memchr(0, chunk).is_some();
    }

    pub fn end_batch(&mut self) -> (&Batch, Option<Exceeded>) {
        // The tokenizer retries a long token only when its buffer has doubled, so only half of the
        // buffer is known to be one token. The 32 allows for the tokenizer's own lookahead.
        if self.unreported / 2 > self.options.limits.max_token_size.max(32) {
            self.exceeded.get_or_insert(Exceeded::TokenSize);
        }
        if !self.wants_text && self.run.size > ALWAYS_HELD {
            self.run.discard();
        }
        if self.exceeded.is_none() {
            self.run.carry_over(&mut self.batch);
            self.offset -= self.batch.length;
        }
        (&self.batch, self.exceeded)
    }

    #[inline(always)]
    fn extend_run(&mut self, size: usize, is_text: bool) {
        self.run.extend(size, self.offset, is_text);
        if self.run.size > self.options.limits.max_token_size {
            if self.wants_text {
                self.exceeded = Some(Exceeded::TokenSize);
            }
            self.run.discard();
        }
    }

    /// Ends the text, and starts the record of the token that follows it.
    #[inline(always)]
    fn begin(&mut self, kind: i32) -> bool {
        if self.exceeded.is_some() {
            return false;
        }
        self.run.write(&mut self.batch);
        self.run.restart(self.offset);
        self.batch.begin(kind, self.cursor.offset, self.offset);
        true
    }
}

impl TokenSink for Recorder {
    #[inline(always)]
    fn source(&mut self, source: Source) {
        if let Some(checker) = &mut self.checker {
            checker.source(source, &mut |code, at| self.errors.push(code, at));
        }
        let raw = source.raw();
        let units = count_units(raw);
        self.cursor = Cursor {
            position: source.start,
            offset: self.offset,
            is_ascii: units == raw.len(),
        };
        self.end_position = source.end;
        self.offset += units;
        self.unreported -= raw.len();
        match source.kind {
            SourceKind::Text(_) => self.extend_run(raw.len(), true),
            SourceKind::Skipped if matches!(raw, b"</>" | b"<![CDATA[" | b"]]>") => {
                self.extend_run(raw.len(), false);
            }
            _ if raw.len() > self.options.limits.max_token_size => {
                self.exceeded = Some(Exceeded::TokenSize);
            }
            _ if source.attributes.len() > self.options.limits.max_attributes => {
                self.exceeded = Some(Exceeded::Attributes);
            }
            _ => {}
        }
    }

    fn end_of_input(&mut self, unfinished: Option<Unfinished>) {
        if let Some(checker) = &mut self.checker {
            checker.end_of_input(unfinished, &mut |code, at| self.errors.push(code, at));
        }
        self.run.write(&mut self.batch);
        self.run.restart(self.offset);
    }

    #[inline(always)]
    fn text(&mut self, text: Text) {
        let is_foreign = self.feedback.is_in_foreign_content();
        if self.wants_text || is_foreign || !self.run.defer(text) {
            self.run.append(text, is_foreign);
        }
    }

    #[inline]
    fn start_tag(&mut self, tag: &StartTag) -> TextMode {
        let mut name = identify(tag.name);
        let ns = self.feedback.start_tag(name, tag);
        if self.feedback.depth() > self.options.limits.max_depth {
            self.exceeded.get_or_insert(Exceeded::Depth);
        }
        if !self.begin(batch::START_TAG) {
            return TextMode::Data;
        }
        let mut mode = TextMode::Data;
        if ns == Ns::Html {
            mode = text_mode(name, self.options.scripting);
            self.run.drops_first_newline = !self.options.rewrites
                && matches!(name, known::PRE | known::LISTING | known::TEXTAREA);
            if name == known::IMAGE {
                name = known::IMG;
            }
        }
        let flag = |flag, is_set| if is_set { flag } else { 0 };
        let keeps_name = ns == Ns::Html && !tag.name.source.starts_with(b"image");
        let is_canonical =
            self.options.rewrites && keeps_name && is_canonical(tag, self.end_position);
        let flags = flag(batch::CANONICAL, is_canonical)
            | flag(batch::SELF_CLOSING, tag.self_closing)
            | flag(batch::FOREIGN, ns != Ns::Html)
            | flag(
                batch::OPENS_RAW_TEXT,
                !matches!(mode, TextMode::Data | TextMode::Rcdata),
            )
            | flag(
                batch::IN_FOREIGN_CONTENT,
                self.feedback.is_in_foreign_content(),
            );
        push_tag_name(
            &mut self.batch,
            name,
            tag.name,
            ns,
            self.cursor.offset + "<".len(),
        );
        let flags_at = self.batch.words.len();
        self.batch.words.push(flags);
        if push_attributes(&mut self.batch, self.cursor, tag, ns, self.has_seen_nul) {
            self.batch.words[flags_at] &= !batch::CANONICAL;
        }
        self.batch.end();
        mode
    }

    #[inline]
    fn end_tag(&mut self, raw: RawName) {
        if self.begin(batch::END_TAG) {
            let name = identify(raw);
            let ns = self.feedback.end_tag(name, raw);
            push_tag_name(
                &mut self.batch,
                name,
                raw,
                ns,
                self.cursor.offset + "</".len(),
            );
            let is_foreign = self.feedback.is_in_foreign_content();
            (self.batch.words).push(if is_foreign {
                batch::IN_FOREIGN_CONTENT
            } else {
                0
            });
            self.batch.end();
        }
    }

    fn comment(&mut self, data: Text) {
        if self.begin(batch::COMMENT) {
            push_text(&mut self.batch, &mut self.cursor, data);
            self.batch.end();
        }
    }

    /// parse5 has no token for a processing instruction, so this records the comment that parse5
    /// would report.
    fn instruction(&mut self, _: &[u8], data: Text) {
        let (start, end) = (
            self.cursor.position + "<".len(),
            self.end_position - ">".len(),
        );
        self.comment(Text { start, end, ..data });
    }

    fn doctype(&mut self, doctype: Doctype) {
        if self.begin(batch::DOCTYPE) {
            for part in [doctype.name, doctype.public_id, doctype.system_id] {
                self.batch.push_string(part.as_deref());
            }
            self.batch.end();
        }
    }

    fn allows_cdata(&mut self) -> bool {
        self.feedback.current_namespace() != Ns::Html
    }

    #[inline(always)]
    fn is_stopped(&self) -> bool {
        self.exceeded.is_some()
    }
}
