//! The case and namespaces that the standard restores to SVG and MathML names, as in `viewBox`.
//!
//! <https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-inforeign>

use crate::tree::{Arena, NameId, Ns, Span, known};
use std::collections::HashMap;
use std::sync::LazyLock;

const SVG_ELEMENTS: &str = "\
    altGlyph altGlyphDef altGlyphItem animateColor animateMotion animateTransform clipPath \
    feBlend feColorMatrix feComponentTransfer feComposite feConvolveMatrix feDiffuseLighting \
    feDisplacementMap feDistantLight feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR \
    feGaussianBlur feImage feMerge feMergeNode feMorphology feOffset fePointLight \
    feSpecularLighting feSpotLight feTile feTurbulence foreignObject glyphRef linearGradient \
    radialGradient textPath";

const SVG_ATTRIBUTES: &str = "\
    attributeName attributeType baseFrequency baseProfile calcMode clipPathUnits diffuseConstant \
    edgeMode filterUnits glyphRef gradientTransform gradientUnits kernelMatrix \
    kernelUnitLength keyPoints keySplines keyTimes lengthAdjust limitingConeAngle \
    markerHeight markerUnits markerWidth maskContentUnits maskUnits numOctaves pathLength \
    patternContentUnits patternTransform patternUnits pointsAtX pointsAtY pointsAtZ \
    preserveAlpha preserveAspectRatio primitiveUnits refX refY repeatCount repeatDur \
    requiredExtensions requiredFeatures specularConstant specularExponent spreadMethod \
    startOffset stdDeviation stitchTiles surfaceScale systemLanguage tableValues targetX \
    targetY textLength viewBox viewTarget xChannelSelector yChannelSelector zoomAndPan";

type Spellings = HashMap<Vec<u8>, &'static [u8], foldhash::fast::FixedState>;

fn by_lowercase(names: &'static str) -> Spellings {
    let names = names.split(' ').map(str::as_bytes);
    names
        .map(|name| (name.to_ascii_lowercase(), name))
        .collect()
}

pub static ELEMENT_SPELLINGS: LazyLock<Spellings> = LazyLock::new(|| by_lowercase(SVG_ELEMENTS));
pub static ATTRIBUTE_SPELLINGS: LazyLock<Spellings> =
    LazyLock::new(|| by_lowercase(SVG_ATTRIBUTES));

pub fn adjust_svg_name(arena: &mut Arena, name: NameId) -> NameId {
    match ELEMENT_SPELLINGS.get(arena.tree().qualified_name(name)) {
        Some(spelling) => arena.intern(spelling),
        None => name,
    }
}

pub fn adjust_attributes(arena: &mut Arena, ns: Ns, run: Span) {
    for position in run.range() {
        let name = arena.attributes[position].name;
        let text = arena.tree().qualified_name(name);
        arena.attributes[position].name = match (ns, text) {
            (Ns::MathMl, b"definitionurl") => arena.intern(b"definitionURL"),
            (Ns::Svg, _) if ATTRIBUTE_SPELLINGS.contains_key(text) => {
                arena.intern(ATTRIBUTE_SPELLINGS[text])
            }
            _ => match namespace_of(text) {
                Some((namespace, local_start)) => {
                    let qualified = text.to_vec();
                    arena.intern_in(namespace, &qualified, local_start)
                }
                None => name,
            },
        };
    }
}

/// An attribute's namespace, and where its local name starts.
pub fn namespace_of(name: &[u8]) -> Option<(NameId, usize)> {
    match name {
        b"xlink:actuate" | b"xlink:arcrole" | b"xlink:href" | b"xlink:role" | b"xlink:show"
        | b"xlink:title" | b"xlink:type" => Some((known::XLINK_NAMESPACE, "xlink:".len())),
        b"xml:lang" | b"xml:space" => Some((known::XML_NAMESPACE, "xml:".len())),
        b"xmlns" => Some((known::XMLNS_NAMESPACE, 0)),
        b"xmlns:xlink" => Some((known::XMLNS_NAMESPACE, "xmlns:".len())),
        _ => None,
    }
}
