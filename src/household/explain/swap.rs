//! A swap overrules the schedule: it gives one parent some minutes that the other has, and holds them with a duty.

use crate::care::{Parent, Shift};
use crate::household::agenda::{Agenda, Amendment};
use crate::household::plan::{Entry, Role, UserText};
use crate::household::weeks::Solution;
use crate::time::{Edge, Minutes, Period, Week};

const LABEL: &str = "swap";

#[derive(Clone, Debug, PartialEq)]
pub struct Swap {
    pub to: Parent,
    /// The minutes that change hands, in order. There are none if that parent is busy throughout.
    pub periods: Vec<Period>,
    /// Whether they are busy for some of what was asked.
    pub is_cut_short: bool,
}

impl Swap {
    /// What the other parent has of `period`, as far as `to` is not busy.
    pub fn of(solution: &Solution, period: Period, to: Parent) -> Self {
        let (cycle, within) = (solution.agenda.cycle, solution.agenda.cycle.starting_within(period));
        let asked = solution.schedule.parts_of(to.partner(), within);
        let busy = busy(solution, to, period);
        let free: Vec<_> = asked.iter().flat_map(|&part| cycle.without(part, &busy)).collect();
        let periods = free.iter().map(|part| part.moved(period.start - within.start)).collect();
        Self { to, is_cut_short: free != asked, periods }
    }

    /// Moves one edge of a parent's shift, as far as it will go. None if the shift is no parent's.
    pub fn moving(solution: &Solution, shift: Shift, edge: Edge, by: Minutes) -> Option<Self> {
        let (period, parent) = (shift.period, shift.carer.parent()?);
        let exchange = if edge == Edge::Start { period.start } else { period.end };
        let passed = Period::new(exchange.min(exchange + by), exchange.max(exchange + by));
        let mut swap = match passed.overlap(period) {
            Some(given_up) => Self::of(solution, given_up, parent.partner()),
            None => Self::of(solution, passed, parent),
        };
        swap.periods.retain(|part| part.start == exchange || part.end == exchange);
        Some(swap)
    }

    pub fn length(&self) -> Minutes {
        self.periods.iter().map(|period| period.length()).sum()
    }

    /// Adds its duties, and cuts those of the other parent that are in their way.
    pub fn write(&self, solution: &Solution, amendment: &mut Amendment) {
        for duty in solution.plan.entries().iter().filter(|entry| entry.role == Role::Duty(self.to.partner()))
        {
            amendment.cut(duty.id, &self.periods);
        }
        for &period in &self.periods {
            amendment.add_or_extend(Role::Duty(self.to), &UserText::cut(LABEL), period);
        }
    }

    pub fn has_written(entry: &Entry) -> bool {
        matches!(entry.role, Role::Duty(_)) && entry.label.raw() == LABEL
    }
}

/// When a parent is busy. On real dates that includes the other weeks that `period` reaches into.
fn busy(Solution { plan, agenda, .. }: &Solution, parent: Parent, period: Period) -> Vec<Period> {
    let mut busy = agenda.busy(parent).to_vec();
    let Some(dates) = agenda.cycle.dates() else { return busy };
    let [first, last] = [period.start, period.end - Minutes(1)].map(|minute| minute.day().div_euclid(7));
    for later in (first..=last).filter(|&later| later != 0) {
        let other = Agenda::on(plan, &agenda.events.calendars, dates.plus(7 * later));
        busy.extend(other.busy(parent).iter().map(|period| period.moved(Week::LENGTH * later)));
    }
    Period::joined(busy)
}
