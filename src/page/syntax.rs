//! Whether an input is HTML or XML.

use super::Origin;
use crate::encoding;
use crate::tree::known;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    Html,
    Xml,
}

impl Syntax {
    /// XHTML is left to the HTML parser unless its type or name says otherwise, as most is served so.
    pub fn of(origin: Origin, bytes: &[u8]) -> Self {
        Self::of_type(origin.content_type)
            .or_else(|| Self::of_file(origin.file_name))
            .unwrap_or_else(|| Self::of_content(bytes))
    }

    pub fn of_type(content_type: &str) -> Option<Self> {
        let essence = content_type.split(';').next()?.trim().to_ascii_lowercase();
        let is_xml = essence.ends_with("+xml") || essence.ends_with("/xml");
        (is_xml.then_some(Self::Xml)).or((essence == "text/html").then_some(Self::Html))
    }

    fn of_file(name: &str) -> Option<Self> {
        let name = name.to_ascii_lowercase();
        match name
            .trim_end_matches(".gz")
            .trim_end_matches(".zst")
            .rsplit_once('.')?
            .1
        {
            "html" | "htm" => Some(Self::Html),
            "xml" | "svg" | "rss" | "atom" | "xhtml" | "xsl" | "xslt" | "xsd" => Some(Self::Xml),
            _ => None,
        }
    }

    /// XML has a declaration or the root of a well-known format, and no `html` root or doctype.
    pub fn of_content(bytes: &[u8]) -> Self {
        let start = Start::of(bytes);
        match &start.root[..] {
            root if root.eq_ignore_ascii_case(b"html") => Self::Html,
            root if start.is_declared || is_feed(root) => Self::Xml,
            _ => Self::Html,
        }
    }
}

/// What a document plainly is by its first tag, whatever its label says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Root {
    Html,
    /// HTML with an XML declaration, or with the namespace of XHTML.
    Xhtml,
    /// A feed or a sitemap.
    Feed,
    /// It has an XML declaration, and its root is no element of HTML and no image.
    Xml,
    Unknown,
}

impl Root {
    pub fn of(bytes: &[u8]) -> Self {
        let start = Start::of(bytes);
        let name = start.root.to_ascii_lowercase();
        let html_names = &known::TEXTS[known::A.0 as usize..=known::XMP.0 as usize];
        match &name[..] {
            b"html" if start.is_declared || start.names_xhtml => Self::Xhtml,
            b"html" | b"head" | b"body" => Self::Html,
            _ if is_feed(&start.root) => Self::Feed,
            b"" | b"svg" => Self::Unknown,
            // A data format may well use one of these two for its root.
            b"data" | b"search" if start.is_declared => Self::Xml,
            _ if html_names.iter().any(|it| it.as_bytes() == name) => Self::Unknown,
            _ if start.is_declared => Self::Xml,
            _ => Self::Unknown,
        }
    }
}

fn is_feed(root: &[u8]) -> bool {
    matches!(
        root,
        b"rss" | b"feed" | b"urlset" | b"sitemapindex" | b"rdf:RDF"
    )
}

/// The first 2 KiB of a document.
struct Start {
    is_declared: bool,
    /// The name in the doctype, or else in the first tag. Empty if text comes first.
    root: Vec<u8>,
    names_xhtml: bool,
}

impl Start {
    fn of(bytes: &[u8]) -> Self {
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
        Self {
            is_declared,
            root: root.to_vec(),
            names_xhtml: memchr::memmem::find(rest, b"http://www.w3.org/1999/xhtml").is_some(),
        }
    }
}
