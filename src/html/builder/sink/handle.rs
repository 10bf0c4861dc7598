//! What html5ever holds for each element.

use crate::tree::{NameId, NodeId, known};
use html5ever::{LocalName, local_name};

#[derive(Clone, Debug)]
pub struct Handle {
    pub node: NodeId,
    pub role: Role,
    pub local: LocalName,
}

/// An element's namespace, and whether `corrections/tag_sets.rs` or `limits/paragraph_search.rs`
/// may report another name for it. It is worked out once, so that most names cost one comparison.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    /// Any HTML element that has no other role.
    #[default]
    Html,
    /// One of the common elements whose start tag closes a `p`, such as `ul` and `section`.
    Block,
    Div,
    Search,
    Thead,
    Template,
    /// The root of a fragment whose context is a `template`.
    TemplateRoot,
    Svg,
    MathMl,
    /// In a namespace that the parser does not know. Only a fragment's context can bring one in.
    Other,
    /// SVG's `foreignObject`, `desc` or `title`.
    SvgIntegration,
    /// MathML's `mi`, `mo`, `mn`, `ms` or `mtext`.
    MathMlText,
    /// An `annotation-xml` whose `encoding` says that it holds HTML.
    HtmlAnnotation,
    Annotation,
}

impl Role {
    pub fn of_html(name: NameId) -> Self {
        use known::{ARTICLE, ASIDE, BLOCKQUOTE, CENTER, DETAILS, DL, FIELDSET, FIGURE};
        use known::{FOOTER, HEADER, MAIN, MENU, NAV, OL, SECTION, UL};
        match name {
            ARTICLE | ASIDE | BLOCKQUOTE | CENTER | DETAILS | DL | FIELDSET | FIGURE | FOOTER
            | HEADER | MAIN | MENU | NAV | OL | SECTION | UL => Self::Block,
            known::DIV => Self::Div,
            known::SEARCH => Self::Search,
            known::THEAD => Self::Thead,
            known::TEMPLATE => Self::Template,
            _ => Self::Html,
        }
    }

    /// <https://html.spec.whatwg.org/multipage/parsing.html#html-integration-point>
    pub fn of_svg(local: &LocalName) -> Self {
        match *local {
            local_name!("foreignObject") | local_name!("desc") | local_name!("title") => {
                Self::SvgIntegration
            }
            _ => Self::Svg,
        }
    }

    /// <https://html.spec.whatwg.org/multipage/parsing.html#mathml-text-integration-point>
    pub fn of_mathml(name: NameId, encoding: Option<&[u8]>) -> Self {
        let is_html = |encoding: &[u8]| {
            encoding.eq_ignore_ascii_case(b"text/html")
                || encoding.eq_ignore_ascii_case(b"application/xhtml+xml")
        };
        match name {
            known::MI | known::MO | known::MN | known::MS | known::MTEXT => Self::MathMlText,
            known::ANNOTATION_XML if encoding.is_some_and(is_html) => Self::HtmlAnnotation,
            known::ANNOTATION_XML => Self::Annotation,
            _ => Self::MathMl,
        }
    }

    pub fn is_foreign(self) -> bool {
        self.holds_foreign_content()
            || matches!(
                self,
                Self::SvgIntegration | Self::MathMlText | Self::HtmlAnnotation
            )
    }

    /// Whether text and start tags in such an element follow the rules for foreign content.
    pub fn holds_foreign_content(self) -> bool {
        matches!(
            self,
            Self::Svg | Self::MathMl | Self::Other | Self::Annotation
        )
    }
}
