//! The checks of the XML fuzz target, on random input that is the same in every run.

use super::super::html::checks;
use std::path::Path;
use std::{fs, panic};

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

#[test]
fn random_runs_of_xml_pieces_pass_the_checks() {
    let pieces = "<rss>|</rss>|<channel>|</channel>|<item>|</item>|<title>|</TITLE>|<link href=l>|<br>|\
        </br>|<p>|</p>|<li>|<div>|</div>|<a>|</a>|<script>|</script>|<e/>|<e|<p:e|<1>|</1>|<|</|>|/>|/| a=| p:a=| q:a='1'|\
         xmlns=| xmlns:p='u'| xmlns:q='u'| xmlns:xml=|\"|'|\"v\"|=| |\n|\r|x|é|\0|\u{FFFF}|\u{FEFF}|&|;|\
        &amp;|&e;|&f;|&copy|&#|&#xD83D;|&#xDE00;|<![CDATA[|]|]]>|<!--|-|-->|<?p |<?xml |?>|<!|\
        <?xml version='1.0'?>|<!DOCTYPE a|<!DOCTYPE a [<!ENTITY e '<b>&f;'><!ENTITY f '&copy;<p:e/>&e;'>]>|\
        <!DOCTYPE a SYSTEM 's' [<!ATTLIST e p:a ID ' 1 '>]>| [|<!ENTITY e |]>";
    let mut pieces: Vec<_> = pieces.split('|').map(str::as_bytes).collect();
    pieces.extend([&b"\xE9"[..], b"\xC3"]);
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..5_000 {
        // A few pieces at a time meet each other more often than all of them would.
        let few: Vec<_> = (0..random.usize(3..20))
            .map(|_| pieces[random.usize(..pieces.len())])
            .collect();
        let run: Vec<_> = (0..random.usize(1..25))
            .map(|_| few[random.usize(..few.len())])
            .collect();
        let input = run.concat();
        let outcome = panic::catch_unwind(|| checks::xml::check(&input));
        assert!(outcome.is_ok(), "{} fails", input.escape_ascii());
    }
}
