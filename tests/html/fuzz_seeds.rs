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
fn generated_sheets_pass_the_checks_of_the_fuzz_target() {
    let pieces = "a .b * & > , :hover ::before :is( [d=e] { { {} } } ; : ( ( ) ) \"s\" ' \\ /* */ ! é \
        top:0 --x: url( <!-- @media @media (width (color) < = 1px 2 / calc( + and not @supports \
        @layer @import @namespace @keyframes 50% @page @scope to @container style( @function --f(";
    let pieces: Vec<_> = pieces.split(' ').collect();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..20_000 {
        let mut text = String::from("sheet\n");
        for _ in 0..random.usize(1..16) {
            text.extend([
                pieces[random.usize(..pieces.len())],
                ["", " "][random.usize(..2)],
            ]);
        }
        let outcome = panic::catch_unwind(|| checks::syntaxes::check(text.as_bytes()));
        assert!(outcome.is_ok(), "{text:?}");
    }
}
