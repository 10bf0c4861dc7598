//! Undoes the transfer and content codings of a response.
//!
//! Some crawlers store a decoded body under its original headers. So `Content-Encoding: gzip` is
//! ignored if the body is plainly not gzip.
//!
//! <https://www.rfc-editor.org/rfc/rfc9110#section-8.4>

use super::content_type::{is_text, looks_like_markup};
use super::head::Head;
use crate::batch::read::{
    DAMAGED, EndWatcher, GZIP_MARK, PageBuffer, TRUNCATED, UNSUPPORTED, failure, io_failure, zstd,
};
use crate::encoding;
use crate::scrape::page::Failure;
use flate2::bufread::{DeflateDecoder, GzDecoder, ZlibDecoder};
use std::io::{self, ErrorKind, Read};

/// The most codings that a response may list, since each can cost a whole decompression.
const MAX_CODINGS: usize = 5;
/// Real codings that cannot be undone here, and so are errors. Other unknown values, such as the
/// `UTF-8` or `none` that some servers send, are ignored.
const UNSUPPORTED_CODINGS: [&str; 4] = ["compress", "x-compress", "pack200-gzip", "sdch"];
/// Compression can make a tiny page longer by this much: gzip's header, trailer and a file name.
const MAX_GROWTH: u64 = 64;
/// How much of a body is looked at to tell whether it is a page, despite its type.
pub const PREVIEW_LENGTH: usize = 4096;

#[derive(Default)]
pub struct Codings {
    /// The codings, in the order in which the server applied them.
    names: Vec<String>,
    declared_length: Option<u64>,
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

/// Undoes the chunked transfer coding. If the body is truncated, `output` still gets all the data
/// that arrived.
/// <https://www.rfc-editor.org/rfc/rfc9112#section-7.1>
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
        output.extend_from_slice(&after[..size.min(after.len())]);
        rest = match after.get(size..).ok_or_else(cut_short)? {
            [b'\r', b'\n', rest @ ..] | [b'\n', rest @ ..] => rest,
            [] | [b'\r'] => return Err(cut_short()),
            _ => return Err(damaged()),
        };
    }
}

/// The fallback for chunks whose sizes are wrong: drops each line that looks like a chunk size.
fn strip_chunk_heads(body: &[u8], output: &mut Vec<u8>) {
    output.clear();
    let mut rest = chunk_head(body).map_or(body, |(_, after)| after);
    while let Some(end) = memchr::memmem::find(rest, b"\r\n") {
        let head = chunk_head(&rest[end + 2..]);
        output.extend_from_slice(&rest[..end + if head.is_some() { 0 } else { 2 }]);
        rest = head.map_or(&rest[end + 2..], |(_, after)| after);
    }
    output.extend_from_slice(rest);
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

/// A Brotli decompressor that distinguishes truncation from damage, as the others already do.
struct Brotli<'a>(brotli_decompressor::Decompressor<EndWatcher<&'a [u8]>>);

impl Read for Brotli<'_> {
    fn read(&mut self, output: &mut [u8]) -> io::Result<usize> {
        let result = self.0.read(output);
        result.map_err(|error| match self.0.get_ref().has_ended {
            true => io::Error::new(ErrorKind::UnexpectedEof, error),
            false => error,
        })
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
        ("br", _) => Box::new(Brotli(brotli_decompressor::Decompressor::new(
            EndWatcher::new(bytes),
            8 << 10,
        ))),
        ("zstd", _) => Box::new(zstd::Frames::new(bytes)),
        _ => return None,
    })
}

/// The coding that the bytes themselves show, whatever the headers say.
fn evident_coding(bytes: &[u8]) -> Option<&'static str> {
    (bytes.starts_with(GZIP_MARK).then_some("gzip")).or(zstd::is_start(bytes).then_some("zstd"))
}

