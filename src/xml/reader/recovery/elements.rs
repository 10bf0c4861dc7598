//! Opens and closes elements, and places the end of each that has no end tag.
//!
//! A rule here only proposes an end. It takes effect if the lookahead shows that the element has no
//! end tag, so well-formed parts of a document keep their shape.

use super::Pass;
use super::lookahead::{EndTag, Step};
use super::scanner::Scanner;
use super::tag_matcher::TagNumber;
use super::usage::Usage;
use super::vocabulary::{
    self, ANCHOR, BLOCK, CONTAINER, ENTRY, FEED, FIELD, HOLDS_NO_FIELDS, HTML, PAGE, SHAPE,
    SURELY_VOID, Traits, VOID,
};
use crate::text::xml_chars::{is_name_byte, is_space};
use crate::xml::names::Name;
use crate::xml::repairs::Repair;
use crate::xml::sink::Sink;
use std::ops::Range;

/// How many ancestors a start tag looks at, which keeps the time linear.
const ANCESTORS_SEARCHED: usize = 16;

/// What recovery knows about an open element, beside the reader's own record of it.
pub struct Element {
    pub number: TagNumber,
    usage: Usage,
    usage_number: Option<usize>,
    pub has_text: bool,
    /// Whether it has a child element, not counting HTML elements.
    has_children: bool,
    has_same_name_child: bool,
    /// Whether it may be an element such as `<br>`. The token after its start tag decides that.
    may_be_void: bool,
}

/// A proposal to end all the open elements but the outermost `kept`.
struct Proposal {
    kept: usize,
    confidence: Confidence,
}

/// How sure a rule is of its proposal. The surer it is, the less the lookahead has to prove.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Confidence {
    /// Accepted only if the elements' end tags are known to be missing.
    Low,
    /// Accepted if the end tags are not found, and the document is ill-formed or cut short.
    High,
    /// Accepted whenever the end tags are not found.
    Certain,
}

impl Confidence {
    fn high_if(condition: bool) -> Self {
        if condition { Self::High } else { Self::Low }
    }
}

