//! Finds a `<meta>` that declares an encoding past the prescan's reach.
//!
//! A browser starts over when its parser meets one. Tokenizing ahead is far cheaper than building
//! a tree twice, and works in a stream.
//!
//! <https://html.spec.whatwg.org/multipage/parsing.html#changing-the-encoding-while-parsing>

use super::Encoding;
use super::meta::Meta;
use super::prescan::starts_meta;
use crate::html::stream::{identify, text_mode};
use crate::html::tokenizer::{Doctype, RawName, StartTag, Text, TextMode, TokenSink, Tokenizer};
use crate::tree::known;
use memchr::memmem;

#[derive(Default)]
pub struct LateMeta {
    tokenizer: Tokenizer,
    finder: Finder,
}

impl LateMeta {
    pub fn feed(&mut self, chunk: &[u8], is_last: bool) -> Option<&'static Encoding> {
        match is_last {
            _ if self.finder.is_done => {}
            true => self.tokenizer.finish(chunk, &mut self.finder),
            false => self.tokenizer.feed(chunk, &mut self.finder),
        }
        self.finder.found
    }

    /// With the whole page at hand, the search ends at the last thing that looks like a meta.
    pub fn find_in(page: &[u8]) -> Option<&'static Encoding> {
        let starts = [b"<m", b"<M"].map(|start| {
            let names = memmem::find_iter(page, start).map(|at| at + 1);
            names.filter(|&at| starts_meta(&page[at..])).last()
        });
        let mut search = Self::default();
        search.finder.last_rest = page.len() - starts.into_iter().max()??;
        search.feed(page, true)
    }
}

#[derive(Default)]
struct Finder {
    found: Option<&'static Encoding>,
    /// The search stops at a tag whose name starts within this many bytes of the end, since no
    /// `<meta>` follows it.
    last_rest: usize,
    is_done: bool,
}

impl TokenSink for Finder {
    fn start_tag(&mut self, tag: &StartTag) -> TextMode {
        let name = identify(tag.name);
        if name == known::META {
            let mut meta = Meta::default();
            for (name, value) in tag.attributes() {
                meta.note(&name.source[..name.len], &value.decoded());
            }
            self.found = meta.for_parser();
        }
        self.is_done = self.found.is_some() || tag.name.source.len() <= self.last_rest;
        text_mode(name, false)
    }

    fn is_stopped(&self) -> bool {
        self.is_done
    }

    fn allows_cdata(&mut self) -> bool {
        false
    }

    fn text(&mut self, _: Text) {}
    fn end_tag(&mut self, _: RawName) {}
    fn comment(&mut self, _: Text) {}
    fn instruction(&mut self, _: &[u8], _: Text) {}
    fn doctype(&mut self, _: Doctype) {}
}
