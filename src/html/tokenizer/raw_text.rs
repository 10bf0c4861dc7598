//! Where the text of `<script>`, `<style>`, `<title>` and their like ends.

use crate::text::scan::find;

/// How far into an HTML-style comment a script is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ScriptEscape {
    #[default]
    None,
    /// After `<!--`.
    Escaped,
    /// After `<!--` and `<script`, where `</script` does not end the element.
    DoubleEscaped,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RawEnd {
    /// The element's end tag starts here.
    EndTag(usize),
    /// Everything up to here is text; what follows depends on input yet to come.
    Undecided(usize),
}

/// Whether `text` starts with `opener`, then `name` in any case, then a byte that ends a tag
/// name. `None` means that `text` is too short to tell.
#[inline]
fn starts_with_tag(text: &[u8], opener: &[u8], name: &[u8]) -> Option<bool> {
    if !starts_with(text, opener)? {
        return Some(false);
    }
    let rest = &text[opener.len()..];
    let shared = rest.len().min(name.len());
    if !rest[..shared].eq_ignore_ascii_case(&name[..shared]) {
        return Some(false);
    }
    let after = rest.get(name.len())?;
    Some(after.is_ascii_whitespace() || matches!(after, b'/' | b'>'))
}

/// `None` means that `text` is too short to tell.
#[inline(always)]
pub fn starts_with(text: &[u8], prefix: &[u8]) -> Option<bool> {
    match text.get(..prefix.len()) {
        Some(start) => Some(start == prefix),
        None => (!prefix.starts_with(text)).then_some(false),
    }
}

/// <https://html.spec.whatwg.org/multipage/parsing.html#rawtext-state>
pub fn find_raw_end(input: &[u8], mut at: usize, name: &[u8]) -> RawEnd {
    loop {
        at = find(input, at, [b'<']);
        match starts_with_tag(&input[at..], b"</", name) {
            Some(true) => return RawEnd::EndTag(at),
            Some(false) => at += 1,
            None => return RawEnd::Undecided(at),
        }
    }
}

/// <https://html.spec.whatwg.org/multipage/parsing.html#script-data-state>
pub fn find_script_end(
    input: &[u8],
    mut at: usize,
    name: &[u8],
    escape: &mut ScriptEscape,
) -> RawEnd {
    loop {
        at = match escape {
            ScriptEscape::None => find(input, at, [b'<']),
            _ => find(input, at, *b"<-"),
        };
        match script_step(&input[at..], name, *escape) {
            Some(Some(next)) => *escape = next,
            Some(None) => return RawEnd::EndTag(at),
            None => return RawEnd::Undecided(at),
        }
        // One byte only: the dashes that open an escape may also close it, as in `<!-->`.
        at += 1;
    }
}

/// The state after the first byte of `text`, or `Some(None)` at the element's end tag.
#[inline]
fn script_step(text: &[u8], name: &[u8], escape: ScriptEscape) -> Option<Option<ScriptEscape>> {
    use ScriptEscape::{DoubleEscaped, Escaped, None as Unescaped};
    Some(match escape {
        Unescaped | Escaped if starts_with_tag(text, b"</", name)? => None,
        Unescaped if starts_with(text, b"<!--")? => Some(Escaped),
        Escaped | DoubleEscaped if starts_with(text, b"-->")? => Some(Unescaped),
        Escaped if starts_with_tag(text, b"<", b"script")? => Some(DoubleEscaped),
        DoubleEscaped if starts_with_tag(text, b"</", b"script")? => Some(Escaped),
        _ => Some(escape),
    })
}
