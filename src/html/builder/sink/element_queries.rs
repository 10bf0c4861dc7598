//! Answers html5ever's questions about elements: what one is called, and whether two are the same.
//!
//! Every search that html5ever makes of its stack goes through these two questions. So the answers
//! are where its tag sets can be corrected, and their number is a measure of its work.

use super::handle::{Handle, Role};
use crate::html::builder::corrections::tag_sets;
use crate::html::builder::limits::paragraph_search;
use crate::tree::{NameId, NodeId};
use html5ever::{ExpandedName, Namespace, ns};
use std::cell::Cell;

static HTML: Namespace = ns!(html);
static SVG: Namespace = ns!(svg);
static MATHML: Namespace = ns!(mathml);
static NO_NAMESPACE: Namespace = ns!();

/// The token that html5ever is working on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum CurrentToken {
    Start(NameId),
    End(NameId),
    Whitespace,
    #[default]
    Other,
}

/// What html5ever asked while it worked on one token.
#[derive(Clone, Copy, Default)]
pub struct QuerySummary {
    /// Whether it asked for the name of an HTML `template`.
    pub reached_template: bool,
    /// Whether it compared two elements, as it does once it has found a formatting element.
    pub has_compared: bool,
}

#[derive(Default)]
pub struct ElementQueries {
    token: Cell<CurrentToken>,
    /// Whether this token has reached an HTML element, which ends the rules for foreign end tags.
    reached_html: Cell<bool>,
    reached_template: Cell<bool>,
    has_compared: Cell<bool>,
    last_named: Cell<(NodeId, Role)>,
    /// html5ever's work so far, in the steps of the `limits` module.
    steps: Cell<u64>,
}

impl ElementQueries {
    #[inline(always)]
    pub fn begin(&self, token: CurrentToken) {
        self.token.set(token);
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
            return self.name_by_role(handle);
        }
        self.reached_html.set(true);
        ExpandedName {
            ns: &HTML,
            local: &handle.local,
        }
    }

    #[inline(never)]
    fn name_by_role<'a>(&self, handle: &'a Handle) -> ExpandedName<'a> {
        self.add_steps(1);
        let (role, token) = (handle.role, self.token.get());
        let ns = match role {
            Role::Svg | Role::SvgIntegration => &SVG,
            Role::MathMl | Role::MathMlText | Role::HtmlAnnotation | Role::Annotation => &MATHML,
            Role::Other => &NO_NAMESPACE,
            _ => {
                self.reached_html.set(true);
                &HTML
            }
        };
        if matches!(role, Role::Template | Role::TemplateRoot) {
            self.reached_template.set(true);
        }
        let substitute = match role {
            Role::Block | Role::Div => paragraph_search::substitute_name(role, token),
            _ => tag_sets::substitute_name(role, token, self.reached_html.get()),
        };
        let (ns, local) = substitute.map_or((ns, &handle.local), |local| (&HTML, local));
        ExpandedName { ns, local }
    }
}
