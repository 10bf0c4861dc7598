use super::*;

const VIEWPORT: Viewport = Viewport {
    width: 800.0,
    height: 600.0,
};

/// The rules in a short notation: selectors and declarations, with children in braces.
fn outline(rules: &[Rule]) -> String {
    let describe = |rule: &Rule| match rule {
        Rule::Style {
            selectors,
            declarations,
            rules,
        } => format!(
            "{}[{declarations}]{{{}}}",
            selectors.serialize(true),
            outline(rules)
        ),
        Rule::NestedDeclarations(declarations) => format!("[{declarations}]"),
        Rule::Media { queries, rules } => format!("@media {queries}{{{}}}", outline(rules)),
        Rule::Import(import) => format!("@import {}", import.url),
        _ => "other".into(),
    };
    rules.iter().map(describe).collect::<Vec<_>>().join(" ")
}

#[test]
fn declarations_are_told_from_nested_rules() {
    assert_eq!(
        outline(&parse_sheet(
            "a{b:c;d:hover{e:f}--g:{h};!{}i:j;@media print{k:l}}"
        )),
        "a[b:c]{& d:hover[e:f]{} [--g:{h};i:j] @media print{[k:l]}}"
    );
}

#[test]
fn only_a_valid_rule_ends_the_imports() {
    assert_eq!(
        outline(&parse_sheet(":bogus{} @import 'a'; b{} @import 'c';")),
        "@import a b[]{}"
    );
}

#[test]
fn deep_nesting_is_cut_off_and_what_follows_is_kept() {
    for opener in ["a{", "@media all{"] {
        let text = format!("{}{} z{{}}", opener.repeat(20_000), "}".repeat(20_000));
        let outline = outline(&parse_sheet(&text));
        assert_eq!(outline.matches('{').count(), MAX_RULE_DEPTH + 1);
        assert!(outline.ends_with("z[]{}"));
    }
    for (before, opener) in [
        ("@media ", "("),
        ("@media (width:", "calc("),
        ("@supports ", "(not "),
        ("@container ", "style("),
        ("", ":is("),
        ("", ":-webkit-any("),
    ] {
        let text = format!(
            "{before}{}{}{{}} z{{}}",
            opener.repeat(20_000),
            ")".repeat(20_001)
        );
        assert!(outline(&parse_sheet(&text)).ends_with("z[]{}"), "{opener}");
    }
}

#[test]
fn media_queries_follow_the_viewport() {
    for (query, expected) in [
        ("", true),
        ("print, (width: 50em)", true),
        ("(400px < width < 800px)", false),
        ("(max-height: calc(50vw + 200px))", true),
        ("(aspect-ratio: 4/3) and (orientation: landscape)", true),
        ("not (bogus)", false),
        ("(bogus) or (color)", true),
    ] {
        assert_eq!(
            MediaQueryList::parse(query).matches(VIEWPORT),
            expected,
            "{query}"
        );
    }
}

#[test]
fn supports_asks_its_caller_about_declarations() {
    let condition =
        SupportsCondition::parse("(TOP:0 !important) and (not (--A:b)) and selector(a)");
    let mut asked = Vec::new();
    assert!(condition.unwrap().evaluate(&mut |property, value| {
        asked.push(format!("{property}={value}"));
        property == "top"
    }));
    assert_eq!(asked, ["top=0 ", "--A=b"]);
}
