use std::env;
use std::path::PathBuf;

/// The folders of the public test suites, which are not part of the project.
const SUITES: [&str; 2] = ["html5lib", "xmlconf"];

fn main() {
    napi_build::setup();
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
    for suite in SUITES {
        let folder = root.join(suite);
        if folder.is_dir() {
            println!("cargo::rerun-if-changed={}", folder.display());
        } else {
            println!("cargo::rustc-cfg=absent_suite=\"{suite}\"");
            // Cargo would overlook a suite that is unpacked with old dates. A path that never
            // exists has it run this script at each build.
            println!(
                "cargo::rerun-if-changed={}",
                folder.join("absent").display()
            );
        }
    }
}
