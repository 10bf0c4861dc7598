//! Cuts any text into tokens. Those of well-formed XML are the ones that the strict reader finds.

use super::scanner::Scanner;
use super::tag_matcher::{TagMatcher, TagNumber};
use super::tag_parts::{Part, next_part};
use crate::text::xml_chars::is_space;
use crate::xml::repairs::Repair;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TokenKind {
    /// Text, including its references. A run of it may be split after any white space.
    Text,
    BareLessThan,
    StartTag {
        number: TagNumber,
        is_empty: bool,
    },
    /// An end tag, with the number of the start tag that it closes, if any.
    EndTag(Option<TagNumber>),
    Cdata {
        is_closed: bool,
    },
    Comment {
        is_closed: bool,
    },
    Instruction {
        is_closed: bool,
    },
    Declaration,
    Doctype,
    /// Such as `<![endif]>`.
    UnknownMarkup,
    /// A tag, or the opener of other markup, that the input ends in.
    CutShort,
}

#[derive(Clone, Copy)]
pub struct Token {
    pub kind: TokenKind,
    pub length: usize,
}

/// How far past a section's closer an end tag is read. Many sections can share one closer, so an
/// unbounded read would be quadratic.
const LONGEST_END_TAG: usize = 256;

/// How far the end of a script is looked for.
const LONGEST_SCRIPT: usize = 64 << 10;

/// A token and where it ends.
type Found = (TokenKind, usize);

/// Caches where a search ended. That also answers later searches that start before it, so many
/// `<!--` with one distant `-->` take linear time.
#[derive(Clone, Copy, Default)]
struct LastSearch(usize);

impl LastSearch {
    fn or_search(
        &mut self,
        scanner: &Scanner,
        from: usize,
        search: impl FnOnce() -> usize,
    ) -> usize {
        if self.0 >= from {
            return self.0;
        }
        let found = search();
        if !scanner.needs_more() {
            self.0 = found;
        }
        found
    }
}

#[derive(Default)]
pub struct Lexer {
    /// Where the next token starts.
    pub at: usize,
    pub tags: TagMatcher,
    pub start_tags: TagNumber,
    /// Whether text other than white space has come since the last markup.
    pub follows_text: bool,
    /// Whether a fault was known before the token that is being reported.
    pub is_ill_formed: bool,
    has_doctype: bool,
    /// Before this offset, a `<` is part of a script.
    script_end: usize,
    cdata_end: LastSearch,
    comment_end: LastSearch,
    instruction_end: LastSearch,
    end_tag_after_comment: LastSearch,
    markup_after_section: LastSearch,
}

impl Lexer {
    pub fn drop_start(&mut self, length: usize) {
        self.at -= length;
        self.script_end = self.script_end.saturating_sub(length);
        for LastSearch(at) in [
            &mut self.cdata_end,
            &mut self.comment_end,
            &mut self.instruction_end,
            &mut self.end_tag_after_comment,
            &mut self.markup_after_section,
        ] {
            *at = at.saturating_sub(length);
        }
    }

    pub fn is_in_script(&self) -> bool {
        self.at < self.script_end
    }

    /// `None` at the end of the text, and if more input could change the token.
    pub fn next(&mut self, text: &[u8], has_more: bool) -> Option<Token> {
        let (scanner, start) = (&Scanner::new(text, has_more), self.at);
        let (mut kind, end) = match scanner.byte(start)? {
            b'<' if start < self.script_end => (TokenKind::BareLessThan, start + 1),
            b'<' => Some(self.markup(scanner, start)).filter(|_| !scanner.needs_more())?,
            _ => (TokenKind::Text, end_of_text(scanner, start)?),
        };
        match &mut kind {
            TokenKind::StartTag { is_empty, .. } => {
                if !*is_empty {
                    let name = &text[scanner.tag_name(start)];
                    if name.eq_ignore_ascii_case(b"script") {
                        let found = self.end_of_raw_script(scanner, end);
                        if scanner.needs_more() {
                            return None;
                        }
                        self.script_end = found.unwrap_or(0);
                    }
                    self.tags.open(self.start_tags, name);
                }
                self.start_tags += 1;
            }
            TokenKind::EndTag(closed) => *closed = self.tags.close(&text[scanner.tag_name(start)]),
            TokenKind::Doctype => self.has_doctype = true,
            _ => {}
        }
        self.follows_text = match kind {
            // Junk on an earlier line does not make the first tag part of a text.
            TokenKind::Text if self.start_tags == 0 && text[start..end].contains(&b'\n') => !text
                [start..end]
                .iter()
                .rev()
                .take_while(|&&byte| byte != b'\n')
                .all(|&byte| is_space(byte)),
            TokenKind::Text => {
                self.follows_text || !text[start..end].iter().all(|&byte| is_space(byte))
            }
            _ => kind == TokenKind::BareLessThan,
        };
        self.at = end;
        Some(Token {
            kind,
            length: end - start,
        })
    }

