//! One test of a feature: `color`, `min-width: 40em` or `20em < width <= 40em`.
//!
//! <https://drafts.csswg.org/mediaqueries-5/#mq-features>

use super::Viewport;
use super::features::{Features, Kind};
use super::quantity::Quantity;
use crate::css::sheet::syntax::{Parsed, invalid, is_one_of, require, takes_delim};
use cssparser::{Parser, Token};
use std::cmp::Ordering;
use std::fmt;

pub struct Feature {
    /// In lower case, with any `min-` or `max-`.
    name: String,
    kind: Kind,
    left: Option<(Value, Operator)>,
    right: Option<(Operator, Value)>,
}

/// As it is written: `:`, `=`, `<`, `<=`, `>` or `>=`.
type Operator = &'static str;

enum Value {
    Keyword(String),
    Quantity(Quantity),
    Ratio(Quantity, Quantity),
}

impl Feature {
    pub fn read(input: &mut Parser, features: Features) -> Parsed<Self> {
        let find = |name: &str| match features.iter().find(|(known, _)| *known == name) {
            Some(&(_, kind)) => Ok(kind),
            None => invalid(),
        };
        let start = input.state();
        // The name decides how a value reads, but in `20em < width` it comes second.
        let has_left = input.expect_ident().is_err();
        let mut name_start = start.clone();
        if has_left {
            while input.try_parse(operator).is_err() {
                input.next()?;
            }
            name_start = input.state();
        }
        input.reset(&name_start);
        let name = input.expect_ident()?.to_ascii_lowercase();

        if !has_left && input.try_parse(Parser::expect_colon).is_ok() {
            let (plain, comparison) = without_prefix(&name);
            let kind = find(&plain)?;
            require(comparison == "=" || kind.is_range())?;
            return Ok(Self {
                right: Some((":", Value::read(input, kind)?)),
                left: None,
                name,
                kind,
            });
        }
        let kind = find(&name)?;
        let mut left = None;
        if has_left {
            input.reset(&start);
            left = Some((Value::read(input, kind)?, operator(input)?));
            input.expect_ident()?;
        }
        let right = match input.is_exhausted() {
            true => None,
            false => Some((operator(input)?, Value::read(input, kind)?)),
        };
        require(match (&left, &right) {
            (None, None) => true,
            (Some((_, first)), Some((second, _))) => {
                kind.is_range() && *first != "=" && first[..1] == second[..1]
            }
            _ => kind.is_range(),
        })?;
        Ok(Self {
            name,
            kind,
            left,
            right,
        })
    }

    pub fn matches(&self, viewport: Viewport) -> bool {
        let keyword = match self.kind {
            Kind::Keyword(_, actual) => actual,
            Kind::Orientation if viewport.height >= viewport.width => "portrait",
            Kind::Orientation => "landscape",
            _ => "",
        };
        let number = match self.kind {
            Kind::Length(measure) => measure(viewport),
            Kind::Resolution(n) | Kind::Number(n) | Kind::Integer(n) | Kind::Boolean(n) => n,
            // <https://drafts.csswg.org/mediaqueries-5/#mq-boolean-context>
            _ => f64::from(!matches!(keyword, "none" | "no-preference")),
        };
        // Numbers are read as 32-bit floats, so more precision would only compare their errors.
        let compare = |actual: f64, wanted: f64| (actual as f32).partial_cmp(&(wanted as f32));
        let order = |value: &Value| match value {
            Value::Keyword(wanted) => (wanted == keyword).then_some(Ordering::Equal),
            Value::Quantity(wanted) => compare(number, wanted.resolve(viewport)),
            Value::Ratio(width, height) => {
                let (width, height) = (width.resolve(viewport), height.resolve(viewport));
                compare(viewport.width * height, viewport.height * width)
            }
        };
        if self.left.is_none() && self.right.is_none() {
            return number != 0.0;
        }
        let left_holds = (self.left.as_ref())
            .is_none_or(|(value, operator)| holds(operator, order(value).map(Ordering::reverse)));
        let right_holds = self
            .right
            .as_ref()
            .is_none_or(|(operator, value)| match *operator {
                ":" => holds(without_prefix(&self.name).1, order(value)),
                _ => holds(operator, order(value)),
            });
        left_holds && right_holds
    }
}

fn holds(operator: &str, order: Option<Ordering>) -> bool {
    match order {
        Some(Ordering::Less) => operator.starts_with('<'),
        Some(Ordering::Equal) => operator.ends_with('='),
        Some(Ordering::Greater) => operator.starts_with('>'),
        None => false,
    }
}

/// A name without its `min-` or `max-`, and the comparison that the prefix stands for.
fn without_prefix(name: &str) -> (String, Operator) {
    let vendor = if name.starts_with("-webkit-") {
        "-webkit-"
    } else {
        ""
    };
    let rest = &name[vendor.len()..];
    match (rest.strip_prefix("min-"), rest.strip_prefix("max-")) {
        (Some(plain), _) if !plain.starts_with('-') => (format!("{vendor}{plain}"), ">="),
        (_, Some(plain)) if !plain.starts_with('-') => (format!("{vendor}{plain}"), "<="),
        _ => (name.into(), "="),
    }
}

fn operator(input: &mut Parser) -> Parsed<Operator> {
    let (strict, inclusive) = match input.next()? {
        Token::Delim('=') => return Ok("="),
        Token::Delim('<') => ("<", "<="),
        Token::Delim('>') => (">", ">="),
        _ => return invalid(),
    };
    let equals =
        input.try_parse(|next| require(*next.next_including_whitespace()? == Token::Delim('=')));
    Ok(if equals.is_ok() { inclusive } else { strict })
}

impl Value {
    fn read(input: &mut Parser, kind: Kind) -> Parsed<Self> {
        let keyword = |input: &mut Parser, choices| {
            let word = input.expect_ident()?.to_ascii_lowercase();
            require(is_one_of(choices, &word)).map(|()| Self::Keyword(word))
        };
        match kind {
            Kind::Keyword(choices, _) => keyword(input, choices),
            Kind::Orientation => keyword(input, "portrait landscape"),
            Kind::Ratio => {
                let width = Quantity::read(input, kind)?;
                let one = Quantity::Plain(1.0, String::new());
                if !takes_delim(input, '/') {
                    return Ok(Self::Ratio(width, one));
                }
                Ok(match (width, Quantity::read(input, kind)?) {
                    // Chromium reads `0/0` as `1/0`.
                    (Quantity::Plain(0.0, _), zero @ Quantity::Plain(0.0, _)) => {
                        Self::Ratio(one, zero)
                    }
                    (width, height) => Self::Ratio(width, height),
                })
            }
            _ => Quantity::read(input, kind).map(Self::Quantity),
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, output: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Keyword(word) => output.write_str(word),
            Self::Quantity(quantity) => quantity.fmt(output),
            Self::Ratio(width, height) => write!(output, "{width} / {height}"),
        }
    }
}

impl fmt::Display for Feature {
    fn fmt(&self, output: &mut fmt::Formatter) -> fmt::Result {
        if let Some((value, operator)) = &self.left {
            write!(output, "{value} {operator} ")?;
        }
        output.write_str(&self.name)?;
        match &self.right {
            Some((":", value)) => write!(output, ": {value}"),
            Some((operator, value)) => write!(output, " {operator} {value}"),
            None => Ok(()),
        }
    }
}
