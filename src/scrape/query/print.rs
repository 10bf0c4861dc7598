//! Results as lines of markup, text, attribute values or JSON.

use crate::scrape::extract::json::{write_number, write_string};
use crate::serialize::{HtmlOptions, write_html, write_pretty_html, write_pretty_xml, write_xml};
use crate::tree::{Attribute, Kind, NodeId, Ns, Tree};
use crate::xpath::{Item, Value, format_number};

pub struct Format {
    pub text: bool,
    /// Blank text nodes are left out, and each of the others ends a line.
    pub ignores_whitespace: bool,
    pub attributes: Vec<String>,
    pub pretty: bool,
    pub json: bool,
}

pub(super) struct Printer<'a> {
    pub format: &'a Format,
    pub tree: Tree<'a>,
    pub is_html: bool,
    pub source: &'a str,
    pub url: Option<&'a str>,
    pub output: &'a mut Vec<u8>,
}

fn is_blank(text: &[u8]) -> bool {
    String::from_utf8_lossy(text).trim_start().is_empty()
}

impl<'a> Printer<'a> {
    pub fn scalar(&mut self, value: &Value) {
        let text = match value {
            Value::Text(text) => text.clone(),
            Value::Number(number) => format_number(*number).into_bytes(),
            Value::Boolean(boolean) => boolean.to_string().into_bytes(),
            Value::Nodes(_) => return,
        };
        if !self.format.json {
            return self.line(&text);
        }
        self.open_object();
        self.key("value");
        match value {
            Value::Text(_) => write_string(&text, self.output),
            Value::Number(number) => write_number(*number, self.output),
            _ => self.output.extend(text),
        }
        self.line(b"}");
    }

    pub fn item(&mut self, item: Item) {
        let (format, leaf) = (self.format, self.leaf(item));
        if format.ignores_whitespace
            && !item.is_attribute()
            && leaf.is_some_and(|(_, text)| is_blank(text))
        {
            return;
        }
        if format.json {
            return self.object(item);
        }
        if !format.attributes.is_empty() {
            for name in &format.attributes {
                if let Some(value) = self.attribute(item, name) {
                    self.line(value);
                }
            }
            return;
        }
        let is_plain = item.is_attribute() || self.tree.kind(item.node).is_text();
        match leaf {
            Some((_, text)) if is_plain || format.text => self.line(text),
            _ if format.text => self.line(&self.text(item.node)),
            _ => self.line(&self.markup(item.node)),
        }
    }

    fn line(&mut self, text: &[u8]) {
        self.output.extend_from_slice(text);
        self.output.push(b'\n');
    }

    /// The name and text of anything but an element or the document.
    fn leaf(&self, Item { node, attribute }: Item) -> Option<(&'a [u8], &'a [u8])> {
        let tree = self.tree;
        if let Some(position) = attribute.checked_sub(1) {
            let found = tree.attributes_of(node)[position as usize];
            return Some((tree.qualified_name(found.name), tree.text(found.value)));
        }
        let name: &[u8] = match tree.kind(node) {
            Kind::Text => b"#text",
            Kind::Cdata => b"#cdata-section",
            Kind::Comment => b"#comment",
            Kind::Instruction => tree.qualified_name(tree.head(node).name()),
            _ => return None,
        };
        Some((name, tree.data(node)))
    }

    fn attributes(&self, item: Item) -> &'a [Attribute] {
        match !item.is_attribute() && self.tree.is_element(item.node) {
            true => self.tree.attributes_of(item.node),
            false => &[],
        }
    }

    /// Reads an attribute, matching its name as `getAttribute` does.
    fn attribute(&self, item: Item, name: &str) -> Option<&'a [u8]> {
        let tree = self.tree;
        let ignores_case = self.is_html && tree.head(item.node).ns() == Ns::Html;
        let found = self.attributes(item).iter().find(|attribute| {
            let actual = tree.qualified_name(attribute.name);
            actual == name.as_bytes()
                || (ignores_case && actual.eq_ignore_ascii_case(name.as_bytes()))
        })?;
        Some(tree.text(found.value))
    }

    fn text(&self, root: NodeId) -> Vec<u8> {
        let (tree, mut text) = (self.tree, Vec::new());
        if !self.format.ignores_whitespace {
            tree.descendant_text(root, &mut text);
            return text;
        }
        for id in tree.descendants(root) {
            if tree.kind(id).is_text() && !is_blank(tree.data(id)) {
                text.extend_from_slice(tree.data(id));
                text.push(b'\n');
            }
        }
        text
    }

    fn markup(&self, id: NodeId) -> Vec<u8> {
        let (tree, mut markup) = (self.tree, Vec::new());
        let (outer, scripting) = (id != NodeId::FIRST, false);
        match (self.is_html, self.format.pretty) {
            (true, false) => write_html(tree, id, HtmlOptions { outer, scripting }, &mut markup),
            (true, true) => write_pretty_html(tree, id, scripting, &mut markup),
            (false, false) => write_xml(tree, id, outer, false, &mut markup),
            (false, true) => write_pretty_xml(tree, id, &mut markup),
        }
        markup
    }

    fn open_object(&mut self) {
        self.output.extend(b"{\"source\":");
        write_string(self.source.as_bytes(), self.output);
        if let Some(url) = self.url {
            self.member("url", url.as_bytes());
        }
    }

    fn key(&mut self, name: &str) {
        self.output.push(b',');
        write_string(name.as_bytes(), self.output);
        self.output.push(b':');
    }

    fn member(&mut self, name: &str, value: &[u8]) {
        self.key(name);
        write_string(value, self.output);
    }

    /// `--text` and `--attribute` each pick a part. With neither, the object has every part.
    fn object(&mut self, item: Item) {
        let (format, tree, leaf) = (self.format, self.tree, self.leaf(item));
        let is_whole = !format.text && format.attributes.is_empty();
        self.open_object();
        if is_whole {
            let name = match leaf {
                Some((name, _)) => name,
                None if item.node == NodeId::FIRST => b"#document",
                None => tree.qualified_name(tree.head(item.node).name()),
            };
            self.member("name", name);
        }
        if is_whole && leaf.is_none() {
            let all = self.attributes(item).iter();
            let all = all.map(|each| (tree.qualified_name(each.name), Some(tree.text(each.value))));
            self.attribute_object(all.collect());
        } else if !format.attributes.is_empty() {
            let named = format.attributes.iter();
            let named = named.map(|name| (name.as_bytes(), self.attribute(item, name)));
            self.attribute_object(named.collect());
        }
        match leaf {
            _ if !is_whole && !format.text => {}
            Some((_, text)) => self.member("text", text),
            None => self.member("text", &self.text(item.node)),
        }
        if is_whole && leaf.is_none() {
            self.member("markup", &self.markup(item.node));
        }
        self.line(b"}");
    }

    fn attribute_object(&mut self, pairs: Vec<(&[u8], Option<&[u8]>)>) {
        self.key("attributes");
        self.output.push(b'{');
        for (index, (name, value)) in pairs.into_iter().enumerate() {
            if index > 0 {
                self.output.push(b',');
            }
            write_string(name, self.output);
            self.output.push(b':');
            match value {
                Some(value) => write_string(value, self.output),
                None => self.output.extend(b"null"),
            }
        }
        self.output.push(b'}');
    }
}
