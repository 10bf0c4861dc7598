//! The repairs that recovery makes, and the record of those made to one document.

use super::error::{Problem, shown};
use std::ops::Range;

macro_rules! repairs {
    ($($name:ident $code:literal $message:literal)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Repair { $($name),* }

        impl Repair {
            /// By number: the code, and the message with `{}` where its subject goes.
            pub const DESCRIPTIONS: &[(&str, &str)] = &[$(($code, $message)),*];
        }
    };
}

repairs! {
    InvalidBytes "invalid-bytes" "The bytes here are not valid {}, and are read as U+FFFD"
    UnknownEncoding "unknown-encoding" "The encoding {} is not supported, and is ignored"
    WrongEncoding "encoding-mismatch" "The bytes are not in the encoding that was named or assumed, and are read as {}"
    ForbiddenCharacter "invalid-character" "XML does not allow the character {}, which is left out"
    BareAmpersand "bare-ampersand" "This '&' starts no reference, and is kept as text"
    BareLessThan "bare-less-than" "This '<' starts no tag, and is kept as text"
    CdataEndInText "cdata-end-in-text" "This ']]>' ends no CDATA section, and is kept as text"
    HtmlEntity "undeclared-entity" "{} is not declared, and is read as HTML's entity"
    UnknownEntity "undeclared-entity" "{} has no text that can stand here, and is kept as written"
    BrokenEntity "invalid-reference" "The text of {} is malformed or refers to itself, and the rest of it is left out"
    MisspelledReference "invalid-reference" "{} is not written as XML requires, and is read as in HTML"
    SurrogatePair "invalid-reference" "{} is a surrogate pair, and is read as one character"
    Windows1252Reference "invalid-reference" "{} stands for a control character, and is read as that byte of windows-1252"
    ForbiddenReference "invalid-character" "{} stands for a character that XML does not allow, and is left out"
    ImpossibleReference "invalid-character" "{} stands for no character, and is read as U+FFFD"
    InvalidName "invalid-name" "This name is not valid, and is read as {}"
    UnquotedValue "invalid-attribute" "The value of {} has no quotes, and ends at the next space or '>'"
    MissingValue "invalid-attribute" "The attribute {} has no value, and is given an empty one"
    MissingQuote "invalid-attribute" "The value of {} has no closing quote, and ends before the next attribute or '>'"
    QuoteInValue "invalid-attribute" "The value of {} holds its own kind of quote, which is kept as text"
    MissingSpace "invalid-attribute" "The attribute {} has no space before it, and is read as if it had"
    DuplicateAttribute "duplicate-attribute" "The attribute {} is repeated, and its first value is kept"
    JunkInTag "unexpected-character" "'{}' cannot stand in a tag, and is left out"
    UnendedTag "unexpected-character" "The tag of {} has no '>', and ends here"
    MisspelledCdata "unexpected-character" "XML spells '<![CDATA[' in capitals, and this is read as if it were"
    UnknownMarkup "unexpected-character" "'{}' is not XML markup, and is left out"
    UndeclaredPrefix "undeclared-prefix" "The prefix {} is not declared, and is given a namespace"
    InvalidNamespace "invalid-namespace" "{} declares a namespace that XML does not allow, and is left out"
    UnclosedElement "unclosed-element" "<{}> has no end tag, and ends here"
    MisspelledEndTag "mismatched-end-tag" "This end tag is read as </{}>"
    StrayEndTag "unexpected-end-tag" "</{}> has no start tag, and is left out"
    UnclosedSection "unexpected-end" "The {} is never closed, and ends here"
    CutShort "unexpected-end" "The text ends inside '{}', which is left out"
    DashesInComment "invalid-comment" "A comment cannot hold '--', so a space is put between the dashes"
    InvalidDeclaration "invalid-declaration" "The XML declaration is malformed, and only its encoding is used"
    MisplacedDeclaration "misplaced-declaration" "An XML declaration must come first, so this one is left out"
    InvalidDoctype "invalid-doctype" "The doctype is malformed, and is left out except for its readable declarations"
    MisplacedDoctype "misplaced-doctype" "A document can have only one doctype, before its root element, so this one is left out"
    OutsideRoot "content-outside-root" "What starts here is outside the root element, and is left out"
    AnotherRoot "multiple-roots" "<{}> is another root element, and is kept beside the first"
}

