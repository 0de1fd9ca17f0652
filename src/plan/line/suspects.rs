//! Words that would become label, but look like a time, a length, a day or a date.

use std::ops::Range;

use super::parts::{Found, Part};
use super::words::Words;
use crate::text::{quoted, whole_number};
use crate::time::{
    Clock, SpanError, TypedDays, TypedSpan, any_length, day_names, day_of_month, month_named, not_a_date,
    typed_time, weekday_named,
};

const DATE_WORDS: [&str; 4] = ["yesterday", "monthly", "yearly", "annually"];
/// Each is one letter away from a day's short name.
const ORDINARY_WORDS: &str = "mom man men mob mop mow moo son sin sit set sad sam sax saw say sum sub sue sup the toe tie two tub web wet wee fry fir moon soon sunk swat seat stat salt true tune tube weed thus";
const QUOTE_IT: &str = "if it is part of the label, put the label in quotes";

/// Checks a run of label words. The words on either side of it are parts, or the line's ends.
pub fn check(words: &Words, run: Range<usize>, parts: &[Found], clock: Clock) -> Result<(), String> {
    let is_days = |found: &&Found| matches!(found.part, Part::Days(_));
    for index in run.clone().filter(|&index| words.quoted != Some(index)) {
        let (word, shown) = (words.plain_word(index), quoted(words.text(index..index + 1)));
        let is_past = |bounds: Range<usize>| {
            bounds.into_iter().all(|other| {
                words.is_punctuation(other) || ["and", "&", "or"].contains(&words.plain_word(other).as_str())
            })
        };
        let after_days = parts
            .iter()
            .filter(is_days)
            .any(|days| days.words.end <= index && is_past(days.words.end..index));
        let before_days = parts
            .iter()
            .filter(is_days)
            .any(|days| days.words.start > index && is_past(index + 1..days.words.start));
        let next = (index + 1 < run.end).then(|| words.plain_word(index + 1));
        if let Some(end) =
            date_end(&word, next.as_deref(), before_days).map(|length| (index + length).min(words.count()))
        {
            return Err(format!("{}; {QUOTE_IT}", not_a_date(words.text(index..end))));
        }
        mistyped_span(words, index..run.end.min(index + 3), clock)?;
        let follows_a_part = index == run.start && index > 0;
        if looks_like_a_time(&word)
            || follows_a_part && ["hours", "minutes", "mins", "hrs"].contains(&word.as_str())
        {
            return Err(format!("{shown} can't be read as a time here; {QUOTE_IT}"));
        }
        if let Some(length) = [Some(word.clone()), next.map(|next| format!("{word} {next}"))]
            .into_iter()
            .flatten()
            .find(|text| is_too_long(text))
        {
            return Err(format!("{} is longer than a day; {QUOTE_IT}", quoted(&length)));
        }
        mistyped_day(&word, after_days || before_days)?;
    }
    Ok(())
}

/// How many words there are to what looks like a date and starts with this one.
fn date_end(word: &str, next: Option<&str>, before_days: bool) -> Option<usize> {
    let (is_month, is_day) = (|word| month_named(word).is_some(), |word| day_of_month(word).is_some());
    let numbers = |sign: char| {
        Some(word.split(sign).collect::<Vec<_>>())
            .filter(|all| all.iter().all(|one| whole_number::<u16>(one).is_some()))
            .map_or(0, |all| all.len())
    };
    let joined = word
        .find(|c: char| c.is_alphabetic() != word.starts_with(char::is_alphabetic))
        .map(|at| word.split_at(at));
    let is_pair = |one, other| is_day(one) && is_month(other) || is_month(one) && is_day(other);
    match (word, next) {
        (_, Some(next)) if is_pair(word, next) => Some(2),
        (
            "this" | "next" | "last" | "every",
            Some("week" | "month" | "year" | "other" | "fortnight" | "second"),
        ) => Some(2),
        ("every", Some(next)) if next.starts_with(|c: char| c.is_ascii_digit()) => Some(2),
        ("this" | "next" | "last" | "first" | "alternate" | "alternating" | "every", None)
            if before_days || word == "every" =>
        {
            Some(2)
        }
        // "The 7th" is a date, and "5th birthday" is not.
        (_, None | Some("of")) if word.ends_with(char::is_alphabetic) && is_day(word) => Some(1),
        _ if joined.is_some_and(|(one, other)| {
            is_pair(one.trim_end_matches('-'), other.trim_start_matches('-'))
        }) =>
        {
            Some(1)
        }
        _ => (DATE_WORDS.contains(&word) || numbers('/') > 1 || numbers('-') > 2 || numbers('.') > 2)
            .then_some(1),
    }
}

/// "9-25" is a mistake, and "5-a-side" is a word.
fn mistyped_span(words: &Words, run: Range<usize>, clock: Clock) -> Result<(), String> {
    for text in (run.start + 1..=run.end).map(|end| words.plain(run.start..end).replace(" to ", "-")) {
        let is_numeric = |side: &str| {
            side.trim().starts_with(|c: char| c.is_ascii_digit()) && !side.trim().contains(' ')
                || typed_time(side.trim()).is_some()
        };
        let has_two_sides =
            text.split_once(['-', '+']).is_some_and(|(start, end)| is_numeric(start) && is_numeric(end));
        if has_two_sides && let Err(SpanError::Mistyped(cause)) = TypedSpan::parse(&text, clock) {
            return Err(cause);
        }
    }
    Ok(())
}

fn looks_like_a_time(word: &str) -> bool {
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let is_clock = |text: &str| {
        text.split_once(':').is_some_and(|(hour, past)| is_number(hour) && is_number(past) && past.len() > 1)
    };
    let with_half = ["am", "pm"].iter().find_map(|half| word.strip_suffix(half));
    let is_half_a_span = word.split_once(['-', '+']).is_some_and(|(start, end)| {
        (start.is_empty() || end.is_empty()) && typed_time(&[start, end].concat()).is_some()
    });
    is_half_a_span
        || is_clock(word)
        || with_half.is_some_and(|digits| digits.is_empty() || is_number(digits) || is_clock(digits))
}

fn is_too_long(text: &str) -> bool {
    let in_weeks = ["week", "weeks"]
        .iter()
        .any(|unit| text.strip_suffix(unit).is_some_and(|count| whole_number::<u16>(count.trim()).is_some()));
    in_weeks || any_length(text).is_some()
}

fn mistyped_day(word: &str, is_beside_days: bool) -> Result<(), String> {
    let is_meant = |name: &str| {
        let slips = strsim::osa_distance(word, name);
        let is_swapped =
            slips == 1 && word.len() == name.len() && name.chars().all(|letter| word.contains(letter));
        word.chars().next() == name.chars().next()
            && match name.len() {
                3 => is_swapped || is_beside_days && slips == 1,
                _ => is_swapped || name != "daily" && (slips == 1 || slips == 2 && word.contains("day")),
            }
    };
    let items: Vec<_> = word.split(['-', '/', '+', '&']).collect();
    let are_initials =
        word.contains(['-', '/']) && items.iter().all(|item| item.len() == 1 && "mtwrfs".contains(item));
    let has_a_day =
        items.len() > 1 && (are_initials || items.into_iter().any(|item| weekday_named(item).is_some()));
    let is_ordinary = ORDINARY_WORDS.split(' ').any(|ordinary| ordinary == word);
    match TypedDays::parse(word) {
        Err(cause) if has_a_day || !is_ordinary && day_names().any(is_meant) => Err(cause),
        _ => Ok(()),
    }
}