    fn markup(&mut self, scanner: &Scanner, start: usize) -> Found {
        let found = match scanner.byte(start + 1) {
            None => Some((TokenKind::CutShort, start + 1)),
            Some(b'/') => self.end_tag(scanner, start),
            Some(b'?') => self.instruction(scanner, start),
            Some(b'!') if scanner.sees(start, "<!--") => Some(self.comment(scanner, start)),
            Some(b'!') if scanner.sees(start, "<![CDATA[") => Some(self.cdata(scanner, start)),
            Some(b'!') if scanner.sees(start, "<!DOCTYPE") => {
                Some((TokenKind::Doctype, self.end_of_doctype(scanner, start)))
            }
            Some(b'!') => unknown_markup(scanner, start),
            Some(_) => self.start_tag(scanner, start),
        };
        found.unwrap_or((TokenKind::BareLessThan, start + 1))
    }

    /// `None` for what is likelier to be text, such as `<jo@example.com>` or `a<b && c>d`.
    fn start_tag(&self, scanner: &Scanner, start: usize) -> Option<Found> {
        if !scanner.sees_name(start + 1) && !self.sees_misnamed_tag(scanner, start) {
            return None;
        }
        let (name, number) = (scanner.tag_name(start), self.start_tags);
        let (name_end, name) = (name.end, &scanner.text[name]);
        let tag = |is_empty, end| Some((TokenKind::StartTag { number, is_empty }, end));
        // Before the first element there is no text that the tag could be part of.
        let mut is_surely_tag = number == 0 && !self.follows_text;
        let mut at = name_end;
        loop {
            match next_part(scanner, name, at) {
                Part::End { end, is_empty } => return tag(is_empty, end),
                Part::Attribute(attribute) => {
                    is_surely_tag |= match attribute.repair {
                        Some(Repair::MissingValue) => false,
                        // `if (a<b) c=1` is no tag, and `<td width=1 %>` is one.
                        Some(Repair::UnquotedValue) => !self.follows_text || at == name_end,
                        _ => true,
                    };
                    at = attribute.end;
                }
                Part::Junk(junk) if is_surely_tag => at = junk.end,
                Part::Unended(end) if is_surely_tag || (at == name_end && !self.follows_text) => {
                    return tag(false, end);
                }
                Part::Junk(_) | Part::Unended(_) => return None,
                Part::CutShort if number == 0 => return tag(false, scanner.text.len()),
                Part::CutShort => return Some((TokenKind::CutShort, scanner.text.len())),
            }
        }
    }

    /// Where a script's end tag is, if the tags before that do not balance and so must be part of its
    /// code, as in `write("</div>")`.
    fn end_of_raw_script(&self, scanner: &Scanner, from: usize) -> Option<usize> {
        let (mut at, mut depth, mut is_unbalanced) = (from, 0, false);
        let code_start = scanner.skip_space(from);
        loop {
            at = scanner.find(at, [b'<']);
            let next = scanner
                .byte(at + 1)
                .filter(|_| at - from < LONGEST_SCRIPT)?;
            let is_script = scanner.text[scanner.tag_name(at)].eq_ignore_ascii_case(b"script");
            match (next, is_script) {
                (b'/', true) => return (is_unbalanced || depth != 0).then_some(at),
                (b'!' | b'?', _) | (_, true) => return None,
                // `<script></div>`: no code starts with an end tag, so this script's own end tag is
                // missing.
                (b'/', false) if at == code_start => return None,
                (b'/', false) => depth -= 1,
                _ => {
                    let found = self.start_tag(scanner, at);
                    depth += i32::from(matches!(
                        found,
                        Some((
                            TokenKind::StartTag {
                                is_empty: false,
                                ..
                            },
                            _
                        ))
                    ));
                    at = found.map_or(at, |(_, end)| end - 1);
                }
            }
            is_unbalanced |= depth < 0;
            at += 1;
        }
    }

