//! Between timelines and the days that an agreed plan saves. Those name a need by its label, not by its entry.

use std::cmp::Reverse;

use itertools::Itertools;

use crate::care::Shift;
use crate::household::agenda::Agenda;
use crate::household::plan::{DaySchedule, Entry, PlacedNeed, Plan};
use crate::household::solver::{Placement, Timeline};
use crate::time::{DAY, Date, Minute, Minutes, Period};

impl Timeline {
    /// From days in a row, each with its start in the cycle of `agenda`. A placement whose need is gone is left out.
    pub fn of_days<'a>(
        days: impl Iterator<Item = (Minute, &'a DaySchedule)>,
        plan: &Plan,
        agenda: &Agenda,
    ) -> Self {
        let (mut shifts, mut needs) = (Vec::new(), Vec::new());
        for (start, day) in days {
            let by = start - Minute::MIDNIGHT;
            shifts.extend(day.shifts.iter().map(|shift| shift.moved(by)));
            needs.extend(
                day.needs.iter().map(|need| PlacedNeed { period: need.period.moved(by), ..need.clone() }),
            );
        }
        let mut placements = Vec::new();
        for need in &needs {
            let is_labelled = |entry: &Entry| entry.label.matches(need.label.raw());
            let is_renamed = |entry: &Entry| {
                let mut theirs = needs.iter().filter(|other| other.parent == need.parent);
                !plan.entries_of(need.parent).any(is_labelled)
                    && !theirs.any(|other| entry.label.matches(other.label.raw()))
            };
            let candidates = plan.entries_of(need.parent).filter_map(|entry| {
                let fit = Fit::of(entry, need.period, agenda, &placements)?;
                (is_labelled(entry) || fit.has_a_window && is_renamed(entry)).then_some((fit, entry.id))
            });
            let best = candidates.min_by_key(|&(fit, _)| Reverse(fit));
            placements.extend(best.map(|(_, entry)| Placement {
                period: need.period,
                entry,
                parent: need.parent,
            }));
        }
        Self { shifts: Shift::joined(shifts), placements }
    }

    /// The day that starts at `start`.
    pub fn day(&self, start: Minute, plan: &Plan) -> DaySchedule {
        let (day, back) = (Period::lasting(start, DAY), Minute::MIDNIGHT - start);
        let part = |shift: &Shift| Some(shift.within(day)?.moved(back));
        let need = |&Placement { period, entry, parent }: &Placement| {
            Some(PlacedNeed { period: period.moved(back), parent, label: plan.entry(entry)?.label.clone() })
        };
        let needs = self
            .placements
            .iter()
            .filter(|placement| day.contains(placement.period.start))
            .filter_map(need)
            .sorted()
            .collect();
        DaySchedule { shifts: self.shifts.iter().filter_map(part).collect(), needs }
    }
}

/// How well a placement suits a need, for telling apart needs that have the same label.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    has_a_window: bool,
    is_still_wanted: bool,
    /// A placement that fits two needs belongs to the shorter one.
    length: Reverse<Minutes>,
}

impl Fit {
    /// None if the entry is no unbroken need in `agenda`. `earlier` has the placements that are given out already.
    fn of(entry: &Entry, period: Period, agenda: &Agenda, earlier: &[Placement]) -> Option<Self> {
        let (windows, need) = (agenda.occurrences_of(entry.id), entry.role.need()?);
        let length = need.length(windows.first().filter(|_| !need.is_a_total)?.period.length());
        let week = |period: Period| agenda.cycle.date_at(period.start).map(Date::week);
        let given = || {
            earlier
                .iter()
                .filter(|placement| placement.entry == entry.id && week(placement.period) == week(period))
        };
        let window = windows.iter().find(|window| agenda.cycle.holds(window.period, period));
        Some(Self {
            has_a_window: window.is_some() && period.length() <= length,
            is_still_wanted: window.is_some_and(|window| {
                given().all(|placement| !agenda.cycle.holds(window.period, placement.period))
            }) && need.times.is_none_or(|times| given().count() < times.into()),
            length: Reverse(length),
        })
    }
}