impl Repair {
    pub fn code(self) -> &'static str {
        Self::DESCRIPTIONS[self as usize].0
    }

    pub fn message(self, subject: &str) -> String {
        Self::DESCRIPTIONS[self as usize].1.replace("{}", subject)
    }
}

/// The repairs that have one code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RepairCount {
    pub first: Problem,
    pub count: usize,
}

/// Broken input can need a repair for each byte, so this holds no message.
#[derive(Clone, Copy, Debug)]
struct Entry {
    start: u32,
    end: u32,
    subject_start: u32,
    subject_length: u8,
    repair: Repair,
}

/// Counts repairs by code. It lists each of them only if it is asked to.
#[derive(Debug, Default)]
pub struct Repairs {
    counts: Vec<RepairCount>,
    lists_each: bool,
    entries: Vec<Entry>,
    subjects: String,
}

impl Repairs {
    pub(super) fn new(lists_each: bool) -> Self {
        Self {
            lists_each,
            ..Self::default()
        }
    }

    pub fn is_empty(&self) -> bool {
        self.counts.is_empty()
    }

    /// Whether any repair has the code of this one.
    pub fn has(&self, repair: Repair) -> bool {
        self.counts.iter().any(|it| it.first.code == repair.code())
    }

    /// One for each code, in the order of their first repairs.
    pub fn by_code(&self) -> &[RepairCount] {
        &self.counts
    }

    /// Each repair with its range and its subject, in source order. Empty unless
    /// `Options::lists_repairs` was set.
    pub fn each(&self) -> impl Iterator<Item = (Repair, Range<usize>, &str)> {
        self.entries.iter().map(|entry| {
            let subject = &self.subjects[entry.subject_start as usize..];
            let range = entry.start as usize..entry.end as usize;
            (entry.repair, range, &subject[..entry.subject_length.into()])
        })
    }

    /// The memory that the list takes.
    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.entries[..]) + self.subjects.len()
    }

    pub(super) fn add(&mut self, repair: Repair, range: Range<usize>, subject: &[u8]) {
        if self.lists_each {
            self.list(repair, range.clone(), &shown(subject));
        }
        let code = repair.code();
        match self.counts.iter_mut().find(|it| it.first.code == code) {
            Some(counted) => counted.count += 1,
            None => {
                let message = repair.message(&shown(subject));
                let first = Problem {
                    code,
                    message,
                    range,
                };
                self.counts.push(RepairCount { first, count: 1 });
            }
        }
    }

    fn list(&mut self, repair: Repair, range: Range<usize>, subject: &str) {
        self.entries.push(Entry {
            start: range.start as u32,
            end: range.end as u32,
            subject_start: self.subjects.len() as u32,
            // `shown` gives 61 characters at most.
            subject_length: subject.len() as u8,
            repair,
        });
        self.subjects.push_str(subject);
    }

    pub(super) fn map_offsets(&mut self, map: impl Fn(usize) -> usize) {
        for RepairCount { first, .. } in &mut self.counts {
            first.range = map(first.range.start)..map(first.range.end);
        }
        for Entry { start, end, .. } in &mut self.entries {
            (*start, *end) = (map(*start as usize) as u32, map(*end as usize) as u32);
        }
    }

    /// Takes in the repairs of a later step, and puts all in source order. The two steps have no
    /// code in common.
    pub(super) fn merge(&mut self, mut later: Self) {
        if self.is_empty() {
            std::mem::swap(self, &mut later);
        }
        for (repair, range, subject) in later.each() {
            self.list(repair, range, subject);
        }
        self.counts.append(&mut later.counts);
        self.counts.sort_by_key(|it| it.first.range.start);
        if !self.entries.is_sorted_by_key(|entry| entry.start) {
            self.entries.sort_by_key(|entry| entry.start);
        }
    }
}
