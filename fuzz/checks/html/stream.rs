//! The records of a token stream cover the input, and are the same for any chunks.

use super::super::input::cut;
use fastrand::Rng;
use fleetdom::html::stream::{Options, TokenStream, batch};
use fleetdom::limits::Limits;
use fleetdom::text::wtf8;

/// Its kind, its source, and its first string: a name or a text.
type Token = (i32, std::ops::Range<usize>, Result<Vec<u16>, i32>);

fn units_of(text: &[u8]) -> Vec<u16> {
    let mut units = Vec::new();
    wtf8::decode(text, &mut units);
    units
}

fn read(text: &[u8], chunks: &[&[u8]], options: Options) -> (Vec<Token>, Vec<u8>) {
    let (units, mut stream) = (units_of(text), TokenStream::new(options));
    let (mut tokens, mut base, mut start, mut end) = (Vec::new(), 0, 0, 0);
    for (index, chunk) in chunks.iter().chain([&&[][..]]).enumerate() {
        // JavaScript gives whole characters.
        end += chunk.len();
        let whole = &text[start..wtf8::complete_length(&text[..end])];
        start += whole.len();
        let (batch, exceeded) = stream.read(whole, index == chunks.len(), true);
        assert_eq!(exceeded, None);
        let (extras, mut words) = (units_of(&batch.extras), &batch.words[..]);
        while let &[kind, length, from, to, first, second, ..] = words {
            let string = match (first, second) {
                (_, batch::KNOWN_NAME | batch::MISSING) => Err(first),
                (..0, _) => Ok(extras[!first as usize..second as usize].to_vec()),
                _ => Ok(units[base..][first as usize..second as usize].to_vec()),
            };
            tokens.push((kind, base + from as usize..base + to as usize, string));
            words = &words[length as usize..];
        }
        assert!(words.is_empty());
        base += batch.length;
    }
    assert_eq!(base, units.len());
    (tokens, stream.take_errors())
}

pub fn check(text: &[u8], random: &mut Rng) {
    let options = Options {
        scripting: random.bool(),
        rewrites: random.bool(),
        limits: Limits::NONE,
        finds_errors: random.bool(),
    };
    let whole = read(text, &[text], options);
    assert!((whole.0).is_sorted_by(|left, right| left.1.end <= right.1.start));
    assert_eq!(read(text, &cut(text, random), options), whole);
}
