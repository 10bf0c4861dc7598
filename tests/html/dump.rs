//! Trees in html5lib's text format.

use fleetdom::tree::{Kind, NodeId, Step, Tree, known};
use html5ever::tendril::TendrilSink;
use html5ever::tree_builder::TreeBuilderOpts;
use html5ever::{ParseOpts, QualName, ns};
use markup5ever_rcdom::{Handle, NodeData, RcDom};

fn push_line(output: &mut String, depth: usize, line: &str) {
    output.push_str(&format!("| {}{line}\n", "  ".repeat(depth)));
}

fn doctype_line(name: &str, public_id: &str, system_id: &str) -> String {
    match (public_id, system_id) {
        ("", "") => format!("<!DOCTYPE {name}>"),
        _ => format!("<!DOCTYPE {name} \"{public_id}\" \"{system_id}\">"),
    }
}

fn push_attributes(output: &mut String, depth: usize, mut attributes: Vec<(String, String)>) {
    attributes.sort();
    for (name, value) in attributes {
        push_line(output, depth + 1, &format!("{name}=\"{value}\""));
    }
}

pub fn of_tree(tree: Tree) -> String {
    tree.check().unwrap();
    let text = |bytes| String::from_utf8_lossy(bytes);
    let (mut output, mut open) = (String::new(), 0);
    for step in tree.walk(NodeId::FIRST) {
        let Step::Enter(id) = step else {
            open -= 1;
            continue;
        };
        open += 1;
        if id == NodeId::FIRST {
            continue;
        }
        let name = text(tree.qualified_name(tree.head(id).name()));
        let line = match tree.kind(id) {
            Kind::Element => match tree.element_namespace(id) {
                known::SVG_NAMESPACE => format!("<svg {name}>"),
                known::MATHML_NAMESPACE => format!("<math {name}>"),
                _ => format!("<{name}>"),
            },
            Kind::Text => format!("\"{}\"", text(tree.data(id))),
            Kind::Comment => format!("<!-- {} -->", text(tree.data(id))),
            Kind::Instruction => format!("<?{name} {}?>", text(tree.data(id))),
            Kind::Doctype => {
                let identifier = |at: usize| text(tree.text(tree.attributes_of(id)[at].value));
                doctype_line(&name, &identifier(0), &identifier(1))
            }
            _ => "content".into(),
        };
        push_line(&mut output, open - 2, &line);
        if tree.is_element(id) {
            let attributes = tree.attributes_of(id).iter().map(|attribute| {
                let local = text(tree.qualified_name(tree.local_name(attribute.name)));
                let prefix = match tree.namespace(attribute.name) {
                    known::XLINK_NAMESPACE => "xlink ",
                    known::XML_NAMESPACE => "xml ",
                    known::XMLNS_NAMESPACE => "xmlns ",
                    _ => "",
                };
                (
                    format!("{prefix}{local}"),
                    text(tree.text(attribute.value)).into(),
                )
            });
            push_attributes(&mut output, open - 2, attributes.collect());
        }
    }
    output
}

fn of_rcdom(parent: &Handle, depth: usize, output: &mut String) {
    for node in parent.children.borrow().iter() {
        let line = match &node.data {
            NodeData::Element { name, .. } => match name.ns {
                ns!(svg) => format!("<svg {}>", &*name.local),
                ns!(mathml) => format!("<math {}>", &*name.local),
                _ => format!("<{}>", &*name.local),
            },
            NodeData::Text { contents } => format!("\"{}\"", contents.borrow()),
            NodeData::Comment { contents } => format!("<!-- {contents} -->"),
            NodeData::Doctype {
                name,
                public_id,
                system_id,
            } => doctype_line(name, public_id, system_id),
            _ => unreachable!(),
        };
        push_line(output, depth, &line);
        if let NodeData::Element {
            attrs,
            template_contents,
            ..
        } = &node.data
        {
            let attributes = attrs.borrow();
            let attributes = attributes.iter().map(|attribute| {
                let prefix = match attribute.name.ns {
                    ns!(xlink) => "xlink ",
                    ns!(xml) => "xml ",
                    ns!(xmlns) => "xmlns ",
                    _ => "",
                };
                (
                    format!("{prefix}{}", &*attribute.name.local),
                    attribute.value.to_string(),
                )
            });
            push_attributes(output, depth, attributes.collect());
            if let Some(contents) = &*template_contents.borrow() {
                push_line(output, depth + 1, "content");
                of_rcdom(contents, depth + 2, output);
            }
        }
        of_rcdom(node, depth + 1, output);
    }
}

/// The tree that stock html5ever builds.
pub fn by_html5ever(soup: &str, context: Option<&str>, scripting_enabled: bool) -> String {
    let tree_builder = TreeBuilderOpts {
        scripting_enabled,
        ..TreeBuilderOpts::default()
    };
    let options = ParseOpts {
        tree_builder,
        ..ParseOpts::default()
    };
    let mut output = String::new();
    if let Some(context) = context {
        let name = QualName::new(None, ns!(html), context.into());
        let dom =
            html5ever::parse_fragment(RcDom::default(), options, name, vec![], scripting_enabled)
                .one(soup);
        of_rcdom(&dom.document.children.borrow()[0], 0, &mut output);
    } else {
        let dom = html5ever::parse_document(RcDom::default(), options).one(soup);
        of_rcdom(&dom.document, 0, &mut output);
    }
    output
}
