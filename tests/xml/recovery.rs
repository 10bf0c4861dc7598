//! What `query`, `extract` and batches use of recovery. The repairs themselves are tested from
//! JavaScript.

use super::OPTIONS;
use fleetdom::tree::Arena;
use fleetdom::xml::{self, Error, Options, Parsed};

fn parse(bytes: &[u8], options: Options) -> Result<Parsed, Error> {
    xml::parse(
        &mut Arena::default(),
        Some(bytes),
        None,
        &mut Vec::new(),
        options,
        None,
    )
}

#[test]
fn each_code_has_a_count_and_its_first_repair() {
    let options = Options {
        recover: true,
        ..OPTIONS
    };
    let repairs = parse(b"<a>\r\n&nbsp; & &\xC3\xA9\xFF &</a>", options)
        .unwrap()
        .repairs;
    let counts = repairs.by_code().iter();
    let counts: Vec<_> = counts
        .map(|it| (it.first.code, it.first.range.clone(), it.count))
        .collect();
    let expected = [
        ("undeclared-entity", 5..11, 1),
        ("bare-ampersand", 12..13, 3),
        ("invalid-bytes", 17..20, 1),
    ];
    assert_eq!(counts, expected);
    assert_eq!(repairs.each().count(), 0);
}

#[test]
fn space_before_the_declaration_can_be_allowed_alone() {
    let options = Options {
        allows_leading_space: true,
        ..OPTIONS
    };
    let input = b"\r\n <?xml version='1.0' encoding='koi8-r'?><a>\xE4</a>";
    assert!(parse(input, OPTIONS).is_err());
    for recover in [false, true] {
        let parsed = parse(input, Options { recover, ..options }).unwrap();
        assert_eq!(
            (parsed.encoding.name(), parsed.repairs.is_empty()),
            ("KOI8-R", true)
        );
    }
    let input = b"\xEF\xBB\xBF\r\n<?xml version='1.0'?><a>&</a>";
    let Err(Error::Malformed(problem)) = parse(input, options) else {
        panic!("a bare ampersand was accepted");
    };
    assert_eq!((problem.code, problem.range), ("bare-ampersand", 26..27));
    let repairs = parse(
        input,
        Options {
            recover: true,
            ..options
        },
    )
    .unwrap()
    .repairs;
    assert_eq!(repairs.by_code().len(), 1);
}
