//! The fast path builds well-nested markup without html5ever.
//!
//! In `<div><b>x</b></div>`, each token only inserts a node or closes the current one. Such tokens
//! are carried out here, on our own stack of open elements. Before any other token, the fast path
//! is suspended, and html5ever is sent the start tags of the elements that are still open. When it
//! resumes, it reads the stack back from html5ever. So all error recovery stays html5ever's.
//!
//! <https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-inbody>

mod rules;
mod scanner;
mod short_texts;
#[cfg(test)]
mod tests;

pub use rules::State;
pub use scanner::Scanner;
#[cfg(test)]
pub use short_texts::LONGEST_SHARED;
pub use short_texts::ShortTexts;

use super::Html5ever;
use super::attributes::has_hidden_type;
use super::open_elements::{OpenElement, OpenElements};
use super::sink::tree_under_construction::TreeUnderConstruction;
use super::slow_path::trace::{TraceSummary, Traced, trace};
use crate::html::tokenizer::TextMode;
use crate::html::{DiagnosticOptions, Options};
use crate::tree::{NameId, NodeId, Span, known};
use rules::{ANY_MODE, BODY, MUST_REOPEN, Shape, TABLE, rule};

/// Past this many open or formatting elements, the fast path resumes less often, so that reading
/// them back stays linear.
const CHEAP_TO_READ: usize = 64;

pub struct FastPath {
    pub open: OpenElements,
    /// Whether `open` is up to date, so that tokens may be offered.
    is_active: bool,
    /// How many tokens go to html5ever before the fast path resumes.
    pause: usize,
    /// The active formatting elements when it last resumed.
    formatting: Vec<NodeId>,
    root_state: State,
    options: Options,
    /// Whether a token that html5ever did not see has set the frameset-ok flag to "not ok".
    pub has_ruled_out_frameset: bool,
}

impl FastPath {
    /// `context` is the HTML name of a fragment's context.
    pub fn new(options: Options, context: Option<NameId>) -> Self {
        Self {
            open: OpenElements::default(),
            is_active: false,
            pause: 0,
            formatting: Vec::new(),
            root_state: context.map_or(0, rules::fragment_state),
            options,
            has_ruled_out_frameset: false,
        }
    }

    #[inline(always)]
    pub fn is_active(&self) -> bool {
        self.is_active
    }

    /// Called once html5ever has been sent all the open elements.
    pub fn suspend(&mut self) {
        self.is_active = false;
        self.open.mark_all_sent();
    }

    /// Counts a token toward the pause, and tells whether to resume before it.
    #[inline(always)]
    pub fn is_due_to_resume(&mut self) -> bool {
        if self.is_active {
            return false;
        }
        let was_paused = self.pause > 0;
        self.pause = self.pause.saturating_sub(1);
        !was_paused
    }

    /// Leaves the next token to html5ever too.
    pub fn skip_next_token(&mut self) {
        self.pause = self.pause.max(1);
    }

    /// Cuts a pause short.
    pub fn resume_soon(&mut self) {
        self.pause = self.pause.min(1);
    }

    /// Reads the stack from html5ever. With too many formatting elements, it stays suspended.
    pub fn resume(&mut self, html5ever: &Html5ever) -> TraceSummary {
        self.open.truncate(0);
        self.formatting.clear();
        let mut state = self.root_state;
        let summary = trace(html5ever, |tree, traced| match traced {
            Traced::Open(0, node) => {
                let name = known::HTML;
                self.open.push_unsent(OpenElement { node, name, state });
            }
            Traced::Open(_, node) => {
                let name = tree.html_name(node);
                let rule = match name {
                    known::EMPTY => &rules::FOREIGN,
                    _ => rule(name),
                };
                state = rules::without_options_outside_body(rule.state_after(state));
                self.open.push_unsent(OpenElement { node, name, state });
            }
            Traced::Formatting(node) => self.formatting.push(node),
        });
        self.open.mark_all_sent();
        let cost = summary.open + summary.formatting;
        if summary.formatting > CHEAP_TO_READ {
            self.pause = cost;
        } else if summary.open > 0 {
            self.pause = if cost > CHEAP_TO_READ { cost / 8 } else { 0 };
            self.is_active = true;
            while let Some(element) = self.formatting.pop() {
                if self.open.iter().all(|open| open.node != element) {
                    self.mark_must_reopen(element);
                }
            }
        }
        summary
    }

    /// After `<p><b></p>`, the `b` is closed but must be reopened for the next text. This marks the
    /// open elements in which that holds: those between the two markers around `closed` in the
    /// list of formatting elements. Ids rise with time, so they tell which those are.
    ///
    /// <https://html.spec.whatwg.org/multipage/parsing.html#reconstruct-the-active-formatting-elements>
    fn mark_must_reopen(&mut self, closed: NodeId) {
        let is_marker = |open: &OpenElement| rule(open.name).shape == Shape::Marker;
        let start = (self.open.iter()).rposition(|open| is_marker(open) && open.node < closed);
        let scope = self.open[start.unwrap_or(0)..].iter_mut();
        for open in scope.take_while(|open| !is_marker(open) || open.node < closed) {
            open.state |= MUST_REOPEN;
        }
    }

