//! Reads dates as people type them: `7 jan`, `next thu`, `15-19 feb`. All text must be [`simplified`].
//!
//! [`simplified`]: crate::text::simplified

use super::date::{Date, Dates};
use super::day_words::weekday_named;
use super::days::Weekday;
use crate::text::{quoted, whole_number};

const MONTHS: &str = "january february march april may june july august september october november december";
/// What can stand between the two ends of a range.
const JOINERS: [&str; 7] = ["..", "-", " to ", " until ", " till ", " through ", " thru "];
/// Any other number of four digits is likelier a time.
const YEARS: std::ops::Range<i16> = 1970..2200;
/// The most between two leap days.
const YEARS_SOUGHT: i16 = 8;

/// A date that may still lack its year.
#[derive(Clone, Copy)]
pub struct TypedDate {
    known: Known,
    /// Typed beside it, to be checked.
    weekday: Option<Weekday>,
}

#[derive(Clone, Copy)]
enum Known {
    Whole(Date),
    DayAndMonth { day: i8, month: i8 },
}

impl TypedDate {
    pub fn parse(text: &str, today: Date) -> Option<Self> {
        let text =
            ["on ", "the "].iter().fold(text.trim(), |text, word| text.strip_prefix(word).unwrap_or(text));
        let (first, rest) = text.split_once(' ').unwrap_or((text, ""));
        let whole = match first {
            "today" | "tonight" if rest.is_empty() => Some(today),
            "tomorrow" if rest.is_empty() => Some(today.plus(1)),
            "this" => weekday_named(rest).map(|day| today.next(day)),
            "next" => weekday_named(rest).map(|day| today.week().plus(1).on(day)),
            _ => None,
        };
        let weekday = weekday_named(first.trim_end_matches([',', '.']));
        let known =
            whole.map(Known::Whole).or_else(|| Known::parse(if weekday.is_some() { rest } else { text }));
        Some(Self { known: known?, weekday })
    }

    /// The first date from `today` on that it can mean.
    pub fn from(self, today: Date) -> Result<Date, String> {
        self.nearest(today, 1)
    }

    /// The first range between two typed dates that is not over by `today`.
    pub fn range(first: Self, last: Self, today: Date) -> Result<Dates, String> {
        let last = last.from(if let Known::Whole(first) = first.known { first } else { today })?;
        Dates::new(first.nearest(last, -1)?, last)
    }

    /// One date, or a range of them. None if the text is neither.
    pub fn parse_dates(text: &str, today: Date) -> Option<Result<Dates, String>> {
        match Self::parse(text, today) {
            Some(date) => Some(date.from(today).map(Dates::from)),
            None => Self::parse_range(text, today),
        }
    }

    pub fn parse_range(text: &str, today: Date) -> Option<Result<Dates, String>> {
        halves(text).find_map(|(first, last)| {
            // In "15-19 feb" and "feb 15-19", one end takes its month from the other.
            let (first, last) = match (Self::parse(first, today), Self::parse(last, today)) {
                (Some(first), Some(last)) => (first, last),
                (None, Some(typed)) if last.starts_with(|c: char| c.is_ascii_digit()) => {
                    (typed.on_day(first).filter(|first| first.day() < typed.day())?, typed)
                }
                (Some(typed), None) if first.starts_with(char::is_alphabetic) => {
                    (typed, typed.on_day(last).filter(|last| typed.day() < last.day())?)
                }
                _ => return None,
            };
            Some(Self::range(first, last, today))
        })
    }

    fn day(self) -> i8 {
        match self.known {
            Known::Whole(date) => date.civil().day(),
            Known::DayAndMonth { day, .. } => day,
        }
    }

    /// Another day of the same month.
    fn on_day(self, word: &str) -> Option<Self> {
        let day = day_of_month(word)?;
        let known = match self.known {
            Known::Whole(date) => Known::Whole(Date::new(date.civil().year(), date.civil().month(), day)?),
            Known::DayAndMonth { month, .. } => Known::DayAndMonth { day, month },
        };
        Some(Self { known, weekday: None })
    }

    /// Seeks the year from `date` on, forwards (1) or backwards (-1).
    fn nearest(self, date: Date, step: i16) -> Result<Date, String> {
        let found = match self.known {
            Known::Whole(whole) => whole,
            Known::DayAndMonth { day, month } => (0..=YEARS_SOUGHT)
                .filter_map(|years| Date::new(date.civil().year() + years * step, month, day))
                .find(|found| found.days_since(date) * i32::from(step) >= 0)
                .ok_or_else(|| format!("that month has no day {day}"))?,
        };
        match self.weekday.filter(|&weekday| weekday != found.weekday()) {
            Some(other) => Err(format!("that date is {}, not a {}", found.in_words(), other.name())),
            None => Ok(found),
        }
    }
}

impl Known {
    fn parse(text: &str) -> Option<Self> {
        if let Ok(date) = text.parse() {
            return Some(Self::Whole(date));
        }
        // "7jan" and "7-jan" are two words, and "7th" is one.
        let mut spaced = String::new();
        for (offset, character) in text.char_indices() {
            let after_digit = spaced.ends_with(|c: char| c.is_ascii_digit());
            let starts_a_month = after_digit && text.get(offset..offset + 3).and_then(month_named).is_some();
            let starts_a_number = character.is_ascii_digit() && !after_digit;
            spaced.extend((starts_a_month || starts_a_number).then_some(' ').into_iter().chain([character]));
        }
        let words = spaced.split([' ', ',', '.', '-']).filter(|word| !["", "of", "the"].contains(word));
        let words: Vec<_> = words.collect();
        let ([one, other], year) = words.split_first_chunk().filter(|_| !text.contains(" -"))?;
        let (day, month) =
            day_of_month(one).zip(month_named(other)).or(day_of_month(other).zip(month_named(one)))?;
        match year {
            [] => Some(Self::DayAndMonth { day, month }),
            [year] => Date::new(whole_number(year).filter(|year| YEARS.contains(year))?, month, day)
                .map(Self::Whole),
            _ => None,
        }
    }
}

/// Each way to cut a text in two at a word or a sign that joins a range's ends.
pub fn halves(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let cuts = JOINERS.into_iter().flat_map(|joiner| text.match_indices(joiner));
    cuts.map(|(offset, joiner)| (text[..offset].trim(), text[offset + joiner.len()..].trim()))
}

/// 1 for January.
pub fn month_named(word: &str) -> Option<i8> {
    MONTHS.split(' ').position(|month| word.len() > 2 && month.starts_with(word)).map(|index| index as i8 + 1)
}

/// `7` or `7th`.
pub fn day_of_month(word: &str) -> Option<i8> {
    let digits = ["st", "nd", "rd", "th"].iter().find_map(|ending| word.strip_suffix(ending));
    whole_number(digits.unwrap_or(word)).filter(|day| (1..=31).contains(day))
}

/// Why `typed` is no date.
pub fn not_a_date(typed: &str) -> String {
    let is_numeric = typed.contains(['/', '.']) && !typed.contains(char::is_alphabetic);
    let cause =
        if is_numeric { "is ambiguous, since some put the month first" } else { "can't be read as a date" };
    format!("{} {cause}; write it like 7 jan or 2027-01-07", quoted(typed.trim()))
}
