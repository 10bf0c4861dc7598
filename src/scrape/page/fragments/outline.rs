//! Finds the top-level elements of an input, and whether parsing it as a document would lose any.

use super::parent::Parent;
use crate::html::StepsLeft;
use crate::html::builder::foreign::{ATTRIBUTE_SPELLINGS, ELEMENT_SPELLINGS};
use crate::html::stream::{Feedback, identify, lowercase, text_mode};
use crate::html::tokenizer::{
    Doctype, RawName, Source, StartTag, Text, TextMode, TokenSink, Tokenizer,
};
use crate::limits::Exceeded;
use crate::serialize::is_void;
use crate::tree::{NameId, Ns, known::*};

// What the scan costs, in the steps of the parser.
const STEPS_PER_TOKEN: u64 = 12;
const STEPS_PER_ATTRIBUTE: u64 = 5;
/// The cost of copying a name, as is done for a top-level element and in SVG or MathML.
const STEPS_PER_COPIED_NAME: u64 = 24;

/// Top-level siblings that need the same parent. It ends where the next run starts.
#[derive(Clone, Copy)]
pub struct Run {
    pub start: usize,
    pub parent: Parent,
}

#[derive(Default)]
pub struct Outline {
    pub runs: Vec<Run>,
    /// Whether the document parser would drop, rename or empty an element.
    pub loses_elements: bool,
    /// Whether it has the form that `query` prints: closed elements, each before a line feed.
    pub is_query_output: bool,
}

impl Outline {
    /// Scans the input. Returns `None` for a whole page, which costs little: the scan stops at a
    /// doctype or `<html>`.
    pub fn of(
        input: &[u8],
        scripting: bool,
        steps_left: &mut StepsLeft,
    ) -> Result<Option<Self>, Exceeded> {
        let mut scanner = Scanner {
            scripting,
            most_steps: steps_left.total(),
            ..Scanner::default()
        };
        Tokenizer::default().finish(input, &mut scanner);
        steps_left.spend(scanner.steps)?;
        Ok((!scanner.is_page).then(|| scanner.finish()))
    }
}

/// A top-level element whose end tag has not come yet.
struct TopElement {
    start: usize,
    parent: Parent,
    name: NameId,
    /// The name as written. Unlike `name`, it tells unknown names apart.
    spelling: Vec<u8>,
    /// How many elements of its name are open, itself included.
    open_with_same_name: usize,
    /// How many tables and templates are open in it. Their rows and cells do not end it.
    open_tables: usize,
    open_forms: usize,
    /// Whether it is SVG or MathML that would come out differently if it were read as HTML.
    differs_as_html: bool,
}

#[derive(Default)]
struct Scanner {
    outline: Outline,
    scripting: bool,
    steps: u64,
    most_steps: u64,
    feedback: Feedback,
    token_start: usize,
    top: Option<TopElement>,
    is_page: bool,
    has_element: bool,
    /// Whether the first element is one that a page's head starts with.
    starts_as_head: bool,
    has_head: bool,
    has_body: bool,
    has_frameset: bool,
    /// Whether the document parser would have left the head.
    is_past_head: bool,
    /// Whether there is a form in a form, or a late `<head>`. The document parser drops these,
    /// which matters only in the output of `query`: in hand-written markup they are mistakes.
    has_misplaced_element: bool,
    empties_noscript: bool,
    awaits_line_feed: bool,
    /// Whether there is something that `query` would not have printed.
    is_irregular: bool,
}

#[rustfmt::skip]
fn belongs_in_head(name: NameId) -> bool {
    matches!(name,
        BASE | BASEFONT | BGSOUND | LINK | META | NOFRAMES | NOSCRIPT | SCRIPT | STYLE | TEMPLATE
        | TITLE)
}

