//! How hard to search: first for a proof, and failing that for a good schedule.

use super::budget::{Budget, GaveUp};
use super::exact::Solved;
use super::{neighbourhood, steady};
use crate::household::solver::model::problem::{Assignment, Problem};
use crate::household::solver::model::score::Score;
use crate::household::solver::stop::Stop;

/// A step is about one edge of a diagram. Steps are counted so that every machine gives up at the same point.
const STEPS_TO_PROVE: usize = 14_000_000;
const STEPS_TO_IMPROVE: usize = 8_000_000;
/// A problem with more pieces than this is proven at once or not at all, so little is spent on trying.
const MANY_PIECES: usize = 2_047;
const STEPS_FOR_TRIALS: usize = 120_000_000;

#[derive(Clone)]
pub struct Effort {
    /// The steps for each problem.
    to_prove: usize,
    to_improve: usize,
    /// The steps for all problems together.
    pub budget: Budget,
    /// Whether the week in hand has already lost its proof. Its other problems are then likely to be as hard,
    /// and nothing is gained by proving them, so they get a fraction of the steps.
    pub has_given_up: bool,
}

impl Effort {
    pub fn new(to_prove: usize, to_improve: usize, stop: &Stop) -> Self {
        Self { to_prove, to_improve, budget: Budget::new(usize::MAX, stop), has_given_up: false }
    }

    /// What a plan's own schedule gets.
    pub fn full(stop: &Stop) -> Self {
        Self::new(STEPS_TO_PROVE, STEPS_TO_IMPROVE, stop)
    }

    /// What the many variations of a plan share. Only those that are proven are of use, so none is improved.
    pub fn for_trials(stop: &Stop) -> Self {
        Self { budget: Budget::new(STEPS_FOR_TRIALS, stop), ..Self::new(STEPS_TO_PROVE, 0, stop) }
    }

    pub fn solve(&mut self, problem: &Problem) -> Solved {
        self.solve_to_beat(problem, None).expect("there is always a schedule")
    }

    pub fn solve_to_beat(&mut self, problem: &Problem, to_beat: Option<Score>) -> Option<Solved> {
        let proof = self.prove(problem, to_beat);
        proof.unwrap_or_else(|GaveUp| Some(self.improve(problem, None)))
    }

    /// The best answer to a problem that `known` answers too. That is `known` again unless another is better,
    /// and a search that runs out of budget starts from it.
    pub fn solve_from(&mut self, problem: &Problem, known: Solved) -> Solved {
        let rank = |solved: &Solved| problem.rank(&solved.assignment);
        match self.prove(problem, known.proven) {
            Ok(Some(best)) if rank(&best) < rank(&known) => best,
            Ok(best) => Solved { proven: known.proven.or(best.and_then(|best| best.proven)), ..known },
            Err(GaveUp) => {
                let found = self.improve(problem, Some(known.assignment.clone()));
                if rank(&found) < rank(&known) { found } else { Solved { proven: None, ..known } }
            }
        }
    }

    fn prove(&mut self, problem: &Problem, to_beat: Option<Score>) -> Result<Option<Solved>, GaveUp> {
        let steps = match self.has_given_up {
            _ if problem.pieces.len() > MANY_PIECES => self.to_prove / 32,
            true => self.to_prove / 8,
            false => self.to_prove,
        };
        let best = self.budget.lend(steps, |budget| steady::best(problem, to_beat, budget))?;
        if let Some(Solved { assignment, proven: Some(score) }) = &best {
            debug_assert_eq!(
                problem.objective.rank(*score),
                problem.rank(assignment),
                "the judge scores it otherwise"
            );
        }
        Ok(best)
    }

    fn improve(&mut self, problem: &Problem, start: Option<Assignment>) -> Solved {
        let steps = if self.has_given_up { self.to_improve / 4 } else { self.to_improve };
        self.has_given_up = true;
        let assignment = self.budget.lend(steps, |budget| neighbourhood::search(problem, start, budget));
        Solved { assignment, proven: None }
    }
}
