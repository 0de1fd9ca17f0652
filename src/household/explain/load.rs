//! What a schedule means for one parent's week.

use itertools::chain;

use crate::care::{Carer, Parent, Shift};
use crate::household::agenda::Agenda;
use crate::household::plan::{Need, Role};
use crate::household::solver::Schedule;
use crate::time::{Minutes, Period};

/// Each figure is for the whole cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Load {
    /// The minutes on duty while the child is awake.
    pub waking: Minutes,
    /// What they get of their counted work, which for a need may be less than it asks for.
    pub work: Minutes,
    /// Outside the night, with no waking duty, activity or need.
    pub free: Minutes,
    /// The nights in which they are on duty at some time.
    pub nights: usize,
    pub longest_stretch: Minutes,
}

impl Load {
    pub fn of(parent: Parent, agenda: &Agenda, schedule: &Schedule) -> Self {
        let (cycle, waking, busy) =
            (agenda.cycle, waking_periods(parent, agenda, schedule), agenda.busy(parent));
        let placed = schedule
            .placements()
            .filter(|placement| placement.parent == parent)
            .map(|placement| placement.period);
        let together = Shift::periods_of(&schedule.shifts, Carer::Together);
        let taken =
            cycle.taken_by(chain!(placed, together, agenda.nights(), busy.iter().copied(), waking.clone()));
        let free = cycle.period().without(&taken);
        let is_own_work = |role: Role| role.counts() && role.parent() == Some(parent);
        let work_lost = schedule
            .outcome
            .shortfalls
            .iter()
            .filter(|shortfall| agenda.role_of(shortfall.entry).is_some_and(is_own_work));
        let stretches = schedule.stretches().filter(|stretch| stretch.parent == parent);
        Self {
            waking: cycle.period().minutes_in(&waking),
            work: agenda.work(parent, cycle.period())
                - work_lost.map(|shortfall| shortfall.asked - shortfall.got).sum(),
            free: (cycle.period().minutes_in(&free) - taken_by_totals(parent, agenda, &free))
                .max(Minutes::ZERO),
            nights: schedule.nights_a_week(parent, agenda.rules) * cycle.days().count() / 7,
            longest_stretch: stretches.map(|stretch| stretch.period.length()).max().unwrap_or_default(),
        }
    }
}

/// When a parent is on duty and the child is awake.
pub fn waking_periods(parent: Parent, agenda: &Agenda, schedule: &Schedule) -> Vec<Period> {
    Period::all_without(&schedule.periods_of(parent), agenda.asleep())
}

/// The parts of a total need's window that count towards it.
pub fn off_duty_in(window: Period, need: Need, agenda: &Agenda, schedule: &Schedule) -> Vec<Period> {
    let on_call = if need.at_home { agenda.asleep() } else { &[] };
    let alone = Period::all_without(&schedule.periods_of(need.parent), on_call);
    let together = schedule.periods_of(Carer::Together);
    agenda.cycle.without(window, &Period::joined(chain(alone, together)))
}

/// A total need is not placed, but what its window's meetings leave of it must come out of `free`.
fn taken_by_totals(parent: Parent, agenda: &Agenda, free: &[Period]) -> Minutes {
    let taken = agenda.starting().filter_map(|window| {
        let need = window.role.need().filter(|need| need.parent == parent && need.is_a_total)?;
        let [busy, free] =
            [agenda.busy(parent), free].map(|periods| agenda.cycle.minutes_in(window.period, periods));
        Some((need.length(window.period.length()) - busy).clamp(Minutes::ZERO, free))
    });
    taken.sum()
}
