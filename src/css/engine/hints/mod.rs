//! The presentational hints whose values come from an attribute, such as `<td width=50>`. Those
//! that only pick among keywords are rules in `default/hints.css`.
//!
//! The result is no CSS text, since `fill="red; display: none"` must be one invalid value. Instead
//! each name and each value has a NUL before it.

mod html;
mod legacy_values;
mod svg;

use crate::tree::{NodeId, Ns, Tree};

#[derive(Default)]
struct Hints(Vec<u8>);

impl Hints {
    fn add(&mut self, property: &str, value: impl AsRef<[u8]>) {
        if !value.as_ref().contains(&0) {
            self.0.extend(
                [&[0], property.as_bytes(), &[0], value.as_ref()]
                    .into_iter()
                    .flatten(),
            );
        }
    }
}

pub fn of(tree: Tree, element: NodeId) -> Vec<u8> {
    let mut hints = Hints::default();
    match tree.head(element).ns() {
        Ns::Html => html::add(tree, element, &mut hints),
        Ns::Svg => svg::add(tree, element, &mut hints),
        Ns::MathMl => add_mathml(tree, element, &mut hints),
        Ns::Other => {}
    }
    hints.0
}

/// <https://w3c.github.io/mathml-core/#legacy-mathml-style-attributes>
fn add_mathml(tree: Tree, element: NodeId, hints: &mut Hints) {
    for attribute in tree.attributes_of(element) {
        let property = match tree.qualified_name(attribute.name) {
            b"dir" => "direction",
            b"mathbackground" => "background-color",
            b"mathcolor" => "color",
            b"mathsize" => "font-size",
            _ => continue,
        };
        hints.add(property, tree.text(attribute.value));
    }
}

fn css_string(text: &[u8]) -> String {
    let mut quoted = String::new();
    _ = cssparser::serialize_string(&String::from_utf8_lossy(text), &mut quoted);
    quoted
}
