//! The URL parser, for links that Rust resolves and for `<input type=url>`.
//!
//! The `url` crate parses only hosts here. Its own parser departs from the standard on drive
//! letters, on runs of slashes and on spaces in opaque paths: it leaves `file:///C|/x` as it is,
//! and finds no host in `///example.com`.

use std::borrow::Cow;
use std::fmt::Write;
use url::Host;

/// Writes a query in the encoding of its page.
pub type QueryEncoder<'a> = &'a dyn Fn(&str) -> String;

/// A serialized URL, and where its parts end.
#[derive(Default)]
pub struct Url {
    text: String,
    /// At the colon.
    scheme_end: usize,
    authority_end: usize,
    /// The same as `authority_end`, except after the `/.` of `web+demo:/.//path`.
    path_start: usize,
    path_end: usize,
    query_end: usize,
    is_special: bool,
}

impl Url {
    pub fn absolute(input: &str) -> Option<Self> {
        Self::parse(input, None, None)
    }

    /// Whether the standard takes this as an absolute URL. It takes an ASCII domain that is no valid
    /// Punycode, such as `xn--a.com`. `parse` refuses those, to agree with `a.href`, which uses Node's
    /// `URL`. So the rest of such a URL is checked with the prefix disguised.
    pub fn is_valid_absolute(input: &str) -> bool {
        let disguised = || input.to_ascii_lowercase().replace("xn--", "xx--");
        Self::absolute(input)
            .or_else(|| Self::absolute(&disguised()))
            .is_some()
    }

    /// <https://url.spec.whatwg.org/#concept-basic-url-parser>
    pub fn parse(input: &str, base: Option<&Self>, encoder: Option<QueryEncoder>) -> Option<Self> {
        let input = without_white_space(input);
        let (rest, fragment) = split_off(&input, b'#');
        let (rest, query) = split_off(rest, b'?');
        let (scheme, rest, base) = match split_scheme(rest) {
            // `http:a` is relative on an http page, but `mailto:a` never is.
            Some((scheme, rest)) => {
                let applies =
                    |it: &&Self| it.is_special && it.scheme().eq_ignore_ascii_case(scheme);
                (scheme, rest, base.filter(applies))
            }
            None => (base?.scheme(), rest, base),
        };
        let is_fragment_only = rest.is_empty() && query.is_none() && fragment.is_some();
        if base.is_some_and(Self::has_opaque_path) && !is_fragment_only {
            return None;
        }

        let mut url = Self::with_scheme(scheme, input.len() + base.map_or(0, |it| it.path_end));
        match base {
            Some(base) if rest.is_empty() => url.copy_through_path(base),
            _ if url.is_file() => url.push_file(rest, base)?,
            None if !url.is_special && !rest.starts_with('/') => {
                url.push_opaque_path(rest, query.or(fragment).is_some());
            }
            _ => url.push_hierarchy(rest, base)?,
        }
        url.end_path();
        match (query, base) {
            (Some(query), _) => url.push_query(query, encoder),
            (None, Some(base)) if rest.is_empty() => {
                url.text.push_str(&base.text[base.path_end..base.query_end]);
            }
            _ => {}
        }
        url.query_end = url.text.len();
        if let Some(fragment) = fragment {
            url.text.push('#');
            url.push_encoded(fragment, FRAGMENT);
        }
        Some(url)
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }

    pub fn scheme(&self) -> &str {
        &self.text[..self.scheme_end]
    }

    pub fn before_path(&self) -> &str {
        &self.text[..self.authority_end]
    }

    pub fn before_fragment(&self) -> &str {
        &self.text[..self.query_end]
    }

    /// With its leading `//`. Empty if the URL has no host.
    fn authority(&self) -> &str {
        &self.text[self.scheme_end + 1..self.authority_end]
    }

    fn path(&self) -> &str {
        &self.text[self.path_start..self.path_end]
    }

    fn has_opaque_path(&self) -> bool {
        self.authority().is_empty() && !self.path().starts_with('/')
    }

    fn is_file(&self) -> bool {
        self.scheme() == "file"
    }

    /// <https://url.spec.whatwg.org/#default-port>
    fn default_port(&self) -> Option<u16> {
        match self.scheme() {
            "http" | "ws" => Some(80),
            "https" | "wss" => Some(443),
            "ftp" => Some(21),
            _ => None,
        }
    }

    /// In a special URL, a backslash counts as a slash.
    fn slash(&self) -> impl Fn(char) -> bool + Copy + use<> {
        let is_special = self.is_special;
        move |sign| sign == '/' || (is_special && sign == '\\')
    }

    fn with_scheme(scheme: &str, capacity: usize) -> Self {
        let mut url = Self::default();
        url.text.reserve(capacity + "///".len());
        url.text.push_str(scheme);
        url.text.make_ascii_lowercase();
        url.text.push(':');
        url.scheme_end = scheme.len();
        url.is_special = url.is_file() || url.default_port().is_some();
        url.start_path();
        url
    }

