//! Markup in the encoding of the page that it goes into.

use encoding_rs::Encoding;

/// The bytes, if they decode to the same text. Shift_JIS, for one, writes `¥` as a backslash.
fn encode_exactly(encoding: &'static Encoding, text: &str) -> Option<Vec<u8>> {
    let (bytes, ..) = encoding.encode(text);
    (encoding.decode_without_bom_handling(&bytes).0 == text).then(|| bytes.into_owned())
}

/// With no encoding, the result is ASCII. A character that the encoding lacks becomes a reference
/// if `allows_references` and one stands for it. Otherwise it is the error.
pub fn encode_markup(
    encoding: Option<&'static Encoding>,
    text: &str,
    allows_references: bool,
) -> Result<Vec<u8>, char> {
    let encode = |text: &str| match encoding {
        Some(encoding) => encode_exactly(encoding, text),
        None => text.is_ascii().then(|| text.into()),
    };
    if let Some(bytes) = encode(text) {
        return Ok(bytes);
    }
    let mut encodable = String::new();
    for character in text.chars() {
        // References to most C1 controls stand for other characters.
        let has_reference = allows_references && !('\u{80}'..='\u{9F}').contains(&character);
        match encode(character.encode_utf8(&mut [0; 4])) {
            Some(_) => encodable.push(character),
            None if has_reference => encodable += &format!("&#{};", u32::from(character)),
            None => return Err(character),
        }
    }
    encode(&encodable).ok_or(char::REPLACEMENT_CHARACTER)
}
