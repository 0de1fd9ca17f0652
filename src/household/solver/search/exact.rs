//! The exact search, for a problem whose steady needs are in their slots.
//!
//! The diagram is refined by one automaton after another, each time under a bound on the cost. A tight bound
//! keeps the diagram small, but may leave no path. So the bound starts at the best cost so far, and is raised
//! until a path survives. Only dearer paths were dropped, so the cheapest one that is left is the optimum.

use super::bounds::{Bounds, Growth};
use super::budget::{Budget, GaveUp};
use super::cost::Cost;
use super::diagram::Diagram;
use super::layers::Layers;
use super::refine::Refiner;
use super::split::{BestPath, Splitter};
use crate::household::agenda::Agenda;
use crate::household::solver::model::judge::judge;
use crate::household::solver::model::outcome::Outcome;
use crate::household::solver::model::problem::{Assignment, Problem};
use crate::household::solver::model::schedule::Schedule;
use crate::household::solver::model::score::{Criterion, Score};
use crate::household::solver::rules::Automata;
use crate::household::solver::rules::automaton::Automaton;
use crate::time::Minutes;

#[derive(Clone)]
pub struct Solved {
    pub assignment: Assignment,
    /// The search's own score for it, if it is proven to be the best.
    pub proven: Option<Score>,
}

impl Solved {
    pub fn outcome(&self, problem: &Problem) -> Outcome {
        Outcome { is_proven: self.proven.is_some(), ..judge(problem, &self.assignment) }
    }

    /// Makes a schedule of it. The problem must be that of a usual week, whose agenda this is.
    pub fn schedule(&self, problem: &Problem, agenda: &Agenda) -> Schedule {
        Schedule::new(agenda, problem.shifts(&self.assignment.carers), self.outcome(problem), None)
    }
}

/// Searches that follow each other share a budget and scratch space.
pub struct Exact<'a> {
    pub budget: &'a mut Budget,
    refiner: Refiner,
}

/// One search, with the automata in one order.
struct Stages<'a> {
    layers: &'a Layers<'a>,
    bounds: Bounds<'a>,
    /// No schedule that costs more than this is of interest.
    ceiling: Cost,
    unrefined: Diagram,
    stages: Vec<Stage<'a>>,
    budget: &'a mut Budget,
    refiner: &'a mut Refiner,
}

/// An automaton, and the diagram that is refined by it and by all those before it.
struct Stage<'a> {
    automaton: &'a dyn Automaton,
    growth: Growth,
    /// The least that the later automata will add. Bounds are on whole schedules, so they allow for it.
    reserve: Cost,
    diagram: Option<Diagram>,
    /// The diagram has every schedule that is cheaper than this.
    complete_below: Cost,
}

enum Least {
    Cost(Cost),
    AboveTheCeiling,
    /// The automata must be taken in the order of their importance.
    NotInThisOrder,
}

impl<'a> Exact<'a> {
    pub fn new(budget: &'a mut Budget) -> Self {
        Self { budget, refiner: Refiner::default() }
    }

    /// Returns none only if the best is no better than `to_beat`.
    pub fn best(&mut self, problem: &Problem, to_beat: Option<Score>) -> Result<Option<Solved>, GaveUp> {
        self.budget.spend(problem.pieces.len())?;
        let layers = Layers::of(problem)?;
        let packing = &layers.packing;
        let Some(ceiling) = to_beat.map_or(Some(Cost::ANYTHING), |score| packing.just_below(score)) else {
            return Ok(None);
        };
        let automata = Automata::of(&layers, self.budget)?;

        let mut stages = self.stages(&layers, automata.smallest_first(), ceiling);
        let mut least = stages.refine_all()?;
        if let Least::NotInThisOrder = least {
            stages = self.stages(&layers, automata.most_important_first(), ceiling);
            least = stages.refine_all()?;
        }
        let Least::Cost(least) = least else { return Ok(None) };
        let Some(BestPath { cost, on_duty }) = stages.split(least)? else { return Ok(None) };

        let (score, mut placements) = (packing.unpack(cost), Vec::new());
        for group in &automata.unbroken {
            let shortfall = Minutes(score[Criterion::Shortfall] as i32);
            placements.extend(group.placements(&on_duty, problem.cycle, shortfall, self.budget)?);
        }
        Ok(Some(Solved {
            assignment: Assignment { carers: layers.carers(&on_duty), placements },
            proven: Some(score),
        }))
    }

