//! Copies text, with the bytes that markup would misread written as references.

use crate::text::scan;
use crate::tree::Span;

/// `escape` gets the text from a needle on, and returns what to write and how many bytes that
/// stands for.
#[inline(always)]
pub fn append_escaped<const N: usize>(
    output: &mut Vec<u8>,
    table: &[u8],
    text: Span,
    needles: [u8; N],
    escape: impl Fn(&[u8]) -> (&[u8], usize),
) {
    let (mut at, end) = (text.start as usize, text.end());
    loop {
        let stop = scan::find_before(table, at, end, needles);
        scan::append(output, table, at, stop);
        if stop == end {
            return;
        }
        let (replacement, length) = escape(&table[stop..end]);
        output.extend_from_slice(replacement);
        at = stop + length;
    }
}
