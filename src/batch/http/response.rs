//! Whether a response is a page, and a whole one.

use super::codings::{Codings, PREVIEW_LENGTH};
use super::content_type::{self, essence_of, is_markup};
use super::head::Head;
use crate::batch::read::{NoPage, PageBuffer, TRUNCATED, failure};
use crate::scrape::page::{Failure, Rules};
use std::io::{self, BufRead, Read};

pub fn starts_with_head(bytes: &[u8], rules: Rules) -> bool {
    let name = bytes
        .trim_ascii_start()
        .get(..5)
        .filter(|_| rules.is_current());
    bytes.starts_with(b"HTTP/") || name.is_some_and(|it| it.eq_ignore_ascii_case(b"HTTP/"))
}

/// Reads the head of the final response, after any such as `100 Continue`. Gives its status.
pub fn read_head(reader: &mut impl BufRead, rules: Rules) -> io::Result<(Option<u16>, Head)> {
    let mut head = Head::default();
    loop {
        head.read(reader)?;
        // Empty lines may come first, and a proxy's answer to CONNECT.
        let line = head.first_line.to_ascii_lowercase();
        if rules.is_current() && (line.is_empty() || line.ends_with("connection established")) {
            continue;
        }
        let status = head.first_line.split_whitespace().nth(1);
        match status.and_then(|it| it.parse().ok()) {
            Some(100 | 102 | 103) => {}
            status => return Ok((status, head)),
        }
    }
}

/// What the headers say about a body that may be a page. The decoded body can still overrule them.
pub struct Response {
    /// Empty if the response has no Content-Type.
    content_type: String,
    codings: Codings,
    /// The type is not a markup type, so the body counts as a page only if its first bytes look
    /// like one.
    is_doubtful: bool,
    /// Why the body is only part of the page. With `recover`, truncation is a warning; other causes
    /// stay errors.
    pub shortfall: Option<Failure>,
}

/// <https://www.rfc-editor.org/rfc/rfc9110#section-14.4>
fn shortfall_of_range(range: Option<&str>) -> Option<Failure> {
    let is_whole = |range: &str| {
        let (span, total) = range.rsplit([' ', '=']).next()?.split_once('/')?;
        let last: u64 = span.strip_prefix("0-")?.parse().ok()?;
        Some(last.checked_add(1) == total.parse().ok())
    };
    let message = match range {
        Some(range) if is_whole(range) == Some(true) => return None,
        Some(range) => format!("The response is a part of a page (status 206, {range})."),
        None => "The response is a part of a page (status 206).".into(),
    };
    Some(failure(TRUNCATED, message))
}

impl Response {
    pub fn new(
        status: Option<u16>,
        head: &Head,
        mut codings: Codings,
        rules: Rules,
    ) -> Result<Self, NoPage> {
        if let Some(status @ 300..400) = status {
            return Err(NoPage::Skipped(format!("a redirect (status {status})")));
        }
        let mut content_type = head.content_type();
        let mut is_doubtful = false;
        match essence_of(&content_type, rules) {
            Some(essence) if is_markup(&essence) => {}
            // The block of a response that has no HTTP head.
            Some(essence) if essence == "application/http" => content_type.clear(),
            Some(essence) if !rules.is_current() => {
                return Err(NoPage::Skipped(format!("of the type {essence}")));
            }
            Some(_) => is_doubtful = true,
            None if !rules.is_current() => content_type.clear(),
            None => {}
        }
        if rules.is_current() {
            // A proxy may have joined two equal headers.
            let first = head.get("content-length").and_then(|it| it.split_once(','));
            codings.expect_length(first.and_then(|(it, _)| it.trim().parse().ok()));
        }
        let mut shortfall = None;
        if status == Some(206) && rules.is_current() {
            let range = head.get("content-range");
            shortfall = shortfall_of_range(range);
            codings.expect_length(range.and_then(|it| it.rsplit_once('/')?.1.parse().ok()));
        }
        Ok(Self {
            content_type,
            codings,
            is_doubtful,
            shortfall,
        })
    }

    fn essence(&self) -> String {
        essence_of(&self.content_type, Rules::Current).unwrap_or_default()
    }

    /// Turns a failure into a skip if the body is probably no page anyway.
    fn refusal(&self, failure: Failure) -> NoPage {
        match self.is_doubtful {
            true => NoPage::Skipped(format!("of the type {}", self.essence())),
            false => NoPage::Failed(failure),
        }
    }

    /// Reads the body without decoding it, unless its first bytes show that it is no page. A read
    /// error is not returned: the reader repeats it, and the archive reports it then.
    pub fn read_body(
        mut self,
        body: &mut impl Read,
        buffer: &mut PageBuffer,
    ) -> Result<Self, NoPage> {
        let mut start = Vec::new();
        if self.is_doubtful {
            let _ = body.take(PREVIEW_LENGTH as u64).read_to_end(&mut start);
            if let Some(preview) = self.codings.preview(&start) {
                let essence = self.essence();
                if content_type::syntax_despite(&essence, &preview).is_none() {
                    return Err(NoPage::Skipped(format!("of the type {essence}")));
                }
                self.is_doubtful = false;
            }
        }
        let outcome = match self.shortfall.take() {
            Some(failure) if failure.code == TRUNCATED => buffer.tolerate(failure),
            Some(failure) => Err(failure),
            None => Ok(()),
        };
        let outcome = outcome.and_then(|()| buffer.fill(start.chain(body), false));
        outcome.map_err(|failure| self.refusal(failure))?.ok();
        self.refuse_if_empty(buffer).map(|()| self)
    }

    fn refuse_if_empty(&self, buffer: &mut PageBuffer) -> Result<(), NoPage> {
        if !buffer.bytes.is_empty() {
            return Ok(());
        }
        // With nothing left of a page that was cut, there is nothing to recover.
        let cut = buffer.warnings.pop();
        Err(cut.map_or(NoPage::Skipped("empty".into()), |it| self.refusal(it)))
    }

    /// Decodes the body in `buffer`, and gives the type to parse it by.
    pub fn decode(&self, buffer: &mut PageBuffer, spare: &mut Vec<u8>) -> Result<String, NoPage> {
        (self.codings.undo(buffer, spare)).map_err(|failure| self.refusal(failure))?;
        self.refuse_if_empty(buffer)?;
        content_type::effective_type(&self.content_type, &buffer.bytes, buffer.options.rules)
    }
}
