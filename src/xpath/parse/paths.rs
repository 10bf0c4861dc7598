//! Location paths and their steps.
//!
//! <https://www.w3.org/TR/1999/REC-xpath-19991116/#location-paths>

use super::scanner::QualifiedName;
use super::{InvalidXPath, Parsed, Parser, require_nodes, shown};
use crate::xpath::program::{Axis, Expr, NodeTest, Predicates, Prefix, Step};

impl<'a> Parser<'a> {
    pub(super) fn path(&mut self) -> Parsed {
        let mut steps = Vec::new();
        let start = match self.primary()? {
            Some(primary) => self.filtered(primary)?,
            None if self.scanner.sees("/") => {
                let mut ahead = self.scanner;
                if !ahead.sees("//") && ahead.eat("/") && !ahead.sees_step() {
                    self.scanner = ahead;
                    return Ok(Expr::Root);
                }
                Expr::Root
            }
            None if self.scanner.sees_step() => {
                let step = self.step()?;
                self.append_step(&mut steps, step);
                Expr::Context
            }
            None => return Err(self.expected("an expression")),
        };
        while self.scanner.sees("/") {
            require_nodes(&start, "/")?;
            match self.scanner.eat("//") {
                true => steps.push(self.new_step(Axis::DescendantOrSelf, NodeTest::Node)),
                false => self.expect("/")?,
            }
            let step = self.step()?;
            self.append_step(&mut steps, step);
        }
        Ok(match steps.is_empty() {
            true => start,
            false => Expr::Path(start.into(), steps),
        })
    }

    fn filtered(&mut self, primary: Expr) -> Parsed {
        if !self.scanner.sees("[") {
            return Ok(primary);
        }
        require_nodes(&primary, "a predicate")?;
        Ok(Expr::Filter(primary.into(), self.predicates()?))
    }

    fn predicates(&mut self) -> Parsed<Predicates> {
        let mut predicates = Predicates::default();
        while self.scanner.eat("[") {
            let predicate = self.nested()?;
            self.expect("]")?;
            self.add_predicate(&mut predicates, predicate);
        }
        Ok(predicates)
    }

    fn step(&mut self) -> Parsed<Step> {
        if self.scanner.eat("..") {
            return Ok(self.new_step(Axis::Parent, NodeTest::Node));
        }
        if self.scanner.eat(".") {
            return Ok(self.new_step(Axis::Itself, NodeTest::Node));
        }
        let axis = match self.scanner.name_before("::") {
            Some(name) => {
                Axis::named(name).ok_or_else(|| InvalidXPath::UnknownAxis(shown(name)))?
            }
            None if self.scanner.eat("@") => Axis::Attribute,
            None => Axis::Child,
        };
        let test = self.node_test()?;
        let mut step = self.new_step(axis, test);
        step.predicates = self.predicates()?;
        Ok(step)
    }

    fn new_step(&mut self, axis: Axis, test: NodeTest) -> Step {
        self.tests.push(test);
        Step {
            axis,
            slot: self.tests.len() - 1,
            predicates: Predicates::default(),
        }
    }

    fn node_test(&mut self) -> Parsed<NodeTest> {
        let start = self.scanner;
        let test = match self.scanner.name_before("(") {
            None => return self.name_test(),
            Some(b"node") => NodeTest::Node,
            Some(b"text") => NodeTest::Text,
            Some(b"comment") => NodeTest::Comment,
            Some(b"processing-instruction") => {
                NodeTest::Instruction(self.scanner.literal().map(Into::into))
            }
            Some(_) => {
                self.scanner = start;
                return Err(self.expected("a name or a node type"));
            }
        };
        self.expect(")")?;
        Ok(test)
    }

    fn name_test(&mut self) -> Parsed<NodeTest> {
        let Some(QualifiedName { prefix, local }) = self.scanner.qualified_name() else {
            return Err(self.expected("a name or a node type"));
        };
        let prefix = prefix.map_or(Prefix::None, |prefix| self.list_prefix(prefix));
        if local == b"*" {
            return Ok(NodeTest::Wildcard(prefix));
        }
        let has_uppercase = local.iter().any(u8::is_ascii_uppercase);
        let lowercase = has_uppercase.then(|| local.to_ascii_lowercase().into());
        Ok(NodeTest::Name {
            prefix,
            local: local.into(),
            lowercase,
        })
    }

    fn list_prefix(&mut self, prefix: &'a [u8]) -> Prefix {
        Prefix::Listed(*self.prefix_positions.entry(prefix).or_insert_with(|| {
            self.prefixes.push(prefix.into());
            self.prefixes.len() - 1
        }))
    }

    /// Builds the hidden argument of `lang()`: `ancestor-or-self::*[@xml:lang][1]/@xml:lang`.
    pub(super) fn language_attribute(&mut self) -> Expr {
        let [condition, attribute] = [(); 2].map(|()| {
            let test = NodeTest::Name {
                prefix: Prefix::Xml,
                local: b"lang"[..].into(),
                lowercase: None,
            };
            self.new_step(Axis::Attribute, test)
        });
        let mut nearest = self.new_step(Axis::AncestorOrSelf, NodeTest::Wildcard(Prefix::None));
        for predicate in [
            Expr::Path(Expr::Context.into(), vec![condition]),
            Expr::Number(1.0),
        ] {
            self.add_predicate(&mut nearest.predicates, predicate);
        }
        Expr::Path(Expr::Context.into(), vec![nearest, attribute])
    }
}
