//! The syntax of style sheets.
