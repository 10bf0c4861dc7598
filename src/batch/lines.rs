//! Writes the NDJSON lines that one task outputs.

use super::block::{Block, Counts};
use super::inputs::{Content, raw_path};
use crate::scrape::extract::json::write_string;
use crate::scrape::page::Failure;

/// Where a document came from.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub source: &'a str,
    /// The URL of an archive's record.
    pub url: Option<&'a str>,
}

pub struct Lines<'a> {
    pub block: &'a mut Block,
    /// The length and the counts of the block before the current document.
    before: (usize, Counts),
}

impl<'a> Lines<'a> {
    pub fn new(block: &'a mut Block) -> Self {
        let before = (0, block.counts);
        Self { block, before }
    }

    pub fn begin(&mut self) {
        self.before = (self.block.ndjson.len(), self.block.counts);
    }

    pub fn count_document(&mut self, has_warnings: bool) {
        self.block.counts.documents += 1;
        self.block.counts.recovered += u64::from(has_warnings);
    }

    fn write(&mut self, place: Place, rest: impl FnOnce(&mut Vec<u8>)) {
        let output = &mut self.block.ndjson;
        output.extend_from_slice(b"{\"source\":");
        write_string(place.source.as_bytes(), output);
        if let Some(url) = place.url {
            output.extend_from_slice(b",\"url\":");
            write_string(url.as_bytes(), output);
        }
        rest(output);
        output.extend_from_slice(b"}\n");
        self.block.counts.records += 1;
    }

    pub fn data(&mut self, place: Place, json: &[u8], warnings: &[Failure]) {
        self.write(place, |output| {
            output.reserve(json.len() + 16);
            output.extend_from_slice(b",\"data\":");
            output.extend_from_slice(json);
            for (at, warning) in warnings.iter().enumerate() {
                output.extend_from_slice(if at == 0 { b",\"warnings\":[" } else { b"," });
                write_failure(warning, output);
            }
            if !warnings.is_empty() {
                output.push(b']');
            }
        });
    }

    /// Writes an error line. It replaces any rows already written for the document, which would be
    /// incomplete.
    pub fn error(&mut self, place: Place, failure: &Failure) {
        let (length, before) = self.before;
        self.block.ndjson.truncate(length);
        if length == 0 {
            self.block.ndjson = Vec::new();
        }
        self.block.counts = Counts {
            documents: before.documents + 1,
            errors: before.errors + 1,
            bytes_read: self.block.counts.bytes_read,
            ..before
        };
        self.write(place, |output| write_error(failure, output));
    }

    pub fn listed(&mut self, place: Place, content: &Content) {
        self.write(place, |output| {
            output.extend_from_slice(format!(",\"size\":{}", content.size()).as_bytes());
            match content {
                Content::Failed(failure) => write_error(failure, output),
                Content::File(path) if path.to_str().is_none() => {
                    let units = raw_path::encode(path);
                    output.extend_from_slice(format!(",\"rawPath\":{units:?}").as_bytes());
                }
                _ => {}
            }
        });
    }
}

fn write_error(failure: &Failure, output: &mut Vec<u8>) {
    output.extend_from_slice(b",\"error\":");
    write_failure(failure, output);
}

fn write_failure(failure: &Failure, output: &mut Vec<u8>) {
    output.extend_from_slice(b"{\"code\":");
    write_string(failure.code.as_bytes(), output);
    output.extend_from_slice(b",\"message\":");
    write_string(failure.message.as_bytes(), output);
    output.push(b'}');
}
