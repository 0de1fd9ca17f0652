//! How a real week differs from the usual one, in a sentence for each date.

use itertools::Itertools;

use super::sentences::{Report, grouped};
use crate::household::explain::{Cause, Difference, Indirect, Swap, changes, differences};
use crate::household::plan::Role;
use crate::text::listed;
use crate::time::{Cycle, Day, Period};

impl Report<'_> {
    /// "Thu 7 Jan: Tom has 14:00–15:00, for Priya's dentist".
    pub fn differences(self) -> Vec<(Day, String)> {
        let all = differences(self.agenda, self.schedule).into_iter();
        all.map(|difference| (difference.day, self.difference(&difference))).collect()
    }

    /// The same for what has changed since the last save. These are sent as messages, so their times have
    /// plain hyphens.
    pub fn changes(self) -> Vec<String> {
        let all = changes(self.agenda, self.schedule).into_iter();
        all.map(|change| self.sentence(&change, |period| self.times(period).replace('–', "-"))).collect()
    }

    pub fn difference(self, difference: &Difference) -> String {
        self.sentence(difference, |period| self.times(period))
    }

    /// "Ben now has 18:30–19:30 on Tue 5 Jan".
    pub fn swap(self, swap: &Swap) -> String {
        let (name, cycle) = (self.name(swap.to), self.agenda.cycle);
        let when = |period: &Period| match cycle {
            Cycle::Day => format!("{} every day", self.times(*period)),
            Cycle::Week => {
                format!("{} every {}", self.times(*period), cycle.day_at(period.start).weekday().name())
            }
            _ => format!("{} on {}", self.times(*period), self.day_name(period.start)),
        };
        let rest = if swap.is_cut_short { ", which is all of it that they are free for" } else { "" };
        format!("{name} now has {}{rest}", listed(&Vec::from_iter(swap.periods.iter().map(when))))
    }

    fn sentence(self, difference: &Difference, times: impl Fn(Period) -> String) -> String {
        let Difference { day, changed, moved, indirect } = difference;
        let by_cause = grouped(changed.iter().map(|&(shift, cause)| {
            let added = cause.filter(|cause| !cause.is_skipped).map(|cause| self.entry(cause.entry));
            // "Grandma has 12:00–15:00, for Grandma" would say nothing more.
            match added.filter(|entry| entry.role == Role::Cover && !entry.label.is_empty()) {
                Some(cover) => (None, (self.label(cover), times(shift.period))),
                None => (cause, (self.who_has(shift), times(shift.period))),
            }
        }));
        let carers =
            by_cause.into_iter().sorted_by_key(|(cause, _)| cause.is_none()).map(|(cause, takers)| {
                let takers = grouped(takers)
                    .into_iter()
                    .map(|(taker, times)| format!("{taker} has {}", listed(&times)));
                takers.chain(cause.map(|cause| self.cause(cause, "for"))).join(", ")
            });
        let needs = moved.iter().map(|placement| {
            format!("{} moves to {}", self.activity(self.entry(placement.entry)), times(placement.period))
        });

        let indirect = match *indirect {
            Some(Indirect::Entry(cause)) => format!(", {}", self.cause(cause, "because of")),
            Some(Indirect::Turns) => ", to even out the turns".into(),
            Some(Indirect::Hours) => ", to even out the hours".into(),
            None => String::new(),
        };
        format!("{}: {}{indirect}", self.day_name(day.start()), carers.chain(needs).join("; "))
    }

    /// `if_added` leads an entry that is there, as "for" does in "for Priya's dentist".
    fn cause(self, Cause { entry, is_skipped }: Cause, if_added: &str) -> String {
        let entry = self.entry(entry);
        match entry.role.parent() {
            _ if !is_skipped && Swap::has_written(entry) => format!("{if_added} a swap"),
            _ if !is_skipped => format!("{if_added} {}", self.activity(entry)),
            Some(parent) => format!("as {} has no {}", self.name(parent), self.label(entry)),
            None => format!("as there is no {}", self.label(entry)),
        }
    }
}
