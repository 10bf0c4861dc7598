//! What a tree builder would tell the tokenizer: which elements hold raw text, and where SVG and
//! MathML start and end. Only the elements inside `<svg>` and `<math>` are kept on a stack.
//!
//! <https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-inforeign>

use crate::html::tokenizer::{RawName, StartTag, TextMode};
use crate::tree::{NameId, Ns, known::*};
use std::collections::HashMap;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Content {
    Foreign,
    Html,
    /// A MathML text integration point, such as `<mi>`. Its children are HTML, except `<mglyph>`
    /// and `<malignmark>`.
    MathText,
    /// An `<annotation-xml>` that is no integration point. Its children are MathML, except `<svg>`.
    Annotation,
}

struct Open {
    name: Vec<u8>,
    ns: Ns,
    content: Content,
}

pub struct Feedback {
    stack: Vec<Open>,
    /// How often each name is on the stack, so that a stray end tag searches nothing.
    on_stack: HashMap<Vec<u8>, usize, foldhash::fast::RandomState>,
    /// How many HTML elements of each known name are unclosed around the stack.
    unclosed: Box<[u32; COUNT]>,
}

impl Default for Feedback {
    fn default() -> Self {
        Self {
            stack: Vec::new(),
            on_stack: HashMap::default(),
            unclosed: Box::new([0; COUNT]),
        }
    }
}

pub fn text_mode(name: NameId, scripting: bool) -> TextMode {
    match name {
        TITLE | TEXTAREA => TextMode::Rcdata,
        STYLE | XMP | IFRAME | NOEMBED | NOFRAMES => TextMode::RawText,
        NOSCRIPT if scripting => TextMode::RawText,
        SCRIPT => TextMode::Script,
        PLAINTEXT => TextMode::Plaintext,
        _ => TextMode::Data,
    }
}

#[rustfmt::skip]
fn stays_open(name: NameId) -> bool {
    !matches!(name,
        AREA | BASE | BASEFONT | BGSOUND | BR | COL | EMBED | FRAME | HR | IMAGE | IMG | INPUT
        | KEYGEN | LINK | META | PARAM | SOURCE | TRACK | WBR
        // Their end tags close nothing.
        | HTML | HEAD | BODY | FORM)
}

#[rustfmt::skip]
fn leaves_foreign_content(name: NameId, tag: &StartTag) -> bool {
    matches!(name,
        B | BIG | BLOCKQUOTE | BODY | BR | CENTER | CODE | DD | DIV | DL | DT | EM | EMBED | H1 | H2
        | H3 | H4 | H5 | H6 | HEAD | HR | I | IMG | LI | LISTING | MENU | META | NOBR | OL | P | PRE
        | RUBY | S | SMALL | SPAN | STRONG | STRIKE | SUB | SUP | TABLE | TT | U | UL | VAR)
        || name == FONT && ["color", "face", "size"].iter().any(|name| value_of(tag, name).is_some())
}

fn value_of(tag: &StartTag, wanted: &str) -> Option<Vec<u8>> {
    let is_wanted =
        |name: &RawName| name.source[..name.len].eq_ignore_ascii_case(wanted.as_bytes());
    let (_, value) = tag.attributes().find(|(name, _)| is_wanted(name))?;
    Some(value.decoded())
}

/// <https://html.spec.whatwg.org/multipage/parsing.html#html-integration-point>
fn content_of(ns: Ns, name: NameId, tag: &StartTag) -> Content {
    match (ns, name) {
        (Ns::Html, _) | (Ns::Svg, FOREIGNOBJECT | DESC | TITLE) => Content::Html,
        (Ns::MathMl, MI | MO | MN | MS | MTEXT) => Content::MathText,
        (Ns::MathMl, ANNOTATION_XML) => {
            let encoding = value_of(tag, "encoding").unwrap_or_default();
            match &encoding.to_ascii_lowercase()[..] {
                b"text/html" | b"application/xhtml+xml" => Content::Html,
                _ => Content::Annotation,
            }
        }
        _ => Content::Foreign,
    }
}

