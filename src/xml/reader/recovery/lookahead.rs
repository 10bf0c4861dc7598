//! The queue of tokens that the lexer has read but that are not yet reported. It grows only while
//! recovery is looking for something, such as an end tag, so its decisions do not depend on where a
//! stream's chunks are cut.

use super::lexer::{Lexer, Token};
use super::tag_matcher::TagNumber;
use crate::limits::Exceeded;
use crate::xml::error::Error;
use std::collections::VecDeque;

/// Roughly the memory for a token in the queue.
const BYTES_PER_ENTRY: usize = 48;
/// An unfinished token is read again from its start with each chunk. One longer than this is
/// retried only once it has grown by a fraction, which keeps the time linear for small chunks.
const SHORT_TOKEN: usize = 4 << 10;

/// Why reading cannot go on.
pub enum Stop {
    NeedsMore,
    Failed(Error),
}

impl<T: Into<Error>> From<T> for Stop {
    fn from(error: T) -> Self {
        Self::Failed(error.into())
    }
}

pub type Step<T = ()> = Result<T, Stop>;

/// The text so far.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub text: &'a [u8],
    pub has_more: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum EndTag {
    Present,
    /// An ancestor's end tag comes first.
    Missing,
    /// The input ends first, as it does for all the open elements of a file that is cut short.
    PastEnd,
    /// A stream would have to hold too much to tell.
    OutOfReach,
}

pub struct Lookahead {
    pub lexer: Lexer,
    queue: VecDeque<Token>,
    /// Where the first token of the queue starts.
    pub at: usize,
    /// How many bytes ahead an end tag is looked for.
    reach: usize,
    most_entries: usize,
    /// The length that the unfinished token had when it was last tried.
    tried_length: usize,
}

impl Lookahead {
    pub fn new(reach: usize, most_bytes: usize) -> Self {
        Self {
            lexer: Lexer::default(),
            queue: VecDeque::new(),
            at: 0,
            reach,
            most_entries: most_bytes / BYTES_PER_ENTRY,
            tried_length: 0,
        }
    }

    pub fn drop_start(&mut self, length: usize) {
        self.at -= length;
        self.lexer.drop_start(length);
    }

    /// The length of the token that is known not to be whole yet.
    pub fn unfinished_length(&self) -> usize {
        self.tried_length
    }

    /// Whether the lexer has seen nothing of what comes next.
    #[inline(always)]
    pub fn is_caught_up(&self) -> bool {
        self.queue.is_empty() && self.tried_length == 0 && !self.lexer.is_in_script()
    }

    /// Moves past text that the fast path has read. The lexer must be caught up.
    pub fn skip_to(&mut self, at: usize) {
        (self.at, self.lexer.at) = (at, at);
    }

    /// Adds a token to the queue. Tells whether there was one.
    fn extend(&mut self, source: Source) -> Step<bool> {
        let length = source.text.len() - self.lexer.at;
        let worth_trying = self.tried_length + self.tried_length.saturating_sub(SHORT_TOKEN) / 16;
        if source.has_more && length <= worth_trying {
            return Err(Stop::NeedsMore);
        }
        let token = self.lexer.next(source.text, source.has_more);
        self.tried_length = if token.is_some() { 0 } else { length };
        match token {
            Some(_) if self.queue.len() > self.most_entries => Err(Exceeded::TreeSize.into()),
            Some(token) => {
                self.queue.push_back(token);
                Ok(true)
            }
            None if source.has_more => Err(Stop::NeedsMore),
            None => Ok(false),
        }
    }

    /// `None` at the end of the input.
    pub fn peek(&mut self, source: Source) -> Step<Option<Token>> {
        if self.queue.is_empty() {
            self.extend(source)?;
        }
        Ok(self.queue.front().copied())
    }

    pub fn advance(&mut self) {
        self.at += self.queue.pop_front().map_or(0, |token| token.length);
    }

    /// The tokens that start in the next `length` bytes, each with its start.
    pub fn tokens_within(
        &mut self,
        source: Source,
        length: usize,
    ) -> Step<impl Iterator<Item = (usize, Token)>> {
        let (mut end, limit) = (self.at, self.at + length);
        while self.lexer.at < limit && self.extend(source)? {}
        let placed = self.queue.iter().map(move |&token| {
            end += token.length;
            (end - token.length, token)
        });
        Ok(placed.take_while(move |&(start, _)| start < limit))
    }

    pub fn end_tag_of(&mut self, source: Source, tag: TagNumber) -> Step<EndTag> {
        loop {
            match self.lexer.tags.is_closed(tag) {
                Some(true) => return Ok(EndTag::Present),
                Some(false) => return Ok(EndTag::Missing),
                None if self.lexer.at - self.at > self.reach => return Ok(EndTag::OutOfReach),
                None if !self.extend(source)? => return Ok(EndTag::PastEnd),
                None => {}
            }
        }
    }

    /// Stops tracking a start tag whose element has been ended or left out.
    pub fn forget(&mut self, tag: TagNumber) {
        self.lexer.tags.forget(tag);
    }
}
