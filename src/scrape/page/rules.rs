//! The versions of the rules by which files and archives are read.

/// A run that is resumed must write the bytes that it would have written, so it keeps the rules
/// that it began with. A change to which pages an input gives, or to their errors, needs a version.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Rules {
    /// WARC is the only archive and gzip the only compression, and labels are believed.
    First,
    #[default]
    Current,
}

impl Rules {
    pub fn is_current(self) -> bool {
        self == Self::Current
    }
}
