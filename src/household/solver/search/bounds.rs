//! The bounds that the exact search tries, tightest first. They change its speed, and never its result.

use super::cost::{Cost, Packing};
use crate::household::solver::model::score::Criterion;
use crate::household::solver::model::score::Criterion::{
    Disturbance, Exchanges, Miss, Roughness, Shortfall, Strain,
};

/// How much an automaton enlarges the diagram, which decides how carefully its bound is chosen.
#[derive(Clone, Copy, PartialEq)]
pub enum Growth {
    /// It has two or three states, so a bound would take longer to find than it saves.
    Slight,
    /// It remembers some hours. A bound on exchanges hardly shrinks its diagram, so it gets none, and is
    /// seldom built twice.
    Local,
    /// It remembers something all week, so its diagram is small only under a tight bound.
    Weeklong,
    /// It is weeklong, and comes after automata of less importance. To allow it more than strain would
    /// leave those with no bound at all, so the search gives that order up instead.
    OutOfOrder,
}

#[derive(Clone, Copy)]
pub struct Bounds<'a>(pub &'a Packing);

impl Bounds<'_> {
    /// `least` is the best cost without the automaton, and no cost above `ceiling` is of interest.
    pub fn for_an_automaton(self, growth: Growth, least: Cost, ceiling: Cost) -> Vec<Cost> {
        let mut bounds = match growth {
            Growth::Slight => return vec![Cost::ANYTHING],
            _ if self.is_near(ceiling, least) => return vec![ceiling],
            Growth::Local => vec![self.0.open_from(Miss, least)],
            Growth::Weeklong | Growth::OutOfOrder => self.raised(Exchanges, Strain, least),
        };
        bounds.push(self.0.open_from(Strain, least));
        if growth != Growth::OutOfOrder {
            bounds.extend([self.0.raised(Shortfall, 0, least), Cost::ANYTHING]);
        }
        bounds
    }

    /// Whether `ceiling` is so near to `least` that it is the only bound worth trying.
    pub fn is_near(self, ceiling: Cost, least: Cost) -> bool {
        ceiling <= self.0.raised(Exchanges, 8, least)
    }

    /// For the diagram in which the split is sought. The split may take any number of exchanges, but it
    /// ranks too low to make an automaton's criterion worse. Finer steps repay their time only for the
    /// disturbance, since without a bound on that the diagram has every schedule.
    pub fn for_the_splits_diagram(self, least: Cost, ceiling: Cost) -> Vec<Cost> {
        if self.is_near(ceiling, least) {
            return vec![ceiling];
        }
        let criteria = self
            .0
            .rising(Exchanges, Miss)
            .filter(|&criterion| criterion != Miss && !raises(criterion).is_empty());
        let steps = |criterion| if criterion == Disturbance { raises(criterion) } else { &[0] };
        let bounds = criteria.flat_map(|criterion| {
            steps(criterion).iter().map(move |&by| self.0.raised(criterion, by, least))
        });
        bounds.chain([self.0.open_from(Miss, least)]).map(|bound| bound.min(ceiling)).collect()
    }

    /// `least` includes what the split must cost.
    pub fn for_the_split(self, least: Cost) -> Vec<Cost> {
        [self.raised(Roughness, Miss, least), vec![Cost::ANYTHING]].concat()
    }

    fn raised(self, first: Criterion, last: Criterion, least: Cost) -> Vec<Cost> {
        let raised =
            |criterion| raises(criterion).iter().map(move |&count| self.0.raised(criterion, count, least));
        self.0.rising(first, last).flat_map(raised).collect()
    }
}

/// The amounts by which a bound on a criterion is raised, one after another.
fn raises(criterion: Criterion) -> &'static [usize] {
    match criterion {
        Shortfall | Miss => &[0],
        Strain => &[0, 60, 180],
        Disturbance => &[0, 120, 300, 720],
        Exchanges => &[0, 2, 4, 8, 16],
        Roughness => &[2, 6],
        _ => &[],
    }
}
