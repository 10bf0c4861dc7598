//! Compiles an expression by recursive descent.
//!
//! Start at [`parse`]. This file has the operators and function calls, and `paths.rs` the location
//! paths. `predicates.rs` and `rewrite.rs` optimize the result.
//!
//! <https://www.w3.org/TR/1999/REC-xpath-19991116/#section-Expressions>

mod paths;
mod predicates;
mod rewrite;
mod scanner;

use super::XPath;
use super::function::Function;
use super::program::{Comparison, Expr, NodeTest, Operator, Type};
use foldhash::HashMap;
use scanner::Scanner;
use std::fmt;

pub const MAX_BYTES: usize = 1 << 20;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum InvalidXPath {
    /// What was needed, and at which UTF-16 offset.
    Expected(&'static str, usize),
    UnknownAxis(String),
    UnknownFunction(String),
    ArgumentCount(String),
    /// What needs a node-set.
    NotNodes(String),
    Variable,
    TooDeep,
    TooLong,
}

impl fmt::Display for InvalidXPath {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Expected(what, offset) => write!(f, "expected {what} at offset {offset}"),
            Self::UnknownAxis(name) => write!(f, "there is no axis {name}"),
            Self::UnknownFunction(name) => write!(f, "XPath 1.0 has no function {name}()"),
            Self::ArgumentCount(name) => write!(f, "{name}() has the wrong number of arguments"),
            Self::NotNodes(what) => write!(f, "{what} needs a node-set"),
            Self::Variable => write!(f, "no variable is defined"),
            Self::TooDeep => write!(f, "it is nested too deeply"),
            Self::TooLong => write!(f, "it is longer than {MAX_BYTES} bytes"),
        }
    }
}

impl std::error::Error for InvalidXPath {}

type Parsed<T = Expr> = Result<T, InvalidXPath>;

struct Parser<'a> {
    text: &'a [u8],
    scanner: Scanner<'a>,
    /// How much deeper brackets may nest. Parsing, evaluating and dropping all recurse on them.
    levels_left: u8,
    tests: Vec<NodeTest>,
    prefixes: Vec<Box<[u8]>>,
    prefix_positions: HashMap<&'a [u8], usize>,
    constant_count: usize,
    folded_steps: usize,
}

pub fn parse(text: &[u8], max_depth: u8, runs_often: bool) -> Parsed<XPath> {
    if text.len() > MAX_BYTES {
        return Err(InvalidXPath::TooLong);
    }
    let mut parser = Parser {
        text,
        scanner: Scanner::new(text),
        levels_left: max_depth,
        tests: Vec::new(),
        prefixes: Vec::new(),
        prefix_positions: HashMap::default(),
        constant_count: 0,
        folded_steps: 0,
    };
    let mut root = parser.or()?;
    if !parser.scanner.rest.is_empty() {
        return Err(parser.expected("an operator or the end"));
    }
    if runs_often {
        parser.mark_constants(&mut root);
    }
    Ok(XPath {
        root,
        tests: parser.tests,
        prefixes: parser.prefixes,
        constant_count: parser.constant_count,
    })
}

fn shown(name: &[u8]) -> String {
    String::from_utf8_lossy(name).chars().take(100).collect()
}

fn require_nodes(expr: &Expr, user: &str) -> Parsed<()> {
    match expr.value_type() {
        Type::Nodes => Ok(()),
        _ => Err(InvalidXPath::NotNodes(user.into())),
    }
}

