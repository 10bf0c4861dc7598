//! The numbers, dates and times that inputs hold.

use super::InputType;
use std::ops::RangeInclusive;

const SECOND: f64 = 1000.0;
const DAY: f64 = 86_400.0 * SECOND;
/// The milliseconds from 1 January of year 1 to 1 January 1970.
const EPOCH: f64 = 719_162.0 * DAY;
/// The last year that a JavaScript `Date` reaches.
const LAST_YEAR: u32 = 275_760;

/// Converts a value to a number: a month to months since 1970, and a date or time to milliseconds.
/// <https://html.spec.whatwg.org/multipage/input.html#concept-input-value-string-number>
pub fn parse(kind: InputType, text: &[u8]) -> Option<f64> {
    let mut reader = Reader(text);
    let number = match kind {
        InputType::Date => reader.date()? - EPOCH,
        InputType::Month => reader.month().map(|(y, m)| f64::from(y * 12 + m - 1))? - 1970.0 * 12.0,
        InputType::Week => reader.week()? - EPOCH,
        InputType::Time => reader.time()?,
        InputType::DatetimeLocal => {
            let date = reader.date()?;
            reader.expect(b"T ")?;
            date - EPOCH + reader.time()?
        }
        _ => return leading_float(text.trim_ascii_start()).map(|(number, _)| number),
    };
    reader.0.is_empty().then_some(number)
}

/// Whether sanitization keeps this value. For a number that is stricter than [`parse`].
pub(super) fn is_valid(kind: InputType, text: &[u8]) -> bool {
    match kind {
        InputType::Number => {
            !text.starts_with(b"+") && leading_float(text).is_some_and(|(_, rest)| rest.is_empty())
        }
        _ => parse(kind, text).is_some(),
    }
}

/// The allowed value step for a `step` attribute, in the unit of [`parse`].
/// <https://html.spec.whatwg.org/multipage/input.html#concept-input-step>
pub(super) fn step(kind: InputType, text: &[u8]) -> Option<f64> {
    let (default, scale) = match kind {
        InputType::Date => (1.0, DAY),
        InputType::Week => (1.0, 7.0 * DAY),
        InputType::Time | InputType::DatetimeLocal => (60.0, SECOND),
        _ => (1.0, 1.0),
    };
    let given = parse(InputType::Number, text).filter(|&step| step > 0.0);
    (!text.eq_ignore_ascii_case(b"any")).then(|| given.unwrap_or(default) * scale)
}

/// The step base to use when neither `min` nor `value` gives one.
/// <https://html.spec.whatwg.org/multipage/input.html#concept-input-step-default-base>
pub(super) fn default_step_base(kind: InputType) -> f64 {
    // 1970 began on a Thursday.
    if kind == InputType::Week {
        -3.0 * DAY
    } else {
        0.0
    }
}

/// The finite number that `text` starts with, and what follows it.
/// <https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#rules-for-parsing-floating-point-number-values>
fn leading_float(text: &[u8]) -> Option<(f64, &[u8])> {
    let mut reader = Reader(text);
    reader.expect(b"+-");
    reader.digits();
    reader.attempt(|fraction| fraction.expect(b".").and(fraction.digits()));
    reader.attempt(|exponent| {
        exponent.expect(b"eE")?;
        exponent.expect(b"+-");
        exponent.digits()
    });
    let (number, rest) = text.split_at(text.len() - reader.0.len());
    let number: f64 = str::from_utf8(number).ok()?.parse().ok()?;
    number.is_finite().then_some((number, rest))
}

