//! Reads the declarations of a `style` attribute that bear on text.

use super::style::{Children, Display, Style, Transform, WhiteSpace};
use cssparser::{Delimiter, ParseError, Parser, parse_important};

type Setter = fn(&mut Style, &str, &Style) -> Option<()>;

/// Each setter takes a lowercase value and the style that `inherit` or `revert` would copy.
const PROPERTIES: [(&str, bool, Setter); 7] = [
    ("display", false, set_display),
    ("float", false, set_float),
    ("position", false, set_position),
    ("content-visibility", false, set_content_visibility),
    ("visibility", true, set_visibility),
    ("white-space", true, set_white_space),
    ("text-transform", true, set_transform),
];

/// Stands for a keyword that takes its value from another style.
const COPY: &str = "inherit";

pub fn apply(source: &[u8], parent: &Style, style: &mut Style) {
    let source = String::from_utf8_lossy(source);
    let mut parser = Parser::new(&source);
    let (default, initial) = (*style, Style::default());
    let mut is_settled = [false; PROPERTIES.len()];
    while !parser.is_exhausted() {
        let Ok((index, value, important)) = parser.parse_until_after(Delimiter::Semicolon, read)
        else {
            continue;
        };
        if is_settled[index] && !important {
            continue;
        }
        let (_, inherits, set) = PROPERTIES[index];
        let outcome = match value.as_str() {
            "unset" if inherits => set(style, COPY, parent),
            "initial" | "unset" => set(style, COPY, &initial),
            "revert" | "revert-layer" => set(style, COPY, &default),
            value => set(style, value, parent),
        };
        is_settled[index] |= important && outcome.is_some();
    }
}

/// One declaration: its place in `PROPERTIES`, its keywords, and whether it is important.
fn read(parser: &mut Parser) -> Result<(usize, String, bool), ParseError<()>> {
    let name = parser.expect_ident()?;
    let index = (PROPERTIES.iter())
        .position(|(property, ..)| name.eq_ignore_ascii_case(property))
        .ok_or(ParseError::custom(()))?;
    parser.expect_colon()?;
    let mut value = parser.expect_ident()?.to_ascii_lowercase();
    while let Ok(word) = parser.try_parse(|parser| parser.expect_ident_cloned()) {
        value.push(' ');
        value.push_str(&word.to_ascii_lowercase());
    }
    Ok((index, value, parser.try_parse(parse_important).is_ok()))
}

fn set_display(style: &mut Style, value: &str, from: &Style) -> Option<()> {
    (style.display, style.has_items) = match value {
        COPY => (from.display, from.has_items),
        "none" => (Display::None, false),
        "contents" => (Display::Contents, false),
        "inline" | "inline flow" | "ruby" | "ruby-text" => (Display::Inline, false),
        "inline-block" | "inline flow-root" => (Display::InlineBlock, false),
        "block" | "block flow" | "block flow-root" | "flow-root" | "list-item"
        | "table-caption" => (Display::Block, false),
        "flex" | "grid" | "block flex" | "block grid" | "-webkit-box" | "-webkit-flex" => {
            (Display::Block, true)
        }
        "inline-flex"
        | "inline-grid"
        | "inline flex"
        | "inline grid"
        | "-webkit-inline-box"
        | "-webkit-inline-flex" => (Display::InlineBlock, true),
        "table" | "block table" => (Display::Table, false),
        "inline-table" | "inline table" => (Display::InlineTable, false),
        "table-row-group" | "table-header-group" | "table-footer-group" => {
            (Display::RowGroup, false)
        }
        "table-row" => (Display::Row, false),
        "table-cell" => (Display::Cell, false),
        "table-column" | "table-column-group" => (Display::Column, false),
        _ => return None,
    };
    Some(())
}

fn set_float(style: &mut Style, value: &str, from: &Style) -> Option<()> {
    style.floats = match value {
        COPY => from.floats,
        "left" | "right" | "inline-start" | "inline-end" => true,
        "none" => false,
        _ => return None,
    };
    Some(())
}

fn set_position(style: &mut Style, value: &str, from: &Style) -> Option<()> {
    style.positioned = match value {
        COPY => from.positioned,
        "absolute" | "fixed" => true,
        "static" | "relative" | "sticky" => false,
        _ => return None,
    };
    Some(())
}

fn set_content_visibility(style: &mut Style, value: &str, _: &Style) -> Option<()> {
    (value == "hidden").then(|| style.children = Children::Skipped)
}

fn set_visibility(style: &mut Style, value: &str, from: &Style) -> Option<()> {
    style.inherited.invisible = match value {
        COPY => from.inherited.invisible,
        "hidden" | "collapse" => true,
        "visible" => false,
        _ => return None,
    };
    Some(())
}

fn set_white_space(style: &mut Style, value: &str, from: &Style) -> Option<()> {
    style.inherited.white_space = match value {
        COPY => from.inherited.white_space,
        "normal" | "nowrap" => WhiteSpace::Collapse,
        "pre-line" => WhiteSpace::PreserveBreaks,
        "pre" | "pre-wrap" | "break-spaces" => WhiteSpace::Preserve,
        _ => return None,
    };
    Some(())
}

fn set_transform(style: &mut Style, value: &str, from: &Style) -> Option<()> {
    style.inherited.transform = match value {
        COPY => from.inherited.transform,
        "none" => Transform::None,
        "uppercase" => Transform::Uppercase,
        "lowercase" => Transform::Lowercase,
        "capitalize" => Transform::Capitalize,
        "math-auto" => Transform::MathAuto,
        _ => return None,
    };
    Some(())
}
