//! Text as a reader sees it.
