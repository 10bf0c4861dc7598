//! The pseudo-elements that Chromium accepts, and what may follow each. None of them matches.

use super::grammar::{Grammar, compound_list, failure};
use super::pseudo_class::{SCROLLBAR_STATES, USER_ACTIONS, is_listed};
use super::{Failure, InvalidSelector};
use cssparser::{Parser, ToCss};
use selectors::parser::{Component, Selector};
use std::fmt;

const PLAIN: &str = "after backdrop before checkmark column cue details-content \
    file-selector-button first-letter first-line grammar-error interest-button marker \
    permission-icon picker-icon placeholder scroll-marker scroll-marker-group search-text \
    selection spelling-error target-text view-transition";

const VIEW_TRANSITION_PARTS: &str = "view-transition-group view-transition-group-children \
    view-transition-image-pair view-transition-new view-transition-old";

const SCROLLBAR_PARTS: &str = "-webkit-resizer -webkit-scrollbar -webkit-scrollbar-button \
    -webkit-scrollbar-corner -webkit-scrollbar-thumb -webkit-scrollbar-track \
    -webkit-scrollbar-track-piece";

/// Without their `-webkit-`.
const CONTROL_PARTS: &str = "calendar-picker-indicator clear-button color-swatch \
    color-swatch-wrapper date-and-time-value datetime-edit datetime-edit-ampm-field \
    datetime-edit-day-field datetime-edit-fields-wrapper datetime-edit-hour-field \
    datetime-edit-millisecond-field datetime-edit-minute-field datetime-edit-month-field \
    datetime-edit-second-field datetime-edit-text datetime-edit-week-field \
    datetime-edit-year-field file-upload-button inner-spin-button input-placeholder \
    media-controls meter-bar meter-even-less-good-value meter-inner-element meter-optimum-value \
    meter-suboptimum-value progress-bar progress-inner-element progress-value \
    search-cancel-button slider-container slider-runnable-track slider-thumb \
    textfield-decoration-container";

const VALID_AFTER_SLOTTED: &str = "after backdrop before checkmark details-content \
    file-selector-button interest-button marker picker picker-icon placeholder";

const SCROLL_DIRECTIONS: &str = "up down left right block-start block-end inline-start inline-end";

/// Its name in lower case, and in a style sheet its arguments as they were written.
#[derive(Clone, PartialEq, Eq)]
pub struct PseudoElement(pub String, pub Option<Box<str>>);

impl PseudoElement {
    /// Whether it is valid only because every name that starts with `-webkit-` is.
    pub fn is_unknown(&self) -> bool {
        let part = self.0.strip_prefix("-webkit-");
        !is_listed(SCROLLBAR_PARTS, &self.0)
            && part.is_some_and(|part| !is_listed(CONTROL_PARTS, part))
    }

    pub fn plain(written: &str) -> Result<Self, Failure> {
        let name = written.to_ascii_lowercase();
        if is_listed(PLAIN, &name) || name.starts_with("-webkit-") {
            return Ok(Self(name, None));
        }
        Err(failure(format!("unknown pseudo-element ::{written}")))
    }

    pub fn functional(written: &str, arguments: &mut Parser) -> Result<Self, Failure> {
        let name = written.to_ascii_lowercase();
        let is_valid = match &*name {
            "cue" => compound_list(arguments).is_ok(),
            "highlight" => arguments.expect_ident().is_ok(),
            "picker" => arguments.expect_ident_matching("select").is_ok(),
            "scroll-button" => {
                takes(arguments, '*')
                    || is_listed(
                        SCROLL_DIRECTIONS,
                        &arguments.expect_ident()?.to_ascii_lowercase(),
                    )
            }
            _ if is_listed(VIEW_TRANSITION_PARTS, &name) => takes_name_and_classes(arguments),
            _ => return Err(failure(format!("unknown pseudo-element ::{written}()"))),
        };
        if !is_valid {
            return Err(failure(format!("invalid argument to ::{written}()")));
        }
        Ok(Self(name, None))
    }
}

