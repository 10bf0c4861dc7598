//! The W3C's XML conformance suite, which is not part of the project.

use super::canonical::canonical;
use super::parse;
use fleetdom::xml::Error;
use serde_json::Value;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

/// The suite's folder, or `None` if the test must skip.
fn suite() -> Option<PathBuf> {
    let default = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/data");
    let root = std::env::var_os("FLEETDOM_SUITES").map_or_else(default, PathBuf::from);
    let folder = root.join("xmlconf");
    if folder.is_dir() {
        return Some(folder);
    }
    let message = format!("xmlconf is not in {}; set FLEETDOM_SUITES", root.display());
    assert!(std::env::var("CI").as_deref() != Ok("true"), "{message}");
    // Not `eprintln!`, whose output the test runner hides.
    let _ = writeln!(std::io::stderr(), "skipped: {message}");
    None
}

/// Canonical output has a doctype only to list notations, which the DOM does not keep.
fn without_notations(output: &str) -> String {
    match output.split_once("<!DOCTYPE") {
        Some((before, rest)) => format!("{before}{}", rest.split_once("]>\n").unwrap().1),
        None => output.into(),
    }
}

fn failure_of(folder: &Path, case: &Value) -> Option<String> {
    let read = |key: &str| Some(fs::read(folder.join(case[key].as_str()?)).unwrap());
    match (parse(&read("file").unwrap()), case["wellFormed"] == true) {
        (Err(Error::Malformed(_)), false) => None,
        (Err(error), _) => Some(format!("{error:?}")),
        (Ok(_), false) => Some("was accepted".into()),
        (Ok(arena), true) => {
            let expected = without_notations(str::from_utf8(&read("canonical")?).unwrap());
            let actual = canonical(arena.tree());
            (actual != expected).then(|| format!("gave {actual}\nand not {expected}"))
        }
    }
}

#[test]
fn every_case_is_judged_rightly_and_gives_its_canonical_output() {
    let Some(folder) = suite() else { return };
    let cases: Vec<Value> =
        serde_json::from_slice(&fs::read(folder.join("manifest.json")).unwrap()).unwrap();
    assert_eq!(cases.len(), 1718);
    let failures: Vec<_> = (cases.iter())
        .filter_map(|case| Some(format!("{}: {}", case["file"], failure_of(&folder, case)?)))
        .collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
