//! Charges for one turn's windows that are missing or out of order.
//!
//! It remembers who has been on duty in the open window, and a tally of the windows that have closed.

use super::automaton::{Automaton, State, Transition, reachable};
use crate::care::{Parent, PerParent};
use crate::household::solver::model::problem::{Neighbours, Turn};
use crate::household::solver::model::score::Criterion;
use crate::household::solver::search::cost::Cost;
use crate::household::solver::search::layers::Layers;

pub struct Turns {
    /// There is one for each layer.
    pieces: Vec<TurnPiece>,
    /// What is possible in each window that the search gives out.
    windows: Vec<Reach>,
    /// The takers of the settled windows before each of those, and after the last.
    given: Vec<Vec<Seen>>,
    due: PerParent<usize>,
    neighbours: Neighbours,
    one_missing: Cost,
    one_unordered: Cost,
    starts: Vec<State>,
    /// For each number of closed windows and each tally, the least that is yet to be charged.
    to_go: Vec<Vec<Option<Cost>>>,
}

#[derive(Clone, Copy, Default)]
struct TurnPiece {
    is_in_a_window: bool,
    is_last_in_it: bool,
    /// How many windows have closed by the end of the piece.
    closed: usize,
}

/// The parents who have been on duty in a window, a bit for each. If there is just one, they take it.
type Seen = u8;
const BOTH: Seen = 0b11;

fn seen(on_duty: Option<Parent>) -> Seen {
    on_duty.map_or(0, |parent| 1 << parent as u8)
}

fn seen_with(taker: Option<Parent>) -> Seen {
    taker.map_or(BOTH, |parent| seen(Some(parent)))
}

/// Of some pieces: who is certain to be on duty in them, and whether the search has a choice in any.
#[derive(Clone, Copy, Default)]
struct Reach {
    certain: Seen,
    has_choice: bool,
}

impl Reach {
    /// Whether just these parents can have been on duty in them.
    fn allows(self, seen: Seen) -> bool {
        if self.has_choice { seen != 0 && seen & self.certain == self.certain } else { seen == self.certain }
    }
}

/// What matters about the windows that have closed.
#[derive(Clone, Copy, Default)]
struct Tally {
    first: Seen,
    latest: Seen,
    /// No more are counted than are due.
    taken: PerParent<usize>,
}

impl Turns {
    pub fn new(layers: &Layers, turn: &Turn) -> Self {
        let windows = layers.windows(&turn.windows);
        let mut given = vec![Vec::new(); windows.len() + 1];
        for window in &turn.given {
            given[turn.windows.partition_point(|open| *open < window.period)].push(seen_with(window.taker));
        }
        let mut turns = Self {
            pieces: vec![TurnPiece::default(); layers.pieces.len()],
            windows: Vec::new(),
            given,
            due: turn.due,
            neighbours: turn.neighbours,
            one_missing: layers.packing.unit(Criterion::TurnsMissing),
            one_unordered: layers.packing.unit(Criterion::TurnsUnordered)
                + layers.packing.unit(Criterion::Disturbance) * turn.out_of_order(),
            starts: vec![0],
            to_go: Vec::new(),
        };
        for (number, parts) in windows.iter().enumerate() {
            let (mut reach, last) = (Reach::default(), parts[parts.len() - 1].index);
            for part in parts {
                let piece = &mut turns.pieces[part.index];
                (piece.is_in_a_window, piece.is_last_in_it) = (true, part.index == last);
                match layers.pieces[part.index].fixed {
                    Some(carer) => reach.certain |= seen(carer.parent()),
                    None => reach.has_choice = true,
                }
            }
            turns.windows.push(reach);
            turns.pieces[last..].iter_mut().for_each(|piece| piece.closed = number + 1);
            for part in parts.iter().filter(|part| part.is_before_the_cut) {
                turns.starts = reachable(&turns, layers, part.index);
            }
        }
        let tallies = turns.number(Tally { first: BOTH, latest: BOTH, taken: turn.due }) + 1;
        turns.to_go = vec![vec![None; tallies]; windows.len() + 1];
        turns.work_out(0, Tally::default());
        turns
    }

