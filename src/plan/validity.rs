//! The rules that an entry must keep, for the file's reader and the editor alike.

use super::entry::Entry;
use super::household::Plan;
use super::need::{MAX_NEEDS_OF_A_PARENT, Need};
use super::role::Role;
use crate::text::counted;
use crate::time::{Days, Every, Minutes, Repeat};

pub const MAX_TURNS: usize = 12;

/// Why an entry can't be in a plan.
#[derive(Debug)]
pub struct Invalid {
    /// The file's key that is at fault, if it is one key.
    pub key: Option<&'static str>,
    pub cause: String,
}

impl Plan {
    /// Whether the plan can take `entry`, as a new one or instead of the one with its id.
    pub fn check(&self, entry: &Entry) -> Result<(), Invalid> {
        let others = |is_alike: &dyn Fn(Role) -> bool| {
            self.entries().iter().filter(|other| other.id != entry.id && is_alike(other.role)).count()
        };
        let too_many = |cause: String| Err(Invalid { key: None, cause });
        check_repeat(&entry.repeat)?;
        if entry.span.length() > entry.longest_span() {
            return fault("time", format!("a window of {} is longer than a day", entry.span.length()));
        }
        match entry.role {
            Role::Need(need) => {
                check_need(need, entry)?;
                if others(&|role| role.need().is_some_and(|other| other.parent == need.parent))
                    >= MAX_NEEDS_OF_A_PARENT
                {
                    return too_many(format!(
                        "more needs for {} than the limit of {MAX_NEEDS_OF_A_PARENT}",
                        self.name(need.parent)
                    ));
                }
                Ok(())
            }
            Role::Turn if days_a_week(&entry.repeat) < 2 => {
                fault("days", "a turn needs at least two days; for one, give a parent a duty".into())
            }
            Role::Turn if others(&|role| role == Role::Turn) >= MAX_TURNS => {
                too_many(format!("more turns than the limit of {MAX_TURNS}"))
            }
            Role::Turn | Role::Busy { .. } | Role::Duty(_) | Role::Cover | Role::Asleep => Ok(()),
        }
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
        (Some(_), ..) => fault("date", "an entry on one date has no \"from\", \"until\" or \"every\"".into()),
        (_, None, _, Some(_)) => fault("every", "it needs \"from\", the date to count from".into()),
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
    let (key, length) = (if need.unbroken().is_some() { "length" } else { "total" }, need.length(window));
    if length == Minutes::ZERO {
        return fault(key, "a need lasts at least a minute".into());
    }
    if length > window {
        return fault(key, format!("{length} is longer than its window of {window}"));
    }
    match need.times().map(usize::from) {
        Some(0) => fault("times", "expected at least 1".into()),
        Some(times) if times > days => {
            fault("times", format!("{times} times is more than its {}", counted(days, "day")))
        }
        Some(_) if need.counts => {
            fault("times", "a need on only some of its days can't count as work; take out \"counts\"".into())
        }
        Some(_) if need.is_steady(entry.span) => {
            fault("times", "a need on only some of its days can't be steady; take out \"steady\"".into())
        }
        _ => Ok(()),
    }
}

fn fault(key: &'static str, cause: String) -> Result<(), Invalid> {
    Err(Invalid { key: Some(key), cause })
}
