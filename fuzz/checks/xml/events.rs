//! One form for what a stream reports and what a tree holds.

use super::super::input::string;
use fleetdom::tree::{Kind, NodeId, Step, Tree};
use fleetdom::xml::{Batch, Record};

const XMLNS: &str = "http://www.w3.org/2000/xmlns/";

#[derive(Debug, PartialEq)]
pub enum Event {
    Start {
        name: String,
        namespace: String,
    },
    Attribute {
        name: String,
        namespace: String,
        value: String,
    },
    End,
    Leaf(Kind, Vec<String>),
}

impl Event {
    /// The name of an attribute that declares a namespace.
    pub fn declaration(&self) -> Option<&str> {
        match self {
            Self::Attribute {
                name, namespace, ..
            } if namespace == XMLNS => Some(name),
            _ => None,
        }
    }
}

pub fn of_tree(tree: Tree) -> Vec<Event> {
    let text_of = |name| string(tree.qualified_name(name));
    let mut events = Vec::new();
    for step in tree.walk(NodeId::FIRST) {
        let Step::Enter(id) = step else {
            let (Step::Enter(id) | Step::Leave(id)) = step;
            events.extend(tree.is_element(id).then_some(Event::End));
            continue;
        };
        let (kind, name) = (tree.kind(id), text_of(tree.head(id).name()));
        match kind {
            Kind::Document | Kind::Fragment => {}
            Kind::Element => {
                let namespace = text_of(tree.element_namespace(id));
                events.push(Event::Start { name, namespace });
                events.extend(tree.attributes_of(id).iter().map(|it| Event::Attribute {
                    name: text_of(it.name),
                    namespace: text_of(tree.namespace(it.name)),
                    value: string(tree.text(it.value)),
                }));
            }
            Kind::Doctype => {
                let identifier = |at: usize| string(tree.text(tree.attributes_of(id)[at].value));
                events.push(Event::Leaf(kind, vec![name, identifier(0), identifier(1)]));
            }
            Kind::Instruction => events.push(Event::Leaf(kind, vec![name, string(tree.data(id))])),
            _ => events.push(Event::Leaf(kind, vec![string(tree.data(id))])),
        }
    }
    events
}

#[derive(Debug, Default)]
pub struct Recording {
    pub events: Vec<Event>,
    /// Its code and its start.
    pub error: Option<(String, Vec<u32>)>,
    pub is_over_limit: bool,
    places: Vec<u32>,
    skipped: Vec<String>,
    /// The number, the subject and the places of each.
    pub repairs: Vec<(usize, String, Vec<u32>)>,
    names: Vec<String>,
    namespaces: Vec<String>,
}

impl PartialEq for Recording {
    /// Text that an error cuts short may be reported or not.
    fn eq(&self, other: &Self) -> bool {
        let outcome = |it| {
            let it: &Self = it;
            (&it.events, &it.places, &it.skipped, &it.repairs)
        };
        self.error == other.error && (self.error.is_some() || outcome(self) == outcome(other))
    }
}

/// What is yet to be read of a batch.
struct Words<'a> {
    words: &'a [u32],
    text: &'a [u16],
    text_start: usize,
}

impl<'a> Words<'a> {
    fn number(&mut self) -> usize {
        *self.words.split_off_first().unwrap() as usize
    }

    fn string(&mut self) -> String {
        let end = self.number();
        String::from_utf16(&self.text[std::mem::replace(&mut self.text_start, end)..end]).unwrap()
    }

    fn places(&mut self, count: usize) -> &'a [u32] {
        self.words.split_off(..count * 6).unwrap()
    }
}

impl Recording {
    pub fn add(&mut self, batch: &Batch, has_locations: bool) {
        let words = &mut Words {
            words: &batch.words,
            text: &batch.text,
            text_start: 0,
        };
        while !words.words.is_empty() {
            let places = self.read_record(words, has_locations);
            (self.places).extend(words.places(if has_locations { places } else { 0 }));
        }
    }

    /// Tells how many places end the record if locations are on.
    fn read_record(&mut self, words: &mut Words, has_locations: bool) -> usize {
        use Record::*;
        let records = [
            StartTag,
            EndTag,
            Text,
            TextStart,
            Cdata,
            Comment,
            Instruction,
            Doctype,
            Name,
            Namespace,
            Renumber,
            Skipped,
            Malformed,
            Exceeded,
            Repaired,
        ];
        let mut leaf = |kind, strings, words: &mut Words| {
            let strings = (0..strings).map(|_| words.string());
            self.events.push(Event::Leaf(kind, strings.collect()));
            if kind == Kind::Text { 1 } else { 2 }
        };
        match records[words.number()] {
            Text => return leaf(Kind::Text, 1, words),
            Cdata => return leaf(Kind::Cdata, 1, words),
            Comment => return leaf(Kind::Comment, 1, words),
            Instruction => return leaf(Kind::Instruction, 2, words),
            Doctype => return leaf(Kind::Doctype, 3, words),
            TextStart => return 1,
            StartTag => self.read_start_tag(words, has_locations),
            EndTag => {
                assert!(words.number() < self.names.len());
                self.events.push(Event::End);
                return 2;
            }
            Name => self.names.push(words.string()),
            Namespace => self.namespaces.push(words.string()),
            Renumber => (self.names, self.namespaces) = Default::default(),
            Skipped => {
                self.skipped.extend([words.string(), words.string()]);
                self.places.extend(words.places(2));
            }
            Malformed => {
                let (code, _message) = (words.string(), words.string());
                self.error = Some((code, words.places(2)[..6].to_vec()));
            }
            Repaired => {
                (self.repairs).push((words.number(), words.string(), words.places(2).to_vec()))
            }
            Exceeded => self.is_over_limit = !words.string().is_empty(),
        }
        0
    }

    fn read_start_tag(&mut self, words: &mut Words, has_locations: bool) {
        let read_name = |words: &mut Words| {
            let name = self.names[words.number()].clone();
            (name, self.namespaces[words.number()].clone())
        };
        let (name, namespace) = read_name(words);
        self.events.push(Event::Start { name, namespace });
        let (_is_empty, count) = (words.number(), words.number());
        (self.places).extend(words.places(if has_locations { 2 } else { 0 }));
        let first = self.events.len();
        for _ in 0..count {
            let ((name, namespace), value) = (read_name(words), words.string());
            self.events.push(Event::Attribute {
                name,
                namespace,
                value,
            });
            if has_locations && words.number() == 1 {
                self.places.extend(words.places(2));
            }
        }
        // A tree has the declarations first, by name, as in Chromium.
        self.events[first..].sort_by_key(|event| match event.declaration() {
            Some(name) => (false, name.to_owned()),
            None => (true, String::new()),
        });
    }
}
