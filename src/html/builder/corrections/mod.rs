//! Corrections to html5ever.

pub mod element_names;
