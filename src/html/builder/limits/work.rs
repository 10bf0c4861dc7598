//! All the work of a parse, in steps.
//!
//! A page can be slow without any long search, as millions of misplaced tags are. The weights here
//! come from timing inputs that are made of one kind of work each. A step is about one look at an
//! open element.

use crate::html::builder::Builder;
use crate::limits::CACHED_NAMES;

const BYTES_PER_STEP: u64 = 2;
/// For a character reference, a carriage return or a NUL.
const STEPS_PER_ESCAPE: u64 = 16;
const STEPS_PER_NAME: u64 = 10;
const STEPS_PER_UNCACHED_NAME: u64 = 300;
const STEPS_PER_TOKEN_READ: u64 = 10;
const STEPS_PER_ATTRIBUTE_READ: u64 = 5;
/// For a token that html5ever's tree builder takes, and for an element that it makes.
const STEPS_PER_TOKEN_SENT: u64 = 46;
const STEPS_PER_ELEMENT_MADE: u64 = 20;
const STEPS_PER_TRACE: u64 = 8;
/// For a node or an attribute in the tree.
const STEPS_PER_RECORD: u64 = 10;
/// These two go into hash tables that outgrow the processor's caches.
const STEPS_PER_FORMATTING_ATTRIBUTE: u64 = 200;
const STEPS_PER_MARKER: u64 = 750;

/// What has no count elsewhere.
#[derive(Default)]
pub struct Work {
    pub bytes_read: usize,
    pub escapes: usize,
    pub tokens_read: usize,
    pub attributes_read: usize,
    pub tokens_sent: usize,
    pub traces: usize,
    /// The steps of searches, which the rate of `maxStepsPerByte` holds for.
    pub search_steps: u64,
}

/// Counts in blocks, since the compiler vectorizes a sum of bytes.
pub fn count_escapes(input: &[u8]) -> usize {
    let is_escape = |&byte: &u8| u8::from(matches!(byte, b'&' | b'\r' | 0));
    let in_block = |block: &[u8]| usize::from(block.iter().map(is_escape).sum::<u8>());
    input.chunks(128).map(in_block).sum()
}

impl Builder {
    pub fn total_steps(&mut self) -> u64 {
        let (work, construction) = (&self.budget.work, self.inner.sink.construction.get_mut());
        let (arena, reader) = (&construction.arena, &construction.attributes);
        let steps_per_name = match arena.names.len() < CACHED_NAMES {
            true => STEPS_PER_NAME,
            false => STEPS_PER_UNCACHED_NAME,
        };
        let weighted = [
            (work.escapes, STEPS_PER_ESCAPE),
            (work.tokens_read, STEPS_PER_TOKEN_READ),
            (
                work.attributes_read + construction.unusual_attributes,
                STEPS_PER_ATTRIBUTE_READ,
            ),
            (work.tokens_sent, STEPS_PER_TOKEN_SENT),
            (work.traces, STEPS_PER_TRACE),
            (construction.elements_made, STEPS_PER_ELEMENT_MADE),
            (arena.nodes.len() + arena.attributes.len(), STEPS_PER_RECORD),
            (reader.name_lookups, steps_per_name),
            (
                reader.distinct_formatting_attributes(),
                STEPS_PER_FORMATTING_ATTRIBUTE,
            ),
            (construction.patches.markers_read, STEPS_PER_MARKER),
        ];
        let steps = weighted.iter().map(|&(count, steps)| count as u64 * steps);
        steps.sum::<u64>() + work.search_steps + work.bytes_read as u64 / BYTES_PER_STEP
    }
}
