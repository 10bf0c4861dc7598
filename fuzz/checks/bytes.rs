//! Archives and encodings: how the bytes arrive must not change what is read.

use super::input::{cut, first_line, random_for};
use fastrand::Rng;
use flate2::{Compression, write::GzEncoder};
use fleetdom::batch::read::{Allowance, Buffered, SizeLimits, Stored, Stream};
use fleetdom::batch::warc::{Archive, Payload};
use fleetdom::encoding::{self, Hints, HtmlDecoder, Patience};
use fleetdom::page::{Origin, Syntax};
use std::io::{self, Cursor, Read, Seek, SeekFrom, Write};
use std::sync::atomic::AtomicBool;

/// An input is an archive, or else a `Content-Type` on one line and then a page.
pub fn check(input: &[u8]) {
    match input {
        [b'W', ..] | [0x1F, ..] => check_archive(input),
        _ => check_page(input),
    }
}

fn check_page(input: &[u8]) {
    let (header, page) = first_line(input);
    let hints = Hints::new(b"", header, header);
    let origin = Origin {
        file_name: "",
        content_type: &String::from_utf8_lossy(header),
        url: None,
    };
    Syntax::of(origin, page);
    for patience in [Patience::WholePage, Patience::Stream] {
        let (mut decoder, mut text) = (HtmlDecoder::new(hints.clone(), patience), Vec::new());
        for chunk in cut(page, &mut random_for(input)) {
            text.extend(
                str::from_utf8(decoder.decode(chunk, false))
                    .unwrap()
                    .bytes(),
            );
        }
        text.extend(str::from_utf8(decoder.decode(b"", true)).unwrap().bytes());
        let found = decoder.encoding().unwrap();
        if patience == Patience::WholePage {
            assert_eq!(found, encoding::sniff(page, &hints));
        }
        // A stream cannot take back the ASCII that came before such a label.
        if patience == Patience::WholePage || found.name() != "replacement" {
            assert_eq!(text, encoding::decode(found, page, &mut Vec::new()));
        }
    }
}

/// Gives a few bytes at a time, as a pipe may.
struct Trickle(Cursor<Vec<u8>>, Rng);

impl Read for Trickle {
    fn read(&mut self, output: &mut [u8]) -> io::Result<usize> {
        let size = self.1.usize(1..24).min(output.len());
        self.0.read(&mut output[..size])
    }
}

impl Seek for Trickle {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.0.seek(to)
    }
}

/// A record's URL, and its document or the code of its failure.
type Outcome = (Option<String>, Result<Vec<u8>, &'static str>);

/// Reads all, but lists the records only up to the first damage. How far a recovery goes back
/// depends on how much had been buffered.
fn read_archive(stored: impl Stored + 'static, size: usize) -> Vec<Outcome> {
    let limits = SizeLimits {
        max_input_size: 1 << 16,
        max_decompressed_size: 1 << 16,
    };
    let mut archive = Archive::new(Buffered::new(Stream::new(Box::new(stored))));
    let (mut outcomes, mut body, mut is_sound) = (Vec::new(), Vec::new(), true);
    let allowance = &mut Allowance::default();
    for count in 0.. {
        let keep = &mut |block: &mut dyn Read| limits.read_all(block, false, &mut body, allowance);
        let Some(record) = archive.next(keep, &AtomicBool::new(false)) else {
            break;
        };
        assert!(count <= size * 1000, "the archive does not end");
        let document = match record.payload {
            Payload::Page { codings, .. } => {
                let undone = codings.undo(&mut body, &mut Vec::new(), limits, allowance);
                undone.map(|()| body.clone()).map_err(|it| it.code)
            }
            Payload::NotAPage(_) => Err("not a page"),
            Payload::Failed(failure) => {
                is_sound &= !failure.message.starts_with("The archive");
                Err(failure.code)
            }
        };
        outcomes.extend(is_sound.then_some((record.url, document)));
    }
    outcomes
}

fn check_archive(input: &[u8]) {
    let mut random = random_for(input);
    let whole = read_archive(Cursor::new(input.to_vec()), input.len());
    let trickle = Trickle(Cursor::new(input.to_vec()), random.fork());
    let trickled = read_archive(trickle, input.len());
    if input[0] != b'W' {
        // A read that meets damage in a member gives nothing, so small reads get further.
        return assert!(trickled.starts_with(&whole), "{trickled:?} lacks {whole:?}");
    }
    assert_eq!(trickled, whole);
    // A mutation seldom leaves a checksum right, so the members are made here.
    let mut members = Vec::new();
    for part in input.chunks(random.usize(input.len().div_ceil(3)..=input.len())) {
        let mut encoder = GzEncoder::new(&mut members, Compression::none());
        encoder.write_all(part).unwrap();
        encoder.finish().unwrap();
    }
    assert_eq!(read_archive(Cursor::new(members), input.len()), whole);
}
