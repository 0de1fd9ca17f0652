//! The work that is too long for the key loop, and what comes of it.

use std::mem;
use std::path::PathBuf;
use std::sync::Arc;

use super::answer::Answer;
use super::export::{self, Exported};
use crate::agenda::Agenda;
use crate::calendar::Calendars;
use crate::explain::{Scope, TradeOffs, Why, trade_offs};
use crate::plan::Parent;
use crate::solver::{Effort, PlainSolver, RealWeeks, Solution, Stop};
use crate::store::calendars;

#[derive(Clone)]
pub struct Job {
    pub task: Task,
    pub about: Answer,
    pub sources: Sources,
}

/// The plan's calendars as they were last read, and where to read them again.
#[derive(Clone, Default)]
pub struct Sources {
    pub calendars: Calendars,
    pub plan_path: Option<PathBuf>,
    pub may_have_changed: bool,
}

#[derive(Clone, Copy)]
pub enum Task {
    /// Finds the plan's own schedule to replace a provisional one.
    Solve,
    Why,
    TradeOffs(Scope),
    /// A calendar of real weeks, for one parent or for both.
    Export(Option<Parent>),
}

pub enum Finding {
    Solved(Answer),
    Why(Why),
    /// Unless it is the whole list, more will follow.
    TradeOffs {
        found: TradeOffs,
        is_whole: bool,
    },
    Exported(Result<Exported, String>),
}

impl Job {
    pub fn run(&self, stop: &Stop, report: &dyn Fn(Finding)) {
        let solution = &self.about.solution;
        report(match self.task {
            Task::Solve => Finding::Solved(self.solve(stop)),
            Task::Why => Finding::Why(Why::of(solution, stop)),
            Task::TradeOffs(scope) => {
                let mut so_far =
                    |found: &TradeOffs| report(Finding::TradeOffs { found: found.clone(), is_whole: false });
                Finding::TradeOffs { found: trade_offs(solution, scope, stop, &mut so_far), is_whole: true }
            }
            Task::Export(only) => {
                Finding::Exported(export::calendar(&self.usual(stop), &self.read_calendars(), only, stop))
            }
        });
    }

    /// Whether both are about the very same state, so that no edit lies between them.
    pub fn is_same(&self, other: &Self) -> bool {
        mem::discriminant(&self.task) == mem::discriminant(&other.task)
            && Arc::ptr_eq(&self.about.solution, &other.about.solution)
    }

    fn solve(&self, stop: &Stop) -> Answer {
        let usual = self.usual(stop);
        let Some(week) = self.about.week() else { return Answer::known(usual, None) };
        let Sources { calendars, may_have_changed, .. } = &self.sources;
        let are_the_plans = calendars.are_those_of(&usual.plan) && !may_have_changed;
        let calendars = if are_the_plans { calendars.clone() } else { self.read_calendars() };
        let real = RealWeeks::new(&usual, &calendars, Effort::full(stop)).solution(week);
        Answer::known(real, Some(usual.into()))
    }

    /// Turning a week, or editing a dated entry, leaves it as it was.
    fn usual(&self, stop: &Stop) -> Solution {
        let plan = self.about.solution.plan.clone();
        let agenda = Agenda::of(&plan);
        match self.about.usual.as_ref().filter(|known| known.agenda.is_alike(&agenda)) {
            Some(known) => Solution { plan, agenda, schedule: known.schedule.clone() },
            None => Solution::reusing(plan, agenda, &mut PlainSolver::default(), stop),
        }
    }

    fn read_calendars(&self) -> Calendars {
        calendars::read_all(
            &self.about.solution.plan,
            self.sources.plan_path.as_deref(),
            &self.sources.calendars,
        )
    }
}
