//! The attributes through which following a link or sending a form can run a script.

use crate::tree::{Attribute, NodeId, Ns, Tree, known};

/// Reads the scheme as the URL parser does. Whether the rest is a valid URL makes no difference.
fn is_javascript_url(url: &[u8]) -> bool {
    const SCHEME: &[u8] = b"javascript:";
    let trimmed = url.iter().skip_while(|&&byte| byte <= b' ');
    let letters = trimmed.filter(|byte| !matches!(byte, b'\t' | b'\n' | b'\r'));
    (letters.take(SCHEME.len()).map(u8::to_ascii_lowercase)).eq(SCHEME.iter().copied())
}

/// Whether a browser may take an `attributeName` for `href`. The standard lists only `href` and
/// `xlink:href`, but any prefix can be bound to XLink, and Chromium ignores all from a second colon
/// on: `xlink:href:x` animates the link.
fn may_name_href(name: &[u8]) -> bool {
    let mut after_colons = name.split(|&byte| byte == b':').skip(1);
    name == b"href" || after_colons.any(|part| part == b"href")
}

/// Whether the attribute navigates to a `javascript:` URL, or animates one that could.
/// <https://html.spec.whatwg.org/#sanitizer-config-allows-an-attribute>
pub fn may_run_script(tree: Tree, element: NodeId, attribute: Attribute) -> bool {
    let head = tree.head(element);
    let (tag, name) = (head.name(), attribute.name);
    let is_href = || tree.local_name(name) == known::HREF;
    let is_named = |text: &[u8]| tree.qualified_name(name) == text;
    let navigates = match (head.ns(), tag) {
        (Ns::Html, known::A | known::AREA | known::BASE) => name == known::HREF,
        (Ns::Html, known::BUTTON | known::INPUT) => is_named(b"formaction"),
        (Ns::Html, known::FORM) => name == known::ACTION,
        (Ns::Html, known::IFRAME) => name == known::SRC,
        (Ns::Svg, known::A) | (Ns::MathMl, _) => is_href(),
        (Ns::Svg, _) if is_named(b"attributeName") => {
            return may_name_href(tree.text(attribute.value))
                && matches!(
                    tree.qualified_name(tag),
                    b"animate" | b"animateTransform" | b"set"
                );
        }
        _ => false,
    };
    navigates && is_javascript_url(tree.text(attribute.value))
}
