//! HTML as a stream of tokens, with no tree: what `SAXParser` and `RewritingStream` read.
//!
//! Start at [`TokenStream::read`]. It runs the tokenizer with the sink in `recorder.rs`, which
//! writes tokens in the format of `batch.rs`. `feedback.rs` stands in for the tree builder.

pub mod batch;
mod encode;
mod feedback;
mod recorder;
mod tags;
mod text_run;

pub use encode::encode_markup;
pub(crate) use feedback::{Feedback, lowercase, text_mode};
pub(crate) use tags::identify;
pub use text_run::decode_deferred;

use crate::html::tokenizer::Tokenizer;
use crate::limits::{Exceeded, Limits};
use batch::Batch;
use recorder::Recorder;

#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub scripting: bool,
    /// Set for `RewritingStream`. It marks the tags that are already written as the rewriter would
    /// write them, and keeps the line feed after `<pre>` that a tree would drop.
    pub rewrites: bool,
    /// Depth counts inside `<svg>` or `<math>`. No other elements are kept track of.
    pub limits: Limits,
    pub finds_errors: bool,
}

/// How many held bytes may be read again for each byte of input.
const RETRY_CREDIT: usize = 4;

pub struct TokenStream {
    tokenizer: Tokenizer,
    recorder: Recorder,
    credit: usize,
}

impl TokenStream {
    pub fn new(options: Options) -> Self {
        Self {
            tokenizer: Tokenizer::default(),
            recorder: Recorder::new(options),
            credit: 0,
        }
    }

    /// The tokenizer's errors since the last call, as a packed log.
    pub fn take_errors(&mut self) -> Vec<u8> {
        self.recorder.errors.take()
    }

    /// Reads WTF-8, and returns the tokens that it completes. Unless `wants_text`, a long run of
    /// text is discarded and yields no token. After a limit is passed, the batch has the tokens
    /// before that.
    pub fn read(
        &mut self,
        chunk: &[u8],
        is_last: bool,
        wants_text: bool,
    ) -> (&Batch, Option<Exceeded>) {
        self.recorder.begin_batch(chunk, wants_text);
        if is_last {
            self.tokenizer.finish(chunk, &mut self.recorder);
        } else {
            self.retry_if_token_may_end(chunk);
            self.tokenizer.feed(chunk, &mut self.recorder);
        }
        self.recorder.end_batch()
    }

    /// Makes the tokenizer retry an unfinished token if this chunk may end it. By itself it retries
    /// a long token only once its size has doubled, and a live page may not send that much for a
    /// long time. The credit keeps the total work linear.
    fn retry_if_token_may_end(&mut self, chunk: &[u8]) {
        self.credit = self.credit.saturating_add(RETRY_CREDIT * chunk.len());
        let held = self.tokenizer.held();
        if (1..=self.credit).contains(&held) && memchr::memchr(b'>', chunk).is_some() {
            self.credit -= held;
            self.tokenizer.retry_with_next_chunk();
        }
    }
}
