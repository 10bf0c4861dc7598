//! Recognizes a file's format by its first bytes. Without this, a PDF or an image would be parsed
//! as HTML and yield a record of nulls.

use super::{UNSUPPORTED, failure, zstd};
use crate::encoding;
use crate::scrape::page::{Failure, Rules};
use serde_json::value::RawValue;

/// How many bytes tell any format. MHTML needs the most, as its headers hold a URL and a title.
pub const FORMAT_LENGTH: usize = 16 << 10;
/// How many bytes `is_warc` needs.
pub const WARC_START_LENGTH: usize = 8;
pub const TAR_BLOCK: usize = 512;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Container {
    Warc,
    Arc,
    Har,
    Mhtml,
    Tar,
    Zip,
}

impl Container {
    pub fn name(self) -> &'static str {
        match self {
            Self::Warc => "WARC",
            Self::Arc => "ARC",
            Self::Har => "HAR",
            Self::Mhtml => "MHTML",
            Self::Tar => "tar",
            Self::Zip => "zip",
        }
    }

    pub fn of(start: &[u8], rules: Rules) -> Option<Self> {
        if !rules.is_current() {
            return is_warc(start).then_some(Self::Warc);
        }
        let text = start.strip_prefix(b"\xef\xbb\xbf").unwrap_or(start);
        let text = text.trim_ascii_start();
        Some(match start {
            // An empty zip has only its directory, and a split one starts with a mark of its own.
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] | [b'P', b'K', 7, 8, ..] => Self::Zip,
            _ if is_tar(start) => Self::Tar,
            // SingleFile can save a page as a zip, behind a script that unpacks it.
            _ if text.starts_with(b"<") => {
                let tag = memchr::memmem::find(&text[..text.len().min(128)], b"<html data-sfz");
                return tag.map(|_| Self::Zip);
            }
            _ if is_warc_line(start.trim_ascii_start()) => Self::Warc,
            _ if start.starts_with(b"filedesc:") => Self::Arc,
            _ if is_har(text) => Self::Har,
            _ if is_mime_message(text) => Self::Mhtml,
            _ => return None,
        })
    }
}

/// Whether more bytes could change what `Container::of` says.
pub fn is_undecided(start: &[u8]) -> bool {
    let has_whole_head = || {
        [&b"\n\n"[..], b"\n\r\n"]
            .iter()
            .any(|it| contains(start, it))
    };
    !is_warc_line(start) && (start.len() < TAR_BLOCK || is_field(start) && !has_whole_head())
}

pub fn contains(bytes: &[u8], part: &[u8]) -> bool {
    memchr::memmem::find(bytes, part).is_some()
}

pub fn is_warc(start: &[u8]) -> bool {
    let version = start.strip_prefix(b"WARC/");
    matches!(version, Some([b'0'..=b'9', b'.', b'0'..=b'9', ..]))
}

/// Whether a version such as `WARC/1.1` is alone on its line, unlike in a path or in a page about
/// the format.
pub fn is_warc_line(start: &[u8]) -> bool {
    let after = start.get(WARC_START_LENGTH..).unwrap_or_default();
    let next = after.iter().find(|byte| !byte.is_ascii_digit());
    is_warc(start) && next.is_some_and(u8::is_ascii_whitespace)
}

fn has_ustar_mark(start: &[u8]) -> bool {
    start.get(257..263) == Some(b"ustar\0") || start.get(257..265) == Some(b"ustar  \0")
}

/// The oldest form of tar has no mark, and shows only in the checksum of its first header.
pub fn is_tar(start: &[u8]) -> bool {
    let sums_up = |block: &[u8]| {
        let mut header = tar::Header::from_byte_slice(block).clone();
        let stated = header.cksum().ok();
        header.set_cksum();
        stated == header.cksum().ok()
    };
    has_ustar_mark(start) || (start.get(..TAR_BLOCK)).is_some_and(|it| it[99] == 0 && sums_up(it))
}

fn is_har(text: &[u8]) -> bool {
    let tokens = [&b"{"[..], b"\"log\"", b":", b"{"];
    let rest = (tokens.iter()).try_fold(text, |rest, it| rest.trim_ascii_start().strip_prefix(*it));
    rest.is_some()
}

