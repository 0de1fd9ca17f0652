//! The exact search, for a board whose steady slots are decided.
//!
//! The rules are multiplied into the graph one at a time, each under a limit on the price. A tight limit
//! keeps the graph small, but may leave no path. So each rule climbs a ladder of limits, from the best
//! price so far upwards. The first that leaves a path has kept every better one too, so nothing is lost.

use super::automata::Automata;
use super::board::{Assignment, Board};
use super::budget::{Budget, Spent};
use super::graph::Graph;
use super::ladder::{Growth, Ladder};
use super::price::{Criterion, Penalty, Price};
use super::product::Multiplier;
use super::rule::Rule;
use super::split::{BestPath, Splitter};
use super::track::Track;
use crate::plan::Rules;
use crate::time::Minutes;

/// Searches share scratch space, and a budget.
pub struct Exact<'a> {
    pub budget: &'a mut Budget,
    multiplier: Multiplier,
}

/// The rules in the order in which they are multiplied, each with the graph up to it.
struct Stages<'a> {
    track: &'a Track<'a>,
    choices: Graph,
    stages: Vec<Stage<'a>>,
}

struct Stage<'a> {
    rule: &'a dyn Rule,
    growth: Growth,
    /// The least that the later rules will add. Limits are on whole schedules, so they allow for it.
    reserve: Price,
    graph: Option<Graph>,
    /// The graph has every schedule that is cheaper than this.
    complete_below: Price,
}

impl<'a> Exact<'a> {
    pub fn new(budget: &'a mut Budget) -> Self {
        Self { budget, multiplier: Multiplier::default() }
    }

    /// The best way to fill `board`, if its price is within `ceiling`.
    pub fn best(&mut self, board: &Board, ceiling: Price) -> Result<Option<(Price, Assignment)>, Spent> {
        self.budget.spend(board.pieces.len())?;
        let track = Track::of(board);
        let rules = Automata::of(&track, self.budget)?;

        let mut stages = Stages::new(&track, rules.smallest_first());
        let mut graph_price = self.climb(&mut stages, ceiling)?;
        if let Climbed::GaveUp = graph_price {
            stages = Stages::new(&track, rules.most_important_first());
            graph_price = self.climb(&mut stages, ceiling)?;
        }
        let Climbed::Best(least) = graph_price else { return Ok(None) };
        let Some(BestPath { toll, on_duty }) = self.split(&mut stages, least, ceiling)? else {
            return Ok(None);
        };
        let most = least.loose_below(Criterion::Shortfall).penalty();
        let mut placements = Vec::new();
        for group in &rules.unbroken {
            placements.extend(group.placements(&on_duty, board.cycle, most, self.budget)?);
        }
        Ok(Some((
            Price::new(least.penalty(), toll),
            Assignment { carers: track.carers(&on_duty), placements },
        )))
    }

    /// The least shortfall of `board`, in which nothing else matters.
    pub fn least_shortfall(&mut self, board: &Board) -> Result<Minutes, Spent> {
        // With no split to keep, the circle can be cut where no window is open.
        let rules = Rules { shortest: None, longest: None, ..board.rules };
        let board = Board { rules, turns: Vec::new(), targets: Vec::new(), ..board.clone() };
        let track = Track::of(&board);
        let automata = Automata::of(&track, self.budget)?;
        match self.climb(&mut Stages::new(&track, automata.needs_only()), Price::ANYTHING)? {
            Climbed::Best(price) => Ok(price.shortfall()),
            Climbed::AboveCeiling | Climbed::GaveUp => unreachable!("there is always a schedule"),
        }
    }

    /// The best price of all rules together, without the split.
    fn climb(&mut self, stages: &mut Stages, ceiling: Price) -> Result<Climbed, Spent> {
        let ladder = Ladder::of(stages.track.board);
        let mut least =
            stages.stages[0].reserve + stages.track.board.ranking().price(stages.stages[0].rule.least());
        for stage in 0..stages.stages.len() {
            let mut found = None;
            for limit in ladder.for_a_rule(stages.stages[stage].growth, least, ceiling) {
                found = self.build(stages, stage, limit.min(ceiling), ceiling)?;
                if found.is_some() {
                    break;
                } else if stages.stages[stage].complete_below > ceiling || limit >= ceiling {
                    return Ok(Climbed::AboveCeiling);
                }
            }
            let Some(found) = found else { return Ok(Climbed::GaveUp) };
            least = found;
        }
        Ok(Climbed::Best(least))
    }

