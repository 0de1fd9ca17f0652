//! How hard to search: first for a proof, and failing that for a good schedule.

use super::board::{Assignment, Board};
use super::budget::Budget;
use super::improve;
use super::steady::{self, Unproven};
use crate::solver::stop::Stop;

/// In steps, each about one edge of a graph, so that every machine gives up at the same point.
const STEPS_TO_PROVE: usize = 14_000_000;
const STEPS_TO_IMPROVE: usize = 8_000_000;
const STEPS_FOR_TRIALS: usize = 120_000_000;

#[derive(Clone)]
pub struct Effort {
    /// For each board.
    to_prove: usize,
    to_improve: usize,
    /// For all together.
    budget: Budget,
}

impl Effort {
    pub fn new(to_prove: usize, to_improve: usize, stop: &Stop) -> Self {
        Self { to_prove, to_improve, budget: Budget::new(usize::MAX, stop) }
    }

    /// What a plan's own schedule gets.
    pub fn full(stop: &Stop) -> Self {
        Self::new(STEPS_TO_PROVE, STEPS_TO_IMPROVE, stop)
    }

    /// For many variations of a plan, of which only those that are proven are of use.
    pub fn for_trials(stop: &Stop) -> Self {
        Self { budget: Budget::new(STEPS_FOR_TRIALS, stop), ..Self::new(STEPS_TO_PROVE, 0, stop) }
    }

    /// Charges for work beside the search. False if the budget is spent.
    pub fn afford(&mut self, steps: usize) -> bool {
        self.budget.spend(steps).is_ok()
    }

    /// The best way to fill `board`, and whether that is proven. If not, it is no worse than `known`.
    pub(super) fn fill(&mut self, board: &Board, known: Option<&Assignment>) -> (Assignment, bool) {
        let found = match self.budget.lend(self.to_prove, |budget| steady::best(board, budget)) {
            Ok(best) => return (best, true),
            Err(Unproven(found)) => found,
        };
        let good = self.budget.lend(self.to_improve, |budget| match known {
            Some(known) => improve::improved(board, known.clone(), budget),
            None => improve::good(board, found, budget),
        });
        (good, false)
    }
}
