//! Decodes a document whose bytes may be damaged, or not in the encoding that is named for them.

use super::decode::unmarked_utf16;
use super::repairs::Repair;
use crate::encoding::{self, Encoding, UTF_8, UTF_16BE, UTF_16LE, is_utf16};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Decoder, DecoderResult, WINDOWS_1252};
use std::ops::Range;

/// A declaration counts if it is among this many bytes at the start.
const HEAD_LENGTH: usize = 8 << 10;
/// How many bytes are judged when a stream's encoding is in doubt, or one must be detected.
const SAMPLE_LENGTH: usize = 64 << 10;

/// A callback that gets a repair, its range in the output, and the subject of its message.
pub type Report<'a> = &'a mut dyn FnMut(Repair, Range<usize>, &[u8]);

enum State {
    /// The first bytes have not all come.
    Starting,
    /// This encoding is named or assumed, and no byte has contradicted it yet.
    Trying(&'static Encoding),
    Settled(Decoder),
}

/// Decodes chunks, and gives the same text wherever they are cut.
pub struct RecoveringDecoder {
    given: Option<&'static Encoding>,
    state: State,
    head: Vec<u8>,
    held: Vec<u8>,
    /// How many characters outside ASCII have been valid UTF-8 so far.
    valid_characters: usize,
    sample_length: usize,
    /// Whether valid UTF-8 overrules a single-byte label such as `ISO-8859-1`. Any bytes are valid
    /// under such a label, so a well-formed document must keep it; one that is known to be
    /// ill-formed need not.
    prefers_utf8: bool,
    /// Decoding stops once it has reported this many invalid sequences.
    most_faults: u64,
}

impl RecoveringDecoder {
    pub fn for_stream(given: Option<&'static Encoding>) -> Self {
        Self {
            given,
            state: State::Starting,
            head: Vec::new(),
            held: Vec::new(),
            valid_characters: 0,
            sample_length: SAMPLE_LENGTH,
            prefers_utf8: false,
            most_faults: u64::MAX,
        }
    }

    pub fn for_whole(
        given: Option<&'static Encoding>,
        is_ill_formed: bool,
        most_faults: u64,
    ) -> Self {
        Self {
            most_faults,
            sample_length: usize::MAX,
            prefers_utf8: is_ill_formed,
            ..Self::for_stream(given)
        }
    }

    pub fn encoding(&self) -> Option<&'static Encoding> {
        match &self.state {
            State::Starting => None,
            State::Trying(encoding) => Some(encoding),
            State::Settled(decoder) => Some(decoder.encoding()),
        }
    }

    /// Appends whole characters.
    pub fn decode(&mut self, bytes: &[u8], is_last: bool, output: &mut Vec<u8>, report: Report) {
        if let State::Settled(decoder) = &mut self.state {
            return append_replacing(decoder, bytes, is_last, self.most_faults, output, report);
        }
        let room = HEAD_LENGTH - self.head.len();
        self.head.extend_from_slice(&bytes[..bytes.len().min(room)]);
        let mut held = std::mem::take(&mut self.held);
        if held.is_empty() {
            let used = self.decode_unsettled(bytes, is_last, output, report);
            held.extend_from_slice(&bytes[used..]);
        } else {
            held.extend_from_slice(bytes);
            let used = self.decode_unsettled(&held, is_last, output, report);
            held.drain(..used);
        }
        self.held = held;
    }