impl Parser<'_> {
    fn expected(&self, what: &'static str) -> InvalidXPath {
        let read = &self.text[..self.text.len() - self.scanner.rest.len()];
        InvalidXPath::Expected(what, crate::text::wtf8::count_units(read))
    }

    fn expect(&mut self, symbol: &'static str) -> Parsed<()> {
        match self.scanner.eat(symbol) {
            true => Ok(()),
            false => Err(self.expected(symbol)),
        }
    }

    /// An expression in brackets of any kind.
    fn nested(&mut self) -> Parsed {
        self.levels_left = (self.levels_left.checked_sub(1)).ok_or(InvalidXPath::TooDeep)?;
        let expr = self.or();
        self.levels_left += 1;
        expr
    }

    /// Operands with operators of one precedence between them.
    fn chain<T: Copy>(
        &mut self,
        operators: &[(&str, T)],
        operand: fn(&mut Self) -> Parsed,
        join: impl FnOnce(&mut Self, Expr, Vec<(T, Expr)>) -> Parsed,
    ) -> Parsed {
        let first = operand(self)?;
        let mut rest = Vec::new();
        while let Some(&(_, operator)) = operators.iter().find(|(token, _)| self.scanner.eat(token))
        {
            rest.push((operator, operand(self)?));
        }
        match rest.is_empty() {
            true => Ok(first),
            false => join(self, first, rest),
        }
    }

    fn or(&mut self) -> Parsed {
        self.chain(&[("or", ())], Self::and, |parser, first, rest| {
            Ok(Expr::Or(
                operands(first, rest)
                    .map(|it| parser.condition(it))
                    .collect(),
            ))
        })
    }

    fn and(&mut self) -> Parsed {
        self.chain(&[("and", ())], Self::equality, |parser, first, rest| {
            Ok(Expr::And(
                operands(first, rest)
                    .map(|it| parser.condition(it))
                    .collect(),
            ))
        })
    }

    fn equality(&mut self) -> Parsed {
        let operators = &[("=", Comparison::Equal), ("!=", Comparison::NotEqual)];
        self.chain(operators, Self::relation, |parser, first, rest| {
            Ok(parser.comparisons(first, rest))
        })
    }

    fn relation(&mut self) -> Parsed {
        let operators = &[
            ("<=", Comparison::LessOrEqual),
            ("<", Comparison::Less),
            (">=", Comparison::GreaterOrEqual),
            (">", Comparison::Greater),
        ];
        self.chain(operators, Self::sum, |parser, first, rest| {
            Ok(parser.comparisons(first, rest))
        })
    }

    fn sum(&mut self) -> Parsed {
        let operators = &[("+", Operator::Add), ("-", Operator::Subtract)];
        self.chain(operators, Self::product, |_, first, rest| {
            Ok(Expr::Arithmetic(first.into(), rest))
        })
    }

    fn product(&mut self) -> Parsed {
        let operators = &[
            ("*", Operator::Multiply),
            ("div", Operator::Divide),
            ("mod", Operator::Modulo),
        ];
        self.chain(operators, Self::negation, |_, first, rest| {
            Ok(Expr::Arithmetic(first.into(), rest))
        })
    }

    fn negation(&mut self) -> Parsed {
        let mut sign = None;
        while self.scanner.eat("-") {
            sign = Some(-sign.unwrap_or(1.0));
        }
        Ok(match (sign, self.union()?) {
            (None, operand) => operand,
            (Some(sign), Expr::Number(number)) => Expr::Number(sign * number),
            (Some(sign), operand) => Expr::Arithmetic(
                operand.into(),
                vec![(Operator::Multiply, Expr::Number(sign))],
            ),
        })
    }

    fn union(&mut self) -> Parsed {
        self.chain(&[("|", ())], Self::path, |_, first, rest| {
            let parts: Vec<_> = operands(first, rest).collect();
            parts.iter().try_for_each(|part| require_nodes(part, "|"))?;
            Ok(Expr::Union(parts))
        })
    }

    /// `None` where a location path has to follow.
    fn primary(&mut self) -> Parsed<Option<Expr>> {
        if let Some(number) = self.scanner.number() {
            return Ok(Some(Expr::Number(number)));
        }
        if let Some(text) = self.scanner.literal() {
            return Ok(Some(Expr::Text(text.into())));
        }
        if self.scanner.sees("'") || self.scanner.sees("\"") {
            self.scanner.rest = &[];
            return Err(self.expected("a closing quote"));
        }
        if self.scanner.sees("$") {
            return Err(InvalidXPath::Variable);
        }
        if self.scanner.eat("(") {
            let expr = self.nested()?;
            self.expect(")")?;
            return Ok(Some(expr));
        }
        let mut ahead = self.scanner;
        match ahead.name_before("(") {
            None | Some(b"node" | b"text" | b"comment" | b"processing-instruction") => Ok(None),
            Some(name) => {
                self.scanner = ahead;
                self.call(name).map(Some)
            }
        }
    }

    fn call(&mut self, name: &[u8]) -> Parsed {
        let (function, counts) =
            Function::named(name).ok_or_else(|| InvalidXPath::UnknownFunction(shown(name)))?;
        let mut arguments = Vec::new();
        if !self.scanner.sees(")") {
            arguments.push(self.nested()?);
            while self.scanner.eat(",") {
                arguments.push(self.nested()?);
            }
        }
        self.expect(")")?;
        if !counts.contains(&arguments.len()) {
            return Err(InvalidXPath::ArgumentCount(shown(name)));
        }
        if arguments.is_empty() && counts.contains(&1) {
            arguments.push(Expr::Context);
        }
        match function {
            Function::Boolean | Function::Not => {
                arguments = arguments.into_iter().map(|it| self.condition(it)).collect();
            }
            Function::Lang => arguments.push(self.language_attribute()),
            _ if function.needs_nodes() => {
                require_nodes(&arguments[0], &format!("{}()", shown(name)))?
            }
            _ => {}
        }
        Ok(Expr::Call(function, arguments))
    }
}

fn operands(first: Expr, rest: Vec<((), Expr)>) -> impl Iterator<Item = Expr> {
    std::iter::once(first).chain(rest.into_iter().map(|(_, operand)| operand))
}
