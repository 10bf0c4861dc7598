use super::layers::{Layers, UNLAYERED};
use super::*;
use crate::css::sheet::Viewport;
use crate::html::{Options, parse_document};
use crate::select::{Budget, DocumentMode};
use crate::tree::{Arena, known, reads};

struct Page {
    arena: Arena,
    engine: Engine,
    rule_set: u32,
}

impl Page {
    fn new(sheet: &str, html: &str) -> Self {
        let (mut arena, mut engine) = (Arena::default(), Engine::default());
        parse_document(&mut arena, html.as_bytes(), Options::default()).unwrap();
        let conditions = Conditions {
            viewport: Viewport {
                width: 800.0,
                height: 600.0,
            },
            supports: &mut |_, _| true,
            register: &mut |_, _, _, _| {},
        };
        let sheet = engine.add_sheet(sheet, "", conditions);
        let rule_set = engine.add_rule_set([(sheet, NodeId::NONE)].into_iter());
        engine.forget_tree(arena.tree());
        Self {
            arena,
            engine,
            rule_set,
        }
    }

    /// The cascade of each `<span>`, which no default rule matches.
    fn cascades(&mut self) -> Result<Vec<u32>, Exceeded> {
        let (tree, root) = (self.arena.tree(), NodeId::FIRST);
        let cascade = |element| {
            let own = Context {
                relation: Relation::Own,
                rule_set: self.rule_set,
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
                    quirks: false,
                },
                budget: &Budget::new(tree, 1),
            };
            self.engine.cascade(&request, None)
        };
        tree.descendants(root)
            .filter(|&id| tree.html_name(id) == known::SPAN)
            .map(cascade)
            .collect()
    }
}

#[test]
fn blocks_come_from_the_highest_precedence() {
    let sheet = "@layer a { #x { a:1 !important } } span { b:2 } .y { c:3 !important } p { d:4 }";
    let mut page = Page::new(sheet, "<span id=x class=y style=e:5>");
    let cascade = page.cascades().unwrap()[0];
    let entries = page.engine.entries(cascade).chunks(2);
    let first_letters = entries.map(|entry| page.engine.block(entry[0]).trim_ascii()[0] as char);
    assert_eq!(first_letters.collect::<String>(), "acecba");
}

#[test]
fn elements_with_the_same_blocks_share_a_cascade() {
    let mut page = Page::new(".a, .b { c:d }", "<span class=a><span class=b><span>");
    let cascades = page.cascades().unwrap();
    assert!(cascades[0] == cascades[1] && cascades[1] != cascades[2]);
}

#[test]
fn a_layer_ranks_above_its_sublayers_and_its_earlier_siblings() {
    let mut layers = Layers::default();
    let a = layers.declare(UNLAYERED, Some("a"));
    layers.declare(UNLAYERED, None);
    layers.declare(a, Some("b"));
    assert_eq!(layers.declare(UNLAYERED, Some("a")), a);
    assert_eq!(layers.ranks(), [3, 1, 2, 0]);
}

#[test]
fn styling_every_sibling_takes_linear_time() {
    let sheet = "p ~ span, span:nth-child(odd), body:has(i) span { a:b }";
    let mut page = Page::new(sheet, &"<span></span>".repeat(4000));
    reads::at_most(4000 * 400, || page.cascades().unwrap());
}

#[test]
fn nested_rules_that_multiply_run_into_the_step_limit() {
    let sheet = format!(
        "* {{ {} a:b",
        ":is(&, &):not(:not(&):not(&)), & {".repeat(40)
    );
    let mut page = Page::new(&sheet, "<span>");
    assert_eq!(page.cascades(), Err(Exceeded::StepsPerNode));
}
