//! Tells UTF-8 that has a few bad bytes from text in a legacy encoding.
//!
//! Legacy text holds valid UTF-8 by chance: `模式` in GBK reads as `ģʽ`. But such characters mostly
//! lie among malformed bytes, while a stray byte or a cut character is one fault on its own. So the
//! bytes are judged in runs, each from one ASCII byte to the next.

use super::Encoding;

/// In a run with faults, characters count only if there are this many for each fault.
const CHARACTERS_PER_FAULT: usize = 3;
/// By how many the faults may outnumber the characters, if each is a stray byte. A page in English
/// may have one `é` in UTF-8, and four bytes from a Latin-1 footer.
const SPARE_ISOLATED_FAULTS: usize = 3;
/// This many faults may all precede the first valid character of a UTF-8 page, as in a Latin-1
/// comment in its head.
const FEW_FAULTS: usize = 8;
/// The most bytes of non-ASCII runs that are examined.
const SAMPLE_LENGTH: usize = 64 << 10;

#[derive(Debug, Default)]
pub(super) struct Utf8Evidence {
    /// Valid characters beyond ASCII that are unlikely to be there by chance.
    characters: usize,
    /// Faults that are alone in their run, or a pair in a word of ASCII letters, as in `Grüße`.
    isolated: usize,
    /// All other faults. Nearly every word in a legacy encoding of a non-Latin script has some.
    clustered: usize,
}

impl Utf8Evidence {
    pub fn of(bytes: &[u8]) -> Self {
        let mut evidence = Self::default();
        let (mut end, mut sampled) = (0, 0);
        while sampled < SAMPLE_LENGTH {
            let start = end + Encoding::ascii_valid_up_to(&bytes[end..]);
            let length = (bytes[start..].iter().take(SAMPLE_LENGTH))
                .take_while(|byte| !byte.is_ascii())
                .count();
            if length == 0 {
                break;
            }
            (end, sampled) = (start + length, sampled + length);
            let follows_letter = bytes[..start].last().is_some_and(u8::is_ascii_alphabetic);
            evidence.add_run(&bytes[start..end], follows_letter, end == bytes.len());
        }
        evidence
    }

    fn add_run(&mut self, run: &[u8], follows_letter: bool, is_at_end: bool) {
        if follows_letter && is_odd_word_ending(run) {
            return;
        }
        let (mut characters, mut faults, mut last_fault) = (0, 0, &[][..]);
        for chunk in run.utf8_chunks() {
            last_fault = chunk.invalid();
            characters += chunk.valid().chars().count();
            faults += usize::from(!last_fault.is_empty());
        }
        // A download, or the part of a stream that has come, may stop inside a character.
        if is_at_end && str::from_utf8(last_fault).is_err_and(|error| error.error_len().is_none()) {
            faults -= 1;
        }
        if characters >= CHARACTERS_PER_FAULT * faults {
            self.characters += characters;
        }
        if faults == 1 || (run.len() == 2 && follows_letter) {
            self.isolated += faults;
        } else {
            self.clustered += faults;
        }
    }

    pub fn shows_utf8(&self) -> bool {
        let spare = if self.clustered == 0 {
            SPARE_ISOLATED_FAULTS
        } else {
            0
        };
        self.characters > 0 && self.characters + spare >= self.isolated + 2 * self.clustered
    }

    /// Whether there are so few faults that some more characters would show UTF-8.
    pub fn has_few_faults(&self) -> bool {
        self.isolated + self.clustered <= FEW_FAULTS
    }
}

/// Whether a run is one character of a script that does not join Latin words. In windows-1252, the
/// ends of `Groß«` and `CAFÉ”` are valid UTF-8 for a letter of N'Ko and a phonetic symbol.
fn is_odd_word_ending(run: &[u8]) -> bool {
    let mut characters = str::from_utf8(run).unwrap_or_default().chars();
    let is_odd = |first| matches!(first, '\u{240}'..'\u{1E00}' | '\u{2C00}'..'\u{F000}');
    characters.next().is_some_and(is_odd) && characters.next().is_none()
}
