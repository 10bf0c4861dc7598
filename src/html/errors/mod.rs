//! Finds the parse errors of tokenization.
//!
//! The tokenizer does not look for them. A [`Checker`] reads the source of each token a second
//! time, so a parse that wants no errors pays nothing. Start there; `codes.rs` lists the errors,
//! and `log.rs` packs them for JavaScript.
//!
//! <https://html.spec.whatwg.org/multipage/parsing.html#parse-errors>

mod codes;
mod declarations;
mod log;
mod scanner;
mod tags;

pub use codes::Code;
pub use log::{HAS_DETAIL, Log};

use super::tokenizer::{Escapes, Source, SourceKind, Unfinished};
use crate::text::position::{Position, Tracker};
use scanner::Scanner;

/// Finds the tokenizer's errors. A sink calls it from its methods of the same names.
#[derive(Default)]
pub struct Checker {
    tracker: Tracker,
    attribute_names: tags::Names,
}

impl Checker {
    /// Reports the errors in a piece, in source order.
    pub fn source(&mut self, source: Source, report: &mut dyn FnMut(Code, Position)) {
        let raw = source.raw();
        let mut scanner = Scanner::new(source, &mut self.tracker, report);
        match (source.kind, raw) {
            (SourceKind::Text(Escapes::Data), _) => scanner.data(&source.input[source.end..]),
            (SourceKind::Text(Escapes::Rcdata), _) => scanner.references(0, raw.len(), false),
            (SourceKind::Text(_) | SourceKind::Instruction, _) => {}
            (SourceKind::Doctype, _) => scanner.doctype().unwrap_or_default(),
            (SourceKind::Comment, _) => scanner.comment(),
            (_, b"<![CDATA[" | b"]]>") => {}
            (_, b"</>") => scanner.error(Code::MissingEndTagName, 2),
            (_, [_, b'?', ..]) => scanner.error(Code::EofInProcessingInstruction, raw.len()),
            _ => scanner.tag(&mut self.attribute_names),
        }
        scanner.pass_to(raw.len());
    }

    pub fn end_of_input(
        &mut self,
        unfinished: Option<Unfinished>,
        report: &mut dyn FnMut(Code, Position),
    ) {
        let code = match unfinished {
            Some(Unfinished::Cdata) => Code::EofInCdata,
            Some(Unfinished::ScriptComment) => Code::EofInScriptHtmlCommentLikeText,
            None => return,
        };
        report(code, self.tracker.position());
    }
}
