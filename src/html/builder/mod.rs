//! Feeds our tokens to html5ever's tree builder, which builds into an arena.

mod attributes;
mod context;
mod corrections;
mod fast_path;
mod features;
pub(crate) mod foreign;
mod limits;
mod observer;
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
use corrections::element_names::{CurrentToken, ElementQueries, Handle, QuerySummary, Role};
use fast_path::{FastPath, ShortTexts};
use features::sanitizing::Sanitizing;
use html5ever::tokenizer::{Token, TokenSink, TokenSinkResult};
use html5ever::tree_builder::{QuirksMode, TreeBuilder, TreeBuilderOpts};
use limits::Budget;
use limits::formatting_cost::FormattingCost;
use sink::Sink;
use sink::tree_under_construction::TreeUnderConstruction;
use slow_path::trace::Snapshot;
use std::cell::{Cell, RefCell};
use std::sync::Arc;

pub struct Builder {
    inner: TreeBuilder<Handle, Sink>,
    fast_path: FastPath,
    short_texts: ShortTexts,
    snapshot: Snapshot,
    /// Where the text that the tree builder has not heard of starts in the text table.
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
    /// Of the last token that was sent.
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
            snapshot: Snapshot::default(),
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

    /// The adjusted current node. html5ever reveals it only by asking for its name.
    fn current_node(&self) -> (NodeId, Role) {
        self.is_current_node_foreign();
        self.inner.sink.queries.last_named()
    }

    fn is_current_node_foreign(&self) -> bool {
        self.inner.sink.queries.begin(CurrentToken::Other);
        self.inner
            .adjusted_current_node_present_but_not_in_html_namespace()
    }

    /// Lets the fast path take over again after the tree builder.
    #[inline(always)]
    fn prepare_fast_path(&mut self) {
        if self.fast_path.wants_snapshot() && !self.is_after_body {
            self.read_stack();
        }
    }

    #[inline(never)]
    fn read_stack(&mut self) {
        if !self.is_current_node_foreign() {
            self.take_snapshot();
            let tree = self.inner.sink.construction.get_mut().arena.tree();
            self.fast_path.read(tree, &self.snapshot);
        }
    }
}
