//! The W3C's XML conformance suite, which is not part of the project.

use super::canonical::canonical;
use super::{OPTIONS, parse};
use crate::tests::suites::xmlconf::{self, Case};
use fleetdom::tree::Arena;
use fleetdom::xml::{self, Error, Options};

/// The cases that have no start tag with a name, outside their doctype.
const WITHOUT_ELEMENT: [&str; 10] = [
    "xmltest/not-wf/sa/050.xml",
    "xmltest/not-wf/sa/109.xml",
    "oasis/p39fail3.xml",
    "oasis/p39fail4.xml",
    "oasis/p39fail5.xml",
    "ibm/not-wf/P01/ibm01n01.xml",
    "ibm/not-wf/P39/ibm39n02.xml",
    "ibm/not-wf/P39/ibm39n04.xml",
    "ibm/not-wf/P40/ibm40n04.xml",
    "ibm/not-wf/P44/ibm44n01.xml",
];

/// Canonical output has a doctype only to list notations, which the DOM does not keep.
fn without_notations(output: &str) -> String {
    match output.split_once("<!DOCTYPE") {
        Some((before, rest)) => format!("{before}{}", rest.split_once("]>\n").unwrap().1),
        None => output.into(),
    }
}

fn failure_of(case: &Case) -> Option<String> {
    match (parse(&xmlconf::read(&case.file)), case.is_well_formed) {
        (Err(Error::Malformed(_)), false) => None,
        (Err(error), _) => Some(format!("{error:?}")),
        (Ok(_), false) => Some("was accepted".into()),
        (Ok(arena), true) => {
            let output = xmlconf::read(case.canonical.as_ref()?);
            let expected = without_notations(str::from_utf8(&output).unwrap());
            let actual = canonical(arena.tree());
            (actual != expected).then(|| format!("gave {actual}\nand not {expected}"))
        }
    }
}

#[test]
#[cfg_attr(absent_suite = "xmlconf", ignore = "no xmlconf; set FLEETDOM_SUITES")]
fn every_case_is_judged_rightly_and_gives_its_canonical_output() {
    let failures: Vec<_> = (xmlconf::cases().iter())
        .filter_map(|case| Some(format!("{}: {}", case.file, failure_of(case)?)))
        .collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
#[cfg_attr(absent_suite = "xmlconf", ignore = "no xmlconf; set FLEETDOM_SUITES")]
fn recovery_keeps_each_well_formed_case_and_repairs_the_others() {
    let options = Options {
        recover: true,
        ..OPTIONS
    };
    let (mut arena, mut text) = (Arena::default(), Vec::new());
    let mut without_element = Vec::new();
    for case in xmlconf::cases() {
        let file = &case.file;
        let bytes = xmlconf::read(file);
        let Ok(parsed) = xml::parse(&mut arena, Some(&bytes), None, &mut text, options, None)
        else {
            without_element.push(file.to_owned());
            continue;
        };
        assert_eq!(arena.tree().check(), Ok(()), "{file}");
        assert_eq!(parsed.repairs.is_empty(), case.is_well_formed, "{file}");
        if let Ok(strict) = parse(&bytes) {
            assert_eq!(canonical(arena.tree()), canonical(strict.tree()), "{file}");
        }
    }
    assert_eq!(without_element, WITHOUT_ELEMENT);
}
