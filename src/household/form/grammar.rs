//! What a line can say besides its label: times, lengths, days, dates, repeats and a few set phrases.
//!
//! Each run of words is tried as a part. Of the ways to cut the line into parts, with no two of one sort, the one
//! that leaves the fewest words over wins. That settles `2-3 jan 7` and `6-7 march` with no rule for either.

use std::collections::HashMap;
use std::num::NonZeroU16;
use std::ops::Range;

use itertools::{Itertools, chain};

use super::presets::is_among;
use super::slots::{Context, IN_ONE_GO, IN_PARTS, ONCE, Slot, WEEKLY};
use crate::text::{simplified, whole_number, words};
use crate::time::{
    Clock, DAY, Date, Dates, Days, Every, HOUR, Minute, Minutes, Span, TypedDate, TypedDays, TypedSpan,
    TypedTime, any_length, day_of_month, days_in, halves, is_exception, likeliest, month_from, typed_time,
    weekday_named,
};

/// Any words beyond these are label.
const MOST_WORDS: usize = 40;
const LONGEST_PART: usize = 12;
const NUMBERS: [&str; 8] = ["one", "two", "three", "four", "five", "six", "seven", "eight"];

/// A phrase, and what it puts in a slot.
#[rustfmt::skip]
const PHRASES: [(&str, Slot, &str); 11] = [
    ("on duty", Slot::Kind, "duty"),
    ("together", Slot::Kind, "together"),
    ("in turns|take turns|taking turns|by turns|alternate|alternating", Slot::Turns, "yes"),
    ("not in turns", Slot::Turns, "no"),
    ("total|in total|in all|in parts", Slot::Pieces, IN_PARTS),
    ("in one go", Slot::Pieces, IN_ONE_GO),
    ("steady", Slot::Steady, "yes"),
    ("varying", Slot::Steady, "no"),
    ("once|just once", Slot::Repeats, ONCE),
    ("weekly|every week|each week", Slot::Repeats, WEEKLY),
    ("fortnightly|every fortnight|every other week|every second week|alternate weeks", Slot::Repeats, "every 2 weeks"),
];

#[derive(Clone)]
pub enum Part {
    Span(TypedSpan),
    Start(TypedTime),
    /// From a time on one date to a time on a later one. `is_on_weekdays` if it named no dates.
    Stay {
        first: Date,
        span: Span,
        is_on_weekdays: bool,
    },
    /// The morning, the afternoon, the evening or the night, and whether it is today's.
    TimeOfDay(Span, bool),
    Length(Minutes),
    /// `is_bare` for "thursday", but not for "thursdays" or "every thursday".
    Days {
        days: TypedDays,
        is_bare: bool,
    },
    DaysLeft(Days),
    Dates(Dates),
    From(Date),
    Until(Date),
    Lasting {
        days: i32,
    },
    /// The odd or the even weeks, by the first of them.
    Alternate(Date),
    Fills(Slot, String),
}

/// A line, taken apart.
pub struct Parsed<'a> {
    pub parts: Vec<Part>,
    pub understood: Vec<Range<usize>>,
    /// Each run of words that is left, as it was typed.
    pub rest: Vec<&'a str>,
}

/// A run of words, in lower case, with the word on either side.
#[derive(Clone, Copy)]
struct Phrase<'a> {
    before: &'a str,
    text: &'a str,
    after: &'a str,
    line: &'a str,
}

pub fn parse<'a>(line: &'a str, context: Context) -> Parsed<'a> {
    let places = words(line);
    let words: Vec<_> = places.iter().map(|bytes| simplified(&line[bytes.clone()])).collect();
    let (whole, word) = (words.join(" "), |index: usize| words.get(index).map_or("", String::as_str));
    let count = words.len().min(MOST_WORDS);
    let runs = (0..count)
        .flat_map(|start| (start + 1..=count.min(start + LONGEST_PART)).rev().map(move |end| start..end));
    let candidates = runs.filter_map(|run| {
        let text = &in_digits(words[run.clone()].join(" ").trim_matches([',', ';', '(', ')', ' ']));
        let phrase =
            Phrase { before: word(run.start.wrapping_sub(1)), text, after: word(run.end), line: &whole };
        Some((run, part(phrase, context)?))
    });
    let (runs, parts): (Vec<_>, _) =
        best_cut(&Vec::from_iter(candidates), 0, &mut HashMap::new()).1.into_iter().unzip();
    let bytes = |run: Range<usize>| places[run.start].start..places[run.end - 1].end;
    let edges = chain!([0], runs.iter().flat_map(|run| [run.start, run.end]), [words.len()]);
    let rest = edges
        .tuples()
        .filter(|(start, end)| start < end)
        .map(|(start, end)| &line[bytes(start..end)])
        .collect();
    Parsed { parts, rest, understood: runs.into_iter().map(bytes).collect() }
}

