//! The calls behind the CSSOM. A sheet crosses once, as the JSON text of its rules, whose form is
//! `ParsedRule` in `lib/native/sheets.ts`.

use crate::css::sheet::{
    Context, MediaQueryList, Parent, Rule, SupportsCondition, Viewport, parse_keyframe_selectors,
    parse_page_selector, parse_rule, parse_sheet, serialize_layer_name,
};
use crate::select::{Namespaces, ParsedSelectors};
use napi::Result;
use napi::bindgen_prelude::{FnArgs, Function};
use napi_derive::napi;
use serde_json::{Value, json};

#[napi(catch_unwind)]
pub fn parse_style_sheet(text: String, is_html: bool) -> String {
    let rules = parse_sheet(&text).into_iter();
    // One rule at a time, since a `Value` takes far more memory than its text.
    let texts: Vec<_> = rules
        .map(|rule| to_json(rule, is_html).to_string())
        .collect();
    format!("[{}]", texts.join(","))
}

/// `ancestors` has the kinds of the enclosing rules, outermost first, and `namespaces` has each
/// prefix followed by its URL.
#[napi(catch_unwind)]
pub fn parse_css_rule(
    text: String,
    ancestors: Vec<String>,
    namespaces: Vec<String>,
    is_html: bool,
) -> Option<String> {
    let namespaces = to_namespaces(&namespaces);
    let rule = parse_rule(&text, to_context(&ancestors, &namespaces))?;
    Some(to_json(rule, is_html).to_string())
}

/// Takes the same context as `parseCssRule`.
#[napi(catch_unwind)]
pub fn canonical_selectors(
    text: String,
    ancestors: Vec<String>,
    namespaces: Vec<String>,
    is_html: bool,
) -> Option<String> {
    let namespaces = to_namespaces(&namespaces);
    let nesting = to_context(&ancestors, &namespaces).nesting;
    Some(ParsedSelectors::parse(&text, nesting, &namespaces)?.serialize(is_html))
}

#[napi(catch_unwind)]
pub fn canonical_keyframe_selectors(text: String) -> Option<String> {
    parse_keyframe_selectors(&text)
}

#[napi(catch_unwind)]
pub fn canonical_page_selector(text: String) -> Option<String> {
    parse_page_selector(&text)
}

#[napi(catch_unwind)]
pub fn canonical_media_queries(text: String) -> Vec<String> {
    MediaQueryList::parse(&text).serialize_each()
}

#[napi(catch_unwind)]
pub fn matches_media(text: String, width: f64, height: f64) -> bool {
    MediaQueryList::parse(&text).matches(Viewport { width, height })
}

#[napi(catch_unwind)]
pub fn supports_condition(
    text: String,
    #[napi(ts_arg_type = "(property: string, value: string) => boolean")] is_valid: Function<
        FnArgs<(String, String)>,
        bool,
    >,
) -> Result<bool> {
    let Some(condition) = SupportsCondition::parse_condition_or_declaration(&text) else {
        return Ok(false);
    };
    let mut failure = None;
    let answer = condition.evaluate(&mut |property, value| {
        let answer = is_valid.call((property.into(), value.into()).into());
        answer.map_err(|error| failure = Some(error)) == Ok(true)
    });
    failure.map_or(Ok(answer), Err)
}

fn to_namespaces(pairs: &[String]) -> Namespaces {
    let mut namespaces = Namespaces::default();
    for [prefix, url] in pairs.as_chunks().0 {
        namespaces.declare(prefix, url);
    }
    namespaces
}

fn to_context<'a>(ancestors: &[String], namespaces: &'a Namespaces) -> Context<'a> {
    let top = Context::top_level(namespaces);
    (ancestors.iter()).fold(top, |context, kind| match &**kind {
        "style" => context.inside(Parent::Style),
        "scope" => context.inside(Parent::Scope),
        "function" => context.inside(Parent::Function),
        "keyframes" => context.inside(Parent::Keyframes),
        "page" => context.inside(Parent::Page),
        _ => context.inside_group(),
    })
}

