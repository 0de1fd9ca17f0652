//! A plan together with what follows from it.

use super::needs::solve_needs;
use super::plain::PlainSolver;
use super::schedule::Schedule;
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

    /// The same, but faster if `solver` has just had a similar plan.
    pub fn reusing(plan: Plan, solver: &mut PlainSolver, stop: &Stop) -> Self {
        let agenda = Agenda::of(&plan);
        let schedule = if agenda.is_plain { solver.schedule(&agenda) } else { solve_needs(&agenda, stop) };
        Self { plan, agenda, schedule }
    }
}
