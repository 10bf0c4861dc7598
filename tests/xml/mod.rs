//! Tests of the XML parser. Start at `conformance.rs`, which runs the W3C's suite.

mod canonical;
mod conformance;
mod errors;
mod properties;
mod recovery;

use fleetdom::limits::Limits;
use fleetdom::tree::Arena;
use fleetdom::xml::{self, Error, Options};

const OPTIONS: Options = Options::new(Limits {
    max_depth: 12_000,
    max_entity_expansion: 1 << 20,
    ..Limits::NONE
});

/// Decodes and parses a document, and checks the tree's invariants.
fn parse(bytes: &[u8]) -> Result<Arena, Error> {
    let (mut arena, mut text) = (Arena::default(), Vec::new());
    xml::decode(bytes, None, &mut text)?;
    xml::parse_document(&mut arena, &text, OPTIONS, None)?;
    assert_eq!(arena.tree().check(), Ok(()));
    Ok(arena)
}
