//! A path that is not Unicode, as numbers that JSON can carry: its bytes, or on Windows its UTF-16
//! code units. The `source` of its records has U+FFFD in it, and so cannot open the file.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

#[cfg(unix)]
pub fn encode(path: &Path) -> Vec<u16> {
    use std::os::unix::ffi::OsStrExt;
    (path.as_os_str().as_bytes().iter().map(|&byte| byte.into())).collect()
}

#[cfg(unix)]
pub fn decode(units: &[u16]) -> PathBuf {
    use std::os::unix::ffi::OsStringExt;
    // No name has a NUL, so a unit that is no byte cannot lead to another file.
    let bytes = units.iter().map(|&unit| unit.try_into().unwrap_or(0));
    OsString::from_vec(bytes.collect()).into()
}

#[cfg(windows)]
pub fn encode(path: &Path) -> Vec<u16> {
    use std::os::windows::ffi::OsStrExt;
    path.as_os_str().encode_wide().collect()
}

#[cfg(windows)]
pub fn decode(units: &[u16]) -> PathBuf {
    use std::os::windows::ffi::OsStringExt;
    OsString::from_wide(units).into()
}
