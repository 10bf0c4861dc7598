//! Recovery gives a sound tree for any input, leaves well-formed XML alone, and gives a stream the
//! same events in any chunks.

use super::super::input::cut;
use super::events::{self, Event, Recording};
use super::{check_serializing, stream};
use fastrand::Rng;
use fleetdom::limits::Limits;
use fleetdom::tree::locations::Locations;
use fleetdom::tree::{Arena, Kind, NodeId, Tree};
use fleetdom::xml::{self, Error, Options, Repair, Repairs};

pub fn check(input: &[u8], options: Options, has_locations: bool, random: &mut Rng) {
    let strict = Options::new(options.limits);
    let options = Options {
        recover: true,
        lists_repairs: true,
        ..options
    };
    let whole = stream(&[input], options, has_locations);
    let chunked = stream(&cut(input, random), options, has_locations);
    if whole.is_over_limit || chunked.is_over_limit {
        return;
    }
    assert_eq!(chunked, whole);

    let (mut arena, mut text, mut locations) = <(Arena, Vec<u8>, Locations)>::default();
    let strict_events = xml::parse(&mut arena, Some(input), None, &mut text, strict, None)
        .map(|_| events::of_tree(arena.tree()));
    let locations = has_locations.then_some(&mut locations);
    let parsed = match xml::parse(&mut arena, Some(input), None, &mut text, options, locations) {
        Ok(parsed) => parsed,
        Err(Error::Exceeded(_)) => return,
        Err(Error::Malformed(problem)) => return assert_eq!(problem.code, "missing-root"),
    };
    let tree = arena.tree();
    check_tree(tree, options.limits);
    let text = str::from_utf8(&text).unwrap();
    assert!((parsed.repairs.each()).all(|(_, range, _)| text.get(range).is_some()));
    let counted = parsed.repairs.by_code().iter().map(|it| it.count);
    assert_eq!(counted.sum::<usize>(), parsed.repairs.each().count());
    match strict_events {
        Ok(expected) => {
            assert!(parsed.repairs.is_empty());
            assert_eq!(events::of_tree(tree), expected);
            assert_eq!(whole, stream(&[input], strict, has_locations));
        }
        Err(Error::Malformed(problem)) => {
            assert!(
                !parsed.repairs.is_empty() || !parsed.skipped.is_empty(),
                "{problem:?}"
            );
        }
        Err(Error::Exceeded(_)) => {}
    }
    // Whether one CDATA section swallows the next may depend on a fault that a stream has not seen.
    if !(parsed.repairs.has(Repair::UnclosedSection) && text.matches("CDATA[").count() > 1) {
        check_agreement(tree, &parsed.repairs, whole);
    }
}

fn check_tree(tree: Tree, limits: Limits) {
    tree.check().unwrap();
    let kinds = tree.children(NodeId::FIRST).map(|id| tree.kind(id));
    let kinds: Vec<_> = kinds
        .filter(|kind| !matches!(kind, Kind::Comment | Kind::Instruction))
        .collect();
    assert!(matches!(
        kinds[..],
        [Kind::Element] | [Kind::Doctype, Kind::Element]
    ));
    let limits = Limits {
        // The element that holds several roots is one more level.
        max_depth: limits.max_depth + 1,
        ..limits
    };
    check_serializing(tree, Options::new(limits));
}

fn check_agreement(tree: Tree, repairs: &Repairs, streamed: Recording) {
    // These may depend on a fault further on, which a stream has not seen yet.
    let looks_ahead =
        |repair| matches!(repair, Repair::Windows1252Reference | Repair::WrongEncoding);
    if repairs.each().any(|(repair, ..)| looks_ahead(repair)) {
        return;
    }
    let mut expected = events::of_tree(tree);
    if repairs.has(Repair::AnotherRoot) {
        let start = expected
            .iter()
            .position(|it| matches!(it, Event::Start { .. }));
        expected.remove(start.unwrap());
        expected.remove(expected.iter().rposition(|it| *it == Event::End).unwrap());
    }
    assert_eq!(streamed.events, expected);
    let mut in_tree: Vec<_> = repairs.each().map(|(repair, ..)| repair as usize).collect();
    let mut in_stream: Vec<_> = streamed.repairs.iter().map(|it| it.0).collect();
    in_tree.sort_unstable();
    in_stream.sort_unstable();
    assert_eq!(in_stream, in_tree);
}