    /// Makes a stage's graph complete up to `limit`. Returns its best price, if that is within it.
    fn build(
        &mut self,
        stages: &mut Stages,
        stage: usize,
        limit: Price,
        ceiling: Price,
    ) -> Result<Option<Price>, Spent> {
        if stages.stages[stage].complete_below <= limit
            && stages.stages[stage].complete_below < Price::ANYTHING
        {
            let limit = stages.stages[stage].growth.widened(limit).min(ceiling);
            if stage > 0 {
                self.build(stages, stage - 1, limit, ceiling)?;
            }
            stages.stages[stage].graph = None;
            self.multiplier.edges_kept =
                stages.stages.iter().flat_map(|stage| &stage.graph).map(Graph::edge_count).sum();
            let (earlier, later) = stages.stages.split_at_mut(stage);
            let (before, own) = (earlier.last(), &mut later[0]);
            own.complete_below = before.map_or(Price::ANYTHING, |before| before.complete_below);
            let graph = before.map_or(Some(&stages.choices), |before| before.graph.as_ref());
            if let Some(graph) = graph
                && limit >= own.reserve
            {
                let product = self.multiplier.multiply(
                    stages.track,
                    graph,
                    own.rule,
                    limit - own.reserve,
                    self.budget,
                )?;
                own.graph = product.graph;
                own.complete_below = own.complete_below.min(product.least_dropped + own.reserve);
            } else {
                own.complete_below = own.complete_below.min(own.reserve.max(limit));
            }
        }
        let own = &stages.stages[stage];
        Ok(own.graph.as_ref().map(|graph| graph.best() + own.reserve).filter(|&best| best <= limit))
    }

    /// The best path with the split, given that `least` is the best price without it.
    fn split(
        &mut self,
        stages: &mut Stages,
        least: Price,
        ceiling: Price,
    ) -> Result<Option<BestPath>, Spent> {
        let (track, last) = (stages.track, stages.stages.len() - 1);
        let ladder = Ladder::of(track.board);
        let loosest = least.loose_below(Criterion::Strain);
        // The graph knows nothing of the split. So within a limit, it has the paths that miss no more than all must.
        let Some(certain) = self.certain_miss(stages, loosest.min(ceiling))? else { return Ok(None) };
        let mut tried = None;
        for graph_limit in ladder.for_the_splits_graph(least, ceiling) {
            let reach = (graph_limit + certain).min(loosest).min(ceiling);
            if Some(reach) <= tried {
                break;
            }
            self.build(stages, last, graph_limit, ceiling)?;
            let graph = stages.stages[last].graph.as_ref().expect("it had a path under a tighter limit");
            let splitter = Splitter::new(track, graph);
            let limits = match ladder.is_near(ceiling, least) {
                true => vec![ceiling],
                false => match splitter.least_toll(reach.toll(), self.budget)? {
                    Some(toll) => ladder.for_the_split(Price::new(least.penalty(), toll)),
                    None => Vec::new(),
                },
            };
            for limit in limits.into_iter().map(|limit| limit.min(reach)) {
                if Some(limit) > tried {
                    let best = splitter.best(limit.toll(), self.budget)?;
                    if best.is_some() {
                        return Ok(best);
                    }
                    tried = Some(limit);
                }
            }
            tried = Some(reach);
        }
        Ok(None)
    }

    /// A miss that every schedule within `limit` has; none if it is plain that there is no such schedule.
    /// No schedule may have a lower penalty than `limit`.
    fn certain_miss(&mut self, stages: &Stages, limit: Price) -> Result<Option<Price>, Spent> {
        let board = stages.track.board;
        let by_fixed_times = Criterion::Miss.times(board.least_miss().count());
        // An early graph is small, and if the later rules add no penalty, it has every schedule that matters.
        let has_all = |stage: &&Stage| {
            let best = stage.graph.as_ref().map(|graph| graph.best() + stage.reserve);
            stage.complete_below > limit && best.is_some_and(|best| best.penalty() == limit.penalty())
        };
        let graph = stages.stages.iter().rfind(has_all).and_then(|stage| stage.graph.as_ref());
        let Some(graph) = graph.filter(|_| !board.cycle.is_circle()) else { return Ok(Some(by_fixed_times)) };
        let toll = Splitter::new(stages.track, graph).least_toll(limit.toll(), self.budget)?;
        Ok(toll.map(|toll| Price::new(Penalty::NONE, toll).down_to(Criterion::Miss).max(by_fixed_times)))
    }
}

enum Climbed {
    Best(Price),
    AboveCeiling,
    GaveUp,
}

impl<'a> Stages<'a> {
    fn new(track: &'a Track, rules: Vec<(&'a dyn Rule, Growth)>) -> Self {
        let least = |rule: &dyn Rule| track.board.ranking().price(rule.least());
        let mut reserve = rules.iter().fold(Price::FREE, |sum, &(rule, _)| sum + least(rule));
        let stages = rules.into_iter().map(|(rule, growth)| {
            reserve = reserve - least(rule);
            Stage { rule, growth, reserve, graph: None, complete_below: Price::FREE }
        });
        Self { track, choices: Graph::of_choices(track), stages: stages.collect() }
    }
}
