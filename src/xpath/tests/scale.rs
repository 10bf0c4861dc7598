//! Trees wide and deep enough to make a quadratic evaluation stand out.

use super::{Page, compile};
use crate::tree::NodeId;

const WIDTH: usize = 100_000;
const DEPTH: usize = 10_000;

fn wide() -> Page {
    let link = |number| format!("<a id=n{number}>{number}</a>");
    Page::new(&(0..WIDTH).map(link).collect::<String>())
}

fn check_counts(mut page: Page, cases: &[(&str, usize)]) {
    for &(text, count) in cases {
        assert_eq!(
            page.nodes(&compile(text), NodeId::FIRST).len(),
            count,
            "{text}"
        );
    }
}

#[test]
fn many_siblings() {
    check_counts(
        wide(),
        &[
            ("//a[1]", 1),
            ("//*[last()]", 3),
            ("//a/following-sibling::*[1]", WIDTH - 1),
            ("//a/following-sibling::b[1]", 0),
            ("//a/preceding-sibling::a", WIDTH - 1),
            ("//a/preceding-sibling::a[last()]", 1),
            ("//a/following::a", WIDTH - 1),
            ("//a/following::a[last()]", 1),
            ("//a/preceding::a[position() < 3]", WIDTH - 1),
            ("//a[../b or preceding::b or following-sibling::a/b]", 0),
            ("//a[following-sibling::a = '5']", 5),
            ("//a[count(preceding-sibling::a) = 7]", 1),
            ("//a[count(../a) > 1]", WIDTH),
            ("//a[@id = //a/@id]", WIDTH),
            ("//a[. < //a]", WIDTH - 1),
            ("//a[id(@id)]", WIDTH),
            ("//a[string(preceding-sibling::a) = '0']", WIDTH - 1),
            ("//a/@id | //a/text() | //a", 3 * WIDTH),
        ],
    );
}

#[test]
fn many_levels() {
    let html = format!("{}<p>x", "<div>".repeat(DEPTH));
    check_counts(
        Page::new(&html),
        &[
            ("//div//p", 1),
            ("//div/following::* | //div/following::*[1]", 0),
            ("//div/preceding::*[1]", 1),
            ("//div//div//div", DEPTH - 2),
            ("//div/div | //div/..", DEPTH + 1),
            ("//div/ancestor::div", DEPTH - 1),
            ("//div/ancestor::*[last()]", 1),
            ("//div/descendant::p[1]", 1),
            ("//div[.//div[.//b]]", 0),
            ("//div[ancestor::div[ancestor::b]]", 0),
            ("//div[count(ancestor::div) = 9]", 1),
            ("//div[. = 'x'][not(lang('en'))]", DEPTH),
        ],
    );
}

#[test]
fn a_small_expression_on_each_of_many_nodes() {
    let mut page = wide();
    let links = page.nodes(&compile("//a"), NodeId::FIRST);
    for (text, total) in [
        (
            "following-sibling::*[1] | preceding-sibling::*[1]",
            2 * WIDTH - 2,
        ),
        ("../a[last()] | ../a[50] | text()", 3 * WIDTH),
        ("(following::a)[1]", WIDTH - 1),
        ("id(@id)", WIDTH),
    ] {
        let xpath = compile(text);
        let counts = links.iter().map(|&link| page.nodes(&xpath, link).len());
        assert_eq!(counts.sum::<usize>(), total, "{text}");
    }
}
