//! The automata of one problem, and the orders in which they can refine its diagram.

pub mod automaton;
mod exchanges;
mod seam;
mod stretch;
mod token;
mod total;
mod turn;
mod unbroken;

use std::iter;

use exchanges::Exchanges;
use seam::Seam;
use stretch::LongestStretch;
use token::TokenShifts;
use total::Total;
use turn::Turns;
use unbroken::UnbrokenNeeds;

use super::model::problem::Problem;
use super::rules::automaton::Automaton;
use super::search::bounds::Growth;
use super::search::budget::{Budget, GaveUp};
use super::search::layers::Layers;

pub struct Automata<'a> {
    exchanges: Exchanges,
    pub unbroken: Vec<UnbrokenNeeds<'a>>,
    totals: Vec<Total>,
    turns: Vec<Turns>,
    token: Option<TokenShifts<'a>>,
    stretch: Option<LongestStretch<'a>>,
}

impl<'a> Automata<'a> {
    pub fn of(layers: &'a Layers, budget: &mut Budget) -> Result<Self, GaveUp> {
        let Problem { needs, turns, .. } = layers.problem;
        let totals = needs.iter().filter(|wanted| !wanted.is_unbroken());
        budget.spend(layers.pieces.len() * (needs.len() + turns.len()))?;
        Ok(Self {
            exchanges: Exchanges::new(layers),
            unbroken: UnbrokenNeeds::all(layers, budget)?,
            totals: totals.map(|wanted| Total::new(layers, wanted)).collect(),
            turns: turns.iter().map(|turn| Turns::new(layers, turn)).collect(),
            token: TokenShifts::new(layers),
            stretch: LongestStretch::new(layers),
        })
    }

    /// Automata that remember much of the week come last, when the exchanges are all but known.
    pub fn smallest_first(&self) -> Vec<(&dyn Automaton, Growth)> {
        let mut automata = self.first_in_any_order();
        automata.extend(with_seams(&self.token, Growth::Local));
        automata.extend(with_seams(&self.stretch, Growth::Local));
        automata.extend(with_seams(&self.turns, Growth::OutOfOrder));
        automata.extend(with_seams(self.unbroken(true), Growth::OutOfOrder));
        automata
    }

    /// In the order of their criteria, so that an automaton never loosens the bound on an earlier one.
    pub fn most_important_first(&self) -> Vec<(&dyn Automaton, Growth)> {
        let mut automata = self.first_in_any_order();
        automata.extend(with_seams(self.unbroken(true), Growth::Weeklong));
        automata.extend(with_seams(&self.turns, Growth::Weeklong));
        automata.extend(with_seams(&self.token, Growth::Weeklong));
        automata.extend(with_seams(&self.stretch, Growth::Weeklong));
        automata
    }

    fn first_in_any_order(&self) -> Vec<(&dyn Automaton, Growth)> {
        let mut automata = with_seams([&self.exchanges], Growth::Slight);
        automata.extend(with_seams(self.unbroken(false), Growth::Local));
        automata.extend(with_seams(&self.totals, Growth::Local));
        automata
    }

    fn unbroken(&self, with_spare_windows: bool) -> impl Iterator<Item = &UnbrokenNeeds<'a>> {
        self.unbroken.iter().filter(move |group| group.has_spare_windows() == with_spare_windows)
    }
}

/// Each automaton, followed by a seam if it has several states at the cut.
fn with_seams<'r, R: Automaton + 'r>(
    automata: impl IntoIterator<Item = &'r R>,
    growth: Growth,
) -> Vec<(&'r dyn Automaton, Growth)> {
    let seam = (&Seam as &dyn Automaton, if growth == Growth::Local { Growth::Weeklong } else { growth });
    let with_seam = |automaton: &'r R| {
        iter::once((automaton as &dyn Automaton, growth))
            .chain((automaton.starts().len() > 1).then_some(seam))
    };
    automata.into_iter().flat_map(with_seam).collect()
}