impl<S: Sink> Pass<'_, S> {
    pub(super) fn start_tag(
        &mut self,
        range: Range<usize>,
        number: TagNumber,
        is_empty: bool,
    ) -> Step {
        let word = &self.source.text[Scanner::new(self.source.text, false).tag_name(range.start)];
        let (usage, usage_number) = self.state.usages.of(word);
        let traits = usage.traits;
        if !is_empty && self.is_text(range.clone(), word, usage, number)? {
            return self.read_as_text(range, number);
        }
        let (name, is_renamed) = self.reader.intern_any_name(word, true);
        while self.accept(self.end_of_field(word, traits))?
            || self.accept(self.end_of_html(name, traits))?
            || self.accept(self.end_of_entry(word, traits))?
            || self.accept(self.end_of_same_name(name, usage))?
        {}
        if self.state.open.is_empty()
            && !self.start_root(range.clone(), word, traits, (number, is_empty))?
        {
            return Ok(());
        }
        // Ending an element above may have updated the usage of this name.
        let usage = (self.state.usages.get_mut(usage_number)).map_or(usage, |latest| *latest);
        self.record_child(name, traits);
        self.reader
            .repair_start_tag(self.source.text, range, (name, is_renamed), is_empty)?;
        self.record_start(number, (usage, usage_number), is_empty);
        Ok(())
    }

    /// Whether what a start tag does depends on the end tags that follow.
    #[inline(always)]
    pub(super) fn needs_lookahead(&self, word: &[u8], name: Name, usage: Usage) -> bool {
        self.may_be_text(usage)
            || self.end_of_field(word, usage.traits).is_some()
            || self.end_of_html(name, usage.traits).is_some()
            || self.end_of_entry(word, usage.traits).is_some()
            || self.end_of_same_name(name, usage).is_some()
    }

    /// Whether a tag's name is unknown, and it stands in text.
    #[inline(always)]
    fn may_be_text(&self, usage: Usage) -> bool {
        !usage.has_had_end_tag
            && !usage.traits.has(HTML | PAGE | FEED)
            && matches!(&self.state.open[..], [_, .., parent] if parent.has_text)
    }

    /// `List<String>` in a feed's field, and `<www.example.com>` or `x<y and y>z` in any element,
    /// are text if that element has an end tag and they have none.
    fn is_text(
        &mut self,
        range: Range<usize>,
        word: &[u8],
        usage: Usage,
        number: TagNumber,
    ) -> Step<bool> {
        let Some(parent) = self.state.open.last().filter(|_| self.may_be_text(usage)) else {
            return Ok(false);
        };
        let inside = &self.source.text[range.start + 1..range.end - 1];
        let is_prose = self.source.text[range.end - 1] == b'>'
            && !word.contains(&b':')
            && inside
                .iter()
                .all(|&byte| is_name_byte(byte) || is_space(byte))
            && (parent.usage.traits.has(FIELD)
                || word.contains(&b'.')
                || inside.trim_ascii() != word);
        let tokens = &mut self.state.tokens;
        Ok(is_prose
            && tokens.end_tag_of(self.source, number)? == EndTag::Missing
            && tokens.end_tag_of(self.source, parent.number)? == EndTag::Present)
    }

    fn read_as_text(&mut self, range: Range<usize>, number: TagNumber) -> Step {
        let (text, sign) = (self.source.text, range.start..range.start + 1);
        self.state.tokens.forget(number);
        self.reader.report(Repair::BareLessThan, sign.clone(), b"");
        self.reader.add_text(text, sign.clone());
        Ok(self.reader.repair_text(text, sign.end..range.end, false)?)
    }

    #[inline(always)]
    pub(super) fn record_child(&mut self, name: Name, traits: Traits) {
        let has_same_name = self
            .reader
            .open
            .last()
            .is_some_and(|parent| parent.name == name);
        if let Some(parent) = self.state.open.last_mut() {
            parent.has_children |= !traits.has(HTML);
            parent.has_same_name_child |= has_same_name;
        }
    }

    /// Records the element whose start tag has just been reported.
    #[inline(always)]
    pub(super) fn record_start(
        &mut self,
        number: TagNumber,
        (usage, usage_number): (Usage, Option<usize>),
        is_empty: bool,
    ) {
        let traits = usage.traits;
        if is_empty {
            if let Some(usage) = self.state.usages.get_mut(usage_number) {
                usage.was_leaf = true;
            }
            return;
        }
        // RSS has a `link` and a `source` that hold text, and their attributes tell them from HTML's.
        let names = &self.reader.names;
        let has_html_attribute = || {
            (self.reader.attributes.iter())
                .any(|it| matches!(names.text(it.name), b"href" | b"src" | b"srcset"))
        };
        let may_be_void = traits.has(VOID)
            && (traits.has(SURELY_VOID) || !usage.has_had_end_tag || !traits.has(HTML))
            && (traits.has(HTML) || has_html_attribute());
        self.state.open.push(Element {
            number,
            usage,
            usage_number,
            has_text: false,
            has_children: false,
            has_same_name_child: false,
            may_be_void,
        });
    }

    /// Ends an element such as `<br>` right after its start tag.
    pub(super) fn end_void_element(&mut self) -> Step {
        let [ancestors @ .., element] = &self.state.open[..] else {
            return Ok(());
        };
        if !element.may_be_void {
            return Ok(());
        }
        let is_in_html =
            (ancestors.last()).is_some_and(|parent| parent.usage.traits.has(HTML | PAGE));
        let proposal = Proposal {
            kept: ancestors.len(),
            confidence: Confidence::high_if(
                element.usage.traits.has(SURELY_VOID)
                    || is_in_html
                    || self.state.top_level.is_feed(),
            ),
        };
        if !self.accept(Some(proposal))?
            && let Some(element) = self.state.open.last_mut()
        {
            element.may_be_void = false;
        }
        Ok(())
    }

    /// `<title>Tides<link>`: an element that holds text ends at a tag that is not HTML.
    #[inline(always)]
    fn end_of_field(&self, word: &[u8], tag: Traits) -> Option<Proposal> {
        let [_, .., element] = &self.state.open[..] else {
            return None;
        };
        let Usage {
            traits,
            was_leaf,
            was_parent,
            ..
        } = element.usage;
        if tag.has(HTML) {
            return None;
        }
        let is_in_feed = self.state.top_level.is_feed();
        // A description may hold a whole page, with its `title`.
        let ends = match traits.has(HTML) {
            _ if traits.has(PAGE) && !traits.has(FIELD) => tag.has(FEED) && !tag.has(PAGE),
            _ if tag.has(PAGE) && !tag.has(FIELD) => false,
            _ if is_in_feed
                && traits.has(HOLDS_NO_FIELDS)
                && tag.has(FIELD)
                && !word.contains(&b':') =>
            {
                true
            }
            true => element.has_text || (is_in_feed && tag.has(FEED)),
            false if element.has_children || was_parent || traits.has(CONTAINER | ENTRY) => false,
            false
                if traits.has(SHAPE)
                    && self.state.top_level.root.is_some_and(|it| it.has(HTML)) =>
            {
                true
            }
            false => element.has_text || was_leaf || (is_in_feed && traits.has(FIELD)),
        };
        ends.then_some(Proposal {
            kept: self.state.open.len() - 1,
            confidence: Confidence::high_if(is_in_feed && tag.has(FEED) && traits.has(FIELD)),
        })
    }

    /// The innermost open elements first, each with the number of those outside it.
    fn ancestors(&self) -> impl Iterator<Item = (usize, Traits, Name)> {
        let pairs = self.state.open.iter().zip(&self.reader.open).enumerate();
        (pairs.rev().take(ANCESTORS_SEARCHED))
            .map(|(depth, (it, open))| (depth, it.usage.traits, open.name))
    }

    /// `<li>One<li>Two`: a start tag ends the HTML elements whose end tags are optional.
    #[inline(always)]
    fn end_of_html(&self, name: Name, tag: Traits) -> Option<Proposal> {
        let ended = Some(vocabulary::html_ended_by(tag)).filter(|&ended| ended != 0)?;
        let (kept, traits, open_name) = (self.ancestors())
            .find(|(_, traits, _)| traits.has(ended | BLOCK) || !traits.has(HTML))?;
        let confidence = Confidence::high_if(open_name == name && !tag.has(ANCHOR));
        traits.has(ended).then_some(Proposal { kept, confidence })
    }

    /// An `item` ends all that is open in its `channel`.
    #[inline(always)]
    fn end_of_entry(&self, word: &[u8], tag: Traits) -> Option<Proposal> {
        if !tag.has(ENTRY) {
            return None;
        }
        let (depth, ..) = (self.ancestors())
            .find(|&(.., name)| vocabulary::lists(self.reader.names.text(name), word))?;
        let (outermost, inner) = self.reader.open[depth + 1..].split_first()?;
        // An `<item>` directly inside an `<item>` is never meant in a feed, so a stream ends the
        // first even if it has seen no other fault.
        let confidence = match inner.is_empty() && self.reader.names.text(outermost.name) == word {
            true => Confidence::Certain,
            false => Confidence::High,
        };
        Some(Proposal {
            kept: depth + 1,
            confidence,
        })
    }

    /// `<row>1<row>2`: a start tag may end an open element of the same name.
    #[inline(always)]
    fn end_of_same_name(&self, name: Name, usage: Usage) -> Option<Proposal> {
        if usage.traits.has(HTML) || usage.nests {
            return None;
        }
        let (kept, ..) = self
            .ancestors()
            .find(|&(.., open_name)| open_name == name)?;
        Some(Proposal {
            kept,
            confidence: Confidence::high_if(kept == 0 && usage.traits.has(ENTRY)),
        })
    }

    /// Ends the elements if none of them has an end tag, and tells whether it did.
    #[inline(always)]
    fn accept(&mut self, proposal: Option<Proposal>) -> Step<bool> {
        let Some(Proposal { kept, confidence }) = proposal else {
            return Ok(false);
        };
        for element in self.state.open[kept..].iter().rev() {
            let is_unclosed = match self.state.tokens.end_tag_of(self.source, element.number)? {
                EndTag::Present => false,
                EndTag::Missing => true,
                EndTag::PastEnd => confidence != Confidence::Low,
                EndTag::OutOfReach => match confidence {
                    Confidence::Low => false,
                    Confidence::High => self.reader.damage.is_ill_formed,
                    Confidence::Certain => true,
                },
            };
            if !is_unclosed {
                return Ok(false);
            }
        }
        self.end_unclosed(kept);
        Ok(true)
    }

    /// Ends all the open elements but the first `kept`, before the token at hand.
    pub(super) fn end_unclosed(&mut self, kept: usize) {
        let at = self.state.tokens.at;
        while self.state.open.len() > kept {
            self.reader.sink.markup_starts(at);
            self.reader
                .report_innermost(Repair::UnclosedElement, at..at);
            self.end_without_own_tag(at..at);
        }
    }

    fn end_without_own_tag(&mut self, source: Range<usize>) {
        if let Some(element) = self.end_innermost(source) {
            self.state.tokens.forget(element.number);
            if let Some(usage) = self.state.usages.get_mut(element.usage_number) {
                usage.was_leaf |= !element.has_children && !element.has_text;
            }
        }
    }

    #[inline(always)]
    fn end_innermost(&mut self, source: Range<usize>) -> Option<Element> {
        self.reader.locate(source);
        let open = self.reader.open.pop()?;
        self.reader.close(open);
        self.state.open.pop()
    }

    pub(super) fn end_tag(&mut self, range: Range<usize>, closed: Option<TagNumber>) -> Step {
        let text = self.source.text;
        let word = &text[Scanner::new(text, false).tag_name(range.start)];
        let open = &self.state.open;
        let depth = closed.and_then(|number| match open.last() {
            Some(innermost) if innermost.number == number => Some(open.len() - 1),
            _ => open.binary_search_by_key(&number, |it| it.number).ok(),
        });
        let Some(depth) = depth else {
            return self.stray_end_tag(range, word);
        };
        self.end_unclosed(depth + 1);
        let name = self.reader.names.text(self.reader.open[depth].name);
        let rest = text[range.start + "</".len()..range.end].strip_prefix(name);
        if !rest.is_some_and(|rest| matches!(rest, [space @ .., b'>'] if space.iter().all(|byte| b" \t\n".contains(byte)))) {
            self.reader.sink.markup_starts(range.start);
            self.reader.report_innermost(Repair::MisspelledEndTag, range.clone());
        }
        self.end_with_own_tag(range);
        Ok(())
    }

    #[inline(always)]
    pub(super) fn end_with_own_tag(&mut self, range: Range<usize>) {
        if let Some(element) = self.end_innermost(range)
            && let Some(usage) = self.state.usages.get_mut(element.usage_number)
        {
            usage.has_had_end_tag = true;
            usage.was_parent |= element.has_children;
            usage.was_leaf |= !element.has_children;
            usage.nests |= element.has_same_name_child;
        }
    }

    /// Handles an end tag that matches no open element. In `<title>Tides</titel>` it is taken for
    /// the missing end tag.
    fn stray_end_tag(&mut self, range: Range<usize>, word: &[u8]) -> Step {
        let is_misspelled = match self.state.open.last() {
            None if self.state.top_level.is_in_junk => return Ok(()),
            Some(element) if element.has_text && !element.has_children => {
                !vocabulary::traits_of(word).has(HTML)
                    && self.state.tokens.end_tag_of(self.source, element.number)? == EndTag::Missing
            }
            _ => false,
        };
        if is_misspelled {
            self.reader.sink.markup_starts(range.start);
            self.reader
                .report_innermost(Repair::MisspelledEndTag, range.clone());
            self.end_without_own_tag(range);
        } else {
            self.reader.report(Repair::StrayEndTag, range, word);
        }
        Ok(())
    }
}
