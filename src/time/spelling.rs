//! Reads times, lengths and spans as people type them.

use std::fmt;

use super::clock::Clock;
use super::cycle::Cycle;
use super::minute::{DAY, HOUR, Minute, Minutes};
use super::span::Span;
use crate::text::{quoted, whole_number};

const HALF_DAY: Minutes = Minutes(720);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SpanError {
    /// Nothing in the text resembles a span.
    NotASpan,
    /// It was meant as a span, and this is what is wrong with it.
    Mistyped(String),
}

impl fmt::Display for SpanError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::NotASpan => f.write_str("expected a time like 9-10, 9:30-2pm or 9+90m"),
            Self::Mistyped(reason) => f.write_str(reason),
        }
    }
}

/// How far a typed time settles which half of the day it means.
#[derive(Clone, Copy, PartialEq)]
enum Half {
    /// By am, pm, noon or midnight.
    Named,
    /// By a leading zero or an hour past 12.
    Literal,
    Open,
}

#[derive(Clone, Copy)]
struct TypedTime {
    /// 0 to 1440.
    minute: Minute,
    half: Half,
}

/// A time of day, 0 to 1440, taken as it is written.
pub fn parse_time(text: &str) -> Option<Minute> {
    typed_time(&text.to_lowercase()).map(|time| time.minute)
}

/// `90m`, `2h`, `1h30`; at most a day.
pub fn parse_length(text: &str) -> Result<Minutes, String> {
    parse_length_within(text, Cycle::Day)
}

pub fn parse_length_within(text: &str, most: Cycle) -> Result<Minutes, String> {
    let lowercase = text.trim().to_lowercase();
    let number = |digits: &str| whole_number::<u16>(digits.trim()).map(|n| Minutes(n.into()));
    let without_unit = ["min", "m"].iter().find_map(|unit| lowercase.strip_suffix(unit));
    let length = match without_unit.unwrap_or(&lowercase).split_once('h') {
        Some((hours, "")) => number(hours).map(|hours| hours * HOUR.0),
        Some((hours, past)) => {
            let past = number(past).filter(|&past| past < HOUR);
            number(hours).zip(past).map(|(hours, past)| hours * HOUR.0 + past)
        }
        None => without_unit.and_then(number),
    };
    match length {
        Some(length) if length <= most.length() => Ok(length),
        Some(_) => Err(format!(
            "{} is longer than {}",
            quoted(text.trim()),
            if most == Cycle::Day { "a day" } else { "7 days" }
        )),
        None => Err(format!("{} is not a length like 30m or 1h30", quoted(text.trim()))),
    }
}

/// Two whole numbers as minutes from midnight; `None` if they are not two whole numbers.
pub fn parse_minute_pair(start: &str, end: &str) -> Option<Result<Span, SpanError>> {
    let (start, end) = (Minute(whole_number(start)?), Minute(whole_number(end)?));
    if start.max(end) > Minute::END_OF_DAY {
        return Some(Err(SpanError::Mistyped("these are minutes, and a day ends at 1440".into())));
    }
    Some(between(start, end))
}

/// A span in any spelling. While `clock` shows minutes, plain numbers are minutes.
pub fn parse_span(text: &str, clock: Clock) -> Result<Span, SpanError> {
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    let text = text.to_lowercase().replace(['–', '—', '−'], "-").replace(" to ", "-");
    let (start, rest) = text.split_at(text.find(['-', '+']).ok_or(SpanError::NotASpan)?);
    let (start, end) = (start.trim(), rest[1..].trim());
    if end.is_empty() || !(start.starts_with(|c: char| c.is_ascii_digit()) || typed_time(start).is_some()) {
        return Err(SpanError::NotASpan);
    }
    let in_minutes = |text: &str| clock == Clock::Minutes && (text == "0" || !text.starts_with('0'));
    let time =
        |text| typed_time(text).ok_or_else(|| SpanError::Mistyped(format!("{} is not a time", quoted(text))));

    if rest.starts_with('+') {
        let start = match whole_number(start).map(Minute) {
            Some(minute) if in_minutes(start) && minute <= Minute::END_OF_DAY => minute,
            _ => time(start)?.minute,
        };
        return match parse_length(end).map_err(SpanError::Mistyped)? {
            Minutes::ZERO => Err(no_length()),
            length => Ok(Span::new(start, length)),
        };
    }
    if in_minutes(start)
        && in_minutes(end)
        && let Some(span) = parse_minute_pair(start, end)
    {
        return span;
    }
    let in_full = |text: &str| text.len() == 5 && text.find(':') == Some(2);
    if in_full(start) && in_full(end) && time(start)?.half != Half::Named && time(end)?.half != Half::Named {
        return between(time(start)?.minute, time(end)?.minute);
    }
    settle_halves(time(start)?, time(end)?)
}

/// Puts a time that may be morning or evening where it makes the shorter span.
fn settle_halves(start: TypedTime, end: TypedTime) -> Result<Span, SpanError> {
    let length = start.minute.until(end.minute);
    let shorter = if length > HALF_DAY || length == Minutes::ZERO {
        (start.minute + HALF_DAY).until(end.minute)
    } else {
        length
    };
    match (start.half, end.half) {
        (Half::Open, Half::Named) => Ok(Span::new(end.minute - shorter, shorter)),
        (Half::Named, Half::Open) => Ok(Span::new(start.minute, shorter)),
        (Half::Open, Half::Open) if end.minute < start.minute => Ok(Span::new(start.minute, shorter)),
        _ => between(start.minute, end.minute),
    }
}

fn between(start: Minute, end: Minute) -> Result<Span, SpanError> {
    match start.until(end) {
        _ if end - start == DAY => Ok(Span::new(start, DAY)),
        Minutes::ZERO => Err(no_length()),
        length => Ok(Span::new(start, length)),
    }
}

fn no_length() -> SpanError {
    SpanError::Mistyped("it ends when it starts; a whole day is 0-24 or 06:00+24h".into())
}

fn typed_time(text: &str) -> Option<TypedTime> {
    let named = |minute| Some(TypedTime { minute, half: Half::Named });
    match text {
        "noon" => return named(Minute::MIDNIGHT + HALF_DAY),
        "midnight" => return named(Minute::MIDNIGHT),
        _ => {}
    }
    let halves = [("am", 0), ("a.m.", 0), ("pm", 12), ("p.m.", 12)];
    let suffixed = halves.iter().find_map(|&(suffix, hours)| Some((text.strip_suffix(suffix)?, hours)));
    let digits = suffixed.map_or(text, |(digits, _)| digits.trim_end());
    let (hour, past) = match digits.split_once([':', '.', 'h']) {
        Some((hour, "")) if digits.ends_with('h') => (hour, "00"),
        Some(parts) => parts,
        None if digits.len() <= 2 => (digits, "00"),
        None => digits.split_at_checked(digits.len() - 2)?,
    };
    if hour.len() > 2 || past.len() != 2 {
        return None;
    }
    let (hour, past): (i32, i32) = (whole_number(hour)?, whole_number(past).filter(|&past| past < HOUR.0)?);
    let at = |hour| Minute(past) + HOUR * hour;
    let on_the_dial = (1..=12).contains(&hour);
    match suffixed {
        Some((_, hours)) if on_the_dial => named(at(hour % 12 + hours)),
        None if at(hour) <= Minute::END_OF_DAY => {
            let half = if on_the_dial && !digits.starts_with('0') { Half::Open } else { Half::Literal };
            Some(TypedTime { minute: at(hour), half })
        }
        _ => None,
    }
}
