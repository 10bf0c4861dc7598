//! What the command `query` prints.
