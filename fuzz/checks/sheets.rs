//! Style sheets. What is serialized must read back as itself.

use fleetdom::css::sheet::{MediaQueryList, Rule, SupportsCondition, Viewport, parse_sheet};
use fleetdom::select::{Namespaces, Nesting, ParsedSelectors};

const VIEWPORT: Viewport = Viewport {
    width: 800.0,
    height: 600.0,
};

pub fn check(input: &[u8]) {
    let text = String::from_utf8_lossy(input);
    check_rules(&parse_sheet(&text));
    MediaQueryList::parse(&text).matches(VIEWPORT);
    if let Some(condition) = SupportsCondition::parse_condition_or_declaration(&text) {
        condition.evaluate(&mut |property, _| property.len() % 2 == 0);
    }
}

fn check_rules(list: &[Rule]) {
    for rule in list {
        match rule {
            Rule::Style {
                selectors, rules, ..
            } => {
                let text = selectors.serialize(false);
                // One with a namespace prefix, or that starts with a combinator, needs its context.
                let again = ParsedSelectors::parse(&text, Nesting::None, &Namespaces::default());
                assert!(
                    again.is_none_or(|again| again.serialize(false) == text || text.contains('|'))
                );
                check_rules(rules);
            }
            Rule::Media { queries, rules } => {
                let text = queries.to_string();
                assert_eq!(MediaQueryList::parse(&text).to_string(), text);
                queries.matches(VIEWPORT);
                check_rules(rules);
            }
            Rule::Supports { rules, .. }
            | Rule::LayerBlock { rules, .. }
            | Rule::Scope { rules, .. } => check_rules(rules),
            _ => {}
        }
    }
}
