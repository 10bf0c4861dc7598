//! <https://svgwg.org/svg2-draft/styling.html#PresentationAttributes>

use super::{Hints, css_string};
use crate::tree::{NodeId, Tree};

#[rustfmt::skip]
const PROPERTIES: &[&str] = &[
    "alignment-baseline", "baseline-shift", "buffered-rendering", "clip", "clip-path", "clip-rule",
    "color", "color-interpolation", "color-interpolation-filters", "color-rendering", "cursor",
    "direction", "display", "dominant-baseline", "fill", "fill-opacity", "fill-rule", "filter",
    "flood-color", "flood-opacity", "font-family", "font-size", "font-stretch", "font-style",
    "font-variant", "font-weight", "image-rendering", "letter-spacing", "lighting-color",
    "marker-end", "marker-mid", "marker-start", "mask", "mask-type", "opacity", "overflow",
    "paint-order", "pointer-events", "shape-rendering", "stop-color", "stop-opacity", "stroke",
    "stroke-dasharray", "stroke-dashoffset", "stroke-linecap", "stroke-linejoin",
    "stroke-miterlimit", "stroke-opacity", "stroke-width", "text-anchor", "text-decoration",
    "text-rendering", "transform-origin", "unicode-bidi", "vector-effect", "visibility",
    "word-spacing", "writing-mode",
];

/// <https://svgwg.org/svg2-draft/geometry.html>
fn geometry_properties(element: &[u8]) -> &'static [&'static str] {
    match element {
        b"circle" => &["cx", "cy", "r"],
        b"ellipse" => &["cx", "cy", "rx", "ry"],
        b"rect" => &["x", "y", "width", "height", "rx", "ry"],
        b"foreignObject" | b"image" | b"svg" | b"use" => &["x", "y", "width", "height"],
        _ => &[],
    }
}

pub(super) fn add(tree: Tree, element: NodeId, hints: &mut Hints) {
    let tag = tree.qualified_name(tree.local_name(tree.head(element).name()));
    for attribute in tree.attributes_of(element) {
        let (name, value) = (
            tree.qualified_name(attribute.name),
            tree.text(attribute.value),
        );
        let mut properties = PROPERTIES.iter().chain(geometry_properties(tag));
        match (properties.find(|it| it.as_bytes() == name), name) {
            (Some(property), _) => hints.add(property, value),
            (_, b"d") if tag == b"path" => hints.add("d", format!("path({})", css_string(value))),
            (_, b"transform") => {
                hints.add("transform", to_css_transform(value).unwrap_or_default())
            }
            _ => {}
        }
    }
}

/// The attribute's syntax has no units, lets spaces stand for commas, and gives `rotate` a centre.
/// <https://drafts.csswg.org/css-transforms-1/#svg-syntax>
fn to_css_transform(value: &[u8]) -> Option<String> {
    let is_separator = |character: char| character == ',' || character.is_ascii_whitespace();
    let convert = |call: &str| {
        let (name, arguments) = call.strip_suffix(')')?.split_once('(')?;
        let numbers = arguments.replace('-', " -").replace("e -", "e-");
        let numbers = numbers.split(is_separator).filter(|it| !it.is_empty());
        let numbers: Vec<f64> = numbers.map(|it| it.parse().ok()).collect::<Option<_>>()?;
        Some(match (name.trim_matches(is_separator), &numbers[..]) {
            ("matrix", [a, b, c, d, e, f]) => format!("matrix({a}, {b}, {c}, {d}, {e}, {f})"),
            ("translate", [x]) => format!("translate({x}px)"),
            ("translate", [x, y]) => format!("translate({x}px, {y}px)"),
            ("scale", [both]) => format!("scale({both})"),
            ("scale", [x, y]) => format!("scale({x}, {y})"),
            (name @ ("rotate" | "skewX" | "skewY"), [angle]) => format!("{name}({angle}deg)"),
            ("rotate", [angle, x, y]) => format!(
                "translate({x}px, {y}px) rotate({angle}deg) translate({}px, {}px)",
                -x, -y
            ),
            _ => return None,
        })
    };
    str::from_utf8(value)
        .ok()?
        .trim_ascii()
        .split_inclusive(')')
        .map(convert)
        .collect()
}
