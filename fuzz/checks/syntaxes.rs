//! Selectors and the small syntaxes. The first line of an input says which one follows.

use super::input::{DEPTH, assert_wtf8, first_line, string, wtf8_of};
use fleetdom::encoding::UTF_8;
use fleetdom::forms::{self, FormState, InputType};
use fleetdom::html;
use fleetdom::limits::Limits;
use fleetdom::scrape::extract::{Runner, Schema};
use fleetdom::scrape::page::Page;
use fleetdom::scrape::rendered_text;
use fleetdom::select::{Budget, DocumentMode, Finder, Memory, ScopedSelector, Selector};
use fleetdom::text::pseudo_attributes;
use fleetdom::text::url::Url;
use fleetdom::tree::{Arena, Attribute, Head, Kind, NodeId, Ns, Span};
use std::sync::LazyLock;

const PAGE: &str = "<!doctype html><body lang=en-GB><p id=a class='x Y'>1<b id=b>é🌊</b><i></i>\
    <b class=x dir=auto>א</b></p><a href=/b?é title='a-b c'><b><i>2</i></b></a><svg><a/></svg>\
    <form><fieldset disabled><input required></fieldset><input type=radio name=a checked>\
    <select><option>3</select></form><p><x-y></x-y>\
    <li><li class=x><li><li><dd><li><li><li id=c><li><li><li><dd><li><li><li class=x><li><li><li>";

static ARENA: LazyLock<Arena> = LazyLock::new(|| {
    let mut arena = Arena::default();
    html::parse_document(&mut arena, PAGE.as_bytes(), html::Options::default()).unwrap();
    arena
});

pub fn check(input: &[u8]) {
    let (syntax, rest) = first_line(input);
    let text = &wtf8_of(rest);
    match syntax {
        b"selector" => check_selector(text),
        b"input" => check_input(text),
        b"style" => check_style(text),
        b"sheet" => super::sheets::check(rest),
        b"cascade" => super::cascade::check(rest),
        b"schema" => check_schema(rest),
        b"url" => check_url(rest),
        b"instruction" => {
            for (name, value) in pseudo_attributes::parse(text).unwrap_or_default() {
                assert_wtf8(&name);
                assert_wtf8(&value);
            }
        }
        _ => {}
    }
}

fn check_selector(text: &[u8]) {
    let tree = ARENA.tree();
    let mode = DocumentMode {
        is_html: text.len() % 4 != 1,
        quirks: text.len() % 4 == 2,
    };
    let root = NodeId::FIRST;
    let elements = || tree.descendants(root).filter(|&id| tree.is_element(id));
    let budget = &Budget::new(tree, usize::MAX);
    let scoped = ScopedSelector::parse(text, DEPTH).ok();
    let find_from = |item| {
        let (mut finder, mut found) = (
            Finder::new(scoped.as_ref()?, tree, mode, budget),
            Vec::new(),
        );
        finder.find(item, true, &mut Memory::default(), |id| found.push(id));
        Some(found)
    };
    for found in elements().filter_map(find_from) {
        assert!(found.iter().all(|&id| tree.is_element(id)));
    }
    let Ok(selector) = Selector::parse(text, DEPTH).map_err(|invalid| invalid.to_string()) else {
        return;
    };
    let query = |selector: &Selector| {
        let mut found = Vec::new();
        selector
            .query_all(tree, root, mode, None, budget, &mut found)
            .unwrap();
        found
    };
    let found = query(&selector);
    let first = selector
        .query_first(tree, root, mode, None, budget)
        .unwrap();
    assert_eq!(first, found.first().copied());
    // The end of the text closes the bracket, even if the selector leaves a string open.
    if let Ok(opposite) = Selector::parse(&[b":not(", text].concat(), DEPTH) {
        let others: Vec<_> = elements().filter(|id| !found.contains(id)).collect();
        assert_eq!(query(&opposite), others);
    }
    // `:scope` is another node for each way to ask. An escape may spell it.
    let lowercase = string(text).to_ascii_lowercase();
    if lowercase.contains("scope") || lowercase.contains(['&', '\\']) {
        return;
    }
    let memory = &mut Memory::default();
    for id in elements() {
        let matches = selector
            .matches(tree, id, mode, Some(memory), budget)
            .unwrap();
        assert_eq!(matches, found.contains(&id));
        let closest = tree.inclusive_ancestors(id).find(|id| found.contains(id));
        assert_eq!(selector.closest(tree, id, mode, None, budget), Ok(closest));
    }
    if let Some(from_root) = find_from(root) {
        assert_eq!(from_root, found);
    }
}