fn takes(input: &mut Parser, delimiter: char) -> bool {
    input.try_parse(|next| next.expect_delim(delimiter)).is_ok()
}

fn takes_name_and_classes(input: &mut Parser) -> bool {
    let takes_ident = |input: &mut Parser| input.try_parse(|i| i.expect_ident().map(drop)).is_ok();
    let mut is_valid = takes(input, '*') || takes_ident(input);
    while takes(input, '.') {
        is_valid = takes_ident(input);
        if !is_valid {
            break;
        }
    }
    is_valid
}

/// Whether a selector has a pseudo-element. It is an error if the wrong thing follows one.
pub fn has_pseudo_element(selector: &Selector<Grammar>) -> Result<bool, InvalidSelector> {
    let mut latest: Option<&str> = None;
    // Compounds are stored right to left, and the parts of each from left to right.
    let components = selector.iter_raw_match_order().as_slice();
    for component in components.rsplit(Component::is_combinator).flatten() {
        let (is_allowed, next) = match component {
            Component::Part(_) => (true, Some("part")),
            Component::Slotted(_) => (true, Some("slotted")),
            Component::PseudoElement(PseudoElement(name, _)) => (
                latest.is_none_or(|latest| allows_element(latest, name)),
                Some(&**name),
            ),
            _ => (latest.is_none_or(|name| allows(name, component)), latest),
        };
        if !is_allowed && let Some(name) = latest {
            let cause = format!("what follows ::{name} is not allowed there");
            return Err(InvalidSelector::new(cause));
        }
        latest = next;
    }
    Ok(latest.is_some())
}

fn allows(element: &str, component: &Component<Grammar>) -> bool {
    match component {
        Component::NonTSPseudoClass(class) => allows_class(element, &class.name),
        Component::Negation(list) => {
            let mut parts = list.slice().iter().flat_map(|s| s.iter_raw_match_order());
            parts.all(|part| !part.is_combinator() && allows(element, part))
        }
        _ => true,
    }
}

fn is_backed_by_element(element: &str) -> bool {
    is_listed("part details-content picker", element)
}

fn allows_element(first: &str, second: &str) -> bool {
    match first {
        "before" | "after" => second == "marker",
        "column" => second == "scroll-marker",
        _ => first == "slotted" || is_backed_by_element(first),
    }
}

fn allows_class(element: &str, class: &str) -> bool {
    let is_user_action = is_listed(USER_ACTIONS, class);
    match element {
        "selection" => class == "window-inactive",
        "search-text" => class == "current",
        "cue" | "file-selector-button" | "scroll-marker-group" => is_user_action,
        "scroll-marker" => is_user_action || class.starts_with("target-"),
        "scroll-button" => is_user_action || is_listed("enabled disabled", class),
        _ if is_listed(SCROLLBAR_PARTS, element) => {
            is_listed("hover active enabled disabled", class) || is_listed(SCROLLBAR_STATES, class)
        }
        _ if element.starts_with("-webkit-") => is_user_action,
        _ => is_backed_by_element(element),
    }
}

/// The crate's rules are Firefox's. These answers loosen them, and [`has_pseudo_element`] decides.
impl selectors::parser::PseudoElement for PseudoElement {
    fn accepts_state_pseudo_classes(&self) -> bool {
        true
    }

    fn parses_as_element_backed(&self) -> bool {
        true
    }

    fn valid_after_slotted(&self) -> bool {
        is_listed(VALID_AFTER_SLOTTED, &self.0)
    }

    fn is_in_pseudo_element_tree(&self) -> bool {
        is_listed(VIEW_TRANSITION_PARTS, &self.0)
    }
}

impl ToCss for PseudoElement {
    fn to_css<W: fmt::Write>(&self, output: &mut W) -> fmt::Result {
        write!(output, "::{}", self.0)
    }
}
