//! The lines of one task.

use super::block::Block;
use crate::extract::json::write_string;
use crate::page::Failure;

pub struct Lines<'a> {
    pub block: &'a mut Block,
    pub source: &'a str,
    /// Of an archive's record.
    pub url: Option<&'a str>,
}

impl Lines<'_> {
    fn write(&mut self, rest: impl FnOnce(&mut Vec<u8>)) {
        let output = &mut self.block.ndjson;
        output.extend_from_slice(b"{\"source\":");
        write_string(self.source.as_bytes(), output);
        if let Some(url) = self.url {
            output.extend_from_slice(b",\"url\":");
            write_string(url.as_bytes(), output);
        }
        rest(output);
        output.extend_from_slice(b"}\n");
        self.block.counts.records += 1;
    }

    pub fn data(&mut self, json: &[u8]) {
        self.write(|output| {
            output.reserve(json.len() + 16);
            output.extend_from_slice(b",\"data\":");
            output.extend_from_slice(json);
        });
    }

    /// Takes the place of any rows, since they would be only some.
    pub fn error(&mut self, failure: &Failure) {
        self.block.ndjson = Vec::new();
        let counts = &mut self.block.counts;
        (counts.documents, counts.records, counts.errors) = (1, 0, 1);
        self.write(|output| write_failure(failure, output));
    }

    pub fn listed(&mut self, size: u64, failure: Option<&Failure>) {
        self.write(|output| {
            output.extend_from_slice(format!(",\"size\":{size}").as_bytes());
            if let Some(failure) = failure {
                write_failure(failure, output);
            }
        });
    }
}

fn write_failure(failure: &Failure, output: &mut Vec<u8>) {
    output.extend_from_slice(b",\"error\":{\"code\":");
    write_string(failure.code.as_bytes(), output);
    output.extend_from_slice(b",\"message\":");
    write_string(failure.message.as_bytes(), output);
    output.push(b'}');
}
