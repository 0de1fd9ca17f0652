//! How a real week's schedule differs from the usual one, date by date, and what brought that about.

use crate::agenda::{Agenda, Departure, DepartureKind};
use crate::plan::EntryId;
use crate::solver::{Placement, Schedule, Shift};
use crate::time::{Day, Period};

pub struct Difference {
    pub day: Day,
    /// The times whose carer is not the usual one, each with the departure that lies there, if one does.
    pub changed: Vec<(Shift, Option<Cause>)>,
    /// The needs that are not where they usually are.
    pub moved: Vec<Placement>,
    /// The departure that is nearest to the date.
    pub nearest: Option<Cause>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Cause {
    pub entry: EntryId,
    /// Whether it is the entry's absence.
    pub is_skipped: bool,
}

/// One for each date that differs. None for the usual week.
pub fn differences(agenda: &Agenda, schedule: &Schedule) -> Vec<Difference> {
    let Some(surroundings) = &schedule.surroundings else { return Vec::new() };
    let cause = |departure: &Departure| Cause {
        entry: departure.occurrence.entry,
        is_skipped: departure.kind == DepartureKind::Skipped,
    };
    let shared = |departure: &Departure, period: Period| {
        period.among(&departure.parts).iter().map(|part| part.shared_with(period).0).sum::<i32>()
    };
    let cause_of = |period: Period| {
        let there = agenda.departures.iter().filter(|departure| departure.touches(period));
        there
            .min_by_key(|departure| (departure.occurrence.role.has_windows(), -shared(departure, period)))
            .map(cause)
    };
    let difference = |day: Day| {
        let usual = &surroundings.usual_shifts;
        let changed = schedule
            .shifts
            .iter()
            .filter_map(|shift| Some(Shift { period: shift.period.overlap(day.period())?, ..*shift }))
            .flat_map(|shift| {
                let same: Vec<_> = usual
                    .iter()
                    .filter(|usual| usual.carer == shift.carer)
                    .map(|usual| usual.period)
                    .collect();
                shift.period.without(&same).into_iter().map(move |period| Shift { period, ..shift })
            });
        let is_moved = |placement: &&Placement| {
            let is_usual = surroundings.usual_placements.iter().any(|usual| usual.entry == placement.entry);
            day.period().contains(placement.period.start)
                && is_usual
                && !surroundings.usual_placements.contains(placement)
        };
        let nearest = agenda.departures.iter().min_by_key(|departure| {
            let Period { start, end } = departure.occurrence.period;
            ((start - day.period().end).max(day.start() - end).0.max(0), start - end)
        });
        Difference {
            day,
            changed: changed.map(|shift| (shift, cause_of(shift.period))).collect(),
            moved: schedule.placements().filter(is_moved).copied().collect(),
            nearest: nearest.map(cause),
        }
    };
    let all = agenda.cycle.days().map(difference);
    all.filter(|difference| !difference.changed.is_empty() || !difference.moved.is_empty()).collect()
}
