//! Says what is wrong with a contest file, and how to mend it. Speed does not matter here.

use itertools::Itertools;

use super::case::{Activity, SHARE};
use crate::care::Parent;
use crate::text::{Problem, encoding, quoted, whole_number};
use crate::time::{Minute, Minutes, Period, parse_time};

pub fn not_a_case_count(word: &str) -> String {
    if word.eq_ignore_ascii_case("case") {
        return "this is an answer file, not an input; see `handover check INPUT ANSWERS`".into();
    }
    if word.eq_ignore_ascii_case("BEGIN:VCALENDAR") {
        return "this is a calendar; open a plan, and press I there to attach it".into();
    }
    if word.contains('\0') {
        return "this is not UTF-8 text; save the file as UTF-8".into();
    }
    format!("expected the number of cases, found {}", quoted(word))
}

pub fn not_a_minute(word: &str, number: Option<usize>) -> String {
    match (number, parse_time(word).filter(|_| !word.contains('.'))) {
        (Some(_), _) => format!("a day ends at 1440, found {}", quoted(word)),
        (None, Some(Minute(minute))) => format!("a contest file takes minutes: {word} is {minute}"),
        (None, None) => format!("expected minutes from 0 to 1440, found {}", quoted(word)),
    }
}

pub fn not_a_period(period: Period) -> String {
    match (period.start.0, period.end.0) {
        (start, end) if start == end => format!("the activity {start}-{end} has no length"),
        (start, 0) => format!("the end is before the start; midnight as an end is 1440: {start} 1440"),
        (1440, end) => format!("the end is before the start; midnight as a start is 0: 0 {end}"),
        (start, end) => {
            format!("the end is before the start; split it at midnight, into {start} 1440 and 0 {end}")
        }
    }
}

/// Recognises the first lines of a file that is nearly a contest file.
pub fn other_format(head: &str) -> Option<Problem> {
    let shapes =
        encoding::lines(head).zip(1..).filter(|(line, _)| !line.trim().is_empty()).map(|(line, number)| {
            let all_numbers = line.split_whitespace().all(|word| whole_number::<u32>(word).is_some());
            (if all_numbers { line.split_whitespace().count() } else { 0 }, number)
        });
    match shapes.take(3).collect::<Vec<_>>()[..] {
        [(2, line), ..] => {
            Some(Problem::at(line, "the first line should be the number of cases; add it above"))
        }
        [(1, _), (1, line), (2, _)] => Some(Problem::at(
            line,
            "this looks like \"Parenting Partnering Returns\" (2020), a different problem; \
             a case here starts with two counts",
        )),
        _ => None,
    }
}

/// A rule that a case's activities break together.
pub struct Fault {
    pub words: String,
    /// The index of the activity that breaks it, and of an earlier one that it overlaps.
    at: usize,
    overlapped: Option<usize>,
}

impl Fault {
    pub fn find(activities: &[Activity]) -> Option<Self> {
        let named = |Activity { parent, period }| {
            format!("{}'s {}-{}", parent.default_name(), period.start.0, period.end.0)
        };
        let overlap = activities.iter().enumerate().find_map(|(at, &activity)| {
            let earlier = activities[..at].iter().position(|other| other.period.overlaps(activity.period))?;
            let words = format!("{} overlaps {}", named(activity), named(activities[earlier]));
            Some(Self { words, at, overlapped: Some(earlier) })
        });
        let too_busy = |parent: Parent| {
            let (mut busy, mut past_the_limit) = (Minutes::ZERO, None);
            for index in activities.iter().positions(|activity| activity.parent == parent) {
                busy += activities[index].period.length();
                past_the_limit = past_the_limit.or((busy > SHARE).then_some(index));
            }
            let (name, excess) = (parent.default_name(), busy - SHARE);
            let words =
                format!("{name} is busy for {} minutes, {} too many (the most is 720)", busy.0, excess.0);
            Some(Self { words, at: past_the_limit?, overlapped: None })
        };
        overlap.or_else(|| Parent::BOTH.into_iter().find_map(too_busy))
    }
}

/// The fault of a case whose activities stand on `lines`.
pub fn fault(activities: &[Activity], lines: &[usize]) -> Problem {
    let Some(fault) = Fault::find(activities) else { return Problem::whole("a case is not valid") };
    let other_line = fault.overlapped.map_or(String::new(), |earlier| format!(" on line {}", lines[earlier]));
    Problem::at(lines[fault.at], fault.words + &other_line)
}