/// Undoes one compression of `buffer`, and tells whether the bytes had it.
fn decompress(name: &str, buffer: &mut PageBuffer, spare: &mut Vec<u8>) -> Result<bool, Failure> {
    std::mem::swap(&mut buffer.bytes, spare);
    let outcome = decompressor(name, spare).map(|reader| buffer.fill(reader, true));
    let error = match outcome {
        None if !is_text(spare) => {
            let message = format!("The response has the unknown coding {name}.");
            return Err(failure(UNSUPPORTED, message));
        }
        Some(Ok(Ok(()))) if !spare.is_empty() => return Ok(true),
        Some(fault) if !spare.is_empty() && !looks_like_markup(spare) => fault?.err(),
        _ => None,
    };
    let Some(error) = error else {
        std::mem::swap(&mut buffer.bytes, spare);
        return Ok(false);
    };
    let is_cut = error.kind() == ErrorKind::UnexpectedEof;
    // Browsers do not look at gzip's checksum, so some servers send a wrong one.
    let is_whole = name.ends_with("gzip") && error.to_string().contains("checksum");
    // Truncated Brotli or zstd is reported with the error code for damage. Callers may test for
    // that code, so it stays.
    let fault = io_failure(match name {
        "br" | "zstd" if error.get_ref().is_some() => io::Error::other(error),
        _ => error,
    });
    match (is_cut || is_whole) && !buffer.bytes.is_empty() {
        true => buffer.tolerate(fault).map(|()| true),
        false => Err(fault),
    }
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

    /// Supplies the expected length, if the response has no Content-Length.
    pub fn expect_length(&mut self, length: Option<u64>) {
        self.declared_length = self.declared_length.or(length);
    }

    /// Counts the extra line ends that some crawlers write after the headers. They do no harm to
    /// text, but hide a magic number or a chunk size that has to come first.
    fn extra_line_ends(&self, body: &[u8]) -> usize {
        let is_line_end = |byte: &&u8| matches!(byte, b'\r' | b'\n');
        let count = body.iter().take(4).take_while(is_line_end).count();
        let rest = &body[count..];
        let is_extra = self.declared_length == Some(rest.len() as u64)
            || evident_coding(rest).is_some()
            || encoding::split_bom(rest).0.is_some()
            || self.names.last().is_some_and(|it| it == "chunked") && chunk_head(rest).is_some();
        if is_extra { count } else { 0 }
    }

    /// Decodes as much as possible of the start of a body, for sniffing. Returns `None` if a
    /// decompressor needs more input. Errors are ignored, since decoding the whole body reports
    /// them.
    pub fn preview(&self, start: &[u8]) -> Option<Vec<u8>> {
        let (mut bytes, mut output) = (start[self.extra_line_ends(start)..].to_vec(), Vec::new());
        let mut names = self.names.iter().rev().map(String::as_str);
        for _ in 0..MAX_CODINGS {
            let stated = names.next();
            let name = evident_coding(&bytes).or(stated);
            let Some(name) = name.filter(|_| !looks_like_markup(&bytes)) else {
                break;
            };
            output.clear();
            if name == "chunked" {
                let _ = join_chunks(&bytes, &mut output);
            } else if let Some(reader) = decompressor(name, &bytes) {
                let outcome = reader.take(PREVIEW_LENGTH as u64).read_to_end(&mut output);
                let is_cut = outcome.is_err_and(|error| error.kind() == ErrorKind::UnexpectedEof);
                if is_cut && output.is_empty() && !is_text(&bytes) {
                    return None;
                }
            }
            if !output.is_empty() {
                std::mem::swap(&mut bytes, &mut output);
            }
        }
        Some(bytes)
    }

    fn check_length(&self, buffer: &mut PageBuffer, leeway: u64) -> Result<(), Failure> {
        let length = buffer.bytes.len() as u64;
        match self.declared_length {
            Some(declared) if declared > length + leeway => {
                let message = format!("The response has {length} of its {declared} bytes.");
                buffer.tolerate(failure(TRUNCATED, message))
            }
            _ => Ok(()),
        }
    }

    /// Decodes the body in `buffer`, in place.
    pub fn undo(&self, buffer: &mut PageBuffer, spare: &mut Vec<u8>) -> Result<(), Failure> {
        let is_current = buffer.options.rules.is_current();
        if is_current {
            buffer.bytes.drain(..self.extra_line_ends(&buffer.bytes));
        }
        // Only a body with no coding needs Content-Length to detect truncation.
        if self.names.is_empty() {
            self.check_length(buffer, 0)?;
        }
        if self.names.len() > MAX_CODINGS {
            let message = format!("The response has more than {MAX_CODINGS} codings.");
            return Err(failure(UNSUPPORTED, message));
        }
        let (mut was_coded, mut leeway) = (false, 0);
        for name in self.names.iter().rev() {
            if name == "chunked" {
                was_coded |= dechunk(buffer, spare)?;
                continue;
            }
            let is_trusted = !is_current || UNSUPPORTED_CODINGS.contains(&&name[..]);
            let evident = evident_coding(&buffer.bytes).filter(|_| !is_trusted);
            let is_zlib =
                !is_trusted && name.ends_with("gzip") && buffer.bytes.starts_with(b"x\x9c");
            let evident = evident.or(is_zlib.then_some("deflate"));
            was_coded |= decompress(evident.unwrap_or(name), buffer, spare)?;
            if decompressor(name, &[]).is_some() {
                leeway = MAX_GROWTH;
            }
        }
        if !is_current {
            return Ok(());
        }
        // A `sitemap.xml.gz` is gzip with no header to say so, and may be sent in gzip again.
        for _ in 0..2 {
            if let Some(name) = evident_coding(&buffer.bytes) {
                was_coded |= decompress(name, buffer, spare)?;
            }
        }
        match was_coded {
            true => Ok(()),
            false => self.check_length(buffer, leeway),
        }
    }
}

/// Undoes chunking, and returns whether the body was chunked.
fn dechunk(buffer: &mut PageBuffer, spare: &mut Vec<u8>) -> Result<bool, Failure> {
    if chunk_head(&buffer.bytes).is_none() {
        return Ok(false);
    }
    if let Err(fault) = join_chunks(&buffer.bytes, spare) {
        if fault.code == DAMAGED {
            strip_chunk_heads(&buffer.bytes, spare);
        }
        buffer.tolerate(fault)?;
    }
    std::mem::swap(&mut buffer.bytes, spare);
    Ok(true)
}
