//! The solver for a plan with needs, turns, limits on a stretch or a weekly split.
//! docs/solver.md explains the rules and the search.
//!
//! `board` cuts the cycle into pieces, and a solution gives each piece a carer and each need its
//! placements; `judge` scores one. `exact` finds the best, with `steady` trying slots round it. If that
//! spends its budget, `draft` and `improve` find a good one instead.

mod automata;
mod board;
mod budget;
mod draft;
mod exact;
mod graph;
mod improve;
mod interner;
mod judge;
mod ladder;
mod price;
mod product;
mod rule;
mod rules;
mod split;
mod spread;
mod steady;
#[cfg(test)]
mod tests;
mod track;

use super::outcome::Outcome;
use super::plain::PlainSolver;
use super::schedule::{Schedule, Shift};
use super::stop::Stop;
use crate::agenda::Agenda;
use board::{Assignment, Board};
use budget::Budget;
use steady::Unproven;

/// In steps, each about one edge of a graph, so that every machine gives up at the same point.
const STEPS_TO_PROVE: usize = 14_000_000;
const STEPS_TO_IMPROVE: usize = 8_000_000;
const STEPS_FOR_TRIALS: usize = 120_000_000;
/// What a trial costs beside its search.
const STEPS_TO_SET_UP: usize = 50_000;
const STEPS_FOR_AN_OCCURRENCE: usize = 40;

pub fn solve_needs(agenda: &Agenda, stop: &Stop) -> Schedule {
    solve_within(agenda, Budget::new(STEPS_TO_PROVE, stop), Budget::new(STEPS_TO_IMPROVE, stop))
}

/// Solves many variations of a plan on one budget, so that a rich plan does not take minutes to explain.
pub struct Trials {
    budget: Budget,
    plain: PlainSolver,
}

impl Trials {
    pub fn new(stop: &Stop) -> Self {
        Self { budget: Budget::new(STEPS_FOR_TRIALS, stop), plain: PlainSolver::default() }
    }

    /// Charges for laying a variation of `agenda` out. False if the budget is spent.
    pub fn afford_layout(&mut self, agenda: &Agenda) -> bool {
        self.budget.spend(STEPS_FOR_AN_OCCURRENCE * agenda.occurrences().len()).is_ok()
    }

    /// The schedule that the plan would get, if that can be proven within what is left.
    pub fn solve(&mut self, agenda: &Agenda) -> Option<Schedule> {
        self.budget.spend(STEPS_TO_SET_UP).ok()?;
        if agenda.is_plain {
            return Some(self.plain.schedule(agenda));
        }
        let board = Board::of(agenda);
        let best = self.budget.lend(STEPS_TO_PROVE, |budget| steady::best(&board, budget)).ok()?;
        Some(schedule(&board, best, true))
    }
}

pub fn solve_within(agenda: &Agenda, mut to_prove: Budget, to_improve: Budget) -> Schedule {
    let board = Board::of(agenda);
    match steady::best(&board, &mut to_prove) {
        Ok(best) => schedule(&board, best, true),
        Err(Unproven(best_so_far)) => schedule(&board, improve::good(&board, best_so_far, to_improve), false),
    }
}

fn schedule(board: &Board, mut assignment: Assignment, is_proven: bool) -> Schedule {
    spread::spread(board, &mut assignment);
    let outcome = Outcome { is_proven, ..judge::judge(board, &assignment) };
    let shifts = board
        .pieces
        .iter()
        .zip(assignment.carers)
        .map(|(piece, carer)| Shift { period: piece.period, carer });
    Schedule { cost: outcome.score.cost, outcome: Some(outcome), ..Schedule::of_shifts(board.cycle, shifts) }
}
