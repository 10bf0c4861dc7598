//! The parent that an element needs if the HTML parser is to keep it.

use crate::html::builder::foreign::ELEMENT_SPELLINGS;
use crate::html::stream::lowercase;
use crate::html::tokenizer::StartTag;
use crate::tree::{NameId, Ns, known::*};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parent {
    Body,
    Html,
    Frameset,
    Table,
    ColumnGroup,
    RowGroup,
    Row,
    Svg,
    Math,
}

/// Whether SVG has an element of this name, in lower case, and HTML has none.
/// <https://svgwg.org/svg2-draft/eltindex.html>
#[rustfmt::skip]
pub fn is_svg_name(name: &[u8]) -> bool {
    matches!(name,
        b"animate" | b"circle" | b"defs" | b"desc" | b"ellipse" | b"filter" | b"g" | b"line"
        | b"marker" | b"mask" | b"metadata" | b"mpath" | b"path" | b"pattern" | b"polygon"
        | b"polyline" | b"rect" | b"set" | b"stop" | b"switch" | b"symbol" | b"text" | b"tspan"
        | b"use" | b"view")
        || ELEMENT_SPELLINGS.contains_key(name)
}

/// <https://w3c.github.io/mathml-core/#mathml-elements-and-attributes>
#[rustfmt::skip]
fn is_mathml_name(name: &[u8]) -> bool {
    matches!(name,
        b"annotation" | b"annotation-xml" | b"maction" | b"merror" | b"mfrac" | b"mi"
        | b"mmultiscripts" | b"mn" | b"mo" | b"mover" | b"mpadded" | b"mphantom" | b"mprescripts"
        | b"mroot" | b"mrow" | b"ms" | b"mspace" | b"msqrt" | b"mstyle" | b"msub" | b"msubsup"
        | b"msup" | b"mtable" | b"mtd" | b"mtext" | b"mtr" | b"munder" | b"munderover"
        | b"semantics")
}

impl Parent {
    pub fn of(name: NameId, tag: &StartTag) -> Self {
        match name {
            HEAD | BODY | FRAMESET => Self::Html,
            FRAME => Self::Frameset,
            // `<image>` is SVG, unless it has `src`: then it is the old spelling of `<img>`.
            IMAGE if !tag.attributes().any(|(name, _)| lowercase(name) == b"src") => Self::Svg,
            _ => Self::of_table_part(name).unwrap_or_else(|| match &lowercase(tag.name) {
                name if is_svg_name(name) => Self::Svg,
                name if is_mathml_name(name) => Self::Math,
                _ => Self::Body,
            }),
        }
    }

    pub fn of_table_part(name: NameId) -> Option<Self> {
        match name {
            CAPTION | COLGROUP | TBODY | TFOOT | THEAD => Some(Self::Table),
            COL => Some(Self::ColumnGroup),
            TR => Some(Self::RowGroup),
            TD | TH => Some(Self::Row),
            _ => None,
        }
    }

    /// How far below a table it lies.
    pub fn table_depth(self) -> Option<u8> {
        match self {
            Self::Table => Some(0),
            Self::ColumnGroup | Self::RowGroup => Some(1),
            Self::Row => Some(2),
            _ => None,
        }
    }

    pub fn is_foreign(self) -> bool {
        matches!(self, Self::Svg | Self::Math)
    }

    /// The context element to parse its children for. A template takes any part of a table, going
    /// by the first tag, and keeps a form inside a form.
    pub fn context(self) -> (Ns, NameId) {
        match self {
            Self::Html => (Ns::Html, HTML),
            Self::Frameset => (Ns::Html, FRAMESET),
            Self::Svg => (Ns::Svg, SVG),
            Self::Math => (Ns::MathMl, MATH),
            _ => (Ns::Html, TEMPLATE),
        }
    }
}