    /// `None` leaves the tag to the tree builder, with nothing changed.
    #[inline(always)]
    pub fn start_tag(
        &mut self,
        construction: &mut TreeUnderConstruction,
        name: NameId,
        attributes: Span,
    ) -> Option<TextMode> {
        let rule = rule(name);
        let mut parent = self.current_for(name)?;
        if !rule.applies_in(parent.state) {
            parent = self.imply_tag(construction, name, parent)?;
        }
        self.insert(construction, parent, name, attributes);
        Some(match rule.shape {
            Shape::RawText(mode) => mode,
            _ => TextMode::Data,
        })
    }

    /// The current node, unless the options leave this start tag to the tree builder.
    #[inline(always)]
    fn current_for(&self, name: NameId) -> Option<OpenElement> {
        let is_raw_noscript = name == known::NOSCRIPT && self.options.scripting;
        let is_deep = self.open.len() + 2 > self.options.limits.max_depth;
        self.open
            .last()
            .copied()
            .filter(|_| !is_deep && !is_raw_noscript)
    }

    /// The current node, if a start tag only adds to it an element that holds markup, or nothing.
    #[inline(always)]
    fn plain_parent(&self, name: NameId) -> Option<OpenElement> {
        let rule = rule(name);
        self.current_for(name).filter(|parent| {
            rule.applies_in(parent.state) && !matches!(rule.shape, Shape::RawText(_))
        })
    }

    #[inline(always)]
    fn insert(
        &mut self,
        construction: &mut TreeUnderConstruction,
        parent: OpenElement,
        name: NameId,
        attributes: Span,
    ) {
        let rule = rule(name);
        let node = construction.add_html_element(name, attributes);
        construction.append_element(parent.node, node);
        if !self.has_ruled_out_frameset && rule.rules_out_frameset {
            self.has_ruled_out_frameset =
                name != known::INPUT || !has_hidden_type(&construction.arena, attributes);
        }
        if rule.shape != Shape::Void {
            self.open.push_unsent(OpenElement {
                node,
                name,
                state: rule.state_after(parent.state),
            });
        }
    }

    /// Supplies a tag that valid pages may leave out: the `</li>` in `<li>a<li>`, or the `<tbody>` in
    /// `<table><tr>`. Returns the new current node.
    #[inline(never)]
    fn imply_tag(
        &mut self,
        construction: &mut TreeUnderConstruction,
        name: NameId,
        current: OpenElement,
    ) -> Option<OpenElement> {
        if name == known::TR && current.state & TABLE != 0 {
            self.start_tag(construction, known::TBODY, Span::default())?;
        } else if let [.., parent, _] = self.open[..]
            && current.name == name
            && rule(name).shape == Shape::SelfEnding
            && rule(name).applies_in(parent.state)
        {
            self.open.pop_unsent(name).then_some(())?;
        } else if matches!(name, known::TD | known::TH) {
            let cell = self.unsent_cell()?;
            self.open.truncate(cell);
        } else if name == known::TR {
            let row = self.unsent_row()?;
            self.open.truncate(row);
        } else {
            return None;
        }
        self.open.last().copied()
    }

    /// Where on the stack the innermost cell is, if html5ever has not been sent it. Closing it also
    /// closes what is open inside, as in `<td><font>1<td>`, and leaves nothing to be reopened.
    fn unsent_cell(&self) -> Option<usize> {
        let DiagnosticOptions { locations, errors } = self.options.diagnostics;
        let ends_search =
            |open: &OpenElement| open.state & BODY == 0 || rule(open.name).shape == Shape::Marker;
        let at = self.open.first_unsent() + self.open.unsent().iter().rposition(ends_search)?;
        // The observer expects the fast path to close one element at a time, and without an error.
        (matches!(self.open[at].name, known::TD | known::TH) && !locations && !errors).then_some(at)
    }

    /// The same for the row of that cell.
    fn unsent_row(&self) -> Option<usize> {
        Some(self.unsent_cell()? - 1).filter(|&row| row >= self.open.first_unsent())
    }

    /// Takes a `</td>`, `</th>` or `</tr>` that has other elements to close first.
    #[inline(never)]
    pub fn end_cell_or_row(&mut self, name: NameId) -> bool {
        let at = match name {
            known::TD | known::TH => self.unsent_cell(),
            known::TR => self.unsent_row(),
            _ => None,
        };
        let at = at.filter(|&at| self.open[at].name == name);
        at.inspect(|&at| self.open.truncate(at)).is_some()
    }

    /// Takes a run of text that holds no NUL.
    #[inline(always)]
    pub fn text(&mut self, construction: &mut TreeUnderConstruction, text: Span) -> bool {
        let Some(&OpenElement { node, state, .. }) = self.open.last() else {
            return false;
        };
        let is_whitespace = || {
            construction.arena.text[text.range()]
                .iter()
                .all(u8::is_ascii_whitespace)
        };
        if state & (BODY | MUST_REOPEN) == BODY {
            self.has_ruled_out_frameset = self.has_ruled_out_frameset || !is_whitespace();
        } else if state & ANY_MODE & !BODY == 0 || !is_whitespace() {
            return false;
        }
        construction.place_text(construction.place_in_element(node), text);
        true
    }

    /// There is no node for a comment that the sanitizer drops.
    #[inline(always)]
    pub fn comment(&mut self, construction: &mut TreeUnderConstruction, comment: NodeId) -> bool {
        let current = self.open.last().filter(|open| open.state & ANY_MODE != 0);
        if let Some((open, comment)) = current.zip(comment.some()) {
            let place = construction.place_in_element(open.node);
            construction
                .arena
                .insert(place.parent, comment, place.before);
        }
        current.is_some()
    }
}
