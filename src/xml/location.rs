//! Lines and columns, which are counted only once there is something to report.

use crate::position::Tracker;

/// `line` and `column` count from 1. `column` and `offset` count UTF-16 units.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location {
    pub line: u32,
    pub column: u32,
    pub offset: u32,
}

/// Locates byte offsets, in one pass if they come in order.
#[derive(Clone)]
pub struct Locator<'a> {
    text: &'a [u8],
    at: usize,
    tracker: Tracker,
}

impl<'a> Locator<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Self {
            text,
            at: 0,
            tracker: Tracker::default(),
        }
    }

    pub fn locate(&mut self, offset: usize) -> Location {
        let offset = offset.min(self.text.len());
        if offset < self.at {
            *self = Self::new(self.text);
        }
        let position = self.tracker.advance(&self.text[self.at..offset]);
        self.at = offset;
        Location {
            line: position.line as u32,
            column: position.column as u32,
            offset: position.offset as u32,
        }
    }
}
