//! Finds the public test suites, which are not part of the project.

use std::io::Write;
use std::path::{Path, PathBuf};

/// The files with an extension in one folder of the suites, or `None` if the test must skip.
pub fn files(folder: &str, extension: &str) -> Option<Vec<PathBuf>> {
    let default = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/data");
    let root = std::env::var_os("FLEETDOM_SUITES").map_or_else(default, PathBuf::from);
    let Ok(entries) = std::fs::read_dir(root.join(folder)) else {
        let message = format!("{folder} is not in {}; set FLEETDOM_SUITES", root.display());
        assert!(std::env::var("CI").as_deref() != Ok("true"), "{message}");
        // Not `eprintln!`, whose output the test runner hides.
        let _ = writeln!(std::io::stderr(), "skipped: {message}");
        return None;
    };
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.retain(|path| path.extension().is_some_and(|found| found == extension));
    files.sort();
    Some(files)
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
