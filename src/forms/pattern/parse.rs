//! JavaScript's regular expressions, in the strict syntax of the `v` flag.
//!
//! <https://tc39.es/ecma262/#sec-patterns>

use super::{Class, Part};

/// Parsing and matching recurse on groups and classes.
const MAX_NESTING: usize = 64;

const DIGITS: &[(char, char)] = &[('0', '9')];
const WORD: &[(char, char)] = &[('a', 'z'), ('A', 'Z'), ('0', '9'), ('_', '_')];
const LINE_ENDS: &[(char, char)] = &[('\n', '\n'), ('\r', '\r'), ('\u{2028}', '\u{2029}')];
const SPACES: &[(char, char)] = &[
    (' ', ' '),
    ('\t', '\r'),
    ('\u{A0}', '\u{A0}'),
    ('\u{1680}', '\u{1680}'),
    ('\u{2000}', '\u{200A}'),
    ('\u{2028}', '\u{2029}'),
    ('\u{202F}', '\u{202F}'),
    ('\u{205F}', '\u{205F}'),
    ('\u{3000}', '\u{3000}'),
    ('\u{FEFF}', '\u{FEFF}'),
];

pub(super) fn parse(pattern: &[u32]) -> Option<Part> {
    let mut parser = Parser { rest: pattern };
    parser.alternatives(0).filter(|_| parser.rest.is_empty())
}

fn class_of(ranges: &[(char, char)], is_negated: bool) -> Class {
    let ranges = ranges
        .iter()
        .map(|&(low, high)| Class::Range(low.into(), high.into()));
    negated_if(is_negated, Class::Any(ranges.collect()))
}

fn negated_if(condition: bool, class: Class) -> Class {
    if condition {
        Class::Not(class.into())
    } else {
        class
    }
}

fn is_among(point: u32, characters: &str) -> bool {
    char::from_u32(point).is_some_and(|character| characters.contains(character))
}

#[derive(Clone, Copy)]
struct Parser<'a> {
    rest: &'a [u32],
}

