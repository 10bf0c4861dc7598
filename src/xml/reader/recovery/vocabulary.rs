//! What names mean in HTML and in feeds, where most ill-formed XML comes from. It is used only to
//! place the end of an element that has no end tag, to tell junk from a root, and for prefixes that
//! are not declared.

/// A set of the constants below.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Traits(pub u32);

impl Traits {
    /// Whether it has any of them.
    pub fn has(self, traits: u32) -> bool {
        self.0 & traits != 0
    }
}

/// An element of HTML's content that no feed has too.
pub const HTML: u32 = 1;
/// An element that frames an HTML page.
pub const PAGE: u32 = 1 << 1;
pub const VOID: u32 = 1 << 2;
/// Void even outside HTML. Other vocabularies give content to `meta` or `input`, but hardly to
/// `br`.
pub const SURELY_VOID: u32 = 1 << 3;
pub const BLOCK: u32 = 1 << 4;
/// An element that web hosts and plug-ins append to any response, even to a feed.
pub const APPENDED: u32 = 1 << 5;
pub const FEED_ROOT: u32 = 1 << 6;
/// An entry of a feed or a sitemap.
pub const ENTRY: u32 = 1 << 7;
/// An element of a feed that holds text, HTML or nothing.
pub const FIELD: u32 = 1 << 8;
/// An element that holds others, and no text.
pub const CONTAINER: u32 = 1 << 9;
/// An element of a feed that holds text in one format, and elements in another.
pub const FIELD_OR_CONTAINER: u32 = 1 << 10;
pub const FEED: u32 = FEED_ROOT | ENTRY | FIELD | CONTAINER | FIELD_OR_CONTAINER;

const PARAGRAPH: u32 = 1 << 11;
const LIST_ITEM: u32 = 1 << 12;
const DEFINITION: u32 = 1 << 13;
const CELL: u32 = 1 << 14;
const ROW: u32 = 1 << 15;
const OPTION: u32 = 1 << 16;
pub const ANCHOR: u32 = 1 << 17;
/// An element of a feed whose children are never fields of RSS or Atom.
pub const HOLDS_NO_FIELDS: u32 = 1 << 18;
/// An element of SVG that seldom has children.
pub const SHAPE: u32 = 1 << 19;

pub fn traits_of(name: &[u8]) -> Traits {
    Traits(
        match str::from_utf8(&name.to_ascii_lowercase()).unwrap_or_default() {
            "br" => HTML | VOID | SURELY_VOID | APPENDED,
            "img" | "wbr" => HTML | VOID | SURELY_VOID,
            "hr" => HTML | VOID | SURELY_VOID | BLOCK,
            "area" | "base" | "col" | "embed" | "input" | "meta" | "param" | "track" => HTML | VOID,
            "script" | "style" | "noscript" | "iframe" => HTML | APPENDED,
            "p" => HTML | BLOCK | PARAGRAPH,
            "li" => HTML | BLOCK | LIST_ITEM,
            "dt" | "dd" => HTML | BLOCK | DEFINITION,
            "td" | "th" => HTML | BLOCK | CELL,
            "tr" => HTML | BLOCK | ROW,
            "option" => HTML | OPTION,
            "a" => HTML | ANCHOR,
            "article" | "aside" | "blockquote" | "caption" | "center" | "details" | "div"
            | "dl" | "fieldset" | "figcaption" | "figure" | "footer" | "form" | "h1" | "h2"
            | "h3" | "h4" | "h5" | "h6" | "header" | "main" | "nav" | "ol" | "pre" | "section"
            | "table" | "tbody" | "tfoot" | "thead" | "ul" => HTML | BLOCK,
            "abbr" | "audio" | "b" | "big" | "button" | "canvas" | "cite" | "code" | "colgroup"
            | "del" | "em" | "font" | "i" | "ins" | "kbd" | "map" | "mark" | "nobr" | "o:p"
            | "object" | "picture" | "q" | "s" | "samp" | "select" | "small" | "span"
            | "strike" | "strong" | "sub" | "sup" | "svg" | "textarea" | "tt" | "u" | "var"
            | "video" => HTML,
            "circle" | "ellipse" | "line" | "path" | "polygon" | "polyline" | "rect" | "stop"
            | "use" => SHAPE,
            "html" | "head" | "body" => PAGE,
            "title" => PAGE | FIELD,
            "link" => PAGE | FIELD | VOID,
            "source" => FIELD_OR_CONTAINER | VOID,
            "rss" | "feed" | "rdf:rdf" | "urlset" | "sitemapindex" | "opml" => {
                FEED_ROOT | CONTAINER
            }
            "item" | "entry" | "url" | "sitemap" => ENTRY,
            "channel" => CONTAINER,
            "content" | "image" => FIELD_OR_CONTAINER,
            "author" | "contributor" | "itunes:category" | "media:content" => {
                FIELD_OR_CONTAINER | HOLDS_NO_FIELDS
            }
            "atom:link" | "category" | "changefreq" | "cloud" | "comments" | "content:encoded"
            | "copyright" | "dc:creator" | "dc:date" | "description" | "enclosure"
            | "generator" | "guid" | "id" | "itunes:image" | "language" | "lastbuilddate"
            | "lastmod" | "loc" | "media:thumbnail" | "priority" | "pubdate" | "published"
            | "rights" | "subtitle" | "summary" | "ttl" | "updated" | "xhtml:link" => FIELD,
            _ => 0,
        },
    )
}

/// Whether `parent` is where entries of this name go.
pub fn lists(parent: &[u8], entry: &[u8]) -> bool {
    const PAIRS: [(&[u8], &[u8]); 5] = [
        (b"channel", b"item"),
        (b"rdf:RDF", b"item"),
        (b"feed", b"entry"),
        (b"urlset", b"url"),
        (b"sitemapindex", b"sitemap"),
    ];
    (PAIRS.iter()).any(|it| it.0.eq_ignore_ascii_case(parent) && it.1.eq_ignore_ascii_case(entry))
}

/// The HTML elements that a start tag ends.
/// <https://html.spec.whatwg.org/multipage/syntax.html#optional-tags>
pub fn html_ended_by(tag: Traits) -> u32 {
    let own_kind = tag.0 & (LIST_ITEM | DEFINITION | CELL | ROW | OPTION | ANCHOR);
    own_kind | if tag.has(BLOCK) { PARAGRAPH } else { 0 } | if tag.has(ROW) { CELL } else { 0 }
}

/// The namespace that a prefix has by convention.
pub fn usual_namespace(prefix: &[u8]) -> Option<&'static str> {
    Some(match prefix {
        b"atom" => "http://www.w3.org/2005/Atom",
        b"content" => "http://purl.org/rss/1.0/modules/content/",
        b"dc" => "http://purl.org/dc/elements/1.1/",
        b"dcterms" => "http://purl.org/dc/terms/",
        b"georss" => "http://www.georss.org/georss",
        b"image" => "http://www.google.com/schemas/sitemap-image/1.1",
        b"itunes" => "http://www.itunes.com/dtds/podcast-1.0.dtd",
        b"media" => "http://search.yahoo.com/mrss/",
        b"rdf" => "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
        b"slash" => "http://purl.org/rss/1.0/modules/slash/",
        b"sy" => "http://purl.org/rss/1.0/modules/syndication/",
        b"wfw" => "http://wellformedweb.org/CommentAPI/",
        b"xhtml" => "http://www.w3.org/1999/xhtml",
        b"xlink" => "http://www.w3.org/1999/xlink",
        b"xsi" => "http://www.w3.org/2001/XMLSchema-instance",
        _ => return None,
    })
}
