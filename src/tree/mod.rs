//! The flat tree: four tables of plain records, with no pointers.
//!
//! An [`Arena`] owns growable tables and is where trees are built. A store is the same tables in
//! one buffer that JavaScript owns. [`Tree`] reads either, and [`Editor`] writes either.
//!
//! Start at `layout.rs` for the records, then `view.rs` for reads and `edit.rs` for writes.

mod check;
mod copy;
mod edit;
mod element_state;
mod equal;
mod growing_text;
pub mod known;
mod layout;
pub mod locations;
mod names;
#[cfg(test)]
pub mod reads;
pub mod store;
mod view;

pub use check::check_buffer;
pub use edit::{Arena, Editor, ShadowOptions, Storage};
pub use element_state::state;
pub use layout::{
    Attribute, Head, Kind, Name, NameId, Node, NodeId, Ns, QuirksMode, Sizes, Span, flag,
};
pub use names::lowercase_known;
pub use view::{Step, Tree};
