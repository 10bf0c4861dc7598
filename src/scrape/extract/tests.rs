//! What only files and batches reach. `__test__/scrape/extract.test.mjs` has the rest.

use super::{Runner, Schema};
use crate::encoding::UTF_8;
use crate::html;
use crate::limits::Limits;
use crate::scrape::page::Page;
use crate::tree::Arena;

fn rows(schema: &Schema, markup: &str) -> Vec<String> {
    let (mut arena, mut rows) = (Arena::default(), Vec::new());
    html::parse_document(&mut arena, markup.as_bytes(), html::Options::default()).unwrap();
    let page = Page::parsed(arena.tree(), true, false, None, UTF_8);
    let written = Runner::default().rows(schema, page, page.document, |row| {
        rows.push(String::from_utf8_lossy(row).into());
    });
    written.map(|()| rows).unwrap()
}

#[test]
fn each_match_gives_a_row() {
    let schema = || Schema::compile(br#"{"z": "b", "a": ["i"]}"#, Limits::NONE).unwrap();
    let markup = "<p><b>1</b><p><i>2</i>";
    assert!(schema().field_names().eq(["z", "a"]));
    assert_eq!(rows(&schema(), markup), [r#"{"z":"1","a":["2"]}"#]);
    assert_eq!(
        rows(&schema().with_row_selector("p").unwrap(), markup),
        [r#"{"z":"1","a":[]}"#, r#"{"z":null,"a":["2"]}"#]
    );
}

#[test]
fn a_file_may_have_a_byte_order_mark_but_no_repeated_key() {
    let error = |json: &str| {
        Schema::compile(json.as_bytes(), Limits::NONE)
            .err()
            .map(|it| it.to_string())
    };
    assert_eq!(error("\u{FEFF}{\"a\": \"a\", \"}\": \"a\"}"), None);
    assert_eq!(
        error(r#"{"a": [{"selector": "p", "value": {"b": "i", "\u0062" : "u"}}]}"#).unwrap(),
        r#"Invalid schema at a: the key "b" is given twice."#
    );
    assert!(error("{,}").unwrap().contains("line 1 column 2"));
}
