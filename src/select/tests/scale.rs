//! Trees on which a recursive walk would overflow the stack, and a quadratic one read each node
//! thousands of times.

use super::*;
use crate::limits::Exceeded;
use crate::tree::{Head, Ns, Span, reads};

const READS_PER_NODE: usize = 100;

fn in_linear_time<R>(page: &Page, work: impl FnOnce() -> R) -> R {
    reads::at_most(READS_PER_NODE * page.arena.nodes.len(), work)
}

fn check(page: &Page, cases: &[(&str, usize)]) {
    for &(text, expected) in cases {
        println!("{text}");
        let found = in_linear_time(page, || page.query(NodeId::FIRST, text));
        assert_eq!(found.len(), expected, "{text}");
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
    let (tree, selector) = (page.arena.tree(), compile(".b *, :has(p)"));
    let closest = || selector.closest(tree, parent, HTML, None, &page.budget());
    assert_eq!(in_linear_time(&page, closest), Ok(None));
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

#[test]
fn asking_about_each_of_many_siblings() {
    const COUNT: usize = 20_000;
    let page = Page::new(&"<input type=radio name=a checked>".repeat(COUNT));
    let (tree, inputs) = (page.arena.tree(), page.query(NodeId::FIRST, "input"));
    for (text, expected) in [(":nth-child(even)", COUNT / 2), (":checked", 1)] {
        let (selector, mut memory) = (compile(text), Memory::default());
        let matches = |&&id: &&NodeId| {
            selector.matches(tree, id, HTML, Some(&mut memory), &page.budget()) == Ok(true)
        };
        let count = in_linear_time(&page, || inputs.iter().filter(matches).count());
        assert_eq!(count, expected, "{text}");
    }
}

#[test]
fn every_kind_of_work_counts_toward_the_limit() {
    let attributes: String = (0..5000).map(|number| format!(" a{number}")).collect();
    let (long, comments) = ("1 ".repeat(20_000), "<!---->".repeat(5000));
    let (wide, deep) = ("<p></p>".repeat(5000), "<div>".repeat(5000));
    for (html, alternative) in [
        (&wide, ":not(*)"),
        (&wide, "u ~ p"),
        (&wide, ":has(~ u)"),
        (&wide, "body:has(> u)"),
        (&wide, "body:has(u)"),
        (&wide, ":nth-child(9999)"),
        (&deep, "u div"),
        (
            &format!("{comments}<p></p>{comments}<p>{comments}"),
            "u + p",
        ),
        (&format!("<p></p>{comments}<p>"), "p:has(+ u)"),
        (&format!("<p>{comments}x"), "p:empty"),
        (&format!("<p{attributes} id=a>"), "#b"),
        (&format!("<p{attributes} id=a>"), "[id=b]"),
        (&format!("<p class='{long}'>"), ".b"),
        (&format!("<p class='{long}'>"), "[class*=b]"),
        (&format!("<p lang='{long}'>"), ":lang(en)"),
        (&format!("<input type=email value='{long}'>"), "input:valid"),
    ] {
        println!("{alternative}");
        let page = Page::new(html);
        let (tree, selector) = (page.arena.tree(), compile(&[alternative; 2000].join(",")));
        let budget = Budget::new(tree, 1);
        let most_reads = 10 * budget.steps_left() as usize;
        let query =
            || selector.query_all(tree, NodeId::FIRST, HTML, None, &budget, &mut Vec::new());
        assert_eq!(
            reads::at_most(most_reads, query),
            Err(Exceeded::StepsPerNode)
        );
    }
}
