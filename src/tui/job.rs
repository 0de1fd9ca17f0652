//! The work that is too long for the key loop, and what comes of it.

use std::mem;
use std::sync::Arc;

use super::answer::Answer;
use crate::explain::{Scope, TradeOffs, Why, trade_offs};
use crate::solver::{PlainSolver, Solution, Stop};

#[derive(Clone)]
pub struct Job {
    pub task: Task,
    pub about: Arc<Solution>,
}

#[derive(Clone, Copy)]
pub enum Task {
    /// Finds the plan's own schedule to replace a provisional one.
    Solve,
    Why,
    TradeOffs(Scope),
}

pub enum Finding {
    Solved(Answer),
    Why(Why),
    /// Unless it is the whole list, more will follow.
    TradeOffs {
        found: TradeOffs,
        is_whole: bool,
    },
}

impl Job {
    pub fn run(&self, stop: &Stop, report: &dyn Fn(Finding)) {
        report(match self.task {
            Task::Solve => Finding::Solved(Answer::known(Solution::reusing(
                self.about.plan.clone(),
                &mut PlainSolver::default(),
                stop,
            ))),
            Task::Why => Finding::Why(Why::of(&self.about, stop)),
            Task::TradeOffs(scope) => {
                let mut so_far =
                    |found: &TradeOffs| report(Finding::TradeOffs { found: found.clone(), is_whole: false });
                Finding::TradeOffs {
                    found: trade_offs(&self.about, scope, stop, &mut so_far),
                    is_whole: true,
                }
            }
        });
    }

    /// Whether both are about the very same state, so that no edit lies between them.
    pub fn is_same(&self, other: &Self) -> bool {
        mem::discriminant(&self.task) == mem::discriminant(&other.task)
            && Arc::ptr_eq(&self.about, &other.about)
    }
}
