//! Trees wide and deep enough that a quadratic evaluation would read each node thousands of times.

use super::{Page, compile};
use crate::limits::Exceeded;
use crate::select::Budget;
use crate::tree::{NodeId, reads};
use crate::xpath::{ResultKind, Value};

const WIDTH: usize = 100_000;
const DEPTH: usize = 10_000;
const READS_PER_NODE: usize = 100;
/// A search of an index reads no node, so steps are bounded too. A tree counts as 2^20 nodes larger.
const STEPS_PER_NODE: usize = 64;

fn wide() -> Page {
    let link = |number| format!("<a id=n{number}>{number}</a>");
    Page::new(&(0..WIDTH).map(link).collect::<String>())
}

fn check_counts(mut page: Page, cases: &[(&str, usize)]) {
    for &(text, count) in cases {
        println!("{text}");
        let (xpath, budget) = (
            compile(text),
            Budget::new(page.arena.tree(), STEPS_PER_NODE),
        );
        let value = reads::at_most(READS_PER_NODE * page.arena.nodes.len(), || {
            page.evaluate_within(&xpath, NodeId::FIRST, ResultKind::Any, &budget)
        });
        let Ok(Value::Nodes(found)) = value else {
            panic!("{text} gave {value:?}");
        };
        assert_eq!(found.len(), count, "{text}");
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
        let (xpath, most_reads) = (compile(text), 2 * READS_PER_NODE * page.arena.nodes.len());
        let counts = links.iter().map(|&link| page.nodes(&xpath, link).len());
        assert_eq!(
            reads::at_most(most_reads, || counts.sum::<usize>()),
            total,
            "{text}"
        );
    }
}

#[test]
fn every_kind_of_work_counts_toward_the_limit() {
    let attributes: String = (0..3000).map(|number| format!(" a{number}")).collect();
    let wide = "<a>1</a>".repeat(3000);
    let deep = "<div>".repeat(3000);
    let long = format!("<p{attributes}>{}</p>{wide}", "1 ".repeat(20_000));
    let many = |part: &str, separator| [part; 3000].join(separator);
    for (html, text) in [
        (&wide, "//a[not(@b = preceding::a)]"),
        (&wide, "//a[. != preceding::a]"),
        (&wide, "//a[. < preceding::a]"),
        (&wide, "//a[following::a != preceding::a]"),
        (&wide, "//a[sum(../a) = 0]"),
        (&wide, "//a/following::a[position() > 1]"),
        (&wide, "//a[../a[position() mod 2 = 2]]"),
        (&wide, "//a[count(. | //a) = 0]"),
        (&wide, "//a[(../a)[last()]/b]"),
        (&wide, &format!("//a[{}]", many("position()", "+"))),
        (&wide, &many("//b", "|")),
        (&wide, &many("//a[last()]", "|")),
        (&wide, &format!("/*{}", many("/*/a/../..", ""))),
        (&deep, "//div[count(.//div//div) = 9999]"),
        (&deep, "//div[count(ancestor::*/ancestor::*) = 9999]"),
        (
            &wide,
            &format!(
                "//a{}{}",
                "[../a[position() > 0]".repeat(20),
                "]".repeat(20)
            ),
        ),
        (&long, "//a[../p[1]/@b]"),
        (&long, "//a[contains(//p, name())]"),
        (&long, "//a[translate(//p, name(), '') = '']"),
        (&long, "//a[id(concat(//p, .))]"),
        (&long, &format!("concat({})", many("//p", ","))),
    ] {
        println!("{text:.60}");
        let (mut page, xpath) = (Page::new(html), compile(text));
        let budget = Budget::new(page.arena.tree(), 1);
        let value = reads::at_most(10 * budget.steps_left() as usize, || {
            page.evaluate_within(&xpath, NodeId::FIRST, ResultKind::Any, &budget)
        });
        assert_eq!(value.err(), Some(Exceeded::StepsPerNode));
    }
}
