//! The fields of a doctype.

use super::tag::skip_whitespace;
use super::token::{Doctype, Escapes, RawName, Text};

/// Reads what stands between `<!DOCTYPE` and the first `>`, which ends a doctype in every state.
/// `is_closed` is false when the input ended first.
/// <https://html.spec.whatwg.org/multipage/parsing.html#doctype-state>
pub fn read_doctype(body: &[u8], is_closed: bool) -> Doctype {
    let mut doctype = Doctype::default();
    let is_sound = match read_fields(body, &mut doctype) {
        Ending::Clean => is_closed,
        Ending::TrailingJunk => true,
        Ending::Broken => false,
    };
    doctype.force_quirks = !is_sound;
    doctype
}

enum Ending {
    Clean,
    TrailingJunk,
    Broken,
}

fn read_fields(body: &[u8], doctype: &mut Doctype) -> Ending {
    let source = body.trim_ascii_start();
    if source.is_empty() {
        return Ending::Broken;
    }
    let len = source
        .iter()
        .take_while(|b| !b.is_ascii_whitespace())
        .count();
    RawName { source, len }.decode_into(doctype.name.insert(Vec::new()));

    let rest = source[len..].trim_ascii_start();
    if rest.is_empty() {
        return Ending::Clean;
    }
    let Some((keyword, mut rest)) = rest.split_at_checked("public".len()) else {
        return Ending::Broken;
    };
    if keyword.eq_ignore_ascii_case(b"public") {
        match read_identifier(rest, &mut doctype.public_id) {
            Some([]) => return Ending::Clean,
            Some(after) => rest = after,
            None => return Ending::Broken,
        }
    } else if !keyword.eq_ignore_ascii_case(b"system") {
        return Ending::Broken;
    }
    match read_identifier(rest, &mut doctype.system_id) {
        Some([]) => Ending::Clean,
        Some(_) => Ending::TrailingJunk,
        None => Ending::Broken,
    }
}

/// Returns what follows the closing quote and any whitespace, if there is a closing quote.
fn read_identifier<'a>(input: &'a [u8], field: &mut Option<Vec<u8>>) -> Option<&'a [u8]> {
    let opening = skip_whitespace(input, 0);
    let quote = *input.get(opening).filter(|b| matches!(b, b'"' | b'\''))?;
    let start = opening + 1;
    let end = crate::text::scan::find(input, start, [quote]);
    let escapes = Escapes::Raw;
    *field = Some(
        Text {
            input,
            start,
            end,
            escapes,
        }
        .decoded(),
    );
    Some(input.get(end + 1..)?.trim_ascii_start())
}
