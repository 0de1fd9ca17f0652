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
const DAYS_SOUGHT: i32 = 8 * 366;
const JUST_PAST: i32 = 31;
const TOMORROW: [&str; 5] = ["tomorrow", "tmrw", "tmr", "tommorow", "tomorow"];

/// A date that may still lack its year, or its month too.
#[derive(Clone, Copy, Default)]
pub struct TypedDate {
    day: i8,
    month: Option<i8>,
    year: Option<i16>,
    /// Typed beside it, to be checked.
    weekday: Option<Weekday>,
}

impl TypedDate {
    pub fn parse(text: &str, today: Date) -> Option<Self> {
        let text =
            ["on ", "the "].iter().fold(text.trim(), |text, word| text.strip_prefix(word).unwrap_or(text));
        let (first, rest) = text.split_once(' ').unwrap_or((text, ""));
        let weekday = weekday_named(first.trim_end_matches([',', '.']));
        let written = || Self::written(if weekday.is_some() { rest } else { text });
        Some(Self { weekday, ..relative(text, today).map(Self::whole).or_else(written)? })
    }

    fn whole(date: Date) -> Self {
        let date = date.civil();
        Self { day: date.day(), month: Some(date.month()), year: Some(date.year()), weekday: None }
    }

    /// The first date from `today` on that it can mean. A day and a month that are just past are not next year's.
    pub fn from(self, today: Date) -> Result<Date, String> {
        self.nearest(if self.month.is_some() { today.plus(-JUST_PAST) } else { today }, 1)
    }

    /// The first range between two typed dates that is not over by `today`.
    fn range(first: Self, last: Self, today: Date) -> Result<Dates, String> {
        let last = if first.year.is_some() { last.nearest(first.from(today)?, 1) } else { last.from(today) }?;
        Dates::new(first.nearest(last, -1)?, last)
    }

    /// One date, or a range of them. None if the text is neither.
    pub fn parse_dates(text: &str, today: Date) -> Option<Result<Dates, String>> {
        let range = || halves(text).find_map(|(first, last)| Self::between(first, last, today));
        let pair = || {
            let (one, other) = [" and ", " & ", " + "].iter().find_map(|word| text.split_once(word))?;
            Self::between(one, other, today)?.ok().filter(|dates| dates.count() == 2).map(Ok)
        };
        let one = Self::parse(text, today).map(|date| date.from(today).map(Dates::from));
        one.or_else(|| named_range(text, today)).or_else(range).or_else(pair)
    }

    fn between(first: &str, last: &str, today: Date) -> Option<Result<Dates, String>> {
        // In "15-19 feb" and "feb 15-19", one end takes its month from the other.
        let (first, last) = match (Self::parse(first, today), Self::parse(last, today)) {
            (Some(first), Some(last)) => (first, last),
            (Some(first), None) if weekday_named(last).is_some() => {
                let date = first.from(today).ok()?.next(weekday_named(last)?);
                (first, Self::whole(date))
            }
            (None, Some(typed)) if last.starts_with(|c: char| c.is_ascii_digit()) && !last.contains('/') => {
                (typed.on_day(first).filter(|first| first.day < typed.day)?, typed)
            }
            (Some(typed), None) if first.get(..3).and_then(month_named).is_some() => {
                (typed, typed.on_day(last).filter(|last| typed.day < last.day)?)
            }
            _ => return None,
        };
        Some(Self::range(first, last, today))
    }

    /// Another day of the same month.
    fn on_day(self, word: &str) -> Option<Self> {
        Some(Self { day: day_of_month(word)?, weekday: None, ..self })
    }

    /// Seeks what it lacks from `date` on, forwards (1) or backwards (-1).
    fn nearest(self, date: Date, step: i32) -> Result<Date, String> {
        let is_meant = |date: jiff::civil::Date| {
            date.day() == self.day && self.month.is_none_or(|month| month == date.month())
        };
        let found = match self.year.zip(self.month) {
            Some((year, month)) => Date::new(year, month, self.day),
            None => (0..DAYS_SOUGHT)
                .map(|days| date.plus(days * step))
                .find(|date| date.checked_civil().is_some_and(is_meant)),
        };
        let found = found.ok_or_else(|| format!("that month has no day {}", self.day))?;
        match self.weekday.filter(|&weekday| weekday != found.weekday()) {
            Some(other) => Err(format!("that date is {}, not a {}", found.in_words(), other.name())),
            None => Ok(found),
        }
    }

