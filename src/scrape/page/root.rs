//! Classifies a document by its first tag, whatever its Content-Type or file name says.

use crate::encoding;
use crate::tree::known;
use memchr::memmem::find;
use std::borrow::Cow;

/// How many bytes of white space, comments and doctype are skipped in search of the first tag.
pub const PROLOG_REACH: usize = 16 << 10;
/// How many bytes are searched for an XML declaration after a server's warnings, and for a root's
/// attributes.
const JUNK_REACH: usize = 2048;
/// After one of these tags, a feed is quoted inside a page and is not the document itself.
const QUOTING_TAGS: &[&str] = &[
    "<html",
    "<title",
    "<code",
    "<pre",
    "<script",
    "<textarea",
    "<xmp",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Root {
    Html,
    /// HTML with an XML declaration, or with the namespace of XHTML.
    Xhtml,
    /// A feed, a list of feeds or a sitemap.
    Feed,
    /// It has an XML declaration, and its root is no element of HTML and no image.
    Xml,
    Unknown,
}

fn name_at(text: &[u8]) -> &[u8] {
    let is_in_name = |byte: &&u8| !byte.is_ascii_whitespace() && !b"/>[".contains(byte);
    &text[..text.iter().take_while(is_in_name).count()]
}

fn strip_doctype_mark(text: &[u8]) -> Option<&[u8]> {
    let (mark, rest) = text.split_at_checked(9)?;
    (mark.eq_ignore_ascii_case(b"<!doctype")).then(|| rest.trim_ascii_start())
}

/// What follows the comments, instructions and doctype. An HTML doctype is not passed.
fn skip_prolog(mut rest: &[u8]) -> &[u8] {
    loop {
        rest = rest.trim_ascii_start();
        let closer: &[u8] = match strip_doctype_mark(rest) {
            Some(named) if name_at(named).eq_ignore_ascii_case(b"html") => return rest,
            Some(named) if named.iter().find(|it| b"[>".contains(it)) == Some(&b'[') => b"]>",
            Some(_) => b">",
            None if rest.starts_with(b"<!--") => b"-->",
            None if rest.starts_with(b"<?") => b">",
            None if rest.starts_with(b"\xef\xbb\xbf") => b"\xbf",
            None => return rest,
        };
        rest = find(rest, closer).map_or(&[], |at| &rest[at + closer.len()..]);
    }
}

fn has_any(text: &[u8], tags: &[&str]) -> bool {
    let text = text.to_ascii_lowercase();
    tags.iter().any(|tag| find(&text, tag.as_bytes()).is_some())
}

fn is_feed(name: &[u8]) -> bool {
    let local = name.rsplit(|&byte| byte == b':').next().unwrap_or_default();
    matches!(
        local,
        b"rss" | b"feed" | b"urlset" | b"sitemapindex" | b"RDF" | b"opml"
    )
}

/// Whether an HTML page could have this element. Old pages have Word's `<o:p>`, and new ones have
/// custom elements.
fn may_be_html(name: &[u8]) -> bool {
    let elements = &known::TEXTS[known::A.0 as usize..=known::XMP.0 as usize];
    let is_element = elements
        .iter()
        .any(|it| name.eq_ignore_ascii_case(it.as_bytes()));
    // A data format may well use one of these two for its root.
    is_element && !matches!(name, b"data" | b"search") || name.contains(&b'-') || name == b"o:p"
}

impl Root {
    pub fn of(bytes: &[u8]) -> Self {
        let bytes = encoding::split_bom(bytes).1;
        let mut start = Cow::from(&bytes[..bytes.len().min(PROLOG_REACH)]);
        // Without its zeros, UTF-16 reads as ASCII.
        if start.iter().take(2).any(|&byte| byte == 0) {
            start.to_mut().retain(|&byte| byte != 0);
        }
        let rest = skip_prolog(&start);
        let is_declared = find(&start[..start.len() - rest.len()], b"<?xml").is_some();
        let near = &rest[..rest.len().min(JUNK_REACH)];
        let tag = strip_doctype_mark(rest).or(rest.strip_prefix(b"<"));
        let name = name_at(tag.unwrap_or_default());
        let is_named = |wanted: &str| name.eq_ignore_ascii_case(wanted.as_bytes());
        if is_named("html") || is_named("head") || is_named("body") {
            return match is_declared || find(near, b"http://www.w3.org/1999/xhtml").is_some() {
                true => Self::Xhtml,
                false => Self::Html,
            };
        }
        // PHP prints its warnings before the feed that it was making. A page may quote a feed.
        let follows_junk = |at: usize| {
            let root = skip_prolog(&rest[at..]).strip_prefix(b"<");
            !has_any(&near[..at], QUOTING_TAGS) && root.map(name_at).is_some_and(is_feed)
        };
        match name {
            _ if is_feed(name) || find(near, b"<?xml").is_some_and(follows_junk) => Self::Feed,
            b"" | b"svg" => Self::Unknown,
            _ if is_declared && !may_be_html(name) && !has_any(near, &["<html"]) => Self::Xml,
            _ => Self::Unknown,
        }
    }
}
