//! Reads a span as people type it, and settles whether "2-3" is at night or in the afternoon.

use std::cmp::Reverse;
use std::iter;

use itertools::Itertools;

use super::clock::Clock;
use super::cycle::Cycle;
use super::minute::{DAY, HOUR, Minute, Minutes};
use super::span::{Period, Span};
use super::spelling::{HALF_DAY, Half, TypedTime, parse_length_within, typed_time};
use crate::text::{quoted, simplified, whole_number};

const JOINING_WORDS: [&str; 6] = [" to ", " until ", " till ", " til ", " through ", " thru "];
const LONGEST_SLEEP: Minutes = Minutes(14 * 60);
const DEEP_NIGHT: Period = Period::new(Minute(23 * 60), Minute(30 * 60));

#[derive(Clone, Debug, PartialEq, Eq, derive_more::Display)]
pub enum SpanError {
    /// Nothing in the text resembles a span.
    #[display("expected a time like 9-10, 9:30-2pm or 9+90m")]
    NotASpan,
    /// It was meant as a span, and this is what is wrong with it.
    Mistyped(String),
}

impl From<SpanError> for String {
    fn from(error: SpanError) -> Self {
        error.to_string()
    }
}

/// A span whose times may still be morning or afternoon.
#[derive(Clone, Copy)]
pub struct TypedSpan {
    start: TypedTime,
    end: End,
}

#[derive(Clone, Copy)]
enum End {
    At(TypedTime),
    After(Minutes),
}

impl TypedSpan {
    /// While `clock` shows minutes, plain numbers are minutes.
    pub fn parse(text: &str, clock: Clock) -> Result<Self, SpanError> {
        let text = JOINING_WORDS.iter().fold(simplified(text), |text, word| text.replace(word, "-"));
        if text == "all day" || text == "all-day" {
            return Ok(Self::lasting(literal(Minute::MIDNIGHT), DAY));
        }
        let (start, rest) = text.split_at(text.find(['-', '+']).ok_or(SpanError::NotASpan)?);
        let (start, end) = (start.trim(), rest[1..].trim());
        if end.is_empty() || !(start.starts_with(|c: char| c.is_ascii_digit()) || typed_time(start).is_some())
        {
            return Err(SpanError::NotASpan);
        }
        let in_minutes = |text: &str| clock == Clock::Minutes && (text == "0" || !text.starts_with('0'));
        let time = |text| {
            typed_time(text).ok_or_else(|| SpanError::Mistyped(format!("{} is not a time", quoted(text))))
        };
        let in_full = |text: &str| {
            text.len() == 5 && text.find(':') == Some(2) && text.ends_with(|c: char| c.is_ascii_digit())
        };
        if rest.starts_with('+') {
            let start = match whole_number(start).map(Minute) {
                Some(minute) if in_minutes(start) && minute <= Minute::END_OF_DAY => literal(minute),
                _ if in_full(start) => literal(time(start)?.minute),
                _ => time(start)?,
            };
            let length = parse_length_within(end, Cycle::Week).map_err(SpanError::Mistyped)?;
            return Ok(Self::lasting(start, length));
        }
        if in_minutes(start)
            && in_minutes(end)
            && let Some(span) = Self::of_minutes(start, end)
        {
            return span;
        }
        let times = [time(start)?, time(end)?];
        let [start, end] =
            if in_full(start) && in_full(end) { times.map(|time| literal(time.minute)) } else { times };
        Ok(Self { start, end: End::At(end) })
    }

    /// Two whole numbers as minutes from midnight; none if they are not two whole numbers.
    pub fn of_minutes(start: &str, end: &str) -> Option<Result<Self, SpanError>> {
        let (start, end) = (Minute(whole_number(start)?), Minute(whole_number(end)?));
        Some(match start.max(end) > Minute::END_OF_DAY {
            true => Err(SpanError::Mistyped("these are minutes, and a day ends at 1440".into())),
            false => Ok(Self { start: literal(start), end: End::At(literal(end)) }),
        })
    }

    pub fn lasting(start: TypedTime, length: Minutes) -> Self {
        Self { start, end: End::After(length) }
    }

    /// The reading that takes each hour at its word where it can. Older plans depend on it, so it must never change.
    pub fn as_written(self) -> Result<Span, SpanError> {
        let (start, end) = match self.end {
            End::After(length) => return lasting(self.start.minute, length),
            End::At(end) => (self.start, end),
        };
        let length = start.minute.until(end.minute);
        let is_too_long = length > HALF_DAY || length == Minutes::ZERO;
        let shorter = if is_too_long { (start.minute + HALF_DAY).until(end.minute) } else { length };
        match (start.half, end.half) {
            (Half::Open, Half::Named) => Ok(Span::new(end.minute - shorter, shorter)),
            (Half::Named, Half::Open) => Ok(Span::new(start.minute, shorter)),
            (Half::Open, Half::Open) if end.minute < start.minute => Ok(Span::new(start.minute, shorter)),
            _ if end.minute - start.minute == DAY => Ok(Span::new(start.minute, DAY)),
            _ => lasting(start.minute, length),
        }
    }

