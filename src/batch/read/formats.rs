//! Files that are no markup. Read as HTML, they would give a record of nulls.

use super::{UNSUPPORTED, failure};
use crate::batch::warc;
use crate::page::Failure;

/// How many bytes tell a format.
pub const FORMAT_LENGTH: usize = 265;

fn packing_of(bytes: &[u8]) -> Option<&'static str> {
    Some(match bytes {
        [0x1f, 0x8b, 8, ..] => "gzip within gzip",
        [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => "zstd",
        [b'P', b'K', 3, 4, ..] => "zip",
        [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => "xz",
        [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] => "bzip2",
        _ if bytes.get(257..263) == Some(b"ustar\0") => "tar",
        _ if bytes.get(257..265) == Some(b"ustar  \0") => "tar",
        _ => return None,
    })
}

/// What crawlers most often save under a page's name.
fn medium_of(bytes: &[u8]) -> Option<&'static str> {
    Some(match bytes {
        [b'%', b'P', b'D', b'F', b'-', b'1'..=b'9', b'.', ..] => "PDF",
        [0x89, b'P', b'N', b'G', ..] => "PNG",
        [0xff, 0xd8, 0xff, ..] => "JPEG",
        [b'G', b'I', b'F', b'8', b'7' | b'9', b'a', ..] => "GIF",
        [b'R', b'I', b'F', b'F', _, _, _, _, rest @ ..] if rest.starts_with(b"WEBP") => "WebP",
        _ => return None,
    })
}

pub fn refuse_other_formats(start: &[u8]) -> Result<(), Failure> {
    let message = if let Some(packing) = packing_of(start) {
        format!("It is {packing}, which is not read. Unpack it first.")
    } else if let Some(medium) = medium_of(start) {
        format!("It is a {medium} file, not a page.")
    } else if warc::is_archive(start) {
        "It is a WARC archive, not a page. Name it .warc, and give it to extract.".into()
    } else {
        return Ok(());
    };
    Err(failure(UNSUPPORTED, message))
}
