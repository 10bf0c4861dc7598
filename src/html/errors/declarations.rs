//! Errors in comments, in what is read as one, and in doctypes.

use super::Code;
use super::scanner::Scanner;
use crate::html::tokenizer::skip_whitespace;
use crate::text::scan::find;

/// What can go wrong with one of a doctype's identifiers.
struct Identifier {
    no_whitespace: Code,
    missing: Option<Code>,
    no_quote: Code,
    abrupt: Code,
}

const PUBLIC: Identifier = Identifier {
    no_whitespace: Code::MissingWhitespaceAfterDoctypePublicKeyword,
    missing: Some(Code::MissingDoctypePublicIdentifier),
    no_quote: Code::MissingQuoteBeforeDoctypePublicIdentifier,
    abrupt: Code::AbruptDoctypePublicIdentifier,
};
const SYSTEM: Identifier = Identifier {
    no_whitespace: Code::MissingWhitespaceAfterDoctypeSystemKeyword,
    missing: Some(Code::MissingDoctypeSystemIdentifier),
    no_quote: Code::MissingQuoteBeforeDoctypeSystemIdentifier,
    abrupt: Code::AbruptDoctypeSystemIdentifier,
};
const SYSTEM_AFTER_PUBLIC: Identifier = Identifier {
    no_whitespace: Code::MissingWhitespaceBetweenDoctypePublicAndSystemIdentifiers,
    missing: None,
    ..SYSTEM
};

impl Scanner<'_> {
    pub fn comment(&mut self) {
        match self.raw {
            [_, b'!', b'-', b'-', ..] => self.proper_comment(),
            [_, b'!', rest @ ..] if rest.starts_with(b"[CDATA[") => {
                self.error(Code::CdataInHtmlContent, "<![CDATA".len());
            }
            [_, b'!', ..] => self.error(Code::IncorrectlyOpenedComment, 2),
            [_, b'?', ..] => self.failed_instruction(),
            _ => self.error(Code::InvalidFirstCharacterOfTagName, 2),
        }
    }

    /// <https://html.spec.whatwg.org/multipage/parsing.html#comment-start-state>
    fn proper_comment(&mut self) {
        const OPENER: &[u8] = b"<!--";
        let raw = self.raw;
        let body = &raw[OPENER.len()..];
        for at in memchr::memmem::find_iter(body, OPENER) {
            let after = at + 2 * OPENER.len();
            if raw.get(after).is_some_and(|&byte| byte != b'>') {
                self.error(Code::NestedComment, after);
            }
        }
        match body {
            b">" | b"->" => self.error(Code::AbruptClosingOfEmptyComment, raw.len() - 1),
            [.., b'-', b'-', b'>'] => {}
            [.., b'-', b'-', b'!', b'>'] => {
                self.error(Code::IncorrectlyClosedComment, raw.len() - 1);
            }
            _ => self.error(Code::EofInComment, raw.len()),
        }
    }

    fn failed_instruction(&mut self) {
        let body = &self.raw[2..];
        if !matches!(body, [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..]) {
            return self.error(Code::InvalidFirstCharacterOfProcessingInstructionTarget, 2);
        }
        let in_target = |b: &&u8| b.is_ascii_alphanumeric() || matches!(b, b'-' | b'_');
        let length = body.iter().take_while(in_target).count();
        let code = match body.get(length) {
            Some(b) if b.is_ascii_whitespace() || matches!(b, b'?' | b'>') => {
                Code::DisallowedProcessingInstructionTarget
            }
            _ => Code::InvalidProcessingInstructionTarget,
        };
        self.error(code, 2 + length);
    }

    /// Checks a doctype. Each step returns `None` once the rest of the doctype can hold no more
    /// errors.
    /// <https://html.spec.whatwg.org/multipage/parsing.html#doctype-state>
    pub fn doctype(&mut self) -> Option<()> {
        let (raw, keyword_end) = (self.raw, "<!DOCTYPE".len());
        let name = self.next_field(keyword_end, Some(Code::MissingDoctypeName))?;
        if name == keyword_end {
            self.error(Code::MissingWhitespaceBeforeDoctypeName, name);
        }
        let keyword = self.next_field(find(raw, name, *b" >\n\t\r\x0C"), None)?;
        let after = keyword + "public".len();
        let word = raw.get(keyword..after).unwrap_or_default();
        let end = if word.eq_ignore_ascii_case(b"public") {
            let end = self.identifier(after, PUBLIC)?;
            self.identifier(end, SYSTEM_AFTER_PUBLIC)?
        } else if word.eq_ignore_ascii_case(b"system") {
            self.identifier(after, SYSTEM)?
        } else {
            return self.give_up(Code::InvalidCharacterSequenceAfterDoctypeName, keyword);
        };
        let junk = self.next_field(end, None)?;
        self.give_up(Code::UnexpectedCharacterAfterDoctypeSystemIdentifier, junk)
    }

    /// Where the next field starts. `missing` is the error if the doctype closes first.
    fn next_field(&mut self, from: usize, missing: Option<Code>) -> Option<usize> {
        let at = skip_whitespace(self.raw, from);
        match self.raw.get(at) {
            None => self.give_up(Code::EofInDoctype, at),
            Some(b'>') => self.give_up(missing?, at),
            Some(_) => Some(at),
        }
    }

    /// Returns where the identifier ends.
    fn identifier(&mut self, from: usize, codes: Identifier) -> Option<usize> {
        let start = self.next_field(from, codes.missing)?;
        let quote @ (b'"' | b'\'') = self.raw[start] else {
            return self.give_up(codes.no_quote, start);
        };
        if start == from {
            self.error(codes.no_whitespace, start);
        }
        let end = find(self.raw, start + 1, [quote, b'>']);
        self.next_field(end, Some(codes.abrupt))?;
        Some(end + 1)
    }

    fn give_up<T>(&mut self, code: Code, at: usize) -> Option<T> {
        self.error(code, at);
        None
    }
}
