//! Sends a token to html5ever's tree builder.
//!
//! html5ever copies no text, attribute or unknown name. Those go straight into the arena, and it
//! gets short stand-ins for them: see `text_run.rs`, `atoms.rs` and `../attributes.rs`.

pub mod atoms;
pub mod text_run;
pub mod trace;

use super::Builder;
use super::attributes::is_formatting;
use super::corrections::tokens::for_quirks_mode;
use super::sink::element_queries::{CurrentToken, QuerySummary};
use super::sink::tree_under_construction::OpenTag;
use crate::html::tokenizer::{Doctype, TextMode};
use crate::tree::{Head, Kind, NameId, NodeId, Span, known};
use atoms::atom_for;
use html5ever::tendril::StrTendril;
use html5ever::tokenizer::states::RawKind;
use html5ever::tokenizer::{Tag, TagKind, Token, TokenSinkResult};
use html5ever::{Attribute, LocalName};
use text_run::TextRun;

pub fn tag_token(
    kind: TagKind,
    name: LocalName,
    self_closing: bool,
    attrs: Vec<Attribute>,
) -> Token {
    Token::TagToken(Tag {
        kind,
        name,
        self_closing,
        attrs,
        had_duplicate_attributes: false,
    })
}

impl Builder {
    /// Brings html5ever up to date, by sending the start tags of the elements that the fast path has
    /// left open. The sink hands it those very elements, and makes no new ones.
    fn send_unsent_elements(&mut self) {
        for position in 0..self.fast_path.open.unsent().len() {
            let open = self.fast_path.open.unsent()[position];
            let attributes = self.construction().arena.tree().node(open.node).data;
            if is_formatting(open.name) {
                self.count_formatting_tag(open.name, Some(attributes.len));
            }
            if self.exceeded.is_some() {
                break;
            }
            let construction = self.construction();
            construction.replayed = Some((open.node, open.name));
            let stand_ins =
                construction
                    .attributes
                    .stand_ins(&construction.arena, open.name, attributes);
            let token = tag_token(TagKind::StartTag, atom_for(open.name), false, stand_ins);
            let _ = self.send(CurrentToken::Start(open.name), token);
        }
        self.fast_path.suspend();
    }

    /// Sends the text from `start` to the end of the table.
    #[inline(never)]
    pub fn send_text(&mut self, start: usize) {
        self.send_unsent_elements();
        let run = if std::mem::take(&mut self.unsent_text_has_nul) {
            let is_foreign = self.current_node().1.holds_foreign_content();
            TextRun::with_nul(&mut self.construction().arena.text, start, is_foreign)
        } else {
            TextRun::new(&self.construction().arena.text, start)
        };
        self.construction().run = run;
        self.accepts_doctype &= run.is_whitespace() && !run.has_leading_nul;
        let current = if run.is_whitespace() {
            CurrentToken::Whitespace
        } else {
            CurrentToken::Other
        };
        let [before, after] = run
            .stand_ins()
            .map(|text| (!text.is_empty()).then_some(Token::CharacterTokens(text)));
        let nul = run.has_leading_nul.then_some(Token::NullCharacterToken);
        self.keeping_stray_end_tags(|builder| {
            for token in [before, nul, after].into_iter().flatten() {
                let _ = builder.send(current, token);
            }
        });
        // In a table, the tree builder holds text back until the next token.
        self.fast_path.skip_next_token();
    }

