//! Charges the strain of stretches that exceed `longest`. It remembers whose stretch is going on, and how long it
//! has lasted.

use super::automaton::{Automaton, Going, NOBODY, State, Transition, sorted};
use crate::care::Parent;
use crate::household::solver::model::piece::Piece;
use crate::household::solver::model::score::Criterion;
use crate::household::solver::search::cost::Cost;
use crate::household::solver::search::layers::Layers;
use crate::time::{Cycle, Minutes};

pub struct LongestStretch<'a> {
    pieces: &'a [Piece],
    minute_of_strain: Cost,
    longest: Minutes,
    starts: Vec<State>,
}

impl<'a> LongestStretch<'a> {
    /// Returns none if there is no `longest`.
    pub fn new(Layers { problem, pieces, packing, .. }: &'a Layers) -> Option<Self> {
        let (longest, minute_of_strain) = (problem.rules.longest?, packing.unit(Criterion::Strain));
        let blank = Self { pieces, minute_of_strain, longest, starts: Vec::new() };
        Some(Self { starts: blank.ages_at_the_cut(problem.cycle), ..blank })
    }

    fn ages_at_the_cut(&self, cycle: Cycle) -> Vec<State> {
        let mut states = Vec::new();
        for parent in Parent::BOTH {
            let mut age = Minutes::ZERO;
            let may_have = |piece: &&Piece| !piece.is_asleep && piece.choices().contains(&Some(parent));
            for piece in self.pieces.iter().rev().take_while(may_have) {
                age += piece.period.length();
                // A stretch that never ends is as old as can be.
                let age = if age == cycle.length() { self.longest } else { age };
                states.push(Going { parent, age: age.min(self.longest) }.pack());
                if age >= self.longest {
                    break;
                }
            }
        }
        if states.is_empty() { vec![NOBODY] } else { sorted(states) }
    }
}

impl Automaton for LongestStretch<'_> {
    fn starts(&self) -> &[State] {
        &self.starts
    }

    fn read(&self, index: usize, state: State, on_duty: Option<Parent>, ways: &mut Vec<Transition>) {
        let piece = self.pieces[index];
        let Some(parent) = piece.waking(on_duty) else { return ways.push(Transition::free(NOBODY)) };
        let going = Going::unpack(state).filter(|going| going.parent == parent);
        let age = going.map_or(Minutes::ZERO, |going| going.age) + piece.period.length();
        let cost = self.minute_of_strain * (age - self.longest).max(Minutes::ZERO).count();
        ways.push(Transition { state: Going { parent, age: age.min(self.longest) }.pack(), cost });
    }
}
