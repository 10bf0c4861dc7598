//! When a start tag does nothing but insert its element.
//!
//! Each open element has a [`State`] that sums up the stack of open elements up to it. A tag's
//! [`Rule`] says in which states the tag is that plain, and what state its element gets.

use crate::html::tokenizer::TextMode;
use crate::tree::{NameId, known};

pub type State = u16;

// The insertion mode. With none of these, every token goes to the tree builder.
/// "In body", or "in cell" or "in caption", which treat the tags here the same.
pub const BODY: State = 1;
pub const HEAD: State = 1 << 1;
pub const TABLE: State = 1 << 2;
pub const SECTION: State = 1 << 3;
pub const ROW: State = 1 << 4;
pub const ANY_MODE: State = BODY | HEAD | TABLE | SECTION | ROW;

// An open element that some start tag would close.
const P_OPEN: State = 1 << 5;
const LI_OPEN: State = 1 << 6;
const DEFINITION_OPEN: State = 1 << 7;
const BUTTON_OPEN: State = 1 << 8;
const SELECT_OPEN: State = 1 << 9;
const A_OPEN: State = 1 << 10;

// These describe the current node alone.
const IS_HEADING: State = 1 << 11;
const TAKES_OPTIONS: State = 1 << 12;

/// Formatting elements are waiting to be reopened.
pub const MUST_REOPEN: State = 1 << 13;
/// The top two bits count open formatting elements. A fourth may push an equal one off their list.
const ONE_FORMATTING: State = 1 << 14;
const THREE_FORMATTING: State = 3 * ONE_FORMATTING;

const ENDED_BY_SPECIAL: State = LI_OPEN | DEFINITION_OPEN;
const ENDED_BY_SCOPE: State = ENDED_BY_SPECIAL | P_OPEN | BUTTON_OPEN | SELECT_OPEN;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Container,
    /// One that the same start tag closes, as a `<li>` closes a `li`.
    SelfEnding,
    Formatting,
    /// One that starts a new list of formatting elements.
    Marker,
    Void,
    RawText(TextMode),
}

#[derive(Clone, Copy)]
pub struct Rule {
    needs_one_of: State,
    needs_none_of: State,
    clears: State,
    sets: State,
    pub shape: Shape,
    /// Whether a `<frameset>` can no longer take the body's place afterwards.
    pub rules_out_frameset: bool,
}

const INLINE: Rule = Rule {
    needs_one_of: BODY,
    needs_none_of: MUST_REOPEN,
    clears: ANY_MODE & !BODY | IS_HEADING | TAKES_OPTIONS,
    sets: 0,
    shape: Shape::Container,
    rules_out_frameset: false,
};
const SPECIAL: Rule = INLINE.clearing(ENDED_BY_SPECIAL);
const PLAIN_BLOCK: Rule = INLINE.unless(P_OPEN);
const BLOCK: Rule = SPECIAL.unless(P_OPEN);
const MARKER: Rule = INLINE.clearing(!BODY).shaped(Shape::Marker);

/// For an element that is not in HTML's namespace.
pub const FOREIGN: Rule = INLINE.never().clearing(ANY_MODE);

impl Rule {
    const fn only_in(self, needs_one_of: State) -> Self {
        Self {
            needs_one_of,
            ..self
        }
    }

    /// The tag always goes to the tree builder. The rule then only describes its element.
    const fn never(self) -> Self {
        self.only_in(0)
    }

    const fn unless(self, state: State) -> Self {
        Self {
            needs_none_of: self.needs_none_of | state,
            ..self
        }
    }

    const fn clearing(self, state: State) -> Self {
        Self {
            clears: self.clears | state,
            ..self
        }
    }

    const fn setting(self, sets: State) -> Self {
        Self { sets, ..self }
    }

    const fn shaped(self, shape: Shape) -> Self {
        Self { shape, ..self }
    }

    const fn ruling_out_frameset(self) -> Self {
        Self {
            rules_out_frameset: true,
            ..self
        }
    }

    /// Nothing is reopened in a table, so its parts need only the right parent.
    const fn table_part(self, parent: State, sets: State) -> Self {
        Self {
            needs_none_of: 0,
            ..self.only_in(parent).clearing(ANY_MODE).setting(sets)
        }
    }

    #[inline(always)]
    pub fn applies_in(&self, state: State) -> bool {
        let has_too_many = self.shape == Shape::Formatting && state >= THREE_FORMATTING;
        state & self.needs_one_of != 0 && state & self.needs_none_of == 0 && !has_too_many
    }

    #[inline(always)]
    pub fn state_after(&self, parent: State) -> State {
        let is_counted = self.shape == Shape::Formatting && parent < THREE_FORMATTING;
        (parent & !self.clears | self.sets) + if is_counted { ONE_FORMATTING } else { 0 }
    }
}

