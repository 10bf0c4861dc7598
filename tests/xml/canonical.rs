//! The form in which the conformance suite gives the content of a document.

use super::OPTIONS;
use fleetdom::limits::Exceeded;
use fleetdom::tree::{Kind, NodeId, Step, Tree};
use fleetdom::xml::{Doctype, Name, Names, Reader, Sink, StartTag};
use std::ops::Range;

fn string(bytes: &[u8]) -> &str {
    str::from_utf8(bytes).unwrap()
}

fn escape(text: &[u8], output: &mut String) {
    for character in string(text).chars() {
        match character {
            '&' => *output += "&amp;",
            '<' => *output += "&lt;",
            '>' => *output += "&gt;",
            '"' => *output += "&quot;",
            '\t' | '\n' | '\r' => *output += &format!("&#{};", character as u32),
            _ => output.push(character),
        }
    }
}

/// The instructions of an internal subset belong to the canonical form, but are no nodes.
struct SubsetInstructions(String);

impl Sink for SubsetInstructions {
    fn subset_instruction(&mut self, target: &[u8], data: &[u8]) {
        self.0 += &format!("<?{} {}?>", string(target), string(data));
    }
    fn start_tag(&mut self, _: StartTag) -> Result<(), Exceeded> {
        Ok(())
    }
    fn doctype(&mut self, _: Doctype) {}
    fn end_tag(&mut self, _: Name, _: &Names) {}
    fn text(&mut self, _: &[u8], _: Range<usize>) {}
    fn cdata(&mut self, _: &[u8]) {}
    fn comment(&mut self, _: &[u8]) {}
    fn instruction(&mut self, _: &[u8], _: &[u8]) {}
}

fn instructions_in(subset: &[u8]) -> String {
    let mut reader = Reader::new(SubsetInstructions(String::new()), OPTIONS);
    let document = [b"<!DOCTYPE _ [", subset, b"]><_/>"].concat();
    reader.read_document(&document).unwrap();
    reader.finish().0.0
}

pub fn canonical(tree: Tree) -> String {
    let mut output = String::new();
    for step in tree.walk(NodeId::FIRST) {
        let (Step::Enter(id) | Step::Leave(id)) = step;
        let name = string(tree.qualified_name(tree.head(id).name()));
        match (step, tree.kind(id)) {
            (Step::Enter(_), Kind::Element) => {
                output += &format!("<{name}");
                let mut attributes = tree.attributes_of(id).to_vec();
                attributes.sort_by_key(|attribute| tree.qualified_name(attribute.name));
                for attribute in attributes {
                    output += &format!(" {}=\"", string(tree.qualified_name(attribute.name)));
                    escape(tree.text(attribute.value), &mut output);
                    output.push('"');
                }
                output.push('>');
            }
            (Step::Leave(_), Kind::Element) => output += &format!("</{name}>"),
            (Step::Enter(_), Kind::Text | Kind::Cdata) => escape(tree.data(id), &mut output),
            (Step::Enter(_), Kind::Instruction) => {
                output += &format!("<?{name} {}?>", string(tree.data(id)));
            }
            (Step::Enter(_), Kind::Doctype) => {
                let subset = tree.qualified_name(tree.namespace(tree.head(id).name()));
                output += &instructions_in(subset);
            }
            _ => {}
        }
    }
    output
}
