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

#[test]
fn randomly_damaged_xml_seeds_pass_the_checks() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/seeds/xml");
    let mut paths: Vec<_> = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    let seeds: Vec<_> = paths.iter().map(|path| fs::read(path).unwrap()).collect();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..3_000 {
        let [mut input, donor] = [(); 2].map(|()| random.choice(&seeds).unwrap().clone());
        for _ in 0..random.usize(1..4) {
            let [cut, pasted] = [input.len(), donor.len()].map(|length| {
                let start = random.usize(..=length);
                start..length.min(start + random.usize(..12))
            });
            input.splice(cut, donor[pasted].iter().copied());
        }
        let outcome = panic::catch_unwind(|| checks::xml::check(&input));
        assert!(outcome.is_ok(), "{} fails", input.escape_ascii());
    }
}