    #[inline(never)]
    pub fn send_start_tag(
        &mut self,
        mut name: NameId,
        attributes: Span,
        self_closing: bool,
    ) -> TextMode {
        self.send_unsent_elements();
        self.accepts_doctype = false;
        match name {
            // html5ever would rename the tag itself, and the sink could not match it with its attributes.
            known::IMAGE if self.follows_html_rules() => name = known::IMG,
            known::INPUT if self.ignores_input(attributes) => return TextMode::Data,
            // html5ever has not seen what ruled a frameset out, as the `x` in
            // `<p>x<frameset>`. It ignores a `<frame>` there, just as it must ignore this tag.
            known::FRAMESET
                if self.fast_path.has_ruled_out_frameset && self.follows_html_rules() =>
            {
                name = known::FRAME
            }
            // The tree builder drops a line feed in the next token.
            known::PRE | known::LISTING => self.fast_path.skip_next_token(),
            _ => {}
        }
        if self.is_after_body && name != known::HTML && !self.is_current_node_foreign() {
            self.is_after_body = false;
        }
        if is_formatting(name) {
            self.count_formatting_tag(name, Some(attributes.len));
        }
        if self.exceeded.is_some() {
            return TextMode::Data;
        }
        let construction = self.construction();
        let stand_ins = construction
            .attributes
            .stand_ins(&construction.arena, name, attributes);
        let atom = atom_for(name);
        construction.tag = OpenTag {
            name,
            atom: atom.clone(),
            attributes,
        };
        let earlier_element = construction.last_element;
        let result = self.send(
            CurrentToken::Start(name),
            tag_token(TagKind::StartTag, atom, self_closing, stand_ins),
        );
        if self.construction().last_element != earlier_element {
            self.formatting.follow(name, 1);
        }
        if name == known::TEMPLATE {
            let steps = self.construction().patches.take_steps();
            self.spend(steps);
        } else if name == known::FORM {
            self.resend_dropped_form();
            let construction = self.construction();
            if construction.last_element != earlier_element
                && !construction.patches.is_in_template()
            {
                construction
                    .form_pointer
                    .set(construction.arena.tree(), construction.last_element);
            }
        }
        // An ignored tag must not lend its attributes to an element that is implied later.
        self.construction().tag.atom = LocalName::default();
        match result {
            TokenSinkResult::RawData(RawKind::Rcdata) => TextMode::Rcdata,
            TokenSinkResult::RawData(RawKind::Rawtext) => TextMode::RawText,
            TokenSinkResult::RawData(_) => TextMode::Script,
            TokenSinkResult::Plaintext => TextMode::Plaintext,
            _ => TextMode::Data,
        }
    }

    #[inline(never)]
    pub fn send_end_tag(&mut self, name: NameId) {
        if self.is_known_stray(name) {
            return;
        }
        self.send_unsent_elements();
        self.accepts_doctype = false;
        match name {
            known::BODY | known::HTML => {
                self.is_after_body = true;
                self.send_bare_end_tag(name);
            }
            known::FORM => {
                self.send_bare_end_tag(name);
                let construction = self.construction();
                if !construction.patches.is_in_template() {
                    construction.form_pointer.clear(construction.arena.tree());
                }
            }
            known::TEMPLATE if self.construction().patches.is_in_template() => {
                self.count_cells_left_in_template();
                // An SVG element may be called `template` too, and then no HTML one is reached.
                if self.send_bare_end_tag(name).reached_template {
                    let construction = self.construction();
                    construction.patches.close_template(&mut construction.arena);
                }
            }
            _ => self.send_end_tag_that_may_stray(name),
        }
    }

    pub fn send_bare_end_tag(&mut self, name: NameId) -> QuerySummary {
        let token = tag_token(TagKind::EndTag, atom_for(name), false, Vec::new());
        let _ = self.send(CurrentToken::End(name), token);
        self.last_queries
    }

    /// A comment token places any node that goes where a comment would, or none at all.
    pub fn send_as_comment(&mut self, node: NodeId) {
        self.send_unsent_elements();
        self.construction().comment = node;
        let _ = self.send(CurrentToken::Other, Token::CommentToken(StrTendril::new()));
    }

    pub fn send_doctype(&mut self, doctype: Doctype) {
        if !std::mem::take(&mut self.accepts_doctype) {
            return self.send_late_doctype();
        }
        let construction = self.construction();
        let name = construction
            .arena
            .intern(doctype.name.as_deref().unwrap_or_default());
        let [public_id, system_id] = [&doctype.public_id, &doctype.system_id].map(|id| {
            construction
                .arena
                .add_text(id.as_deref().unwrap_or_default())
        });
        let head = Head::of(Kind::Doctype).with_name(name);
        construction.comment = construction.arena.add_doctype(head, public_id, system_id);
        let _ = self.send(
            CurrentToken::Other,
            Token::DoctypeToken(for_quirks_mode(doctype)),
        );
    }
}
