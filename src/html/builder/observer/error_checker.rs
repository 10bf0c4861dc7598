//! Finds the errors of tree construction from what each token did. html5ever's own reports name no
//! element, and the builder's corrections would set off false ones.
//!
//! <https://html.spec.whatwg.org/multipage/parsing.html#parse-errors>

use super::{Step, Token};
use crate::html::errors::{Code, Log};
use crate::serialize::is_void;
use crate::text::position::Extent;
use crate::tree::locations::entry;
use crate::tree::{NameId, NodeId, Ns, Tree, known};

/// The most bytes of a name that a message shows.
const LONGEST_NAME: usize = 64;

pub struct TreeErrorChecker {
    pub log: Log,
    awaits_doctype: bool,
    is_after_body: bool,
    /// By node id, the line of an element's start tag. 0 if it has none, or was reported as open.
    lines: Vec<u32>,
}

fn has_optional_end_tag(name: NameId) -> bool {
    use known::*;
    matches!(
        name,
        DD | DT | LI | OPTGROUP | OPTION | P | RB | RP | RT | RTC
    ) || matches!(
        name,
        CAPTION | COLGROUP | TBODY | TD | TFOOT | TH | THEAD | TR
    ) || matches!(name, BODY | HEAD | HTML)
}

fn holds_only_text(name: NameId) -> bool {
    use known::{IFRAME, NOEMBED, NOFRAMES, SCRIPT, STYLE, TEXTAREA, TITLE, XMP};
    matches!(
        name,
        IFRAME | NOEMBED | NOFRAMES | SCRIPT | STYLE | TEXTAREA | TITLE | XMP
    )
}

/// Whether a table, section or row has no place for the element, or with none for text.
fn is_misplaced_in(tree: Tree, parent: NameId, element: Option<NodeId>) -> bool {
    use known::*;
    matches!(parent, TABLE | TBODY | TFOOT | THEAD | TR)
        && element.is_none_or(|element| match tree.html_name(element) {
            TD | TH => parent != TR,
            CAPTION | COL | COLGROUP | TBODY | TFOOT | THEAD | TR => false,
            SCRIPT | STYLE | TEMPLATE => false,
            _ => true,
        })
}

/// A name that is safe to print.
fn printable(tree: Tree, name: NameId) -> String {
    let text = tree.qualified_name(name);
    let kept = String::from_utf8_lossy(&text[..text.len().min(LONGEST_NAME)]);
    let more = if text.len() > LONGEST_NAME { "…" } else { "" };
    format!("{}{more}", kept.escape_debug())
}

impl TreeErrorChecker {
    pub fn new(context_name: Option<NameId>) -> Self {
        Self {
            log: Log::default(),
            awaits_doctype: context_name.is_none(),
            is_after_body: false,
            lines: Vec::new(),
        }
    }

    pub fn follow(&mut self, step: &Step) {
        match step.token {
            Token::Whitespace | Token::Comment => return,
            Token::Doctype { is_conforming } => return self.doctype(step, is_conforming),
            _ => {}
        }
        if std::mem::take(&mut self.awaits_doctype) {
            self.log.push(Code::MissingDoctype, step.extent.start);
        }
        let may_follow_body = matches!(step.token, Token::End(known::HTML) | Token::EndOfInput);
        // A `<noframes>` may follow the `</html>` of a frameset.
        let ends_body = step.ends_body && step.open.len() > 1;
        if std::mem::replace(&mut self.is_after_body, ends_body) && !may_follow_body {
            self.report(step, Code::ContentAfterBody);
        }
        self.closed_elements(step);
        match step.token {
            Token::Start { name, self_closing } => self.start_tag(step, name, self_closing),
            Token::End(name) => self.end_tag(step, name),
            Token::Text => self.placement(step),
            _ => {}
        }
    }

    /// With the token as its subject.
    fn report(&mut self, step: &Step, code: Code) {
        let subject = match step.token {
            Token::Start { name, .. } => format!("<{}>", printable(step.tree, name)),
            Token::End(name) => format!("</{}>", printable(step.tree, name)),
            _ => "Text".to_owned(),
        };
        (self.log).push_range(code, step.extent.start, step.extent.end, &subject);
    }

