//! `text-transform`, without the rules of particular languages.
//!
//! <https://drafts.csswg.org/css-text-3/#text-transform-property>

use crate::css::Transform;

/// `starts_word` says whether the text comes after a space or at the start of a line.
pub fn apply(transform: Transform, text: &[u8], mut starts_word: bool) -> Vec<u8> {
    let mut output = Vec::with_capacity(text.len());
    for chunk in text.utf8_chunks() {
        let valid = chunk.valid();
        let changed = match transform {
            Transform::Uppercase => valid.to_uppercase(),
            Transform::Lowercase => valid.to_lowercase(),
            Transform::Capitalize => capitalize(valid, &mut starts_word),
            Transform::MathAuto if text.len() == valid.len() && valid.chars().count() == 1 => {
                valid.chars().map(math_italic).collect()
            }
            Transform::MathAuto | Transform::None => valid.to_owned(),
        };
        output.extend_from_slice(changed.as_bytes());
        output.extend_from_slice(chunk.invalid());
    }
    output
}

fn capitalize(text: &str, starts_word: &mut bool) -> String {
    let change = |letter: char| {
        let mut upper = letter.to_uppercase();
        let changes = *starts_word && upper.len() == 1;
        if !matches!(letter, '\'' | '’' | '\u{AD}' | '\u{300}'..='\u{36F}') {
            *starts_word = !letter.is_alphanumeric() && letter != '_';
        }
        upper.next().filter(|_| changes).unwrap_or(letter)
    };
    text.chars().map(change).collect()
}

/// MathML Core's italic mappings.
/// <https://w3c.github.io/mathml-core/#italic-mappings>
fn math_italic(letter: char) -> char {
    let from = |first: char, italic: u32| italic + letter as u32 - first as u32;
    let italic = match letter {
        'h' => 0x210E,
        'A'..='Z' => from('A', 0x1D434),
        'a'..='z' => from('a', 0x1D44E),
        'ı' => 0x1D6A4,
        'ȷ' => 0x1D6A5,
        'Α'..='Ρ' | 'Σ'..='Ω' => from('Α', 0x1D6E2),
        'ϴ' => 0x1D6F3,
        '∇' => 0x1D6FB,
        'α'..='ω' => from('α', 0x1D6FC),
        '∂' => 0x1D715,
        'ϵ' => 0x1D716,
        'ϑ' => 0x1D717,
        'ϰ' => 0x1D718,
        'ϕ' => 0x1D719,
        'ϱ' => 0x1D71A,
        'ϖ' => 0x1D71B,
        _ => return letter,
    };
    char::from_u32(italic).unwrap_or(letter)
}
