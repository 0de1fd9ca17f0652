//! How a real week's schedule differs from the usual one, date by date, and what brought that about.
//!
//! A cause is named only where the difference follows from it. Being near in time is not enough.

use itertools::Itertools;

use crate::care::{Carer, Parent, Shift};
use crate::household::agenda::{Agenda, Departure, Occurrence};
use crate::household::plan::{EntryId, Role};
use crate::household::solver::{Placement, Schedule, Surroundings, Timeline, TurnWindow};
use crate::time::{DAY, Day, HOUR, Minute, Minutes, Period};

pub struct Difference {
    pub day: Day,
    /// The times whose carer is not the usual one, each with the departure that forces that, if one does. The
    /// last may end on the next day.
    pub changed: Vec<(Shift, Option<Cause>)>,
    /// The needs that are not where they usually are.
    pub moved: Vec<Placement>,
    /// What the date makes up for, if nothing on it forces a change and there is no doubt.
    pub indirect: Option<Indirect>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Indirect {
    Entry(Cause),
    /// The balance of turns, or of hours.
    Turns,
    Hours,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cause {
    pub entry: EntryId,
    /// Whether the cause is that the entry does not happen.
    pub is_skipped: bool,
}

impl Cause {
    fn of(departure: &Departure) -> Self {
        Self { entry: departure.occurrence.entry, is_skipped: departure.is_skipped }
    }
}

/// Returns one difference for each date that is not as usual. A usual week has none.
pub fn differences(agenda: &Agenda, schedule: &Schedule) -> Vec<Difference> {
    let Some(Surroundings { usual, .. }) = &schedule.surroundings else { return Vec::new() };
    Comparison { schedule, usual, departures: &agenda.departures, since_the_save: None }.by_date()
}

/// The same for what is still to come of an agreed plan's week, against what was last saved for it.
pub fn changes(agenda: &Agenda, schedule: &Schedule) -> Vec<Difference> {
    let Some(saved) = schedule.surroundings.as_ref().and_then(|around| around.saved.as_ref()) else {
        return Vec::new();
    };
    // A fixed entry that the saved schedule contradicts must be new. A need is new if it had no placement.
    let may_be_new = |occurrence: &&Occurrence| {
        occurrence.role.need().is_none()
            || saved.placements.iter().all(|placed| placed.entry != occurrence.entry)
    };
    let new = |&occurrence: &Occurrence| Departure {
        occurrence,
        is_skipped: false,
        parts: vec![occurrence.period],
    };
    let added = agenda.occurrences().iter().filter(may_be_new).map(new);
    let skipped = agenda.departures.iter().filter(|departure| departure.is_skipped).cloned();
    let departures = &Vec::from_iter(added.chain(skipped));
    Comparison { schedule, usual: saved, departures, since_the_save: schedule.now() }.by_date()
}

struct Comparison<'a> {
    schedule: &'a Schedule,
    /// What the schedule is compared with, and how the dates depart from that.
    usual: &'a Timeline,
    departures: &'a [Departure],
    /// If the comparison is with the last save, this is the first minute that is compared.
    since_the_save: Option<Minute>,
}

impl Comparison<'_> {
    /// A night that changes hands is told whole, on the date of its evening.
    fn by_date(&self) -> Vec<Difference> {
        let mut all = self.schedule.cycle.days().filter_map(|day| self.on(day)).collect_vec();
        for later in 1..all.len() {
            if let [.., before, after] = &mut all[..=later]
                && let (Some((evening, _)), Some(&(morning, _))) =
                    (before.changed.last_mut(), after.changed.first())
                && (evening.carer, evening.period.end) == (morning.carer, morning.period.start)
                && evening.period.hull(morning.period).length() < DAY
            {
                evening.period.end = morning.period.end;
                after.changed.remove(0);
            }
        }
        // That goes for the nights at the week's ends too. In the usual week, Sunday's ends where Monday's first shift does.
        let (week, shifts) = (self.schedule.cycle.period(), self.schedule.shifts_around());
        let night = Period::new(week.start, self.usual.shifts[0].period.end.min(week.start + HOUR * 12));
        for Difference { changed, .. } in &mut all {
            changed.retain(|&(shift, cause)| {
                cause.is_some()
                    || !night.holds(shift.period)
                    || Shift::carer_at(shifts, week.start - Minutes(1)) != Some(shift.carer)
            });
            if let Some((evening, _)) = changed.last_mut().filter(|(last, _)| last.period.end == week.end) {
                let morning = Shift::among(shifts, Period::at(week.end))
                    .iter()
                    .find(|next| next.carer == evening.carer);
                evening.period.end =
                    morning.map_or(week.end, |morning| morning.period.end.min(week.end + night.length()));
            }
        }
        all.retain(|difference| !difference.changed.is_empty() || !difference.moved.is_empty());
        all
    }
    fn on(&self, day: Day) -> Option<Difference> {
        let mut changed: Vec<(Shift, Option<Cause>)> = Vec::new();
        for shift in self.schedule.shifts.iter().filter_map(|shift| shift.within(day.period())) {
            for usual in Shift::among(&self.usual.shifts, shift.period) {
                let period = shift.period.overlap(usual.period).unwrap_or_default();
                if usual.carer == shift.carer || Some(period.end) <= self.since_the_save {
                    continue;
                }
                let (shift, cause) =
                    (Shift { period, ..shift }, self.forcing(period, usual.carer, shift.carer));
                match changed.last_mut() {
                    Some((last, known))
                        if (last.carer, last.period.end, *known) == (shift.carer, period.start, cause) =>
                    {
                        last.period.end = period.end
                    }
                    _ => changed.push((shift, cause)),
                }
            }
        }
        let usual = &self.usual.placements;
        let is_moved = |placement: &&Placement| {
            day.period().contains(placement.period.start)
                && usual.iter().any(|usual| usual.entry == placement.entry)
                && !usual.contains(placement)
                && Some(placement.period.end) > self.since_the_save
        };
        let moved: Vec<_> = self.schedule.placements().filter(is_moved).copied().collect();
        if changed.is_empty() && moved.is_empty() {
            return None;
        }
        let is_unexplained =
            self.since_the_save.is_none() && changed.iter().all(|(_, cause)| cause.is_none());
        let indirect = is_unexplained.then(|| self.indirect(day, &changed, &moved)).flatten();
        Some(Difference { day, changed, moved, indirect })
    }

