//! Markup that is not a tag: comments, doctypes and processing instructions.
//!
//! Each function returns where the next token starts, or `None` if it needs more input.

use super::Buffer;
use super::doctype::read_doctype;
use super::source::SourceKind;
use super::tag::skip_whitespace;
use super::token::{Escapes, TokenSink};
use crate::text::scan::find;

impl Buffer<'_> {
    /// The first `>` at or after `from` (or the end of the last input), and where to go on.
    fn closing_bracket(self, from: usize) -> Option<(usize, usize)> {
        match find(self.input, from, [b'>']) {
            end if end < self.input.len() => Some((end, end + 1)),
            end => self.is_last.then_some((end, end)),
        }
    }

    /// `start` is just past `<!--`.
    /// <https://html.spec.whatwg.org/multipage/parsing.html#comment-start-state>
    pub(super) fn comment(self, start: usize, sink: &mut impl TokenSink) -> Option<usize> {
        let mut from = start;
        loop {
            let (end, next) = self.closing_bracket(from)?;
            let body = &self.input[start..end];
            let closer = match body {
                [.., b'-', b'-'] => 2,
                [.., b'-', b'-', b'!'] => 3,
                [] | [b'-'] => body.len(),
                [.., b'-'] if next == end => 1,
                _ if next == end => 0,
                _ => {
                    from = next;
                    continue;
                }
            };
            self.report(start - "<!--".len(), next, SourceKind::Comment, sink);
            sink.comment(self.text(start, end - closer, Escapes::Raw));
            return Some(next);
        }
    }

    /// The `<` is at `open`, and the comment's data begins at `start`.
    /// <https://html.spec.whatwg.org/multipage/parsing.html#bogus-comment-state>
    pub(super) fn bogus_comment(
        self,
        open: usize,
        start: usize,
        sink: &mut impl TokenSink,
    ) -> Option<usize> {
        let (end, next) = self.closing_bracket(start)?;
        self.report(open, next, SourceKind::Comment, sink);
        sink.comment(self.text(start, end, Escapes::Raw));
        Some(next)
    }

    /// `start` is just past `<!DOCTYPE`.
    pub(super) fn doctype(self, start: usize, sink: &mut impl TokenSink) -> Option<usize> {
        let (end, next) = self.closing_bracket(start)?;
        self.report(start - "<!DOCTYPE".len(), next, SourceKind::Doctype, sink);
        sink.doctype(read_doctype(&self.input[start..end], next != end));
        Some(next)
    }

    /// `start` is just past `<?`.
    pub(super) fn instruction(self, start: usize, sink: &mut impl TokenSink) -> Option<usize> {
        let (end, next) = self.closing_bracket(start)?;
        let body = &self.input[start..end];
        let in_target = |b: &&u8| b.is_ascii_alphanumeric() || matches!(b, b'-' | b'_');
        let (target, rest) = body.split_at(body.iter().take_while(in_target).count());
        let is_closed = next != end;

        let starts_well = match body.first() {
            Some(first) => first.is_ascii_alphabetic() || *first == b'_',
            None => !is_closed,
        };
        let ends_well = rest
            .first()
            .is_none_or(|b| b.is_ascii_whitespace() || *b == b'?');
        let is_reserved = (is_closed || !rest.is_empty())
            && (target.eq_ignore_ascii_case(b"xml")
                || target.eq_ignore_ascii_case(b"xml-stylesheet"));
        if !starts_well || !ends_well || is_reserved {
            return self.bogus_comment(start - 2, start - 1, sink);
        }
        if is_closed {
            let data_start = skip_whitespace(self.input, start + target.len());
            let data_end = end - usize::from(rest.ends_with(b"?"));
            self.report(start - 2, next, SourceKind::Instruction, sink);
            sink.instruction(target, self.text(data_start, data_end, Escapes::Raw));
        } else {
            self.skip(start - 2, next, sink);
        }
        Some(next)
    }
}
