//! Well-nested markup bypasses the tree builder.
//!
//! Most tokens only insert a node or close the current one. Those are carried out here, on a copy
//! of the stack of open elements that may run ahead of the tree builder's. Before any other token,
//! the elements that the tree builder has missed are replayed to it, and afterwards the copy is
//! read from it again. So all error recovery stays html5ever's.

mod rules;
mod scanner;
mod short_texts;
#[cfg(test)]
mod tests;

pub use scanner::Scanner;
#[cfg(test)]
pub use short_texts::LONGEST_SHARED;
pub use short_texts::ShortTexts;

use super::attributes::has_hidden_type;
use super::sink::tree_under_construction::TreeUnderConstruction;
use super::slow_path::trace::Snapshot;
use crate::html::tokenizer::TextMode;
use crate::html::{DiagnosticOptions, Options};
use crate::tree::{NameId, NodeId, Span, Tree, known};
use rules::{ANY_MODE, BODY, MUST_REOPEN, Shape, State, TABLE, rule};

/// Past this many open or formatting elements, reading them back is rationed to stay linear.
const CHEAP_TO_READ: usize = 64;

#[derive(Clone, Copy)]
pub struct Open {
    pub node: NodeId,
    pub name: NameId,
    state: State,
}

pub struct FastPath {
    /// Empty while it is out of date.
    stack: Vec<Open>,
    /// How much of `stack` the tree builder has.
    shared: usize,
    /// How many tokens go to the tree builder before `stack` is read again.
    pause: usize,
    root_state: State,
    options: Options,
    /// Whether a token that the tree builder missed has ruled out a frameset.
    pub has_ruled_out_frameset: bool,
}

impl FastPath {
    /// `context` is the HTML name of a fragment's context.
    pub fn new(options: Options, context: Option<NameId>) -> Self {
        Self {
            stack: Vec::new(),
            shared: 0,
            pause: 0,
            root_state: context.map_or(0, rules::fragment_state),
            options,
            has_ruled_out_frameset: false,
        }
    }

    /// Counts a token, and tells whether to read the stack before it.
    #[inline(always)]
    pub fn wants_snapshot(&mut self) -> bool {
        if !self.stack.is_empty() {
            return false;
        }
        let was_paused = self.pause > 0;
        self.pause = self.pause.saturating_sub(1);
        !was_paused
    }

    /// Leaves the next token to the tree builder too.
    pub fn skip_next_token(&mut self) {
        self.pause = self.pause.max(1);
    }

    /// Cuts a pause short.
    pub fn resume_soon(&mut self) {
        self.pause = self.pause.min(1);
    }

    pub fn read(&mut self, tree: Tree, snapshot: &Snapshot) {
        let (open, formatting) = (snapshot.open(), snapshot.formatting());
        let Some((&root, elements)) = open.split_first() else {
            return;
        };
        let cost = open.len() + formatting.len();
        self.pause = if cost > CHEAP_TO_READ { cost / 8 } else { 0 };
        if formatting.len() > CHEAP_TO_READ {
            self.pause = cost;
            return;
        }
        let mut state = self.root_state;
        self.stack.push(Open {
            node: root,
            name: known::HTML,
            state,
        });
        for &node in elements {
            let name = tree.html_name(node);
            let rule = if name == known::EMPTY {
                &rules::FOREIGN
            } else {
                rule(name)
            };
            state = rules::without_options_outside_body(rule.state_after(state));
            self.stack.push(Open { node, name, state });
        }
        self.shared = self.stack.len();
        for &closed in formatting.iter().filter(|node| !open.contains(node)) {
            self.mark_must_reopen(closed);
        }
    }

    /// Marks the open elements between the two markers that a closed formatting element lies
    /// between. Ids rise with time, so they tell which those are.
    fn mark_must_reopen(&mut self, closed: NodeId) {
        let is_marker = |open: &Open| rule(open.name).shape == Shape::Marker;
        let start = self
            .stack
            .iter()
            .rposition(|open| is_marker(open) && open.node < closed);
        let scope = self.stack[start.unwrap_or(0)..].iter_mut();
        for open in scope.take_while(|open| !is_marker(open) || open.node < closed) {
            open.state |= MUST_REOPEN;
        }
    }

    /// The stack of open elements, or nothing if the last token went to the tree builder.
    pub fn open(&self) -> &[Open] {
        &self.stack
    }

