//! A compiled expression. With no variables, the type of every part is known before it runs.

use super::function::Function;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Nodes,
    Boolean,
    Number,
    Text,
}

/// Chains of operators are lists, so that only brackets make an expression deep.
#[derive(Debug)]
pub enum Expr {
    Number(f64),
    Text(Box<[u8]>),
    Context,
    Root,
    Or(Vec<Expr>),
    And(Vec<Expr>),
    Compare(Comparison, Box<[Expr; 2]>),
    Arithmetic(Box<Expr>, Vec<(Operator, Expr)>),
    Union(Vec<Expr>),
    /// Has at least one step.
    Path(Box<Expr>, Vec<Step>),
    Filter(Box<Expr>, Predicates),
    Call(Function, Vec<Expr>),
    /// A part of a predicate that is the same for every node, and the slot that keeps its value.
    Constant(usize, Box<Expr>),
}

impl Expr {
    #[inline]
    pub fn value_type(&self) -> Type {
        let mut expr = self;
        while let Self::Constant(_, inner) = expr {
            expr = inner;
        }
        match expr {
            Self::Number(_) | Self::Arithmetic(..) => Type::Number,
            Self::Text(_) => Type::Text,
            Self::Or(_) | Self::And(_) | Self::Compare(..) => Type::Boolean,
            Self::Call(function, _) => function.result_type(),
            _ => Type::Nodes,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Comparison {
    pub fn is_equality(self) -> bool {
        matches!(self, Self::Equal | Self::NotEqual)
    }

    /// The same comparison, for swapped operands.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::LessOrEqual => Self::GreaterOrEqual,
            Self::Greater => Self::Less,
            Self::GreaterOrEqual => Self::LessOrEqual,
            equality => equality,
        }
    }

    pub fn holds(self, left: f64, right: f64) -> bool {
        match self {
            Self::Equal => left == right,
            Self::NotEqual => left != right,
            Self::Less => left < right,
            Self::LessOrEqual => left <= right,
            Self::Greater => left > right,
            Self::GreaterOrEqual => left >= right,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    /// A comparison that gives 1 or 0. In `a = b = c`, this compares the result of `a = b` with
    /// `c`.
    Compare(Comparison),
}

impl Operator {
    pub fn apply(self, left: f64, right: f64) -> f64 {
        match self {
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide => left / right,
            Self::Modulo => left % right,
            Self::Compare(comparison) => comparison.holds(left, right).into(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    Ancestor,
    AncestorOrSelf,
    Attribute,
    Child,
    Descendant,
    DescendantOrSelf,
    Following,
    FollowingSibling,
    /// Always empty, since the DOM has no namespace nodes.
    Namespace,
    Parent,
    Preceding,
    PrecedingSibling,
    Itself,
}

impl Axis {
    pub fn named(name: &[u8]) -> Option<Self> {
        Some(match name {
            b"ancestor" => Self::Ancestor,
            b"ancestor-or-self" => Self::AncestorOrSelf,
            b"attribute" => Self::Attribute,
            b"child" => Self::Child,
            b"descendant" => Self::Descendant,
            b"descendant-or-self" => Self::DescendantOrSelf,
            b"following" => Self::Following,
            b"following-sibling" => Self::FollowingSibling,
            b"namespace" => Self::Namespace,
            b"parent" => Self::Parent,
            b"preceding" => Self::Preceding,
            b"preceding-sibling" => Self::PrecedingSibling,
            b"self" => Self::Itself,
            _ => return None,
        })
    }

    pub fn is_reverse(self) -> bool {
        matches!(
            self,
            Self::Ancestor | Self::AncestorOrSelf | Self::Preceding | Self::PrecedingSibling
        )
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prefix {
    None,
    /// A position in the expression's list of prefixes.
    Listed(usize),
    /// The XML namespace, for `lang()`.
    Xml,
}

#[derive(Debug, PartialEq, Eq)]
pub enum NodeTest {
    Node,
    Text,
    Comment,
    Instruction(Option<Box<[u8]>>),
    Wildcard(Prefix),
    Name {
        prefix: Prefix,
        local: Box<[u8]>,
        /// The name in lower case, if that differs.
        lowercase: Option<Box<[u8]>>,
    },
}

#[derive(Debug)]
pub struct Step {
    pub axis: Axis,
    /// Finds the step's test, and what an evaluation keeps for it.
    pub slot: usize,
    pub predicates: Predicates,
}

/// Predicates in three stages, of which only the last needs a list of all the candidates.
#[derive(Debug, Default)]
pub struct Predicates {
    /// The leading predicates that ignore position and size.
    pub filters: Vec<Expr>,
    pub window: Option<Window>,
    pub rest: Vec<Expr>,
}

impl Predicates {
    pub fn ignore_position(&self) -> bool {
        self.window.is_none() && self.rest.is_empty()
    }

    pub fn is_empty(&self) -> bool {
        self.filters.is_empty() && self.ignore_position()
    }
}

/// The positions, from zero, that a predicate such as `[2]` or `[last()]` keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window {
    pub start: usize,
    pub end: usize,
    /// Counts from the last candidate. Such a window holds one position.
    pub is_from_end: bool,
}

impl Window {
    pub const ALL: Self = Self {
        start: 0,
        end: usize::MAX,
        is_from_end: false,
    };

    /// What it keeps of `count` candidates.
    pub fn within(self, count: usize) -> Range<usize> {
        let end = self.end.min(count);
        let start = self.start.min(end);
        match self.is_from_end {
            true => count - end..count - start,
            false => start..end,
        }
    }
}
