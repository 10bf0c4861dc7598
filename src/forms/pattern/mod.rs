//! Matches a value against the `pattern` attribute. `parse.rs` compiles the expression, and
//! [`allows`] runs it.
//!
//! A page supplies both the expression and the value, so `(a+)+b` must not take exponential time.
//! Nothing here backtracks: each part of an expression maps a set of start positions to the set of
//! positions where it can end. The work is also capped in proportion to the two lengths, and a
//! value that exceeds the cap does not match.
//!
//! <https://html.spec.whatwg.org/multipage/input.html#attr-input-pattern>

mod parse;

use crate::text::wtf8;
use foldhash::HashSet;

const BASE_WORK: usize = 4096;
const WORK_PER_BYTE: usize = 256;

enum Class {
    Range(u32, u32),
    Any(Vec<Class>),
    All(Vec<Class>),
    Not(Box<Class>),
}

enum Part {
    One(Class),
    Sequence(Vec<Part>),
    Either(Vec<Part>),
    Repeat {
        part: Box<Part>,
        min: u32,
        max: u32,
    },
    Look {
        part: Box<Part>,
        behind: bool,
        expected: bool,
    },
    Start,
    End,
    Boundary {
        expected: bool,
    },
}

fn code_points(text: &[u8]) -> Vec<u32> {
    char::decode_utf16(wtf8::to_units(text))
        .map(|point| point.map_or_else(|lone| lone.unpaired_surrogate().into(), u32::from))
        .collect()
}

/// Whether each value matches as a whole. A malformed pattern allows everything, and so does one
/// with an unsupported feature: a backreference, a Unicode property, `\q` or a modifier.
pub(super) fn allows<'a>(pattern: &[u8], mut values: impl Iterator<Item = &'a [u8]>) -> bool {
    let Some(part) = parse::parse(&code_points(pattern)) else {
        return true;
    };
    let mut run = Run {
        text: Vec::new(),
        work: BASE_WORK + WORK_PER_BYTE * pattern.len(),
    };
    values.all(|value| {
        run.text = code_points(value);
        run.work += WORK_PER_BYTE * (value.len() + 1);
        let ends = run.advance(&part, vec![0], false);
        ends.is_some_and(|ends| ends.contains(&run.text.len()))
    })
}

/// One match of a value. Its methods return `None` once the cap on work is reached.
struct Run {
    text: Vec<u32>,
    work: usize,
}

impl Run {
    fn spend(&mut self, work: usize) -> Option<()> {
        self.work = self.work.checked_sub(work)?;
        Some(())
    }

    fn contains(&mut self, class: &Class, point: u32) -> Option<bool> {
        self.spend(1)?;
        match class {
            Class::Range(low, high) => Some((*low..=*high).contains(&point)),
            Class::Not(class) => Some(!self.contains(class, point)?),
            Class::Any(classes) | Class::All(classes) => {
                let decisive = matches!(class, Class::Any(_));
                for class in classes {
                    if self.contains(class, point)? == decisive {
                        return Some(decisive);
                    }
                }
                Some(!decisive)
            }
        }
    }

    /// The positions where `part` can end, if it starts at one of `from`. None comes twice.
    fn advance(&mut self, part: &Part, from: Vec<usize>, backwards: bool) -> Option<Vec<usize>> {
        if from.is_empty() {
            return Some(from);
        }
        self.spend(from.len())?;
        let mut ends = Vec::new();
        match part {
            Part::Sequence(parts) => {
                let step = |from, part| self.advance(part, from, backwards);
                return match backwards {
                    true => parts.iter().rev().try_fold(from, step),
                    false => parts.iter().try_fold(from, step),
                };
            }
            Part::Repeat { part, min, max } => {
                return self.repeat(part, *min, *max, from, backwards);
            }
            Part::Either(parts) => {
                for part in parts {
                    ends.extend(self.advance(part, from.clone(), backwards)?);
                }
                ends.sort_unstable();
                ends.dedup();
            }
            Part::One(class) => {
                for at in from {
                    let index = at.wrapping_sub(backwards.into());
                    if index < self.text.len() && self.contains(class, self.text[index])? {
                        ends.push(if backwards { index } else { index + 1 });
                    }
                }
            }
            Part::Look {
                part,
                behind,
                expected,
            } => {
                for at in from {
                    if self.advance(part, vec![at], *behind)?.is_empty() != *expected {
                        ends.push(at);
                    }
                }
            }
            Part::Start => ends.extend(from.into_iter().filter(|&at| at == 0)),
            Part::End => ends.extend(from.into_iter().filter(|&at| at == self.text.len())),
            Part::Boundary { expected } => {
                let is_word = |at: usize| {
                    let byte = self
                        .text
                        .get(at)
                        .and_then(|&point| u8::try_from(point).ok());
                    byte.is_some_and(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
                };
                let is_boundary = |at: usize| is_word(at.wrapping_sub(1)) != is_word(at);
                ends.extend(from.into_iter().filter(|&at| is_boundary(at) == *expected));
            }
        }
        Some(ends)
    }

    fn repeat(
        &mut self,
        part: &Part,
        min: u32,
        max: u32,
        mut front: Vec<usize>,
        backwards: bool,
    ) -> Option<Vec<usize>> {
        // In `(a?){1000000}`, rounds beyond the length of the text can only match the empty string,
        // so they are skipped.
        for _ in 0..(min as usize).min(self.text.len() + 1) {
            if front.is_empty() {
                break;
            }
            front = self.advance(part, front, backwards)?;
        }
        let mut ends = front.clone();
        let mut seen: HashSet<usize> = front.iter().copied().collect();
        for _ in min..max {
            front = self.advance(part, front, backwards)?;
            front.retain(|&at| seen.insert(at));
            if front.is_empty() {
                break;
            }
            ends.extend(&front);
        }
        Some(ends)
    }
}