fn is_field(line: &[u8]) -> bool {
    let is_in_name = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'-';
    let length = line.iter().take_while(is_in_name).count();
    length > 0 && line.get(length) == Some(&b':')
}

fn is_mime_message(text: &[u8]) -> bool {
    let lines = text.split(|&byte| byte == b'\n');
    let mut head = lines.take_while(|line| !line.trim_ascii().is_empty());
    is_field(text)
        && head.any(|line| {
            let line = line.to_ascii_lowercase();
            // Chromium's own lines come before a URL and a title, which may be very long.
            let marks = [
                &b"mime-version:"[..],
                b"from: <saved by",
                b"snapshot-content-location:",
            ];
            marks.iter().any(|mark| line.starts_with(mark))
                || line.starts_with(b"content-type:") && contains(&line, b"multipart/")
        })
}

fn is_mailbox(bytes: &[u8]) -> bool {
    let after_first_line = || memchr::memchr(b'\n', bytes).map(|end| &bytes[end + 1..]);
    bytes.starts_with(b"From ") && after_first_line().is_some_and(is_mime_message)
}

/// Names an archive or compression format that fleetdom cannot read.
pub fn unsupported_archive_of(bytes: &[u8], rules: Rules) -> Option<&'static str> {
    Some(match bytes {
        [0x1f, 0x8b, 8, ..] => "gzip within gzip",
        _ if zstd::is_start(bytes) => "zstd",
        [b'P', b'K', 3, 4, ..] => "zip",
        [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => "xz",
        [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] => "bzip2",
        _ if has_ustar_mark(bytes) => "tar",
        _ if !rules.is_current() => return None,
        [b'7', b'z', 0xbc, 0xaf, 0x27, 0x1c, ..] => "7z",
        [b'R', b'a', b'r', b'!', 0x1a, 7, ..] => "RAR",
        [4, 0x22, 0x4d, 0x18, ..] | [2, 0x21, 0x4c, 0x18, ..] => "LZ4",
        [b'L', b'Z', b'I', b'P', 1, ..] => "lzip",
        [0x89, b'L', b'Z', b'O', ..] => "lzop",
        [0x5d, 0, 0, _, _, _, _, _, _, _, _, 0 | 0xff, 0 | 0xff, ..] => "LZMA",
        [0x1f, 0x9d, ..] => "Unix compress (.Z)",
        [0x78, 0x01 | 0x9c | 0xda, ..] if is_binary(bytes) => "zlib",
        [0xff, 6, 0, 0, b's', b'N', b'a', b'P', b'p', b'Y', ..] => "Snappy",
        [b'M', b'S', b'C', b'F', 0, 0, ..] => "a Microsoft cabinet",
        [b'I', b'T', b'S', b'F', 3, 0, ..] => "compiled HTML Help (CHM)",
        [b'Z', b'I', b'M', 4, ..] => "ZIM",
        [_, 0x48, 0xf0, 0x9f, 0x8c, 0x90, 0xf0, 0x9f, 0x93, 0xa6, ..] => "a Web Bundle",
        [b'0', b'7', b'0', b'7', b'0', b'1' | b'2' | b'7', ..] if bytes.contains(&0) => "cpio",
        _ if is_mailbox(bytes) => "a mailbox (mbox)",
        _ if bytes.starts_with(b"!<arch>\n") => "ar",
        _ if bytes.starts_with(b"bplist0") => "a property list, such as Safari's webarchive",
        _ => return None,
    })
}

