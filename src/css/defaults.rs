//! Which boxes the elements of HTML, SVG and MathML make by default, and which of their children
//! those show.

use super::cascade::Cascade;
use super::element_defaults::{html_display, preserves_white_space};
use super::style::{Children, Display, Style, Transform, WhiteSpace};
use crate::tree::{NameId, NodeId, Ns, Tree, known::*};

fn has_keyword(tree: Tree, id: NodeId, name: NameId, keyword: &[u8]) -> bool {
    tree.attribute(id, name)
        .is_some_and(|value| value.eq_ignore_ascii_case(keyword))
}

fn has_fallback(tree: Tree, object: NodeId) -> bool {
    tree.children(object)
        .any(|id| match tree.kind(id).is_text() {
            true => !tree.data(id).trim_ascii().is_empty(),
            false => tree.html_name(id) != PARAM,
        })
}

fn is_list_box(tree: Tree, select: NodeId) -> bool {
    let size = tree
        .attribute(select, SIZE)
        .and_then(|size| str::from_utf8(size).ok()?.trim().parse::<u32>().ok());
    size.map_or(tree.attribute(select, MULTIPLE).is_some(), |size| size > 1)
}

/// <https://html.spec.whatwg.org/multipage/rendering.html#non-replaced-elements>
pub fn apply_html(cascade: &Cascade, id: NodeId, name: NameId, style: &mut Style) {
    let tree = cascade.tree;
    let has = |attribute| tree.attribute(id, attribute).is_some();
    style.display = html_display(name);
    match name {
        AUDIO | EMBED | IFRAME | IMG | INPUT | METER | PROGRESS | TEXTAREA | VIDEO => {
            (style.atomic, style.children) = (true, Children::None);
        }
        CANVAS if cascade.scripting => (style.atomic, style.children) = (true, Children::None),
        OBJECT if !has_fallback(tree, id) => {
            (style.atomic, style.children) = (true, Children::None)
        }
        SELECT if is_list_box(tree, id) => {
            (style.atomic, style.children) = (true, Children::Options)
        }
        SELECT => (style.atomic, style.children) = (true, Children::None),
        RUBY | RT => style.is_ruby = true,
        BUTTON | FIELDSET => style.atomic = true,
        BR | WBR | FRAME | COL | COLGROUP | OPTION => style.children = Children::None,
        DETAILS if !has(OPEN) => style.children = Children::Summary,
        DIALOG if has(OPEN) => style.positioned = true,
        DIALOG => (style.display, style.positioned) = (Display::None, true),
        _ if preserves_white_space(name) => style.inherited.white_space = WhiteSpace::Preserve,
        NOBR => style.inherited.white_space = WhiteSpace::Collapse,
        TD | TH if has(NOWRAP) => style.inherited.white_space = WhiteSpace::Collapse,
        TABLE if cascade.quirks => style.inherited.white_space = WhiteSpace::Collapse,
        _ => {}
    }
    if name == MARQUEE {
        style.inherited.white_space = WhiteSpace::Collapse;
    }
    if matches!(name, BUTTON | SELECT) {
        style.inherited.transform = Transform::None;
    }
    for attribute in tree.attributes_of(id) {
        let is = |keyword: &[u8]| tree.text(attribute.value).eq_ignore_ascii_case(keyword);
        match attribute.name {
            HIDDEN if is(b"until-found") => style.hides_contents = true,
            HIDDEN if name != EMBED => style.display = Display::None,
            ALIGN if is(b"left") || is(b"right") => {
                style.floats = matches!(name, EMBED | IFRAME | IMG | OBJECT | TABLE)
                    || (name == INPUT && has_keyword(tree, id, TYPE, b"image"));
            }
            other if Some(other) == cascade.popover && !(name == DIALOG && has(OPEN)) => {
                (style.display, style.positioned) = (Display::None, true);
            }
            _ => {}
        }
    }
}

