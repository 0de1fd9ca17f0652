//! A plan's schedule as far as the editor has it.

use std::sync::{Arc, OnceLock};

use crate::explain::{Lapse, Why, lapses};
use crate::plan::Plan;
use crate::solver::{PlainSolver, Solution, Stop};

#[derive(Clone)]
pub struct Answer {
    pub solution: Arc<Solution>,
    /// Whether the schedule is still an earlier plan's, while the worker finds this one's.
    pub is_pending: bool,
    /// Kept because finding their causes in a rich plan takes longer than a frame. Empty while pending.
    pub lapses: Arc<[Lapse]>,
    /// Shared with the clones, like the solution.
    why: Arc<OnceLock<Why>>,
}

impl Answer {
    /// A plain plan is solved at once, since that is quicker than a frame. Any other is left pending.
    pub fn of(plan: Plan, solver: &mut PlainSolver, earlier: Option<&Self>) -> Self {
        let is_pending = !plan.is_plain();
        let solution = match earlier {
            Some(earlier) if is_pending => Solution::provisional(plan, &earlier.solution.schedule),
            // With no search, a plan with needs gets a first draft.
            _ => Solution::reusing(plan, solver, &Stop::raised()),
        };
        Self { solution: Arc::new(solution), is_pending, lapses: Arc::default(), why: Arc::default() }
    }

    pub fn known(solution: Solution) -> Self {
        let lapses = lapses(&solution.agenda, &solution.schedule).into();
        Self { solution: Arc::new(solution), is_pending: false, lapses, why: Arc::default() }
    }

    /// For a plain plan it is worked out when a view first asks. For any other, the worker must find it.
    pub fn why(&self) -> Option<&Why> {
        match self.solution.agenda.is_plain {
            true => Some(self.why.get_or_init(|| Why::of(&self.solution, &Stop::default()))),
            false => self.why.get(),
        }
    }

    pub fn set_why(&self, why: Why) {
        self.why.get_or_init(|| why);
    }
}
