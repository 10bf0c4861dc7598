//! An XML document reads the same as a tree, as a stream in any chunks, and once serialized.

mod events;
mod recovery;

use super::input::{cut, random_for, string};
use events::{Event, Recording};
use fleetdom::limits::Limits;
use fleetdom::serialize::{write_pretty_xml, write_xml};
use fleetdom::tree::locations::Locations;
use fleetdom::tree::{Arena, NodeId, Tree};
use fleetdom::xml::{self, Error, Options, Stream, StreamOptions};

pub fn check(input: &[u8]) {
    let mut random = random_for(input);
    let options = Options {
        skips_undeclared: random.bool(),
        ..Options::new(Limits {
            max_depth: 200,
            max_entity_expansion: 1 << 13,
            ..Limits::NONE
        })
    };
    let has_locations = random.u8(..4) > 0;
    recovery::check(input, options, has_locations, &mut random);
    let whole = stream(&[input], options, has_locations);
    let chunked = stream(&cut(input, &mut random), options, has_locations);
    // A stream counts the expansion for each chunk.
    if !whole.is_over_limit && !chunked.is_over_limit {
        assert_eq!(chunked, whole);
    }

    let mut text = Vec::new();
    if xml::decode(input, None, &mut text).is_err() {
        return assert!(whole.error.is_some() || whole.is_over_limit);
    }
    let (mut arena, mut locations) = (Arena::default(), Locations::default());
    let locations = has_locations.then_some(&mut locations);
    match xml::parse_document(&mut arena, &text, options, locations) {
        Err(Error::Exceeded(_)) => {}
        Err(Error::Malformed(problem)) => {
            assert!(text.get(problem.range.clone()).is_some(), "{problem:?}");
            assert!(whole.error.is_some() || whole.is_over_limit, "{problem:?}");
            // A stream stops at a forbidden character. A parse reads to the end of its tag, and so
            // may find that something before it is wrong too.
            if let Some((code, _)) = whole.error.filter(|it| it.0 != "invalid-character") {
                assert_eq!(code, problem.code);
            }
        }
        Ok(_) => {
            arena.tree().check().unwrap();
            assert_eq!(whole.error, None);
            if !whole.is_over_limit {
                assert_eq!(events::of_tree(arena.tree()), whole.events);
            }
            check_serializing(arena.tree(), options);
        }
    }
    check_fragment(&text, options);
}

fn stream(chunks: &[&[u8]], reader: Options, has_locations: bool) -> Recording {
    let mut stream = Stream::new(StreamOptions {
        reader,
        encoding: None,
        has_locations,
    });
    let mut recording = Recording::default();
    for chunk in chunks {
        recording.add(stream.write_bytes(chunk), has_locations);
    }
    recording.add(stream.end(), has_locations);
    recording
}

/// What serializing keeps. It may drop or add declarations of namespaces.
fn content(tree: Tree) -> Vec<Event> {
    let mut events = events::of_tree(tree);
    events.retain(|event| event.declaration().is_none());
    events
}

fn check_serializing(tree: Tree, options: Options) {
    let mut markup = Vec::new();
    write_pretty_xml(tree, NodeId::FIRST, &mut markup);
    markup.clear();
    write_xml(tree, NodeId::FIRST, true, false, &mut markup);
    let mut arena = Arena::default();
    let parsed = xml::parse_document(&mut arena, &markup, options, None);
    assert!(parsed.is_ok(), "{} gives {parsed:?}", string(&markup));
    // As in browsers, a carriage return outside an attribute is written as it is.
    if !markup.contains(&b'\r') {
        assert_eq!(content(arena.tree()), content(tree), "{}", string(&markup));
    }
}

fn check_fragment(text: &[u8], options: Options) {
    let (mut owner, mut arena) = (Arena::default(), Arena::default());
    xml::parse_document(&mut owner, b"<a xmlns='u' xmlns:p='v'/>", options, None).unwrap();
    let element = owner.tree().first_child(NodeId::FIRST).unwrap();
    if xml::parse_fragment(&mut arena, text, options, (owner.tree(), element), None).is_ok() {
        arena.tree().check().unwrap();
    }
}