    fn start_path(&mut self) {
        (self.authority_end, self.path_start) = (self.text.len(), self.text.len());
    }

    /// With no host before it, a path that starts with `//` would be read back as one.
    /// <https://url.spec.whatwg.org/#concept-url-serializer>
    fn end_path(&mut self) {
        if self.authority().is_empty() && self.text[self.path_start..].starts_with("//") {
            self.text.insert_str(self.path_start, "/.");
            self.path_start += 2;
        }
        self.path_end = self.text.len();
    }

    fn copy_authority(&mut self, base: &Self) {
        self.text.push_str(base.authority());
        self.start_path();
    }

    fn copy_through_path(&mut self, base: &Self) {
        self.copy_authority(base);
        self.text.push_str(base.path());
    }

    /// The authority and path of any URL but a file's.
    /// <https://url.spec.whatwg.org/#relative-state>
    fn push_hierarchy(&mut self, input: &str, base: Option<&Self>) -> Option<()> {
        let slash = self.slash();
        let after_one = input.strip_prefix(slash);
        let after_two = after_one.and_then(|rest| rest.strip_prefix(slash));
        let rest = match (base, after_one, after_two) {
            (Some(base), None, _) => {
                self.copy_through_path(base);
                self.shorten_path();
                input
            }
            (Some(base), Some(rest), None) => {
                self.copy_authority(base);
                rest
            }
            (None, Some(rest), None) if !self.is_special => rest,
            _ => {
                let rest = match self.is_special {
                    true => input.trim_start_matches(slash),
                    false => after_two?,
                };
                let (authority, path) = rest.split_at(rest.find(slash).unwrap_or(rest.len()));
                self.push_authority(authority)?;
                if path.is_empty() && !self.is_special {
                    return Some(());
                }
                path.strip_prefix(slash).unwrap_or(path)
            }
        };
        self.push_segments(rest);
        Some(())
    }

    /// <https://url.spec.whatwg.org/#file-state>
    fn push_file(&mut self, input: &str, base: Option<&Self>) -> Option<()> {
        let slash = self.slash();
        let after_one = input.strip_prefix(slash);
        let after_two = after_one.and_then(|rest| rest.strip_prefix(slash));
        let mut rest = after_two.or(after_one).unwrap_or(input);
        let (first, after_first) = rest.split_once(slash).unwrap_or((rest, ""));
        let has_drive = is_drive_letter(first);
        match base.filter(|_| after_two.is_none()) {
            Some(base) if has_drive => self.copy_authority(base),
            Some(base) if after_one.is_some() => {
                self.copy_authority(base);
                let drive = base
                    .path()
                    .split('/')
                    .nth(1)
                    .filter(|it| is_drive_letter(it));
                drive.inspect(|drive| self.push_segments(drive));
            }
            Some(base) => {
                self.copy_through_path(base);
                self.shorten_path();
            }
            None => {
                self.text.push_str("//");
                if after_two.is_some() && !has_drive {
                    if !first.is_empty() {
                        let host = Host::parse(first).ok()?.to_string();
                        self.text
                            .push_str(if host == "localhost" { "" } else { &host });
                    }
                    rest = after_first;
                }
                self.start_path();
            }
        }
        self.push_segments(rest);
        Some(())
    }

    /// <https://url.spec.whatwg.org/#authority-state>
    fn push_authority(&mut self, authority: &str) -> Option<()> {
        self.text.push_str("//");
        let (credentials, address) = authority.rsplit_once('@').unwrap_or(("", authority));
        let (user, password) = credentials.split_once(':').unwrap_or((credentials, ""));
        self.push_encoded(user, USERINFO);
        if !password.is_empty() {
            self.text.push(':');
            self.push_encoded(password, USERINFO);
        }
        if !user.is_empty() || !password.is_empty() {
            self.text.push('@');
        }

        // A colon before a closing bracket is part of an IPv6 address.
        let parts = address.rsplit_once(':').filter(|_| !address.ends_with(']'));
        let (host, port) = parts.unwrap_or((address, ""));
        if host.is_empty() && !authority.is_empty() {
            return None;
        }
        let host = match self.is_special {
            true => Host::parse(host),
            false => Host::parse_opaque(host),
        };
        write!(self.text, "{}", host.ok()?).ok()?;
        if !port.is_empty() {
            let port: u16 = port.parse().ok().filter(|_| !port.starts_with('+'))?;
            if Some(port) != self.default_port() {
                write!(self.text, ":{port}").ok()?;
            }
        }
        self.start_path();
        Some(())
    }

    /// <https://url.spec.whatwg.org/#path-state>
    fn push_segments(&mut self, path: &str) {
        let is_file = self.is_file();
        let mut dots = 0;
        for segment in path.split(self.slash()) {
            dots = count_dots(segment);
            if dots == 2 {
                self.shorten_path();
            } else if is_file && self.text.len() == self.path_start && is_drive_letter(segment) {
                self.text.extend(["/", &segment[..1], ":"]);
            } else if dots == 0 {
                self.text.push('/');
                self.push_encoded(segment, PATH);
            }
        }
        if dots > 0 {
            self.text.push('/');
        }
    }