/// A run of words, by their indices, and the part that it can be.
type Candidate = (Range<usize>, Part);
/// Some candidates that go together, and their score.
type Cut = (usize, Vec<Candidate>);

/// The best of the `candidates`, which are in order, with none of the sorts that are `used`.
fn best_cut(candidates: &[Candidate], used: u32, known: &mut HashMap<(usize, u32), Cut>) -> Cut {
    let [(run, part), later @ ..] = candidates else { return Cut::default() };
    if let Some(cut) = known.get(&(later.len(), used)) {
        return cut.clone();
    }
    // On a tie the later part wins, so that "Sunday school 10-11 sun" keeps its label.
    let mut best = best_cut(later, used, known);
    if used & part.sort() == 0 {
        let after_it = &later[later.partition_point(|(other, _)| other.start < run.end)..];
        let (score, rest) = best_cut(after_it, used | part.sort(), known);
        let score = score + 10 * run.len() - 1 + 4 * usize::from(matches!(part, Part::Span(_)));
        best = if score > best.0 { (score, [&candidates[..1], &rest].concat()) } else { best };
    }
    known.insert((later.len(), used), best.clone());
    best
}

impl Part {
    /// Each sort of part has one bit, and a line has no two parts of one sort.
    fn sort(&self) -> u32 {
        1 << match self {
            Self::Span(_) | Self::Start(_) | Self::Stay { .. } => Slot::Time as u32,
            Self::Length(_) => Slot::Length as u32,
            Self::Days { .. } => Slot::Days as u32,
            Self::Dates(_) | Self::From(_) => Slot::Dates as u32,
            Self::Alternate(_) => Slot::Repeats as u32,
            Self::Fills(slot, _) => *slot as u32,
            Self::TimeOfDay(..) => 29,
            Self::DaysLeft(_) => 30,
            Self::Until(_) | Self::Lasting { .. } => 31,
        }
    }
}

/// "half past three" as "3:30".
fn in_digits(text: &str) -> String {
    let number = |word: &str| {
        NUMBERS.iter().position(|&number| number == word).map_or(word.into(), |index| (index + 1).to_string())
    };
    let (mut words, mut rest) = (Vec::new(), &Vec::from_iter(text.split(' '))[..]);
    while let [word, later @ ..] = rest {
        let (word, later) = match (*word, later) {
            ("half", ["past", hour, later @ ..]) => (format!("{}:30", number(hour)), later),
            ("quarter", ["past", hour, later @ ..]) => (format!("{}:15", number(hour)), later),
            ("in", ["one", "go", later @ ..]) => ("in one go".into(), later),
            _ => (number(word), later),
        };
        words.push(word);
        rest = later;
    }
    words.join(" ")
}

/// What follows the first of `words` that the text starts with.
fn following<'a>(words: &str, text: &'a str) -> Option<&'a str> {
    words.split('|').find_map(|word| text.strip_prefix(word)?.strip_prefix(' '))
}

fn has_a_length(line: &str) -> bool {
    line.split(' ')
        .any(|word| any_length(word).is_some() || word.starts_with("hour") || word.starts_with("min"))
}

fn part(phrase @ Phrase { before, text, .. }: Phrase, context: Context) -> Option<Part> {
    // These start a label, as in "weekly review" and "5th birthday".
    if before.is_empty() && (text == "weekly" || day_of_month(text).is_some()) {
        return None;
    }
    let set = PHRASES.iter().find(|(phrases, ..)| is_among(phrases, text));
    repeat(phrase, context.today)
        .or_else(|| set.map(|&(_, slot, value)| Part::Fills(slot, value.into())))
        .or_else(|| time(phrase, context))
        .or_else(|| dates(phrase, context.today))
        .or_else(|| stay(following("from", text).unwrap_or(text), context.today))
        .or_else(|| days(phrase))
        .or_else(|| extra(phrase, context))
}

