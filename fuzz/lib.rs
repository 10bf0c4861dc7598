pub mod checks;
#[path = "../tests/html/dump.rs"]
mod dump;
