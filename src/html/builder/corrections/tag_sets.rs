//! Corrections to html5ever's sets of elements, such as the special ones and those that end a scope.
//!
//! The sets are private to html5ever, but it learns an element's name only by asking the sink. So
//! where a set is wrong about an element, the sink reports the name of an HTML element that every
//! set treats as the standard treats the real one. The tree always has the real name.

use crate::html::builder::sink::element_queries::CurrentToken::{self, End, Start, Whitespace};
use crate::html::builder::sink::handle::Role;
use crate::tree::known;
use html5ever::{LocalName, local_name};

/// These two are special and end a scope.
static APPLET: LocalName = local_name!("applet");
static MARQUEE: LocalName = local_name!("marquee");
/// html5ever counts `isindex` as special, which the standard does not: `<span><isindex></span>x`.
/// It is not among our known names, so a real one reaches html5ever under an alias (`atoms.rs`).
/// That corrects the set, and leaves a special name that no tag matches.
///
/// <https://html.spec.whatwg.org/multipage/parsing.html#special>
static ISINDEX: LocalName = local_name!("isindex");
static TBODY: LocalName = local_name!("tbody");
static TEMPLATE: LocalName = local_name!("template");

type Substitute = Option<&'static LocalName>;

/// The HTML name to report for an element during a token, or `None` for its own.
/// `reached_html` tells whether html5ever has looked at an HTML element for this token.
#[inline(always)]
pub fn substitute_name(role: Role, token: CurrentToken, reached_html: bool) -> Substitute {
    match role {
        Role::Search => search_is_special(token),
        Role::Thead => thead_is_a_table_section(token),
        Role::Template => template_holds_table_text(token),
        Role::TemplateRoot => template_fragment_has_no_form_pointer(token),
        Role::SvgIntegration | Role::MathMlText | Role::HtmlAnnotation | Role::Annotation => {
            integration_points_are_special(role, token, reached_html)
        }
        Role::Html | Role::Block | Role::Div | Role::Svg | Role::MathMl | Role::Other => None,
    }
}

/// `<span><search></span>x`: the `</span>` stops at the special `search`, so `x` goes inside that.
///
/// <https://html.spec.whatwg.org/multipage/parsing.html#special>
fn search_is_special(token: CurrentToken) -> Substitute {
    (token != End(known::SEARCH)).then_some(&ISINDEX)
}

/// `<template><thead><tbody>`: the `<tbody>` closes the `thead`. html5ever looks for a `table`,
/// `tbody` or `tfoot` in scope instead, finds none, and drops the tag.
///
/// <https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-intbody>
fn thead_is_a_table_section(token: CurrentToken) -> Substitute {
    (!matches!(token, End(known::THEAD | known::TBODY))).then_some(&TBODY)
}

/// `<template><tr><b></tr> `: the space is table text, so it does not reopen the `b`.
///
/// <https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-intable>
fn template_holds_table_text(token: CurrentToken) -> Substitute {
    (token == Whitespace).then_some(&TBODY)
}

/// `<form><form>` as a template's `innerHTML`: the forms nest, as they do inside `<template>`.
/// html5ever looks for a `template` only on its stack, where a fragment's context is not.
///
/// <https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-inbody>
fn template_fragment_has_no_form_pointer(token: CurrentToken) -> Substitute {
    matches!(token, Start(known::FORM) | End(known::FORM)).then_some(&TEMPLATE)
}

/// `<span><svg><desc><i></span>x`: the `</span>` stops at the special `desc`. html5ever counts no
/// SVG or MathML element as special, and it does not end a scope at `annotation-xml`, as in
/// `<p><math><annotation-xml encoding=text/html><div>`.
///
/// The element keeps its own name while the rules for foreign content apply, since those need it.
///
/// <https://html.spec.whatwg.org/multipage/parsing.html#special>,
/// <https://html.spec.whatwg.org/multipage/parsing.html#has-an-element-in-scope>
fn integration_points_are_special(
    role: Role,
    token: CurrentToken,
    reached_html: bool,
) -> Substitute {
    let is_under_html_rules = match (role, token) {
        (_, End(_)) if reached_html => true,
        (Role::Annotation, _) => false,
        (Role::MathMlText, Start(known::MGLYPH | known::MALIGNMARK)) => false,
        (_, Start(_) | End(known::P | known::BR)) => true,
        _ => false,
    };
    // An `</applet>` must not close the element that stands for one.
    is_under_html_rules.then_some(match token {
        End(known::APPLET) => &MARQUEE,
        _ => &APPLET,
    })
}
