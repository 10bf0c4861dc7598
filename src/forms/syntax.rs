//! The syntax of e-mail addresses and URLs in inputs.

use std::net::Ipv6Addr;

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

/// Whether the URL parser would accept this with no base. It can fail only on the scheme, host or
/// port. International domain names are taken on trust, since checking them needs large tables.
pub(super) fn is_absolute_url(text: &[u8]) -> bool {
    let text: Vec<u8> = text.iter().copied().filter(|&b| b != b'\t').collect();
    let Some((scheme, rest)) = split_once(&text, b':') else {
        return false;
    };
    if !is_alphanumeric_or(scheme, b"+-.") || !scheme[0].is_ascii_alphabetic() {
        return false;
    }
    let is_slash = |byte: &u8| matches!(byte, b'/' | b'\\');
    match (&scheme.to_ascii_lowercase()[..], rest) {
        (b"http" | b"https" | b"ws" | b"wss" | b"ftp", _) => {
            let slashes = rest.iter().take_while(|byte| is_slash(byte)).count();
            is_authority(before_any(&rest[slashes..], b"/\\?#"), is_domain)
        }
        (b"file", [b'/' | b'\\', b'/' | b'\\', rest @ ..]) => match before_any(rest, b"/\\?#") {
            [] | [b'a'..=b'z' | b'A'..=b'Z', b':' | b'|'] => true,
            host => is_ipv6(host) || is_domain(host),
        },
        (_, [b'/', b'/', rest @ ..]) => match before_any(rest, b"/?#") {
            [] => true,
            authority => is_authority(authority, is_opaque_host),
        },
        _ => true,
    }
}

fn before_any<'a>(text: &'a [u8], ends: &[u8]) -> &'a [u8] {
    &text[..text.iter().take_while(|byte| !ends.contains(byte)).count()]
}

fn is_authority(authority: &[u8], is_host: fn(&[u8]) -> bool) -> bool {
    let address = &authority[memchr::memrchr(b'@', authority).map_or(0, |at| at + 1)..];
    let (host, port) = match memchr::memrchr(b':', address) {
        Some(at) if !address.ends_with(b"]") => (&address[..at], &address[at + 1..]),
        _ => (address, &[][..]),
    };
    integer(port, 10).is_some_and(|port| port <= 0xFFFF) && (is_ipv6(host) || is_host(host))
}

fn is_ipv6(host: &[u8]) -> bool {
    matches!(host, [b'[', address @ .., b']']
        if str::from_utf8(address).is_ok_and(|text| text.parse::<Ipv6Addr>().is_ok()))
}

fn is_opaque_host(host: &[u8]) -> bool {
    !host.is_empty() && !host.iter().any(|byte| b"\0 #/:<>?@[\\]^|".contains(byte))
}

fn is_domain(host: &[u8]) -> bool {
    let host = percent_decode(host).to_ascii_lowercase();
    if !is_opaque_host(&host) || host.iter().any(|&b| b == b'%' || b.is_ascii_control()) {
        return false;
    }
    let labels = host.strip_suffix(b".").unwrap_or(&host);
    let mut labels = labels.rsplit(|&byte| byte == b'.');
    let last = labels.next().unwrap_or_default();
    // A host that ends in a number has to be an IPv4 address.
    let Some(last) = ipv4_number(last) else {
        return last.is_empty() || !last.iter().all(u8::is_ascii_digit);
    };
    let leading = labels.clone().count();
    leading < 4
        && last < 1 << (32 - 8 * leading)
        && labels.all(|label| ipv4_number(label).is_some_and(|number| number < 256))
}

fn ipv4_number(label: &[u8]) -> Option<u64> {
    match label {
        [] => None,
        [b'0', b'x', digits @ ..] => integer(digits, 16),
        [b'0', digits @ ..] => integer(digits, 8),
        digits => integer(digits, 10),
    }
}

/// No digits make zero, and too many saturate.
fn integer(digits: &[u8], radix: u32) -> Option<u64> {
    digits.iter().try_fold(0u64, |number, &digit| {
        let digit = char::from(digit).to_digit(radix)?;
        Some(
            number
                .saturating_mul(radix.into())
                .saturating_add(digit.into()),
        )
    })
}

fn percent_decode(mut text: &[u8]) -> Vec<u8> {
    let mut decoded = Vec::new();
    while let Some(&byte) = text.split_off_first() {
        match text.get(..2).and_then(|digits| integer(digits, 16)) {
            Some(escaped) if byte == b'%' => {
                decoded.push(escaped as u8);
                text = &text[2..];
            }
            _ => decoded.push(byte),
        }
    }
    decoded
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
