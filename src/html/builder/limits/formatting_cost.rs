//! The steps that the list of formatting elements costs.
//!
//! html5ever searches that list and compares its entries with no call to the sink, so this work
//! cannot be counted as it happens. A bound on the list's size tells when to measure it.
//!
//! <https://html.spec.whatwg.org/multipage/parsing.html#the-list-of-active-formatting-elements>

use crate::html::builder::Builder;
use crate::html::builder::observer::is_marker;
use crate::html::builder::sink::handle::Role;
use crate::html::builder::slow_path::trace::{Traced, trace};
use crate::tree::{NameId, known};

/// A comparison of two tags allocates twice.
const STEPS_PER_COMPARISON: u64 = 20;
/// The list is not measured while the tags since the last time cannot have cost more.
const UNMEASURED_STEPS: u64 = 4096;

#[derive(Clone, Copy, Default)]
struct ListSize {
    entries: u64,
    /// Those of the open elements.
    markers: u64,
    /// For copying and sorting the attributes of all entries.
    attribute_steps: u64,
}

#[derive(Default)]
pub struct FormattingCost {
    /// No less than the list has.
    bound: ListSize,
    unmeasured_tags: u64,
    unmeasured_steps: u64,
    stray_markers: u64,
}

fn steps_to_sort(attributes: u32) -> u64 {
    u64::from(attributes) * u64::from(6 + 8 * attributes.checked_ilog2().unwrap_or(0))
}

impl ListSize {
    /// `compared` is the cost of the attributes of a tag that is compared with each entry.
    fn steps_for_tag(self, compared: Option<u64>) -> u64 {
        let per_entry = compared.map_or(1, |own| STEPS_PER_COMPARISON + own);
        self.entries * per_entry + self.markers + self.attribute_steps
    }
}

impl FormattingCost {
    /// An element that is closed along with another one leaves its marker in the list for good,
    /// and any token may have to pass those. Open `object` elements and their kin count too.
    #[inline(always)]
    pub fn stray_markers(&self) -> u64 {
        self.stray_markers
    }

    /// Told of the HTML elements that the tree builder opens, or closes for their own end tag.
    #[inline(always)]
    pub fn follow(&mut self, name: NameId, change: i64) {
        if matches!(name, known::APPLET | known::MARQUEE | known::OBJECT) {
            self.stray_markers = self.stray_markers.saturating_add_signed(change);
        }
    }
}

impl Builder {
    /// Comes before a formatting tag is sent. A start tag has a count of attributes.
    pub fn count_formatting_tag(&mut self, name: NameId, attributes: Option<u32>) {
        let own = attributes.map(steps_to_sort);
        // An `<a>` takes the place of any other, so it finds none to be compared with.
        let compared = own.filter(|_| name != known::A);
        let cost = &mut self.formatting;
        cost.unmeasured_tags += 1;
        cost.unmeasured_steps += cost.bound.steps_for_tag(compared);
        if cost.unmeasured_steps > UNMEASURED_STEPS + self.last_trace.steps() {
            self.measure_formatting_list(compared);
        }
        if let Some(own) = own {
            self.formatting.bound.entries += 1;
            self.formatting.bound.attribute_steps += own;
        }
    }

    #[cold]
    fn measure_formatting_list(&mut self, compared: Option<u64>) {
        let mut size = ListSize::default();
        self.count_trace(trace(&self.inner, |tree, traced| match traced {
            Traced::Open(_, id) => size.markers += u64::from(is_marker(tree.html_name(id))),
            Traced::Formatting(id) => {
                size.entries += 1;
                size.attribute_steps += steps_to_sort(tree.node(id).data.len);
            }
        }));
        let cost = &mut self.formatting;
        let tags = std::mem::take(&mut cost.unmeasured_tags);
        let most = std::mem::take(&mut cost.unmeasured_steps);
        cost.bound = size;
        self.spend(most.min(tags * size.steps_for_tag(compared)));
    }

    /// Comes before `</template>` is sent, while a template is open. In `<template><td></template>`
    /// the cell leaves its marker in the list.
    pub fn count_cells_left_in_template(&mut self) {
        if self.current_node().1 == Role::Template {
            return;
        }
        let mut cells = 0;
        self.count_trace(trace(&self.inner, |tree, traced| {
            if let Traced::Open(_, id) = traced {
                match tree.html_name(id) {
                    known::TEMPLATE => cells = 0,
                    known::TD | known::TH | known::CAPTION => cells += 1,
                    _ => {}
                }
            }
        }));
        self.formatting.stray_markers += cells;
    }
}
