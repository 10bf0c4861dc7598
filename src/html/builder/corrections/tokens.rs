//! Corrections that drop a token, change it or send it again.

use crate::html::builder::Builder;
use crate::html::builder::attributes::{has_hidden_type, hidden_type};
use crate::html::builder::sink::element_queries::CurrentToken;
use crate::html::builder::slow_path::tag_token;
use crate::html::builder::slow_path::trace::{Traced, trace};
use crate::html::tokenizer::Doctype;
use crate::tree::{NodeId, Span, known};
use html5ever::local_name;
use html5ever::tendril::StrTendril;
use html5ever::tokenizer::{self as theirs, TagKind};

impl Builder {
    /// `<input>` as a select's `innerHTML`: the tag is ignored. html5ever only reports an error.
    /// But in `<table><input type=hidden>` the rules for tables insert it, and those have no exception.
    ///
    /// <https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-inbody>
    pub fn ignores_input(&mut self, attributes: Span) -> bool {
        self.context_name == Some(known::SELECT)
            && self.follows_html_rules()
            && !(has_hidden_type(&self.construction().arena, attributes) && self.is_in_table())
    }

    /// Whether a table is open, with no cell, caption or template open inside it.
    fn is_in_table(&mut self) -> bool {
        let mut is_in_table = false;
        self.count_trace(trace(&self.inner, |tree, traced| {
            if let Traced::Open(_, id) = traced {
                match tree.html_name(id) {
                    known::TABLE | known::TBODY | known::TFOOT | known::THEAD | known::TR => {
                        is_in_table = true
                    }
                    known::TD | known::TH | known::CAPTION | known::TEMPLATE => is_in_table = false,
                    _ => {}
                }
            }
        }));
        is_in_table
    }

    /// `<template><table><form>`: the form is inserted into the table and closed at once. html5ever
    /// drops it, so it is sent again as a hidden `input`, which html5ever treats in just that way.
    /// This follows each `<form>` that is sent.
    ///
    /// <https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-intable>
    pub fn resend_dropped_form(&mut self) {
        let was_dropped = self.construction().tag.atom == local_name!("form");
        if was_dropped && self.last_queries.reached_template {
            let input = local_name!("input");
            self.construction().tag.atom = input.clone();
            let token = tag_token(TagKind::StartTag, input, false, hidden_type());
            let _ = self.send(CurrentToken::Other, token);
        }
    }

    /// `<table> <!doctype html>x`: the doctype is ignored, but it ends the table's text, so the space
    /// stays in the table. html5ever drops it too early for that. A comment with no node does both.
    ///
    /// <https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-intabletext>
    pub fn send_late_doctype(&mut self) {
        self.send_as_comment(NodeId::NONE);
    }
}

/// The doctype for which html5ever chooses the mode that the standard gives to this one.
///
/// <https://html.spec.whatwg.org/multipage/parsing.html#the-initial-insertion-mode>
pub fn for_quirks_mode(doctype: Doctype) -> theirs::Doctype {
    // html5ever's list of public identifiers for quirks mode lacks this one.
    const SILMARIL: &str = "+//silmaril//dtd html pro v0r11 19970101//";
    let convert = |field: Option<Vec<u8>>| Some(String::from_utf8_lossy(&field?).as_ref().into());
    let public_id: Option<StrTendril> = convert(doctype.public_id);
    let is_silmaril = |id: &StrTendril| id.to_ascii_lowercase().starts_with(SILMARIL);
    theirs::Doctype {
        force_quirks: doctype.force_quirks || public_id.as_ref().is_some_and(is_silmaril),
        name: convert(doctype.name),
        public_id,
        // `PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN" ""`: an empty one counts as missing.
        system_id: convert(doctype.system_id.filter(|id| !id.is_empty())),
    }
}
