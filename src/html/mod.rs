//! HTML parsing: our tokenizer in front of html5ever's tree builder.
//! `docs/internals/html-parser.md` gives an overview.
//!
//! <https://html.spec.whatwg.org/multipage/parsing.html#overview-of-the-parsing-model>

pub(crate) mod builder;
pub mod errors;
pub mod stream;
pub mod tokenizer;

#[cfg(test)]
pub use builder::LONGEST_SHARED;
pub use builder::{Context, StepsLeft};

use crate::limits::{Exceeded, Limits};
use crate::sanitize::Policy;
use crate::tree::Arena;
use crate::tree::locations::Locations;
use builder::{Builder, Observed, Observer};
use std::sync::Arc;
use tokenizer::Tokenizer;

#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// Whether `<noscript>` holds text, as it does where scripts run.
    pub scripting: bool,
    pub limits: Limits,
    pub diagnostics: DiagnosticOptions,
}

/// Which [`Diagnostics`] a parse collects.
#[derive(Clone, Copy, Debug, Default)]
pub struct DiagnosticOptions {
    pub locations: bool,
    pub errors: bool,
}

/// The source locations and parse errors that a parse collects besides its tree.
#[derive(Debug, Default)]
pub struct Diagnostics {
    pub locations: Option<Locations>,
    /// The errors of tokenization, packed by [`errors::Log`].
    pub token_errors: Vec<u8>,
    /// The errors of tree construction, packed in the same way.
    pub tree_errors: Vec<u8>,
}

/// A parse that stays within its limits has diagnostics only if its options asked for some.
pub type Outcome = Result<Option<Box<Diagnostics>>, Exceeded>;

impl Default for Options {
    fn default() -> Self {
        Self {
            scripting: false,
            limits: Limits::NONE,
            diagnostics: DiagnosticOptions::default(),
        }
    }
}

/// Parses WTF-8 that comes in chunks, cut anywhere.
pub struct Parser {
    tokenizer: Tokenizer,
    builder: Builder,
    observer: Option<Box<Observer>>,
}

impl Parser {
    /// Builds a document, or a fragment if there is a context. The arena is cleared first.
    pub fn new(arena: Arena, options: Options, context: Option<Context>) -> Self {
        let mode = context.map(|context| context.text_mode(options.scripting));
        let (mut builder, diagnostics) =
            (Builder::new(arena, options, context), options.diagnostics);
        let is_observed = diagnostics.locations || diagnostics.errors;
        Self {
            observer: is_observed.then(|| Box::new(Observer::new(&mut builder, diagnostics))),
            tokenizer: Tokenizer::inside(mode.unwrap_or_default(), b""),
            builder,
        }
    }

    pub fn feed(&mut self, chunk: &[u8]) {
        let builder = &mut self.builder;
        match &mut self.observer {
            None => self.tokenizer.feed(chunk, builder),
            Some(observer) => self
                .tokenizer
                .feed(chunk, &mut Observed { builder, observer }),
        }
    }

    /// Starts from what is left of a budget, when other work on the same input has used part of it.
    /// It must be called before any input.
    pub fn set_steps_left(&mut self, steps_left: StepsLeft) {
        self.builder.set_steps_left(steps_left);
    }

    /// As `feed`, for one of several parses that share a budget of steps.
    pub fn feed_within(&mut self, chunk: &[u8], steps_left: &mut StepsLeft) {
        self.set_steps_left(*steps_left);
        self.feed(chunk);
        *steps_left = self.builder.settle_steps();
    }

    /// Fails if the chunks so far have exceeded a limit.
    pub fn check_limits(&self) -> Result<(), Exceeded> {
        self.builder.exceeded.map_or(Ok(()), Err)
    }

    /// Takes the last chunk. The document or fragment is the arena's first node.
    pub fn finish(mut self, chunk: &[u8]) -> (Arena, Outcome) {
        let builder = &mut self.builder;
        let diagnostics = match self.observer {
            None => {
                self.tokenizer.finish(chunk, builder);
                builder.end_input();
                None
            }
            Some(mut boxed) => {
                let observer = &mut *boxed;
                self.tokenizer
                    .finish(chunk, &mut Observed { builder, observer });
                Some(Box::new(boxed.finish(builder)))
            }
        };
        let (arena, outcome) = self.builder.finish();
        (arena, outcome.map(|()| diagnostics))
    }
}

pub fn parse_document(arena: &mut Arena, input: &[u8], options: Options) -> Outcome {
    parse(arena, input, options, None)
}

/// <https://html.spec.whatwg.org/multipage/parsing.html#parsing-html-fragments>
pub fn parse_fragment(
    arena: &mut Arena,
    input: &[u8],
    options: Options,
    context: Context,
) -> Outcome {
    parse(arena, input, options, Some(context))
}

/// Parses for `setHTML`, `setHTMLUnsafe` and the methods like them, which are the only ones that
/// attach declarative shadow roots. With no policy, nothing is removed.
pub fn parse_sanitized(
    arena: &mut Arena,
    input: &[u8],
    options: Options,
    context: Option<Context>,
    policy: Option<Arc<Policy>>,
) -> Outcome {
    let mut parser = Parser::new(std::mem::take(arena), options, context);
    parser.builder.sanitize_with(policy);
    let outcome;
    (*arena, outcome) = parser.finish(input);
    outcome
}

fn parse(arena: &mut Arena, input: &[u8], options: Options, context: Option<Context>) -> Outcome {
    let outcome;
    (*arena, outcome) = Parser::new(std::mem::take(arena), options, context).finish(input);
    outcome
}
