//! The tree builder's view of an element, and the corrections that are made through it.
//!
//! html5ever's tag sets differ from the standard's in a few places. It learns an element's name
//! only by asking the sink, so for the length of one token an element can answer with a name that
//! the sets treat as the standard wants.

use crate::tree::{NameId, NodeId, known};
use html5ever::{ExpandedName, LocalName, Namespace, local_name, ns};
use std::cell::Cell;

#[derive(Clone, Debug)]
pub struct Handle {
    pub node: NodeId,
    pub role: Role,
    pub local: LocalName,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    #[default]
    Html,
    /// Its start tag closed any `p` in button scope, so a search for one can stop here.
    Block,
    /// The same, but a list item's search for another one goes past it.
    Div,
    /// html5ever does not count it as special.
    Search,
    /// html5ever does not count it as a table section when another one starts.
    Thead,
    /// html5ever does not treat text in it as table text.
    Template,
    /// The root of a fragment for a template: html5ever keeps a form pointer there.
    TemplateRoot,
    Svg,
    MathMl,
    /// In a namespace that the parser does not know; only a fragment's context can be.
    Other,
    // html5ever counts none of the rest as special, nor `annotation-xml` as ending a scope.
    SvgIntegration,
    MathMlText,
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

    pub fn of_svg(local: &LocalName) -> Self {
        match *local {
            local_name!("foreignObject") | local_name!("desc") | local_name!("title") => {
                Self::SvgIntegration
            }
            _ => Self::Svg,
        }
    }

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

/// The token that the tree builder is working on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum CurrentToken {
    Start(NameId),
    End(NameId),
    Whitespace,
    #[default]
    Other,
}

/// What the tree builder came upon while it worked on a token.
#[derive(Clone, Copy, Default)]
pub struct QuerySummary {
    pub reached_template: bool,
    /// Whether it compared two elements, as it does once it has found a formatting element.
    pub has_compared: bool,
}

#[derive(Default)]
pub struct ElementQueries {
    current: Cell<CurrentToken>,
    /// Whether this token has reached an HTML element, which ends the rules for foreign end tags.
    reached_html: Cell<bool>,
    reached_template: Cell<bool>,
    has_compared: Cell<bool>,
    last_named: Cell<(NodeId, Role)>,
    /// The tree builder's work so far, as the `limits` module counts it.
    steps: Cell<u64>,
}

static HTML: Namespace = ns!(html);
static SVG: Namespace = ns!(svg);
static MATHML: Namespace = ns!(mathml);
static NO_NAMESPACE: Namespace = ns!();

// The first two are special and end a scope. The third is only special, and no tag matches it,
// because a real `isindex` reaches the tree builder under an alias.
static APPLET: LocalName = local_name!("applet");
static MARQUEE: LocalName = local_name!("marquee");
static ISINDEX: LocalName = local_name!("isindex");
static BUTTON: LocalName = local_name!("button");
static TBODY: LocalName = local_name!("tbody");
static TEMPLATE: LocalName = local_name!("template");

impl ElementQueries {
    #[inline(always)]
    pub fn begin(&self, current: CurrentToken) {
        self.current.set(current);
        self.reached_html.set(false);
        self.reached_template.set(false);
        self.has_compared.set(false);
    }

    #[inline(always)]
    pub fn steps(&self) -> u64 {
        self.steps.get()
    }

    #[inline(always)]
    pub fn add_steps(&self, steps: u64) {
        self.steps.set(self.steps.get() + steps);
    }

    #[inline(always)]
    pub fn count_comparison(&self) {
        self.add_steps(1);
        self.has_compared.set(true);
    }

    #[inline(always)]
    pub fn summary(&self) -> QuerySummary {
        QuerySummary {
            reached_template: self.reached_template.get(),
            has_compared: self.has_compared.get(),
        }
    }

    pub fn last_named(&self) -> (NodeId, Role) {
        self.last_named.get()
    }

    #[inline(always)]
    pub fn name<'a>(&self, handle: &'a Handle) -> ExpandedName<'a> {
        self.add_steps(1);
        self.last_named.set((handle.node, handle.role));
        if handle.role != Role::Html {
            return self.corrected_name(handle);
        }
        self.reached_html.set(true);
        ExpandedName {
            ns: &HTML,
            local: &handle.local,
        }
    }

    #[inline(never)]
    fn corrected_name<'a>(&self, handle: &'a Handle) -> ExpandedName<'a> {
        self.add_steps(1);
        let current = self.current.get();
        let ns = match handle.role {
            Role::Svg | Role::SvgIntegration => &SVG,
            Role::MathMl | Role::MathMlText | Role::HtmlAnnotation | Role::Annotation => &MATHML,
            Role::Other => &NO_NAMESPACE,
            _ => {
                self.reached_html.set(true);
                let local = self
                    .html_stand_in(handle.role, current)
                    .unwrap_or(&handle.local);
                return ExpandedName { ns: &HTML, local };
            }
        };
        let under_html_rules = match (handle.role, current) {
            (Role::Svg | Role::MathMl | Role::Other, _) => false,
            (_, CurrentToken::End(_)) if self.reached_html.get() => true,
            (Role::Annotation, _) => false,
            (Role::MathMlText, CurrentToken::Start(known::MGLYPH | known::MALIGNMARK)) => false,
            (_, CurrentToken::Start(_) | CurrentToken::End(known::P | known::BR)) => true,
            _ => false,
        };
        match (under_html_rules, current) {
            (true, CurrentToken::End(known::APPLET)) => ExpandedName {
                ns: &HTML,
                local: &MARQUEE,
            },
            (true, _) => ExpandedName {
                ns: &HTML,
                local: &APPLET,
            },
            (false, _) => ExpandedName {
                ns,
                local: &handle.local,
            },
        }
    }

    fn html_stand_in(&self, role: Role, current: CurrentToken) -> Option<&'static LocalName> {
        if matches!(role, Role::Template | Role::TemplateRoot) {
            self.reached_template.set(true);
        }
        match (role, current) {
            (Role::Block | Role::Div, CurrentToken::Start(known::BUTTON)) => None,
            (Role::Div, CurrentToken::Start(known::LI | known::DD | known::DT)) => None,
            (Role::Block | Role::Div, CurrentToken::Start(_) | CurrentToken::End(known::P)) => {
                Some(&BUTTON)
            }
            (Role::Search, CurrentToken::End(known::SEARCH)) => None,
            (Role::Search, _) => Some(&ISINDEX),
            (Role::Thead, CurrentToken::End(known::THEAD | known::TBODY)) => None,
            (Role::Thead, _) | (Role::Template, CurrentToken::Whitespace) => Some(&TBODY),
            (
                Role::TemplateRoot,
                CurrentToken::Start(known::FORM) | CurrentToken::End(known::FORM),
            ) => Some(&TEMPLATE),
            _ => None,
        }
    }
}
