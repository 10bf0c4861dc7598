//! Which selectors are accepted.

use super::*;
use crate::limits::DEEPEST_QUERY;
use crate::select::{MAX_CHAIN, MAX_LENGTH};

/// Two spaces or a line break part the selectors of a list.
fn each(list: &str) -> impl Iterator<Item = &str> {
    let entries = list.lines().flat_map(|line| line.split("  "));
    entries.map(str::trim).filter(|entry| !entry.is_empty())
}

fn cause(text: &str) -> String {
    let outcome = Selector::parse(text.as_bytes(), DEEPEST_QUERY);
    outcome.err().expect(text).to_string()
}

#[test]
fn what_needs_a_window_parses_and_matches_nothing() {
    let page = Page::new("<a id=a href=x></a><input id=b>");
    for text in each(
        ":hover  :HOVER  :focus-within  :visited  :target  :autofill  :modal  :user-invalid
        :state(a)  :dir(foo)  :host  :host(a)  :host-context(a)  :active-view-transition-type(a,b)
        :before  ::AFTER  ::-webkit-foo  ::part(a b)  ::slotted(a)  ::cue(b,i)  ::highlight(a)
        ::picker(select)  ::scroll-button(*)  ::view-transition-old(a.b):only-child
        a::before::marker  ::part(a):checked::before  ::slotted(a)::placeholder  ::-webkit-foo:focus
        ::-webkit-scrollbar:horizontal:not(:hover)  ::selection:window-inactive  ::before:is(:hover)
        ::column::scroll-marker  :is()  :is(,)  :is(::before)  :is(:foo)  :has(:is(:has(a)))",
    ) {
        page.finds(text, "");
    }
    page.finds("a::before, input", "b")
        .finds(":not(:hover)", "a b")
        .finds(":is(:foo, a, 1)", "a")
        .finds("a[href='x", "a")
        .finds("[id]:not(a", "b");
}

#[test]
fn what_chromium_rejects_is_an_error() {
    for text in each(
        "a,  ,a  > a  a >  a >>> b  a/**/b  a||b  a /deep/ b  #1  .1  a{}  a;  <!--a  &a  [a=1]  [a!=b]
        svg|a  [xlink|href]  :first  :blank  :matches(a)  :not()  :has()  :has(:has(a))  :marker
        :not(::before)  :has(::before)  :nth-child(1 of)  :nth-of-type(1 of a)  :nth-child(a)
        :lang()  :lang(1)  :lang(*-US)  :lang(en fr)  :dir()  :dir('ltr')  :state()  :host(a b)
        :host-context(a,b)  :-webkit-any(a b)  :-webkit-any(:foo)  ::-moz-foo  ::-webkit-foo(a)
        ::part  ::part()  ::slotted(a>b)  ::cue()  ::picker(a)  ::view-transition-group()
        ::before a  ::before.a  ::before:hover  ::before:not(:hover)  ::marker::before
        ::slotted(a):hover  ::part(a):first-child  ::part(a)::part(b)  ::-webkit-scrollbar:focus",
    ) {
        cause(text);
    }
}

#[test]
fn an_error_gives_its_cause() {
    assert_eq!(cause(""), "expected a selector");
    assert_eq!(cause("a:contains(b)"), "unknown pseudo-class :contains()");
    assert_eq!(cause("a::text"), "unknown pseudo-element ::text");
    assert!(cause("[a=1]").contains("quotes"));
}

#[test]
fn nul_and_lone_surrogates_are_replaced() {
    let page = Page::new("<p id=a\u{FFFD}>");
    for text in [&b"#a\0"[..], b"#a\xED\xA0\x80", b"#a\\0", b"#a\\d800"] {
        let selector = Selector::parse(text, DEEPEST_QUERY).unwrap();
        assert!(
            selector
                .matches(
                    page.arena.tree(),
                    page.first("p"),
                    HTML,
                    None,
                    &page.budget()
                )
                .unwrap()
        );
    }
}

#[test]
fn limits_are_exact_and_fit_a_small_stack() {
    let nested = |open: &str, depth| format!("{}i{}", open.repeat(depth), ")".repeat(depth));
    let run = move || {
        let page = Page::new(&"<i>".repeat(MAX_CHAIN));
        let count = |text: &str| page.query(NodeId::FIRST, text).len();
        for open in [":is(", ":not(", ":nth-child(1 of ", ":-webkit-any("] {
            // An odd number of negations leaves the html, head and body elements.
            let expected = if open == ":not(" { 3 } else { MAX_CHAIN };
            assert_eq!(count(&nested(open, DEEPEST_QUERY.into())), expected);
            for depth in [usize::from(DEEPEST_QUERY) + 1, 50_000] {
                assert_eq!(cause(&nested(open, depth)), "it is nested too deeply");
            }
        }
        assert_eq!(count(&"i ".repeat(MAX_CHAIN)), 1);
        assert_eq!(count(&format!("i:has({})", "i ".repeat(MAX_CHAIN - 2))), 2);
        assert!(cause(&"i ".repeat(MAX_CHAIN + 1)).contains("chain"));
        assert!(cause(&nested(&format!(":is({}", "i ".repeat(100)), 6)).contains("chain"));
        assert_eq!(count(&format!("{}i", "b,".repeat(5_000))), MAX_CHAIN);
        assert!(cause(&"a".repeat(MAX_LENGTH + 1)).contains("longer"));
    };
    let thread = std::thread::Builder::new().stack_size(2 << 20);
    thread.spawn(run).unwrap().join().unwrap();
}

#[test]
fn threads_can_share_a_selector() {
    let (page, selector) = (Page::new("<p>"), compile("p"));
    let (tree, element) = (page.arena.tree(), page.first("p"));
    std::thread::scope(|scope| {
        scope.spawn(|| {
            assert!(
                selector
                    .matches(tree, element, HTML, None, &page.budget())
                    .unwrap()
            )
        });
    });
}
