//! The pseudo-classes that the `selectors` crate leaves to its host.

use super::Failure;
use super::grammar::{Grammar, compound_list, failure};
use crate::select::program::State;
use cssparser::{Parser, ToCss};
use selectors::parser::{NonTSPseudoClass, SelectorList};
use std::fmt;

pub const USER_ACTIONS: &str = "active focus focus-visible focus-within hover";

pub const SCROLLBAR_STATES: &str = "corner-present decrement double-button end horizontal \
    increment no-button single-button start vertical window-inactive";

/// Pseudo-classes that parse but never match, since they need a user, a screen, a history or
/// playback.
const OTHER_LIVE_STATES: &str = "active-view-transition autofill buffering current fullscreen \
    future interest-source interest-target past picture-in-picture playing \
    seeking stalled target-after target-before target-current unbounded user-invalid \
    user-valid visited volume-locked xr-overlay -internal-autofill-previewed \
    -internal-autofill-selected -webkit-autofill -webkit-drag -webkit-full-page-media \
    -webkit-full-screen -webkit-full-screen-ancestor";

pub fn is_listed(list: &str, name: &str) -> bool {
    list.split(' ').any(|entry| entry == name)
}

#[derive(Clone, PartialEq, Eq)]
pub struct PseudoClass {
    /// In lower case.
    pub name: String,
    pub meaning: Meaning,
    /// As they were written. Only the selectors of a style sheet keep them, to be serialized.
    pub arguments: Option<Box<str>>,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Meaning {
    Never,
    State(State),
    CustomState(Box<str>),
    Lang(Box<[Box<str>]>),
    Any(SelectorList<Grammar>),
    HostContext(SelectorList<Grammar>),
}

impl PseudoClass {
    pub fn plain(written: &str) -> Result<Self, Failure> {
        let name = written.to_ascii_lowercase();
        let live_states = [USER_ACTIONS, SCROLLBAR_STATES, OTHER_LIVE_STATES];
        let meaning = match state_named(&name) {
            Some(state) => Meaning::State(state),
            None if live_states.iter().any(|list| is_listed(list, &name)) => Meaning::Never,
            None => return Err(failure(format!("unknown pseudo-class :{written}"))),
        };
        Ok(Self {
            name,
            meaning,
            arguments: None,
        })
    }

    pub fn functional(written: &str, arguments: &mut Parser) -> Result<Self, Failure> {
        let name = written.to_ascii_lowercase();
        let meaning = match &*name {
            "lang" => {
                let ranges = arguments.parse_comma_separated(|range| {
                    Ok::<_, Failure>(Box::from(&**range.expect_ident_or_string()?))
                })?;
                Meaning::Lang(ranges.into())
            }
            "dir" => match &*arguments.expect_ident()?.to_ascii_lowercase() {
                "ltr" => Meaning::State(State::Ltr),
                "rtl" => Meaning::State(State::Rtl),
                _ => Meaning::Never,
            },
            "-webkit-any" => Meaning::Any(compound_list(arguments)?),
            "host-context" => match compound_list(arguments)? {
                list if list.len() == 1 => Meaning::HostContext(list),
                _ => return Err(failure(":host-context() takes one selector".into())),
            },
            "state" => Meaning::CustomState(Box::from(&**arguments.expect_ident()?)),
            "active-view-transition-type" => {
                arguments.parse_comma_separated(|kind| {
                    kind.expect_ident().map(drop).map_err(Failure::from)
                })?;
                Meaning::Never
            }
            _ => return Err(failure(format!("unknown pseudo-class :{written}()"))),
        };
        Ok(Self {
            name,
            meaning,
            arguments: None,
        })
    }
}

fn state_named(name: &str) -> Option<State> {
    Some(match name {
        "link" | "any-link" | "-webkit-any-link" => State::Link,
        "defined" => State::Defined,
        "focus" => State::Focus,
        "focus-visible" => State::FocusVisible,
        "focus-within" => State::FocusWithin,
        "modal" => State::Modal,
        "popover-open" => State::PopoverOpen,
        "target" => State::Target,
        "open" => State::Open,
        "paused" => State::Paused,
        "muted" => State::Muted,
        "checked" => State::Checked,
        "default" => State::Default,
        "indeterminate" => State::Indeterminate,
        "disabled" => State::Disabled,
        "enabled" => State::Enabled,
        "required" => State::Required,
        "optional" => State::Optional,
        "read-only" => State::ReadOnly,
        "read-write" => State::ReadWrite,
        "placeholder-shown" => State::PlaceholderShown,
        "valid" => State::Valid,
        "invalid" => State::Invalid,
        "in-range" => State::InRange,
        "out-of-range" => State::OutOfRange,
        _ => return None,
    })
}

impl NonTSPseudoClass for PseudoClass {
    fn is_active_or_hover(&self) -> bool {
        is_listed("active hover", &self.name)
    }

    fn is_user_action_state(&self) -> bool {
        is_listed(USER_ACTIONS, &self.name)
    }
}

/// Only for debugging: `serialize.rs` writes selectors.
impl ToCss for PseudoClass {
    fn to_css<W: fmt::Write>(&self, output: &mut W) -> fmt::Result {
        write!(output, ":{}", self.name)
    }
}
