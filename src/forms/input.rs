//! The types of `<input>`, and the value that each makes of a string.

use super::{has_attribute, numeric};
use crate::tree::{NodeId, Tree, known};
use cssparser::color::{parse_hash_color, parse_named_color};
use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InputType {
    Hidden,
    Text,
    Search,
    Tel,
    Url,
    Email,
    Password,
    Date,
    Month,
    Week,
    Time,
    DatetimeLocal,
    Number,
    Range,
    Color,
    Checkbox,
    Radio,
    File,
    Submit,
    Image,
    Reset,
    Button,
}

use InputType::*;

const KEYWORDS: [(&str, InputType); 22] = [
    ("text", Text),
    ("hidden", Hidden),
    ("checkbox", Checkbox),
    ("radio", Radio),
    ("submit", Submit),
    ("search", Search),
    ("tel", Tel),
    ("url", Url),
    ("email", Email),
    ("password", Password),
    ("date", Date),
    ("month", Month),
    ("week", Week),
    ("time", Time),
    ("datetime-local", DatetimeLocal),
    ("number", Number),
    ("range", Range),
    ("color", Color),
    ("file", File),
    ("image", Image),
    ("reset", Reset),
    ("button", Button),
];

impl InputType {
    /// `None` for any node but an `<input>`.
    /// <https://html.spec.whatwg.org/multipage/input.html#attr-input-type>
    pub fn of(tree: Tree, node: NodeId) -> Option<Self> {
        (tree.html_name(node) == known::INPUT).then(|| {
            let keyword = tree.attribute(node, known::TYPE).unwrap_or(b"text");
            KEYWORDS
                .iter()
                .find(|(text, _)| keyword.eq_ignore_ascii_case(text.as_bytes()))
                .map_or(Text, |&(_, kind)| kind)
        })
    }

    pub fn keyword(self) -> &'static str {
        let entry = KEYWORDS.iter().find(|&&(_, kind)| kind == self);
        entry.map_or("text", |&(text, _)| text)
    }

    pub fn is_text(self) -> bool {
        matches!(self, Text | Search | Tel | Url | Email | Password)
    }

    /// Whether the value is a number, date or time that the user types.
    pub fn is_numeric(self) -> bool {
        matches!(self, Date | Month | Week | Time | DatetimeLocal | Number)
    }

    pub fn takes_readonly(self) -> bool {
        self.is_text() || self.is_numeric()
    }

    pub fn takes_required(self) -> bool {
        self.takes_readonly() || matches!(self, Checkbox | Radio | File)
    }

    pub fn takes_placeholder(self) -> bool {
        self.is_text() || self == Number
    }
}

/// The value sanitization algorithm, except for the steps that format a number: a local date and
/// time is checked but not normalized, and the value of `type=range` is left alone.
/// <https://html.spec.whatwg.org/multipage/input.html#value-sanitization-algorithm>
pub fn sanitize<'a>(tree: Tree, input: NodeId, kind: InputType, value: &'a [u8]) -> Cow<'a, [u8]> {
    match kind {
        Email if has_attribute(tree, input, known::MULTIPLE) => {
            let value = without_newlines(value);
            let addresses = value.split(|&byte| byte == b',').map(<[u8]>::trim_ascii);
            addresses.collect::<Vec<_>>().join(&b',').into()
        }
        Email | Url => without_newlines(value.trim_ascii()),
        _ if kind.is_text() => without_newlines(value),
        _ if kind.is_numeric() && !numeric::is_valid(kind, value) => Cow::default(),
        Color => {
            let (red, green, blue) = parse_color(value.trim_ascii()).unwrap_or_default();
            format!("#{red:02x}{green:02x}{blue:02x}")
                .into_bytes()
                .into()
        }
        _ => value.into(),
    }
}

fn parse_color(text: &[u8]) -> Option<(u8, u8, u8)> {
    match text {
        [b'#', digits @ ..] => parse_hash_color(digits).ok().map(|(r, g, b, _)| (r, g, b)),
        _ => {
            let text = str::from_utf8(text).ok()?.to_ascii_lowercase();
            parse_named_color(&text).ok().or_else(|| parse_rgb(&text))
        }
    }
}

/// `rgb()` or `rgba()` with plain numbers or percentages. Opacity is dropped.
fn parse_rgb(text: &str) -> Option<(u8, u8, u8)> {
    let arguments = text.strip_prefix("rgb(").or(text.strip_prefix("rgba("))?;
    let parts = arguments.strip_suffix(')')?.split([',', ' ', '/']);
    let mut channels = parts.filter(|part| !part.is_empty()).map(|part| {
        let (digits, full) = part
            .strip_suffix('%')
            .map_or((part, 255.0), |digits| (digits, 100.0));
        let number =
            numeric::is_valid(Number, digits.as_bytes()).then(|| digits.parse::<f64>().ok())??;
        Some((number * 255.0 / full).round() as u8)
    });
    Some((channels.next()??, channels.next()??, channels.next()??))
}

fn without_newlines(text: &[u8]) -> Cow<'_, [u8]> {
    let is_newline = |byte: &u8| matches!(byte, b'\n' | b'\r');
    if text.iter().any(is_newline) {
        text.iter().copied().filter(|b| !is_newline(b)).collect()
    } else {
        text.into()
    }
}