    /// Tells `<2024>Tides</2024>` and `< doc>` from `<3` and `< 5 >`.
    fn sees_misnamed_tag(&self, scanner: &Scanner, start: usize) -> bool {
        let name = scanner.tag_name(start);
        if self.follows_text || name.is_empty() {
            return false;
        }
        if !scanner.sees(name.end, ">") {
            return scanner.sees(name.end, "/>");
        }
        let next = scanner.find(name.end, [b'<']);
        match scanner.sees(next, "</") {
            true => {
                self.start_tags == 0 || scanner.text[scanner.tag_name(next)] == scanner.text[name]
            }
            false => next == scanner.skip_space(name.end + 1),
        }
    }

    fn end_tag(&mut self, scanner: &Scanner, start: usize) -> Option<Found> {
        let name = scanner.tag_name(start);
        let next = scanner.skip_space(name.end);
        let is_tag =
            scanner.sees_name(name.start) || self.tags.find(&scanner.text[name.clone()]).is_some();
        let end = match scanner.byte(next) {
            None => return Some((TokenKind::CutShort, next)),
            _ if !is_tag => return None,
            Some(b'>') => next + 1,
            Some(_) => Some(end_of_markup(scanner, next))
                .filter(|&end| scanner.text[end - 1] == b'>')
                .unwrap_or(name.end),
        };
        Some((TokenKind::EndTag(None), end))
    }

    /// The first end tag of an open element in a range, or the end of the range.
    fn find_end_tag(tags: &mut TagMatcher, scanner: &Scanner, from: usize, to: usize) -> usize {
        let mut openers =
            memchr::memmem::find_iter(&scanner.text[from..to], b"</").map(|at| from + at);
        openers
            .find(|&at| tags.find(scanner.word(at + 2)).is_some())
            .unwrap_or(to)
    }

    /// A section with no end of its own stops at the end tag of the element that it is in.
    fn cdata(&mut self, scanner: &Scanner, start: usize) -> Found {
        let (text, from) = (scanner.text, start + "<![CDATA[".len());
        let closer = (self.cdata_end).or_search(scanner, from, || scanner.find_word(from, "]]>"));
        let unclosed = |end| (TokenKind::Cdata { is_closed: false }, end);
        if scanner.needs_more() {
            return unclosed(closer);
        }
        if closer == text.len() {
            return match self.tags.depth() {
                0 => unclosed(end_of_markup(scanner, from)),
                _ => unclosed(Self::find_end_tag(&mut self.tags, scanner, from, closer)),
            };
        }
        let closed = (TokenKind::Cdata { is_closed: true }, closer + "]]>".len());
        let mut openers = memchr::memmem::find_iter(&text[from..closer], b"<![");
        let Some(length) = openers.find(|&at| scanner.sees(from + at, "<![CDATA[")) else {
            return closed;
        };
        let end = Self::find_end_tag(&mut self.tags, scanner, from, from + length);
        if end == from + length {
            return closed;
        }
        // `<![CDATA[a <![CDATA[b]]>` is well-formed, so the first section counts as unclosed only
        // if the document has another fault.
        if self.is_ill_formed && self.tags.is_innermost(scanner.word(end + 2)) {
            return unclosed(end);
        }
        // The closer belongs to the later section if the wrong end tag follows it.
        let next = scanner.skip_space(closed.1);
        let is_misplaced = scanner.sees(next, "</")
            && scanner.tag_name(next).end - closer < LONGEST_END_TAG
            && !self.tags.is_innermost(scanner.word(next + 2));
        if is_misplaced { unclosed(end) } else { closed }
    }

    /// Whether a comment or an instruction before the root would hide the root's start tag if it
    /// ended at `closer`. An end tag that comes next shows so.
    fn hides_root(&mut self, scanner: &Scanner, from: usize, closer: usize) -> bool {
        if self.start_tags > 0 || !scanner.text[from..closer].contains(&b'<') {
            return false;
        }
        let search = || scanner.find(closer, [b'<']);
        scanner.sees(
            self.markup_after_section.or_search(scanner, closer, search),
            "</",
        )
    }

    fn comment(&mut self, scanner: &Scanner, start: usize) -> Found {
        let (text, from) = (scanner.text, start + "<!--".len());
        let closer = (self.comment_end).or_search(scanner, from, || scanner.find_word(from, "-->"));
        let unclosed = |end| (TokenKind::Comment { is_closed: false }, end);
        if scanner.needs_more() {
            return unclosed(closer);
        }
        if closer < text.len() {
            return match memchr::memmem::find(&text[from..closer], b"<!--") {
                None if !self.hides_root(scanner, from, closer) => {
                    (TokenKind::Comment { is_closed: true }, closer + "-->".len())
                }
                _ => unclosed(end_of_markup(scanner, from)),
            };
        }
        // If no open element is closed later, the input was cut short inside the comment, and the
        // markup that the comment holds must stay hidden.
        let search = || Self::find_end_tag(&mut self.tags, scanner, from, closer);
        let end_tag = self.end_tag_after_comment.or_search(scanner, from, search);
        match end_tag == closer && self.start_tags > 0 {
            true => unclosed(closer),
            false => unclosed(end_of_markup(scanner, from)),
        }
    }

