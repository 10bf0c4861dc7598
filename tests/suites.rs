//! Finds the public test suites, which are not part of the project. docs/internals/testing.md says
//! where to get them. `build.rs` looks in the same places, and sets `absent_suite` so that the
//! tests of one that is missing show as ignored. `__test__/support/suites.mjs` does this file's
//! job for the JavaScript tests.

pub mod xmlconf;

use std::path::{Path, PathBuf};

/// The folder of a suite, under the first of its `names` that exists.
fn folder(names: &[&str]) -> PathBuf {
    let root = std::env::var_os("FLEETDOM_SUITES").unwrap_or("../shared/data".into());
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join(root);
    let found = (names.iter().map(|name| root.join(name))).find(|folder| folder.is_dir());
    found.unwrap_or_else(|| {
        panic!(
            "{} is not in {}; see docs/internals/testing.md",
            names[0],
            root.display()
        )
    })
}

/// The files with an extension in one folder of html5lib-tests. There is at least one.
pub fn html5lib_files(part: &str, extension: &str) -> Vec<PathBuf> {
    let folder = folder(&["html5lib-tests", "html5lib"]).join(part);
    let entries = std::fs::read_dir(&folder).into_iter().flatten();
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.retain(|path| path.extension().is_some_and(|found| found == extension));
    // The cases of xmlViolation.test are for a tokenizer that alters its output to fit XML.
    files.retain(|path| !path.ends_with("xmlViolation.test"));
    assert!(
        !files.is_empty(),
        "{} has no .{extension} file; check out the commit that docs/internals/testing.md names",
        folder.display()
    );
    files.sort();
    files
}

/// Fails on a case that went wrong and is not in `list`, and on a listed one that passed. The list
/// names the cases that a later change to the standard has made obsolete.
pub fn assert_only_outdated_fail(failures: Vec<(String, String)>, list: &str) {
    let listed: Vec<_> = (list.lines())
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
        .collect();
    let mut problems: Vec<_> = (failures.iter())
        .filter(|(case, _)| !listed.contains(&case.as_str()))
        .map(|(case, detail)| format!("{case}\n{detail}"))
        .collect();
    let passing = listed
        .iter()
        .filter(|&case| failures.iter().all(|(failed, _)| failed != case));
    problems.extend(passing.map(|case| format!("{case} is listed as outdated, but passes")));
    assert!(
        problems.is_empty(),
        "{} cases:\n{}",
        problems.len(),
        problems.join("\n")
    );
}
