//! The fuzz targets' shared code. Each file in `targets/` calls the module of its name in
//! `checks/`.

pub mod checks;
#[path = "../tests/html/dump.rs"]
mod dump;
