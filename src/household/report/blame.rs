//! Which entry is most to blame for what a schedule does not meet.

use std::collections::BTreeMap;
use std::iter::{repeat, zip};

use super::sentences::Report;
use crate::care::Parent;
use crate::household::plan::{EntryId, Role};
use crate::time::{Minutes, Period};

/// Entries that may be to blame, each with its minutes in what went wrong.
pub type Suspects = Vec<(EntryId, Minutes)>;

impl Report<'_> {
    /// What keeps a parent on duty, with its minutes in `periods`.
    pub(super) fn keeping_on_duty(self, parent: Parent, periods: &[Period]) -> Suspects {
        let is_partners_total =
            |role: Role| role.need().is_some_and(|need| need.parent != parent && need.is_a_total);
        let on_duty = self.occurrences(|role| role == Role::Duty(parent) || is_partners_total(role));
        // A need at home is no reason not to be on call.
        let suspects = on_duty.chain(self.time_away(parent.partner())).flat_map(|(entry, period)| {
            let is_at_home = self.entry(entry).role.need().is_some_and(|need| need.at_home);
            let on_call = if is_at_home { self.agenda.asleep() } else { &[] };
            zip(repeat(entry), self.agenda.cycle.without(period, on_call))
        });
        self.shares(suspects, periods)
    }

    /// A parent's activities and placements.
    pub(super) fn time_away(self, parent: Parent) -> impl Iterator<Item = (EntryId, Period)> {
        let placed = self.schedule.placements().filter(move |placement| placement.parent == parent);
        let placed = placed.map(|placement| (placement.entry, placement.period));
        self.occurrences(move |role| role.busy_parent() == Some(parent)).chain(placed)
    }

    pub(super) fn occurrences(
        self,
        is_wanted: impl Fn(Role) -> bool,
    ) -> impl Iterator<Item = (EntryId, Period)> {
        self.agenda.occurrences_with(is_wanted).map(|other| (other.entry, other.period))
    }

    pub(super) fn shares(
        self,
        suspects: impl Iterator<Item = (EntryId, Period)>,
        periods: &[Period],
    ) -> Suspects {
        let (cycle, periods) = (self.agenda.cycle, self.agenda.cycle.taken_by(periods.iter().copied()));
        let shares = suspects.map(|(entry, taken)| (entry, cycle.minutes_in(taken, &periods)));
        shares.filter(|&(_, minutes)| minutes > Minutes::ZERO).collect()
    }

    /// Whether the entry takes the same fixed times in every week.
    pub(super) fn is_usual_and_fixed(self, entry: EntryId) -> bool {
        !self.entry(entry).has_windows()
            && self.agenda.departures.iter().all(|departure| departure.occurrence.entry != entry)
    }

    /// ", as Ana works" or ", because of Ana's gym". It is empty if no entry is to blame.
    pub(super) fn because_of(self, cause: Option<EntryId>) -> String {
        let Some(cause) = cause.map(|cause| self.entry(cause)) else { return String::new() };
        let verbs = [("work", "works"), ("away", "is away"), ("sleep", "sleeps")];
        let verb = verbs.into_iter().find(|(label, _)| cause.label.matches(label));
        match cause.role.parent().zip(verb) {
            Some((parent, (_, verb))) => format!(", as {} {verb}", self.name(parent)),
            None => format!(", because of {}", self.activity(cause)),
        }
    }
}

/// The entry with the most minutes in all.
pub fn greatest(suspects: Suspects) -> Option<EntryId> {
    let mut totals = BTreeMap::<_, Minutes>::new();
    suspects.into_iter().for_each(|(entry, minutes)| *totals.entry(entry).or_default() += minutes);
    totals.into_iter().min_by_key(|&(_, minutes)| -minutes).map(|(entry, _)| entry)
}
