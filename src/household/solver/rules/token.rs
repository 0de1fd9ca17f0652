//! Charges for each token shift: one shorter than `shortest`, between two of the partner's, that nothing calls for.
//!
//! It remembers who is on duty, and how long the shift has lasted. One that is sure to be no token counts as
//! `shortest` long.

use super::automaton::{Automaton, Going, NOBODY, State, Transition, reachable, sorted};
use crate::care::Parent;
use crate::household::solver::model::piece::Piece;
use crate::household::solver::model::score::Criterion;
use crate::household::solver::search::cost::Cost;
use crate::household::solver::search::layers::Layers;
use crate::time::Minutes;

pub struct TokenShifts<'a> {
    pieces: &'a [Piece],
    shortest: Minutes,
    one_shift: Cost,
    starts: Vec<State>,
}

impl<'a> TokenShifts<'a> {
    /// Returns none if there is no `shortest`.
    pub fn new(layers @ Layers { problem, pieces, packing, .. }: &'a Layers) -> Option<Self> {
        let (shortest, one_shift) = (problem.rules.shortest?, packing.unit(Criterion::TokenShifts));
        let settled = Parent::BOTH.map(|parent| Going { parent, age: shortest }.pack());
        let mut automaton =
            Self { pieces, shortest, one_shift, starts: sorted(settled.into_iter().chain([NOBODY])) };
        // Only the last `shortest` minutes before the cut have a say in the state there.
        let mut left = shortest;
        let first = pieces.iter().rposition(|piece| {
            left = left - piece.period.length();
            left < Minutes::ZERO
        });
        for index in first.unwrap_or(0)..pieces.len() {
            automaton.starts = reachable(&automaton, layers, index);
        }
        Some(automaton)
    }
}

impl Automaton for TokenShifts<'_> {
    fn starts(&self) -> &[State] {
        &self.starts
    }

    fn read(&self, index: usize, state: State, on_duty: Option<Parent>, ways: &mut Vec<Transition>) {
        let Some(parent) = on_duty else { return ways.push(Transition::free(NOBODY)) };
        let piece = self.pieces[index];
        let (age, ends_a_token) = match Going::unpack(state) {
            Some(going) if going.parent == parent => (going.age, false),
            Some(partners) => (Minutes::ZERO, partners.age < self.shortest),
            None => (self.shortest, false),
        };
        let age = if piece.calls_for[parent] { self.shortest } else { age + piece.period.length() };
        let state = Going { parent, age: age.min(self.shortest) }.pack();
        ways.push(Transition { state, cost: self.one_shift * ends_a_token.into() });
    }
}
