//! Puts a line's days and dates together.

use super::dates::{DatePart, Stay};
use crate::time::{DAY, Date, Days, Every, Minute, Minutes, Repeat, Span, TypedDate, Week, likelier_first};

/// `days` is none if the line names none.
pub fn repeat(days: Option<Days>, parts: &[DatePart], today: Date) -> Result<Repeat, String> {
    let mut repeat = Repeat::from(days.unwrap_or(Days::DAILY));
    let (mut date, mut from, mut until, mut range, mut repeats) = (None, None, None, None, false);
    for &part in parts {
        let is_a_second = match part {
            DatePart::On(typed) => date.replace(typed.from(today)?).is_some(),
            DatePart::Stay(stay) => {
                repeats = stay.repeats;
                date.replace(stay.first).is_some()
            }
            DatePart::From(typed) => from.replace(typed).is_some(),
            DatePart::Until(typed) => until.replace(typed).is_some(),
            DatePart::Range(dates) => range.replace(dates).is_some(),
            DatePart::Every(every) => repeat.every.replace(every).is_some(),
            DatePart::Except(dates) => {
                repeat.skip.push(dates);
                false
            }
        };
        if is_a_second || range.is_some() && (date.is_some() || from.is_some() || until.is_some()) {
            return Err(
                "the line has two dates; add an entry for each, or write a range like 15 feb - 19 feb".into(),
            );
        }
    }
    let range =
        range.or(from.zip(until).map(|(from, until)| TypedDate::range(from, until, today)).transpose()?);
    (repeat.from, repeat.until) = match range {
        Some(dates) => (Some(dates.first), Some(dates.last)),
        None => (
            from.map(|from| from.from(today)).transpose()?,
            until.map(|until| until.from(today)).transpose()?,
        ),
    };
    if repeat.every.is_some() {
        repeat.from = repeat.from.or(date).or(Some(today));
    }
    match (repeat.every, days, date) {
        (Some(Every::Weeks(_)), None, _) => {
            repeat.days = date.or(repeat.from).unwrap_or(today).weekday().into()
        }
        (Some(_), ..) | (.., None) => {}
        (None, None, Some(date)) if repeats => repeat.days = date.weekday().into(),
        (None, Some(days), Some(date)) if !days.contains(date.weekday()) => {
            return Err(format!("that date is {}, not {}", date.in_words(), days.in_words()));
        }
        (None, _, Some(_)) if repeat.from.is_some() || repeat.until.is_some() => {
            return Err("an entry on one date has no \"from\" or \"until\"".into());
        }
        (None, _, Some(date)) => (repeat.days, repeat.date) = (Days::DAILY, Some(date)),
    }
    Ok(repeat)
}

/// What a stay's times can mean, the likeliest first.
pub fn spans(stay: Stay) -> Result<Vec<Span>, String> {
    let ends = |start| {
        likelier_first(stay.end).into_iter().map(move |end| (start, end + DAY * stay.days.clamp(-1, 8)))
    };
    let pairs =
        likelier_first(stay.start).into_iter().filter(|&start| start < Minute::END_OF_DAY).flat_map(ends);
    let fitting = pairs.filter(|&(start, end)| (Minutes(1)..=Week::LENGTH).contains(&(end - start)));
    let spans: Vec<_> = fitting.map(|(start, end)| Span::new(start, end - start)).collect();
    if spans.is_empty() {
        return Err(
            "one span lasts from a minute to 7 days; for longer, write whole days like 15 feb - 26 feb"
                .into(),
        );
    }
    Ok(spans)
}
