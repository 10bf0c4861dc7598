//! Which attributes hold URLs, and where in their values.

use super::fragments::is_svg_name;
use super::{BaseUrl, srcset};
use crate::limits::MAX_STORE_BYTES;
use crate::tree::{Attribute, NodeId, Ns, Tree, known::*};
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UrlSyntax {
    Url,
    /// One URL, but an empty value is left alone: it names nothing, or in `<form action="">` the
    /// page itself whatever its base is.
    NonEmptyUrl,
    SpaceSeparated,
    Srcset,
    Refresh,
}

impl UrlSyntax {
    /// `None` for an attribute that holds no URL to resolve. `href` and `src` count on any element.
    ///
    /// <https://html.spec.whatwg.org/multipage/indices.html#attributes-3>
    /// <https://html.spec.whatwg.org/multipage/obsolete.html#non-conforming-features>
    pub fn of(tree: Tree, element: NodeId, attribute: Attribute) -> Option<Self> {
        let name = tree.qualified_name(attribute.name);
        let is_xlink = name == b"xlink:href"
            || (tree.namespace(attribute.name) == XLINK_NAMESPACE
                && tree.local_name(attribute.name) == HREF);
        if is_xlink || matches!(attribute.name, HREF | SRC) {
            // `<use href="#icon">` refers to a part of the same SVG, and stops working once it is
            // absolute.
            let is_internal = tree.text(attribute.value).starts_with(b"#") && is_svg(tree, element);
            return (!is_internal).then_some(Self::Url);
        }
        let lacks_codebase = || {
            let codebase = tree.find_name(b"codebase");
            codebase.is_none_or(|name| tree.attribute(element, name).is_none())
        };
        Some(match (name, tree.html_name(element)) {
            (_, EMPTY) => return None,
            (b"cite", BLOCKQUOTE | DEL | INS | Q) | (b"itemid", _) => Self::Url,
            (b"action", FORM)
            | (b"background", BODY | TABLE | TBODY | TD | TFOOT | TH | THEAD | TR)
            | (b"codebase", APPLET | OBJECT)
            | (b"data", OBJECT)
            | (b"formaction", BUTTON | INPUT)
            | (b"longdesc", FRAME | IFRAME | IMG)
            | (b"lowsrc", IMG)
            | (b"manifest", HTML)
            | (b"poster", VIDEO) => Self::NonEmptyUrl,
            (b"ping", A | AREA) | (b"profile", HEAD) => Self::SpaceSeparated,
            // Where there is a `codebase`, these two are relative to that.
            (b"archive", OBJECT) if lacks_codebase() => Self::SpaceSeparated,
            (b"classid", OBJECT) if lacks_codebase() => Self::NonEmptyUrl,
            (b"srcset", IMG | SOURCE) | (b"imagesrcset", LINK) => Self::Srcset,
            (b"content", META) if is_refresh(tree, element) => Self::Refresh,
            _ => return None,
        })
    }

    /// Appends `value` with each of its URLs made absolute, and all else as it is. A long base and
    /// a long list multiply, so it stops resolving once the output is too large for any tree.
    pub fn resolve(self, value: &[u8], base: &BaseUrl, output: &mut Vec<u8>) {
        let mut copied = 0;
        let mut replace = |url: Range<usize>, ends_url: &dyn Fn(&[u8]) -> bool| {
            if output.len() > MAX_STORE_BYTES {
                return;
            }
            output.extend_from_slice(&value[copied..url.start]);
            let start = output.len();
            base.resolve(&value[url.clone()], output);
            // The base URL may contain a character that would end the URL in this attribute, so
            // that is percent-encoded.
            let resolved = output.split_off(start);
            for (at, &byte) in resolved.iter().enumerate() {
                match ends_url(&resolved[at..]) {
                    true => output.extend(format!("%{byte:02X}").bytes()),
                    false => output.push(byte),
                }
            }
            copied = url.end;
        };
        match self {
            Self::NonEmptyUrl if value.trim_ascii().is_empty() => {}
            Self::Url | Self::NonEmptyUrl => return base.resolve(value, output),
            Self::SpaceSeparated => {
                words(value).for_each(|url| replace(url, &|rest| rest[0].is_ascii_whitespace()));
            }
            Self::Srcset => srcset::candidates(value).for_each(|candidate| {
                replace(candidate.url, &|rest| {
                    rest[0].is_ascii_whitespace() || rest == b","
                });
            }),
            Self::Refresh => {
                if let Some((url, quote)) = refresh_url(value) {
                    replace(url, &|rest| Some(rest[0]) == quote);
                }
            }
        }
        output.extend_from_slice(&value[copied..]);
    }
}

/// A `<use>` that was cut out of its image is in the HTML namespace, so its name counts too.
fn is_svg(tree: Tree, element: NodeId) -> bool {
    tree.head(element).ns() == Ns::Svg || is_svg_name(tree.qualified_name(tree.html_name(element)))
}

fn is_refresh(tree: Tree, meta: NodeId) -> bool {
    (tree.attribute(meta, HTTP_EQUIV)).is_some_and(|it| it.eq_ignore_ascii_case(b"refresh"))
}

fn words(value: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let mut start = 0;
    let all = value.split(u8::is_ascii_whitespace).map(move |word| {
        let range = start..start + word.len();
        start = range.end + 1;
        range
    });
    all.filter(|range| !range.is_empty())
}

/// Where the URL stands in `5; url='next'`, and the quote around it.
///
/// <https://html.spec.whatwg.org/multipage/semantics.html#shared-declarative-refresh-steps>
fn refresh_url(value: &[u8]) -> Option<(Range<usize>, Option<u8>)> {
    let time = value.trim_ascii_start();
    let length = (time.iter()).position(|byte| !matches!(byte, b'0'..=b'9' | b'.'))?;
    let mut rest = &time[length..];
    if length == 0 || !(matches!(rest[0], b';' | b',') || rest[0].is_ascii_whitespace()) {
        return None;
    }
    rest = match rest.trim_ascii_start() {
        [b';' | b',', after @ ..] => after.trim_ascii_start(),
        other => other,
    };
    if let Some((keyword, after)) = rest.split_at_checked(3)
        && keyword.eq_ignore_ascii_case(b"url")
        && let Some(after) = after.trim_ascii_start().strip_prefix(b"=")
    {
        rest = after.trim_ascii_start();
    }
    let quote = rest.first().copied().filter(|it| b"'\"".contains(it));
    rest = &rest[usize::from(quote.is_some())..];
    let url = rest.split(|&byte| Some(byte) == quote).next()?;
    let start = value.len() - rest.len();
    (!url.trim_ascii().is_empty()).then_some((start..start + url.len(), quote))
}