fn time(Phrase { before, text, line, .. }: Phrase, context: Context) -> Option<Part> {
    let hours = following("between", text).map(|ends| ends.replace(" and ", "-"));
    // With no length to fit in, "in" belongs to the label, as in "check in 9-10".
    let leading = if has_a_length(line) { "in|within|from|at" } else { "from|at" };
    let hours = hours.as_deref().or(following(leading, text)).unwrap_or(text);
    let in_minutes = || {
        let (start, end) = text.split_once(' ').filter(|(_, end)| end.len() > 2)?;
        TypedSpan::of_minutes(start, end)?.ok()
    };
    if let Some(span) = TypedSpan::parse(hours, context.clock).ok().or_else(in_minutes) {
        return Some(Part::Span(span));
    }
    let marked = following("at|@|around", text).or(text.strip_prefix('@')).or(text.strip_suffix("ish"));
    let looks_like_one = text.contains([':', '.']) || text.ends_with('m') || text.contains("noon");
    if let Some(start) = marked.or(looks_like_one.then_some(text)).and_then(typed_time) {
        return Some(Part::Start(start));
    }
    // By itself it may be a word of the label, as in "parents' evening".
    let follows_a_day = weekday_named(before).is_some() || TypedDate::parse(before, context.today).is_some();
    let is_the_only_time = !text.starts_with("night") && !line.contains(['-', ':']) && !line.contains(" at ");
    let (name, is_today) = match following("in the|at|this", text) {
        _ if ["tonight", "tonite", "2nite"].contains(&text) => ("evening", true),
        Some(name) => (name, text.starts_with("this")),
        None => ((follows_a_day || is_the_only_time).then_some(text)?, false),
    };
    let hours = [("morning", 7, 5), ("afternoon", 12, 5), ("evening", 17, 6), ("night", 19, 12)];
    let (_, start, length) = hours.into_iter().find(|(known, ..)| *known == name.trim_end_matches('s'))?;
    Some(Part::TimeOfDay(Span::new(Minute(start * 60), HOUR * length), is_today))
}

/// "fri 18:00 - sun 18:00", "8 jan 6pm to 10 jan noon".
fn stay(text: &str, today: Date) -> Option<Part> {
    let moment = |text: &str, from: Date| {
        let (day, time) = text.rsplit_once(' ')?;
        let (day, weekday) = (day.trim_end_matches(" at"), weekday_named(day.trim_end_matches(" at")));
        let date =
            weekday.map(|day| from.next(day)).or_else(|| TypedDate::parse(day, today)?.from(from).ok())?;
        Some((date, likeliest(typed_time(time)?), weekday.is_some()))
    };
    halves(text).find_map(|(first, last)| {
        let (first, start, is_on_weekdays) = moment(first, today)?;
        let (last, end, _) = moment(last, first)?;
        let length = last.start_from(first) + (end - start) - Minute::MIDNIGHT;
        (length > Minutes::ZERO).then(|| Part::Stay { first, span: Span::new(start, length), is_on_weekdays })
    })
}

fn days(Phrase { text, after, .. }: Phrase) -> Option<Part> {
    // In "stag weekend 12-14 feb" it is a word of the label.
    if text == "weekend" && (after.starts_with(|c: char| c.is_ascii_digit()) || after == "away") {
        return None;
    }
    let days = TypedDays::parse(text).or_else(|_| TypedDays::parse(&text.to_uppercase())).ok()?;
    if text.split(' ').next().is_some_and(is_exception) || text.starts_with("apart") {
        return Some(Part::DaysLeft(days.days));
    }
    let is_plural =
        |word: &str| ["days", "ings", "noons", "nights", "ends"].iter().any(|ending| word.ends_with(ending));
    let repeats = is_plural(text)
        || is_plural(after)
        || ["every", "each", "daily"].iter().any(|word| text.contains(word));
    Some(Part::Days { days, is_bare: !repeats })
}

