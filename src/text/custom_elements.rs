//! The names of custom elements.

/// Names with a hyphen that SVG and MathML had before custom elements.
const RESERVED_NAMES: [&[u8]; 8] = [
    b"annotation-xml",
    b"color-profile",
    b"font-face",
    b"font-face-format",
    b"font-face-name",
    b"font-face-src",
    b"font-face-uri",
    b"missing-glyph",
];

/// <https://html.spec.whatwg.org/multipage/custom-elements.html#valid-custom-element-name>
pub fn is_custom_name(name: &[u8]) -> bool {
    name.first().is_some_and(u8::is_ascii_lowercase)
        && name.contains(&b'-')
        && !name.iter().any(u8::is_ascii_uppercase)
        && !RESERVED_NAMES.contains(&name)
}
