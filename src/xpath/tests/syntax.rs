use super::{Page, compile};
use crate::limits::DEEPEST_QUERY;
use crate::xpath::parse::MAX_BYTES;
use crate::xpath::{InvalidXPath, XPath};

fn error(text: &str) -> InvalidXPath {
    XPath::parse(text.as_bytes(), DEEPEST_QUERY).expect_err(text)
}

#[test]
fn it_rejects_what_the_grammar_does() {
    let cases = r#"; ;a b;a/;//;///a;/ /a;a[;a[];a];(a;();.[1];..[1];@;a:;:a;a :b;a: b;a:b:c;*:a;1e3;1 2;1.2.3;+1;a!b;a==b;a< =b;'a;"a';/ * 2;a or;1 div2;child::;child::child::a;@@a;a/(b);a/id('x');text(1);node('a');p:f();concat('a',);a|;a|-b"#;
    for text in cases.split(';') {
        assert!(matches!(error(text), InvalidXPath::Expected(..)), "{text}");
    }
}

#[test]
fn errors_give_the_cause() {
    for (text, message) in [
        ("'🌊' = a[1", "expected ] at offset 10"),
        ("up::a", "there is no axis up"),
        ("ends-with(a, b)", "XPath 1.0 has no function ends-with()"),
        ("not()", "not() has the wrong number of arguments"),
        ("count(1)", "count() needs a node-set"),
        ("a | 1", "| needs a node-set"),
        ("'a'/b", "/ needs a node-set"),
        ("1[1]", "a predicate needs a node-set"),
        ("$a", "no variable is defined"),
    ] {
        assert_eq!(error(text).to_string(), message);
    }
}

#[test]
fn operators_are_also_names() {
    Page::new("<div>6</div><mod>4</mod><or>1</or><text>2</text><a-b>3</a-b>").check(&[
        ("//body[div div div = 1]/mod", "4"),
        ("//body[div mod mod = 2][* * * = 36][or or or]/text", "2"),
        ("//a-b -1", "2"),
        ("1div 2", "0.5"),
        ("count( / | / html / child :: body / text ( ) )", "1"),
    ]);
}

#[test]
fn prefixes_are_listed_once() {
    let xpath = compile("b:x/a:*[@b:y = 'c:z']");
    assert_eq!(xpath.prefixes(), [b"b"[..].into(), b"a"[..].into()]);
}

#[test]
fn the_deepest_expressions_fit_a_threads_stack() {
    let mut page = Page::new("<p>");
    for (open, close) in [
        ("(", ")"),
        ("not(", ")"),
        ("self::node()[", "]"),
        (
            "0 or 1 and 1 = 1 != 1 < 1 < 1 + 1 * -self::node()[1][",
            "]/self::*/self::* | x",
        ),
    ] {
        let nest = |depth| format!("{}.{}", open.repeat(depth), close.repeat(depth));
        page.text(&nest(usize::from(DEEPEST_QUERY)));
        assert_eq!(
            error(&nest(usize::from(DEEPEST_QUERY) + 1)),
            InvalidXPath::TooDeep
        );
    }
}

#[test]
fn chains_may_be_long() {
    let mut page = Page::new("<p>x");
    for (first, link, expected) in [
        ("0", "+1", "50000"),
        ("1", "=1", "true"),
        ("0", " or 0", "false"),
        ("//p", "|//p", "x"),
        ("//p", "[1]", "x"),
        ("1 and //p", "/../p", "true"),
    ] {
        assert_eq!(
            page.text(&format!("{first}{}", link.repeat(50_000))),
            expected
        );
    }
    assert_eq!(page.text(&format!("{}1", "-".repeat(50_001))), "-1");
    assert_eq!(error(&"a".repeat(MAX_BYTES + 1)), InvalidXPath::TooLong);
}
