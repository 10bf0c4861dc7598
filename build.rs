use std::env;
use std::path::PathBuf;

/// The public test suites, which are not part of the project, each with the names that its folder
/// may have. `tests/suites.rs` looks for the same names.
const SUITES: [(&str, &[&str]); 2] = [
    ("html5lib", &["html5lib-tests", "html5lib"]),
    ("xmlconf", &["xmlconf"]),
];

fn main() {
    napi_build::setup();
    // `#[napi]` then writes what src/bindings/declarations.rs reads, with no further build.
    let folder = env::var("OUT_DIR").unwrap();
    println!("cargo::rustc-env=NAPI_TYPE_DEF_TMP_FOLDER={folder}");
    println!("cargo::rustc-check-cfg=cfg(absent_suite, values(any()))");
    // Watching for a suite can compile the crate again, which in release takes minutes.
    if env::var("PROFILE").as_deref() != Ok("release") {
        mark_absent_suites();
    }
}

/// A test can be ignored only when it is compiled. With `CI=true` none is, so it fails instead.
fn mark_absent_suites() {
    println!("cargo::rerun-if-env-changed=CI");
    if env::var("CI").as_deref() == Ok("true") {
        return;
    }
    println!("cargo::rerun-if-env-changed=FLEETDOM_SUITES");
    let root = PathBuf::from(env::var_os("FLEETDOM_SUITES").unwrap_or("../shared/data".into()));
    for (suite, names) in SUITES {
        let mut folders = names.iter().map(|name| root.join(name));
        if let Some(folder) = folders.find(|folder| folder.is_dir()) {
            println!("cargo::rerun-if-changed={}", folder.display());
        } else {
            println!("cargo::rustc-cfg=absent_suite=\"{suite}\"");
            // Cargo would overlook a suite that is unpacked with old dates. A path that never
            // exists has it run this script at each build.
            println!(
                "cargo::rerun-if-changed={}",
                root.join(suite).join("absent").display()
            );
        }
    }
}
