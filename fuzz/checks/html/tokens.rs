//! Our tokenizer beside html5ever's, with the same simple stand-in for a tree builder.

use super::super::input::{cut, string};
use fastrand::Rng;
use fleetdom::html::tokenizer::{Doctype, RawName, StartTag, Text, TextMode, TokenSink, Tokenizer};
use html5ever::tokenizer::states::RawKind;
use html5ever::tokenizer::{self as theirs, BufferQueue, TagKind, TokenSinkResult};
use std::cell::RefCell;

#[derive(Debug, PartialEq)]
enum Token {
    Text(String),
    Start(String, Vec<(String, String)>, bool),
    End(String),
    Comment(String),
    Doctype([Option<String>; 3], bool),
}

#[derive(Default)]
struct Tokens {
    list: Vec<Token>,
    is_foreign: bool,
}

impl Tokens {
    fn add_text(&mut self, text: &str) {
        match self.list.last_mut() {
            _ if text.is_empty() => {}
            Some(Token::Text(earlier)) => *earlier += text,
            _ => self.list.push(Token::Text(text.into())),
        }
    }

    fn add_start(&mut self, name: String, list: Vec<(String, String)>, closes: bool) -> TextMode {
        self.is_foreign ^= name == "svg";
        let mode = match &name[..] {
            "title" | "textarea" => TextMode::Rcdata,
            "style" | "xmp" => TextMode::RawText,
            "script" => TextMode::Script,
            "plaintext" => TextMode::Plaintext,
            _ => TextMode::Data,
        };
        self.list.push(Token::Start(name, list, closes));
        mode
    }
}

fn name_of(name: RawName) -> String {
    let mut bytes = Vec::new();
    name.decode_into(&mut bytes);
    string(&bytes)
}

/// A chunk may end inside a character, so text is gathered as bytes.
#[derive(Default)]
struct Ours(Tokens, Vec<u8>);

impl Ours {
    fn tokens(&mut self) -> &mut Tokens {
        self.0.add_text(&string(&std::mem::take(&mut self.1)));
        &mut self.0
    }
}

impl TokenSink for Ours {
    fn text(&mut self, text: Text) {
        text.decode_into(&mut self.1);
    }

    fn start_tag(&mut self, tag: &StartTag) -> TextMode {
        let mut attributes: Vec<(String, String)> = Vec::new();
        for (name, value) in tag.attributes() {
            let name = name_of(name);
            if attributes.iter().all(|earlier| earlier.0 != name) {
                attributes.push((name, string(&value.decoded())));
            }
        }
        (self.tokens()).add_start(name_of(tag.name), attributes, tag.self_closing)
    }

    fn end_tag(&mut self, name: RawName) {
        self.tokens().list.push(Token::End(name_of(name)));
    }

    fn comment(&mut self, data: Text) {
        (self.tokens().list).push(Token::Comment(string(&data.decoded())));
    }

    fn instruction(&mut self, _: &[u8], _: Text) {
        unreachable!("the soup has none");
    }

    fn doctype(&mut self, doctype: Doctype) {
        let fields = [doctype.name, doctype.public_id, doctype.system_id];
        let fields = fields.map(|field| field.as_deref().map(string));
        (self.tokens().list).push(Token::Doctype(fields, doctype.force_quirks));
    }

    fn allows_cdata(&mut self) -> bool {
        self.0.is_foreign
    }

    fn is_stopped(&self) -> bool {
        false
    }
}

#[derive(Default)]
struct Theirs(RefCell<Tokens>);

impl theirs::TokenSink for Theirs {
    type Handle = ();

    fn process_token(&self, token: theirs::Token, _line: u64) -> TokenSinkResult<()> {
        use theirs::Token::*;
        let tokens = &mut *self.0.borrow_mut();
        match token {
            TagToken(tag) if tag.kind == TagKind::StartTag => {
                let attributes = (tag.attrs.iter())
                    .map(|it| (it.name.local.to_string(), it.value.to_string()))
                    .collect();
                return match tokens.add_start(tag.name.to_string(), attributes, tag.self_closing) {
                    TextMode::Rcdata => TokenSinkResult::RawData(RawKind::Rcdata),
                    TextMode::RawText => TokenSinkResult::RawData(RawKind::Rawtext),
                    TextMode::Script => TokenSinkResult::RawData(RawKind::ScriptData),
                    TextMode::Plaintext => TokenSinkResult::Plaintext,
                    _ => TokenSinkResult::Continue,
                };
            }
            TagToken(tag) => tokens.list.push(Token::End(tag.name.to_string())),
            CommentToken(data) => tokens.list.push(Token::Comment(data.into())),
            DoctypeToken(it) => {
                let fields = [it.name, it.public_id, it.system_id].map(|it| it.map(String::from));
                tokens.list.push(Token::Doctype(fields, it.force_quirks));
            }
            CharacterTokens(text) => tokens.add_text(&text),
            NullCharacterToken => tokens.add_text("\0"),
            EOFToken | ParseError(_) => {}
        }
        TokenSinkResult::Continue
    }

    fn adjusted_current_node_present_but_not_in_html_namespace(&self) -> bool {
        self.0.borrow().is_foreign
    }
}

pub fn check(soup: &str, random: &mut Rng) {
    let stock = theirs::Tokenizer::new(Theirs::default(), Default::default());
    let queue = BufferQueue::default();
    queue.push_back(soup.into());
    let _ = stock.feed(&queue);
    stock.end();
    let expected = stock.sink.0.take().list;

    for (chunks, last) in [(vec![], soup), (cut(soup.as_bytes(), random), "")] {
        let (mut tokenizer, mut ours) = (Tokenizer::default(), Ours::default());
        (chunks.iter()).for_each(|chunk| tokenizer.feed(chunk, &mut ours));
        tokenizer.finish(last.as_bytes(), &mut ours);
        assert_eq!(ours.tokens().list, expected, "in {} chunks", chunks.len());
    }
}
