//! Converts between our name ids and html5ever's interned strings, which it calls atoms.
//!
//! Making an atom for a name that html5ever does not know takes a global lock. Such a name only
//! has to differ from all others, so it gets a short alias that spells its id and needs no lock.

use crate::tree::{NameId, known};
use html5ever::tendril::StrTendril;
use html5ever::{LocalName, local_name};
use std::sync::LazyLock;

static KNOWN: LazyLock<Vec<LocalName>> =
    LazyLock::new(|| known::TEXTS.iter().map(|&text| text.into()).collect());

#[inline(always)]
pub fn atom_for(name: NameId) -> LocalName {
    match KNOWN.get(name.0 as usize) {
        Some(atom) => atom.clone(),
        None => alias_for(name),
    }
}

/// Digits and punctuation only, so that no alias is a real name, or another one in other case.
#[inline(never)]
fn alias_for(name: NameId) -> LocalName {
    let digits = to_digits(name.0);
    str::from_utf8(&digits[..6]).unwrap_or_default().into()
}

fn to_digits(number: u32) -> [u8; 8] {
    std::array::from_fn(|place| b'0' + (number >> (4 * place) & 0xF) as u8)
}

/// A number as a string that is short enough to need no allocation.
#[inline]
pub fn number_to_tendril(number: u32) -> StrTendril {
    StrTendril::from_slice(str::from_utf8(&to_digits(number)).unwrap_or_default())
}

#[inline]
pub fn tendril_to_number(digits: &StrTendril) -> usize {
    (digits.bytes().rev()).fold(0, |number, digit| number << 4 | usize::from(digit - b'0'))
}

/// The name of an element that the tree builder makes without a start tag of that name: an
/// implied one, a reopened formatting element, or `img` for `<image>`.
pub fn name_of_implied(atom: &LocalName) -> NameId {
    macro_rules! by_atom {
        ($($text:tt => $name:ident),*) => {
            match *atom {
                $(local_name!($text) => known::$name,)*
                _ => unreachable!("the tree builder implied a {atom} element"),
            }
        };
    }
    by_atom!(
        "html" => HTML, "head" => HEAD, "body" => BODY, "tbody" => TBODY, "tr" => TR,
        "colgroup" => COLGROUP, "p" => P, "br" => BR, "img" => IMG, "a" => A, "b" => B,
        "big" => BIG, "code" => CODE, "em" => EM, "font" => FONT, "i" => I, "nobr" => NOBR,
        "s" => S, "small" => SMALL, "strike" => STRIKE, "strong" => STRONG, "tt" => TT, "u" => U
    )
}