pub fn lowercase(name: RawName) -> Vec<u8> {
    let mut text = Vec::new();
    name.decode_into(&mut text);
    text
}

impl Feedback {
    pub fn depth(&self) -> usize {
        self.stack.len()
    }

    /// Whether text and most tags are now read as SVG or MathML.
    #[inline]
    pub fn is_in_foreign_content(&self) -> bool {
        let content = self.stack.last().map(|open| open.content);
        matches!(content, Some(Content::Foreign | Content::Annotation))
    }

    pub fn current_namespace(&self) -> Ns {
        self.stack.last().map_or(Ns::Html, |open| open.ns)
    }

    /// Returns the element's namespace. `name` is `EMPTY` if it is not a known one.
    #[inline]
    pub fn start_tag(&mut self, name: NameId, tag: &StartTag) -> Ns {
        if self.stack.is_empty() && !matches!(name, SVG | MATH) {
            let count = &mut self.unclosed[name.0 as usize];
            *count = count.saturating_add(1);
            return Ns::Html;
        }
        self.start_nested(name, tag)
    }

    fn start_nested(&mut self, name: NameId, tag: &StartTag) -> Ns {
        if self.is_in_foreign_content() && leaves_foreign_content(name, tag) {
            self.leave_foreign_content();
            return self.start_tag(name, tag);
        }
        let ns = match (self.stack.last().map(|open| open.content), name) {
            (Some(Content::Annotation), SVG) => Ns::Svg,
            (Some(Content::Foreign | Content::Annotation), _)
            | (Some(Content::MathText), MGLYPH | MALIGNMARK) => self.current_namespace(),
            (_, SVG) => Ns::Svg,
            (_, MATH) => Ns::MathMl,
            _ => Ns::Html,
        };
        let opens = match ns {
            Ns::Html => stays_open(name),
            _ => !tag.self_closing,
        };
        if opens {
            let (text, content) = (lowercase(tag.name), content_of(ns, name, tag));
            let ends_sibling = matches!(name, P | LI | DD | DT | OPTION | TD | TH)
                && (self.stack.last()).is_some_and(|open| open.ns == Ns::Html && open.name == text);
            if !ends_sibling {
                *self.on_stack.entry(text.clone()).or_default() += 1;
                self.stack.push(Open {
                    name: text,
                    ns,
                    content,
                });
            }
        }
        ns
    }

    /// Returns the namespace of the element that closes, or else of the current one.
    #[inline]
    pub fn end_tag(&mut self, name: NameId, raw: RawName) -> Ns {
        if self.stack.is_empty() {
            let count = &mut self.unclosed[name.0 as usize];
            *count = count.saturating_sub(1);
            return Ns::Html;
        }
        self.end_nested(name, raw)
    }

    fn end_nested(&mut self, name: NameId, raw: RawName) -> Ns {
        if matches!(name, P | BR) {
            self.leave_foreign_content();
        }
        let text = lowercase(raw);
        if self.on_stack.contains_key(&text) {
            while let Some(open) = self.pop() {
                if open.name == text {
                    return open.ns;
                }
            }
        }
        // `<div><svg></div>`: the end tag of an HTML element around the SVG closes the SVG too.
        if name != EMPTY && stays_open(name) && self.unclosed[name.0 as usize] > 0 {
            self.leave_foreign_content();
            if self.stack.is_empty() {
                return self.end_tag(name, raw);
            }
        }
        self.current_namespace()
    }

    fn leave_foreign_content(&mut self) {
        while self.is_in_foreign_content() {
            self.pop();
        }
    }

    fn pop(&mut self) -> Option<Open> {
        let open = self.stack.pop()?;
        match self.on_stack.get_mut(&open.name) {
            Some(count) if *count > 1 => *count -= 1,
            _ => drop(self.on_stack.remove(&open.name)),
        }
        Some(open)
    }
}
