//! Encodings: how the bytes arrive must not change what is read.

use super::input::{cut, first_line, random_for};
use fleetdom::encoding::{self, Buffering, Hints, HtmlDecoder};
use fleetdom::scrape::page::{Origin, Rules, Syntax};

/// An input is a `Content-Type` on one line, and then a page.
pub fn check(input: &[u8]) {
    let (header, page) = first_line(input);
    let hints = Hints::new(b"", header, header);
    let origin = Origin {
        file_name: "",
        content_type: &String::from_utf8_lossy(header),
        url: None,
    };
    Syntax::of(origin, page, Rules::Current);
    for buffering in [Buffering::WholePage, Buffering::Stream] {
        let (mut decoder, mut text) = (HtmlDecoder::new(hints.clone(), buffering), Vec::new());
        for chunk in cut(page, &mut random_for(input)) {
            text.extend(
                str::from_utf8(decoder.decode(chunk, false))
                    .unwrap()
                    .bytes(),
            );
        }
        text.extend(str::from_utf8(decoder.decode(b"", true)).unwrap().bytes());
        let found = decoder.encoding().unwrap();
        if buffering == Buffering::WholePage {
            assert_eq!(found, encoding::sniff(page, &hints));
        }
        // The `replacement` encoding turns a whole page into U+FFFD, but a stream has already
        // passed on the ASCII before its label.
        if buffering == Buffering::WholePage || found.name() != "replacement" {
            assert_eq!(text, encoding::decode(found, page, &mut Vec::new()));
        }
    }
}
