//! Small readers and writers that the parsers of preludes share.

use cssparser::{ParseError, Parser};

pub type Parsed<T> = Result<T, ParseError<()>>;

/// How deep the brackets of a prelude may nest. Reading them recurses.
const MAX_PRELUDE_DEPTH: u8 = 32;

pub fn invalid<T>() -> Parsed<T> {
    Err(ParseError::custom(()))
}

pub fn require(is_valid: bool) -> Parsed<()> {
    if is_valid { Ok(()) } else { invalid() }
}

/// What `read` makes of a text, if it takes all of it.
pub fn read_all<'i, T>(
    text: &'i str,
    read: impl FnOnce(&mut Parser<'i>) -> Parsed<T>,
) -> Option<T> {
    let mut input = Parser::new(text);
    input.set_nested_block_limit(MAX_PRELUDE_DEPTH);
    input.parse_entirely(read).ok()
}

pub fn takes_keyword(input: &mut Parser, keyword: &str) -> bool {
    (input.try_parse(|next| next.expect_ident_matching(keyword))).is_ok()
}

pub fn takes_delim(input: &mut Parser, delimiter: char) -> bool {
    input.try_parse(|next| next.expect_delim(delimiter)).is_ok()
}

/// Consumes the rest of the input, and gives it as it was written.
pub fn rest<'i>(input: &mut Parser<'i>) -> &'i str {
    let start = input.position();
    while input.next().is_ok() {}
    input.slice_from(start)
}

pub fn trim(text: &str) -> &str {
    text.trim_matches(|character: char| character.is_ascii_whitespace())
}

/// Whether a name, in any case, is in a list that has spaces between.
pub fn is_one_of(list: &str, name: &str) -> bool {
    (list.split(' ')).any(|entry| entry.eq_ignore_ascii_case(name))
}

pub fn is_wide_keyword(name: &str) -> bool {
    is_one_of(
        "initial inherit unset revert revert-layer revert-rule",
        name,
    )
}

/// <https://drafts.csswg.org/css-values-4/#custom-idents>
pub fn custom_ident(input: &mut Parser, reserved: &str) -> Parsed<String> {
    let name = input.expect_ident()?;
    require(!is_wide_keyword(name) && !is_one_of("default", name) && !is_one_of(reserved, name))?;
    Ok(name.to_string())
}

pub fn dashed_ident(input: &mut Parser) -> Parsed<String> {
    let name = input.expect_ident()?;
    require(name.starts_with("--"))?;
    Ok(name.to_string())
}

pub fn serialize_identifier(name: &str) -> String {
    let mut text = String::new();
    // Writing to a string cannot fail.
    let _ = cssparser::serialize_identifier(name, &mut text);
    text
}

/// Six significant digits, as Chromium writes them.
pub fn serialize_number(number: f64) -> String {
    let scientific = format!("{:.5e}", number + 0.0);
    let Some((digits, exponent)) = scientific.split_once('e') else {
        return scientific;
    };
    match exponent.parse().unwrap_or(0) {
        -4..6 => scientific.parse().unwrap_or(number).to_string(),
        exponent => {
            let digits = digits.trim_end_matches('0').trim_end_matches('.');
            format!("{digits}e{exponent:+03}")
        }
    }
}
