//! `@property` and `@function`, which give types to custom properties and to parameters.

use super::rule::Rule;
use super::syntax::{
    Parsed, custom_ident, dashed_ident, invalid, is_one_of, read_all, require, rest,
    serialize_identifier, takes_delim, takes_keyword, trim,
};
use cssparser::{Delimiter, Parser, Token};

const DATA_TYPES: &str = "angle color custom-ident image integer length length-percentage number \
    percentage resolution string time transform-function transform-list url";

pub struct Parameter {
    pub name: String,
    pub syntax: String,
    pub default_value: Option<String>,
}

/// The canonical form of a definition such as `<length>+ | auto`.
/// <https://drafts.css-houdini.org/css-properties-values-api-1/#consume-syntax-definition>
fn syntax_definition(input: &mut Parser) -> Parsed<String> {
    if takes_delim(input, '*') {
        return Ok("*".into());
    }
    let mut components = vec![syntax_component(input)?];
    while takes_delim(input, '|') {
        components.push(syntax_component(input)?);
    }
    Ok(components.join(" | "))
}

fn syntax_component(input: &mut Parser) -> Parsed<String> {
    let mut text = if takes_delim(input, '<') {
        let Token::Ident(name) = input.next_including_whitespace()?.clone() else {
            return invalid();
        };
        require(DATA_TYPES.split(' ').any(|known| known == &*name))?;
        require(*input.next_including_whitespace()? == Token::Delim('>'))?;
        format!("<{name}>")
    } else {
        serialize_identifier(&custom_ident(input, "")?)
    };
    let multiplier = input.try_parse(|next| match *next.next_including_whitespace()? {
        Token::Delim(sign @ ('+' | '#')) if text != "<transform-list>" => Ok(sign),
        _ => invalid(),
    });
    text.extend(multiplier);
    Ok(text)
}

/// Whether the initial value fits the syntax is not checked here, since values are not.
/// <https://drafts.css-houdini.org/css-properties-values-api-1/#at-property-rule>
pub fn property_rule(name: String, block: &mut Parser) -> Option<Rule> {
    let (mut syntax, mut inherits, mut initial_value) = (None, None, None);
    while !block.is_exhausted() {
        // An invalid descriptor leaves an earlier one in force.
        let _ = block.parse_until_after(Delimiter::Semicolon, |input| {
            let descriptor = input.expect_ident()?.to_ascii_lowercase();
            input.expect_colon()?;
            let value = input.parse_until_before(Delimiter::Bang, |all| Parsed::Ok(rest(all)))?;
            input.expect_exhausted()?;
            match &*descriptor {
                "syntax" => syntax = read_all(value, syntax_string).or(syntax.take()),
                "inherits" => inherits = read_all(value, boolean).or(inherits),
                "initial-value" => initial_value = Some(trim(value).to_string()),
                _ => {}
            }
            Parsed::Ok(())
        });
    }
    let syntax = syntax?;
    let is_complete = name != "--" && (initial_value.is_some() || trim(&syntax) == "*");
    is_complete.then_some(Rule::Property {
        name,
        syntax,
        inherits: inherits?,
        initial_value,
    })
}

fn syntax_string(input: &mut Parser) -> Parsed<String> {
    let text = input.expect_string()?;
    require(read_all(text, syntax_definition).is_some())?;
    Ok(text.to_string())
}

fn boolean(input: &mut Parser) -> Parsed<bool> {
    let word = input.expect_ident()?;
    require(is_one_of("true false", word))?;
    Ok(is_one_of("true", word))
}

/// A function's name, parameters and return type.
/// <https://drafts.csswg.org/css-mixins-1/#function-rule>
pub fn function_signature(input: &mut Parser) -> Parsed<(String, Vec<Parameter>, String)> {
    let name = input.expect_function()?.to_string();
    require(name.starts_with("--"))?;
    let parameters = input.parse_nested_block(|inside| match inside.is_exhausted() {
        true => Ok(Vec::new()),
        false => inside.parse_comma_separated(parameter),
    })?;
    let mut names = std::collections::HashSet::new();
    require(parameters.iter().all(|one| names.insert(&one.name)))?;
    let return_type = match takes_keyword(input, "returns") {
        true => css_type(input)?,
        false => "*".into(),
    };
    Ok((name, parameters, return_type))
}

fn parameter(input: &mut Parser) -> Parsed<Parameter> {
    let name = dashed_ident(input)?;
    let syntax = input.try_parse(css_type).unwrap_or_else(|_| "*".into());
    let has_default = input.try_parse(Parser::expect_colon).is_ok();
    Ok(Parameter {
        name,
        syntax,
        default_value: has_default.then(|| trim(rest(input)).into()),
    })
}

fn css_type(input: &mut Parser) -> Parsed<String> {
    match input.try_parse(|next| next.expect_function_matching("type")) {
        Ok(()) => input.parse_nested_block(syntax_definition),
        Err(_) => syntax_component(input),
    }
}
