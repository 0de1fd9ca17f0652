//! Finds the runs of words that say when an entry is, and what kind it is.

use std::ops::Range;

use super::dates::DatePart;
use super::words::Words;
use crate::text::whole_number;
use crate::time::{Clock, DAY, Minutes, TypedDays, TypedSpan, TypedTime, any_length, typed_time};

/// "from 9:30 PM until 10:30 PM", "for 1 hour 30 minutes".
const MOST_WORDS: usize = 7;
/// Seven days with commas between them, and some to spare.
const MOST_DAY_WORDS: usize = 20;

#[derive(Clone, Copy)]
pub enum Part {
    Span(TypedSpan),
    /// A start with no end.
    Time(TypedTime),
    Length(Minutes),
    Days(TypedDays),
    Dates(DatePart),
    Times(u8),
    Keyword(Keyword),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keyword {
    Total,
    AtHome,
    Away,
    Steady,
    Varying,
    OnDuty,
    InTurns,
    Asleep,
    Weekly,
    Morning,
    Evening,
    Night,
}

const KEYWORDS: [(Keyword, &[&str]); 12] = [
    (Keyword::Total, &["total", "in total"]),
    (Keyword::AtHome, &["at home"]),
    (Keyword::Away, &["away"]),
    (Keyword::Steady, &["steady"]),
    (Keyword::Varying, &["varying"]),
    (Keyword::OnDuty, &["on duty"]),
    (Keyword::InTurns, &["in turns", "in turn", "take turns", "taking turns"]),
    (Keyword::Asleep, &["asleep"]),
    (Keyword::Weekly, &["weekly", "every week", "each week"]),
    (Keyword::Morning, &["in the morning", "in the mornings"]),
    (Keyword::Evening, &["in the afternoon", "in the afternoons", "in the evening", "in the evenings"]),
    (Keyword::Night, &["at night", "in the night"]),
];

#[derive(Clone)]
pub struct Found {
    pub words: Range<usize>,
    pub part: Part,
}

/// In the order of the line. Each is the longest that starts there. Spans are sought next after `dates`, so that the
/// "10" of "1h 10 - 12" is not taken for minutes.
pub fn find(words: &Words, dates: Vec<(Range<usize>, DatePart)>, clock: Clock) -> Vec<Found> {
    let mut found = dates.into_iter().map(|(words, part)| Found { words, part: Part::Dates(part) }).collect();
    scan(words, &mut found, MOST_WORDS, |run| span(&words.plain(run), clock).map(Part::Span));
    scan(words, &mut found, MOST_DAY_WORDS, |run| {
        let others = || (run.len() <= MOST_WORDS).then(|| other_part(&words.plain(run.clone())))?;
        others().or_else(|| days(words, run.clone()).map(Part::Days))
    });
    found.sort_by_key(|found| found.words.start);
    found
}

fn scan(
    words: &Words,
    found: &mut Vec<Found>,
    most: usize,
    recognise: impl Fn(Range<usize>) -> Option<Part>,
) {
    let mut start = 0;
    while start < words.count() {
        let is_free = |&index: &usize| {
            words.quoted != Some(index) && !found.iter().any(|found| found.words.contains(&index))
        };
        let free = (start..words.count()).take(most).take_while(is_free).count();
        let longest = (start + 1..=start + free)
            .rev()
            .find_map(|end| Some(Found { words: start..end, part: recognise(start..end)? }));
        start = longest.as_ref().map_or(start + 1, |longest| longest.words.end);
        found.extend(longest);
    }
}

fn span(text: &str, clock: Clock) -> Option<TypedSpan> {
    let text = text
        .strip_prefix("between ")
        .map_or_else(|| after(text, &["from ", "at "]).into(), |ends| ends.replace(" and ", "-"));
    TypedSpan::parse(&text, clock).ok()
}

fn days(words: &Words, run: Range<usize>) -> Option<TypedDays> {
    let has_bare_ends = !words.is_punctuation(run.start) && !words.is_punctuation(run.end - 1);
    has_bare_ends.then(|| TypedDays::parse(words.text(run).trim_end_matches([':', '!'])).ok())?
}

fn other_part(text: &str) -> Option<Part> {
    let keyword = || {
        KEYWORDS
            .iter()
            .find(|(_, phrases)| phrases.contains(&text))
            .map(|&(keyword, _)| Part::Keyword(keyword))
    };
    let length = || any_length(after(text, &["for "])).filter(|&length| length <= DAY).map(Part::Length);
    keyword().or_else(|| times(text).map(Part::Times)).or_else(length).or_else(|| time(text).map(Part::Time))
}

/// A bare number is a time only after a word that says so, and "4a" is a room.
fn time(text: &str) -> Option<TypedTime> {
    let bare = after(text, &["at ", "from "]);
    let is_marked = bare.len() < text.len()
        || !text.trim_end_matches(['a', 'p']).bytes().all(|byte| byte.is_ascii_digit());
    typed_time(bare).filter(|_| is_marked)
}

/// `2x`, `twice a week`, `3 days per week`.
fn times(text: &str) -> Option<u8> {
    let weekly = [" a week", " per week", "/week", "/wk", " weekly", " each week"]
        .iter()
        .find_map(|ending| text.strip_suffix(ending));
    let count = weekly.unwrap_or(text);
    let units: &[&str] = if weekly.is_some() {
        &["x", "×", "times", "time", "days", "day", "nights"]
    } else {
        &["x", "×", "times"]
    };
    let number =
        units.iter().find_map(|unit| count.strip_suffix(unit)).or_else(|| count.strip_prefix(['x', '×']));
    let numbers = ["one", "two", "three", "four", "five", "six", "seven"];
    let in_words =
        |words: &[&str], word| words.iter().position(|&known| known == word).map(|index| index as u8 + 1);
    match number.map(str::trim) {
        Some(number) => whole_number(number).or_else(|| in_words(&numbers, number)),
        None => in_words(&["once", "twice", "thrice"], count),
    }
}

fn after<'a>(text: &'a str, leading_words: &[&str]) -> &'a str {
    leading_words.iter().find_map(|word| text.strip_prefix(word)).unwrap_or(text)
}