/// `<path/>` would stay open, `viewBox` lose its capital, `<image>` turn into `<img>`, and a
/// `<style>` keep its `&gt;`.
fn differs_as_html(name: NameId, tag: &StartTag) -> bool {
    let has_capitals = |name: Vec<u8>| ATTRIBUTE_SPELLINGS.contains_key(&name);
    tag.self_closing
        || matches!(name, IMAGE | SCRIPT | STYLE)
        || ELEMENT_SPELLINGS.contains_key(&lowercase(tag.name))
        || (tag.attributes()).any(|(name, _)| has_capitals(lowercase(name)))
}

impl Scanner {
    fn finish(mut self) -> Outline {
        self.is_irregular |= self.top.is_some() || self.awaits_line_feed;
        self.close_top();
        self.outline.is_query_output = !self.is_irregular;
        // A page may leave out its doctype and `<html>`, and must then be read as browsers read it.
        let may_be_page = self.is_irregular && (self.has_head || self.has_body);
        self.outline.loses_elements |= (self.has_misplaced_element && !self.is_irregular)
            || (self.empties_noscript && !may_be_page);
        self.outline.loses_elements &= !(self.is_irregular && self.starts_as_head);
        self.outline
    }

    fn add_run(&mut self, start: usize, parent: Parent) {
        let runs = &mut self.outline.runs;
        if parent == Parent::Html || runs.last().is_none_or(|last| last.parent != parent) {
            runs.push(Run { start, parent });
        }
    }

    /// White space and comments may stand in any parent, but after `</body>` they would move into it.
    fn add_filler(&mut self) {
        if (self.outline.runs.last()).is_none_or(|last| last.parent == Parent::Html) {
            self.add_run(self.token_start, Parent::Body);
        }
    }

    fn open_top(&mut self, name: NameId, tag: &StartTag) {
        self.steps += STEPS_PER_COPIED_NAME;
        let parent = Parent::of(name, tag);
        self.is_irregular |= self.awaits_line_feed;
        self.outline.loses_elements |= match name {
            HEAD => self.has_head || self.has_body || self.has_frameset,
            BODY => self.has_body || self.has_frameset,
            FRAMESET => self.is_past_head,
            NOFRAMES => false,
            _ => self.has_frameset || parent == Parent::Frameset || parent.table_depth().is_some(),
        };
        self.has_misplaced_element |= name == HEAD && self.has_element;
        self.starts_as_head |= !self.has_element && matches!(name, BASE | LINK | META | TITLE);
        self.has_element = true;
        self.has_head |= name == HEAD;
        self.has_body |= name == BODY;
        self.has_frameset |= name == FRAMESET;
        self.is_past_head |= name != HEAD && !belongs_in_head(name);
        if parent.is_foreign() {
            self.enter_foreign_content(parent);
        }
        self.top = Some(TopElement {
            start: self.token_start,
            parent,
            name,
            spelling: tag.name.source[..tag.name.len].to_vec(),
            open_with_same_name: 0,
            open_tables: 0,
            open_forms: 0,
            differs_as_html: false,
        });
    }

    /// Tells `Feedback` about the `<svg>` or `<math>` that the input lacks around a lone `<path>`
    /// or `<mi>`.
    fn enter_foreign_content(&mut self, parent: Parent) {
        let (_, name) = parent.context();
        let source = TEXTS[name.0 as usize].as_bytes();
        let len = source.len();
        let tag = StartTag {
            input: source,
            name: RawName { source, len },
            spans: &[],
            self_closing: false,
        };
        self.feedback.start_tag(name, &tag);
    }

    fn close_top(&mut self) {
        let Some(top) = self.top.take() else {
            return;
        };
        self.outline.loses_elements |= top.differs_as_html;
        self.add_run(top.start, top.parent);
        self.awaits_line_feed = true;
        if self.feedback.depth() > 0 {
            self.feedback = Feedback::default();
        }
    }

    /// `<td>a<td>b`: the second cell ends the first, as a row would.
    fn is_top_ended_by(&self, name: NameId) -> bool {
        let depth = Parent::of_table_part(name).and_then(Parent::table_depth);
        self.top.as_ref().is_some_and(|top| {
            top.open_tables == 0 && depth.is_some() && depth <= top.parent.table_depth()
        })
    }

