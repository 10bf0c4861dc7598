//! Lists the cases of the W3C XML conformance suite that apply to fleetdom: those for XML 1.0, fifth
//! edition, with namespaces and without external entities.
//!
//! The catalogues are read as plain text, so that the parser under test does not choose its cases.

use serde_json::Value;
use std::collections::HashMap;
use std::fs;

/// Paths start at the suite's folder.
#[derive(Debug, PartialEq)]
pub struct Case {
    pub file: String,
    pub is_well_formed: bool,
    /// The file that has the document in canonical form.
    pub canonical: Option<String>,
}

pub fn read(file: &str) -> Vec<u8> {
    let path = super::folder(&["xmlconf"]).join(file);
    fs::read(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

/// The published suite has the catalogue `xmlconf.xml`. A copy that is cut down to the cases that
/// apply may list them in `manifest.json` instead.
pub fn cases() -> Vec<Case> {
    let folder = super::folder(&["xmlconf"]);
    let cases = if folder.join("manifest.json").exists() {
        from_manifest(&read("manifest.json"))
    } else {
        from_catalogue(|file| String::from_utf8(read(file)).unwrap())
    };
    assert_eq!(cases.len(), 1718, "the suite must be xmlts20130923");
    cases
}

fn from_manifest(json: &[u8]) -> Vec<Case> {
    let entries: Vec<Value> = serde_json::from_slice(json).unwrap();
    let case_of = |entry: &Value| Case {
        file: entry["file"].as_str().unwrap().into(),
        is_well_formed: entry["wellFormed"].as_bool().unwrap(),
        canonical: entry["canonical"].as_str().map(Into::into),
    };
    entries.iter().map(case_of).collect()
}

/// `xmlconf.xml` includes each contributor's catalogue as an external entity.
fn from_catalogue(read_text: impl Fn(&str) -> String) -> Vec<Case> {
    let index = without_comments(&read_text("xmlconf.xml"));
    let paths: HashMap<_, _> = (index.split("<!ENTITY").skip(1))
        .map(|rest| (rest.split_whitespace().next(), rest.split('"').nth(1)))
        .collect();
    let mut cases = Vec::new();
    for reference in index.split('&').skip(1) {
        let path = paths[&reference.split(';').next()].unwrap();
        // A case lies beside its catalogue. The `xml:base` of eduni/misc names a wrong folder.
        let (folder, _) = path.rsplit_once('/').unwrap();
        let catalogue = without_comments(&read_text(path));
        let tests = (catalogue.split("<TEST").skip(1))
            .filter(|rest| rest.starts_with(char::is_whitespace))
            .map(attributes_of);
        cases.extend(tests.filter(applies).map(|test| Case {
            file: format!("{folder}/{}", test["URI"]),
            // An `invalid` document breaks only rules of its DTD, which fleetdom does not check.
            is_well_formed: test["TYPE"] != "not-wf",
            canonical: test.get("OUTPUT").map(|file| format!("{folder}/{file}")),
        }));
    }
    cases
}

fn without_comments(text: &str) -> String {
    let mut parts = text.split("<!--");
    let first = parts.next().into_iter();
    (first.chain(parts.map(|part| part.split_once("-->").unwrap().1))).collect()
}

/// The attributes of a start tag, given the text that follows its name.
fn attributes_of(tag: &str) -> HashMap<&str, &str> {
    let parts: Vec<_> = tag.split('>').next().unwrap().split(['"', '\'']).collect();
    (parts.chunks_exact(2))
        .map(|pair| (pair[0].trim().trim_end_matches('=').trim(), pair[1]))
        .collect()
}

/// The suite's `testcases.dtd` defines these attributes. One that is absent rules nothing out.
fn applies(test: &HashMap<&str, &str>) -> bool {
    let allows = |name, wanted| {
        (test.get(name)).is_none_or(|list| list.split_whitespace().any(|item| item == wanted))
    };
    // A parser may accept or refuse a case of the type `error`.
    test["TYPE"] != "error"
        && allows("VERSION", "1.0")
        && allows("EDITION", "5")
        && allows("NAMESPACE", "yes")
        && allows("ENTITIES", "none")
        && !matches!(test.get("RECOMMENDATION"), Some(&("XML1.1" | "NS1.1")))
}

#[test]
fn a_catalogue_gives_only_the_cases_that_apply() {
    let index = r#"<!DOCTYPE TESTSUITE [ <!ENTITY own SYSTEM "a/b/list.xml"> ]>
        <TESTSUITE><TESTCASES xml:base="wrong/">&own;</TESTCASES></TESTSUITE>"#;
    let list = r#"<TESTCASES>
        <TEST TYPE="valid" URI="1.xml" OUTPUT="out/1.xml" ENTITIES="none">It's kept.</TEST>
        <TEST
            TYPE = 'not-wf' URI='2.xml' EDITION="4 5" RECOMMENDATION="NS1.0"/>
        <TEST TYPE="invalid" URI="3.xml" VERSION="1.0"/>
        <!-- <TEST TYPE="valid" URI="comment.xml"/> -->
        <TEST TYPE="error" URI="optional.xml"/>
        <TEST TYPE="valid" URI="version.xml" VERSION="1.1"/>
        <TEST TYPE="valid" URI="edition.xml" EDITION="1 2 3 4"/>
        <TEST TYPE="valid" URI="colons.xml" NAMESPACE="no"/>
        <TEST TYPE="valid" URI="external.xml" ENTITIES="general"/>
        <TEST TYPE="valid" URI="later.xml" RECOMMENDATION="NS1.1"/>
        </TESTCASES>"#;
    let files = HashMap::from([("xmlconf.xml", index), ("a/b/list.xml", list)]);
    let manifest = br#"[
        { "file": "a/b/1.xml", "wellFormed": true, "canonical": "a/b/out/1.xml" },
        { "file": "a/b/2.xml", "wellFormed": false },
        { "file": "a/b/3.xml", "wellFormed": true }
    ]"#;
    assert_eq!(
        from_catalogue(|file| files[file].into()),
        from_manifest(manifest)
    );
}
