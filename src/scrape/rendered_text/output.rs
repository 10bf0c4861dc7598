//! Collapses white space, and merges the line breaks that blocks ask for.
//!
//! Whether a space or a tab stays depends on what comes later, maybe after a whole float. So each
//! has a byte from the start, and bytes that WTF-8 never uses mark what `finish` still has to do.
//!
//! <https://drafts.csswg.org/css-text-3/#white-space-rules>

use super::neighbours::Side;
use crate::css::{Inherited, WhiteSpace};

const NOTHING: u8 = 0xFF;
const BREAK: u8 = 0xFE;
/// Marks the break around a `<p>`. It is written twice, so that there is room for both line feeds.
const PARAGRAPH_BREAK: u8 = 0xFD;
const ZERO_WIDTH_SPACE: &[u8] = "\u{200B}".as_bytes();

pub fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n' | b'\r')
}

/// What the current line ends with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Line {
    Empty,
    /// Nothing has been written, and the root is inline, so the line may have content outside it.
    Unknown,
    Content,
    ZeroWidthSpace,
    /// A collapsed space, which goes if the line ends here.
    Space {
        at: usize,
        has_newline: bool,
    },
}

pub struct Output<'a> {
    bytes: &'a mut Vec<u8>,
    start: usize,
    pub line: Line,
    is_inline: bool,
    /// Where a space opens an inline root.
    leading_space: Option<usize>,
}

impl<'a> Output<'a> {
    pub fn new(bytes: &'a mut Vec<u8>, is_inline: bool) -> Self {
        Self {
            start: bytes.len(),
            bytes,
            line: if is_inline {
                Line::Unknown
            } else {
                Line::Empty
            },
            is_inline,
            leading_space: None,
        }
    }

    /// Keeps a place for a separator that `fill` may put there.
    pub fn reserve(&mut self) -> usize {
        self.bytes.push(NOTHING);
        self.bytes.len() - 1
    }

    pub fn fill(&mut self, place: Option<usize>, byte: u8) {
        if let Some(at) = place {
            self.bytes[at] = byte;
        }
    }

    pub fn require_breaks(&mut self, is_paragraph: bool) {
        if is_paragraph {
            self.bytes.extend([PARAGRAPH_BREAK; 2]);
        } else if self.bytes.last() != Some(&BREAK) {
            self.bytes.push(BREAK);
        }
    }

    pub fn end_line(&mut self) {
        if let Line::Space { at, .. } = self.line {
            self.bytes[at] = NOTHING;
        }
        self.line = Line::Empty;
    }

    pub fn line_feed(&mut self, invisible: bool) {
        self.end_line();
        if !invisible {
            self.bytes.push(b'\n');
        }
    }

    /// Ruby is never broken, so there a `<br>` collapses like a space.
    pub fn line_feed_in_ruby(&mut self, invisible: bool) {
        self.space(false, true);
        if !invisible {
            self.bytes.push(b'\n');
        }
    }

    pub fn text(&mut self, text: &[u8], style: Inherited) {
        match style.white_space {
            WhiteSpace::Collapse => self.collapse(text, style.invisible),
            WhiteSpace::PreserveAsSpaces => {
                let spaced = text
                    .iter()
                    .map(|&byte| if is_space(byte) { b' ' } else { byte });
                self.content(&Vec::from_iter(spaced), style.invisible);
            }
            WhiteSpace::PreserveBreaks | WhiteSpace::Preserve => {
                for (index, line) in text.split(|&byte| byte == b'\n').enumerate() {
                    if index > 0 {
                        self.line_feed(style.invisible);
                    }
                    match style.white_space {
                        WhiteSpace::Preserve => self.content(line, style.invisible),
                        _ => self.collapse(line, style.invisible),
                    }
                }
            }
        }
    }

    fn collapse(&mut self, mut text: &[u8], invisible: bool) {
        while !text.is_empty() {
            let spaces = text.iter().take_while(|&&byte| is_space(byte)).count();
            if spaces > 0 {
                self.space(text[..spaces].contains(&b'\n'), invisible);
            }
            text = &text[spaces..];
            // Words with single spaces between them are copied in one piece.
            let ends_run = |pair: &[u8]| {
                pair[0] <= b' ' && is_space(pair[0]) && (pair[0] != b' ' || is_space(pair[1]))
            };
            let length = text.windows(2).position(ends_run).unwrap_or_else(|| {
                text.len() - usize::from(text.last().is_some_and(|&byte| is_space(byte)))
            });
            self.content(&text[..length], invisible);
            text = &text[length..];
        }
    }

    fn space(&mut self, has_newline: bool, invisible: bool) {
        match &mut self.line {
            Line::Empty => {}
            Line::ZeroWidthSpace if has_newline => {}
            Line::Space {
                has_newline: had, ..
            } => *had |= has_newline,
            Line::Unknown | Line::Content | Line::ZeroWidthSpace => {
                let at = self.bytes.len();
                if self.line == Line::Unknown {
                    self.leading_space = Some(at);
                }
                self.bytes.push(if invisible { NOTHING } else { b' ' });
                self.line = Line::Space { at, has_newline };
            }
        }
    }

    fn content(&mut self, text: &[u8], invisible: bool) {
        if text.is_empty() {
            return;
        }
        // A newline beside a zero width space does not become a space.
        if matches!(self.line, Line::Space { has_newline, .. } if has_newline)
            && text.starts_with(ZERO_WIDTH_SPACE)
        {
            self.end_line();
        }
        if !invisible {
            self.bytes.extend_from_slice(text);
        }
        self.line = match text.ends_with(ZERO_WIDTH_SPACE) {
            true => Line::ZeroWidthSpace,
            false => Line::Content,
        };
    }

    /// `has_content` says whether an inline root's line keeps a space on that side of it.
    pub fn finish(mut self, mut has_content: impl FnMut(Side) -> bool) {
        if let Some(at) = self.leading_space.filter(|_| !has_content(Side::Before)) {
            self.bytes[at] = NOTHING;
        }
        if let Line::Space { at, .. } = self.line
            && self.bytes[at] != NOTHING
            && !(self.is_inline && has_content(Side::After))
        {
            self.end_line();
        }
        self.resolve_marks();
    }

    fn resolve_marks(self) {
        let bytes = self.bytes;
        let (mut read, mut written, mut breaks) = (self.start, self.start, 0);
        while read < bytes.len() {
            match bytes[read] {
                NOTHING => {}
                BREAK => breaks = breaks.max(1),
                PARAGRAPH_BREAK => breaks = 2,
                _ => {
                    if written > self.start {
                        bytes[written..written + breaks].fill(b'\n');
                        written += breaks;
                    }
                    let end =
                        crate::text::scan::find(bytes, read, [NOTHING, BREAK, PARAGRAPH_BREAK]);
                    bytes.copy_within(read..end, written);
                    (written, read, breaks) = (written + end - read, end, 0);
                    continue;
                }
            }
            read += 1;
        }
        bytes.truncate(written);
    }
}
