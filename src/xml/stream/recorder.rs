//! The sink that lists events in a batch.

use super::batch::{Batch, Extent, Record};
use super::trim;
use crate::limits::Exceeded;
use crate::text::scan;
use crate::xml::error::{Problem, shown};
use crate::xml::names::{Name, Names, Namespace};
use crate::xml::repairs::Repair;
use crate::xml::sink::{Doctype, Sink, StartTag};
use std::ops::Range;

#[derive(Default)]
pub struct Recorder {
    pub batch: Batch,
    /// The size of the batch when a token first exceeded the limit. Later records are discarded.
    overflow: Option<Extent>,
    max_token_size: usize,
    has_locations: bool,
    lists_repairs: bool,
    source: Range<usize>,
    /// The run of text so far, which may span many batches.
    run: Vec<u8>,
    run_end: usize,
    names_sent: usize,
    namespaces_sent: usize,
}

impl Recorder {
    pub fn new(max_token_size: usize, has_locations: bool, lists_repairs: bool) -> Self {
        Self {
            max_token_size,
            has_locations,
            lists_repairs,
            ..Self::default()
        }
    }

    /// Offsets count from a new start.
    pub fn start_part(&mut self) {
        self.run_end = 0;
        if self.run.is_empty() {
            trim(&mut self.run);
        }
    }

    /// If a token was too long, takes back all that has been listed since.
    pub fn refuse_overflow(&mut self) -> Result<(), Exceeded> {
        if let Some(kept) = self.overflow {
            self.batch.truncate(kept);
        }
        self.check_size()
    }

    pub fn renumber(&mut self) {
        self.batch.add(Record::Renumber, &[]);
        (self.names_sent, self.namespaces_sent) = (0, 0);
    }

    #[inline(always)]
    fn check_length(&mut self, length: usize) {
        if length > self.max_token_size {
            self.overflow.get_or_insert(self.batch.extent());
        }
    }

    #[inline(always)]
    fn end_run(&mut self, at: usize) {
        if self.run.is_empty() {
            return;
        }
        self.batch.add(Record::Text, &[&self.run]);
        self.run.clear();
        if self.has_locations {
            self.batch.add_place(self.run_end.max(at));
        }
    }

    #[inline(always)]
    fn start_markup(&mut self) {
        self.end_run(self.source.start);
        self.check_length(self.source.len());
    }

    #[inline(always)]
    fn add_source(&mut self) {
        if self.has_locations {
            self.batch.add_places(&self.source);
        }
    }

    fn add_markup(&mut self, record: Record, strings: &[&[u8]]) {
        self.start_markup();
        self.batch.add(record, strings);
        self.add_source();
    }

    #[inline(always)]
    fn send_new_names(&mut self, names: &Names) {
        while self.names_sent < names.len() {
            (self.batch).add(Record::Name, &[names.text(Name(self.names_sent as u32))]);
            self.names_sent += 1;
        }
        while self.namespaces_sent < names.namespace_count() {
            let url = names.url(Namespace(self.namespaces_sent as u32));
            self.batch.add(Record::Namespace, &[url]);
            self.namespaces_sent += 1;
        }
    }
}

impl Sink for Recorder {
    const IS_STREAM: bool = true;

    #[inline(always)]
    fn locate(&mut self, source: Range<usize>) {
        self.source = source;
    }

    #[inline(always)]
    fn markup_starts(&mut self, at: usize) {
        self.end_run(at);
    }

    fn doctype(&mut self, doctype: Doctype) {
        let strings = [doctype.name, doctype.public_id, doctype.system_id];
        self.add_markup(Record::Doctype, &strings);
    }

    #[inline(always)]
    fn start_tag(&mut self, tag: StartTag) -> Result<(), Exceeded> {
        self.start_markup();
        self.send_new_names(tag.names);
        self.batch.words.extend([
            Record::StartTag as u32,
            tag.name.0,
            tag.namespace.0,
            tag.is_empty.into(),
            tag.attributes.len() as u32,
        ]);
        self.add_source();
        for attribute in tag.attributes {
            let batch = &mut self.batch;
            batch
                .words
                .extend([attribute.name.0, attribute.namespace.0]);
            batch.add_string(&tag.values[attribute.value.clone()]);
            if self.has_locations {
                let source = tag.source_of(attribute);
                batch.words.push(source.is_some().into());
                source.inspect(|source| batch.add_places(source));
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn end_tag(&mut self, name: Name, names: &Names) {
        self.start_markup();
        self.send_new_names(names);
        self.batch.words.extend([Record::EndTag as u32, name.0]);
        self.add_source();
    }

    #[inline(always)]
    fn text(&mut self, source: &[u8], range: Range<usize>) {
        if self.has_locations && self.run.is_empty() {
            self.batch.add(Record::TextStart, &[]);
            self.batch.add_place(self.source.start);
        }
        scan::append(&mut self.run, source, range.start, range.end);
        self.run_end = self.source.end;
        self.check_length(self.run.len());
    }

    fn cdata(&mut self, data: &[u8]) {
        self.add_markup(Record::Cdata, &[data]);
    }

    fn comment(&mut self, data: &[u8]) {
        self.add_markup(Record::Comment, &[data]);
    }

    fn instruction(&mut self, target: &[u8], data: &[u8]) {
        self.add_markup(Record::Instruction, &[target, data]);
    }

    fn skipped(&mut self, problem: &Problem) {
        self.batch.add_problem(Record::Skipped, problem);
    }

    fn repaired(&mut self, repair: Repair, range: Range<usize>, subject: &[u8]) {
        if self.lists_repairs {
            (self.batch.words).extend([Record::Repaired as u32, repair as u32]);
            self.batch.add_string(shown(subject).as_bytes());
            self.batch.add_places(&range);
        }
    }

    fn check_size(&self) -> Result<(), Exceeded> {
        self.overflow.map_or(Ok(()), |_| Err(Exceeded::TokenSize))
    }
}
