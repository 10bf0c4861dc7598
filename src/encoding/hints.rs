//! What is known about an encoding from outside the bytes.

use super::Encoding;

#[derive(Clone, Debug, Default)]
pub struct Hints {
    /// Only a byte-order mark overrules it.
    pub given: Option<&'static Encoding>,
    /// In lower case. It tips detection towards the encodings of a country.
    pub top_level_domain: Option<Vec<u8>>,
}

impl Hints {
    /// Each may be empty. A label that names no encoding is passed over.
    pub fn new(label: &[u8], content_type: &[u8], url: &[u8]) -> Self {
        Self {
            given: Encoding::for_label(label)
                .or_else(|| Encoding::for_label(&charset_of(content_type)?)),
            top_level_domain: top_level_domain(url),
        }
    }
}

/// Splits at each separator outside a quoted string.
fn split_unquoted(text: &[u8], separator: u8) -> impl Iterator<Item = &[u8]> {
    let (mut is_quoted, mut is_escaped) = (false, false);
    text.split(move |&byte| {
        let was_escaped = std::mem::replace(&mut is_escaped, false);
        match byte {
            _ if was_escaped => {}
            b'\\' => is_escaped = is_quoted,
            b'"' => is_quoted = !is_quoted,
            _ => return byte == separator && !is_quoted,
        }
        false
    })
}

fn charset_parameter(parameter: &[u8]) -> Option<Vec<u8>> {
    let (name, value) = parameter.trim_ascii().split_at_checked("charset=".len())?;
    if !name.eq_ignore_ascii_case(b"charset=") {
        return None;
    }
    let Some(quoted) = value.strip_prefix(b"\"") else {
        return (!value.is_empty()).then(|| value.to_vec());
    };
    let inside = quoted.iter().take_while(|&&byte| byte != b'"');
    Some(inside.copied().filter(|&byte| byte != b'\\').collect())
}

/// As in Fetch, repeated headers are joined by commas, and the last type counts.
fn charset_of(content_type: &[u8]) -> Option<Vec<u8>> {
    let (mut last_essence, mut charset): (&[u8], _) = (b"", None);
    for value in split_unquoted(content_type, b',') {
        let mut parts = split_unquoted(value, b';');
        let essence = parts.next().unwrap_or_default().trim_ascii();
        if !essence.contains(&b'/') || essence == b"*/*" {
            continue;
        }
        let inherited = charset.filter(|_| essence.eq_ignore_ascii_case(last_essence));
        charset = parts.find_map(charset_parameter).or(inherited);
        last_essence = essence;
    }
    charset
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
