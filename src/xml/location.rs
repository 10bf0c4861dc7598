//! Lines and columns, which are counted only once there is something to report.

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
    location: Location,
}

impl<'a> Locator<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        let location = Location {
            line: 1,
            column: 1,
            offset: 0,
        };
        Self {
            text,
            at: 0,
            location,
        }
    }

    pub fn locate(&mut self, offset: usize) -> Location {
        if offset < self.at {
            *self = Self::new(self.text);
        }
        let location = &mut self.location;
        for at in self.at..offset.min(self.text.len()) {
            let byte = self.text[at];
            let units = u32::from(byte & 0xC0 != 0x80) + u32::from(byte >= 0xF0);
            location.offset += units;
            location.column += units;
            if byte == b'\n' || (byte == b'\r' && self.text.get(at + 1) != Some(&b'\n')) {
                location.line += 1;
                location.column = 1;
            }
        }
        self.at = offset;
        self.location
    }
}
