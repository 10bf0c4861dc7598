//! The features that Chromium knows, and their values on a desktop screen with a mouse and with no
//! preferences set. The screen is as large as the viewport.

use super::Viewport;
use Kind::*;

#[derive(Clone, Copy)]
pub enum Kind {
    Length(fn(Viewport) -> f64),
    /// That of the viewport's width to its height.
    Ratio,
    /// In `dppx`.
    Resolution(f64),
    Number(f64),
    Integer(f64),
    /// An integer that is 0 or 1, and has no range.
    Boolean(f64),
    /// The keywords that it takes, and the one that is true.
    Keyword(&'static str, &'static str),
    Orientation,
}

impl Kind {
    /// <https://drafts.csswg.org/mediaqueries-5/#mq-ranges>
    pub fn is_range(self) -> bool {
        !matches!(self, Boolean(_) | Keyword(..) | Orientation)
    }
}

pub type Features = &'static [(&'static str, Kind)];

const WIDTH: Kind = Length(|viewport| viewport.width);
const HEIGHT: Kind = Length(|viewport| viewport.height);
const HOVER: Kind = Keyword("none hover", "hover");
const POINTER: Kind = Keyword("none coarse fine", "fine");
const REDUCTION: Kind = Keyword("no-preference reduce", "no-preference");

const DISPLAY_MODES: &str = "browser fullscreen minimal-ui picture-in-picture standalone tabbed \
    window-controls-overlay";

pub const MEDIA_FEATURES: Features = &[
    ("width", WIDTH),
    ("height", HEIGHT),
    ("device-width", WIDTH),
    ("device-height", HEIGHT),
    ("aspect-ratio", Ratio),
    ("device-aspect-ratio", Ratio),
    ("orientation", Orientation),
    ("resolution", Resolution(1.0)),
    ("-webkit-device-pixel-ratio", Number(1.0)),
    ("color", Integer(8.0)),
    ("color-index", Integer(0.0)),
    ("monochrome", Integer(0.0)),
    ("horizontal-viewport-segments", Integer(1.0)),
    ("vertical-viewport-segments", Integer(1.0)),
    ("grid", Boolean(0.0)),
    ("-webkit-transform-3d", Boolean(1.0)),
    ("hover", HOVER),
    ("any-hover", HOVER),
    ("pointer", POINTER),
    ("any-pointer", POINTER),
    ("color-gamut", Keyword("srgb p3 rec2020", "srgb")),
    ("device-posture", Keyword("continuous folded", "continuous")),
    ("display-mode", Keyword(DISPLAY_MODES, "browser")),
    ("dynamic-range", Keyword("standard high", "standard")),
    ("forced-colors", Keyword("none active", "none")),
    ("overflow-block", Keyword("none scroll paged", "scroll")),
    ("overflow-inline", Keyword("none scroll", "scroll")),
    ("prefers-color-scheme", Keyword("light dark", "light")),
    (
        "prefers-contrast",
        Keyword("no-preference less more custom", "no-preference"),
    ),
    ("prefers-reduced-motion", REDUCTION),
    ("prefers-reduced-transparency", REDUCTION),
    ("scan", Keyword("interlace progressive", "none")),
    ("scripting", Keyword("none initial-only enabled", "enabled")),
    ("update", Keyword("none slow fast", "fast")),
];

pub const CONTAINER_FEATURES: Features = &[
    ("width", WIDTH),
    ("height", HEIGHT),
    ("inline-size", WIDTH),
    ("block-size", HEIGHT),
    ("aspect-ratio", Ratio),
    ("orientation", Orientation),
];

const EDGES: &str = "none top right bottom left block-start inline-start block-end inline-end";
const EDGES_AND_AXES: &str =
    "none top right bottom left block-start inline-start block-end inline-end x y block inline";

pub const SCROLL_STATE_FEATURES: Features = &[
    ("stuck", Keyword(EDGES, "none")),
    ("snapped", Keyword("none x y block inline both", "none")),
    ("scrollable", Keyword(EDGES_AND_AXES, "none")),
    ("scrolled", Keyword(EDGES_AND_AXES, "none")),
];