    /// Adds a window to the tally, with the settled ones that follow it, and at the ends what lies beyond.
    fn close(&self, number: usize, mut tally: Tally, seen: Seen) -> (Tally, Cost) {
        let is_unordered =
            |one: Seen, next: Seen| usize::from(one ^ next != BOTH || one == BOTH || next == BOTH);
        let (mut latest, earlier) = match self.neighbours {
            _ if number > 0 => (Some(tally.latest), &[][..]),
            Neighbours::Earlier(before) => (Some(seen_with(before)), &self.given[0][..]),
            Neighbours::EachOther | Neighbours::Nothing => (None, &self.given[0][..]),
        };
        if number == 0 && self.neighbours == Neighbours::EachOther {
            tally.first = seen;
        }
        let mut unordered = 0;
        for &seen in earlier.iter().chain([&seen]).chain(&self.given[number + 1]) {
            for parent in Parent::BOTH.into_iter().filter(|&parent| seen == self::seen(Some(parent))) {
                tally.taken[parent] = self.due[parent].min(tally.taken[parent] + 1);
            }
            unordered += latest.replace(seen).map_or(0, |latest| is_unordered(latest, seen));
            tally.latest = seen;
        }
        if number + 1 < self.windows.len() {
            return (tally, self.one_unordered * unordered);
        }
        if self.neighbours == Neighbours::EachOther {
            unordered += is_unordered(tally.latest, tally.first);
        }
        let missing = Parent::BOTH.iter().map(|&parent| self.due[parent] - tally.taken[parent]).sum();
        (Tally::default(), self.one_missing * missing + self.one_unordered * unordered)
    }

    /// Fills `to_go` for this tally and all that can follow it.
    fn work_out(&mut self, closed: usize, tally: Tally) -> Cost {
        let number = self.number(tally);
        if let Some(known) = self.to_go[closed][number] {
            return known;
        }
        let mut least = None;
        if let Some(&window) = self.windows.get(closed) {
            // The tallies that no schedule can reach are most of them, and are never asked for.
            for seen in (0..=BOTH).filter(|&seen| window.allows(seen)) {
                let (next, cost) = self.close(closed, tally, seen);
                let total = cost + self.work_out(closed + 1, next);
                least = Some(least.map_or(total, |least: Cost| least.min(total)));
            }
        }
        *self.to_go[closed][number].insert(least.unwrap_or(Cost::FREE))
    }

    fn to_go(&self, closed: usize, tally: Tally) -> Cost {
        self.to_go[closed][self.number(tally)].expect("every tally was worked out")
    }

    /// Numbers the tallies from 0, with no gaps.
    fn number(&self, Tally { first, latest, taken }: Tally) -> usize {
        let taken = taken[Parent::Second] * (self.due[Parent::First] + 1) + taken[Parent::First];
        taken << 4 | usize::from(latest << 2 | first)
    }
}

/// A state has two bits for each set of parents, and above them 16 for each count.
fn pack(Tally { first, latest, taken }: Tally, seen: Seen) -> State {
    let [by_first, by_second] = taken.0.map(|count| count as State);
    by_second << 24 | by_first << 8 | State::from(latest << 4 | first << 2 | seen)
}

fn unpack(state: State) -> (Tally, Seen) {
    let [seen, first, latest] = [0, 2, 4].map(|bit| (state >> bit) as Seen & BOTH);
    (Tally { first, latest, taken: PerParent([8, 24].map(|bit| usize::from((state >> bit) as u16))) }, seen)
}

impl Automaton for Turns {
    fn starts(&self) -> &[State] {
        &self.starts
    }

    fn read(&self, index: usize, state: State, on_duty: Option<Parent>, ways: &mut Vec<Transition>) {
        let (piece, (tally, so_far)) = (self.pieces[index], unpack(state));
        let so_far = so_far | seen(on_duty);
        ways.push(match (piece.is_in_a_window, piece.is_last_in_it) {
            (false, _) => Transition::free(state),
            (true, false) => Transition::free(pack(tally, so_far)),
            (true, true) => {
                let (tally, cost) = self.close(piece.closed - 1, tally, so_far);
                Transition { state: pack(tally, 0), cost }
            }
        });
    }

    fn outlook(&self, index: usize, state: State) -> Cost {
        self.to_go(self.pieces[index].closed, unpack(state).0)
    }

    fn least(&self) -> Cost {
        self.to_go(0, Tally::default())
    }
}
