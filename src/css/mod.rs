//! Style sheets and the cascade.
//!
//! `sheet` parses a style sheet, and `engine` finds the declaration blocks that apply to an element,
//! for `getComputedStyle`.
//!
//! The other files compute the few properties that change an element's text, in one quick pass.
//! Start at `cascade.rs`, which applies `defaults.rs` and then `declarations.rs` to give the
//! `Style` that `style.rs` defines. `properties.rs` has the values that each property takes.

mod cascade;
mod declarations;
mod defaults;
mod element_defaults;
pub mod engine;
mod properties;
pub mod sheet;
mod slots;
mod style;

pub use cascade::{Cascade, Cascaded};
pub use style::{Children, Display, Inherited, Style, Transform, WhiteSpace};
