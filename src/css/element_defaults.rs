//! The part of HTML's default style sheet that rendered text needs for every element. It is a table
//! so that reading it costs no selector matching. `engine` gets it as rules.
//!
//! <https://html.spec.whatwg.org/multipage/rendering.html#non-replaced-elements>

use super::style::Display;
use crate::tree::NameId;
use crate::tree::known::{self, *};

#[rustfmt::skip]
const DISPLAYS: &[(&str, Display, &[NameId])] = &[
    ("none", Display::None, &[
        AREA, BASE, BASEFONT, DATALIST, HEAD, LINK, META, NOEMBED, NOFRAMES, PARAM, RP, SCRIPT,
        STYLE, TEMPLATE, TITLE,
    ]),
    ("block", Display::Block, &[
        ADDRESS, ARTICLE, ASIDE, BLOCKQUOTE, BODY, CENTER, DD, DETAILS, DIALOG, DIR, DIV, DL, DT,
        FIELDSET, FIGCAPTION, FIGURE, FOOTER, FORM, FRAME, FRAMESET, H1, H2, H3, H4, H5, H6, HEADER,
        HGROUP, HR, HTML, LEGEND, LISTING, MAIN, MENU, NAV, OL, OPTGROUP, OPTION, P, PLAINTEXT, PRE,
        SEARCH, SECTION, SUMMARY, UL, XMP,
    ]),
    ("list-item", Display::Block, &[LI]),
    ("table", Display::Table, &[TABLE]),
    ("table-caption", Display::Block, &[CAPTION]),
    ("table-header-group", Display::RowGroup, &[THEAD]),
    ("table-row-group", Display::RowGroup, &[TBODY]),
    ("table-footer-group", Display::RowGroup, &[TFOOT]),
    ("table-row", Display::Row, &[TR]),
    ("table-cell", Display::Cell, &[TD, TH]),
    ("table-column", Display::Column, &[COL]),
    ("table-column-group", Display::Column, &[COLGROUP]),
    ("inline-block", Display::InlineBlock, &[MARQUEE]),
    // `cascade.rs` makes an inline block of these, whatever inline value they are given.
    ("inline-block", Display::Inline, &[BUTTON, INPUT, METER, PROGRESS, SELECT, TEXTAREA]),
    ("ruby", Display::Inline, &[RUBY]),
    ("contents", Display::Contents, &[SLOT]),
];

const PREFORMATTED: [NameId; 4] = [LISTING, PLAINTEXT, PRE, XMP];

static DISPLAY_BY_NAME: [Display; known::COUNT] = {
    let mut table = [Display::Inline; known::COUNT];
    let mut row = 0;
    while row < DISPLAYS.len() {
        let (_, display, mut names) = DISPLAYS[row];
        while let [name, rest @ ..] = names {
            table[name.0 as usize] = display;
            names = rest;
        }
        row += 1;
    }
    table
};

#[inline]
pub fn html_display(name: NameId) -> Display {
    (DISPLAY_BY_NAME.get(name.0 as usize).copied()).unwrap_or_default()
}

#[inline]
pub fn preserves_white_space(name: NameId) -> bool {
    PREFORMATTED.contains(&name)
}

pub fn as_style_sheet() -> String {
    let rule = |names: &[NameId], property, value| {
        let names: Vec<_> = names.iter().map(|it| known::TEXTS[it.0 as usize]).collect();
        format!("{} {{ {property}: {value} }}\n", names.join(", "))
    };
    let displays = (DISPLAYS.iter()).map(|&(value, _, names)| rule(names, "display", value));
    displays
        .chain([rule(&PREFORMATTED, "white-space", "pre")])
        .collect()
}
