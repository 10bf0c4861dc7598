//! Undoes the transfer and content codings of a response.
//!
//! Some crawlers store a decoded body under the headers that it came with, so a coding that the
//! bytes plainly lack is passed over.

use super::head::Head;
use crate::batch::read::{
    Allowance, DAMAGED, GZIP_MARK, SizeLimits, TRUNCATED, UNSUPPORTED, failure,
};
use crate::encoding;
use crate::page::Failure;
use flate2::bufread::{DeflateDecoder, GzDecoder, ZlibDecoder};
use ruzstd::decoding::StreamingDecoder;
use std::io::{self, ErrorKind, Read};

/// Each may cost a whole decompression.
const MAX_CODINGS: usize = 5;

#[derive(Default)]
pub struct Codings {
    /// In the order in which they were applied.
    names: Vec<String>,
    declared_length: Option<u64>,
}

fn is_text(bytes: &[u8]) -> bool {
    let is_binary = |byte: &u8| matches!(byte, 0..=8 | 11 | 14..=26 | 28..=31);
    encoding::split_bom(bytes).0.is_some() || !bytes.iter().take(1024).any(is_binary)
}

pub fn looks_like_markup(bytes: &[u8]) -> bool {
    let start = encoding::split_bom(bytes).1.iter();
    let mut start = start.skip_while(|&&byte| byte == 0 || byte.is_ascii_whitespace());
    start.next() == Some(&b'<') && is_text(bytes)
}

/// The size of the chunk that `bytes` start with, and what follows its line.
fn chunk_head(bytes: &[u8]) -> Option<(usize, &[u8])> {
    let end = memchr::memchr(b'\n', bytes)?;
    let digits = bytes[..end]
        .split(|&byte| byte == b';')
        .next()?
        .trim_ascii();
    let size = usize::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()?;
    Some((size, &bytes[end + 1..]))
}

fn join_chunks(mut rest: &[u8], output: &mut Vec<u8>) -> Result<(), Failure> {
    let cut_short = || failure(TRUNCATED, "The response ends before its last chunk.");
    let damaged = || failure(DAMAGED, "The response has a chunk of the wrong size.");
    output.clear();
    loop {
        let (size, after) = chunk_head(rest).ok_or_else(|| match rest.contains(&b'\n') {
            true => damaged(),
            false => cut_short(),
        })?;
        if size == 0 {
            return Ok(());
        }
        let (chunk, after) = after.split_at_checked(size).ok_or_else(cut_short)?;
        output.extend_from_slice(chunk);
        rest = match after {
            [b'\r', b'\n', rest @ ..] | [b'\n', rest @ ..] => rest,
            [] | [b'\r'] => return Err(cut_short()),
            _ => return Err(damaged()),
        };
    }
}

/// The members of a gzip body. As in browsers, whatever else follows them is ignored.
struct GzipMembers<'a>(GzDecoder<&'a [u8]>);

impl Read for GzipMembers<'_> {
    fn read(&mut self, output: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = self.0.read(output)?;
            let rest = *self.0.get_ref();
            if count > 0 || output.is_empty() || !rest.starts_with(GZIP_MARK) {
                return Ok(count);
            }
            self.0 = GzDecoder::new(rest);
        }
    }
}

struct ZstdFrames<'a> {
    rest: &'a [u8],
    frame: Option<StreamingDecoder<&'a [u8], ruzstd::decoding::FrameDecoder>>,
}

impl Read for ZstdFrames<'_> {
    fn read(&mut self, output: &mut [u8]) -> io::Result<usize> {
        loop {
            if let Some(frame) = &mut self.frame {
                let count = frame.read(output)?;
                if count > 0 || output.is_empty() {
                    return Ok(count);
                }
                let stated = frame.decoder.get_checksum_from_data();
                if stated.is_some() && stated != frame.decoder.get_calculated_checksum() {
                    return Err(io::Error::other("a zstd checksum does not match"));
                }
                (self.rest, self.frame) = (*frame.get_ref(), None);
            }
            match *self.rest {
                [] => return Ok(0),
                // A skippable frame.
                [0x50..=0x5f, 0x2a, 0x4d, 0x18, a, b, c, d, ref after @ ..] => {
                    let length = u32::from_le_bytes([a, b, c, d]) as usize;
                    self.rest = after.get(length..).ok_or(ErrorKind::UnexpectedEof)?;
                }
                _ => self.frame = Some(StreamingDecoder::new(self.rest).map_err(io::Error::other)?),
            }
        }
    }
}

fn decompressor<'a>(name: &str, bytes: &'a [u8]) -> Option<Box<dyn Read + 'a>> {
    Some(match (name, bytes) {
        ("gzip" | "x-gzip", _) => Box::new(GzipMembers(GzDecoder::new(bytes))),
        ("deflate", &[a, b, ..]) if a & 0x8f == 8 && u16::from_be_bytes([a, b]) % 31 == 0 => {
            Box::new(ZlibDecoder::new(bytes))
        }
        // Servers often leave out the zlib wrapper.
        ("deflate", _) => Box::new(DeflateDecoder::new(bytes)),
        ("br", _) => Box::new(brotli_decompressor::Decompressor::new(bytes, 8 << 10)),
        ("zstd", rest) => Box::new(ZstdFrames { rest, frame: None }),
        _ => return None,
    })
}

impl Codings {
    pub fn of(head: &Head) -> Self {
        let lists = (head.all("content-encoding")).chain(head.all("transfer-encoding"));
        let names = lists.flat_map(|list| list.split(','));
        let names = names.map(|name| name.trim().to_ascii_lowercase());
        Self {
            names: (names.filter(|name| !["", "identity"].contains(&&name[..]))).collect(),
            declared_length: head.content_length(),
        }
    }

    /// Leaves the document in `body`.
    pub fn undo(
        &self,
        body: &mut Vec<u8>,
        spare: &mut Vec<u8>,
        limits: SizeLimits,
        allowance: &mut Allowance,
    ) -> Result<(), Failure> {
        // With a coding, the coding itself shows a cut.
        if let (Some(declared), []) = (self.declared_length, &self.names[..])
            && declared > body.len() as u64
        {
            let message = format!("The response has {} of its {declared} bytes.", body.len());
            return Err(failure(TRUNCATED, message));
        }
        if self.names.len() > MAX_CODINGS {
            let message = format!("The response has more than {MAX_CODINGS} codings.");
            return Err(failure(UNSUPPORTED, message));
        }
        for name in self.names.iter().rev() {
            if name == "chunked" {
                if chunk_head(body).is_none() {
                    continue;
                }
                join_chunks(body, spare)?;
            } else {
                let Some(reader) = decompressor(name, body) else {
                    if is_text(body) {
                        continue;
                    }
                    let message = format!("The response has the unknown coding {name}.");
                    return Err(failure(UNSUPPORTED, message));
                };
                match limits.read_all(reader, true, spare, allowance) {
                    _ if body.is_empty() => continue,
                    Err(_) if looks_like_markup(body) => continue,
                    result => result?,
                }
            }
            std::mem::swap(body, spare);
        }
        Ok(())
    }
}
