//! Names, values, structure, language and direction.

use super::*;
use crate::tree::{Head, Kind, Ns, Span};

const FOREIGN: &str = "<svg id=s viewBox=0 type=A><clipPath id=c /><a id=a xlink:href=x />\
    <a id=b href=x /></svg><link id=l href=x><area id=r href><p id=p type=A data-x=1><?p x>";

#[test]
fn html_documents_find_names_in_any_case() {
    Page::new(FOREIGN)
        .finds("clipPath", "c")
        .finds("clippath", "c")
        .finds("SVG, P", "s p")
        .finds("*|p", "p")
        .finds("|p, |*", "")
        .finds("[viewbox][VIEWBOX][viewBox]", "s")
        .finds("[DATA-X='1']", "p")
        .finds("[type=a]", "p")
        .finds("[type=a s], [*|type=a]", "")
        .finds("[type=a i]", "s p")
        .finds("[*|href]", "a b l r")
        .finds("[|href]", "b l r")
        .finds(r"[xlink\:href], [data-y], x-y", "")
        .finds(":any-link", "a b r");
}

#[test]
fn xml_documents_find_names_as_written() {
    let mut page = Page::new(FOREIGN);
    page.mode.is_html = false;
    page.finds("clipPath, p, [viewBox]", "s c p")
        .finds("clippath, P, [viewbox], [TYPE], [type=a]", "");
}

#[test]
fn a_prefix_is_no_part_of_a_type() {
    let mut page = Page::new("<div></div>");
    let body = page.first("body");
    let prefixed = page.arena.intern_in(known::EMPTY, b"x:div", 2);
    let upper = page.arena.intern(b"DIV");
    let added = [(Ns::Html, prefixed), (Ns::Html, upper), (Ns::Other, upper)].map(|(ns, name)| {
        let element = page
            .arena
            .add_element(Head::element(ns, name), Span::default());
        page.arena.append(body, element);
        element
    });
    assert_eq!(page.query(body, "div")[1..], [added[0], added[2]]);
    assert_eq!(page.query(body, "|div"), [added[2]]);
    assert_eq!(page.query(body, ":nth-of-type(2)"), [added[0]]);
}

#[test]
fn many_unknown_names_stay_apart() {
    let names: Vec<_> = (0..40).map(|number| format!("x-{number}")).collect();
    let page = Page::new(&format!("<{}>", names.join("><")));
    assert_eq!(page.query(NodeId::FIRST, &names.join(">")).len(), 1);
}

#[test]
fn values_classes_and_ids() {
    let mut page = Page::new("<p id=a class='xx x\tY' t=en-US><p id=B class=x-y t><p id=1:é t=en>");
    page.finds(".x.Y.xx", "a")
        .finds(r".y, #b, .x\9 Y, [class~='xx x']", "")
        .finds(r"#\31 \:é", "1:é")
        .finds("[t='']", "B")
        .finds(
            "[t^=''], [t$=''], [t*=''], [t~=''], [t$=xen], [t*=us], [t|=e]",
            "",
        )
        .finds("[t|=en]", "a 1:é")
        .finds("[t^=en-][t$=US][t*='-'][t*=N-u i][class~=y i]", "a");
    page.mode.quirks = true;
    page.finds(".y, #b", "a B").finds("[id=b], [class~=y]", "");
}

#[test]
fn structure() {
    Page::new(
        "<html id=h><p id=p><b id=a><!----></b> <i id=b class=x> </i><b id=c class=x><u id=d>",
    )
    .finds(":root", "h")
    .finds(":empty", "a d")
    .finds(":only-child", "h p d")
    .finds("p > :only-of-type", "b")
    .finds("p > :nth-child(odd)", "a c")
    .finds("p > :nth-last-child(-n+2)", "b c")
    .finds(":nth-child(2 of .x), b:nth-last-of-type(2)", "a c")
    .finds(
        ":nth-child(99999999999), :nth-child(-99999999999n-99999999999)",
        "",
    )
    .finds(":has(> i + b u), :has(~ .x > u)", "p a b")
    .finds(":-webkit-any(i, u)", "b d");
}

#[test]
fn scope_is_the_node_asked() {
    let mut page = Page::new("<html id=h><div id=a><div id=b><p id=c></div><p id=d></div>");
    let (outer, inner, leaf) = (page.first("#a"), page.first("#b"), page.first("#c"));
    page.finds(":scope", "h")
        .finds_in(outer, ":scope > p", "d")
        .finds_in(outer, "& > * > p", "c")
        .finds_in(outer, ":scope", "")
        .finds_in(inner, "body div div p", "c");
    let closest = |text| {
        compile(text)
            .closest(page.arena.tree(), leaf, HTML, None, &page.budget())
            .unwrap()
    };
    assert_eq!(closest(":scope"), Some(leaf));
    assert_eq!(closest(":has(> * > :scope)"), Some(outer));
    assert_eq!(closest("ul"), None);

    let fragment = page
        .arena
        .add_node(Head::of(Kind::Fragment), Span::default());
    page.arena.detach(outer);
    assert!(
        compile(":only-child:not(:root)")
            .matches(page.arena.tree(), outer, HTML, None, &page.budget())
            .unwrap()
    );
    page.arena.append(fragment, outer);
    page.finds_in(fragment, ":scope, :scope > *, :root", "")
        .finds_in(fragment, "div", "a b");
}

#[test]
fn template_contents_are_a_tree_apart() {
    let page = Page::new("<template id=t lang=en><p id=p></template>");
    let contents = page.arena.tree().template_contents(page.first("#t"));
    page.finds("p, :has(p)", "").finds(":empty", "t").finds_in(
        contents.unwrap(),
        "template p, :lang(en)",
        "",
    );
}

#[test]
fn language() {
    Page::new(
        "<meta http-equiv=content-language content=de><meta http-equiv=Content-Language \
        content=' fr '><meta http-equiv=content-language content=it,es><p id=a xml:lang=en>\
        <p id=b lang=en-Latn-US><p id=c lang=en-x-US><p id=d lang><p id=e lang=en_US></p>\
        <svg id=f xml:lang=en lang=es><g id=g lang=es /><g id=h /></svg>",
    )
    .finds(":lang(fr)", "a")
    .finds(":lang(EN)", "b c f h")
    .finds(":lang(en-US)", "b")
    .finds(r":lang(\*-US, 'es')", "b g")
    .finds(":lang('')", "d")
    .finds(":lang('*')", "a b c f g h")
    .finds(":lang(de, it, e, en-, en_US)", "");
}

#[test]
fn direction() {
    Page::new(
        "<div id=a dir=RTL><input id=b type=tel><bdi id=c>1</bdi><p id=d dir=auto>1</p>\
        <svg id=e dir=ltr></svg></div><p id=f dir=auto><b dir=ltr>a</b><script>a</script>\
        <bdi>a</bdi>1א<i id=g>a</i></p><input id=h dir=auto value=ع>\
        <textarea id=i dir=auto>א</textarea><input id=j type=checkbox dir=auto value=א>",
    )
    .finds(":dir(rtl)", "a e f g h i")
    .finds(":dir(LTR)", "b c d j");
}

#[test]
fn custom_open_and_media_elements() {
    Page::new(
        "<a-b id=a></a-b><p id=b is=x-y></p><font-face id=c></font-face><svg><a-b id=d /></svg>\
        <details id=e open></details><dialog id=f open></dialog><select id=g open></select>\
        <video id=h muted></video><audio id=i></audio>",
    )
    .finds(":not(:defined)", "a b")
    .finds(":open", "e f")
    .finds(":paused", "h i")
    .finds(":muted, :playing", "h");
}
