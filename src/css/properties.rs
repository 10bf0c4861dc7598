//! The properties that bear on text, and the values that each takes.

use super::style::{Display, Style, Transform, WhiteSpace};

/// Takes lowercase keywords with a space between them, and the style that [`COPY`] copies from.
/// It gives `None` for an invalid value, and then changes nothing.
type Setter = fn(&mut Style, &str, &Style) -> Option<()>;

/// Stands for any keyword that takes its value from another style.
pub const COPY: &str = "inherit";

/// Each longhand's name, whether it is inherited, and its setter.
pub const LONGHANDS: [(&str, bool, Setter); 7] = [
    ("display", false, set_display),
    ("float", false, set_float),
    ("position", false, set_position),
    ("content-visibility", false, set_content_visibility),
    ("visibility", true, set_visibility),
    ("text-transform", true, set_transform),
    ("white-space-collapse", true, set_white_space_collapse),
];

/// The place of `white-space-collapse` in [`LONGHANDS`].
pub const WHITE_SPACE_COLLAPSE: usize = 6;

/// <https://drafts.csswg.org/css-display-3/#the-display-properties>
fn set_display(style: &mut Style, value: &str, from: &Style) -> Option<()> {
    (style.display, style.has_items) = match value {
        COPY => (from.display, from.has_items),
        "none" => (Display::None, false),
        "contents" => (Display::Contents, false),
        "inline" | "ruby-text" => (Display::Inline, false),
        // Unlike a flex container, a `-webkit-box` leaves its inline children in one line.
        "inline-block" | "-webkit-inline-box" => (Display::InlineBlock, false),
        "block" | "table-caption" | "-webkit-box" => (Display::Block, false),
        "-webkit-flex" => (Display::Block, true),
        "inline-flex" | "inline-grid" | "-webkit-inline-flex" => (Display::InlineBlock, true),
        "inline-table" => (Display::InlineTable, false),
        "table-row-group" | "table-header-group" | "table-footer-group" => {
            (Display::RowGroup, false)
        }
        "table-row" => (Display::Row, false),
        "table-cell" => (Display::Cell, false),
        "table-column" | "table-column-group" => (Display::Column, false),
        _ => display_of_keywords(value, style.is_mathml)?,
    };
    style.is_ruby = match value {
        COPY => from.is_ruby,
        _ => value.contains("ruby"),
    };
    Some(())
}

/// An outer type, an inner type and `list-item`, each at most once and in any order.
fn display_of_keywords(value: &str, is_mathml: bool) -> Option<(Display, bool)> {
    let (mut outer, mut inner, mut marker) = (None, None, None);
    for word in value.split(' ') {
        let part = match word {
            "block" | "inline" => &mut outer,
            "flow" | "flow-root" | "table" | "flex" | "grid" | "ruby" | "math" => &mut inner,
            "list-item" => &mut marker,
            _ => return None,
        };
        if part.replace(word).is_some() {
            return None;
        }
    }
    let inner = inner.unwrap_or("flow");
    if marker.is_some() && !matches!(inner, "flow" | "flow-root") {
        return None;
    }
    let is_inline = outer.map_or(matches!(inner, "ruby" | "math"), |it| it == "inline");
    let has_items = matches!(inner, "flex" | "grid") || (inner == "math" && is_mathml);
    let display = match inner {
        "table" if is_inline => Display::InlineTable,
        "table" => Display::Table,
        _ if !is_inline => Display::Block,
        _ if has_items || inner == "flow-root" => Display::InlineBlock,
        _ => Display::Inline,
    };
    Some((display, has_items))
}

/// <https://drafts.csswg.org/css-logical-1/#float-clear>
fn set_float(style: &mut Style, value: &str, from: &Style) -> Option<()> {
    style.floats = match value {
        COPY => from.floats,
        "left" | "right" | "inline-start" | "inline-end" => true,
        "none" => false,
        _ => return None,
    };
    Some(())
}

/// <https://drafts.csswg.org/css-position-3/#position-property>
fn set_position(style: &mut Style, value: &str, from: &Style) -> Option<()> {
    style.positioned = match value {
        COPY => from.positioned,
        "absolute" | "fixed" => true,
        "static" | "relative" | "sticky" => false,
        _ => return None,
    };
    Some(())
}

/// <https://drafts.csswg.org/css-contain-2/#content-visibility>
fn set_content_visibility(style: &mut Style, value: &str, from: &Style) -> Option<()> {
    style.hides_contents = match value {
        COPY => from.hides_contents,
        "hidden" => true,
        "visible" | "auto" => false,
        _ => return None,
    };
    Some(())
}

/// <https://drafts.csswg.org/css-display-3/#visibility>
fn set_visibility(style: &mut Style, value: &str, from: &Style) -> Option<()> {
    style.inherited.invisible = match value {
        COPY => from.inherited.invisible,
        "hidden" | "collapse" => true,
        "visible" => false,
        _ => return None,
    };
    Some(())
}

/// <https://drafts.csswg.org/css-text-4/#white-space-collapsing>
fn set_white_space_collapse(style: &mut Style, value: &str, from: &Style) -> Option<()> {
    style.inherited.white_space = match value {
        COPY => from.inherited.white_space,
        "collapse" => WhiteSpace::Collapse,
        "preserve-breaks" => WhiteSpace::PreserveBreaks,
        "preserve" | "break-spaces" => WhiteSpace::Preserve,
        _ => return None,
    };
    Some(())
}

/// The part of a `white-space` value that is for `white-space-collapse`, whose setter checks it.
/// <https://drafts.csswg.org/css-text-4/#white-space-property>
pub fn expand_white_space(value: &str) -> Option<&str> {
    match (value, value.split_once(' ')) {
        ("normal" | "wrap" | "nowrap", _) => Some("collapse"),
        ("pre" | "pre-wrap", _) => Some("preserve"),
        ("pre-line", _) => Some("preserve-breaks"),
        (_, Some(("wrap" | "nowrap", other) | (other, "wrap" | "nowrap"))) => {
            (other != COPY).then_some(other)
        }
        _ => Some(value),
    }
}

/// <https://drafts.csswg.org/css-text-4/#text-transform-property>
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
