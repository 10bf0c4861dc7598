//! How a record starts in WARC, and in ARC, the format before it.
//!
//! <https://iipc.github.io/warc-specifications/specifications/warc-format/warc-1.1/>
//! <https://archive.org/web/researcher/ArcFileFormat.php>

use crate::batch::http::Head;
use crate::batch::read::formats::{WARC_START_LENGTH, is_warc, is_warc_line};
use crate::batch::read::{Reader, damage};
use std::io::{self, BufRead, ErrorKind};

const WARC_MARK: &[u8] = b"WARC/";
const MAX_ARC_LINE: usize = 16 << 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Framing {
    Warc,
    Arc,
}

/// `URL address date type length`, with more fields before the length in version 2. URLs and types
/// were written with their spaces, so the fields are found from the date.
fn arc_head(bytes: &[u8]) -> Option<Head> {
    let line = String::from_utf8_lossy(&bytes[..memchr::memchr(b'\n', bytes)?]);
    let words: Vec<&str> = line.trim_end().split(' ').collect();
    let is_number = |word: &str| !word.is_empty() && word.bytes().all(|it| it.is_ascii_digit());
    let is_date = |at: &usize| words[*at].len() >= 12 && is_number(words[*at]);
    let date = (2..words.len() - 1).find(is_date)?;
    let (scheme, _) = words[0].split_once(':')?;
    if scheme.is_empty() || !scheme.bytes().all(|it| it.is_ascii_alphanumeric()) {
        return None;
    }
    let rest = &words[date + 1..];
    let (length, between) = rest.split_last().filter(|(it, _)| is_number(it))?;
    let is_version_2 = between.len() >= 6;
    let content_type = between[..between.len() - if is_version_2 { 5 } else { 0 }].join(" ");
    let mut head = Head::default();
    let kind = if scheme == "filedesc" {
        "warcinfo"
    } else {
        "response"
    };
    head.add("warc-type", kind);
    head.add("warc-target-uri", &words[..date - 1].join(" "));
    head.add("content-type", &content_type);
    head.add("content-length", length);
    Some(head)
}

fn peek_line(reader: &mut Reader) -> &[u8] {
    reader.peek_until(MAX_ARC_LINE, |bytes| bytes.contains(&b'\n'))
}

impl Framing {
    /// The line ends that should follow a record's block.
    pub fn closing(self) -> &'static [u8] {
        match self {
            Self::Warc => b"\r\n\r\n",
            Self::Arc => b"\n",
        }
    }

    /// Whether a record starts here, or would have if the file were not cut short.
    pub fn may_start(self, reader: &mut Reader) -> bool {
        match self {
            Self::Warc => (reader.peek(WARC_MARK.len()).iter().zip(WARC_MARK)).all(|(a, b)| a == b),
            Self::Arc => {
                let line = peek_line(reader);
                let is_cut = line.len() < MAX_ARC_LINE && !line.contains(&b'\n');
                arc_head(line).is_some()
                    || is_cut && (line.iter().zip(b"http")).all(|(a, b)| a == b)
            }
        }
    }

    /// The offsets in `bytes` at which a record starts.
    pub fn starts_in(self, bytes: &[u8]) -> impl Iterator<Item = usize> {
        let (mark, skipped) = match self {
            Self::Warc => (WARC_MARK, 0),
            Self::Arc => (&b"\n"[..], 1),
        };
        let candidates = memchr::memmem::find_iter(bytes, mark).map(move |at| at + skipped);
        candidates.filter(move |&at| match self {
            Self::Warc => is_warc_line(&bytes[at..]),
            Self::Arc => arc_head(&bytes[at..]).is_some(),
        })
    }

    /// An ARC record's line is given as the WARC fields that mean the same.
    pub fn read_head(self, reader: &mut Reader, head: &mut Head) -> io::Result<()> {
        if !self.may_start(reader) {
            return Err(damage(match self {
                Self::Warc => "it does not start with WARC/",
                Self::Arc => "it does not start with a URL, an address, a date and a length",
            }));
        }
        if self == Self::Warc {
            return head.read(reader);
        }
        *head = arc_head(peek_line(reader)).ok_or(ErrorKind::UnexpectedEof)?;
        reader.skip_until(b'\n').map(drop)
    }

    /// Goes to the next place where a record may start. Tells whether one does, or gives `None` at
    /// the end of the file.
    pub fn seek_start(self, reader: &mut Reader) -> io::Result<Option<bool>> {
        if self == Self::Arc {
            let is_start = arc_head(peek_line(reader)).is_some();
            let goes_on = is_start || reader.skip_until(b'\n')? > 0;
            return Ok(goes_on.then_some(is_start));
        }
        if !reader.skip_to(WARC_MARK)? {
            return Ok(None);
        }
        let is_start = is_warc(reader.peek(WARC_START_LENGTH));
        reader.consume(usize::from(!is_start));
        Ok(Some(is_start))
    }
}
