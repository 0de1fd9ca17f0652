//! A plan together with what follows from it.

use super::needs::solve_needs;
use super::outcome::Outcome;
use super::plain::PlainSolver;
use super::schedule::{Schedule, Shift};
use super::stop::Stop;
use crate::agenda::Agenda;
use crate::plan::Plan;

#[derive(Clone, Debug)]
pub struct Solution {
    pub plan: Plan,
    pub agenda: Agenda,
    pub schedule: Schedule,
}

impl Solution {
    pub fn of(plan: Plan) -> Self {
        Self::reusing(plan, &mut PlainSolver::default(), &Stop::default())
    }

    /// `plan` with a schedule that was made for an earlier one, to show until its own is known.
    pub fn provisional(plan: Plan, earlier: &Schedule) -> Self {
        let agenda = Agenda::of(&plan);
        let laps = (0..7).map(|lap| earlier.cycle.length() * lap);
        let shifts = laps.flat_map(|lap| {
            earlier.shifts.iter().map(move |shift| Shift { period: shift.period.moved(lap), ..*shift })
        });
        let shifts = shifts
            .map_while(|shift| Some(Shift { period: shift.period.overlap(agenda.cycle.period())?, ..shift }));
        let mut schedule = Schedule::of_shifts(agenda.cycle, shifts);
        schedule.cost.exchanges = schedule.exchanges().count();
        schedule.cost.night = schedule.exchanges().filter(|&minute| agenda.rules.is_night(minute)).count();
        let mut outcome = Outcome::default();
        if let Some(old) = earlier.outcome.as_ref().filter(|_| earlier.cycle == agenda.cycle) {
            outcome
                .placements
                .extend(old.placements.iter().filter(|placement| plan.entry(placement.entry).is_some()));
            outcome.turns.clone_from(&old.turns);
        }
        Self { plan, agenda, schedule: Schedule { outcome: Some(outcome), ..schedule } }
    }

    /// The same as [`Self::of`], but faster if `solver` has just had a similar plan.
    pub fn reusing(plan: Plan, solver: &mut PlainSolver, stop: &Stop) -> Self {
        let agenda = Agenda::of(&plan);
        let schedule = if agenda.is_plain { solver.schedule(&agenda) } else { solve_needs(&agenda, stop) };
        Self { plan, agenda, schedule }
    }
}
