//! An input for each correction in `src/html/builder/corrections`, with the standard's result.
//!
//! Each test also gives its input to html5ever alone. If a new version of html5ever builds the right
//! tree, the test fails, and the correction can be deleted.

use super::{dump, html5lib_tree};
use fleetdom::serialize::{HtmlOptions, write_html};
use fleetdom::tree::NodeId;

/// `expected` is the markup of the body, or with a context that of the fragment.
#[track_caller]
fn assert_corrected(context: Option<&str>, input: &str, expected: &str) {
    let arena = html5lib_tree::build(std::iter::once(input.as_bytes()), context, false);
    let mut markup = Vec::new();
    write_html(
        arena.tree(),
        NodeId::FIRST,
        HtmlOptions::default(),
        &mut markup,
    );
    let markup = String::from_utf8(markup).unwrap();
    let body = markup.split_once("<body>").map(|(_, body)| body);
    let body = body.and_then(|body| body.strip_suffix("</body></html>"));
    assert_eq!(body.unwrap_or(&markup), expected);
    assert!(
        dump::by_html5ever(input, context, false) != dump::of_tree(arena.tree()),
        "html5ever gets {input:?} right by itself: delete the correction that this test names"
    );
}

#[test]
fn search_is_special() {
    assert_corrected(
        None,
        "<span><search></span>x",
        "<span><search>x</search></span>",
    );
}

#[test]
fn isindex_is_not_special() {
    assert_corrected(
        None,
        "<span><isindex></span>x",
        "<span><isindex></isindex></span>x",
    );
}

#[test]
fn integration_points_are_special() {
    assert_corrected(
        None,
        "<span><svg><desc><i></span>x",
        "<span><svg><desc><i>x</i></desc></svg></span>",
    );
    assert_corrected(
        None,
        "<span><math><mi><i></span>x",
        "<span><math><mi><i>x</i></mi></math></span>",
    );
}

#[test]
fn integration_points_are_special_and_annotation_xml_ends_a_scope() {
    assert_corrected(
        None,
        "<p><math><annotation-xml encoding=text/html><div>",
        r#"<p><math><annotation-xml encoding="text/html"><div></div></annotation-xml></math></p>"#,
    );
}

#[test]
fn thead_is_a_table_section() {
    assert_corrected(
        None,
        "<body><template><thead><tbody>",
        "<template><thead></thead><tbody></tbody></template>",
    );
}

#[test]
fn template_holds_table_text() {
    assert_corrected(
        None,
        "<body><template><tr><b></tr> ",
        "<template><tr></tr><b></b> </template>",
    );
}

#[test]
fn template_fragment_has_no_form_pointer() {
    assert_corrected(
        Some("template"),
        "<form><form>",
        "<form><form></form></form>",
    );
}

#[test]
fn ignores_input() {
    assert_corrected(Some("select"), "<input><option>", "<option></option>");
    assert_corrected(
        Some("select"),
        "<input type=hidden><table><input><input type=hidden>",
        r#"<table><input type="hidden"></table>"#,
    );
    assert_corrected(
        Some("select"),
        "<table><td><input>",
        "<table><tbody><tr><td></td></tr></tbody></table>",
    );
}

#[test]
fn resend_dropped_form() {
    assert_corrected(
        None,
        "<body><template><table><form>",
        "<template><table><form></form></table></template>",
    );
}

#[test]
fn send_late_doctype() {
    assert_corrected(None, "<table> <!doctype html>x", "x<table> </table>");
}

/// Only in quirks mode does a table start inside a paragraph.
#[test]
fn for_quirks_mode() {
    for identifiers in [
        r#""+//Silmaril//dtd html Pro v0r11 19970101//""#,
        r#""-//W3C//DTD HTML 4.01 Transitional//EN" """#,
    ] {
        let input = format!("<!DOCTYPE html PUBLIC {identifiers}><p><table>");
        assert_corrected(None, &input, "<p><table></table></p>");
    }
}
