//! The rules of a parsed sheet.

use super::{ContainerCondition, MediaQueryList, Parameter, SupportsCondition};
use crate::select::ParsedSelectors;

/// The parts of a name such as `base.reset`.
pub type LayerName = Vec<String>;

/// A field named `declarations` is source text that reads as a `style` attribute does.
pub enum Rule {
    Style {
        selectors: ParsedSelectors,
        declarations: String,
        rules: Vec<Rule>,
    },
    /// Declarations that follow a nested rule, or that stand directly in a nested at-rule.
    NestedDeclarations(String),
    Media {
        queries: MediaQueryList,
        rules: Vec<Rule>,
    },
    Supports {
        condition: SupportsCondition,
        /// What `conditionText` gives.
        text: String,
        rules: Vec<Rule>,
    },
    LayerBlock {
        name: Option<LayerName>,
        rules: Vec<Rule>,
    },
    LayerStatement(Vec<LayerName>),
    Scope {
        start: Option<ParsedSelectors>,
        end: Option<ParsedSelectors>,
        rules: Vec<Rule>,
    },
    Container {
        conditions: Vec<ContainerCondition>,
        rules: Vec<Rule>,
    },
    StartingStyle {
        rules: Vec<Rule>,
    },
    Import(Import),
    Namespace {
        /// Empty for the default namespace.
        prefix: String,
        url: String,
    },
    Property {
        name: String,
        syntax: String,
        inherits: bool,
        initial_value: Option<String>,
    },
    Function {
        name: String,
        parameters: Vec<Parameter>,
        return_type: String,
        rules: Vec<Rule>,
    },
    Keyframes {
        name: String,
        /// Whether it was written `@-webkit-keyframes`.
        is_prefixed: bool,
        rules: Vec<Rule>,
    },
    Keyframe {
        selectors: String,
        declarations: String,
    },
    Page {
        selector: String,
        declarations: String,
        rules: Vec<Rule>,
    },
    FontFeatureValues {
        families: Vec<String>,
        rules: Vec<Rule>,
    },
    /// An at-rule that is a block of descriptors with at most a name, such as `@font-face {}`,
    /// `@counter-style name {}` or the `@top-left {}` of a page.
    Descriptors {
        keyword: String,
        name: String,
        declarations: String,
    },
}

pub struct Import {
    pub url: String,
    /// An anonymous layer has a name of no parts.
    pub layer: Option<LayerName>,
    /// The condition as it was written.
    pub supports: Option<String>,
    pub queries: MediaQueryList,
}
