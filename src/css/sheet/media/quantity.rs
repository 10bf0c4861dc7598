//! The numbers, lengths and resolutions of a query, with `calc()`, `min()`, `max()` and `clamp()`.

use super::Viewport;
use super::features::Kind;
use crate::css::sheet::syntax::{Parsed, invalid, read_all, require, serialize_number};
use cssparser::{Parser, Token};
use std::collections::BTreeMap;
use std::fmt;

/// Units of the font refer to the initial font size.
const FONT_SIZE: f64 = 16.0;

/// Any viewport tells a unit's type.
const SOME_VIEWPORT: Viewport = Viewport {
    width: 1.0,
    height: 1.0,
};

pub enum Quantity {
    /// The unit is in lower case, and empty for a number.
    Plain(f64, String),
    /// As it was written. `min(50vw, 40em)` has no value until there is a viewport.
    Math(String),
}

/// A sum, as a factor for each unit.
type Terms = BTreeMap<String, f64>;

impl Quantity {
    pub fn read(input: &mut Parser, kind: Kind) -> Parsed<Self> {
        let wanted = match kind {
            Kind::Length(_) => "px",
            Kind::Resolution(_) => "dppx",
            _ => "",
        };
        input.skip_whitespace();
        let start = input.state();
        let (value, unit, is_integer) = match input.next()? {
            Token::Number {
                value, int_value, ..
            } => (*value, String::new(), int_value.is_some()),
            Token::Dimension { value, unit, .. } => (*value, unit.to_ascii_lowercase(), false),
            Token::Function(_) => {
                input.reset(&start);
                require(single(&operand(input, Some(SOME_VIEWPORT))?)?.0 == wanted)?;
                return Ok(Self::Math(input.slice_from(start.position()).into()));
            }
            _ => return invalid(),
        };
        let is_bare_zero = wanted == "px" && unit.is_empty() && value == 0.0;
        require(
            is_bare_zero || convert(&unit, Some(SOME_VIEWPORT)).is_some_and(|to| to.0 == wanted),
        )?;
        require(match kind {
            Kind::Integer(_) => is_integer,
            Kind::Boolean(_) => is_integer && (value == 0.0 || value == 1.0),
            Kind::Ratio | Kind::Resolution(_) => value >= 0.0,
            _ => true,
        })?;
        Ok(Self::Plain(value.clamp(f32::MIN, f32::MAX).into(), unit))
    }

    /// In `px` or `dppx`, or a plain number.
    pub fn resolve(&self, viewport: Viewport) -> f64 {
        let resolved = match self {
            Self::Plain(value, unit) => convert(unit, Some(viewport)).map(|to| value * to.1),
            Self::Math(text) => read_all(text, |all| Ok(single(&operand(all, Some(viewport))?)?.1)),
        };
        resolved.unwrap_or(f64::NAN)
    }
}

/// <https://drafts.csswg.org/css-values-4/#calc-serialize>
impl fmt::Display for Quantity {
    fn fmt(&self, output: &mut fmt::Formatter) -> fmt::Result {
        let text = match self {
            Self::Plain(value, unit) => {
                return write!(output, "{}{unit}", serialize_number(*value));
            }
            Self::Math(text) => text,
        };
        let terms = read_all(text, |all| operand(all, None));
        let Some(terms) = terms.filter(|terms| terms.values().all(|value| value.is_finite()))
        else {
            return output.write_str(text);
        };
        for (index, (unit, &value)) in terms.iter().enumerate() {
            let (before, value) = match index {
                0 => ("calc(", value),
                _ => (if value < 0.0 { " - " } else { " + " }, value.abs()),
            };
            write!(output, "{before}{}{unit}", serialize_number(value))?;
        }
        output.write_str(")")
    }
}

/// The canonical unit of a unit's type, and how many of those the unit is. A relative length has no
/// answer without a viewport.
fn convert(unit: &str, viewport: Option<Viewport>) -> Option<(&'static str, f64)> {
    Some(match unit {
        "" => ("", 1.0),
        "dppx" | "x" => ("dppx", 1.0),
        "dpi" => ("dppx", 1.0 / 96.0),
        "dpcm" => ("dppx", 2.54 / 96.0),
        "px" => ("px", 1.0),
        "in" => ("px", 96.0),
        "cm" => ("px", 96.0 / 2.54),
        "mm" => ("px", 96.0 / 25.4),
        "q" => ("px", 96.0 / 101.6),
        "pt" => ("px", 96.0 / 72.0),
        "pc" => ("px", 16.0),
        _ => ("px", relative_length(unit, viewport?)?),
    })
}

