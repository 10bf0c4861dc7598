//! A tree laid out in one buffer: nodes, attributes, names, then text, each with room to grow.

use super::edit::Table;
use super::{Editor, Head, Sizes, Span, Storage, Tree, known};
use crate::limits::{Exceeded, MAX_STORE_BYTES};
use bytemuck::{Pod, Zeroable};
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut, Range};

/// Takes the place of node zero.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Header {
    pub used: Sizes,
    pub capacity: Sizes,
}

/// The room that a new store leaves, so that a few small edits do not have to grow it.
const SLACK: Sizes = Sizes {
    nodes: 16,
    attributes: 16,
    names: 4,
    text: 256,
};

#[inline]
fn header(buffer: &[u8]) -> Header {
    *bytemuck::from_bytes(&buffer[..size_of::<Header>()])
}

#[inline]
pub fn read(buffer: &[u8]) -> Tree<'_> {
    #[inline]
    fn take<'a, T: Pod>(rest: &mut &'a [u8], used: u32, capacity: u32) -> &'a [T] {
        let (table, tail) = rest.split_at(capacity as usize * size_of::<T>());
        *rest = tail;
        bytemuck::cast_slice(&table[..used as usize * size_of::<T>()])
    }
    let Header { used, capacity } = header(buffer);
    let rest = &mut &*buffer;
    Tree {
        nodes: take(rest, used.nodes, capacity.nodes),
        attributes: take(rest, used.attributes, capacity.attributes),
        names: take(rest, used.names, capacity.names),
        text: take(rest, used.text, capacity.text),
    }
}

/// The text of the span that is stored at a 32-bit word of the buffer.
#[inline]
pub fn text_of_span_at(buffer: &[u8], word: usize) -> &[u8] {
    let span: Span =
        bytemuck::pod_read_unaligned(&buffer[word * size_of::<u32>()..][..size_of::<Span>()]);
    let text_start = Sizes {
        text: 0,
        ..header(buffer).capacity
    }
    .bytes();
    &buffer[text_start..][span.range()]
}

/// Runs an edit that [`capacity_to_add`] has found room for.
#[inline]
pub fn edit<R>(buffer: &mut [u8], change: impl FnOnce(&mut Editor<Fixed>) -> R) -> R {
    #[inline]
    fn take<'a, T: Pod>(rest: &mut &'a mut [u8], used: u32, capacity: u32) -> FixedTable<'a, T> {
        let (table, tail) = std::mem::take(rest).split_at_mut(capacity as usize * size_of::<T>());
        *rest = tail;
        FixedTable {
            room: bytemuck::cast_slice_mut(table),
            used: used as usize,
        }
    }
    let Header { used, capacity } = header(buffer);
    let rest = &mut &mut *buffer;
    let mut editor = Editor::<Fixed> {
        nodes: take(rest, used.nodes, capacity.nodes),
        attributes: take(rest, used.attributes, capacity.attributes),
        names: take(rest, used.names, capacity.names),
        text: take(rest, used.text, capacity.text),
    };
    let result = change(&mut editor);
    let used = editor.tree().sizes();
    editor.nodes[0] = bytemuck::cast(Header { used, capacity });
    result
}

/// Fills a buffer of `capacity.bytes()` with a tree, and with zeros where there is room to grow. Ids
/// do not change.
pub fn write(tree: Tree, capacity: Sizes, buffer: &mut [u8]) {
    let used = Sizes::default();
    buffer[..size_of::<Header>()].copy_from_slice(bytemuck::bytes_of(&Header { used, capacity }));
    edit(buffer, |editor| {
        editor.nodes.start_with(tree.nodes);
        editor.attributes.start_with(tree.attributes);
        editor.names.start_with(tree.names);
        editor.text.start_with(tree.text);
    });
}

/// The capacity of a new store for a tree.
pub fn capacity_for(tree: Tree) -> Result<Sizes, Exceeded> {
    let used = tree.sizes();
    within_limits(used, used.zip(SLACK, u32::saturating_add))
}

/// The capacity that a store must grow to before it takes `more`, or `None` if it has the room.
#[inline]
pub fn capacity_to_add(buffer: &[u8], more: Sizes) -> Result<Option<Sizes>, Exceeded> {
    let Header { used, capacity } = header(buffer);
    let needed = used.zip(more, u32::saturating_add);
    if needed.zip(capacity, u32::max) == capacity {
        return Ok(None);
    }
    // Every table grows, not only the full one. Otherwise each would cause its own copy of the
    // whole store.
    let roomy = needed.zip(SLACK, |size, slack| {
        size.saturating_add(size / 2 + 4 * slack)
    });
    within_limits(needed, roomy.zip(capacity, u32::max)).map(Some)
}

fn within_limits(needed: Sizes, mut wanted: Sizes) -> Result<Sizes, Exceeded> {
    wanted.names = wanted.names.min((Head::NAME_LIMIT - known::COUNT) as u32);
    if needed.names > wanted.names {
        return Err(Exceeded::DistinctNames);
    }
    if needed.bytes() > MAX_STORE_BYTES {
        return Err(Exceeded::StoreSize);
    }
    while wanted.bytes() > MAX_STORE_BYTES {
        wanted = needed.zip(wanted, u32::midpoint);
    }
    Ok(wanted)
}

pub struct Fixed<'a>(PhantomData<&'a mut [u8]>);

impl<'a> Storage for Fixed<'a> {
    type Table<T: Pod> = FixedTable<'a, T>;
}

pub struct FixedTable<'a, T> {
    room: &'a mut [T],
    used: usize,
}

impl<T: Pod> FixedTable<'_, T> {
    fn start_with(&mut self, records: &[T]) {
        self.append_all(records);
        bytemuck::fill_zeroes(&mut self.room[self.used..]);
    }
}

impl<T> Deref for FixedTable<'_, T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.room[..self.used]
    }
}

impl<T> DerefMut for FixedTable<'_, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.room[..self.used]
    }
}

impl<T: Pod> Table<T> for FixedTable<'_, T> {
    #[inline]
    fn append_all(&mut self, records: &[T]) {
        self.room[self.used..][..records.len()].copy_from_slice(records);
        self.used += records.len();
    }

    fn append_own(&mut self, records: Range<usize>) {
        self.room.copy_within(records.clone(), self.used);
        self.used += records.len();
    }
}
