//! A page's links as absolute URLs, as `element.href` gives them.

use super::Page;
use super::templates::is_inlined_template;
use crate::encoding::{Encoding, UTF_8, encode_query};
use crate::text::url::{QueryEncoder, Url};
use crate::text::wtf8;
use crate::tree::known;
use std::borrow::Cow;
use std::iter::successors;

pub struct BaseUrl {
    /// Without one, only absolute URLs parse.
    url: Option<Url>,
    encoding: &'static Encoding,
}

impl BaseUrl {
    /// `url` is taken as it is, whatever the page's `<base>` says.
    pub fn new(url: &str, encoding: &'static Encoding) -> Self {
        let url = Url::absolute(url);
        Self { url, encoding }
    }

    /// The page's base URL: that of the first `<base href>`, or else the page's own.
    /// <https://html.spec.whatwg.org/multipage/urls-and-fetching.html#document-base-url>
    pub fn of(page: Page) -> Self {
        let tree = page.tree;
        let mut base = Self::new(page.url.unwrap_or_default(), page.encoding);
        // A `<base>` in a template has no effect, even where searches look inside templates.
        let next = |&id: &_| match is_inlined_template(tree, id) {
            true => tree.following_subtree(id, page.document),
            false => tree.following(id, page.document),
        };
        let href = successors(tree.first_child(page.document), next)
            .filter(|&id| tree.html_name(id) == known::BASE && tree.is_element(id))
            .find_map(|id| tree.attribute(id, known::HREF));
        let declared = href.and_then(|href| base.parse(&to_scalar_values(href)));
        if let Some(url) = declared.filter(|url| !matches!(url.scheme(), "data" | "javascript")) {
            base.url = Some(url);
        }
        base
    }

    /// Appends the absolute URL, or else the value as it stands.
    /// <https://html.spec.whatwg.org/multipage/urls-and-fetching.html#encoding-parsing-a-url>
    pub fn resolve(&self, value: &[u8], output: &mut Vec<u8>) {
        if let Some(start) = self.missing_start(value) {
            output.extend_from_slice(start.as_bytes());
            return output.extend_from_slice(value);
        }
        let text = to_scalar_values(value);
        let url = self.parse(&text);
        output.extend_from_slice(url.as_ref().map_or(&*text, Url::as_str).as_bytes());
    }

    fn parse(&self, text: &str) -> Option<Url> {
        let encode: QueryEncoder = &|query| encode_query(self.encoding, query);
        Url::parse(
            text,
            self.url.as_ref(),
            (self.encoding != UTF_8).then_some(encode),
        )
    }

    /// The fast path for most links. If the URL parser would only prepend a part of the base URL to
    /// `value`, this returns that part.
    fn missing_start(&self, value: &[u8]) -> Option<&str> {
        if let Some(rest) = (value.strip_prefix(b"http://")).or(value.strip_prefix(b"https://")) {
            let (host, path) = rest.split_at(rest.iter().position(|&byte| byte == b'/')?);
            return (is_plain_host(host) && is_plain_path(path)).then_some("");
        }
        let base = (self.url.as_ref()).filter(|url| matches!(url.scheme(), "http" | "https"))?;
        let start = match value {
            [b'/', b'/', ..] => return None,
            [b'/', ..] => base.before_path(),
            [b'#', ..] => base.before_fragment(),
            _ => return None,
        };
        is_plain_path(value).then_some(start)
    }
}

/// In lower case, and neither an address nor Punycode.
fn is_plain_host(host: &[u8]) -> bool {
    let mut labels = host.split(|&byte| byte == b'.');
    let is_plain = |byte: &u8| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-');
    matches!(labels.clone().next_back(), Some([b'a'..=b'z', ..]))
        && labels.all(|it| !it.is_empty() && !it.starts_with(b"xn--") && it.iter().all(is_plain))
}

/// With no dot segment and nothing to escape, in its query and fragment too.
fn is_plain_path(path: &[u8]) -> bool {
    static PLAIN: [bool; 256] = {
        let mut plain = [false; 256];
        let mut byte = 0u8;
        while byte < 128 {
            plain[byte as usize] = byte.is_ascii_alphanumeric()
                || matches!(byte, b'!' | b'#'..=b'&' | b'('..=b'/' | b':' | b';' | b'=' | b'?' | b'@' | b'_' | b'~');
            byte += 1;
        }
        plain
    };
    path.iter().enumerate().all(|(at, &byte)| match byte {
        b'/' => !matches!(path[at + 1..], [b'.', ..] | [b'%', b'2', b'e' | b'E', ..]),
        _ => PLAIN[usize::from(byte)],
    })
}

fn to_scalar_values(text: &[u8]) -> Cow<'_, str> {
    str::from_utf8(text)
        .map(Cow::from)
        .unwrap_or_else(|_| String::from_utf16_lossy(&wtf8::to_units(text)).into())
}
