//! Reads the declarations of a `style` attribute that bear on text.
//!
//! `lib/css` reads the same attribute for `element.style`, and
//! `__test__/scrape/declarations.test.mjs` checks that the same declarations win in both.

use super::properties::{COPY, LONGHANDS, WHITE_SPACE_COLLAPSE, expand_white_space};
use super::style::Style;
use cssparser::{Delimiter, ParseError, Parser, Token, parse_important};

type Parsed<T> = Result<T, ParseError<()>>;

/// Brackets that nest deeper are skipped unread, since reading them recurses.
const MAX_DEPTH: u32 = 32;

#[derive(Clone, Copy)]
enum Property {
    /// A place in `LONGHANDS`.
    Longhand(usize),
    WhiteSpace,
    All,
}

/// The last valid declaration of a property wins, unless an earlier one is important and it is not.
/// <https://drafts.csswg.org/css-cascade-5/#cascade-sort>
pub fn apply(source: &[u8], parent: &Style, style: &mut Style) {
    let source = String::from_utf8_lossy(source);
    let mut parser = Parser::new(&source);
    let (default, initial) = (*style, Style::default());
    let mut is_settled = [false; LONGHANDS.len()];
    while !parser.is_exhausted() {
        let Ok((property, value, important)) = parser.parse_until_after(Delimiter::Semicolon, read)
        else {
            continue;
        };
        let longhands = match property {
            Property::Longhand(index) => index..=index,
            Property::WhiteSpace => WHITE_SPACE_COLLAPSE..=WHITE_SPACE_COLLAPSE,
            Property::All => 0..=LONGHANDS.len() - 1,
        };
        for index in longhands {
            if is_settled[index] && !important {
                continue;
            }
            let (_, inherits, set) = LONGHANDS[index];
            // <https://drafts.csswg.org/css-cascade-5/#defaulting-keywords>
            let outcome = match (value.as_str(), property) {
                ("inherit", _) => set(style, COPY, parent),
                ("unset", _) if inherits => set(style, COPY, parent),
                ("initial" | "unset", _) => set(style, COPY, &initial),
                ("revert" | "revert-layer" | "revert-rule", _) => set(style, COPY, &default),
                (_, Property::All) => None,
                (value, Property::WhiteSpace) => {
                    expand_white_space(value).and_then(|value| set(style, value, parent))
                }
                (value, Property::Longhand(_)) => set(style, value, parent),
            };
            is_settled[index] |= important && outcome.is_some();
        }
    }
}

/// One declaration: its property, its keywords, and whether it is important.
/// <https://drafts.csswg.org/css-syntax-3/#consume-declaration>
fn read(parser: &mut Parser) -> Parsed<(Property, String, bool)> {
    let property = read_property(parser)?;
    parser.expect_colon()?;
    let start = parser.state();
    if let Ok((value, important)) = read_keywords(parser) {
        return Ok((property, value, important));
    }
    parser.reset(&start);
    // `display: none; display: var(--shown)`: the second wins. Its value may come from a style
    // sheet, so the best guess is the element's default.
    match parser.parse_until_before(Delimiter::Bang, |value| has_substitution(value, 0))? {
        true => Ok((property, "revert".into(), read_priority(parser)?)),
        false => Err(ParseError::custom(())),
    }
}

fn read_property(parser: &mut Parser) -> Parsed<Property> {
    loop {
        match parser.next()? {
            Token::Ident(name) => return find_property(name).ok_or(ParseError::custom(())),
            // `@media print {} display: none`: a block ends an at-rule, with no semicolon.
            Token::AtKeyword(_) => while *parser.next()? != Token::CurlyBracketBlock {},
            _ => return Err(ParseError::custom(())),
        }
    }
}

fn find_property(name: &str) -> Option<Property> {
    let is = |other| name.eq_ignore_ascii_case(other);
    match LONGHANDS.iter().position(|&(longhand, ..)| is(longhand)) {
        Some(index) => Some(Property::Longhand(index)),
        None if is("white-space") => Some(Property::WhiteSpace),
        None => is("all").then_some(Property::All),
    }
}

fn read_keywords(parser: &mut Parser) -> Parsed<(String, bool)> {
    let mut value = String::new();
    while let Ok(word) = parser.try_parse(|parser| parser.expect_ident_cloned()) {
        // `block\ flow` is one unknown keyword.
        if word.contains(' ') {
            return Err(ParseError::custom(()));
        }
        if !value.is_empty() {
            value.push(' ');
        }
        value.push_str(&word);
    }
    value.make_ascii_lowercase();
    Ok((value, read_priority(parser)?))
}

/// Reads the end of a declaration, and tells whether that is `!important`.
fn read_priority(parser: &mut Parser) -> Parsed<bool> {
    let important = parser.try_parse(parse_important).is_ok();
    parser.expect_exhausted()?;
    Ok(important)
}

/// Whether a value has `var()` or the like, which makes it valid for any property.
/// <https://drafts.csswg.org/css-variables-1/#using-variables>
fn has_substitution(parser: &mut Parser, depth: u32) -> Parsed<bool> {
    let is_custom = |name: &str| name.len() > 2 && name.starts_with("--");
    let mut found = false;
    while let Ok(token) = parser.next() {
        let function = match token {
            Token::Function(name) => name.to_ascii_lowercase(),
            Token::ParenthesisBlock | Token::SquareBracketBlock | Token::CurlyBracketBlock => {
                String::new()
            }
            _ if token.is_parse_error() => return Err(ParseError::custom(())),
            _ => continue,
        };
        found |= matches!(&*function, "var" | "env" | "attr" | "if") || is_custom(&function);
        if depth == MAX_DEPTH {
            continue;
        }
        found |= parser.parse_nested_block(|inside| {
            if function == "var" {
                if !is_custom(inside.expect_ident()?) {
                    return Err(ParseError::custom(()));
                }
                if !inside.is_exhausted() {
                    inside.expect_comma()?;
                }
            }
            has_substitution(inside, depth + 1)
        })?;
    }
    Ok(found)
}
