//! The character classes of XML, which XPath and pseudo-attributes use too.

/// <https://www.w3.org/TR/xml/#NT-S>
#[inline(always)]
pub fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\n' | b'\t' | b'\r')
}

/// Whether a byte may be part of a name. Every non-ASCII byte passes, since whatever may follow a
/// name is ASCII; [`is_name`] checks them afterwards.
#[inline(always)]
pub fn is_name_byte(byte: u8) -> bool {
    static TABLE: [bool; 256] = {
        let mut table = [true; 256];
        let mut byte = 0u8;
        while byte < 0x80 {
            table[byte as usize] =
                byte.is_ascii_alphanumeric() || matches!(byte, b':' | b'_' | b'-' | b'.');
            byte += 1;
        }
        table
    };
    TABLE[byte as usize]
}

/// <https://www.w3.org/TR/xml/#NT-Char>
pub fn is_char(code_point: u32) -> bool {
    matches!(code_point, 0x9 | 0xA | 0xD | 0x20..=0xD7FF | 0xE000..=0xFFFD | 0x10000..=0x10FFFF)
}

/// <https://www.w3.org/TR/xml/#NT-PubidChar>
pub fn is_public_id_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || b" \r\n-'()+,./:=?;!*#@$_%".contains(&byte)
}

/// <https://www.w3.org/TR/xml/#NT-NameStartChar>
pub fn starts_name(character: char) -> bool {
    character.is_ascii_alphabetic()
        || matches!(u32::from(character),
            0x3A | 0x5F | 0xC0..=0xD6 | 0xD8..=0xF6 | 0xF8..=0x2FF | 0x370..=0x37D
            | 0x37F..=0x1FFF | 0x200C..=0x200D | 0x2070..=0x218F | 0x2C00..=0x2FEF
            | 0x3001..=0xD7FF | 0xF900..=0xFDCF | 0xFDF0..=0xFFFD | 0x10000..=0xEFFFF)
}

/// <https://www.w3.org/TR/xml/#NT-NameChar>
pub fn continues_name(character: char) -> bool {
    starts_name(character)
        || matches!(u32::from(character),
            0x2D | 0x2E | 0x30..=0x39 | 0xB7 | 0x300..=0x36F | 0x203F..=0x2040)
}

/// <https://www.w3.org/TR/xml/#NT-Name>
pub fn is_name(text: &[u8]) -> bool {
    str::from_utf8(text)
        .is_ok_and(|text| text.starts_with(starts_name) && text.chars().all(continues_name))
}

/// <https://www.w3.org/TR/xml/#NT-Nmtoken>
pub fn is_name_token(text: &[u8]) -> bool {
    str::from_utf8(text).is_ok_and(|text| !text.is_empty() && text.chars().all(continues_name))
}

/// The first character of UTF-8 text.
pub fn first_char(text: &[u8]) -> Option<char> {
    let start = &text[..text.len().min(4)];
    start.utf8_chunks().next()?.valid().chars().next()
}
