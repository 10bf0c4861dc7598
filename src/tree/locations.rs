//! Where the nodes of a tree stand in their source. `lib/native/locations.ts` reads the tables.

use crate::text::position::{Extent, Position};
use crate::tree::NodeId;

/// Offsets into a record, in words. A position is three: line, column and offset.
pub mod field {
    pub const LENGTH: usize = 0;
    pub const START: usize = 1;
    pub const END: usize = 4;
    // Only an element's record has the fields from here on.
    pub const START_TAG_END: usize = 7;
    /// Zeros if there is no end tag. An end tag's end is the element's end, and is not stored
    /// again.
    pub const END_TAG_START: usize = 10;
    /// The attributes start here. Each is the number of its name, its start and its end.
    pub const ATTRIBUTES: usize = 13;
    pub const ATTRIBUTE_WORDS: usize = 7;
}

#[derive(Debug, Default)]
pub struct Locations {
    /// By node id, one more than where its record starts, or 0.
    pub index: Vec<u32>,
    pub records: Vec<u32>,
    /// Attribute names, each followed by a space.
    pub names: Vec<u8>,
    /// By the parser's id for a name, one more than its number here, or 0.
    name_numbers: Vec<u32>,
    name_count: u32,
    /// The attributes of the start tag at hand.
    attributes: Vec<u32>,
}

fn words(position: Position) -> [u32; 3] {
    [position.line, position.column, position.offset].map(|n| n.try_into().unwrap_or(u32::MAX))
}

/// The entry at an index, in a table that grows to have one.
pub fn entry<T: Copy + Default>(table: &mut Vec<T>, index: usize) -> &mut T {
    if index >= table.len() {
        table.resize(index + 64, T::default());
    }
    &mut table[index]
}

impl Locations {
    pub fn bytes(&self) -> usize {
        size_of_val(&self.index[..]) + size_of_val(&self.records[..]) + self.names.len()
    }

    fn record(&self, node: NodeId) -> Option<usize> {
        (*self.index.get(node.index())? as usize).checked_sub(1)
    }

    fn begin(&mut self, node: NodeId, length: usize, extent: Extent) {
        *entry(&mut self.index, node.index()) = self.records.len() as u32 + 1;
        self.records.push(length as u32);
        self.records.extend(words(extent.start));
        self.records.extend(words(extent.end));
    }

    /// Records the location of a node that is no element.
    pub fn add(&mut self, node: NodeId, extent: Extent) {
        self.begin(node, field::START_TAG_END, extent);
    }

    pub fn begin_start_tag(&mut self) {
        self.attributes.clear();
    }

    /// `name_id` is small, and the same for each use of the name.
    pub fn add_attribute(&mut self, name_id: u32, name: &[u8], extent: Extent) {
        let number = entry(&mut self.name_numbers, name_id as usize);
        if *number == 0 {
            self.name_count += 1;
            *number = self.name_count;
            self.names.extend(name.iter().chain(b" "));
        }
        self.attributes.push(*number - 1);
        self.attributes.extend(words(extent.start));
        self.attributes.extend(words(extent.end));
    }

    /// Until it is given another end, the element ends with its start tag.
    pub fn add_element(&mut self, node: NodeId, start_tag: Extent) {
        self.begin(node, field::ATTRIBUTES + self.attributes.len(), start_tag);
        self.records.extend(words(start_tag.end));
        self.records.extend([0; 3]);
        self.records.extend_from_slice(&self.attributes);
    }

    pub fn copy(&mut self, from: NodeId, to: NodeId) {
        if let Some(record) = self.record(from) {
            *entry(&mut self.index, to.index()) = self.records.len() as u32 + 1;
            let length = self.records[record + field::LENGTH] as usize;
            self.records.extend_from_within(record..record + length);
        }
    }

    pub fn set_end(&mut self, node: NodeId, end: Position) {
        self.set(node, field::END, end);
    }

    pub fn set_end_tag(&mut self, element: NodeId, tag: Extent) {
        self.set(element, field::END_TAG_START, tag.start);
        self.set_end(element, tag.end);
    }

    fn set(&mut self, node: NodeId, field: usize, position: Position) {
        if let Some(record) = self.record(node) {
            self.records[record + field..][..3].copy_from_slice(&words(position));
        }
    }
}