fn to_json(rule: Rule, is_html: bool) -> Value {
    let (kind, mut fields, rules) = match rule {
        Rule::Style {
            selectors,
            declarations,
            rules,
        } => {
            let selector = selectors.serialize(is_html);
            let fields = json!({ "selector": selector, "declarations": declarations });
            ("style", fields, Some(rules))
        }
        Rule::NestedDeclarations(text) => ("declarations", json!({ "declarations": text }), None),
        Rule::Media { queries, rules } => (
            "media",
            json!({ "queries": queries.serialize_each() }),
            Some(rules),
        ),
        Rule::Supports { text, rules, .. } => {
            ("supports", json!({ "condition": text }), Some(rules))
        }
        Rule::LayerBlock { name, rules } => {
            let name = serialize_layer_name(&name.unwrap_or_default());
            ("layer", json!({ "name": name }), Some(rules))
        }
        Rule::LayerStatement(names) => {
            let names: Vec<_> = names
                .iter()
                .map(|name| serialize_layer_name(name))
                .collect();
            ("layers", json!({ "names": names }), None)
        }
        Rule::Scope { start, end, rules } => {
            let [start, end] = [start, end].map(|side| Some(side?.serialize(is_html)));
            ("scope", json!({ "start": start, "end": end }), Some(rules))
        }
        Rule::Container { conditions, rules } => {
            let conditions: Vec<_> = (conditions.iter())
                .map(|one| json!({ "name": one.name, "query": one.query }))
                .collect();
            (
                "container",
                json!({ "conditions": conditions }),
                Some(rules),
            )
        }
        Rule::StartingStyle { rules } => ("starting-style", json!({}), Some(rules)),
        Rule::Import(import) => {
            let fields = json!({
                "url": import.url,
                "layer": import.layer.as_deref().map(serialize_layer_name),
                "supports": import.supports,
                "queries": import.queries.serialize_each(),
            });
            ("import", fields, None)
        }
        Rule::Namespace { prefix, url } => {
            ("namespace", json!({ "prefix": prefix, "url": url }), None)
        }
        Rule::Property {
            name,
            syntax,
            inherits,
            initial_value,
        } => {
            let fields = json!({
                "name": name, "syntax": syntax, "inherits": inherits, "initialValue": initial_value,
            });
            ("property", fields, None)
        }
        Rule::Function {
            name,
            parameters,
            return_type,
            rules,
        } => {
            let parameters: Vec<_> = (parameters.iter())
                .map(|p| json!({ "name": p.name, "type": p.syntax, "defaultValue": p.default_value }))
                .collect();
            let fields =
                json!({ "name": name, "parameters": parameters, "returnType": return_type });
            ("function", fields, Some(rules))
        }
        Rule::Keyframes {
            name,
            is_prefixed,
            rules,
        } => (
            "keyframes",
            json!({ "name": name, "isPrefixed": is_prefixed }),
            Some(rules),
        ),
        Rule::Keyframe {
            selectors,
            declarations,
        } => (
            "keyframe",
            json!({ "selector": selectors, "declarations": declarations }),
            None,
        ),
        Rule::Page {
            selector,
            declarations,
            rules,
        } => (
            "page",
            json!({ "selector": selector, "declarations": declarations }),
            Some(rules),
        ),
        Rule::FontFeatureValues { families, rules } => (
            "font-feature-values",
            json!({ "families": families }),
            Some(rules),
        ),
        Rule::Descriptors {
            keyword,
            name,
            declarations,
        } => {
            let fields = json!({ "keyword": keyword, "name": name, "declarations": declarations });
            ("descriptors", fields, None)
        }
    };
    fields["kind"] = kind.into();
    if let Some(rules) = rules {
        fields["rules"] = rules
            .into_iter()
            .map(|rule| to_json(rule, is_html))
            .collect();
    }
    fields
}