    /// The departure in `period` that takes it from its `usual` carer and gives it to `carer`.
    fn forcing(&self, period: Period, usual: Carer, carer: Carer) -> Option<Cause> {
        let explains = |departure: &&Departure| {
            let Cause { entry, is_skipped } = Cause::of(departure);
            let is_placed = || self.schedule.placements_of(entry).any(|part| part.overlaps(period));
            match (departure.occurrence.role, is_skipped) {
                (Role::Together, false) => carer == Carer::Together,
                (Role::Together, true) => usual == Carer::Together,
                (Role::Cover, false) => carer == Carer::Cover,
                (Role::Cover, true) => usual == Carer::Cover,
                _ if carer == Carer::Cover => false,
                (Role::Busy { parent, .. }, false) => {
                    usual == Carer::Parent(parent)
                        || usual == Carer::Together
                        || carer == Carer::Clash && self.since_the_save.is_none()
                }
                (Role::Busy { .. }, true) => usual == Carer::Clash,
                (Role::Duty(parent), false) => {
                    usual == Carer::Parent(parent.partner()) && carer == Carer::Parent(parent)
                }
                (Role::Need(need), false) => usual == Carer::Parent(need.parent) && is_placed(),
                (Role::Duty(_) | Role::Need(_), true) | (Role::Asleep | Role::Turn | Role::Off(_), _) => {
                    false
                }
            }
        };

        let there = self.departures.iter().filter(|departure| departure.touches(period));
        there.filter(explains).min_by_key(|departure| -period.minutes_in(&departure.parts)).map(Cause::of)
    }

