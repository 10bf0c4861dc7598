//! HTML parsing: our tokenizer in front of html5ever's tree builder.

pub(crate) mod builder;
pub mod errors;
pub mod tokenizer;

pub use builder::Context;
#[cfg(test)]
pub use builder::LONGEST_SHARED;

use crate::limits::Exceeded;
use crate::tree::Arena;
use builder::Builder;
use tokenizer::Tokenizer;

#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// Whether `<noscript>` holds text, as it does where scripts run.
    pub scripting: bool,
    /// How many elements may be open at once.
    pub max_depth: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            scripting: false,
            max_depth: usize::MAX,
        }
    }
}

/// Parses WTF-8 that comes in chunks, cut anywhere.
pub struct Parser {
    tokenizer: Tokenizer,
    builder: Builder,
}

impl Parser {
    /// Builds a document, or with a context a fragment. The arena is cleared first.
    pub fn new(arena: Arena, options: Options, context: Option<Context>) -> Self {
        let mode = context.map(|context| context.text_mode(options.scripting));
        Self {
            tokenizer: Tokenizer::inside(mode.unwrap_or_default(), b""),
            builder: Builder::new(arena, options, context),
        }
    }

    pub fn feed(&mut self, chunk: &[u8]) {
        self.tokenizer.feed(chunk, &mut self.builder);
    }

    /// Whether the chunks so far have passed a limit.
    pub fn check_limits(&self) -> Result<(), Exceeded> {
        self.builder.exceeded.map_or(Ok(()), Err)
    }

    /// Takes the last chunk. The result is the arena's first node.
    pub fn finish(mut self, chunk: &[u8]) -> (Arena, Result<(), Exceeded>) {
        self.tokenizer.finish(chunk, &mut self.builder);
        self.builder.finish()
    }
}

pub fn parse_document(arena: &mut Arena, input: &[u8], options: Options) -> Result<(), Exceeded> {
    parse(arena, input, options, None)
}

pub fn parse_fragment(
    arena: &mut Arena,
    input: &[u8],
    options: Options,
    context: Context,
) -> Result<(), Exceeded> {
    parse(arena, input, options, Some(context))
}

fn parse(
    arena: &mut Arena,
    input: &[u8],
    options: Options,
    context: Option<Context>,
) -> Result<(), Exceeded> {
    let outcome;
    (*arena, outcome) = Parser::new(std::mem::take(arena), options, context).finish(input);
    outcome
}
