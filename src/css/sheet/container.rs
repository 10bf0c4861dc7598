//! The prelude of `@container`. It is only serialized, since a container's size needs layout.
//!
//! <https://drafts.csswg.org/css-conditional-5/#container-rule>

use super::condition::{Condition, Test};
use super::media::{CONTAINER_FEATURES, Feature, SCROLL_STATE_FEATURES};
use super::syntax::{
    Parsed, custom_ident, dashed_ident, invalid, read_all, require, rest, serialize_identifier,
    trim,
};
use cssparser::Parser;
use std::fmt;

/// Both parts are serialized, and one may be empty.
pub struct ContainerCondition {
    pub name: String,
    pub query: String,
}

impl ContainerCondition {
    pub(super) fn parse_list(text: &str) -> Option<Vec<Self>> {
        read_all(text, |input| input.parse_comma_separated(Self::read))
    }

    fn read(input: &mut Parser) -> Parsed<Self> {
        let name = input.try_parse(|next| custom_ident(next, "none and not or"));
        let query = match name.is_ok() && input.is_exhausted() {
            true => String::new(),
            false => Condition::<Query>::read(input)?.to_string(),
        };
        Ok(Self {
            name: name.map_or(String::new(), |name| serialize_identifier(&name)),
            query,
        })
    }
}

enum Query {
    Size(Box<Feature>),
    Style(Box<Condition<StyleFeature>>),
    ScrollState(Box<Condition<ScrollState>>),
}

/// A custom property, with or without a value.
struct StyleFeature(String, Option<String>);

struct ScrollState(Feature);

impl Test for Query {
    fn in_parentheses(input: &mut Parser) -> Parsed<Self> {
        Ok(Self::Size(Feature::read(input, CONTAINER_FEATURES)?.into()))
    }

    fn in_function(name: &str, input: &mut Parser) -> Parsed<Self> {
        match name {
            "style" => Ok(Self::Style(Condition::read_or_test(input)?.into())),
            "scroll-state" => Ok(Self::ScrollState(Condition::read_or_test(input)?.into())),
            _ => invalid(),
        }
    }
}

impl Test for StyleFeature {
    fn in_parentheses(input: &mut Parser) -> Parsed<Self> {
        let name = serialize_identifier(&dashed_ident(input)?);
        if input.is_exhausted() {
            return Ok(Self(name, None));
        }
        input.expect_colon()?;
        let value = trim(rest(input));
        require(read_all(value, |all| Ok(all.expect_no_error_token()?)).is_some())?;
        Ok(Self(name, Some(value.into())))
    }
}

impl Test for ScrollState {
    fn in_parentheses(input: &mut Parser) -> Parsed<Self> {
        Feature::read(input, SCROLL_STATE_FEATURES).map(Self)
    }
}

impl fmt::Display for Query {
    fn fmt(&self, output: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Size(feature) => feature.fmt(output),
            Self::Style(condition) => write!(output, "style({condition})"),
            Self::ScrollState(condition) => write!(output, "scroll-state({condition})"),
        }
    }
}

impl fmt::Display for StyleFeature {
    fn fmt(&self, output: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self(name, Some(value)) => write!(output, "{name}: {value}"),
            Self(name, None) => output.write_str(name),
        }
    }
}

impl fmt::Display for ScrollState {
    fn fmt(&self, output: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(output)
    }
}
