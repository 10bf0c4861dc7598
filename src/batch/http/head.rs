//! Parses a header block. In WARC and HTTP that is a first line and then fields; in MIME, only
//! fields.
//!
//! <https://www.rfc-editor.org/rfc/rfc9112#section-5>

use std::io::{self, BufRead, ErrorKind, Read};

const MAX_HEAD_BYTES: u64 = 1 << 20;

#[derive(Default)]
pub struct Head {
    pub first_line: String,
    fields: Vec<(String, String)>,
}

impl Head {
    /// Reads through the empty line. What came before an error is kept.
    pub fn read(&mut self, reader: &mut impl BufRead) -> io::Result<()> {
        self.read_lines(reader, true)
    }

    pub fn read_fields(reader: &mut impl BufRead) -> io::Result<Self> {
        let mut head = Self::default();
        head.read_lines(reader, false).map(|()| head)
    }

    fn read_lines(&mut self, reader: &mut impl BufRead, has_first_line: bool) -> io::Result<()> {
        let (mut reader, mut bytes) = (Read::take(reader, MAX_HEAD_BYTES), Vec::new());
        *self = Self::default();
        loop {
            bytes.clear();
            reader.read_until(b'\n', &mut bytes)?;
            if !bytes.ends_with(b"\n") {
                return Err(match reader.limit() {
                    0 => io::Error::new(ErrorKind::InvalidData, "headers run for over 1 MiB"),
                    _ => ErrorKind::UnexpectedEof.into(),
                });
            }
            let line = String::from_utf8_lossy(bytes.trim_ascii());
            if matches!(&bytes[..], b"\n" | b"\r\n") {
                return Ok(());
            } else if has_first_line && self.first_line.is_empty() {
                self.first_line = line.into();
            } else if let (b' ' | b'\t', Some((_, folded))) = (bytes[0], self.fields.last_mut()) {
                // A URL in a MIME field may be folded anywhere, and the tab tells where that was.
                folded.extend([if has_first_line { " " } else { "\t" }, &line]);
            } else if let Some((name, value)) = line.split_once(':') {
                self.add(name, value);
            }
        }
    }

    pub fn add(&mut self, name: &str, value: &str) {
        (self.fields).push((name.trim().to_ascii_lowercase(), value.trim().into()));
    }

    /// `name` is in lower case.
    pub fn all<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a str> {
        let found = self.fields.iter().filter(move |field| field.0 == name);
        found.map(|field| &field.1[..])
    }

    pub fn get<'a>(&'a self, name: &'a str) -> Option<&'a str> {
        self.all(name).next()
    }

    /// Repeated headers are joined by commas, as in Fetch.
    pub fn content_type(&self) -> String {
        self.all("content-type").collect::<Vec<_>>().join(", ")
    }

    pub fn content_length(&self) -> Option<u64> {
        self.get("content-length")?.parse().ok()
    }
}
