//! A solved cycle, and the figures that can be read off it.

use super::carer::Carer;
use super::cost::Cost;
use super::outcome::{Outcome, Placement, Stretch, TurnWindow};
use crate::agenda::Agenda;
use crate::plan::{Parent, PerParent, Rules};
use crate::time::{Cycle, Day, Minute, Minutes, Period};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shift {
    pub period: Period,
    pub carer: Carer,
}

pub struct ExchangeCounts {
    pub between_parents: usize,
    /// With the start and end of each clash, which count the same.
    pub drop_offs_and_pick_ups: usize,
}

/// A day whose activities leave no way to keep the split.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Miss {
    pub day: Day,
    /// The minutes beyond the slack.
    pub by: Minutes,
    pub targets: PerParent<Minutes>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Schedule {
    pub cycle: Cycle,
    /// They tile the cycle in order, so a shift across its end is split in two.
    pub shifts: Vec<Shift>,
    pub cost: Cost,
    /// For a plain plan.
    pub misses: Vec<Miss>,
    /// For any other.
    pub outcome: Option<Outcome>,
}

impl Schedule {
    /// A schedule with no cost yet, from parts that tile the cycle in order.
    pub fn of_shifts(cycle: Cycle, parts: impl Iterator<Item = Shift>) -> Self {
        let mut shifts: Vec<Shift> = Vec::new();
        for part in parts {
            match shifts.last_mut() {
                Some(last) if last.carer == part.carer => last.period.end = part.period.end,
                _ => shifts.push(part),
            }
        }
        Self { cycle, shifts, cost: Cost::default(), misses: Vec::new(), outcome: None }
    }

    /// Whether no better schedule can exist.
    pub fn is_proven(&self) -> bool {
        self.outcome.as_ref().is_none_or(|outcome| outcome.is_proven)
    }

    /// The shifts as they are lived: one across the cycle's end comes last and runs past it.
    pub fn whole_shifts(&self) -> Vec<Shift> {
        let mut shifts = self.shifts.clone();
        if let [first, .., last] = shifts.as_mut_slice()
            && first.carer == last.carer
        {
            last.period.end = first.period.end + self.cycle.length();
            shifts.remove(0);
        }
        shifts
    }

    /// The whole shifts that overlap `period` of the cycle, in order. The first may start before it.
    pub fn shifts_during(&self, period: Period) -> Vec<Shift> {
        let shifts = self.whole_shifts();
        let carried =
            shifts.last().map(|last| Shift { period: last.period.moved(-self.cycle.length()), ..*last });
        carried.into_iter().chain(shifts).filter(|shift| shift.period.overlap(period).is_some()).collect()
    }

    pub fn exchanges(&self) -> impl Iterator<Item = Minute> {
        let before = self.shifts.last().into_iter().chain(&self.shifts);
        let changes =
            before.zip(&self.shifts).filter(|(before, after)| before.carer.exchanges_with(after.carer));
        changes.map(|(_, after)| after.period.start)
    }

    /// The count for a cycle that may be longer than its own, to compare a day with a week.
    pub fn exchanges_over(&self, cycle: Cycle) -> usize {
        self.cost.exchanges * (cycle.length().count() / self.cycle.length().count()).max(1)
    }

    /// The exchanges between the parents, the drop-offs and the pick-ups.
    pub fn kinds_of_exchange(&self) -> ExchangeCounts {
        let pairs = || self.shifts.last().into_iter().chain(&self.shifts).zip(&self.shifts);
        let is_parent = |shift: &Shift| shift.carer.parent().is_some();
        let drop_offs = pairs().filter(|(before, after)| is_parent(before) && !is_parent(after)).count();
        ExchangeCounts {
            between_parents: self.cost.exchanges - 2 * drop_offs,
            drop_offs_and_pick_ups: 2 * drop_offs,
        }
    }

    /// The nights of a week in which a parent is on duty at some time.
    pub fn nights_a_week(&self, parent: Parent, rules: Rules) -> usize {
        let nights = Cycle::Week.days().map(|day| rules.night().on(day.start()));
        nights.filter(|&night| self.periods_of(parent).any(|own| self.cycle.overlaps(own, night))).count()
    }

    /// Where the needs were put; none for a plain plan.
    pub fn placements(&self) -> impl Iterator<Item = &Placement> {
        self.outcome.iter().flat_map(|outcome| &outcome.placements)
    }

    pub fn turns(&self) -> impl Iterator<Item = &TurnWindow> {
        self.outcome.iter().flat_map(|outcome| &outcome.turns)
    }

    pub fn stretches(&self) -> impl Iterator<Item = &Stretch> {
        self.outcome.iter().flat_map(|outcome| &outcome.stretches)
    }

    /// One across the cycle's end comes in two parts.
    pub fn clashes(&self) -> impl Iterator<Item = Period> {
        self.shifts.iter().filter(|shift| shift.carer == Carer::Clash).map(|shift| shift.period)
    }

    pub fn has(&self, carer: Carer) -> bool {
        self.shifts.iter().any(|shift| shift.carer == carer)
    }

    pub fn has_clash(&self) -> bool {
        self.has(Carer::Clash)
    }

    pub fn on_duty(&self, parent: Parent, within: Period) -> Minutes {
        self.periods_of(parent).filter_map(|period| period.overlap(within)).map(Period::length).sum()
    }

    pub fn longest_shift(&self, parent: Parent) -> Minutes {
        let own = self.whole_shifts().into_iter().filter(|shift| shift.carer == Carer::Parent(parent));
        own.map(|shift| shift.period.length()).fold(Minutes::ZERO, Minutes::max)
    }

    /// The longest time that `parent` is neither on duty nor busy.
    pub fn longest_break(&self, parent: Parent, agenda: &Agenda) -> Minutes {
        let mut taken = agenda.busy(parent);
        taken.extend(self.periods_of(parent));
        taken.sort();
        let Some(first) = taken.first() else { return self.cycle.length() };
        taken.push(first.moved(self.cycle.length()));
        taken.windows(2).map(|pair| pair[1].start - pair[0].end).fold(Minutes::ZERO, Minutes::max)
    }

    pub fn periods_of(&self, parent: Parent) -> impl Iterator<Item = Period> {
        self.shifts.iter().filter(move |shift| shift.carer == Carer::Parent(parent)).map(|shift| shift.period)
    }
}
