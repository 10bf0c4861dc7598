//! The `not`, `and` and `or` that `@media`, `@supports` and `@container` share.

use super::syntax::{Parsed, invalid, takes_keyword};
use cssparser::{Parser, Token};
use std::fmt;

/// What a kind of condition can ask.
pub trait Test: Sized {
    /// Reads what stands in parentheses, such as `width > 0`.
    fn in_parentheses(input: &mut Parser) -> Parsed<Self>;

    /// Reads the arguments of a function, whose name is in lower case.
    fn in_function(_name: &str, _input: &mut Parser) -> Parsed<Self> {
        invalid()
    }
}

/// It nests no deeper than the brackets of a prelude may.
pub enum Condition<T> {
    Not(Box<Self>),
    And(Vec<Self>),
    Or(Vec<Self>),
    Parenthesized(Box<Self>),
    Test(T),
    /// Brackets around something unknown, as they were written.
    /// <https://drafts.csswg.org/mediaqueries-4/#typedef-general-enclosed>
    Unknown(String),
}

impl<T: Test> Condition<T> {
    /// <https://drafts.csswg.org/mediaqueries-4/#mq-syntax>
    pub fn read(input: &mut Parser) -> Parsed<Self> {
        if takes_keyword(input, "not") {
            return Ok(Self::Not(Box::new(Self::operand(input)?)));
        }
        let first = Self::operand(input)?;
        let Some(keyword) = ["and", "or"].into_iter().find(|k| takes_keyword(input, k)) else {
            return Ok(first);
        };
        let mut operands = vec![first, Self::operand(input)?];
        while takes_keyword(input, keyword) {
            operands.push(Self::operand(input)?);
        }
        Ok(match keyword {
            "and" => Self::And(operands),
            _ => Self::Or(operands),
        })
    }

    fn operand(input: &mut Parser) -> Parsed<Self> {
        input.skip_whitespace();
        let start = input.position();
        let function = match input.next()? {
            Token::ParenthesisBlock => None,
            Token::Function(name) => Some(name.to_ascii_lowercase()),
            _ => return invalid(),
        };
        let known = input.parse_nested_block(|inside| {
            let known = match function {
                Some(name) => attempt(inside, |all| T::in_function(&name, all)).map(Self::Test),
                None => Self::read_or_test(inside).map(|one| Self::Parenthesized(Box::new(one))),
            };
            inside.expect_no_error_token()?;
            Parsed::Ok(known.ok())
        })?;
        Ok(known.unwrap_or_else(|| Self::Unknown(input.slice_from(start).into())))
    }

    /// Reads all of the input as a condition, or as one test with no parentheses around it.
    pub fn read_or_test(input: &mut Parser) -> Parsed<Self> {
        attempt(input, T::in_parentheses)
            .map(Self::Test)
            .or_else(|_| attempt(input, Self::read))
    }
}

/// Reads all of the input, or none of it.
fn attempt<'i, T>(
    input: &mut Parser<'i>,
    read: impl FnOnce(&mut Parser<'i>) -> Parsed<T>,
) -> Parsed<T> {
    input.try_parse(|next| next.parse_entirely(read))
}

impl<T> Condition<T> {
    /// Three-valued logic, in which `None` is unknown. `unknown` is the value of [`Self::Unknown`].
    /// <https://drafts.csswg.org/mediaqueries-4/#evaluating>
    pub fn evaluate(
        &self,
        unknown: Option<bool>,
        test: &mut impl FnMut(&T) -> bool,
    ) -> Option<bool> {
        let (operands, decisive) = match self {
            Self::Not(operand) => return operand.evaluate(unknown, test).map(|value| !value),
            Self::Parenthesized(operand) => return operand.evaluate(unknown, test),
            Self::Test(one) => return Some(test(one)),
            Self::Unknown(_) => return unknown,
            Self::And(operands) => (operands, false),
            Self::Or(operands) => (operands, true),
        };
        let mut result = Some(!decisive);
        for operand in operands {
            match operand.evaluate(unknown, test) {
                Some(value) if value == decisive => return Some(decisive),
                Some(_) => {}
                None => result = None,
            }
        }
        result
    }
}

impl<T: fmt::Display> fmt::Display for Condition<T> {
    fn fmt(&self, output: &mut fmt::Formatter) -> fmt::Result {
        let (operands, keyword) = match self {
            Self::Not(operand) => return write!(output, "not {operand}"),
            Self::Parenthesized(operand) => return write!(output, "({operand})"),
            Self::Test(test) => return test.fmt(output),
            Self::Unknown(text) => return output.write_str(text),
            Self::And(operands) => (operands, " and "),
            Self::Or(operands) => (operands, " or "),
        };
        for (index, operand) in operands.iter().enumerate() {
            write!(output, "{}{operand}", if index == 0 { "" } else { keyword })?;
        }
        Ok(())
    }
}
