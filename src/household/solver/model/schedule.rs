//! A solved cycle or real week, and the figures that can be read off it.

use itertools::Itertools;

use super::outcome::{Outcome, Placement, Stretch, TurnWindow};
use super::timeline::Timeline;
use crate::care::{Carer, Parent, Shift};
use crate::household::agenda::Agenda;
use crate::household::plan::{Balance, EntryId, Rules};
use crate::time::{Cycle, Minute, Minutes, Moment, Period};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ExchangeCounts {
    pub total: usize,
    pub at_night: usize,
    /// The others are drop-offs and pick-ups, and the start and end of each clash.
    pub between_parents: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Schedule {
    pub cycle: Cycle,
    /// They tile the cycle in order, so a shift across its end is split in two.
    pub shifts: Vec<Shift>,
    pub counts: ExchangeCounts,
    pub outcome: Outcome,
    /// Only a real week has any.
    pub surroundings: Option<Surroundings>,
}

/// What a real week lies between, and what it is compared with.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Surroundings {
    /// From the day before it to the week after, and further if it takes that for its own shifts to be whole.
    pub shifts: Vec<Shift>,
    /// Its shifts tile the week.
    pub usual: Timeline,
    pub usual_exchanges: usize,
    pub now: Moment,
    /// The balance at the week's start and at its end. None for a week before that of the last save.
    pub balance: Option<[Balance; 2]>,
    /// What was last saved for the week, if anything was.
    pub saved: Option<Timeline>,
}

impl Schedule {
    /// `parts` tile the agenda's cycle in order.
    pub fn new(
        agenda: &Agenda,
        parts: impl IntoIterator<Item = Shift>,
        outcome: Outcome,
        surroundings: Option<Surroundings>,
    ) -> Self {
        let (cycle, shifts) = (agenda.cycle, Shift::joined(parts));
        let uncounted = Self { cycle, shifts, counts: ExchangeCounts::default(), outcome, surroundings };
        let mut counts = ExchangeCounts::default();
        for (before, after) in uncounted.shifts_at_exchanges() {
            counts.total += 1;
            counts.at_night += usize::from(agenda.is_night(after.period.start));
            counts.between_parents += usize::from(before.carer.parent().and(after.carer.parent()).is_some());
        }
        Self { counts, ..uncounted }
    }

    /// Every shift that is known.
    pub fn shifts_around(&self) -> &[Shift] {
        self.surroundings.as_ref().map_or(&self.shifts, |surroundings| &surroundings.shifts)
    }

    /// Who has a minute of the cycle, or one just outside it.
    pub fn carer_at(&self, minute: Minute) -> Option<Carer> {
        let minute = if self.cycle.is_circle() { self.cycle.minute_for(minute) } else { minute };
        Shift::carer_at(self.shifts_around(), minute)
    }

    /// For a real week, the minute up to which it is past. That may lie outside it.
    pub fn now(&self) -> Option<Minute> {
        Some(self.surroundings.as_ref()?.now.minute_from(self.cycle.dates()?.first))
    }

    /// Whether some of `period` is still to come. Nothing that is over is reported.
    pub fn is_to_come(&self, period: Period) -> bool {
        Some(period.end) > self.now()
    }

    /// The shifts before and after each exchange in the cycle.
    fn shifts_at_exchanges(&self) -> impl Iterator<Item = (&Shift, &Shift)> {
        let shifts = self.shifts_around();
        let round_the_circle = shifts.last().zip(shifts.first()).filter(|_| self.cycle.is_circle());
        let pairs = round_the_circle.into_iter().chain(shifts.iter().zip(&shifts[1..]));
        pairs.filter(|(before, after)| {
            self.cycle.period().contains(after.period.start) && before.carer.exchanges_with(after.carer)
        })
    }

    /// Whether no better schedule can exist.
    pub fn is_proven(&self) -> bool {
        self.outcome.is_proven
    }

