//! Finds the public test suites, which are not part of the project. `build.rs` looks in the same
//! place, and sets `absent_suite` so that the tests of one that is missing show as ignored.

use std::path::{Path, PathBuf};

pub fn folder(name: &str) -> PathBuf {
    let root = std::env::var_os("FLEETDOM_SUITES").unwrap_or("../shared/data".into());
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(root).join(name);
    assert!(
        folder.is_dir(),
        "{} is absent; set FLEETDOM_SUITES",
        folder.display()
    );
    folder
}

/// The files with an extension in one folder of the suites. There is at least one.
pub fn files(name: &str, extension: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder(name)).unwrap();
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.retain(|path| path.extension().is_some_and(|found| found == extension));
    assert!(!files.is_empty(), "{name} has no .{extension} file");
    files.sort();
    files
}

/// Fails on a case that went wrong and is not listed, and on a listed one that did not.
pub fn assert_only_overtaken_fail(failures: Vec<(String, String)>, list: &str) {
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
    problems.extend(passing.map(|case| format!("{case} is listed as overtaken, but passes")));
    assert!(
        problems.is_empty(),
        "{} cases:\n{}",
        problems.len(),
        problems.join("\n")
    );
}