    /// Decodes while the encoding is still in doubt, and returns the number of bytes used.
    fn decode_unsettled(
        &mut self,
        bytes: &[u8],
        is_last: bool,
        output: &mut Vec<u8>,
        report: Report,
    ) -> usize {
        let mut rest = bytes;
        let named = match self.state {
            State::Trying(named) => named,
            _ => {
                if !is_last && !has_first_markup(&self.head) && self.head.len() < HEAD_LENGTH {
                    return 0;
                }
                rest = encoding::split_bom(bytes).1;
                self.first_choice(output.len(), report)
            }
        };
        self.state = State::Trying(named);
        let mut used = named;
        if self.prefers_utf8
            && named.is_single_byte()
            && !rest.is_ascii()
            && valid_utf8_prefix(rest).0 == rest.len()
        {
            used = UTF_8;
            report(Repair::WrongEncoding, 0..0, used.name().as_bytes());
        } else if named.is_ascii_compatible() && named != WINDOWS_1252 {
            // No byte can contradict windows-1252, so a stream does not wait for one.
            let (length, is_cut) = match named == UTF_8 {
                true => valid_utf8_prefix(rest),
                false => (Encoding::ascii_valid_up_to(rest), false),
            };
            let passed;
            (passed, rest) = rest.split_at(length);
            output.extend_from_slice(passed);
            if self.valid_characters < self.sample_length {
                self.valid_characters += count_non_ascii(passed);
            }
            if rest.is_empty() || (!is_last && (is_cut || rest.len() <= self.sample_length)) {
                return bytes.len() - rest.len();
            }
            used = self.encoding_of_sample(named, &rest[..rest.len().min(self.sample_length)]);
            if used != named {
                report(
                    Repair::WrongEncoding,
                    output.len()..output.len(),
                    used.name().as_bytes(),
                );
            }
        }
        let mut decoder = used.new_decoder_without_bom_handling();
        append_replacing(
            &mut decoder,
            rest,
            is_last,
            self.most_faults,
            output,
            report,
        );
        self.state = State::Settled(decoder);
        bytes.len()
    }

    /// Chooses the encoding to try first. The sources count in the same order as in a strict parse,
    /// but a label that the first bytes contradict is ignored.
    fn first_choice(&self, at: usize, report: Report) -> &'static Encoding {
        let (marked, head) = encoding::split_bom(&self.head);
        // A file that was converted from UTF-16 may have kept its mark.
        let has_stale_mark = marked.is_some_and(is_utf16) && head.starts_with(b"<?xml");
        let evident = marked.filter(|_| !has_stale_mark).or(unmarked_utf16(head));
        let mut text = Vec::new();
        let head = match evident.filter(|&found| is_utf16(found)) {
            Some(found) => encoding::decode(found, head, &mut text),
            None => head,
        };
        let first_markup = head
            .split_inclusive(|&byte| byte == b'>')
            .next()
            .unwrap_or_default();
        let label = (find_label(first_markup))
            .filter(|_| first_markup.iter().filter(|&&byte| byte == b'<').count() == 1);
        let declared = label.and_then(encoding::for_label);
        let fits = |named: &&'static Encoding| match evident {
            Some(found) => *named == found,
            None => *named != encoding_rs::REPLACEMENT && !is_utf16(named),
        };
        let used = (evident
            .or(self.given.filter(fits))
            .or(declared.filter(fits)))
        .unwrap_or(UTF_8);
        let is_overruled = match (self.given, declared) {
            (Some(given), _) => marked.is_none() && given != used,
            (None, Some(declared)) => declared != used && !(is_utf16(declared) && is_utf16(used)),
            (None, None) => false,
        };
        if is_overruled || has_stale_mark {
            report(Repair::WrongEncoding, at..at, used.name().as_bytes());
        } else if let (None, None, Some(label)) = (self.given, declared, label) {
            report(Repair::UnknownEncoding, at..at, label);
        }
        used
    }

    /// The encoding of a sample that starts at the first byte that is in doubt.
    fn encoding_of_sample(&self, named: &'static Encoding, sample: &[u8]) -> &'static Encoding {
        if named != UTF_8 && can_decode(named, sample) {
            return named;
        }
        if is_damaged_utf8(sample, self.valid_characters, named == UTF_8) {
            return UTF_8;
        }
        let declared = find_label(&self.head).and_then(encoding::for_label);
        match declared
            .filter(|&it| it.is_ascii_compatible() && it != UTF_8 && can_decode(it, sample))
        {
            Some(declared) => declared,
            None if named != UTF_8 => named,
            None => detect_legacy(&sample[..sample.len().min(SAMPLE_LENGTH)]),
        }
    }
}

/// Whether enough has come to tell the encoding and to read any declaration at the start.
fn has_first_markup(head: &[u8]) -> bool {
    let (marked, rest) = encoding::split_bom(head);
    let closer: &[u8] = match marked.or(unmarked_utf16(rest)) {
        Some(found) if found == UTF_16LE && !rest.starts_with(b"<?xml") => b">\0",
        Some(found) if found == UTF_16BE && !rest.starts_with(b"<?xml") => b"\0>",
        _ => b">",
    };
    head.len() >= 8 && rest.chunks(closer.len()).any(|unit| unit == closer)
}

