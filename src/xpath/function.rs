//! The names and signatures of the core functions.

use super::program::Type;
use std::ops::RangeInclusive;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Last,
    Position,
    Count,
    Id,
    LocalName,
    NamespaceUri,
    Name,
    String,
    Concat,
    StartsWith,
    Contains,
    SubstringBefore,
    SubstringAfter,
    Substring,
    StringLength,
    NormalizeSpace,
    Translate,
    Boolean,
    Not,
    True,
    False,
    /// Compiled with a second argument, which finds the attribute that gives the language.
    Lang,
    Number,
    Sum,
    Floor,
    Ceiling,
    Round,
}

impl Function {
    /// The function, and how many arguments it takes.
    pub fn named(name: &[u8]) -> Option<(Self, RangeInclusive<usize>)> {
        Some(match name {
            b"last" => (Self::Last, 0..=0),
            b"position" => (Self::Position, 0..=0),
            b"count" => (Self::Count, 1..=1),
            b"id" => (Self::Id, 1..=1),
            b"local-name" => (Self::LocalName, 0..=1),
            b"namespace-uri" => (Self::NamespaceUri, 0..=1),
            b"name" => (Self::Name, 0..=1),
            b"string" => (Self::String, 0..=1),
            b"concat" => (Self::Concat, 2..=usize::MAX),
            b"starts-with" => (Self::StartsWith, 2..=2),
            b"contains" => (Self::Contains, 2..=2),
            b"substring-before" => (Self::SubstringBefore, 2..=2),
            b"substring-after" => (Self::SubstringAfter, 2..=2),
            b"substring" => (Self::Substring, 2..=3),
            b"string-length" => (Self::StringLength, 0..=1),
            b"normalize-space" => (Self::NormalizeSpace, 0..=1),
            b"translate" => (Self::Translate, 3..=3),
            b"boolean" => (Self::Boolean, 1..=1),
            b"not" => (Self::Not, 1..=1),
            b"true" => (Self::True, 0..=0),
            b"false" => (Self::False, 0..=0),
            b"lang" => (Self::Lang, 1..=1),
            b"number" => (Self::Number, 0..=1),
            b"sum" => (Self::Sum, 1..=1),
            b"floor" => (Self::Floor, 1..=1),
            b"ceiling" => (Self::Ceiling, 1..=1),
            b"round" => (Self::Round, 1..=1),
            _ => return None,
        })
    }

    pub fn needs_nodes(self) -> bool {
        use Function::*;
        matches!(self, Count | Sum | LocalName | NamespaceUri | Name)
    }

    #[inline]
    pub fn result_type(self) -> Type {
        use Function::*;
        match self {
            Id => Type::Nodes,
            StartsWith | Contains | Boolean | Not | True | False | Lang => Type::Boolean,
            Last | Position | Count | StringLength | Number | Sum | Floor | Ceiling | Round => {
                Type::Number
            }
            LocalName | NamespaceUri | Name | String | Concat | SubstringBefore
            | SubstringAfter | Substring | NormalizeSpace | Translate => Type::Text,
        }
    }
}
