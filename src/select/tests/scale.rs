//! Trees on which a recursive walk would overflow the stack, and a quadratic one take minutes.

use super::*;
use crate::tree::{Head, Ns, Span};

fn check(page: &Page, cases: &[(&str, usize)]) {
    for &(text, expected) in cases {
        assert_eq!(page.query(NodeId::FIRST, text).len(), expected, "{text}");
    }
}

#[test]
fn deep_trees() {
    const DEPTH: usize = 200_000;
    let mut page = Page::new("<form lang=en dir=auto><fieldset disabled class=a>");
    let mut parent = page.first("fieldset");
    for _ in 0..DEPTH {
        let children = [known::INPUT, known::OPTION, known::DIV].map(|name| {
            let child = page
                .arena
                .add_element(Head::element(Ns::Html, name), Span::default());
            page.arena.append(parent, child);
            child
        });
        parent = children[2];
    }
    check(
        &page,
        &[
            (".a div", DEPTH),
            (".b div div > div div", 0),
            ("div:not(:is(.b div) div)", DEPTH),
            ("div:has(p), div:has(div p)", 0),
            ("div:has(div:empty)", DEPTH - 1),
            (":has(p) div", 0),
            ("div:lang(en):dir(ltr):read-only", DEPTH),
            ("input:disabled", DEPTH),
            ("option:checked", 0),
            ("form:valid div", DEPTH),
        ],
    );
    assert_eq!(
        compile(".b *, :has(p)").closest(page.arena.tree(), parent, HTML, None),
        None
    );
}

#[test]
fn wide_trees() {
    const PAIRS: usize = 150_000;
    check(
        &Page::new(&format!("<p dir=auto>{}", "<i></i><b></b>".repeat(PAIRS))),
        &[
            ("p > :nth-child(even)", PAIRS),
            ("b:nth-last-child(odd)", PAIRS),
            ("p > :nth-last-of-type(2n)", PAIRS),
            (":nth-child(2n of b)", PAIRS / 2),
            ("u ~ b, u ~ i ~ b, b:has(~ u)", 0),
            (":first-child ~ b", PAIRS),
            ("i:has(~ :last-child)", PAIRS),
            (":has(> u) > b", 0),
            ("b:dir(ltr)", PAIRS),
        ],
    );
}

#[test]
fn large_forms() {
    const COUNT: usize = 50_000;
    let radios = "<input type=radio name=a form=f checked><input type=submit>".repeat(COUNT);
    let options = "<option disabled></option>".repeat(COUNT);
    check(
        &Page::new(&format!(
            "<form id=f>{radios}<select required>{options}<option></select>"
        )),
        &[
            (":checked", 2),
            (":default", COUNT + 1),
            (":indeterminate, :invalid", 0),
            ("select:valid > option", COUNT + 1),
        ],
    );
}
