//! Sanitizing while the tree is built, as the standard does it.
//!
//! An element that is not kept is still made and opened, but never inserted. A removed one takes
//! its children with it, and a replaced one sends them to where it would have stood. Attributes go
//! at the end, since the tree builder's choices depend on them as they were written.

use crate::html::builder::sink::tree_under_construction::Place;
use crate::sanitize::{Action, Filter};
use crate::tree::{Arena, NodeId, Tree};
use foldhash::HashMap;

#[derive(Clone, Copy, PartialEq)]
struct Redirect {
    /// The element that the tree builder takes for the parent.
    owner: NodeId,
    place: Place,
}

pub struct Sanitizing {
    pub filter: Filter,
    redirects: HashMap<NodeId, Redirect>,
    /// The last replaced element of each owner. No earlier one can still be open.
    last_replaced: HashMap<NodeId, NodeId>,
}

impl Sanitizing {
    pub fn new(filter: Filter) -> Self {
        Self {
            filter,
            redirects: HashMap::default(),
            last_replaced: HashMap::default(),
        }
    }

    /// Where the children of an element go.
    #[inline(never)]
    pub fn place_in(&self, tree: Tree, element: NodeId) -> Place {
        match self.redirects.get(&element) {
            Some(&Redirect { place, .. }) => Place {
                parent: place.parent,
                before: (place.before).filter(|&next| tree.parent(next) == Some(place.parent)),
            },
            None => Place::end_of(element),
        }
    }

    /// Inserts an element, or does what the configuration wants instead.
    #[inline(never)]
    pub fn insert(&mut self, arena: &mut Arena, owner: NodeId, place: Place, element: NodeId) {
        match self.filter.action(arena.tree(), element) {
            Action::Keep => arena.insert(place.parent, element, place.before),
            Action::Remove => {}
            Action::ReplaceWithChildren => {
                let redirect = Redirect { owner, place };
                // An element of the fast path comes a second time when html5ever is sent it.
                if self.redirects.insert(element, redirect) != Some(redirect) {
                    self.last_replaced.insert(owner, element);
                    // The adoption agency fills an element before it inserts it.
                    arena.move_children(element, place.parent, place.before);
                    self.redirect_below(element, place);
                }
            }
        }
    }

    /// The adoption agency hands the children of one element to another, which it then puts there.
    pub fn reparent(&mut self, arena: &mut Arena, from: NodeId, to: NodeId) {
        // A replaced element would hand them all back, and so would the next, in quadratic time.
        if self.filter.action(arena.tree(), to) != Action::ReplaceWithChildren {
            arena.move_children(from, to, None);
        }
        if let Some(child) = self.last_replaced.remove(&from)
            && let Some(redirect) = self.redirects.get_mut(&child)
            && redirect.owner == from
        {
            redirect.owner = to;
            self.last_replaced.insert(to, child);
            self.redirect_below(to, Place::end_of(to));
        }
    }

    /// Moves the replaced elements that are nested directly in `owner`, and may still be open.
    fn redirect_below(&mut self, mut owner: NodeId, place: Place) {
        while let Some(&child) = self.last_replaced.get(&owner)
            && let Some(redirect) = self.redirects.get_mut(&child)
            && redirect.owner == owner
        {
            redirect.place = place;
            owner = child;
        }
    }
}
