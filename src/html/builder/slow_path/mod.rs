//! Turns our tokens into html5ever's.

pub mod atoms;
pub mod text_run;
pub mod trace;

use super::Builder;
use super::attributes::{hidden_type, is_formatting};
use super::corrections::element_names::{CurrentToken, QuerySummary};
use super::sink::tree_under_construction::OpenTag;
use crate::html::tokenizer::{Doctype, TextMode};
use crate::tree::{Head, Kind, NameId, NodeId, Span, known};
use atoms::atom_for;
use html5ever::tendril::StrTendril;
use html5ever::tokenizer::states::RawKind;
use html5ever::tokenizer::{self as theirs, Tag, TagKind, Token, TokenSinkResult};
use html5ever::{Attribute, LocalName, local_name};
use text_run::TextRun;

const STRAY_END_TAGS_KEPT: usize = 32;

fn tag_token(kind: TagKind, name: LocalName, self_closing: bool, attrs: Vec<Attribute>) -> Token {
    Token::TagToken(Tag {
        kind,
        name,
        self_closing,
        attrs,
        had_duplicate_attributes: false,
    })
}

impl Builder {
    /// Brings the tree builder up to date. Each element that it makes is one that exists.
    fn send_unsent_elements(&mut self) {
        for position in 0..self.fast_path.unsent().len() {
            let open = self.fast_path.unsent()[position];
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
        self.fast_path.forget();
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
        let strays = std::mem::take(&mut self.stray_end_tags);
        let earlier =
            (!strays.is_empty()).then(|| (self.top_of_stack(), self.construction().pieces()));
        for token in [before, nul, after].into_iter().flatten() {
            let _ = self.send(current, token);
        }
        // Text that only went into the tree makes no end tag less stray.
        if earlier.is_some_and(|(top, pieces)| {
            top == self.top_of_stack() && pieces < self.construction().pieces()
        }) {
            self.stray_end_tags = strays;
        }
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
        let is_html = |builder: &Self| !builder.current_node().1.holds_foreign_content();
        match name {
            known::IMAGE if is_html(self) => name = known::IMG,
            // A fragment for a `select` takes no `input`, which html5ever only reports.
            known::INPUT if self.context_name == Some(known::SELECT) && is_html(self) => {
                return TextMode::Data;
            }
            // In the body a `<frame>` is ignored, just as a late `<frameset>` must be.
            known::FRAMESET if self.fast_path.has_ruled_out_frameset && is_html(self) => {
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
            self.retry_dropped_form();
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

    /// html5ever drops a form in a table in a template. The standard inserts it in place and
    /// closes it at once, which is how html5ever treats a hidden input there.
    fn retry_dropped_form(&mut self) {
        let was_dropped = self.construction().tag.atom == local_name!("form");
        if was_dropped && self.last_queries.reached_template {
            self.construction().tag.atom = local_name!("input");
            let token = tag_token(
                TagKind::StartTag,
                local_name!("input"),
                false,
                hidden_type(),
            );
            let _ = self.send(CurrentToken::Other, token);
        }
    }

    #[inline(never)]
    pub fn send_end_tag(&mut self, name: NameId) {
        if self.stray_end_tags.contains(&name) && self.fast_path.unsent().is_empty() {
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

    /// It differs after a token that has opened or closed an element at the top of the stack.
    fn top_of_stack(&mut self) -> (NodeId, usize) {
        (self.current_node().0, self.construction().elements_made)
    }

    fn send_bare_end_tag(&mut self, name: NameId) -> QuerySummary {
        let token = tag_token(TagKind::EndTag, atom_for(name), false, Vec::new());
        let _ = self.send(CurrentToken::End(name), token);
        self.last_queries
    }

    /// A stray end tag searches the whole stack, so it is not sent twice in a row.
    fn send_end_tag_that_may_stray(&mut self, name: NameId) {
        if is_formatting(name) {
            self.count_formatting_tag(name, None);
        }
        let mut strays = std::mem::take(&mut self.stray_end_tags);
        let (top, role) = (self.top_of_stack(), self.current_node().1);
        let queries = self.send_bare_end_tag(name);
        let has_changed = self.top_of_stack() != top;
        if has_changed && !role.is_foreign() {
            self.formatting.follow(name, -1);
        }
        if has_changed || queries.has_compared {
            strays.clear();
        } else if strays.len() < STRAY_END_TAGS_KEPT {
            strays.push(name);
        }
        self.stray_end_tags = strays;
    }

    /// A comment token places any node that goes where a comment would, or none at all.
    pub fn send_as_comment(&mut self, node: NodeId) {
        self.send_unsent_elements();
        self.construction().comment = node;
        let _ = self.send(CurrentToken::Other, Token::CommentToken(StrTendril::new()));
    }

    pub fn send_doctype(&mut self, doctype: Doctype) {
        if !std::mem::take(&mut self.accepts_doctype) {
            // It is dropped, but it still ends the text of a table, which html5ever overlooks.
            return self.send_as_comment(NodeId::NONE);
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

/// The doctype that makes html5ever choose the standard's quirks mode: it lacks one legacy
/// identifier, and takes an empty system identifier for a present one.
fn for_quirks_mode(doctype: Doctype) -> theirs::Doctype {
    const SILMARIL: &str = "+//silmaril//dtd html pro v0r11 19970101//";
    let convert = |field: Option<Vec<u8>>| Some(String::from_utf8_lossy(&field?).as_ref().into());
    let public_id: Option<StrTendril> = convert(doctype.public_id);
    let is_silmaril = |id: &StrTendril| id.to_ascii_lowercase().starts_with(SILMARIL);
    theirs::Doctype {
        force_quirks: doctype.force_quirks || public_id.as_ref().is_some_and(is_silmaril),
        name: convert(doctype.name),
        public_id,
        system_id: convert(doctype.system_id.filter(|id| !id.is_empty())),
    }
}
