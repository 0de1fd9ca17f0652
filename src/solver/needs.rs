//! The solver for a plan with needs, turns, limits on a stretch or a weekly split.
//! docs/solver.md explains the rules and the search.
//!
//! `board` cuts the cycle into pieces, and an assignment gives each piece a carer and each need its
//! placements; `judge` scores one. `exact` finds the best, with `steady` trying slots round it. If that
//! spends its budget, `draft` and `improve` find a good one instead; `effort` decides when.
//!
//! A `real_week` is a board too, with its ends fixed by the `junction`s to its neighbours.

mod automata;
mod board;
mod budget;
mod choice;
mod draft;
mod effort;
mod exact;
mod graph;
mod improve;
mod interner;
mod judge;
mod junction;
mod ladder;
mod price;
mod product;
mod real_board;
mod real_week;
mod rule;
mod rules;
mod split;
mod spread;
mod steady;
#[cfg(test)]
mod tests;
mod track;

use super::outcome::Outcome;
use super::schedule::Schedule;
use crate::agenda::Agenda;
use board::Board;
use effort::Filled;

pub use effort::Effort;
pub use junction::Junction;
pub use real_week::RealWeek;

/// For a usual agenda.
pub fn solve_needs(agenda: &Agenda, effort: &mut Effort) -> Schedule {
    let board = Board::of(agenda);
    let Filled { mut assignment, price } = effort.fill(&board);
    spread::spread(&board, &mut assignment);
    let outcome = Outcome { is_proven: price.is_some(), ..judge::judge(&board, &assignment) };
    Schedule {
        cost: outcome.score.cost,
        outcome: Some(outcome),
        ..Schedule::of_shifts(board.cycle, board.shifts(&assignment.carers))
    }
}
