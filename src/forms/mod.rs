//! HTML's rules for form controls, which selectors and the DOM share.
//!
//! The free functions answer one question. A [`FormState`] answers many about one unchanging
//! tree, and shares the work between them.
//! Start at `state.rs`; `validity.rs` has constraint validation, and `live.rs` the state that
//! scripts have changed.

mod control;
mod input;
pub mod live;
mod nearest;
mod numeric;
mod options;
mod owner;
mod pattern;
mod quantity;
mod state;
mod syntax;
mod validity;

pub use control::{is_placeholder_shown, is_required, is_submit_button};
pub use input::{InputType, sanitize};
pub(crate) use nearest::Nearest;
pub use numeric::parse as parse_number;
pub use options::{default_option, owner_select, selected_options};
pub use owner::{associate_with_forms, is_listed};
pub use quantity::Limits;
pub use state::{FormState, Tables};
pub use validity::{classify_value, problem};

use crate::tree::{NameId, NodeId, Tree};

fn has_attribute(tree: Tree, element: NodeId, name: NameId) -> bool {
    tree.attribute(element, name).is_some()
}