/// Whether an element stays unrendered whatever its `style` attribute says.
pub fn is_never_rendered(cascade: &Cascade, id: NodeId, name: NameId) -> bool {
    let tree = cascade.tree;
    let has = |attribute| tree.attribute(id, attribute).is_some();
    match name {
        NOSCRIPT => cascade.scripting,
        INPUT => has_keyword(tree, id, TYPE, b"hidden"),
        AUDIO => !tree.find_name(b"controls").is_some_and(has),
        EMBED => !has(SRC) && !has(TYPE),
        // The parser leaves an empty form between the parts of a table.
        FORM if cascade.is_html => tree
            .parent(id)
            .is_some_and(|parent| html_display(tree.html_name(parent)).is_tabular()),
        _ => false,
    }
}

/// Whether a `<switch>` can choose this child, for a reader with no extension and no language.
/// <https://svgwg.org/svg2-draft/struct.html#SwitchElement>
pub fn is_svg_choice(tree: Tree, id: NodeId) -> bool {
    let is_condition = |name| {
        matches!(
            tree.qualified_name(name),
            b"requiredExtensions" | b"systemLanguage"
        )
    };
    tree.head(id).ns() == Ns::Svg
        && !tree
            .attributes_of(id)
            .iter()
            .any(|attribute| is_condition(attribute.name))
}

/// `among` is what the parent renders.
pub fn apply_svg(tree: Tree, id: NodeId, among: Children, style: &mut Style) {
    let name = tree.qualified_name(tree.local_name(tree.head(id).name()));
    let among = match among {
        Children::SvgChoice => Children::SvgGraphics,
        other => other,
    };
    (style.display, style.children) = match (among, name) {
        (Children::SvgGraphics, b"switch") => (Display::InlineBlock, Children::SvgChoice),
        (Children::SvgText, b"tspan" | b"textPath" | b"a") => (Display::Inline, Children::SvgText),
        (Children::SvgText, _) => (Display::None, Children::None),
        (Children::SvgGraphics, b"text") => (Display::Block, Children::SvgText),
        (Children::SvgGraphics, b"foreignObject") => (Display::Block, Children::All),
        (
            Children::SvgGraphics,
            b"a" | b"clipPath" | b"defs" | b"g" | b"marker" | b"mask" | b"pattern" | b"svg"
            | b"symbol",
        )
        | (_, b"svg") => (Display::InlineBlock, Children::SvgGraphics),
        (
            Children::SvgGraphics,
            b"circle" | b"ellipse" | b"image" | b"line" | b"path" | b"polygon" | b"polyline"
            | b"rect" | b"use",
        ) => (Display::InlineBlock, Children::None),
        _ => (Display::None, Children::None),
    };
    let space = (tree.attributes_of(id).iter())
        .find(|attribute| tree.qualified_name(attribute.name) == b"xml:space");
    match space.map(|attribute| tree.text(attribute.value)) {
        Some(b"preserve") if style.children == Children::SvgText => {
            style.inherited.white_space = WhiteSpace::PreserveAsSpaces
        }
        _ if name == b"text" || space.is_some() => {
            style.inherited.white_space = WhiteSpace::Collapse
        }
        _ => {}
    }
}

pub fn apply_mathml(tree: Tree, id: NodeId, style: &mut Style) {
    let name = tree.qualified_name(tree.local_name(tree.head(id).name()));
    (style.display, style.children) = (Display::Block, Children::MathElements);
    style.is_mathml = true;
    match name {
        b"math" => {
            let display = tree.find_name(b"display");
            if !display.is_some_and(|display| has_keyword(tree, id, display, b"block")) {
                style.display = Display::InlineBlock;
            }
        }
        b"mi" | b"mn" | b"mo" | b"ms" | b"mtext" => style.children = Children::All,
        b"maction" | b"semantics" => style.children = Children::FirstMathElement,
        b"mphantom" => style.inherited.invisible = true,
        b"mspace" => style.children = Children::None,
        b"mtable" => (style.display, style.children) = (Display::InlineTable, Children::All),
        b"mtr" => (style.display, style.children) = (Display::Row, Children::All),
        b"mtd" => (style.display, style.children) = (Display::Cell, Children::All),
        _ => {}
    }
    style.has_items = !style.display.is_tabular() && style.display != Display::Cell;
    if name == b"mi" {
        let variant = tree.find_name(b"mathvariant");
        style.inherited.transform =
            match variant.is_some_and(|variant| has_keyword(tree, id, variant, b"normal")) {
                true => Transform::None,
                false => Transform::MathAuto,
            };
    }
}