    /// The shifts as they are lived: one across the cycle's end comes last and runs past it. A real week's first
    /// may start before it.
    pub fn whole_shifts(&self) -> Vec<Shift> {
        let mut shifts = self.shifts_during(self.cycle.period());
        shifts.retain(|shift| !self.cycle.is_circle() || shift.period.start >= Minute::MIDNIGHT);
        shifts
    }

    /// The whole shifts that overlap `period` of the cycle, in order. They may reach beyond the cycle's ends.
    pub fn shifts_during(&self, period: Period) -> Vec<Shift> {
        let mut shifts = self.shifts_around().to_vec();
        if let [first, .., last] = &mut shifts[..]
            && self.cycle.is_circle()
            && first.carer == last.carer
        {
            let lap = self.cycle.length();
            (first.period.start, last.period.end) = (last.period.start - lap, first.period.end + lap);
        }
        Shift::among(&shifts, period).into()
    }

    pub fn exchanges(&self) -> impl Iterator<Item = Minute> {
        self.shifts_at_exchanges().map(|(_, after)| after.period.start)
    }

    /// The count for a cycle that may be longer than its own, to compare a day with a week.
    pub fn exchanges_over(&self, cycle: Cycle) -> usize {
        self.counts.total * (cycle.length().count() / self.cycle.length().count()).max(1)
    }

    /// The nights of a week in which a parent is on duty at some time.
    pub fn nights_a_week(&self, parent: Parent, rules: Rules) -> usize {
        let on_duty = self.periods_of(parent);
        let nights = Cycle::Week.days().map(|day| rules.night().on(day.start()));
        nights.filter(|&night| self.cycle.minutes_in(night, &on_duty) > Minutes::ZERO).count()
    }

    pub fn placements(&self) -> impl Iterator<Item = &Placement> {
        self.outcome.placements.iter()
    }

    pub fn placements_of(&self, need: EntryId) -> impl Iterator<Item = Period> {
        self.placements().filter(move |placement| placement.entry == need).map(|placement| placement.period)
    }

    /// The balance at the start of a real week, and at its end.
    pub fn balances(&self) -> Option<&[Balance; 2]> {
        self.surroundings.as_ref()?.balance.as_ref()
    }

    /// How many more exchanges it has than `other`, over the longer of their cycles.
    pub fn exchanges_beyond(&self, other: &Self) -> isize {
        self.exchanges_over(other.cycle) as isize - other.exchanges_over(self.cycle) as isize
    }

    pub fn turns(&self) -> impl Iterator<Item = &TurnWindow> {
        self.outcome.turns.iter().filter(|window| !window.is_left_out)
    }

    pub fn stretches(&self) -> impl Iterator<Item = &Stretch> {
        self.outcome.stretches.iter()
    }

    /// Returns the clashes that are not over. One across the cycle's end comes in two parts.
    pub fn clashes(&self) -> impl Iterator<Item = Period> {
        Shift::periods_of(&self.shifts, Carer::Clash).into_iter().filter(|&clash| self.is_to_come(clash))
    }

    pub fn has(&self, carer: Carer) -> bool {
        self.shifts.iter().any(|shift| shift.carer == carer)
    }

    pub fn has_clash(&self) -> bool {
        self.clashes().next().is_some()
    }

    /// When a carer has the children. For a real week, that includes the weeks around it.
    pub fn periods_of(&self, carer: impl Into<Carer>) -> Vec<Period> {
        Shift::periods_of(self.shifts_around(), carer)
    }

    /// The parts of `period` in which the parent is on duty. They may pass the cycle's end, as it may.
    pub fn parts_of(&self, parent: Parent, period: Period) -> Vec<Period> {
        let others = self.shifts_around().iter().filter(|shift| shift.carer != Carer::Parent(parent));
        self.cycle.without(period, &others.map(|shift| shift.period).collect_vec())
    }
}