impl Parser<'_> {
    fn next(&mut self) -> Option<u32> {
        self.rest.split_off_first().copied()
    }

    fn is_at(&self, characters: &str) -> bool {
        self.rest
            .first()
            .is_some_and(|&point| is_among(point, characters))
    }

    fn eat(&mut self, text: &str) -> bool {
        let start = self.rest.iter().copied().take(text.len());
        let is_there = start.eq(text.bytes().map(u32::from));
        if is_there {
            self.rest = &self.rest[text.len()..];
        }
        is_there
    }

    /// Reads at least one digit and at most `limit`, and tells how many.
    fn number(&mut self, radix: u32, limit: usize) -> Option<(u32, usize)> {
        let digits = self.rest.iter().take(limit);
        let digits = digits.map_while(|&point| char::from_u32(point)?.to_digit(radix));
        let (number, count) = digits.fold((0u32, 0), |(number, count), digit| {
            (
                number.saturating_mul(radix).saturating_add(digit),
                count + 1,
            )
        });
        self.rest = &self.rest[count..];
        (count > 0).then_some((number, count))
    }

    fn hex(&mut self, width: usize) -> Option<u32> {
        self.number(16, width)
            .and_then(|(number, count)| (count == width).then_some(number))
    }

    fn alternatives(&mut self, depth: usize) -> Option<Part> {
        (depth < MAX_NESTING).then_some(())?;
        let mut alternatives = Vec::new();
        loop {
            let mut terms = Vec::new();
            while !self.rest.is_empty() && !self.is_at("|)") {
                terms.push(self.term(depth)?);
            }
            alternatives.push(Part::Sequence(terms));
            if !self.eat("|") {
                return Some(Part::Either(alternatives));
            }
        }
    }

    fn group(&mut self, depth: usize) -> Option<Part> {
        self.alternatives(depth + 1).filter(|_| self.eat(")"))
    }

    fn term(&mut self, depth: usize) -> Option<Part> {
        for (opening, behind, expected) in [
            ("(?=", false, true),
            ("(?!", false, false),
            ("(?<=", true, true),
            ("(?<!", true, false),
        ] {
            if self.eat(opening) {
                return Some(Part::Look {
                    part: self.group(depth)?.into(),
                    behind,
                    expected,
                });
            }
        }
        let assertions = [
            ("^", Part::Start),
            ("$", Part::End),
            ("\\b", Part::Boundary { expected: true }),
            ("\\B", Part::Boundary { expected: false }),
        ];
        if let Some((_, assertion)) = assertions.into_iter().find(|(text, _)| self.eat(text)) {
            return Some(assertion);
        }
        let atom = self.atom(depth)?;
        if !self.is_at("*+?{") {
            return Some(atom);
        }
        let (min, max) = self.quantifier()?;
        // Laziness changes which match is found, and not whether there is one.
        self.eat("?");
        (min <= max).then(|| Part::Repeat {
            part: atom.into(),
            min,
            max,
        })
    }

    fn quantifier(&mut self) -> Option<(u32, u32)> {
        match char::from_u32(self.next()?)? {
            '*' => Some((0, u32::MAX)),
            '+' => Some((1, u32::MAX)),
            '?' => Some((0, 1)),
            _ => {
                let (min, _) = self.number(10, usize::MAX)?;
                let max = match self.eat(",") {
                    true => self.number(10, usize::MAX).map_or(u32::MAX, |(max, _)| max),
                    false => min,
                };
                self.eat("}").then_some((min, max))
            }
        }
    }

    fn atom(&mut self, depth: usize) -> Option<Part> {
        if self.eat("(?<") {
            while !self.eat(">") {
                let character = char::from_u32(self.next()?)?;
                (character.is_alphanumeric() || "$_".contains(character)).then_some(())?;
            }
            return self.group(depth);
        }
        if self.eat("(?:") || self.eat("(") {
            return self.group(depth);
        }
        if self.eat(".") {
            return Some(Part::One(class_of(LINE_ENDS, true)));
        }
        self.operand(depth, "*+?{}]").map(Part::One)
    }

    /// A character other than those that must be escaped here, an escape, or a bracketed class.
    fn operand(&mut self, depth: usize, reserved: &str) -> Option<Class> {
        if self.eat("[") {
            let is_negated = self.eat("^");
            return Some(negated_if(is_negated, self.class(depth + 1)?));
        }
        for (escape, opposite, ranges) in [
            ("\\d", "\\D", DIGITS),
            ("\\w", "\\W", WORD),
            ("\\s", "\\S", SPACES),
        ] {
            let is_negated = self.eat(opposite);
            if is_negated || self.eat(escape) {
                return Some(class_of(ranges, is_negated));
            }
        }
        let point = match self.eat("\\") {
            true => self.escape()?,
            false => self.next().filter(|&point| !is_among(point, reserved))?,
        };
        Some(Class::Range(point, point))
    }

    fn escape(&mut self) -> Option<u32> {
        let point = self.next()?;
        match char::from_u32(point)? {
            't' => Some(9),
            'n' => Some(10),
            'v' => Some(11),
            'f' => Some(12),
            'r' => Some(13),
            '0' => (!self.is_at("0123456789")).then_some(0),
            'c' => {
                let letter = char::from_u32(self.next()?).filter(char::is_ascii_alphabetic)?;
                Some(u32::from(letter) % 32)
            }
            'x' => self.hex(2),
            'u' if self.eat("{") => {
                let (point, _) = self.number(16, usize::MAX)?;
                (self.eat("}") && point <= char::MAX.into()).then_some(point)
            }
            'u' => {
                let (unit, mut ahead) = (self.hex(4)?, *self);
                let trail = ahead.eat("\\u").then(|| ahead.hex(4)).flatten();
                let (0xD800..0xDC00, Some(trail @ 0xDC00..0xE000)) = (unit, trail) else {
                    return Some(unit);
                };
                *self = ahead;
                Some(0x10000 + ((unit - 0xD800) << 10) + (trail - 0xDC00))
            }
            _ => is_among(point, "^$\\.*+?()[]{}|/").then_some(point),
        }
    }

    fn class_operand(&mut self, depth: usize) -> Option<Class> {
        let point = match *self.rest {
            [first, second, ..] if first == second && is_among(first, "&!#$%*+,.:;<=>?@^`~") => {
                return None;
            }
            [0x5C, 0x62, ..] => 8,
            [0x5C, point, ..] if is_among(point, "&-!#%,:;<=>@`~") => point,
            _ => return self.operand(depth, "()]{}/-|"),
        };
        self.rest = &self.rest[2..];
        Some(Class::Range(point, point))
    }

    /// What follows `[` or `[^`: a union, an intersection or a difference, never a mix.
    fn class(&mut self, depth: usize) -> Option<Class> {
        (depth < MAX_NESTING).then_some(())?;
        let mut members = Vec::new();
        while !self.eat("]") {
            let mut member = self.class_operand(depth)?;
            for operator in ["--", "&&"] {
                if members.is_empty() && { *self }.eat(operator) {
                    members.push(member);
                    while self.eat(operator) {
                        members.push(negated_if(operator == "--", self.class_operand(depth)?));
                    }
                    return self.eat("]").then_some(Class::All(members));
                }
            }
            if self.eat("-") {
                let (Class::Range(low, _), Class::Range(high, _)) =
                    (member, self.class_operand(depth)?)
                else {
                    return None;
                };
                member = (low <= high).then_some(Class::Range(low, high))?;
            }
            members.push(member);
        }
        Some(Class::Any(members))
    }
}