fn add_element(arena: &mut Arena, name: &[u8], attributes: &[(&[u8], &[u8])]) -> NodeId {
    let head = Head::element(Ns::Html, arena.intern(name));
    let element = arena.add_element(head, Span::default());
    for (name, value) in attributes {
        let (name, value) = (arena.intern(name), arena.add_text(value));
        arena.append_attribute(element, Attribute { name, value });
    }
    element
}

/// The lines are the attributes of an `<input>`.
fn check_input(text: &[u8]) {
    let names = ["type", "value", "pattern", "min", "max", "step", "multiple"].map(str::as_bytes);
    let attributes = names.into_iter().zip(text.split(|&byte| byte == b'\n'));
    let attributes: Vec<_> = attributes.filter(|(_, value)| !value.is_empty()).collect();
    let mut arena = Arena::default();
    let input = add_element(&mut arena, b"input", &attributes);
    let tree = arena.tree();
    let kind = InputType::of(tree, input).unwrap();
    let written = first_line(first_line(text).1).0;
    let value = forms::sanitize(tree, input, kind, written);
    assert_wtf8(&value);
    assert_eq!(forms::sanitize(tree, input, kind, &value), value);
    let number = forms::parse_number(kind, &value);
    assert!(number.is_none_or(f64::is_finite));
    let mut state = FormState::new(tree, input, None);
    if let Some(is_valid) = state.is_valid(input).filter(|_| kind.takes_readonly()) {
        assert_eq!(is_valid, state.problems(input, &value) == 0);
    }
    state.is_in_range(input);
}

/// Each line is `name|style|text`. Its element goes into the last one, or with `/name` after it.
fn check_style(text: &[u8]) {
    let mut arena = Arena::default();
    let root = add_element(&mut arena, b"body", &[]);
    let mut last = root;
    for line in text.split(|&byte| byte == b'\n') {
        let mut fields = line.split(|&byte| byte == b'|');
        let [name, style, text] = [(); 3].map(|()| fields.next().unwrap_or_default());
        let (parent, name) = match name {
            [b'/', name @ ..] => (arena.tree().parent(last).unwrap_or(root), name),
            _ => (last, name),
        };
        last = add_element(&mut arena, &name.to_ascii_lowercase(), &[(b"style", style)]);
        arena.append(parent, last);
        let text: Vec<_> = (text.iter().map(|&it| if it == b'~' { b'\n' } else { it })).collect();
        let span = arena.add_text(&text);
        let text = arena.add_node(Head::of(Kind::Text), span);
        arena.append(last, text);
    }
    for node in [root, last] {
        let mut output = Vec::new();
        rendered_text::write(arena.tree(), node, true, false, &mut output);
        assert_wtf8(&output);
    }
}

/// The first line is a base, and the rest a link. A serialized URL must parse back to itself.
fn check_url(text: &[u8]) {
    let (base, link) = first_line(text);
    let base = Url::absolute(&string(base));
    if let Some(url) = Url::parse(&string(link), base.as_ref(), None) {
        assert!(url.as_str().is_ascii());
        assert!(url.before_fragment().starts_with(url.before_path()));
        let again = Url::absolute(url.as_str());
        assert_eq!(again.as_ref().map(Url::as_str), Some(url.as_str()));
    }
}

fn check_schema(json: &[u8]) {
    let Ok(schema) = Schema::compile(json, Limits::NONE).map_err(|invalid| invalid.to_string())
    else {
        return;
    };
    let url = Some("https://example.com/a/");
    let page = Page::parsed(ARENA.tree(), true, false, url, UTF_8);
    let mut output = Vec::new();
    if (Runner::default().write(&schema, page, page.document, &mut output)).is_ok() {
        let result: serde_json::Value = serde_json::from_slice(&output).unwrap();
        assert!(result.as_object().unwrap().keys().eq(schema.field_names()));
    }
}
