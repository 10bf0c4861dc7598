//! The encoding cases of html5lib-tests, whole and in chunks.

use super::suites;
use fleetdom::encoding::{self, Buffering, Encoding, Hints, HtmlDecoder, UTF_8};
use memchr::memmem;

fn cases(file: &[u8]) -> Vec<(&[u8], &'static Encoding)> {
    let ends = memmem::find_iter(file, b"\n#encoding\n");
    (memmem::find_iter(file, b"#data\n").zip(ends))
        .map(|(start, end)| {
            let label = file[end..].split(|&byte| byte == b'\n').nth(2).unwrap();
            let data = &file[start + "#data\n".len()..end];
            (data, Encoding::for_label(label).unwrap())
        })
        .collect()
}

fn in_chunks(page: &[u8], buffering: Buffering, seed: u64) -> (&'static Encoding, Vec<u8>) {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut decoder = HtmlDecoder::new(Hints::default(), buffering);
    let (mut rest, mut text) = (page, Vec::new());
    while !rest.is_empty() {
        let chunk;
        (chunk, rest) = rest.split_at(random.usize(..=rest.len().min(1 << (3 * seed))));
        let piece = decoder.decode(chunk, false);
        assert!(str::from_utf8(piece).is_ok());
        text.extend_from_slice(piece);
    }
    text.extend_from_slice(decoder.decode(&[], true));
    (decoder.encoding().unwrap(), text)
}

fn assert_chunks_agree(page: &[u8]) {
    let found = encoding::sniff(page, &Hints::default());
    let whole = encoding::decode(found, page, &mut Vec::new()).to_vec();
    for buffering in [Buffering::WholePage, Buffering::Stream] {
        for seed in 0..4 {
            let (used, text) = in_chunks(page, buffering, seed);
            let shown = page.escape_ascii();
            assert!(used == found && text == whole, "{buffering:?} {shown}");
        }
    }
}

#[test]
#[cfg_attr(absent_suite = "html5lib", ignore = "no html5lib; set FLEETDOM_SUITES")]
fn every_case_passes_but_where_detection_overrules_the_default() {
    let files = suites::html5lib_files("encoding", "dat");
    let (mut passed, mut overruled) = (0, 0);
    for file in files {
        for (page, expected) in cases(&std::fs::read(file).unwrap()) {
            assert_chunks_agree(page);
            let found = encoding::sniff(page, &Hints::default());
            if found == expected {
                passed += 1;
                continue;
            }
            // A byte that is not UTF-8 shows that nothing was taken for a declaration.
            let with_latin = [page, b" caf\xE9 cr\xE8me "].concat();
            let detected = encoding::sniff(&with_latin, &Hints::default());
            assert_eq!(
                [expected.name(), found.name(), detected.name()],
                ["windows-1252", UTF_8.name(), "windows-1252"],
                "{}",
                page.escape_ascii()
            );
            overruled += 1;
        }
    }
    assert_eq!((passed, overruled), (50, 32));
}

#[test]
#[cfg_attr(absent_suite = "html5lib", ignore = "no html5lib; set FLEETDOM_SUITES")]
fn an_undeclared_page_in_big5_is_detected() {
    for file in suites::html5lib_files("encoding/chardet", "txt") {
        let page = std::fs::read(file).unwrap();
        assert_eq!(encoding::sniff(&page, &Hints::default()).name(), "Big5");
    }
}

#[test]
fn any_bytes_decode_alike_whole_and_in_chunks() {
    let padding = [b' '; 1010];
    let pieces: [&[u8]; 16] = [
        b"<meta charset=gbk>",
        b"<META http-equiv=Content-Type content='a;charset=iso-2022-jp'>",
        b"<meta charset=utf-8>",
        b"<?xml encoding='koi8-r'?>",
        b"<script>",
        b"</script>",
        b"<!--",
        b"-->",
        b"\xEF\xBB\xBF",
        b"\xFF\xFE",
        b"<\0a\0",
        b"\x1B$B$\"\x1B(B",
        b"\xF0\x9F\x98\x80",
        b"\xE2\x82",
        b"\xAC",
        &padding,
    ];
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..1500 {
        let parts = (0..random.usize(..7)).map(|_| pieces[random.usize(..pieces.len())]);
        assert_chunks_agree(&parts.collect::<Vec<_>>().concat());
    }
}
