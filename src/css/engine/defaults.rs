//! The default style sheets, of which an element gets those of its namespace.

use super::compile::{Conditions, compile};
use super::interner::Interner;
use super::order::Origin;
use super::rule_set::RuleSet;
use crate::css::element_defaults;
use crate::css::sheet::Viewport;
use crate::select::Numbering;
use crate::tree::{NodeId, Ns};
use std::rc::Rc;

pub struct DefaultSheets {
    html: RuleSet,
    html_with_quirks: RuleSet,
    html_hints: RuleSet,
    svg: RuleSet,
    mathml: RuleSet,
}

impl DefaultSheets {
    pub fn new(numbering: &mut Numbering, blocks: &mut Interner<u8>) -> Self {
        let mut sheet = |text: &str| {
            let conditions = Conditions {
                viewport: Viewport {
                    width: 0.0,
                    height: 0.0,
                },
                supports: &mut |_, _| false,
                register: &mut |_, _, _, _| {},
            };
            (
                Rc::new(compile(text, "", conditions, numbering, blocks)),
                NodeId::NONE,
            )
        };
        let html = vec![
            sheet(&element_defaults::as_style_sheet()),
            sheet(include_str!("default/html.css")),
            sheet(include_str!("default/forms.css")),
        ];
        let quirks = [sheet(include_str!("default/quirks.css"))];
        Self {
            html_with_quirks: RuleSet::new([&html[..], &quirks].concat()),
            html: RuleSet::new(html),
            html_hints: RuleSet::new(vec![sheet(include_str!("default/hints.css"))]),
            svg: RuleSet::new(vec![sheet(include_str!("default/svg.css"))]),
            mathml: RuleSet::new(vec![sheet(include_str!("default/mathml.css"))]),
        }
    }

    pub fn of(&self, ns: Ns, quirks: bool) -> impl Iterator<Item = (Origin, &RuleSet)> {
        let sheet = match ns {
            Ns::Html if quirks => Some(&self.html_with_quirks),
            Ns::Html => Some(&self.html),
            Ns::Svg => Some(&self.svg),
            Ns::MathMl => Some(&self.mathml),
            Ns::Other => None,
        };
        let hints = (ns == Ns::Html).then_some((Origin::Hints, &self.html_hints));
        sheet
            .map(|it| (Origin::UserAgent, it))
            .into_iter()
            .chain(hints)
    }
}
