//! Gives equal slices the same number.

use foldhash::HashMap;
use std::hash::Hash;
use std::rc::Rc;

/// Counts for the tables here, and for what JavaScript keeps under the same number.
const BYTES_PER_ENTRY: usize = 512;

#[derive(Default)]
pub struct Interner<T> {
    numbers: HashMap<Rc<[T]>, u32>,
    slices: Vec<Rc<[T]>>,
    size: usize,
}

impl<T: Clone + Eq + Hash> Interner<T> {
    pub fn intern(&mut self, slice: &[T]) -> u32 {
        if let Some(&number) = self.numbers.get(slice) {
            return number;
        }
        let (kept, number) = (Rc::<[T]>::from(slice), self.slices.len() as u32);
        self.numbers.insert(kept.clone(), number);
        self.slices.push(kept);
        self.size += size_of_val(slice) + BYTES_PER_ENTRY;
        number
    }

    pub fn get(&self, number: u32) -> &[T] {
        &self.slices[number as usize]
    }

    pub fn size(&self) -> usize {
        self.size
    }
}