    fn indirect(
        &self,
        day: Day,
        changed: &[(Shift, Option<Cause>)],
        moved: &[Placement],
    ) -> Option<Indirect> {
        let departures = || self.departures.iter();
        // A need that was pushed out of its usual place accounts for the changes in its new one.
        let is_for_a_need =
            |(shift, _): &(Shift, _)| moved.iter().any(|placement| placement.period.holds(shift.period));
        let lost = self.usual.placements.iter().filter(|usual| {
            moved.iter().any(|placement| placement.entry == usual.entry)
                && self.schedule.placements().all(|placement| placement != *usual)
        });
        let pushing = lost.flat_map(|lost| departures().filter(|departure| displaces(departure, lost)));
        // Otherwise it takes a week in which only one entry can have an effect on this date.
        let effective =
            departures().filter(|departure| departure.touches(day.period()) || !self.fits_in(departure));
        let pushed = only(pushing).filter(|_| changed.iter().all(is_for_a_need)).map(Indirect::Entry);
        let opening = self.schedule.balances().map(|[opening, _]| opening);
        let owes_turns = opening.is_some_and(|opening| opening.turns.iter().any(|turn| turn.windows != 0));
        let goes_to_a_debtor = |window: &&TurnWindow| {
            let usual = self.usual.carer_at(window.period.start).and_then(Carer::parent);
            let owes = |taker: Parent| {
                opening.iter().flat_map(|opening| &opening.turns).any(|turn| turn.windows * taker.sign() < 0)
            };
            window.taker.is_some_and(|taker| usual == Some(taker.partner()) && owes(taker))
        };
        let is_in_a_turn = |(shift, _): &(Shift, _)| {
            self.schedule.turns().filter(goes_to_a_debtor).any(|window| window.period.overlaps(shift.period))
        };
        let evens_the_turns = owes_turns && changed.iter().any(is_in_a_turn);
        // What has already happened in a week can be a cause too, and so can the balance that it starts with.
        let is_ahead = self.schedule.now().is_some_and(|now| now <= Minute::MIDNIGHT);
        let owes_hours = opening.is_some_and(|opening| opening.minutes != Minutes::ZERO);
        pushed.or_else(|| match (effective.clone().next(), owes_hours) {
            (None, _) if evens_the_turns => Some(Indirect::Turns),
            (None, true) if is_ahead => Some(Indirect::Hours),
            (Some(_), false) if is_ahead && !evens_the_turns => only(effective).map(Indirect::Entry),
            _ => None,
        })
    }

    /// Whether the usual schedule can stay as it is, and is as fair, in spite of `departure`.
    fn fits_in(&self, departure: &Departure) -> bool {
        let Role::Busy { parent, counts: false } = departure.occurrence.role else { return false };
        let is_on_duty = |shift: &Shift| [Carer::Parent(parent), Carer::Together].contains(&shift.carer);
        !departure.is_skipped
            && !self.usual.shifts.iter().any(|shift| is_on_duty(shift) && departure.touches(shift.period))
            && !self.usual.placements.iter().any(|placement| displaces(departure, placement))
    }
}

/// Whether a placement can't be where it is: its parent or their partner is busy, or its window is skipped.
fn displaces(departure: &Departure, placement: &Placement) -> bool {
    let is_in_the_way = match departure.occurrence.role {
        _ if departure.is_skipped => departure.occurrence.entry == placement.entry,
        Role::Busy { .. } | Role::Together => true,
        Role::Duty(parent) => parent == placement.parent,
        Role::Need(_) | Role::Cover | Role::Asleep | Role::Turn | Role::Off(_) => false,
    };
    is_in_the_way && departure.touches(placement.period)
}

/// The cause of some departures, if they all have the same.
fn only<'a>(departures: impl Iterator<Item = &'a Departure>) -> Option<Cause> {
    departures.map(Cause::of).all_equal_value().ok()
}