    fn instruction(&mut self, scanner: &Scanner, start: usize) -> Option<Found> {
        let name_start = scanner.skip_space(start + "<?".len());
        let target = scanner.word(name_start);
        let from = name_start + target.len();
        if target.eq_ignore_ascii_case(b"xml") {
            return Some((TokenKind::Declaration, end_of_markup(scanner, from)));
        }
        // Microsoft Word writes `<?xml:namespace prefix = o />`.
        if !scanner.sees_name(start + "<?".len()) || target.contains(&b':') {
            return unknown_markup(scanner, start);
        }
        let closer =
            (self.instruction_end).or_search(scanner, from, || scanner.find_word(from, "?>"));
        Some(
            match closer < scanner.text.len() && !self.hides_root(scanner, from, closer) {
                true => (
                    TokenKind::Instruction { is_closed: true },
                    closer + "?>".len(),
                ),
                false => (
                    TokenKind::Instruction { is_closed: false },
                    end_of_markup(scanner, from),
                ),
            },
        )
    }

    fn end_of_doctype(&self, scanner: &Scanner, start: usize) -> usize {
        let from = start + "<!DOCTYPE".len();
        if self.has_doctype {
            return end_of_markup(scanner, from);
        }
        // With a quote or a bracket missing, the doctype ends where the first element seems to start.
        end_of_balanced_doctype(scanner, from).unwrap_or_else(|| {
            let mut at = scanner.find(from, [b'<']);
            while at < scanner.text.len() && !scanner.sees_name(at + 1) {
                at = scanner.find(at + 1, [b'<']);
            }
            at
        })
    }
}

/// In a stream, a run is cut only after white space, which no reference or `]]>` spans.
fn end_of_text(scanner: &Scanner, start: usize) -> Option<usize> {
    let end = scanner.find(start, [b'<']);
    if end < scanner.text.len() || !scanner.has_more() {
        return Some(end);
    }
    let last_space = scanner.text[start..]
        .iter()
        .rposition(|&byte| is_space(byte))?;
    Some(start + last_space + 1)
}

/// After the next `>`, or before a `<` that comes first.
fn end_of_markup(scanner: &Scanner, from: usize) -> usize {
    let end = scanner.find(from, [b'<', b'>']);
    end + usize::from(scanner.byte(end) == Some(b'>'))
}

fn unknown_markup(scanner: &Scanner, start: usize) -> Option<Found> {
    let end = scanner.find(start + 2, [b'<', b'>']);
    match scanner.byte(end) {
        None => Some((TokenKind::CutShort, end)),
        Some(b'>') if !holds_text(&scanner.text[start..end]) => {
            Some((TokenKind::UnknownMarkup, end + 1))
        }
        Some(_) => None,
    }
}

/// `<!!! Sale>` and a misspelled `<!CDATA[Sale]]>` must not be left out as `<![endif]>` is.
fn holds_text(markup: &[u8]) -> bool {
    markup.starts_with(b"<!!") || memchr::memmem::find(markup, b"CDATA").is_some()
}

fn end_of_balanced_doctype(scanner: &Scanner, mut at: usize) -> Option<usize> {
    let mut is_in_subset = false;
    loop {
        at = scanner.find(at, [b'<', b'>', b'"', b'\'', b'[', b']']);
        let (opener, closer) = match scanner.byte(at)? {
            b'>' if !is_in_subset => return Some(at + 1),
            b'"' => ("\"", "\""),
            b'\'' => ("'", "'"),
            b'<' if !is_in_subset || scanner.sees_name(at + 1) => return None,
            b'<' if scanner.sees(at, "<!--") => ("<!--", "-->"),
            b'<' if scanner.sees(at, "<?") => ("<?", "?>"),
            byte => {
                is_in_subset = byte == b'[' || (is_in_subset && byte != b']');
                at += 1;
                continue;
            }
        };
        at = scanner.find_word(at + opener.len(), closer);
        scanner.byte(at)?;
        at += closer.len();
        // In a doctype no name directly follows a literal, so this quote is the start of an
        // attribute's value in a later tag.
        if opener.len() == 1
            && !scanner
                .byte(at)
                .is_some_and(|byte| is_space(byte) || b">[".contains(&byte))
        {
            return None;
        }
    }
}
