//! The syntax of e-mail addresses and URLs in inputs.

use crate::text::url::Url;

fn split_once(text: &[u8], separator: u8) -> Option<(&[u8], &[u8])> {
    let at = memchr::memchr(separator, text)?;
    Some((&text[..at], &text[at + 1..]))
}

fn is_alphanumeric_or(text: &[u8], others: &[u8]) -> bool {
    let is_allowed = |byte: &u8| byte.is_ascii_alphanumeric() || others.contains(byte);
    !text.is_empty() && text.iter().all(is_allowed)
}

/// <https://html.spec.whatwg.org/multipage/input.html#valid-e-mail-address>
pub(super) fn is_email(text: &[u8]) -> bool {
    let is_label = |label: &[u8]| {
        label.len() <= 63
            && is_alphanumeric_or(label, b"-")
            && !label.starts_with(b"-")
            && !label.ends_with(b"-")
    };
    split_once(text, b'@').is_some_and(|(user, domain)| {
        is_alphanumeric_or(user, b".!#$%&'*+/=?^_`{|}~-")
            && domain.split(|&byte| byte == b'.').all(is_label)
    })
}

/// As in browsers, any text that the URL parser accepts with no base will do.
/// <https://html.spec.whatwg.org/multipage/input.html#url-state-(type=url)>
pub(super) fn is_absolute_url(text: &[u8]) -> bool {
    Url::is_valid_absolute(&String::from_utf8_lossy(text))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check(test: fn(&[u8]) -> bool, expected: bool, texts: &str) {
        for text in texts.split(',') {
            assert_eq!(test(text.as_bytes()), expected, "{text}");
        }
    }

    #[test]
    fn email_addresses() {
        check(is_email, true, "a@b,a.b+c@d-e.f");
        check(is_email, false, "a,@b,a@,a@b.,a@-b,é@a,a@b@c,a b@c");
    }

    #[test]
    fn urls() {
        let check = |expected, texts| check(is_absolute_url, expected, texts);
        check(
            true,
            "a:,file:,file:///a,file://c:/,http:a,x://,HTTP://u:p@%61:80/a b",
        );
        check(
            true,
            "http://[::1],http://[::1]:1,http://0x7f.1,http://é.fr",
        );
        check(
            false,
            "a b,//a,:a,1a:b,http://,http://a:99999,http://a%,x://a b",
        );
        check(
            false,
            "http://1.2.3.256,http://a.1,http://09,http://[x],http://u@",
        );
    }
}