    fn stages<'s>(
        &'s mut self,
        layers: &'s Layers,
        automata: Vec<(&'s dyn Automaton, Growth)>,
        ceiling: Cost,
    ) -> Stages<'s> {
        let mut reserve: Cost = automata.iter().map(|(automaton, _)| automaton.least()).sum();
        let stages = automata.into_iter().map(|(automaton, growth)| {
            reserve = reserve - automaton.least();
            Stage { automaton, growth, reserve, diagram: None, complete_below: Cost::FREE }
        });
        Stages {
            layers,
            bounds: Bounds(&layers.packing),
            ceiling,
            unrefined: Diagram::unrefined(layers),
            stages: stages.collect(),
            budget: self.budget,
            refiner: &mut self.refiner,
        }
    }
}

impl Stages<'_> {
    /// The best cost under all the automata, without the split.
    fn refine_all(&mut self) -> Result<Least, GaveUp> {
        let mut least = self.stages[0].reserve + self.stages[0].automaton.least();
        for stage in 0..self.stages.len() {
            let mut found = None;
            for bound in self.bounds.for_an_automaton(self.stages[stage].growth, least, self.ceiling) {
                found = self.complete(stage, bound.min(self.ceiling))?;
                if found.is_some() {
                    break;
                } else if self.stages[stage].complete_below > self.ceiling || bound >= self.ceiling {
                    return Ok(Least::AboveTheCeiling);
                }
            }
            let Some(found) = found else { return Ok(Least::NotInThisOrder) };
            least = found;
        }
        Ok(Least::Cost(least))
    }

    /// Makes a stage's diagram hold every schedule within `bound`. Returns the best cost, if one does.
    fn complete(&mut self, stage: usize, bound: Cost) -> Result<Option<Cost>, GaveUp> {
        let complete_below = self.stages[stage].complete_below;
        if complete_below <= bound && complete_below < Cost::ANYTHING {
            self.rebuild(stage, bound.min(self.ceiling))?;
        }
        Ok(self.stages[stage].best().filter(|&best| best <= bound))
    }

    fn rebuild(&mut self, stage: usize, bound: Cost) -> Result<(), GaveUp> {
        if stage > 0 {
            self.complete(stage - 1, bound)?;
        }
        self.stages[stage].diagram = None;
        self.refiner.edges_kept =
            self.stages.iter().flat_map(|stage| &stage.diagram).map(Diagram::edge_count).sum();
        let (earlier, later) = self.stages.split_at_mut(stage);
        let (before, stage) = (earlier.last(), &mut later[0]);
        let diagram = before.map_or(Some(&self.unrefined), |before| before.diagram.as_ref());
        let least_dropped = match diagram.filter(|_| bound >= stage.reserve) {
            Some(diagram) => {
                let bound = bound - stage.reserve;
                let refined =
                    self.refiner.refine(self.layers, (diagram, stage.automaton), bound, self.budget)?;
                stage.diagram = refined.diagram;
                refined.least_dropped + stage.reserve
            }
            None => stage.reserve.max(bound),
        };
        stage.complete_below =
            before.map_or(Cost::ANYTHING, |before| before.complete_below).min(least_dropped);
        Ok(())
    }

    /// The best path with the split, given that `least` is the best cost without it.
    fn split(&mut self, least: Cost) -> Result<Option<BestPath>, GaveUp> {
        let last = self.stages.len() - 1;
        let loosest = self.layers.packing.open_from(Criterion::Miss, least).min(self.ceiling);
        let mut tried = None;
        for diagram_bound in self.bounds.for_the_splits_diagram(least, self.ceiling) {
            if Some(diagram_bound) <= tried {
                continue;
            }
            self.complete(last, diagram_bound)?;
            // It may have been built under a wider bound already, which can save building it again.
            let complete =
                self.stages[last].complete_below.just_below().unwrap_or_default().max(diagram_bound);
            let reach = complete.min(loosest);
            let diagram = self.stages[last].diagram.as_ref().expect("it had a path under a tighter bound");
            let splitter = Splitter::new(self.layers, diagram);
            let bounds = match self.bounds.is_near(self.ceiling, least) {
                true => vec![self.ceiling],
                false => splitter
                    .least(reach, self.budget)?
                    .map_or(Vec::new(), |least| self.bounds.for_the_split(least)),
            };
            for bound in bounds.into_iter().map(|bound| bound.min(reach)) {
                if Some(bound) > tried {
                    if let Some(best) = splitter.best(bound, self.budget)? {
                        return Ok(Some(best));
                    }
                    tried = Some(bound);
                }
            }
            tried = Some(reach);
        }
        Ok(None)
    }
}

impl Stage<'_> {
    fn best(&self) -> Option<Cost> {
        self.diagram.as_ref().map(|diagram| diagram.best() + self.reserve)
    }
}