/// The label in the first declaration, however that is written and wherever it stands.
fn find_label(head: &[u8]) -> Option<&[u8]> {
    fn after<'a>(text: &'a [u8], word: &[u8]) -> Option<&'a [u8]> {
        let at = (text.windows(word.len())).position(|found| found.eq_ignore_ascii_case(word))?;
        Some(&text[at + word.len()..])
    }
    let declaration = after(head, b"<?xml")?.split(|&byte| byte == b'>').next()?;
    declaration
        .first()
        .filter(|byte| byte.is_ascii_whitespace())?;
    let mut words = after(declaration, b"encoding")?.split(|byte| b" \t\r\n=\"'\\?".contains(byte));
    words.find(|word| !word.is_empty())
}

/// The length of the valid UTF-8 that `bytes` start with, and whether what follows may be an
/// incomplete character.
fn valid_utf8_prefix(bytes: &[u8]) -> (usize, bool) {
    // A stream asks again for each chunk while it gathers a sample, and must not read it all.
    if let Err(error) = str::from_utf8(&bytes[..bytes.len().min(4)])
        && error.error_len().is_some()
    {
        return (error.valid_up_to(), false);
    }
    match simdutf8::compat::from_utf8(bytes) {
        Ok(_) => (bytes.len(), false),
        Err(error) => (error.valid_up_to(), error.error_len().is_none()),
    }
}

fn count_non_ascii(utf8: &[u8]) -> usize {
    // Sums that fit in a byte are done a vector at a time.
    let count = |block: &[u8]| block.iter().map(|&byte| u8::from(byte >= 0xC0)).sum::<u8>();
    utf8.chunks(128)
        .filter(|block| !block.is_ascii())
        .map(|block| usize::from(count(block)))
        .sum()
}

/// A last character that is cut short is no fault.
fn can_decode(encoding: &'static Encoding, sample: &[u8]) -> bool {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    encoding::append_exactly(&mut decoder, sample, false, &mut Vec::new()).is_ok()
}

/// Text in a legacy encoding is seldom valid UTF-8 by chance, so the majority decides.
fn is_damaged_utf8(sample: &[u8], mut valid: usize, is_named: bool) -> bool {
    let (mut invalid, mut at) = (0, 0);
    for chunk in sample.utf8_chunks() {
        valid += count_non_ascii(chunk.valid().as_bytes());
        at += chunk.valid().len() + chunk.invalid().len();
        // A summary that is cut to a number of bytes ends in the start of a character, as in
        // `caf\xC3</title>`. No word of windows-1252 is likely to end that way.
        let is_cut = matches!(
            (chunk.invalid(), &sample[at..]),
            ([] | [0xC2..=0xF4, ..], [])
                | (
                    [0xC2 | 0xC3 | 0xE2] | [0xE2, 0x80] | [_, _, _],
                    [b'<' | b'.' | b']', ..]
                )
        );
        invalid += usize::from(!is_cut);
    }
    valid >= invalid && (is_named || valid > 0)
}

fn detect_legacy(sample: &[u8]) -> &'static Encoding {
    /// A few accents or curly quotes tell a detector too little to overrule the likeliest encoding.
    const FEW: usize = 32;
    let is_high = |byte: &u8| !byte.is_ascii();
    let has_foreign_word = sample.windows(4).any(|run| run.iter().all(is_high));
    if !has_foreign_word && sample.iter().filter(|byte| is_high(byte)).count() < FEW {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, false);
    detector.guess(None, Utf8Detection::Deny)
}

fn append_replacing(
    decoder: &mut Decoder,
    mut bytes: &[u8],
    is_last: bool,
    mut faults_left: u64,
    output: &mut Vec<u8>,
    report: Report,
) {
    let mut buffer = [0; 4096];
    while faults_left > 0 {
        let (result, read, written) =
            decoder.decode_to_utf8_without_replacement(bytes, &mut buffer, is_last);
        output.extend_from_slice(&buffer[..written]);
        bytes = &bytes[read..];
        match result {
            DecoderResult::InputEmpty => return,
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(..) => {
                faults_left -= 1;
                let start = output.len();
                output.extend_from_slice("\u{FFFD}".as_bytes());
                report(
                    Repair::InvalidBytes,
                    start..output.len(),
                    decoder.encoding().name().as_bytes(),
                );
            }
        }
    }
}