/// Names the document and media formats that crawlers most often save under a page's name.
pub fn media_format_of(bytes: &[u8], rules: Rules) -> Option<&'static str> {
    Some(match bytes {
        [b'%', b'P', b'D', b'F', b'-', b'1'..=b'9', b'.', ..] => "PDF",
        [0x89, b'P', b'N', b'G', ..] => "PNG",
        [0xff, 0xd8, 0xff, ..] => "JPEG",
        [b'G', b'I', b'F', b'8', b'7' | b'9', b'a', ..] => "GIF",
        [b'R', b'I', b'F', b'F', _, _, _, _, rest @ ..] if rest.starts_with(b"WEBP") => "WebP",
        _ if !rules.is_current() => return None,
        [b'I', b'I', b'*', 0, ..] | [b'M', b'M', 0, b'*', ..] => "TIFF",
        [b'B', b'M', _, _, _, _, 0, 0, 0, 0, ..] => "BMP",
        [0, 0, 1, 0, 1..=255, 0, ..] => "Windows icon",
        [0, 0, 0, _, b'f', b't', b'y', b'p', ..] => "video or image (MP4, AVIF or HEIF)",
        [0x1a, 0x45, 0xdf, 0xa3, ..] => "WebM",
        [b'O', b'g', b'g', b'S', 0, ..] => "sound (Ogg)",
        [b'I', b'D', b'3', 2..=4, 0, ..] => "sound (MP3)",
        [b'w', b'O', b'F', b'F' | b'2', ..] => "WOFF font",
        [0, b'a', b's', b'm', ..] => "WebAssembly",
        [0xd0, 0xcf, 0x11, 0xe0, ..] => "Microsoft Office",
        [b'P', b'A', b'R', b'1', 0x15, ..] => "Parquet",
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => "UTF-32",
        [b'<', 0, 0, 0, _, 0, 0, 0, ..] | [0, 0, 0, b'<', 0, 0, 0, ..] => "UTF-32",
        _ if bytes.starts_with(b"SQLite format 3\0") => "database (SQLite)",
        _ if bytes.starts_with(b"{\\rtf1") => "Rich Text (RTF)",
        _ => return None,
    })
}

/// <https://mimesniff.spec.whatwg.org/#binary-data-byte>
pub fn is_binary_byte(byte: u8) -> bool {
    matches!(byte, 0..=8 | 11 | 14..=26 | 28..=31)
}

/// One byte in ten of compressed data is a control character. A page may have a few, and UTF-16
/// has many, so what starts as markup or with a byte-order mark passes, as does a page after junk.
pub fn is_binary(bytes: &[u8]) -> bool {
    let start = &bytes[..bytes.len().min(1024)];
    let first = (start.iter()).find(|&&byte| byte != 0 && !byte.is_ascii_whitespace());
    if first == Some(&b'<') || encoding::split_bom(start).0.is_some() {
        return false;
    }
    let has_tag = |tag: &[u8]| contains(&start.to_ascii_lowercase(), tag);
    if has_tag(b"<html") || has_tag(b"<title") || has_tag(b"<body") {
        return false;
    }
    let is_control = |&&byte: &&u8| byte != 0 && is_binary_byte(byte);
    let controls = start.iter().filter(is_control).count();
    controls >= 2 && controls * 32 > start.len() || contains(start, &[0; 16])
}

/// Whether all of it is JSON objects or arrays.
pub fn is_json(bytes: &[u8]) -> bool {
    let text = encoding::split_bom(bytes).1.trim_ascii_start();
    let mut values = serde_json::Deserializer::from_slice(text).into_iter::<&RawValue>();
    matches!(text, [b'{' | b'[', ..]) && values.all(|value| value.is_ok())
}

/// Fails if a file that is no supported archive is in a format other than markup.
pub fn refuse_other_formats(start: &[u8], rules: Rules) -> Result<(), Failure> {
    let message = if let Some(packing) = unsupported_archive_of(start, rules) {
        format!("It is {packing}, which is not read. Unpack it first.")
    } else if let Some(medium) = media_format_of(start, rules) {
        match medium {
            "UTF-32" => "It is in UTF-32, which browsers do not read. Save it as UTF-8.".into(),
            _ => format!("It is a {medium} file, not a page."),
        }
    } else if is_warc(start) {
        "It is a WARC archive, not a page. Name it .warc, and give it to extract.".into()
    } else if rules.is_current() && is_binary(start) {
        "It is binary data with no known signature, such as Brotli, and not a page.".into()
    } else {
        return Ok(());
    };
    Err(failure(UNSUPPORTED, message))
}
