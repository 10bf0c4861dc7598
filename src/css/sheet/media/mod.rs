//! Media queries: reading them, writing them, and evaluating them against a viewport.
//!
//! `features.rs` lists what a query can ask, with the answers of a desktop screen. `feature.rs`
//! reads one comparison, and `quantity.rs` the numbers in it.
//!
//! <https://drafts.csswg.org/mediaqueries-5/>

mod feature;
mod features;
mod quantity;

pub(super) use feature::Feature;
pub(super) use features::{CONTAINER_FEATURES, SCROLL_STATE_FEATURES};

use super::condition::{Condition, Test};
use super::syntax::{Parsed, is_one_of, read_all, require, serialize_identifier, takes_keyword};
use cssparser::Parser;
use std::fmt;

/// In CSS pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    pub width: f64,
    pub height: f64,
}

pub struct MediaQueryList(Vec<MediaQuery>);

struct MediaQuery {
    /// `not`, `only` or empty.
    modifier: &'static str,
    /// In lower case.
    media_type: String,
    condition: Option<Condition<Feature>>,
}

impl MediaQueryList {
    /// An invalid query becomes `not all`.
    /// <https://drafts.csswg.org/cssom/#parse-a-media-query-list>
    pub fn parse(text: &str) -> Self {
        let queries = read_all(text, |input| match input.is_exhausted() {
            true => Ok(Vec::new()),
            false => input.parse_comma_separated(|one| {
                let query = one.parse_entirely(MediaQuery::read);
                while one.next().is_ok() {}
                Ok(query.unwrap_or_else(|_| MediaQuery {
                    modifier: "not",
                    media_type: "all".into(),
                    condition: None,
                }))
            }),
        });
        Self(queries.unwrap_or_default())
    }

    pub fn matches(&self, viewport: Viewport) -> bool {
        self.0.is_empty() || self.0.iter().any(|query| query.matches(viewport))
    }

    /// Each query in its canonical form.
    pub fn serialize_each(&self) -> Vec<String> {
        self.0.iter().map(MediaQuery::to_string).collect()
    }
}

impl fmt::Display for MediaQueryList {
    fn fmt(&self, output: &mut fmt::Formatter) -> fmt::Result {
        output.write_str(&self.serialize_each().join(", "))
    }
}

impl MediaQuery {
    fn read(input: &mut Parser) -> Parsed<Self> {
        if let Ok(condition) = input.try_parse(Condition::read) {
            return Ok(Self {
                modifier: "",
                media_type: "all".into(),
                condition: Some(condition),
            });
        }
        let modifier = (["not", "only"].into_iter()).find(|word| takes_keyword(input, word));
        let media_type = input.expect_ident()?.to_ascii_lowercase();
        require(!is_one_of("not only and or layer", &media_type))?;
        let condition = takes_keyword(input, "and").then(|| Condition::read(input));
        let condition = condition.transpose()?;
        require(!matches!(condition, Some(Condition::Or(_))))?;
        Ok(Self {
            modifier: modifier.unwrap_or_default(),
            media_type,
            condition,
        })
    }

    fn matches(&self, viewport: Viewport) -> bool {
        let result = match &self.condition {
            _ if !is_one_of("all screen", &self.media_type) => Some(false),
            Some(condition) => condition.evaluate(None, &mut |feature| feature.matches(viewport)),
            None => Some(true),
        };
        result == Some(self.modifier != "not")
    }
}

/// <https://drafts.csswg.org/cssom/#serialize-a-media-query>
impl fmt::Display for MediaQuery {
    fn fmt(&self, output: &mut fmt::Formatter) -> fmt::Result {
        if !self.modifier.is_empty() {
            write!(output, "{} ", self.modifier)?;
        }
        let media_type = serialize_identifier(&self.media_type);
        match &self.condition {
            Some(condition) if self.modifier.is_empty() && media_type == "all" => {
                condition.fmt(output)
            }
            Some(condition) => write!(output, "{media_type} and {condition}"),
            None => output.write_str(&media_type),
        }
    }
}

impl Test for Feature {
    fn in_parentheses(input: &mut Parser) -> Parsed<Self> {
        Self::read(input, features::MEDIA_FEATURES)
    }
}
