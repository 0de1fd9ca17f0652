//! A plan together with what follows from it.

use super::plain::PlainSolver;
use super::schedule::Schedule;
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
        Self::reusing(plan, &mut PlainSolver::default())
    }

    /// The same, but faster if `solver` has just had a similar plan.
    pub fn reusing(plan: Plan, solver: &mut PlainSolver) -> Self {
        let agenda = Agenda::of(&plan);
        Self { schedule: solver.schedule(&agenda), plan, agenda }
    }
}
