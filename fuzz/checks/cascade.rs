//! The cascade. The first line of an input is a style sheet, and the rest a page.

use super::input::{assert_wtf8, first_line, string};
use fleetdom::css::engine::{Conditions, Context, Engine, Relation, Request};
use fleetdom::css::sheet::Viewport;
use fleetdom::html;
use fleetdom::select::{Budget, DocumentMode};
use fleetdom::tree::{Arena, NodeId};

/// What matching remembers from one element to the next must not change any answer.
pub fn check(input: &[u8]) {
    let (sheet, page) = first_line(input);
    let (mut arena, mut engine) = (Arena::default(), Engine::default());
    if html::parse_document(
        &mut arena,
        string(page).as_bytes(),
        html::Options::default(),
    )
    .is_err()
    {
        return;
    }
    let conditions = Conditions {
        viewport: Viewport {
            width: 800.0,
            height: 600.0,
        },
        supports: &mut |_, value| value.len().is_multiple_of(2),
        register: &mut |_, _, _, _| {},
    };
    let (tree, root) = (arena.tree(), NodeId::FIRST);
    let sheet = engine.add_sheet(&string(sheet), "", conditions);
    let rule_set = engine.add_rule_set([(sheet, root)].into_iter());
    let cascade = |engine: &mut Engine, element| {
        let own = Context {
            relation: Relation::Own,
            rule_set,
            root,
            subject: element,
        };
        let request = Request {
            tree,
            element,
            pseudo_element: "",
            contexts: &[own],
            mode: DocumentMode {
                is_html: true,
                quirks: input.len().is_multiple_of(2),
            },
            budget: &Budget::new(tree, 1),
        };
        engine.cascade(&request, None).ok()
    };
    let elements = || tree.descendants(root).filter(|&id| tree.is_element(id));
    engine.forget_tree(tree);
    let together: Vec<_> = elements().map(|id| cascade(&mut engine, id)).collect();
    for (element, together) in elements().zip(together) {
        engine.forget_tree(tree);
        if let (Some(alone), Some(together)) = (cascade(&mut engine, element), together) {
            assert_eq!(alone, together);
            for entry in engine.entries(alone).chunks(2) {
                assert_wtf8(engine.block(entry[0]));
            }
        }
    }
}
