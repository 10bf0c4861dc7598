//! Calls behind the HTML stream classes.
