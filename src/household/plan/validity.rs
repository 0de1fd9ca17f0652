//! The rules that an entry must keep, for the file's reader and the editor alike.

use itertools::Itertools;

use super::entry::{Entry, EntryId};
use super::household::Plan;
use super::need::Need;
use super::role::{List, Role};
use crate::text::{counted, whole_number};
use crate::time::{Clock, Date, Days, Every, Minutes, Repeat, parse_length};

/// A week may have this many needs of each parent, and this many turns.
const MOST_IN_A_WEEK: usize = 12;
const LONGEST_TRAVEL: Minutes = Minutes(12 * 60);
pub const MAX_ENTRIES: usize = 2_000;

/// Why an entry can't be in a plan.
#[derive(Debug)]
pub struct Invalid {
    /// The file's key that is at fault.
    pub key: &'static str,
    pub cause: String,
}

impl Plan {
    /// Fails with the first entry, calendar or export that is one too many, and the words for that.
    pub fn check_limits(&self) -> Result<(), (EntryId, String)> {
        if let Some(surplus) = self.ids().sorted().nth(MAX_ENTRIES) {
            return Err((surplus, "more entries than the limit of 2,000".into()));
        }
        // A week has more than the weeks before it where an entry begins.
        for entry in self.entries_where(Entry::has_windows) {
            let (list, week) = (entry.role.list(), entry.repeat.first().unwrap_or(Date::ORIGIN).week());
            let mut there =
                self.entries_of(list).filter(|other| other.has_windows() && other.repeat.is_due_in(week));
            let Some(surplus) = there.nth(MOST_IN_A_WEEK) else { continue };
            let what =
                if list == List::Child { "turns".into() } else { format!("needs for {}", self.name(list)) };
            let when = entry.repeat.first().map_or("one week".into(), |_| week.dates().in_words());
            return Err((surplus.id, format!("more {what} than the limit of {MOST_IN_A_WEEK} in {when}")));
        }
        Ok(())
    }
}

impl Entry {
    pub fn check(&self) -> Result<(), Invalid> {
        check_repeat(&self.repeat)?;
        let (travel, open, length) = (self.travel, self.open, self.span.length());
        if length > self.longest_span() {
            return fault("time", format!("a window of {length} is longer than a day"));
        }
        if let Some(open) = open.filter(|open| open.start().until(self.span.start()) + length > open.length())
        {
            let [wanted, open] = [self.span, open].map(|span| Clock::Hours24.spell(span));
            return fault("time", format!("{wanted} does not lie within the hours that it is open, {open}"));
        }
        if self.role == Role::Cover && travel * 2 >= length {
            let [travel, length] = [travel, length].map(Minutes::in_short);
            return fault("travel", format!("{travel} each way leaves no cover, since it lasts {length}"));
        }
        if self.is_in_turns() && days_a_week(&self.repeat) < 2 {
            return fault("days", "a turn needs at least two days; for one, give a parent a duty");
        }
        self.role.need().map_or(Ok(()), |need| check_need(need, self))
    }
}

fn days_a_week(repeat: &Repeat) -> usize {
    if repeat.date.is_some() { 1 } else { repeat.days.count() }
}

fn check_repeat(&Repeat { days, date, from, until, every, .. }: &Repeat) -> Result<(), Invalid> {
    match (date, from, until, every) {
        (Some(date), None, None, None) if !days.contains(date.weekday()) => {
            fault("date", format!("{} is not one of its days; take out \"days\"", date.in_words()))
        }
        (Some(_), None, None, None) => Ok(()),
        (Some(_), ..) => fault("date", "an entry on one date has no \"from\", \"until\" or \"every\""),
        (_, None, _, Some(_)) => fault("every", "it needs \"from\", the date to count from"),
        (_, Some(from), Some(until), _) if until < from => {
            fault("until", format!("{until} is before its first date, {from}"))
        }
        (.., Some(every @ Every::Days(_))) if days != Days::DAILY => {
            fault("every", format!("an entry that comes {} has no days of the week", every.in_words()))
        }
        _ => Ok(()),
    }
}

fn check_need(need: Need, entry: &Entry) -> Result<(), Invalid> {
    let (window, days) = (entry.span.length(), days_a_week(&entry.repeat));
    let (key, length) = (if need.is_a_total { "total" } else { "length" }, need.length(window));
    let cannot = |what| fault("times", format!("a need on only some of its days can't {what}"));
    match need.times.map(usize::from) {
        _ if length == Minutes::ZERO => fault(key, "a need lasts at least a minute"),
        _ if length > window => fault(key, format!("{length} is longer than its window of {window}")),
        _ if entry.rest.is_some() && need.is_steady(entry.span) => {
            fault("steady", "a need that comes after an activity follows it, so it can't be steady")
        }
        Some(0) => fault("times", "expected at least 1"),
        Some(times) if times > days => {
            fault("times", format!("{times} times is more than its {}", counted(days, "day")))
        }
        Some(_) if need.counts => cannot("count as work; take out \"counts\""),
        Some(_) if need.is_steady(entry.span) => cannot("be steady; take out \"steady\""),
        _ => Ok(()),
    }
}

fn fault(key: &'static str, cause: impl Into<String>) -> Result<(), Invalid> {
    Err(Invalid { key, cause: cause.into() })
}

pub fn parse_travel(text: &str) -> Result<Minutes, String> {
    let travel = Some(parse_length(text)?).filter(|&travel| travel <= LONGEST_TRAVEL);
    travel.ok_or_else(|| format!("it can be at most {} each way", LONGEST_TRAVEL.in_short()))
}

/// How many times a week.
pub fn parse_times(text: &str) -> Result<u8, String> {
    whole_number(text.trim()).ok_or("expected a number from 1 to 7".into())
}