    /// Everything that it can mean at a plan's prompt, the likeliest first. There is at least one.
    pub fn readings(self, is_sleep: bool) -> Result<Vec<Span>, SpanError> {
        // "9-9" is an error, but a child who is asleep "7-7" sleeps for twelve hours.
        let as_written = match (self.as_written(), self.halves()) {
            (Err(_), (Half::Open, Some(Half::Open))) if is_sleep => Span::new(self.start.minute, HALF_DAY),
            // Whoever writes "8am-8am" means 24 hours.
            (Err(_), (Half::Named, Some(Half::Named))) => return Ok(vec![Span::new(self.start.minute, DAY)]),
            (span, _) => span?,
        };
        let starting_at = |start| match self.end {
            End::After(length) => vec![Span::new(start, length)],
            End::At(end) => both_halves(end).flat_map(|end| lasting(start, start.until(end))).collect(),
        };
        let mut readings = both_halves(self.start).flat_map(starting_at).collect_vec();
        // "2-4pm" says that all of it is in the afternoon, even if it is sleep.
        let ends_in_pm = matches!(self.end, End::At(end) if end.half == Half::Named && end.minute >= Minute::MIDNIGHT + HALF_DAY);
        let usual = self.usual_reading(&readings, as_written);
        readings.retain(|&reading| reading != usual);
        readings.sort_by_key(|reading| reading.length());
        readings.insert(0, usual);
        let sleeps = readings.iter().positions(|reading| reading.length() <= LONGEST_SLEEP);
        if let Some(best) =
            sleeps.min_by_key(|&index| sleep_rank(readings[index])).filter(|_| is_sleep && !ends_in_pm)
        {
            readings[..=best].rotate_right(1);
        }
        Ok(readings)
    }

    /// Whether neither end says which half of the day it is in.
    pub fn is_open(self) -> bool {
        self.halves() == (Half::Open, Some(Half::Open)) || self.halves() == (Half::Open, None)
    }

    /// What its start and its end say of their half of the day. A length says nothing.
    fn halves(self) -> (Half, Option<Half>) {
        (self.start.half, if let End::At(end) = self.end { Some(end.half) } else { None })
    }

    /// Whether it could well be in either half of the day.
    pub fn is_in_doubt(self, is_at_night: bool) -> bool {
        self.is_open() && (is_at_night || (1..=7).contains(&(self.start.minute.0 / HOUR.0)))
    }

    /// A start from 1 to 5 is in the afternoon, and an end comes as soon after the start as it can.
    fn usual_reading(self, readings: &[Span], as_written: Span) -> Span {
        let hour = |time: TypedTime| time.minute.0 / HOUR.0;
        let start = match self.end {
            End::At(end) if end.half == Half::Named => return as_written,
            // Nobody writes one hour in two ways, so "19-7:30" is a night.
            End::At(end) if hour(self.start) == hour(end) + 12 && self.start.half == Half::Literal => {
                return as_written;
            }
            // "5-13" is no twenty hours.
            End::At(end) if end.half == Half::Literal && is_early(self.start) => None,
            _ => Some(likeliest(self.start).of_day()),
        };
        let fitting = readings.iter().filter(|reading| start.is_none_or(|start| reading.start() == start));
        fitting.copied().min_by_key(|reading| reading.length()).unwrap_or(as_written)
    }
}

/// A span where nobody can be asked. It means what it does at the prompt, and is refused if it could well be in
/// either half of the day.
pub fn parse_span(text: &str, is_at_night: bool) -> Result<Span, String> {
    let typed = TypedSpan::parse(text, Clock::Hours24)?;
    let readings = typed.readings(is_at_night)?;
    let others = readings.iter().filter(|other| other.start() != readings[0].start());
    let other = others.min_by_key(|other| other.length() != readings[0].length());
    let Some(&other) = other.filter(|_| typed.is_in_doubt(is_at_night)) else { return Ok(readings[0]) };
    let [one, other] = [readings[0], other].map(|span| Clock::Hours24.spell(span));
    Err(format!("{} could be in either half of the day; write \"{one}\" or \"{other}\"", quoted(text)))
}

/// Most of it in the deep night first. Of those with none there, the evening goes before the morning.
fn sleep_rank(span: Span) -> (Reverse<i32>, bool) {
    let at_night = Cycle::Day.minutes_in(span.period(), &Cycle::Day.taken_by([DEEP_NIGHT]));
    (Reverse(at_night.0 * 1_000_000 / span.length().0), span.start() < Minute::MIDNIGHT + HALF_DAY)
}

/// What a time by itself is likeliest to mean: an hour from 1 to 5 is in the afternoon.
pub fn likeliest(time: TypedTime) -> Minute {
    if is_early(time) { time.minute + HALF_DAY } else { time.minute }
}

fn is_early(time: TypedTime) -> bool {
    time.half == Half::Open && time.minute < Minute::MIDNIGHT + HOUR * 6
}

fn both_halves(time: TypedTime) -> impl Iterator<Item = Minute> {
    iter::once(time.minute).chain((time.half == Half::Open).then_some(time.minute + HALF_DAY))
}

fn literal(minute: Minute) -> TypedTime {
    TypedTime { minute, half: Half::Literal }
}

fn lasting(start: Minute, length: Minutes) -> Result<Span, SpanError> {
    match length {
        Minutes::ZERO => {
            Err(SpanError::Mistyped("it ends when it starts; a whole day is 0-24 or 06:00+24h".into()))
        }
        _ => Ok(Span::new(start, length)),
    }
}
