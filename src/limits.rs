//! The bounds that keep one input from exhausting the process.

/// A limit that was passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exceeded {
    Depth,
    EntityExpansion,
    TokenSize,
    DistinctNames,
    StoreSize,
}

impl Exceeded {
    /// The name that `LimitError.limit` reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Depth => "maxDepth",
            Self::EntityExpansion => "maxEntityExpansion",
            Self::TokenSize => "maxTokenSize",
            Self::DistinctNames => "distinctNames",
            Self::StoreSize => "documentSize",
        }
    }
}

/// JavaScript reads a store's offsets as signed 32-bit integers.
pub const MAX_STORE_BYTES: usize = i32::MAX as usize;
