//! HTML tokens in batches, for a reader that builds no tree.
