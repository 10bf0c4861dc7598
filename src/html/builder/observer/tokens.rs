//! Passes tokens to the builder, with the observer looking on.

use super::{Observer, Token};
use crate::html::builder::Builder;
use crate::html::tokenizer::{
    Doctype, RawName, Source, SourceKind, StartTag, Text, TextMode, TokenSink, Unfinished,
};
use crate::text::position::Extent;
use crate::tree::NameId;

pub struct Observed<'a> {
    pub builder: &'a mut Builder,
    pub observer: &'a mut Observer,
}

impl Observed<'_> {
    fn observe(&mut self, token: Token) {
        let extent = self.observer.extent;
        self.observer.observe(self.builder, token, extent);
    }

    fn intern(&mut self, name: RawName) -> NameId {
        let construction = self.builder.construction();
        construction
            .attributes
            .intern(&mut construction.arena, name)
    }

    fn pass_markup(&mut self, source: Source) {
        let Observer {
            tracker,
            locator,
            extent,
            ..
        } = self.observer;
        let start = tracker.position();
        let mut passed = source.start;
        let mut pass_to =
            |at| tracker.advance(&source.input[std::mem::replace(&mut passed, at)..at]);
        if let (SourceKind::StartTag, Some(locator)) = (source.kind, locator) {
            let construction = self.builder.construction();
            locator.table.begin_start_tag();
            construction.attributes.begin_tag();
            for &spans in source.attributes {
                let name = (construction.attributes)
                    .intern(&mut construction.arena, spans.name(source.input));
                if construction.attributes.is_first_in_tag(name) {
                    let (start, end) =
                        (pass_to(spans.name_start), pass_to(spans.end(source.input)));
                    let text = construction.arena.tree().qualified_name(name);
                    (locator.table).add_attribute(name.0, text, Extent { start, end });
                }
            }
        }
        let end = pass_to(source.end);
        *extent = Extent { start, end };
    }
}

impl TokenSink for Observed<'_> {
    fn source(&mut self, source: Source) {
        let observer = &mut *self.observer;
        if let Some((checker, log)) = &mut observer.checker {
            checker.source(source, &mut |code, at| log.push(code, at));
        }
        match source.kind {
            SourceKind::Text(escapes) => {
                (observer.text).pass(source.raw(), escapes, &mut observer.tracker);
            }
            SourceKind::Skipped => observer.text.skip(source.raw(), &mut observer.tracker),
            _ => {
                observer.finish_text(self.builder);
                self.pass_markup(source);
            }
        }
        self.builder.source(source);
    }

    fn end_of_input(&mut self, unfinished: Option<Unfinished>) {
        if let Some((checker, log)) = &mut self.observer.checker {
            checker.end_of_input(unfinished, &mut |code, at| log.push(code, at));
        }
    }

    fn text(&mut self, text: Text) {
        self.builder.text(text);
    }

    fn start_tag(&mut self, tag: &StartTag) -> TextMode {
        let mode = self.builder.start_tag(tag);
        let (name, self_closing) = (self.intern(tag.name), tag.self_closing);
        self.observe(Token::Start { name, self_closing });
        mode
    }

    fn end_tag(&mut self, name: RawName) {
        self.builder.end_tag(name);
        let name = self.intern(name);
        self.observe(Token::End(name));
    }

    fn comment(&mut self, data: Text) {
        self.builder.comment(data);
        self.observe(Token::Comment);
    }

    fn instruction(&mut self, target: &[u8], data: Text) {
        self.builder.instruction(target, data);
        self.observe(Token::Comment);
    }

    fn doctype(&mut self, doctype: Doctype) {
        let is_conforming = doctype.name.as_deref() == Some(b"html")
            && doctype.public_id.is_none()
            && matches!(
                doctype.system_id.as_deref(),
                None | Some(b"about:legacy-compat")
            );
        self.builder.doctype(doctype);
        self.observe(Token::Doctype { is_conforming });
    }

    fn allows_cdata(&mut self) -> bool {
        self.observer.finish_text(self.builder);
        self.builder.allows_cdata()
    }

    fn is_stopped(&self) -> bool {
        self.builder.is_stopped()
    }
}
