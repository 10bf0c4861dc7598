//! The preludes that are little more than names.

use super::parser::Context;
use super::rule::{Import, LayerName, Rule};
use super::syntax::{
    Parsed, custom_ident, invalid, is_one_of, is_wide_keyword, read_all, require, rest,
    serialize_identifier, serialize_number, takes_keyword, trim,
};
use super::{MediaQueryList, SupportsCondition};
use crate::select::{Nesting, ParsedSelectors};
use cssparser::{Parser, Token};

/// <https://drafts.csswg.org/css-cascade-5/#at-import>
pub fn import(input: &mut Parser) -> Parsed<Import> {
    let url = input.expect_url_or_string()?.to_string();
    let layer = input.try_parse(|next| {
        if takes_keyword(next, "layer") {
            return Ok(LayerName::new());
        }
        next.expect_function_matching("layer")?;
        next.parse_nested_block(layer_name)
    });
    let mut supports = None;
    if (input.try_parse(|next| next.expect_function_matching("supports"))).is_ok() {
        let text = input.parse_nested_block(|inside| Parsed::Ok(trim(rest(inside))))?;
        require(SupportsCondition::parse_condition_or_declaration(text).is_some())?;
        supports = Some(text.into());
    }
    Ok(Import {
        url,
        layer: layer.ok(),
        supports,
        queries: MediaQueryList::parse(rest(input)),
    })
}

/// <https://drafts.csswg.org/css-namespaces-3/#syntax>
pub fn namespace(input: &mut Parser) -> Parsed<Rule> {
    let prefix = input.try_parse(Parser::expect_ident_cloned);
    Ok(Rule::Namespace {
        prefix: prefix.map(|prefix| prefix.to_string()).unwrap_or_default(),
        url: input.expect_url_or_string()?.to_string(),
    })
}

/// <https://drafts.csswg.org/css-cascade-5/#layer-names>
pub fn layer_name(input: &mut Parser) -> Parsed<LayerName> {
    let mut parts = vec![input.expect_ident()?.to_string()];
    while (input.try_parse(|next| require(*next.next_including_whitespace()? == Token::Delim('.'))))
        .is_ok()
    {
        match input.next_including_whitespace()? {
            Token::Ident(part) => parts.push(part.to_string()),
            _ => return invalid(),
        }
    }
    Ok(parts)
}

pub fn serialize_layer_name(name: &[String]) -> String {
    let parts: Vec<_> = name.iter().map(|part| serialize_identifier(part)).collect();
    parts.join(".")
}

/// <https://drafts.csswg.org/css-cascade-6/#scope-syntax>
pub fn scope(
    input: &mut Parser,
    context: Context,
) -> Parsed<(Option<ParsedSelectors>, Option<ParsedSelectors>)> {
    let boundary = |input: &mut Parser, nesting| {
        input.expect_parenthesis_block()?;
        input.parse_nested_block(|inside| {
            match ParsedSelectors::parse(rest(inside), nesting, context.namespaces) {
                Some(selectors) if !selectors.has_pseudo_element() => Ok(selectors),
                _ => invalid(),
            }
        })
    };
    let start = input.try_parse(|next| boundary(next, context.nesting));
    let end = takes_keyword(input, "to").then(|| boundary(input, Nesting::Scope));
    Ok((start.ok(), end.transpose()?))
}

/// <https://drafts.csswg.org/css-animations-1/#typedef-keyframes-name>
pub fn keyframes_name(input: &mut Parser) -> Parsed<String> {
    match input.try_parse(Parser::expect_string_cloned) {
        Ok(name) => require(!name.is_empty()).map(|()| name.to_string()),
        Err(_) => custom_ident(input, "none"),
    }
}

/// The canonical form of a list such as `from, 50%`.
/// <https://drafts.csswg.org/css-animations-1/#typedef-keyframe-selector>
pub fn parse_keyframe_selectors(text: &str) -> Option<String> {
    let selectors = read_all(text, |input| input.parse_comma_separated(keyframe_selector))?;
    Some(selectors.join(", "))
}

fn keyframe_selector(input: &mut Parser) -> Parsed<String> {
    const RANGES: &str = "cover contain entry exit entry-crossing exit-crossing scroll";
    let percent = |fraction: f32| serialize_number(f64::from(fraction) * 100.0);
    match input.next()?.clone() {
        Token::Ident(name) if is_one_of("from", &name) => Ok("0%".into()),
        Token::Ident(name) if is_one_of("to", &name) => Ok("100%".into()),
        Token::Ident(name) if is_one_of(RANGES, &name) => {
            let offset = percent(input.expect_percentage()?);
            Ok(format!("{} {offset}%", name.to_ascii_lowercase()))
        }
        Token::Percentage { unit_value, .. } if (0.0..=1.0).contains(&unit_value) => {
            Ok(format!("{}%", percent(unit_value)))
        }
        _ => invalid(),
    }
}

/// The canonical form of a selector such as `cover:first`. As in Chromium, there is at most one.
/// <https://drafts.csswg.org/css-page-3/#syntax-page-selector>
pub fn parse_page_selector(text: &str) -> Option<String> {
    read_all(text, |input| {
        let name = input.try_parse(Parser::expect_ident_cloned);
        let mut selector = name.map_or(String::new(), |name| serialize_identifier(&name));
        if selector.is_empty() {
            input.skip_whitespace();
        }
        if !input.is_exhausted() {
            require(*input.next_including_whitespace()? == Token::Colon)?;
            match input.next_including_whitespace()? {
                Token::Ident(class) if is_one_of("first left right", class) => {
                    selector = format!("{selector}:{}", class.to_ascii_lowercase());
                }
                _ => return invalid(),
            }
        }
        Ok(selector)
    })
}

/// <https://drafts.csswg.org/css-counter-styles-3/#typedef-counter-style-name>
pub fn counter_style_name(input: &mut Parser) -> Parsed<String> {
    let reserved = "none decimal disc square circle disclosure-open disclosure-closed";
    custom_ident(input, reserved)
}

/// <https://drafts.csswg.org/css-fonts-4/#family-name-syntax>
pub fn family_name(input: &mut Parser) -> Parsed<String> {
    if let Ok(name) = input.try_parse(Parser::expect_string_cloned) {
        return Ok(name.to_string());
    }
    let mut name = input.expect_ident()?.to_string();
    while let Ok(word) = input.try_parse(Parser::expect_ident_cloned) {
        name.extend([" ", &word]);
    }
    let reserved = "default serif sans-serif cursive fantasy monospace system-ui math";
    require(!is_wide_keyword(&name) && !is_one_of(reserved, &name))?;
    Ok(name)
}
