//! Charges for each change of carer. It remembers who is on duty.

use super::automaton::{Automaton, State, Transition, sorted};
use crate::care::Parent;
use crate::household::solver::search::cost::Cost;
use crate::household::solver::search::diagram::Label;
use crate::household::solver::search::layers::Layers;

pub struct Exchanges {
    starts: Vec<State>,
    /// What an exchange costs at the start of each piece.
    costs: Vec<Cost>,
}

impl Exchanges {
    pub fn new(Layers { pieces, packing, .. }: &Layers) -> Self {
        let costs = pieces.last().into_iter().chain(pieces).zip(pieces).map(|(before, piece)| {
            let is_an_exchange = !before.is_together() && !piece.is_together();
            packing.pack(|criterion| piece.exchange(criterion)) * is_an_exchange.into()
        });
        let before_the_cut = pieces[pieces.len() - 1].choices();
        Self { starts: sorted(before_the_cut.iter().copied().map(state_of)), costs: costs.collect() }
    }
}

impl Automaton for Exchanges {
    fn starts(&self) -> &[State] {
        &self.starts
    }

    fn read(&self, index: usize, before: State, on_duty: Option<Parent>, ways: &mut Vec<Transition>) {
        let state = state_of(on_duty);
        ways.push(Transition { state, cost: if state == before { Cost::FREE } else { self.costs[index] } });
    }
}

fn state_of(on_duty: Option<Parent>) -> State {
    Label::of(on_duty).0.into()
}
