//! The results of consecutive tasks.

use super::inputs::Digest;

/// A place between two documents. `lib/batch/engine.ts` describes the fields, here and below.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Position {
    pub input: u64,
    pub record: u64,
    pub digest: Digest,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Counts {
    pub inputs: u64,
    pub documents: u64,
    pub records: u64,
    pub errors: u64,
    pub skipped: u64,
    pub recovered: u64,
    pub bytes_read: u64,
}

#[derive(Default)]
pub struct Block {
    pub ndjson: Vec<u8>,
    pub counts: Counts,
    pub position: Position,
    /// The inputs do not match the position to resume from. The other fields are then meaningless.
    pub is_mismatch: bool,
}

impl Block {
    pub fn append(&mut self, next: Self) {
        match self.ndjson.is_empty() {
            true => self.ndjson = next.ndjson,
            false => self.ndjson.extend_from_slice(&next.ndjson),
        }
        let (counts, more) = (&mut self.counts, next.counts);
        counts.inputs += more.inputs;
        counts.documents += more.documents;
        counts.records += more.records;
        counts.errors += more.errors;
        counts.skipped += more.skipped;
        counts.recovered += more.recovered;
        counts.bytes_read += more.bytes_read;
        self.position = next.position;
        self.is_mismatch |= next.is_mismatch;
    }
}