fn dates(Phrase { before, text, .. }: Phrase, today: Date) -> Option<Part> {
    // "with Jan 1-2" names a person.
    let whole = |text: &str| TypedDate::parse_dates(text, today)?.ok().filter(|_| before != "with");
    let loose = |text: &str| {
        whole(text).or(weekday_named(text).map(|day| today.next(day).into())).or(month_from(text, today))
    };
    let is_a_range = |dates: &Dates| dates.count() > 1 && !text.contains("week") || text.contains(" until ");
    if let Some(dates) = whole(text).or_else(|| whole(following("from", text)?).filter(is_a_range)) {
        return Some(Part::Dates(dates));
    }
    if let Some(first) =
        following("starting from|starting on|starting|starts|beginning|from|as of", text).and_then(loose)
    {
        return Some(Part::From(first.first));
    }
    let end = following("to", text).filter(|rest| whole(rest).is_some());
    if let Some(rest) = following("until|till|til|through|thru|ending", text).or(end) {
        let stops_before = month_from(rest, today).is_some() && !text.starts_with("thr");
        return loose(rest)
            .map(|last| Part::Until(if stops_before { last.first.plus(-1) } else { last.last }));
    }
    if let Some(skipped) = following("except|excluding|but not", text) {
        return list_of_dates(skipped, today).ok().map(|_| Part::Fills(Slot::Except, skipped.into()));
    }
    let (count, unit) = following("for", text)?.split_once(' ')?;
    Some(Part::Lasting { days: days_in(count, unit)? })
}

pub fn list_of_dates(text: &str, today: Date) -> Result<Vec<Dates>, String> {
    let text = simplified(text).replace(" and ", ",");
    let items = text.split(',').map(str::trim).filter(|item| !item.is_empty());
    items
        .map(|item| TypedDate::parse_dates(item, today).unwrap_or_else(|| Err(crate::time::not_a_date(item))))
        .collect()
}

fn repeat(Phrase { text, after, .. }: Phrase, today: Date) -> Option<Part> {
    let leads_days = after.split([',', '/']).next().is_some_and(|word| TypedDays::parse(word).is_ok());
    let every = match following("in|on", text).unwrap_or(text) {
        "every other" | "every second" | "every 2nd" | "alternate" | "alternating" if leads_days => {
            Every::Weeks(NonZeroU16::new(2)?)
        }
        "every other day" => Every::Days(NonZeroU16::new(2)?),
        "every" if leads_days => return Some(Part::Fills(Slot::Repeats, WEEKLY.into())),
        parity @ ("odd weeks" | "even weeks") => {
            let is_odd = today.civil().iso_week_date().week() % 2 == 1;
            let first = today.week().plus((is_odd != parity.starts_with("odd")).into());
            return Some(Part::Alternate(first.monday()));
        }
        _ => following("every", text)?.parse().ok()?,
    };
    Some(Part::Fills(Slot::Repeats, every.in_words()))
}

/// What only some kinds of entry have.
fn extra(Phrase { text, line, .. }: Phrase, context: Context) -> Option<Part> {
    let fills = |slot, value: &str| Some(Part::Fills(slot, value.into()));
    let length = any_length(following("for", text).unwrap_or(text));
    if let Some(length) = length.filter(|&length| length <= DAY * 7 && !text.contains("day")) {
        return Some(Part::Length(length));
    }
    let way = following("plus|with|+", text).or(text.strip_prefix('+')).unwrap_or(text);
    let way = way.trim_end_matches(" each way");
    let travel = [" commute", " travel", " drive", " away"].iter().find_map(|word| way.strip_suffix(word));
    let bare = (way != text && text.ends_with("way")).then_some(way);
    if let Some(travel) = travel.or(following("travel|commute", way)).or(bare).and_then(any_length) {
        return fills(Slot::Travel, &travel.in_short());
    }
    let open = following("open|opens", text).and_then(|hours| TypedSpan::parse(hours, Clock::Hours24).ok());
    if let Some(Ok(open)) = open.map(|hours| hours.readings(false)) {
        return fills(Slot::Open, &Clock::Hours24.spell(open[0]));
    }
    let in_a_week =
        [" a week", " per week", "/week", " weekly"].iter().find_map(|ending| text.strip_suffix(ending));
    let times = match in_a_week.unwrap_or(text) {
        "once" if in_a_week.is_some() => Some(1),
        "twice" => Some(2),
        count => [" times", "x"].iter().find_map(|ending| whole_number::<u8>(count.strip_suffix(ending)?)),
    };
    if let Some(times) = times {
        return fills(Slot::Times, &times.to_string());
    }
    // These say something only of a need, which has a length.
    match text {
        "at home" if has_a_length(line) => fills(Slot::AtHome, "yes"),
        "away" if has_a_length(line) && !line.starts_with("away") => fills(Slot::AtHome, "no"),
        _ => {
            let label = following("after|before", text)?;
            let is_known =
                context.plan.has(|entry| entry.role.busy_parent().is_some() && entry.label.matches(label));
            fills(Slot::NextTo, text).filter(|_| is_known && has_a_length(line))
        }
    }
}