    /// <https://url.spec.whatwg.org/#shorten-a-urls-path>
    fn shorten_path(&mut self) {
        let path = &self.text[self.path_start..];
        if !(self.is_file() && path.strip_prefix('/').is_some_and(is_drive_letter)) {
            (self.text).truncate(self.path_start + path.rfind('/').unwrap_or(0));
        }
    }

    /// A last space is escaped, so that it would outlast the removal of what follows the path.
    /// <https://url.spec.whatwg.org/#cannot-be-a-base-url-path-state>
    fn push_opaque_path(&mut self, path: &str, is_followed: bool) {
        self.push_encoded(path, CONTROLS);
        if is_followed && path.ends_with(' ') {
            self.text.pop();
            self.text.push_str("%20");
        }
    }

    /// <https://url.spec.whatwg.org/#query-state>
    fn push_query(&mut self, query: &str, encoder: Option<QueryEncoder>) {
        self.text.push('?');
        match encoder.filter(|_| self.is_special && !matches!(self.scheme(), "ws" | "wss")) {
            Some(encode) => self.text.push_str(&encode(query)),
            None if self.is_special => self.push_encoded(query, SPECIAL_QUERY),
            None => self.push_encoded(query, QUERY),
        }
    }

    /// <https://url.spec.whatwg.org/#string-utf-8-percent-encode>
    fn push_encoded(&mut self, text: &str, set: EncodeSet) {
        let is_escaped = |byte: u8| !byte.is_ascii() || set >> byte & 1 == 1;
        let (plain, rest) = text.split_at(text.bytes().position(is_escaped).unwrap_or(text.len()));
        self.text.push_str(plain);
        for byte in rest.bytes() {
            let digit = |value: u8| char::from(b"0123456789ABCDEF"[usize::from(value)]);
            match is_escaped(byte) {
                true => self.text.extend(['%', digit(byte >> 4), digit(byte & 15)]),
                false => self.text.push(byte.into()),
            }
        }
    }
}

/// One bit for each ASCII character. Every set also holds all that is not ASCII.
/// <https://url.spec.whatwg.org/#percent-encoded-bytes>
type EncodeSet = u128;

const CONTROLS: EncodeSet = 0xFFFF_FFFF | 1 << 0x7F;
const FRAGMENT: EncodeSet = extended(CONTROLS, b" \"<>`");
const QUERY: EncodeSet = extended(CONTROLS, b" \"#<>");
const SPECIAL_QUERY: EncodeSet = extended(QUERY, b"'");
const PATH: EncodeSet = extended(QUERY, b"?^`{}");
const USERINFO: EncodeSet = extended(PATH, b"/:;=@[\\]|");

const fn extended(set: EncodeSet, bytes: &[u8]) -> EncodeSet {
    match bytes {
        [] => set,
        [first, rest @ ..] => extended(set | 1 << *first, rest),
    }
}

fn without_white_space(input: &str) -> Cow<'_, str> {
    let input = input.trim_matches(|sign| sign <= ' ');
    match memchr::memchr3(b'\t', b'\n', b'\r', input.as_bytes()) {
        Some(_) => input.replace(['\t', '\n', '\r'], "").into(),
        None => input.into(),
    }
}

fn split_off(text: &str, mark: u8) -> (&str, Option<&str>) {
    memchr::memchr(mark, text.as_bytes())
        .map_or((text, None), |at| (&text[..at], Some(&text[at + 1..])))
}

/// <https://url.spec.whatwg.org/#scheme-state>
fn split_scheme(text: &str) -> Option<(&str, &str)> {
    let is_inside = |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'+' | b'-' | b'.');
    let (scheme, rest) = text.split_at(text.bytes().position(|byte| !is_inside(byte))?);
    let rest = rest.strip_prefix(':')?;
    (scheme.starts_with(|first: char| first.is_ascii_alphabetic())).then_some((scheme, rest))
}

/// <https://url.spec.whatwg.org/#windows-drive-letter>
fn is_drive_letter(segment: &str) -> bool {
    matches!(segment.as_bytes(), [b'a'..=b'z' | b'A'..=b'Z', b':' | b'|'])
}

/// 1 for the segment `.`, 2 for `..`, and 0 for any other. A dot may be written as `%2e`.
/// <https://url.spec.whatwg.org/#single-dot-path-segment>
fn count_dots(segment: &str) -> u8 {
    fn after_dot(text: &[u8]) -> Option<&[u8]> {
        match text {
            [b'.', rest @ ..] | [b'%', b'2', b'e' | b'E', rest @ ..] => Some(rest),
            _ => None,
        }
    }
    match after_dot(segment.as_bytes()) {
        Some([]) => 1,
        Some(rest) if matches!(after_dot(rest), Some([])) => 2,
        _ => 0,
    }
}
