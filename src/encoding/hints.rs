//! What is known about an encoding from outside the bytes.

use super::Encoding;

#[derive(Clone, Debug, Default)]
pub struct Hints {
    /// The encoding from the `encoding` option or the Content-Type. Only a byte-order mark
    /// overrules it.
    pub given: Option<&'static Encoding>,
    /// The URL's top-level domain, in lower case. It biases detection towards that country's
    /// encodings.
    pub top_level_domain: Option<Vec<u8>>,
    /// Whether one invalid byte rules UTF-8 out. A batch that began under version 1 of the rules
    /// needs this, to resume to the same output.
    pub requires_valid_utf8: bool,
}

impl Hints {
    /// Each argument may be empty. A label that names no encoding is ignored.
    pub fn new(label: &[u8], content_type: &[u8], url: &[u8]) -> Self {
        Self {
            given: Encoding::for_label(label)
                .or_else(|| Encoding::for_label(&charset_of(content_type)?)),
            top_level_domain: top_level_domain(url),
            requires_valid_utf8: false,
        }
    }
}

/// Splits at each comma outside a quoted string.
/// <https://fetch.spec.whatwg.org/#header-value-get-decode-and-split>
fn split_values(header: &[u8]) -> impl Iterator<Item = &[u8]> {
    let (mut is_quoted, mut is_escaped) = (false, false);
    header.split(move |&byte| {
        let was_escaped = std::mem::replace(&mut is_escaped, false);
        match byte {
            _ if was_escaped => {}
            b'\\' => is_escaped = is_quoted,
            b'"' => is_quoted = !is_quoted,
            _ => return byte == b',' && !is_quoted,
        }
        false
    })
}

/// Takes the bytes before the first of `ends`.
fn take_until<'a>(rest: &mut &'a [u8], ends: &[u8]) -> &'a [u8] {
    let length = rest.iter().take_while(|byte| !ends.contains(byte)).count();
    let taken;
    (taken, *rest) = rest.split_at(length);
    taken
}

/// Reads a quoted string. `rest` starts after the opening quote.
/// <https://fetch.spec.whatwg.org/#collect-an-http-quoted-string>
fn take_quoted(rest: &mut &[u8]) -> Vec<u8> {
    let mut value = Vec::new();
    loop {
        value.extend(take_until(rest, b"\"\\"));
        let [b'\\', escaped, after @ ..] = *rest else {
            return value;
        };
        value.push(*escaped);
        *rest = after;
    }
}

/// `rest` starts at the semicolon after a type. A quote counts only where a value starts.
/// <https://mimesniff.spec.whatwg.org/#parse-a-mime-type>
fn charset_parameter(mut rest: &[u8]) -> Option<Vec<u8>> {
    loop {
        rest = rest.get(1..)?.trim_ascii_start();
        let name = take_until(&mut rest, b";=");
        let quoted = rest.strip_prefix(b"=\"").map(|inside| {
            rest = inside;
            take_quoted(&mut rest)
        });
        let bare = take_until(&mut rest, b";").get(1..).unwrap_or_default();
        let value = quoted.or_else(|| (!bare.trim_ascii().is_empty()).then(|| bare.to_vec()));
        if value.is_some() && name.eq_ignore_ascii_case(b"charset") {
            return value;
        }
    }
}

fn is_mime_type(essence: &[u8]) -> bool {
    let is_token_byte =
        |byte: &u8| byte.is_ascii_alphanumeric() || b"!#$%&'*+-.^_`|~".contains(byte);
    let is_token = |part: &[u8]| !part.is_empty() && part.iter().all(is_token_byte);
    memchr::memchr(b'/', essence)
        .is_some_and(|slash| is_token(&essence[..slash]) && is_token(&essence[slash + 1..]))
}

/// The charset of a Content-Type. Repeated headers are joined by commas, and the last type counts.
/// It inherits the charset of an equal type before it: `text/html;charset=gbk, text/html` gives
/// `gbk`.
/// <https://fetch.spec.whatwg.org/#concept-header-extract-mime-type>
fn charset_of(content_type: &[u8]) -> Option<Vec<u8>> {
    let (mut last_essence, mut inherited, mut own): (&[u8], _, _) = (b"", None, None);
    for mut value in split_values(content_type) {
        let essence = take_until(&mut value, b";").trim_ascii();
        if !is_mime_type(essence) || essence == b"*/*" {
            continue;
        }
        own = charset_parameter(value);
        if !essence.eq_ignore_ascii_case(last_essence) {
            (last_essence, inherited) = (essence, own.take());
        }
    }
    own.or(inherited)
}

fn top_level_domain(url: &[u8]) -> Option<Vec<u8>> {
    let after_scheme = &url[memchr::memmem::find(url, b"://")? + 3..];
    let authority = after_scheme.split(|byte| b"/?#".contains(byte)).next()?;
    let host_and_port = authority.rsplit(|&byte| byte == b'@').next()?;
    let host = host_and_port.split(|&byte| byte == b':').next()?;
    let label = (host.rsplit(|&byte| byte == b'.')).find(|label| !label.is_empty())?;
    label.is_ascii().then(|| label.to_ascii_lowercase())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_charset_is_read_as_fetch_reads_it() {
        for (header, expected) in [
            ("text/html;CHARSET=gbk ", Some("GBK")),
            (
                r#"text/html; a="b;charset=gbk"; charset="koi\8-r""#,
                Some("KOI8-R"),
            ),
            ("text/html;charset=gbk;charset=big5", Some("GBK")),
            ("text/html;charset=gbk, text/html, */*", Some("GBK")),
            ("text/plain;charset=gbk, text/html", None),
            ("text/html;charset =gbk", None),
            ("text/html;charset=nonsense", None),
            ("charset=gbk", None),
            (r#"text/html;a=b"c;charset=gbk"#, Some("GBK")),
            (r#"text/html;";charset=gbk"#, Some("GBK")),
            (r#"text/html;a="\";charset=big5";charset=gbk"#, Some("GBK")),
            (r#"text/html;charset="gbk"x;charset=big5"#, Some("GBK")),
            (r#"text/html;charset="";charset=gbk"#, None),
            ("text/html;charset;charset= ;charset=gbk", Some("GBK")),
            (
                "text/html;charset=gbk, text/html;charset=big5",
                Some("Big5"),
            ),
            ("a/b;charset=gbk, a/b;charset=big5, a/b", Some("GBK")),
            ("text/html;charset=gbk, not a/type", Some("GBK")),
        ] {
            let given = Hints::new(b"", header.as_bytes(), b"").given;
            assert_eq!(given.map(Encoding::name), expected, "{header}");
        }
    }

    #[test]
    fn the_domain_is_that_of_the_host() {
        let found = top_level_domain(b"https://a.de:b@www.example.JP.:8080/c.ru?d@e.fr");
        assert_eq!(found.as_deref(), Some(&b"jp"[..]));
        assert_eq!(top_level_domain(b"file:///a.ru"), None);
    }
}
