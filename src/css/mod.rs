//! Computed styles, from the default style sheets and the `style` attributes.
//!
//! Only the properties that change an element's text are computed.
//! Start at `cascade.rs`, which applies `defaults.rs` and then `declarations.rs` to give the
//! `Style` that `style.rs` defines. `properties.rs` has the values that each property takes.

mod cascade;
mod declarations;
mod defaults;
mod properties;
pub mod sheet;
mod slots;
mod style;

pub use cascade::Cascade;
pub use style::{Children, Display, Inherited, Style, Transform, WhiteSpace};
