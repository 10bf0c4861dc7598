//! What one record's block holds.

use super::body::Codings;
use super::head::Head;
use crate::batch::read::{TRUNCATED, UNSUPPORTED, failure, io_failure};
use crate::page::Failure;
use std::io::BufRead;

pub enum Payload {
    /// The rest of the block is its body. Without a type, the decoded body has the last word.
    Page {
        content_type: String,
        codings: Codings,
    },
    /// What it is instead, such as "a redirect".
    NotAPage(String),
    Failed(Failure),
}

fn is_markup(essence: &str) -> bool {
    let is_xml = essence.ends_with("/xml") || essence.ends_with("+xml");
    essence == "text/html" || is_xml && !essence.starts_with("image/")
}

/// A repeated header counts as Fetch has it: by the last type that is one.
fn essence_of(content_type: &str) -> Option<String> {
    let types = content_type.rsplit(',');
    let mut essences = types.filter_map(|one| Some(one.split(';').next()?.trim()));
    let is_type = |it: &&str| it.contains('/') && !["*/*", "unknown/unknown"].contains(it);
    essences.find(is_type).map(str::to_ascii_lowercase)
}

fn status_of(http: &Head) -> Option<u16> {
    http.first_line.split_whitespace().nth(1)?.parse().ok()
}

impl Payload {
    /// Reads up to the body. There is none for a record that tells of the crawl, such as a request.
    pub fn read(warc: &Head, block: &mut impl BufRead, is_http: bool) -> Option<Self> {
        let kind = warc.get("warc-type").unwrap_or_default();
        Some(match &kind.to_ascii_lowercase()[..] {
            "warcinfo" | "request" | "metadata" | "continuation" => return None,
            "revisit" => Self::NotAPage("a revisit of an earlier response".into()),
            "response" if is_http => Self::of_response(warc, block),
            _ => Self::of_body(warc, warc, Codings::default()),
        })
    }

    fn of_response(warc: &Head, block: &mut impl BufRead) -> Self {
        let mut http = Head::default();
        loop {
            if let Err(error) = http.read(block) {
                return Self::Failed(io_failure(error));
            }
            match status_of(&http) {
                Some(100 | 102 | 103) => {}
                Some(status @ 300..400) => {
                    return Self::NotAPage(format!("a redirect (status {status})"));
                }
                _ => return Self::of_body(warc, &http, Codings::of(&http)),
            }
        }
    }

    fn of_body(warc: &Head, described_by: &Head, codings: Codings) -> Self {
        let types: Vec<&str> = described_by.all("content-type").collect();
        let mut content_type = types.join(", ");
        match essence_of(&content_type) {
            Some(essence) if is_markup(&essence) => {}
            // The block of a response that has no HTTP head.
            Some(essence) if essence == "application/http" => content_type.clear(),
            Some(essence) => return Self::NotAPage(format!("of the type {essence}")),
            None => content_type.clear(),
        }
        if let Some(reason) = warc.get("warc-truncated") {
            let message = format!("The crawler cut the response short (WARC-Truncated: {reason}).");
            return Self::Failed(failure(TRUNCATED, message));
        }
        if warc.get("warc-segment-number").is_some() {
            let message = "The response is split over several records.";
            return Self::Failed(failure(UNSUPPORTED, message));
        }
        Self::Page {
            content_type,
            codings,
        }
    }
}