    /// `<noscript><img></noscript>`: in the head, a `<noscript>` ends at anything but metadata.
    fn is_in_head_noscript(&self) -> bool {
        let is_noscript = |top: &TopElement| top.name == NOSCRIPT;
        !self.scripting && !self.is_past_head && self.top.as_ref().is_some_and(is_noscript)
    }
}

impl TokenSink for Scanner {
    fn source(&mut self, source: Source) {
        self.token_start = source.start;
        self.steps += STEPS_PER_TOKEN + STEPS_PER_ATTRIBUTE * source.attributes.len() as u64;
    }

    fn text(&mut self, text: Text) {
        let is_blank = text.raw().trim_ascii().is_empty();
        if self.top.is_some() {
            self.empties_noscript |= !is_blank && self.is_in_head_noscript();
        } else if is_blank {
            self.awaits_line_feed &= !text.raw().contains(&b'\n');
            self.add_filler();
        } else {
            (self.is_irregular, self.is_past_head) = (true, true);
            self.add_run(self.token_start, Parent::Body);
        }
    }

    fn start_tag(&mut self, tag: &StartTag) -> TextMode {
        let name = identify(tag.name);
        if name == HTML {
            self.is_page = true;
            return TextMode::Data;
        }
        if self.is_top_ended_by(name) {
            self.close_top();
        }
        if self.top.is_none() {
            self.open_top(name, tag);
        } else if !matches!(name, LINK | META | STYLE) {
            self.empties_noscript |= self.is_in_head_noscript();
        }
        let is_html = self.feedback.start_tag(name, tag) == Ns::Html;
        let stays_open = match is_html {
            true => !is_void(name) && name != IMAGE,
            false => !tag.self_closing,
        };
        if let Some(top) = &mut self.top {
            if top.parent.is_foreign() && self.feedback.depth() == 0 {
                // `<text><b>`: SVG cannot hold a `<b>`, so `<text>` was an unknown HTML element
                // after all.
                (top.parent, top.differs_as_html) = (Parent::Body, false);
            }
            if top.parent.is_foreign() && !is_html {
                self.steps += STEPS_PER_COPIED_NAME * (1 + tag.spans.len() as u64);
                top.differs_as_html |= differs_as_html(name, tag);
            }
            top.open_with_same_name += usize::from(stays_open && top.is_named(tag.name));
            top.open_tables += usize::from(matches!(name, TABLE | TEMPLATE));
            top.open_forms += usize::from(name == FORM);
            self.has_misplaced_element |= top.open_forms > 1;
            if top.open_with_same_name == 0 {
                self.close_top();
            }
        }
        match is_html {
            true => text_mode(name, self.scripting),
            false => TextMode::Data,
        }
    }

    fn end_tag(&mut self, written: RawName) {
        let name = identify(written);
        self.feedback.end_tag(name, written);
        let Some(top) = &mut self.top else {
            self.is_irregular = true;
            return self.add_filler();
        };
        match name {
            TABLE | TEMPLATE => top.open_tables = top.open_tables.saturating_sub(1),
            FORM => top.open_forms = top.open_forms.saturating_sub(1),
            _ => {}
        }
        top.open_with_same_name -= usize::from(top.is_named(written));
        if top.open_with_same_name == 0 {
            self.is_irregular |= top.open_forms > 0;
            self.close_top();
        }
    }

    fn comment(&mut self, _: Text) {
        if self.top.is_none() {
            self.add_filler();
        }
    }

    fn instruction(&mut self, _: &[u8], data: Text) {
        self.comment(data);
    }

    fn doctype(&mut self, _: Doctype) {
        self.is_page = true;
    }

    fn allows_cdata(&mut self) -> bool {
        self.feedback.current_namespace() != Ns::Html
    }

    fn is_stopped(&self) -> bool {
        self.is_page || self.steps > self.most_steps
    }
}

impl TopElement {
    fn is_named(&self, name: RawName) -> bool {
        name.source[..name.len].eq_ignore_ascii_case(&self.spelling)
    }
}
