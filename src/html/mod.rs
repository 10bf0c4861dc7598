//! HTML parsing: our tokenizer in front of html5ever's tree builder.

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
    pub wanted: Wanted,
}

/// Which [`Notes`] to take.
#[derive(Clone, Copy, Debug, Default)]
pub struct Wanted {
    pub locations: bool,
    pub errors: bool,
}

/// What a parse tells besides its tree.
#[derive(Debug, Default)]
pub struct Notes {
    pub locations: Option<Locations>,
    /// Each is an [`errors::Log`].
    pub token_errors: Vec<u8>,
    pub tree_errors: Vec<u8>,
}

/// There are notes if any were wanted.
pub type Outcome = Result<Option<Box<Notes>>, Exceeded>;

impl Default for Options {
    fn default() -> Self {
        Self {
            scripting: false,
            limits: Limits::NONE,
            wanted: Wanted::default(),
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
    /// Builds a document, or with a context a fragment. The arena is cleared first.
    pub fn new(arena: Arena, options: Options, context: Option<Context>) -> Self {
        let mode = context.map(|context| context.text_mode(options.scripting));
        let (builder, wanted) = (Builder::new(arena, options, context), options.wanted);
        let is_observed = wanted.locations || wanted.errors;
        Self {
            observer: is_observed.then(|| Box::new(Observer::new(&builder, wanted))),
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

    /// Comes before any input, if other work on that input has taken steps already.
    pub fn set_steps_left(&mut self, steps_left: StepsLeft) {
        self.builder.set_steps_left(steps_left);
    }

    /// As `feed`, for one of several parses that share a budget of steps.
    pub fn feed_within(&mut self, chunk: &[u8], steps_left: &mut StepsLeft) {
        self.set_steps_left(*steps_left);
        self.feed(chunk);
        *steps_left = self.builder.settle_steps();
    }

    /// Whether the chunks so far have passed a limit.
    pub fn check_limits(&self) -> Result<(), Exceeded> {
        self.builder.exceeded.map_or(Ok(()), Err)
    }

    /// Takes the last chunk. The result is the arena's first node.
    pub fn finish(mut self, chunk: &[u8]) -> (Arena, Outcome) {
        let builder = &mut self.builder;
        let notes = match self.observer {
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
        (arena, outcome.map(|()| notes))
    }
}

pub fn parse_document(arena: &mut Arena, input: &[u8], options: Options) -> Outcome {
    parse(arena, input, options, None)
}

pub fn parse_fragment(
    arena: &mut Arena,
    input: &[u8],
    options: Options,
    context: Context,
) -> Outcome {
    parse(arena, input, options, Some(context))
}

/// The parse of `setHTML` and its kin, which alone attach declarative shadow roots. With no policy
/// it keeps everything.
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
