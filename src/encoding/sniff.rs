//! Chooses the encoding of an HTML page from its sources, in their order.

use super::detect::{detect, unmarked_utf16};
use super::late_meta::LateMeta;
use super::prescan::{PRESCAN_LENGTH, find_in_xml_declaration, find_meta};
use super::{Encoding, Hints, split_bom};

/// The encoding that the start of a page settles, if any. It needs at least four bytes, or the
/// whole page.
pub(super) fn sniff_head(bytes: &[u8], hints: &Hints, is_whole: bool) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(PRESCAN_LENGTH)];
    let is_complete = is_whole || head.len() == PRESCAN_LENGTH;
    (split_bom(head).0.or(hints.given))
        .or_else(|| unmarked_utf16(head))
        .or_else(|| find_meta(head))
        .or_else(|| find_in_xml_declaration(head).filter(|_| is_complete))
}

/// <https://html.spec.whatwg.org/multipage/parsing.html#encoding-sniffing-algorithm>
pub fn sniff(page: &[u8], hints: &Hints) -> &'static Encoding {
    sniff_head(page, hints, true)
        .or_else(|| LateMeta::find_in(page))
        .unwrap_or_else(|| detect(page, hints))
}