    /// Reports an element that is left open, once.
    fn report_open(&mut self, step: &Step, code: Code, element: NodeId) {
        let line = std::mem::take(entry(&mut self.lines, element.index()));
        if line != 0 {
            let name = printable(step.tree, step.tree.head(element).name());
            let Extent { start, end } = step.extent;
            (self.log).push_range(code, start, end, &format!("<{name}> from line {line}"));
        }
    }

    fn doctype(&mut self, step: &Step, is_conforming: bool) {
        if !std::mem::take(&mut self.awaits_doctype) {
            self.report(step, Code::MisplacedDoctype);
        } else if !is_conforming {
            self.report(step, Code::NonConformingDoctype);
        }
    }

    fn closed_elements(&mut self, step: &Step) {
        let tree = step.tree;
        let outlasting_body =
            (step.open.iter().rev().map(|open| open.node)).take_while(|_| step.ends_body);
        for element in step.changes.closed.iter().copied().chain(outlasting_body) {
            let name = tree.html_name(element);
            if Some(element) == step.element || has_optional_end_tag(name) {
                continue;
            }
            let code = match step.token {
                Token::EndOfInput if holds_only_text(name) => {
                    Code::EofInElementThatCanContainOnlyText
                }
                Token::EndOfInput => Code::OpenElementsLeftAfterEof,
                _ if name == known::NOSCRIPT && is_in_head(tree, element) => {
                    self.report(step, Code::DisallowedContentInNoscriptInHead);
                    continue;
                }
                _ => Code::ClosingOfElementWithOpenChildElements,
            };
            self.report_open(step, code, element);
        }
        if let Some(element) = step.changes.left_open {
            self.report_open(step, Code::ClosingOfElementWithOpenChildElements, element);
        }
    }

    fn start_tag(&mut self, step: &Step, name: NameId, self_closing: bool) {
        let tree = step.tree;
        let is_html = (step.element).is_none_or(|element| tree.head(element).ns() == Ns::Html);
        if self_closing && is_html && !is_void(name) && name != known::IMAGE {
            self.report(step, Code::NonVoidHtmlElementStartTagWithTrailingSolidus);
        }
        match step.element {
            None if name == known::HEAD => self.report(step, Code::MisplacedStartTagForHeadElement),
            None => self.report(step, Code::MisplacedStartTag),
            Some(element) => {
                let line = step.extent.start.line.try_into().unwrap_or(u32::MAX);
                *entry(&mut self.lines, element.index()) = line;
                self.placement(step);
            }
        }
    }

    /// Checks the token's element or text against the innermost element that was open before.
    fn placement(&mut self, step: &Step) {
        let current = step.open.last().map(|open| open.node);
        let mut open = step.open.iter().map(|open| open.node);
        let parent = open.rfind(|open| !step.made.contains(&open.0));
        let name = parent.map_or(known::EMPTY, |parent| {
            step.changes.html_name(step.tree, parent)
        });
        if is_misplaced_in(step.tree, name, step.element) {
            self.report(step, Code::MisplacedTableContent);
        }
        let keeps_only_whitespace = matches!(name, known::COLGROUP | known::FRAMESET | known::HTML);
        if step.token == Token::Text && keeps_only_whitespace && parent == current {
            self.report(step, Code::MisplacedText);
        }
        let is_new = |node: NodeId| step.made.contains(&node.0);
        let is_in_earlier_head = |element| {
            is_in_head(step.tree, element) && !step.tree.parent(element).is_some_and(is_new)
        };
        if name == known::HTML && step.element.is_some_and(is_in_earlier_head) {
            self.report(step, Code::AbandonedHeadElementChild);
        }
    }

    fn end_tag(&mut self, step: &Step, name: NameId) {
        let is_head = |node| step.tree.html_name(node) == known::HEAD;
        let ends_empty_head = name == known::HEAD && step.made().any(is_head);
        if step.element.is_none() && !step.ends_body && !ends_empty_head {
            self.report(step, Code::EndTagWithoutMatchingOpenElement);
        }
    }
}

fn is_in_head(tree: Tree, element: NodeId) -> bool {
    (tree.parent(element)).is_some_and(|parent| tree.html_name(parent) == known::HEAD)
}
