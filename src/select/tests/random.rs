//! Random selectors on random trees, against the definitions applied to sets of elements.

use super::*;
use crate::tree::Tree;
use fastrand::Rng;
use std::collections::BTreeSet;
use std::iter::successors;

type Elements = BTreeSet<NodeId>;

const TAGS: [&str; 3] = ["div", "span", "x-y"];
const COMBINATORS: [char; 4] = [' ', '>', '+', '~'];

fn random_page(random: &mut Rng) -> Page {
    let (mut html, mut open) = (String::new(), Vec::new());
    let closing = random.usize(2..6);
    for _ in 0..random.usize(1..120) {
        if random.usize(..10) < closing {
            html += &open.pop().map_or("text".into(), |tag| format!("</{tag}> "));
        } else {
            let tag = TAGS[random.usize(..3)];
            html += &format!("<{tag} {}>", ["", "class=a", "data-b"][random.usize(..3)]);
            open.push(tag);
        }
    }
    Page::new(&html)
}

/// Makes each selector together with the elements that it should match.
struct Generator<'a> {
    random: Rng,
    tree: Tree<'a>,
    all: Elements,
}

impl Generator<'_> {
    fn such_that(&self, test: impl Fn(NodeId) -> bool) -> Elements {
        self.all.iter().copied().filter(|&id| test(id)).collect()
    }

    /// The elements that can stand on the left of a combinator with `element` on its right.
    fn left_of(&self, element: NodeId, combinator: char) -> Elements {
        let step = |&id: &NodeId| match combinator {
            ' ' | '>' => self.tree.parent(id),
            _ => self.tree.previous_sibling(id),
        };
        let reach = if matches!(combinator, ' ' | '~') {
            usize::MAX
        } else {
            1
        };
        let nodes = successors(step(&element), step);
        nodes
            .filter(|id| self.all.contains(id))
            .take(reach)
            .collect()
    }

    fn list(&mut self, depth: usize, in_has: bool) -> (String, Elements) {
        let (text, found) = self.complex(depth, in_has);
        if self.random.usize(..3) > 0 {
            return (text, found);
        }
        let (more_text, more) = self.complex(depth, in_has);
        (format!("{text}, {more_text}"), &found | &more)
    }

    fn complex(&mut self, depth: usize, in_has: bool) -> (String, Elements) {
        let (mut text, mut found) = self.compound(depth, in_has);
        for _ in 0..self.random.usize(..4) {
            let combinator = COMBINATORS[self.random.usize(..4)];
            let (right_text, mut right) = self.compound(depth, in_has);
            right.retain(|&id| !self.left_of(id, combinator).is_disjoint(&found));
            (text, found) = (format!("{text}{combinator}{right_text}"), right);
        }
        (text, found)
    }

    fn relative(&mut self, depth: usize) -> (String, Elements) {
        let (mut text, mut found) = (String::new(), self.all.clone());
        for _ in 0..self.random.usize(1..4) {
            let combinator = COMBINATORS[self.random.usize(..4)];
            let (right_text, right) = self.compound(depth, true);
            text = format!("{combinator}{right_text}{text}");
            let reached = right.intersection(&found);
            found = reached
                .flat_map(|&id| self.left_of(id, combinator))
                .collect();
        }
        (text, found)
    }

    fn compound(&mut self, depth: usize, in_has: bool) -> (String, Elements) {
        let tree = self.tree;
        let tag = *TAGS.get(self.random.usize(..6)).unwrap_or(&"*");
        let name = |id| tree.qualified_name(tree.head(id).name());
        let having = |id, name| {
            tree.find_name(name)
                .and_then(|n| tree.attribute(id, n))
                .is_some()
        };
        let (text, mut found) = match self.random.usize(..if depth == 0 { 6 } else { 10 }) {
            0 => (".a".into(), self.such_that(|id| having(id, b"class"))),
            1 => (
                "[data-b]".into(),
                self.such_that(|id| having(id, b"data-b")),
            ),
            2 => self.nth("of-type", "", |id, other| name(id) == name(other)),
            6 => {
                let (text, found) = self.list(depth - 1, in_has);
                (format!(":is({text})"), found)
            }
            7 => {
                let (text, found) = self.list(depth - 1, in_has);
                (format!(":not({text})"), &self.all - &found)
            }
            8 => {
                let (text, among) = self.list(depth - 1, in_has);
                self.nth("child", &format!(" of {text}"), |_, other| {
                    among.contains(&other)
                })
            }
            9 if !in_has => {
                let (text, found) = self.relative(depth - 1);
                (format!(":has({text})"), found)
            }
            _ => (String::new(), self.all.clone()),
        };
        found.retain(|&id| tag == "*" || name(id) == tag.as_bytes());
        (format!("{tag}{text}"), found)
    }

    fn nth(
        &mut self,
        kind: &str,
        suffix: &str,
        counts: impl Fn(NodeId, NodeId) -> bool,
    ) -> (String, Elements) {
        let (period, offset) = (self.random.i32(-1..3), self.random.i32(-1..4));
        let last = if self.random.bool() { "last-" } else { "" };
        let found = self.such_that(|id| {
            let siblings = self.tree.children(self.tree.node(id).parent);
            let counted = siblings.filter(|&other| self.all.contains(&other) && counts(id, other));
            let mut counted = Vec::from_iter(counted);
            if !last.is_empty() {
                counted.reverse();
            }
            (0..130).any(|n| counted.get((period * n + offset - 1) as usize) == Some(&id))
        });
        (
            format!(":nth-{last}{kind}({period}n{offset:+}{suffix})"),
            found,
        )
    }
}

#[test]
fn shortcuts_change_no_answer() {
    let mut random = Rng::with_seed(4);
    let mut with_matches = 0;
    for _ in 0..150 {
        let page = random_page(&mut random);
        let tree = page.arena.tree();
        let elements = tree
            .descendants(NodeId::FIRST)
            .filter(|&id| tree.is_element(id));
        let mut generator = Generator {
            random: random.fork(),
            tree,
            all: elements.collect(),
        };
        for _ in 0..30 {
            let (text, expected) = generator.list(random.usize(..3), false);
            let found = Elements::from_iter(page.query(NodeId::FIRST, &text));
            assert_eq!(found, expected, "{text}");
            let selector = compile(&text);
            let one_by_one = generator.such_that(|id| {
                selector
                    .matches(tree, id, HTML, None, &Budget::new(tree, usize::MAX))
                    .unwrap()
            });
            assert_eq!(one_by_one, expected, "{text}");
            with_matches += usize::from(!expected.is_empty());
        }
    }
    assert!(with_matches > 1500, "{with_matches}");
}
