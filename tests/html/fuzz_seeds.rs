//! The checks of the fuzz targets, on their seeds and on the inputs that once failed them.

use super::checks;
use std::path::Path;
use std::{fs, panic};

fn check_seeds(target: &str, check: fn(&[u8])) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/seeds");
    let entries = fs::read_dir(folder.join(target)).unwrap();
    let paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    assert!(!paths.is_empty());
    for path in paths {
        let input = fs::read(&path).unwrap();
        let outcome = panic::catch_unwind(|| check(&input));
        assert!(outcome.is_ok(), "{} fails", path.display());
    }
}

#[test]
fn every_seed_passes_the_checks_of_its_target() {
    check_seeds("archives", checks::archives::check);
    check_seeds("bytes", checks::bytes::check);
    check_seeds("html", checks::html::check);
    check_seeds("syntaxes", checks::syntaxes::check);
    check_seeds("xml", checks::xml::check);
    check_seeds("xpath", checks::xpath::check);
}
