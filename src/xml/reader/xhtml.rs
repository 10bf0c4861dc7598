//! HTML's named characters, which stand in for the external subsets of a few doctypes.
//!
//! <https://html.spec.whatwg.org/multipage/xhtml.html#parsing-xhtml-documents>

use html5ever::data::NAMED_ENTITIES;

/// The public identifiers that the HTML Standard lists.
const PUBLIC_IDS: [&str; 10] = [
    "-//W3C//DTD XHTML 1.0 Transitional//EN",
    "-//W3C//DTD XHTML 1.1//EN",
    "-//W3C//DTD XHTML 1.0 Strict//EN",
    "-//W3C//DTD XHTML 1.0 Frameset//EN",
    "-//W3C//DTD XHTML Basic 1.0//EN",
    "-//W3C//DTD XHTML 1.1 plus MathML 2.0//EN",
    "-//W3C//DTD XHTML 1.1 plus MathML 2.0 plus SVG 1.1//EN",
    "-//W3C//DTD MathML 2.0//EN",
    "-//WAPFORUM//DTD XHTML Mobile 1.0//EN",
    "-//WAPFORUM//DTD XHTML Mobile 1.1//EN",
];

pub fn implies_html_entities(public_id: &[u8]) -> bool {
    let words = |id| <[u8]>::split(id, u8::is_ascii_whitespace).filter(|word| !word.is_empty());
    (PUBLIC_IDS.iter()).any(|listed| words(listed.as_bytes()).eq(words(public_id)))
}

/// The code points of a named character. The second is zero if there is only one.
pub fn entity(name: &[u8]) -> Option<(u32, u32)> {
    let key = format!("{};", str::from_utf8(name).ok()?);
    NAMED_ENTITIES.get(key.as_str()).copied()
}
