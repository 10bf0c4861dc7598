//! What the reader reports. Entities are expanded, and namespaces resolved.

use super::error::Problem;
use super::names::{Name, Names, Namespace};
use super::repairs::Repair;
use crate::limits::Exceeded;
use std::ops::Range;

pub trait Sink {
    /// Whether the input comes in parts. A reader of whole input is compiled without the checks.
    const IS_STREAM: bool = false;

    /// Tells where the next event, or piece of text, stands in the reader's text, which has line
    /// feeds for line ends. All that comes from an entity stands where the reference to it does.
    /// The end of an empty element is not located again. One that recovery supplies has no length.
    #[inline(always)]
    fn locate(&mut self, _source: Range<usize>) {}
    fn doctype(&mut self, doctype: Doctype);
    fn start_tag(&mut self, tag: StartTag) -> Result<(), Exceeded>;
    /// Also called for an empty element such as `<a/>`, right after `start_tag`.
    fn end_tag(&mut self, name: Name, names: &Names);
    /// One piece of a run of text, never empty. The bytes of `source` after it allow fixed-size copies.
    fn text(&mut self, source: &[u8], range: Range<usize>);
    fn cdata(&mut self, data: &[u8]);
    fn comment(&mut self, data: &[u8]);
    fn instruction(&mut self, target: &[u8], data: &[u8]);
    /// One in the internal subset, which comes before its doctype. The DOM has no place for it.
    fn subset_instruction(&mut self, _target: &[u8], _data: &[u8]) {}
    /// In a stream: a `<` ends the run of text, whatever follows it.
    fn markup_starts(&mut self, _at: usize) {}
    /// The first reference to an entity that is left out.
    fn skipped(&mut self, _problem: &Problem) {}
    /// With recovery. The range is in the reader's text, and the subject completes the message.
    fn repaired(&mut self, _repair: Repair, _range: Range<usize>, _subject: &[u8]) {}
    /// Checks the limits. It is called whenever an entity or a default adds text, and after markup
    /// other than a tag.
    fn check_size(&self) -> Result<(), Exceeded> {
        Ok(())
    }
}

#[derive(Clone, Copy, Default)]
pub struct Doctype<'a> {
    pub name: &'a [u8],
    pub public_id: &'a [u8],
    pub system_id: &'a [u8],
    /// The internal subset, without its brackets.
    pub internal_subset: &'a [u8],
}

#[derive(Clone, Copy)]
pub struct StartTag<'a> {
    pub name: Name,
    pub namespace: Namespace,
    /// The tag's attributes in order, then those that the doctype gives by default.
    pub attributes: &'a [Attribute],
    /// The values of the attributes, end to end.
    pub values: &'a [u8],
    pub names: &'a Names,
    /// Whether it ends with `/>`.
    pub is_empty: bool,
    pub(super) is_from_entity: bool,
}

impl StartTag<'_> {
    /// From the name through the closing quote. A default has none, nor has a tag from an entity.
    pub fn source_of(&self, attribute: &Attribute) -> Option<Range<usize>> {
        (!self.is_from_entity && attribute.end > 0).then_some(attribute.source.start..attribute.end)
    }
}

#[derive(Clone)]
pub struct Attribute {
    pub name: Name,
    pub namespace: Namespace,
    /// Where the value is in the tag's `values`.
    pub value: Range<usize>,
    /// Where the name stands. For a default, the element's name.
    pub(super) source: Range<usize>,
    /// After the closing quote. Zero for a default.
    pub(super) end: usize,
}