    fn written(text: &str) -> Option<Self> {
        if let Ok(date) = text.parse() {
            return Some(Self::whole(date));
        }
        let ordinal = text.strip_prefix("the ").unwrap_or(text);
        if let Some(day) = day_of_month(ordinal).filter(|_| ordinal.ends_with(char::is_alphabetic)) {
            return Some(Self { day, ..Self::default() });
        }
        if !text.contains(char::is_alphabetic) {
            return Self::in_numbers(text);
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
        Self::in_a_year(day, month, year, 0)
    }

    /// A year of two digits is in `century`.
    fn in_a_year(day: i8, month: i8, words: &[&str], century: i16) -> Option<Self> {
        let year = match *words {
            [] => None,
            [year] => Some(whole_number::<i16>(year)? + if year.len() == 2 { century } else { 0 }),
            _ => return None,
        };
        year.is_none_or(|year| YEARS.contains(&year)).then_some(Self {
            day,
            month: Some(month),
            year,
            weekday: None,
        })
    }

    /// `14/1` or `1/14/27`, if only one order gives a date, or `7.1.` with its day first. Without its last
    /// dot, `14.10` is a time.
    fn in_numbers(text: &str) -> Option<Self> {
        let numbers: Vec<_> = match text.matches('.').count() {
            0 if text != "24/7" => text.split('/').collect(),
            2 => text.trim_end_matches('.').split('.').collect(),
            _ => return None,
        };
        let ([one, other], year) = numbers.split_first_chunk()?;
        let (one, other): (i8, i8) = (whole_number(one)?, whole_number(other)?);
        let is_a_date = |&(day, month): &(i8, i8)| Date::new(2000, month, day).is_some();
        let (day, month) = match [(one, other), (other, one)].map(|order| Some(order).filter(is_a_date)) {
            [Some(_), Some(_)] if one != other && text.contains('/') => return None,
            [day_first, month_first] => day_first.or(month_first)?,
        };
        Self::in_a_year(day, month, year, 2000)
    }
}

/// A date that is counted from today: `tomorrow`, `next thu`, `in 3 days`, `a week on friday`.
fn relative(text: &str, today: Date) -> Option<Date> {
    let coming =
        |text: &str| weekday_named(text).map(|day| today.next(day)).or_else(|| relative(text, today));
    let in_week = |weeks, day| weekday_named(day).map(|day| today.week().plus(weeks).on(day));
    match text.split(' ').collect::<Vec<_>>()[..] {
        ["today" | "now"] => Some(today),
        ["yesterday"] => Some(today.plus(-1)),
        [word] if TOMORROW.contains(&word) => Some(today.plus(1)),
        ["day", "after", word] if TOMORROW.contains(&word) => Some(today.plus(2)),
        ["this" | "coming", day] | ["this", "coming", day] => weekday_named(day).map(|day| today.next(day)),
        ["next" | "nxt", day]
        | ["next", "week", day]
        | ["next", "week", "on", day]
        | [day, "next", "week"] => in_week(1, day),
        ["this", "week", day] | [day, "this", "week"] => in_week(0, day),
        ["in", count, unit] | ["in", count, unit, "time"] => Some(today.plus(days_in(count, unit)?)),
        // "3 days from monday" is likelier how long something lasts.
        [count, unit, "from" | "on", day] if !unit.starts_with("day") || day == "now" => {
            Some(coming(day)?.plus(days_in(count, unit)?))
        }
        [count, unit, day @ ("today" | "tomorrow")] if unit.starts_with("week") => {
            Some(coming(day)?.plus(days_in(count, unit)?))
        }
        _ => None,
    }
}

/// The days in "3 days", "a week" or "a fortnight".
pub fn days_in(count: &str, unit: &str) -> Option<i32> {
    let count = if count == "a" { 1 } else { whole_number::<u8>(count).filter(|&count| count > 0)? };
    let days = match unit.trim_end_matches(['s', '\'']) {
        "day" => 1,
        "week" | "wk" => 7,
        "fortnight" => 14,
        _ => return None,
    };
    Some(days * i32::from(count))
}

/// A weekend, a week or a month by name: `this weekend`, `next week`, `in march`.
fn named_range(text: &str, today: Date) -> Option<Result<Dates, String>> {
    let text = ["all of ", "all ", "for ", "the "]
        .iter()
        .fold(text, |text, word| text.strip_prefix(word).unwrap_or(text));
    let from = |first: Date| Dates { first, last: first.week().dates().last };
    let weekend = |weeks| from(today.week().plus(weeks).monday().plus(5).max(today));
    Some(Ok(match text.split(' ').collect::<Vec<_>>()[..] {
        ["this" | "coming", "weekend" | "wknd"] | ["this", "coming", "weekend"] => weekend(0),
        ["next", "weekend" | "wknd"] => weekend(1),
        ["this", "week" | "wk"] | ["rest", "of", "the" | "this", "week"] => from(today),
        ["next", "week" | "wk"] => today.week().plus(1).dates(),
        ["week", "after", "next"] => today.week().plus(2).dates(),
        ["week", "of" | "commencing", ..] | ["w/c", ..] => {
            let date = text.splitn(if text.starts_with("week") { 3 } else { 2 }, ' ').last()?;
            return Some(TypedDate::parse(date, today)?.from(today).map(|date| date.week().dates()));
        }
        ["in" | "during", month] => month_from(month, today)?,
        _ => return None,
    }))
}

/// The first month of that name that is not over by `today`.
pub fn month_from(name: &str, today: Date) -> Option<Dates> {
    let (month, now) = (month_named(name)?, today.checked_civil()?);
    let first = Date::new(now.year() + i16::from(month < now.month()), month, 1)?;
    Some(Dates { first, last: first.plus(i32::from(first.civil().days_in_month()) - 1) })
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
