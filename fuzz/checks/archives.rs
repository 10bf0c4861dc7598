//! Archives: how the bytes arrive must not change what is read, and `recover` only adds pages.

use super::input::random_for;
use fastrand::Rng;
use flate2::{Compression, write::GzEncoder};
use fleetdom::batch::archive::{Archive, container_of};
use fleetdom::batch::documents::{Found, Work};
use fleetdom::batch::read::{LargePagePermit, NoPage, PageBuffer, ReadOptions, Reader, Stored};
use fleetdom::scrape::page::Rules;
use std::io::{self, Cursor, Read, Seek, SeekFrom, Write};
use std::sync::atomic::AtomicBool;

/// A reader that gives a few bytes at a time, as a pipe may.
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

/// A page's path, URL, type and bytes.
type Page = (String, Option<String>, String, Vec<u8>);

/// Reads all, but lists the pages only up to the first fault. How far a recovery goes back depends
/// on how much had been buffered.
fn read_pages(stored: impl Stored + 'static, size: usize, recover: bool) -> Vec<Page> {
    let options = ReadOptions {
        max_input_size: 1 << 16,
        max_decompressed_size: 1 << 16,
        recover,
        rules: Rules::Current,
    };
    let mut reader = Box::new(Reader::open(Box::new(stored), options.rules));
    let Some(container) = container_of(&mut reader, "", options.rules) else {
        return Vec::new();
    };
    let mut archive = Archive::new(container, reader);
    let mut buffer = PageBuffer::new(Vec::new(), options, LargePagePermit::default());
    let (mut pages, mut is_sound) = (Vec::new(), true);
    for count in 0.. {
        let Some(record) = archive.next(&mut buffer, &AtomicBool::new(false)) else {
            break;
        };
        assert!(count <= size * 1000, "the archive does not end");
        let place = (&record.path[..], record.url.as_deref());
        let found = Work::Record(record.payload).read(place, &mut buffer, &mut Vec::new(), &mut 0);
        assert!(recover || buffer.warnings.is_empty());
        match found {
            Ok(Found::Page(label)) => {
                assert!(buffer.bytes.len() <= options.max_input_size);
                let page = (
                    record.path,
                    record.url,
                    label.content_type,
                    buffer.bytes.clone(),
                );
                pages.extend(is_sound.then_some(page));
            }
            Ok(_) => panic!("a record is a page or is none"),
            Err(NoPage::Skipped(_)) => {}
            Err(NoPage::Failed(_)) => is_sound = false,
        }
    }
    pages
}

pub fn check(input: &[u8]) {
    let (mut random, size) = (random_for(input), input.len());
    let whole = read_pages(Cursor::new(input.to_vec()), size, false);
    let trickle = |random: &mut Rng| Trickle(Cursor::new(input.to_vec()), random.fork());
    let trickled = read_pages(trickle(&mut random), size, false);
    let recovered = read_pages(Cursor::new(input.to_vec()), size, true);
    read_pages(trickle(&mut random), size, true);
    let has = |mark: &[u8]| memchr::memmem::find(input, mark).is_some();
    if has(b"\x1f\x8b") || has(b"\x28\xb5\x2f\xfd") || has(b"\x2a\x4d\x18") || size == 0 {
        // A read that meets damage in a gzip member returns nothing, so small reads get further
        // than large ones.
        return assert!(trickled.starts_with(&whole), "{trickled:?} lacks {whole:?}");
    }
    assert_eq!(trickled, whole);
    if let ([.., last], [b'{' | b'P' | b'M', ..]) = (&whole[..], input) {
        assert!(recovered.contains(last), "{recovered:?} lacks {last:?}");
    }
    // A mutation seldom leaves a checksum right, so the members are made here.
    let mut members = Vec::new();
    for part in input.chunks(random.usize(size.div_ceil(3)..=size)) {
        let mut encoder = GzEncoder::new(&mut members, Compression::none());
        encoder.write_all(part).unwrap();
        encoder.finish().unwrap();
    }
    assert_eq!(read_pages(Cursor::new(members), size, false), whole);
}