/// With no font to measure, the units of glyphs have the sizes that CSS Values gives for that case.
fn relative_length(unit: &str, Viewport { width, height }: Viewport) -> Option<f64> {
    match unit.strip_prefix('r').unwrap_or(unit) {
        "em" | "ic" | "cap" => return Some(FONT_SIZE),
        "ex" | "ch" => return Some(FONT_SIZE / 2.0),
        "lh" => return Some(FONT_SIZE * 1.2),
        _ => {}
    }
    let prefixes = ["v", "sv", "lv", "dv", "cq"];
    let side = match prefixes
        .iter()
        .find_map(|prefix| unit.strip_prefix(prefix))?
    {
        "w" | "i" => width,
        "h" | "b" => height,
        "min" => width.min(height),
        "max" => width.max(height),
        _ => return None,
    };
    Some(side / 100.0)
}

fn single(terms: &Terms) -> Parsed<(&str, f64)> {
    match terms.first_key_value() {
        Some((unit, &value)) if terms.len() == 1 => Ok((unit, value)),
        _ => invalid(),
    }
}

/// <https://drafts.csswg.org/css-values-4/#calc-syntax>
fn sum(input: &mut Parser, viewport: Option<Viewport>) -> Parsed<Terms> {
    let mut terms = product(input, viewport)?;
    while !input.is_exhausted() {
        input.expect_whitespace()?;
        let sign = match input.next()? {
            Token::Delim('+') => 1.0,
            Token::Delim('-') => -1.0,
            _ => return invalid(),
        };
        input.expect_whitespace()?;
        for (unit, value) in product(input, viewport)? {
            *terms.entry(unit).or_default() += sign * value;
        }
        // With a viewport, all terms of one type have one unit.
        require(viewport.is_none() || terms.len() == 1)?;
    }
    Ok(terms)
}

fn product(input: &mut Parser, viewport: Option<Viewport>) -> Parsed<Terms> {
    let mut terms = operand(input, viewport)?;
    while let Ok(divides) = input.try_parse(|next| match next.next()? {
        Token::Delim(sign @ ('*' | '/')) => Ok(*sign == '/'),
        _ => invalid(),
    }) {
        let other = operand(input, viewport)?;
        let factor = match (single(&terms), single(&other)) {
            (_, Ok(("", factor))) if divides => 1.0 / factor,
            (_, Ok(("", factor))) => factor,
            (Ok(("", factor)), _) if !divides => {
                terms = other;
                factor
            }
            _ => return invalid(),
        };
        terms.values_mut().for_each(|value| *value *= factor);
    }
    Ok(terms)
}

fn operand(input: &mut Parser, viewport: Option<Viewport>) -> Parsed<Terms> {
    let (value, unit) = match input.next()? {
        Token::Number { value, .. } => (f64::from(*value), String::new()),
        Token::Dimension { value, unit, .. } => (f64::from(*value), unit.to_ascii_lowercase()),
        Token::ParenthesisBlock => return input.parse_nested_block(|inside| sum(inside, viewport)),
        Token::Function(name) => {
            let name = name.to_ascii_lowercase();
            return input.parse_nested_block(|inside| call(&name, inside, viewport));
        }
        _ => return invalid(),
    };
    Ok(Terms::from([match convert(&unit, viewport) {
        Some((canonical, size)) => (canonical.into(), value * size),
        None if viewport.is_none() => (unit, value),
        None => return invalid(),
    }]))
}

fn call(name: &str, input: &mut Parser, viewport: Option<Viewport>) -> Parsed<Terms> {
    if name == "calc" || name == "-webkit-calc" {
        return sum(input, viewport);
    }
    let arguments = input.parse_comma_separated(|argument| sum(argument, viewport))?;
    let (unit, _) = single(&arguments[0])?;
    let mut values = Vec::new();
    for argument in &arguments {
        let (other, value) = single(argument)?;
        require(other == unit && convert(unit, None).is_some())?;
        values.push(value);
    }
    let value = match (name, &values[..]) {
        ("min", _) => values.iter().copied().fold(f64::INFINITY, f64::min),
        ("max", _) => values.iter().copied().fold(f64::NEG_INFINITY, f64::max),
        ("clamp", &[least, value, most]) => value.min(most).max(least),
        _ => return invalid(),
    };
    Ok(Terms::from([(unit.into(), value)]))
}
