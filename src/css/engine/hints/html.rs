//! <https://html.spec.whatwg.org/multipage/rendering.html#presentational-hints>

use super::legacy_values::{color, dimension, font_size, integer, length, nonzero_length, pixels};
use super::{Hints, css_string};
use crate::forms::InputType;
use crate::tree::known::*;
use crate::tree::{NameId, NodeId, Tree};

type Convert = fn(&[u8]) -> Option<String>;

const ACROSS: &[&str] = &["margin-left", "margin-right"];
const DOWN: &[&str] = &["margin-top", "margin-bottom"];

fn url(text: &[u8]) -> Option<String> {
    let text = text.trim_ascii();
    (!text.is_empty()).then(|| format!("url({})", css_string(text)))
}

fn as_written(text: &[u8]) -> Option<String> {
    Some(String::from_utf8_lossy(text).into())
}

fn locale(text: &[u8]) -> Option<String> {
    Some(if text.is_empty() {
        "auto".into()
    } else {
        css_string(text)
    })
}

/// The properties that an attribute maps to.
fn mapping(tag: NameId, attribute: &[u8]) -> Option<(&'static [&'static str], Convert)> {
    let has_background = matches!(
        tag,
        BODY | TABLE | THEAD | TBODY | TFOOT | TR | TD | TH | COL | COLGROUP
    );
    Some(match (tag, attribute) {
        (_, b"lang") => (&["-webkit-locale"], locale),
        (_, b"background") if has_background => (&["background-image"], url),
        (_, b"bgcolor") if has_background || tag == MARQUEE => (&["background-color"], color),
        (BODY, b"text") | (FONT, b"color") => (&["color"], color),
        (BODY, b"marginwidth" | b"leftmargin") => (ACROSS, pixels),
        (BODY, b"marginheight" | b"topmargin") => (DOWN, pixels),
        (FONT, b"face") => (&["font-family"], as_written),
        (FONT, b"size") => (&["font-size"], font_size),
        (TABLE, b"cellspacing") => (&["border-spacing"], pixels),
        (TABLE, b"bordercolor") => (&["border-color"], color),
        (HR, b"color") => (&["border-color", "background-color"], color),
        (TD | TH | TABLE, b"width") => (&["width"], nonzero_length),
        (TD | TH, b"height") => (&["height"], nonzero_length),
        (COL | COLGROUP | HR, b"width") => (&["width"], length),
        (TABLE | THEAD | TBODY | TFOOT | TR | COL | COLGROUP, b"height") => (&["height"], length),
        (EMBED | IFRAME | IMG | MARQUEE | OBJECT | VIDEO, b"width") => (&["width"], length),
        (EMBED | IFRAME | IMG | MARQUEE | OBJECT | VIDEO, b"height") => (&["height"], length),
        (EMBED | IMG | MARQUEE | OBJECT, b"hspace") => (ACROSS, length),
        (EMBED | IMG | MARQUEE | OBJECT, b"vspace") => (DOWN, length),
        _ => return None,
    })
}

pub(super) fn add(tree: Tree, element: NodeId, hints: &mut Hints) {
    let tag = match tree.html_name(element) {
        INPUT if InputType::of(tree, element) == Some(InputType::Image) => IMG,
        tag => tag,
    };
    for attribute in tree.attributes_of(element) {
        if let Some((properties, convert)) = mapping(tag, tree.qualified_name(attribute.name))
            && let Some(value) = convert(tree.text(attribute.value))
        {
            properties
                .iter()
                .for_each(|property| hints.add(property, &value));
        }
    }
    let attribute = |name| tree.attribute(element, name);
    if matches!(tag, IMG | OBJECT)
        && let Some(border) = attribute(BORDER)
    {
        hints.add("border-width", pixels(border).unwrap_or("0".into()));
        hints.add("border-style", "solid");
    }
    match tag {
        IMG | VIDEO | CANVAS => {
            let size = |name| attribute(name).and_then(dimension);
            if let (Some((width, "px")), Some((height, "px"))) = (size(WIDTH), size(HEIGHT)) {
                hints.add("aspect-ratio", format!("auto {width} / {height}"));
            }
        }
        HR => match attribute(SIZE).map(integer) {
            Some(Some(size @ 2..)) => hints.add("height", format!("{}px", size - 2)),
            Some(_) => hints.add("border-bottom-width", "0"),
            None => {}
        },
        TABLE => {
            if let Some(width) = border_width(tree, element) {
                hints.add("border-width", format!("{width}px"));
                if width > 0 && attribute(FRAME).is_none() {
                    hints.add(
                        "border-style",
                        if has(tree, element, b"bordercolor") {
                            "solid"
                        } else {
                            "outset"
                        },
                    );
                }
            }
        }
        TD | TH => add_from_table(tree, element, hints),
        _ => {}
    }
}

fn has(tree: Tree, element: NodeId, name: &[u8]) -> bool {
    (tree.find_name(name)).is_some_and(|name| tree.attribute(element, name).is_some())
}

fn border_width(tree: Tree, table: NodeId) -> Option<u32> {
    tree.attribute(table, BORDER)
        .map(|border| integer(border).unwrap_or(1))
}

/// A table's `cellpadding` and `border` also style its cells.
fn add_from_table(tree: Tree, cell: NodeId, hints: &mut Hints) {
    let mut above = tree.inclusive_ancestors(cell).take(4);
    let Some(table) = above.find(|&id| tree.html_name(id) == TABLE) else {
        return;
    };
    if let Some(padding) = tree
        .attribute(table, CELLPADDING)
        .filter(|it| !it.is_empty())
    {
        hints.add("padding", pixels(padding).unwrap_or("0".into()));
    }
    if border_width(tree, table).is_some_and(|width| width > 0) && !has(tree, table, b"rules") {
        hints.add("border-width", "1px");
        hints.add(
            "border-style",
            if has(tree, table, b"bordercolor") {
                "solid"
            } else {
                "inset"
            },
        );
        hints.add("border-color", "inherit");
    }
}
