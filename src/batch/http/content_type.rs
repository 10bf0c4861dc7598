//! The Content-Type of a stored response, and where its body overrules it.

use crate::batch::read::NoPage;
use crate::batch::read::formats::{
    contains, is_binary_byte, is_json, media_format_of, refuse_other_formats,
};
use crate::encoding::{self, Encoding, Hints};
use crate::scrape::page::{Origin, Root, Rules, Syntax};
use crate::xml;

const UNTYPED: &str = "of no stated type, and not markup";

pub fn is_markup(essence: &str) -> bool {
    let is_xml = essence.ends_with("/xml") || essence.ends_with("+xml");
    essence == "text/html" || is_xml && !essence.starts_with("image/")
}

/// The MIME type without its parameters. Of repeated headers, the last valid one counts.
/// <https://fetch.spec.whatwg.org/#concept-header-extract-mime-type>
pub fn essence_of(content_type: &str, rules: Rules) -> Option<String> {
    let lowered = content_type.to_ascii_lowercase();
    let types = lowered.rsplit(',');
    let mut essences = types.filter_map(|one| Some(one.split(';').next()?.trim()));
    let is_type = |it: &&str| it.contains('/') && !["*/*", "unknown/unknown"].contains(it);
    let essence = essences.find(is_type)?;
    if !rules.is_current() {
        return Some(essence.into());
    }
    // `text/html charset=utf-8`, `text/htmlcharset=utf-8` and `"text/html"` all mean `text/html`.
    let mut words = essence.split([' ', '\t', '"', '\'', ':', '(']);
    let word = words.find(|word| word.contains('/'))?;
    word.split("charset=").next().map(String::from)
}

/// As Fetch reads it. Where that finds no type, as in `text/html charset=koi8-r`, the charset is
/// looked for anywhere.
fn charset_of(content_type: &str) -> Option<&'static Encoding> {
    let strictly = |header: &str| Hints::new(b"", header.as_bytes(), b"").given;
    strictly(content_type).or_else(|| {
        let lowered = content_type.to_ascii_lowercase();
        let (before, after) = lowered.rsplit_once("charset")?;
        if before.contains('/') && before.trim_end().ends_with(';') {
            return None;
        }
        let label = after.trim_start_matches([' ', '=', ':', '"', '\'']);
        encoding::for_label(label.split([' ', ';', ',', '"', '\'']).next()?.as_bytes())
    })
}

pub fn is_text(bytes: &[u8]) -> bool {
    let has_binary_byte = || bytes.iter().take(1024).any(|&byte| is_binary_byte(byte));
    encoding::split_bom(bytes).0.is_some() || !has_binary_byte()
}

pub fn looks_like_markup(bytes: &[u8]) -> bool {
    let start = encoding::split_bom(bytes).1.iter();
    let mut start = start.skip_while(|&&byte| byte == 0 || byte.is_ascii_whitespace());
    start.next() == Some(&b'<') && is_text(bytes)
}

/// The syntax of a body whose type is no markup, if it is plainly a page all the same.
pub fn syntax_despite(essence: &str, start: &[u8]) -> Option<Syntax> {
    match Root::of(start) {
        Root::Html | Root::Xhtml => Some(Syntax::Html),
        Root::Feed => Some(Syntax::Xml),
        Root::Xml if !essence.starts_with("image/") => Some(Syntax::Xml),
        _ => None,
    }
}

fn syntax_of(essence: Option<&str>, body: &[u8]) -> Result<Syntax, NoPage> {
    let Some(essence) = essence else {
        return match looks_like_markup(body) {
            true => Ok(Syntax::of(Origin::default(), body, Rules::Current)),
            false => Err(NoPage::Skipped(UNTYPED.into())),
        };
    };
    if !is_markup(essence) {
        return syntax_despite(essence, body)
            .ok_or_else(|| NoPage::Skipped(format!("of the type {essence}")));
    }
    let medium = media_format_of(body, Rules::Current).filter(|&it| it != "UTF-32");
    if let Some(format) = medium.or_else(|| is_json(body).then_some("JSON")) {
        return Err(NoPage::Skipped(format!(
            "{format}, though its type is {essence}"
        )));
    }
    // A binary body is an error and not a skip: it may be the page, compressed without a header
    // that says so.
    refuse_other_formats(body, Rules::Current)?;
    Ok(match (essence, Root::of(body)) {
        ("text/html", Root::Feed | Root::Xml) => Syntax::Xml,
        ("text/html", _) | (_, Root::Html) => Syntax::Html,
        // A server sent an HTML error page, but with the type of the feed that was requested.
        ("application/rss+xml" | "application/atom+xml", Root::Xhtml) => Syntax::Html,
        _ => Syntax::Xml,
    })
}

fn declares_encoding(body: &[u8]) -> bool {
    contains(xml::declaration_of(body.trim_ascii_start()), b"encoding")
}

/// The Content-Type to parse a body by: the header's, corrected where the body contradicts it.
pub fn effective_type(content_type: &str, body: &[u8], rules: Rules) -> Result<String, NoPage> {
    if !rules.is_current() {
        return match content_type.is_empty() && !looks_like_markup(body) {
            true => Err(NoPage::Skipped(UNTYPED.into())),
            false => Ok(content_type.into()),
        };
    }
    let essence = essence_of(content_type, rules);
    let syntax = syntax_of(essence.as_deref(), body)?;
    // A server that labels a feed `text/html` is probably sending its default charset too, so the
    // feed's own encoding is preferred.
    let is_mistyped = syntax == Syntax::Xml && Syntax::of_type(content_type) != Some(syntax);
    let knows_better = || declares_encoding(body) || str::from_utf8(body).is_ok();
    let is_possible = |it: &&'static Encoding| !encoding::is_utf16(it) || body.contains(&0);
    let charset = charset_of(content_type).filter(is_possible);
    let essence = match syntax {
        Syntax::Html => "text/html",
        Syntax::Xml => "application/xml",
    };
    Ok(match charset.filter(|_| !(is_mistyped && knows_better())) {
        Some(charset) => format!("{essence};charset={}", charset.name()),
        None => essence.into(),
    })
}