    /// The elements that the tree builder has missed, outermost first.
    pub fn unsent(&self) -> &[Open] {
        &self.stack[self.shared..]
    }

    /// Called when the tree builder takes over.
    pub fn forget(&mut self) {
        self.stack.clear();
        self.shared = 0;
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
    fn current_for(&self, name: NameId) -> Option<Open> {
        let is_raw_noscript = name == known::NOSCRIPT && self.options.scripting;
        let is_deep = self.stack.len() + 2 > self.options.limits.max_depth;
        self.stack
            .last()
            .copied()
            .filter(|_| !is_deep && !is_raw_noscript)
    }

    /// The current node, if a start tag only adds to it an element that holds markup, or nothing.
    #[inline(always)]
    fn plain_parent(&self, name: NameId) -> Option<Open> {
        let rule = rule(name);
        self.current_for(name).filter(|parent| {
            rule.applies_in(parent.state) && !matches!(rule.shape, Shape::RawText(_))
        })
    }

    #[inline(always)]
    fn insert(
        &mut self,
        construction: &mut TreeUnderConstruction,
        parent: Open,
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
            self.stack.push(Open {
                node,
                name,
                state: rule.state_after(parent.state),
            });
        }
    }

    /// Takes the one step that well-formed pages may leave out: an end tag, or a `<tbody>`.
    /// Returns the new current node.
    #[inline(never)]
    fn imply_tag(
        &mut self,
        construction: &mut TreeUnderConstruction,
        name: NameId,
        current: Open,
    ) -> Option<Open> {
        if name == known::TR && current.state & TABLE != 0 {
            self.start_tag(construction, known::TBODY, Span::default())?;
        } else if let [.., parent, _] = self.stack[..]
            && current.name == name
            && rule(name).shape == Shape::SelfEnding
            && rule(name).applies_in(parent.state)
        {
            self.end_tag(name).then_some(())?;
        } else if matches!(name, known::TD | known::TH) {
            self.stack.truncate(self.unsent_cell()?);
        } else if name == known::TR {
            self.stack.truncate(self.unsent_row()?);
        } else {
            return None;
        }
        self.stack.last().copied()
    }

    /// Where on the stack the innermost cell is, if the tree builder has missed it. Closing it also
    /// closes what is open inside, as in `<td><font>1<td>`, and leaves nothing to be reopened.
    fn unsent_cell(&self) -> Option<usize> {
        let DiagnosticOptions { locations, errors } = self.options.diagnostics;
        let ends_search =
            |open: &Open| open.state & BODY == 0 || rule(open.name).shape == Shape::Marker;
        let at = self.shared + self.unsent().iter().rposition(ends_search)?;
        // The observer expects the fast path to close one element at a time, and without an error.
        (matches!(self.stack[at].name, known::TD | known::TH) && !locations && !errors)
            .then_some(at)
    }

    /// The same for the row of that cell.
    fn unsent_row(&self) -> Option<usize> {
        Some(self.unsent_cell()? - 1).filter(|&row| row >= self.shared)
    }

    /// Takes a `</td>`, `</th>` or `</tr>` that has other elements to close first.
    #[inline(never)]
    pub fn end_cell_or_row(&mut self, name: NameId) -> bool {
        let at = match name {
            known::TD | known::TH => self.unsent_cell(),
            known::TR => self.unsent_row(),
            _ => None,
        };
        let at = at.filter(|&at| self.stack[at].name == name);
        at.inspect(|&at| self.stack.truncate(at)).is_some()
    }

    #[inline(always)]
    pub fn end_tag(&mut self, name: NameId) -> bool {
        let closes_missed = self.stack.len() > self.shared
            && self.stack.last().is_some_and(|open| open.name == name);
        if closes_missed {
            self.stack.pop();
        }
        closes_missed
    }

    /// Takes a run of text that holds no NUL.
    #[inline(always)]
    pub fn text(&mut self, construction: &mut TreeUnderConstruction, text: Span) -> bool {
        let Some(&Open { node, state, .. }) = self.stack.last() else {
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
        let current = self.stack.last().filter(|open| open.state & ANY_MODE != 0);
        if let Some((open, comment)) = current.zip(comment.some()) {
            let place = construction.place_in_element(open.node);
            construction
                .arena
                .insert(place.parent, comment, place.before);
        }
        current.is_some()
    }
}
