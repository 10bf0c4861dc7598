//! The conditions of `@supports` and `CSS.supports`.
//!
//! <https://drafts.csswg.org/css-conditional-3/#at-supports>

use super::at_rules;
use super::condition::{Condition, Test};
use super::syntax::{Parsed, invalid, is_one_of, read_all, rest};
use crate::select::ParsedSelectors;
use cssparser::{Delimiter, Parser, Token, parse_important};

const FONT_FORMATS: &str = "collection opentype truetype woff woff2";
const FONT_TECHNOLOGIES: &str = "features-opentype features-aat color-colrv0 color-colrv1 \
    color-sbix color-cbdt variations palettes";

pub struct SupportsCondition(Condition<Feature>);

enum Feature {
    Declaration {
        property: String,
        value: String,
    },
    /// A function such as `selector()`, which was answered as it was read.
    Answered(bool),
}

impl SupportsCondition {
    pub fn parse(text: &str) -> Option<Self> {
        read_all(text, Condition::read).map(Self)
    }

    /// Also takes a declaration with no parentheses, as `CSS.supports` and `@import` do.
    pub fn parse_condition_or_declaration(text: &str) -> Option<Self> {
        read_all(text, Condition::read_or_test).map(Self)
    }

    /// `is_valid` judges a property and its value. The name is in lower case, unless it is custom.
    pub fn evaluate(&self, is_valid: &mut impl FnMut(&str, &str) -> bool) -> bool {
        let result = self.0.evaluate(Some(false), &mut |feature| match feature {
            Feature::Declaration { property, value } => is_valid(property, value),
            Feature::Answered(answer) => *answer,
        });
        result == Some(true)
    }
}

impl Test for Feature {
    fn in_parentheses(input: &mut Parser) -> Parsed<Self> {
        let mut property = input.expect_ident()?.to_string();
        if !property.starts_with("--") {
            property.make_ascii_lowercase();
        }
        input.expect_colon()?;
        let value = input.parse_until_before(Delimiter::Bang, |value| {
            let start = value.position();
            value.expect_no_error_token()?;
            Parsed::Ok(value.slice_from(start).into())
        })?;
        if !input.is_exhausted() {
            parse_important(input)?;
        }
        Ok(Self::Declaration { property, value })
    }

    fn in_function(name: &str, input: &mut Parser) -> Parsed<Self> {
        Ok(Self::Answered(match name {
            "selector" => ParsedSelectors::is_supported(rest(input)),
            "font-format" => is_one_of(FONT_FORMATS, input.expect_ident()?),
            "font-tech" => is_one_of(FONT_TECHNOLOGIES, input.expect_ident()?),
            "at-rule" => {
                matches!(input.next()?, Token::AtKeyword(name) if at_rules::is_known(name))
            }
            _ => return invalid(),
        }))
    }
}
