//! The structure of a style sheet: its rules, their preludes and their blocks of declarations.
//!
//! Start at [`parse_sheet`] in `parser.rs`, which gives the [`Rule`]s of `rule.rs`. Both the cascade
//! and the CSSOM's objects are built from those. Declarations stay text here, since what they may
//! say depends on the property.

mod at_rules;
mod condition;
mod container;
mod media;
mod parser;
mod preludes;
mod registration;
mod rule;
mod supports;
mod syntax;
#[cfg(test)]
mod tests;

pub use container::ContainerCondition;
pub use media::{MediaQueryList, Viewport};
pub use parser::{Context, MAX_RULE_DEPTH, Parent, parse_rule, parse_sheet};
pub use preludes::{parse_keyframe_selectors, parse_page_selector, serialize_layer_name};
pub use registration::Parameter;
pub use rule::{Import, LayerName, Rule};
pub use supports::SupportsCondition;
