//! Recognises the runs of words that give dates: `7 jan`, `from 1 mar`, `every other`, `fri 18:00 - sun 18:00`.

use std::num::NonZeroU16;
use std::ops::Range;

use super::words::Words;
use crate::time::{
    Date, Dates, Every, TypedDate, TypedTime, Weekday, day_of_month, halves, is_exception, month_named,
    typed_time, weekday_named,
};

/// "from Friday 8 January 2027 at 6 pm until Sunday 10 January 2027 at 6 pm".
const MOST_WORDS: usize = 16;
/// After one of these, a number was the start of a time.
const TIME_GOES_ON: [&str; 14] = [
    "-", "+", "to", "until", "till", "am", "pm", "a.m", "p.m", "noon", "o'clock", "hour", "hours", "minutes",
];

#[derive(Clone, Copy)]
pub enum DatePart {
    On(TypedDate),
    Range(Dates),
    From(TypedDate),
    Until(TypedDate),
    Except(Dates),
    Every(Every),
    Stay(Stay),
}

/// One span from a time on one day to a time on another.
#[derive(Clone, Copy)]
pub struct Stay {
    pub first: Date,
    pub start: TypedTime,
    /// From the first date to the last.
    pub days: i32,
    pub end: TypedTime,
    /// Whether it was typed after "every".
    pub repeats: bool,
}

/// In the order of the line. Each is the longest that starts there.
pub fn find(words: &Words, today: Date) -> Result<Vec<(Range<usize>, DatePart)>, String> {
    let plain: Vec<_> = (0..words.count()).map(|index| words.plain_word(index)).collect();
    let (mut found, mut start) = (Vec::<(Range<usize>, DatePart)>::new(), 0);
    while start < words.count() {
        // "Except 7 jan, 9 jan and 12 jan" goes on for as long as dates follow.
        let is_excepted = found.last().is_some_and(|(run, part)| {
            matches!(part, DatePart::Except(_))
                && run.end + 1 == start
                && [",", "and", "&"].contains(&plain[run.end].as_str())
        });
        // "Lunch with Jan 12-1" is with a person.
        let is_a_name = start > 0 && plain[start - 1] == "with" && month_named(&plain[start]).is_some();
        let may_start = !is_a_name && !words.is_punctuation(start);
        let free = (start..words.count())
            .take(MOST_WORDS)
            .take_while(|&index| may_start && words.quoted != Some(index));
        let ends = (start + 1..=start + free.count()).rev().filter(|&end| may_end(&plain, end));
        let longest = ends.into_iter().find_map(|end| {
            let text = words.plain(start..end);
            Some((end, if is_excepted { except(&text, today) } else { part(&text, today) }?))
        });
        let Some((end, part)) = longest else {
            start += 1;
            continue;
        };
        found.push((start - usize::from(is_excepted)..end, part?));
        start = end;
    }
    Ok(found)
}

/// Whether dates that end before the word at `end` would leave the next words whole.
fn may_end(plain: &[String], end: usize) -> bool {
    let word = |index: usize| plain.get(index).map_or("", String::as_str);
    let starts_a_time = |index| TIME_GOES_ON.contains(&word(index + 1));
    match word(end - 1) {
        "" | "," | "-" | "of" | "the" => false,
        // In "2-3 jan 7", the month goes with the 7.
        last if month_named(last).is_some() => day_of_month(word(end)).is_none() || starts_a_time(end),
        last => !last.bytes().all(|byte| byte.is_ascii_digit()) || !starts_a_time(end - 1),
    }
}

fn part(text: &str, today: Date) -> Option<Result<DatePart, String>> {
    let (first, rest) = text.split_once(' ').unwrap_or((text, ""));
    let date = || TypedDate::parse(rest, today);
    let range = |text| Some(TypedDate::parse_range(text, today)?.map(DatePart::Range));
    match first {
        "from" => date()
            .map(|date| Ok(DatePart::From(date)))
            .or_else(|| range(rest))
            .or_else(|| stay(rest, today, false)),
        "starting" => date().map(|date| Ok(DatePart::From(date))),
        "until" | "till" | "through" => date().map(|date| Ok(DatePart::Until(date))),
        "every" => every(rest).map(|every| Ok(DatePart::Every(every))).or_else(|| stay(rest, today, true)),
        "fortnightly" | "biweekly" | "bi-weekly" if rest.is_empty() => {
            every("other").map(|every| Ok(DatePart::Every(every)))
        }
        _ if is_exception(first) => except(rest.strip_prefix("not ").unwrap_or(rest), today),
        _ => TypedDate::parse(text, today)
            .map(|date| Ok(DatePart::On(date)))
            .or_else(|| range(text))
            .or_else(|| stay(text, today, false)),
    }
}

fn except(text: &str, today: Date) -> Option<Result<DatePart, String>> {
    Some(TypedDate::parse_dates(text, today)?.map(DatePart::Except))
}

/// What follows "every". With no unit, as in "every other sat", it is weeks.
fn every(text: &str) -> Option<Every> {
    let (first, unit) = text.split_once(' ').unwrap_or((text, "week"));
    let count = match first {
        "fortnight" if first == text => return NonZeroU16::new(2).map(Every::Weeks),
        "other" | "second" | "2nd" => "2",
        "third" | "3rd" => "3",
        "fourth" | "4th" => "4",
        "two" if first != text => "2",
        "three" if first != text => "3",
        _ => return text.parse().ok(),
    };
    format!("{count} {unit}").parse().ok()
}

fn stay(text: &str, today: Date, repeats: bool) -> Option<Result<DatePart, String>> {
    let ((first, start), (last, end)) =
        halves(text).find_map(|(start, end)| day_and_time(start, today).zip(day_and_time(end, today)))?;
    let dates = || {
        let first = first.from(today)?;
        let mut days = last.from(first)?.days_since(first);
        if days == 0 && matches!(last, TypedDay::Weekday(_)) && end.minute <= start.minute {
            days = 7;
        }
        Ok(DatePart::Stay(Stay { first, start, days, end, repeats }))
    };
    Some(dates())
}

#[derive(Clone, Copy)]
enum TypedDay {
    Weekday(Weekday),
    Date(TypedDate),
}

impl TypedDay {
    fn from(self, date: Date) -> Result<Date, String> {
        match self {
            Self::Weekday(weekday) => Ok(date.next(weekday)),
            Self::Date(typed) => typed.from(date),
        }
    }
}

/// "fri 18:00", "8 jan at 6 pm".
fn day_and_time(text: &str, today: Date) -> Option<(TypedDay, TypedTime)> {
    text.match_indices(' ').find_map(|(offset, _)| {
        let (day, time) = (&text[..offset], &text[offset + 1..]);
        let time = typed_time(time.strip_prefix("at ").unwrap_or(time))?;
        let date = || TypedDate::parse(day, today).map(TypedDay::Date);
        Some((weekday_named(day).map(TypedDay::Weekday).or_else(date)?, time))
    })
}