const fn rule_for(name: NameId) -> Rule {
    use Shape::{Formatting, RawText, SelfEnding, Void};
    use known as k;
    let metadata = SPECIAL.only_in(BODY | HEAD);
    match name {
        k::ADDRESS | k::DIV | k::DIALOG => PLAIN_BLOCK,
        k::ARTICLE
        | k::ASIDE
        | k::BLOCKQUOTE
        | k::CENTER
        | k::DETAILS
        | k::DIR
        | k::DL
        | k::FIELDSET
        | k::FIGCAPTION
        | k::FIGURE
        | k::FOOTER
        | k::HEADER
        | k::HGROUP
        | k::MAIN
        | k::MENU
        | k::NAV
        | k::OL
        | k::SEARCH
        | k::SECTION
        | k::SUMMARY
        | k::UL => BLOCK,
        k::P => PLAIN_BLOCK.setting(P_OPEN).shaped(SelfEnding),
        k::H1 | k::H2 | k::H3 | k::H4 | k::H5 | k::H6 => {
            BLOCK.unless(IS_HEADING).setting(IS_HEADING)
        }
        k::LI => BLOCK
            .unless(LI_OPEN)
            .setting(LI_OPEN)
            .shaped(SelfEnding)
            .ruling_out_frameset(),
        k::DD | k::DT => BLOCK
            .unless(DEFINITION_OPEN)
            .setting(DEFINITION_OPEN)
            .shaped(SelfEnding)
            .ruling_out_frameset(),

        k::A => INLINE.unless(A_OPEN).setting(A_OPEN),
        k::B
        | k::BIG
        | k::CODE
        | k::EM
        | k::FONT
        | k::I
        | k::S
        | k::SMALL
        | k::STRIKE
        | k::STRONG
        | k::TT
        | k::U => INLINE.shaped(Formatting),
        k::NOSCRIPT => SPECIAL,

        k::AREA | k::BR | k::EMBED | k::IMG | k::WBR => INLINE.shaped(Void).ruling_out_frameset(),
        k::PARAM | k::SOURCE | k::TRACK => INLINE.shaped(Void),
        k::HR => BLOCK.unless(SELECT_OPEN).shaped(Void).ruling_out_frameset(),
        k::INPUT => INLINE
            .unless(SELECT_OPEN)
            .shaped(Void)
            .ruling_out_frameset(),
        k::BASE | k::LINK | k::META => metadata.shaped(Void),
        k::SCRIPT => metadata.shaped(RawText(TextMode::Script)),
        k::STYLE => metadata.shaped(RawText(TextMode::RawText)),
        k::TITLE => metadata.shaped(RawText(TextMode::Rcdata)),
        k::TEXTAREA => SPECIAL
            .shaped(RawText(TextMode::Rcdata))
            .ruling_out_frameset(),
        k::IFRAME => SPECIAL
            .shaped(RawText(TextMode::RawText))
            .ruling_out_frameset(),

        k::BUTTON => SPECIAL
            .unless(BUTTON_OPEN)
            .clearing(P_OPEN)
            .setting(BUTTON_OPEN)
            .ruling_out_frameset(),
        k::SELECT => INLINE
            .unless(SELECT_OPEN)
            .clearing(ENDED_BY_SCOPE)
            .setting(SELECT_OPEN | TAKES_OPTIONS)
            .ruling_out_frameset(),
        k::OPTGROUP => INLINE.never().setting(TAKES_OPTIONS),
        k::OPTION => INLINE.only_in(TAKES_OPTIONS).shaped(SelfEnding),

        k::TABLE => BLOCK
            .clearing(ENDED_BY_SCOPE | ANY_MODE)
            .setting(TABLE)
            .ruling_out_frameset(),
        k::TBODY | k::THEAD | k::TFOOT => INLINE.table_part(TABLE, SECTION),
        k::TR => INLINE.table_part(SECTION, ROW),
        k::TD | k::TH => MARKER.table_part(ROW, BODY),
        k::CAPTION => MARKER.never().setting(BODY),
        k::APPLET | k::MARQUEE | k::OBJECT => MARKER.never(),

        k::HEAD => FOREIGN.setting(HEAD),
        k::BODY => FOREIGN.setting(BODY),
        k::FORM | k::PRE | k::LISTING | k::PLAINTEXT => SPECIAL.never(),
        k::NOBR | k::RB | k::RP | k::RT | k::RTC | k::SVG | k::MATH => INLINE.never(),
        k::HTML
        | k::TEMPLATE
        | k::COLGROUP
        | k::COL
        | k::FRAMESET
        | k::FRAME
        | k::NOFRAMES
        | k::NOEMBED
        | k::XMP
        | k::BASEFONT
        | k::BGSOUND
        | k::KEYGEN
        | k::IMAGE => FOREIGN,
        _ => INLINE,
    }
}

#[inline(always)]
pub fn rule(name: NameId) -> &'static Rule {
    static RULES: [Rule; known::COUNT] = {
        let mut rules = [INLINE; known::COUNT];
        let mut id = 0;
        while id < known::COUNT {
            rules[id] = rule_for(NameId(id as u32));
            id += 1;
        }
        rules
    };
    RULES.get(name.0 as usize).unwrap_or(&INLINE)
}

/// The state at the root of a fragment for an HTML element of this name, or else `known::EMPTY`.
pub fn fragment_state(context: NameId) -> State {
    match context {
        known::EMPTY | known::SELECT | known::CAPTION | known::HEAD => 0,
        _ => rule(context).state_after(BODY) & BODY,
    }
}

/// Outside the body, as when foster-parented out of a table, no option is plain either.
pub fn without_options_outside_body(state: State) -> State {
    if state & BODY == 0 {
        state & !TAKES_OPTIONS
    } else {
        state
    }
}