#[derive(Clone, Copy)]
struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    fn expect(&mut self, one_of: &[u8]) -> Option<()> {
        let (first, rest) = self.0.split_first()?;
        one_of.contains(first).then(|| self.0 = rest)
    }

    /// Moves on only if `read` succeeds.
    fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) {
        let mut ahead = *self;
        if read(&mut ahead).is_some() {
            *self = ahead;
        }
    }

    fn digits(&mut self) -> Option<&'a [u8]> {
        let count = self.0.iter().take_while(|b| b.is_ascii_digit()).count();
        self.0.split_off(..count).filter(|_| count > 0)
    }

    fn field(&mut self, widths: RangeInclusive<usize>, values: RangeInclusive<u32>) -> Option<u32> {
        let digits = self.digits().filter(|run| widths.contains(&run.len()))?;
        let value = str::from_utf8(digits).ok()?.parse().ok()?;
        values.contains(&value).then_some(value)
    }

    fn year(&mut self) -> Option<u32> {
        let year = self.field(4..=usize::MAX, 1..=LAST_YEAR)?;
        self.expect(b"-").and(Some(year))
    }

    /// <https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#parse-a-month-component>
    fn month(&mut self) -> Option<(u32, u32)> {
        Some((self.year()?, self.field(2..=2, 1..=12)?))
    }

    /// <https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#parse-a-date-component>
    fn date(&mut self) -> Option<f64> {
        let (year, month) = self.month()?;
        self.expect(b"-")?;
        let day = self.field(2..=2, 1..=days_in_month(year, month))?;
        let earlier: u32 = (1..month).map(|month| days_in_month(year, month)).sum();
        Some(f64::from(days_before(year) + earlier + day - 1) * DAY)
    }

    /// <https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#parse-a-week-string>
    fn week(&mut self) -> Option<f64> {
        // Week 1 holds 4 January, and day 0 is a Monday.
        let first_week = |year| (days_before(year) + 3) / 7;
        let year = self.year()?;
        self.expect(b"W")?;
        let week = self.field(2..=2, 1..=first_week(year + 1) - first_week(year))?;
        Some(f64::from(first_week(year) + week - 1) * 7.0 * DAY)
    }

    /// <https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#parse-a-time-component>
    fn time(&mut self) -> Option<f64> {
        let hours = self.field(2..=2, 0..=23)?;
        self.expect(b":")?;
        let mut milliseconds = (hours * 60 + self.field(2..=2, 0..=59)?) * 60_000;
        if self.expect(b":").is_some() {
            milliseconds += self.field(2..=2, 0..=59)? * 1000;
            if self.expect(b".").is_some() {
                let digits = self.digits().filter(|run| run.len() <= 3)?;
                for (digit, worth) in digits.iter().zip([100, 10, 1]) {
                    milliseconds += u32::from(digit - b'0') * worth;
                }
            }
        }
        Some(f64::from(milliseconds))
    }
}

fn days_before(year: u32) -> u32 {
    let past = year - 1;
    past * 365 + past / 4 - past / 100 + past / 400
}

fn days_in_month(year: u32, month: u32) -> u32 {
    match month {
        2 => days_before(year + 1) - days_before(year) - (365 - 28),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use InputType::*;

    #[test]
    fn values_follow_the_syntax_of_their_type() {
        for (kind, valid, invalid) in [
            (Number, "0 -1 .5 1.5e-3 1E+2", "+1 1. 1e - . 1x 1e999 NaN"),
            (
                Date,
                "2024-02-29 2000-02-29 12345-01-01",
                "1900-02-29 0000-01-01 24-01-01",
            ),
            (Month, "2024-12", "2024-13 2024-1 2024-01-01"),
            (
                Week,
                "2020-W53 2015-W53 2021-W01",
                "2021-W53 2020-W00 2020-w01",
            ),
            (
                Time,
                "23:59 00:00:59.999",
                "24:00 1:00 10:00:60 10:00:00. 10:00:00.1234",
            ),
            (
                DatetimeLocal,
                "2024-01-01T10:00",
                "2024-01-01 2024-01-01T10:00Z",
            ),
        ] {
            for (texts, expected) in [(valid, true), (invalid, false)] {
                for text in texts.split(' ') {
                    assert_eq!(is_valid(kind, text.as_bytes()), expected, "{text}");
                }
            }
        }
    }

    #[test]
    fn a_bound_may_have_text_around_it() {
        assert_eq!(parse(Number, b" +1.5e1px"), Some(15.0));
        assert_eq!(parse(Number, b"px"), None);
    }

    #[test]
    fn a_week_starts_on_its_monday() {
        assert_eq!(parse(Week, b"2020-W01"), parse(Date, b"2019-12-30"));
        assert_eq!(parse(Week, b"2021-W01"), parse(Date, b"2021-01-04"));
    }
}
