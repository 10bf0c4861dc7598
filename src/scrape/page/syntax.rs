//! Whether an input is HTML or XML.

use super::{Origin, Root, Rules};
use crate::encoding;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    Html,
    Xml,
}

impl Syntax {
    /// Chooses the syntax. XHTML goes to the HTML parser unless its type or file name says
    /// otherwise, since most of it is served as HTML.
    pub fn of(origin: Origin, bytes: &[u8], rules: Rules) -> Self {
        let is_feed = || rules.is_current() && Root::of(bytes) == Root::Feed;
        Self::of_type(origin.content_type)
            .or_else(|| Self::of_file(origin.file_name))
            .or_else(|| is_feed().then_some(Self::Xml))
            .unwrap_or_else(|| Self::of_content(bytes))
    }

    pub fn of_type(content_type: &str) -> Option<Self> {
        let essence = content_type.split(';').next()?.trim().to_ascii_lowercase();
        let is_xml = essence.ends_with("+xml") || essence.ends_with("/xml");
        (is_xml.then_some(Self::Xml)).or((essence == "text/html").then_some(Self::Html))
    }

    fn of_file(name: &str) -> Option<Self> {
        let name = name.to_ascii_lowercase();
        let name = name.trim_end_matches(".gz").trim_end_matches(".zst");
        match name.rsplit_once('.')?.1 {
            "html" | "htm" => Some(Self::Html),
            "xml" | "svg" | "rss" | "atom" | "xhtml" | "xsl" | "xslt" | "xsd" => Some(Self::Xml),
            _ => None,
        }
    }

    /// XML has a declaration or the root of a well-known format, and no `html` root or doctype.
    fn of_content(bytes: &[u8]) -> Self {
        // Without its zeros, UTF-16 reads as ASCII.
        let head = encoding::split_bom(bytes).1.iter().take(2048);
        let head: Vec<u8> = head.copied().filter(|&byte| byte != 0).collect();
        let mut rest = head.trim_ascii_start();
        let is_declared = rest.starts_with(b"<?xml");
        while let Some(closer) = match rest {
            [b'<', b'!', b'-', b'-', ..] => Some(&b"-->"[..]),
            [b'<', b'?', ..] => Some(&b">"[..]),
            _ => None,
        } {
            let end = memchr::memmem::find(rest, closer).map_or(rest.len(), |at| at + closer.len());
            rest = rest[end..].trim_ascii_start();
        }
        let words = rest.split(|&byte| byte.is_ascii_whitespace() || b"/>[".contains(&byte));
        let mut words = words.filter(|word| !word.is_empty());
        let root = match words.next().unwrap_or_default() {
            word if word.eq_ignore_ascii_case(b"<!doctype") => words.next().unwrap_or_default(),
            word => word.strip_prefix(b"<").unwrap_or_default(),
        };
        match root {
            _ if root.eq_ignore_ascii_case(b"html") => Self::Html,
            b"rss" | b"feed" | b"urlset" | b"sitemapindex" | b"rdf:RDF" => Self::Xml,
            _ if is_declared => Self::Xml,
            _ => Self::Html,
        }
    }
}
