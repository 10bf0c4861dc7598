//! Tree construction: turns our tokens into nodes in an arena. `docs/internals/html-parser.md`
//! follows an example through it. Start reading at `tokens.rs`.
//!
//! | Folder        | Job                                                                  |
//! | ------------- | -------------------------------------------------------------------- |
//! | `fast_path`   | Carries out the tokens that only insert a node or close the last one |
//! | `slow_path`   | Sends every other token to html5ever, which does all error recovery  |
//! | `sink`        | Carries out html5ever's instructions, and holds the tree             |
//! | `corrections` | Mends the places where html5ever departs from the standard           |
//! | `features`    | Adds the parts of the standard that html5ever lacks                  |
//! | `limits`      | Counts work and size, and stops a parse that exceeds its limits      |
//! | `observer`    | Finds source locations and parse errors, for callers that ask        |
//!
//! <https://html.spec.whatwg.org/multipage/parsing.html#tree-construction>

mod attributes;
mod context;
mod corrections;
mod fast_path;
mod features;
pub(crate) mod foreign;
mod limits;
mod observer;
mod open_elements;
mod sink;
mod slow_path;
mod tokens;

pub use context::Context;
#[cfg(test)]
pub use fast_path::LONGEST_SHARED;
pub use limits::StepsLeft;
pub use observer::{Observed, Observer};

use super::Options;
use crate::limits::Exceeded;
use crate::sanitize::{Filter, Policy};
use crate::tree::{Arena, Kind, NameId, NodeId, known};
use fast_path::{FastPath, ShortTexts};
use features::sanitizing::Sanitizing;
use html5ever::tokenizer::{Token, TokenSink, TokenSinkResult};
use html5ever::tree_builder::{QuirksMode, TreeBuilder, TreeBuilderOpts};
use limits::Budget;
use limits::formatting_cost::FormattingCost;
use sink::Sink;
use sink::element_queries::{CurrentToken, ElementQueries, QuerySummary};
use sink::handle::{Handle, Role};
use sink::tree_under_construction::TreeUnderConstruction;
use slow_path::trace::{self, TraceSummary};
use std::cell::{Cell, RefCell};
use std::sync::Arc;

type Html5ever = TreeBuilder<Handle, Sink>;

pub struct Builder {
    inner: Html5ever,
    fast_path: FastPath,
    short_texts: ShortTexts,
    last_trace: TraceSummary,
    /// Where the text that is decoded, but not yet in the tree, starts in the text table.
    unsent_text: Option<usize>,
    unsent_text_has_nul: bool,
    /// The open element that takes its text as it is, such as a script.
    raw_text_element: Option<NodeId>,
    accepts_doctype: bool,
    /// Whether `</body>` may have changed the insertion mode, which the stack does not show.
    is_after_body: bool,
    /// The HTML name of a fragment's context.
    context_name: Option<NameId>,
    /// End tags that changed nothing, and will not until the tree builder gets another token.
    stray_end_tags: Vec<NameId>,
    /// What html5ever asked about elements during the last token that it was sent.
    last_queries: QuerySummary,
    budget: Budget,
    formatting: FormattingCost,
    pub exceeded: Option<Exceeded>,
}

impl Builder {
    /// Builds a document, or with a context a fragment, as the arena's first node.
    pub fn new(arena: Arena, options: Options, context: Option<Context>) -> Self {
        let mut construction =
            TreeUnderConstruction::new(arena, context.map_or(Kind::Document, |_| Kind::Fragment));
        let context_handle = context.map(|context| context.handle(&mut construction));
        let context_name = context.map(Context::html_name);
        let sink = Sink {
            construction: RefCell::new(construction),
            queries: ElementQueries::default(),
            fragment_root: Cell::new(context_name.map(|name| match name {
                known::TEMPLATE => Role::TemplateRoot,
                _ => Role::Html,
            })),
        };
        let settings = TreeBuilderOpts {
            scripting_enabled: options.scripting,
            quirks_mode: match context {
                Some(Context { quirks: true, .. }) => QuirksMode::Quirks,
                _ => QuirksMode::NoQuirks,
            },
            ..TreeBuilderOpts::default()
        };
        let form = context.and_then(Context::form_handle);
        Self {
            inner: match context_handle {
                Some(handle) => TreeBuilder::new_for_fragment(sink, handle, form, settings),
                None => TreeBuilder::new(sink, settings),
            },
            fast_path: FastPath::new(options, context_name),
            short_texts: ShortTexts::default(),
            last_trace: TraceSummary::default(),
            is_after_body: false,
            unsent_text: None,
            unsent_text_has_nul: false,
            raw_text_element: None,
            accepts_doctype: context.is_none(),
            context_name,
            stray_end_tags: Vec::new(),
            last_queries: QuerySummary::default(),
            budget: Budget::new(options),
            formatting: FormattingCost::default(),
            exceeded: None,
        }
    }

    /// Comes before any input. It also allows declarative shadow roots.
    pub fn sanitize_with(&mut self, policy: Option<Arc<Policy>>) {
        let construction = self.construction();
        construction.attaches_shadow_roots = true;
        construction.sanitizing =
            policy.map(|policy| Box::new(Sanitizing::new(Filter::new(policy))));
    }

    pub fn end_input(&mut self) {
        if self.exceeded.is_none() {
            self.finish_text();
            let _ = self.send(CurrentToken::Other, Token::EOFToken);
        }
    }

    /// Follows `end_input`. The arena comes back either way, to be used again.
    pub fn finish(self) -> (Arena, Result<(), Exceeded>) {
        let mut construction = self.inner.sink.construction.into_inner();
        let outcome = self
            .exceeded
            .map_or_else(|| construction.finish(&self.budget), Err);
        (construction.arena, outcome)
    }

    #[inline(always)]
    fn construction(&mut self) -> &mut TreeUnderConstruction {
        self.inner.sink.construction.get_mut()
    }

    fn send(&mut self, current: CurrentToken, token: Token) -> TokenSinkResult<Handle> {
        self.inner.sink.queries.begin(current);
        let result = self.inner.process_token(token, 1);
        self.last_queries = self.inner.sink.queries.summary();
        self.stray_end_tags.clear();
        self.count_sent_token();
        result
    }

    fn current_node(&self) -> (NodeId, Role) {
        trace::current_node(&self.inner)
    }

    fn is_current_node_foreign(&self) -> bool {
        trace::is_current_node_foreign(&self.inner)
    }

    /// Whether text and start tags follow the rules for HTML, and not those for foreign content.
    fn follows_html_rules(&self) -> bool {
        !self.current_node().1.holds_foreign_content()
    }

    /// Resumes the fast path if it is due, and tells whether it may be offered the next token.
    #[inline(always)]
    fn prepare_fast_path(&mut self) -> bool {
        if self.fast_path.is_due_to_resume() && !self.is_after_body {
            self.resume_fast_path();
        }
        self.fast_path.is_active()
    }

    #[inline(never)]
    fn resume_fast_path(&mut self) {
        // A fragment for a `select` ignores `<input>` and `<select>` at any depth, even in a table's
        // cell. The fast path's rules see only the open elements, so they cannot know that.
        if self.context_name != Some(known::SELECT) && !self.is_current_node_foreign() {
            let summary = self.fast_path.resume(&self.inner);
            self.count_trace(summary);
        }
    }
}
