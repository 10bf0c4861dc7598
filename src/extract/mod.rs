//! Extraction by a schema.
