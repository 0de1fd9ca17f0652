//! Solves many variations of a plan on one budget, so that a rich plan does not take minutes to explain.

use std::num::NonZero;
use std::panic::resume_unwind;
use std::sync::LazyLock;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::thread;

use super::solution::Solution;
use super::usual::afresh;
use crate::household::agenda::Agenda;
use crate::household::plan::Plan;
use crate::household::solver::{Effort, Schedule, Score, Stop};

/// The steps that a trial takes beside those of its search.
const STEPS_TO_SET_UP: usize = 50_000;
const STEPS_FOR_AN_OCCURRENCE: usize = 40;
/// Each search may take some 100 MiB, so more threads than this could run a small machine out of memory.
const MOST_THREADS: usize = 4;

static CORES: LazyLock<usize> = LazyLock::new(|| thread::available_parallelism().map_or(1, NonZero::get));
static CORES_LEFT_FREE: AtomicUsize = AtomicUsize::new(0);

#[derive(Clone)]
pub struct Trials<'a> {
    /// The unchanged plan. Trials are solved for the same week.
    unchanged: &'a Solution,
    effort: Effort,
    pub stop: Stop,
    /// Whether some trial could not be proven within the budget.
    pub has_gaps: bool,
}

impl<'a> Trials<'a> {
    pub fn new(unchanged: &'a Solution, stop: &Stop) -> Self {
        Self { unchanged, effort: Effort::for_trials(stop), stop: stop.clone(), has_gaps: false }
    }

    /// From now on, trials leave one core alone. With all of them busy, a key would wait for its frame.
    pub fn leave_a_core_free() {
        CORES_LEFT_FREE.store(1, Relaxed);
    }

    /// The schedule that `plan` would get, if that can be proven within what is left of the budget.
    pub fn solve(&mut self, plan: Plan) -> Option<Schedule> {
        let schedule = self.set_up().and_then(|()| {
            let mut weeks = self.unchanged.weeks_of(plan, &self.stop);
            weeks.effort = self.effort.clone();
            let schedule = weeks.like(&self.unchanged.agenda).schedule;
            self.effort = weeks.effort;
            // With nothing left, a neighbouring week may have been cut short.
            (self.effort.budget.spend(0).is_ok() && schedule.is_proven()).then_some(schedule)
        });
        self.has_gaps |= schedule.is_none();
        schedule
    }

    /// Like [`Self::solve`], but it may give up early on a schedule that is no better than `score`.
    pub fn solve_to_beat(&mut self, plan: Plan, score: Score) -> Option<Schedule> {
        if !self.unchanged.agenda.cycle.is_circle() || plan.agreed.is_some() {
            return self.solve(plan);
        }
        if self.set_up().is_none() {
            self.has_gaps = true;
            return None;
        }
        self.effort.has_given_up = false;
        let schedule =
            afresh(&Agenda::usual(&plan, self.unchanged.agenda.week), Some(score), &mut self.effort)?;
        self.has_gaps |= !schedule.is_proven();
        Some(schedule).filter(Schedule::is_proven)
    }

    /// Gives `work` each item, on several cores, and returns its results until the budget is spent.
    ///
    /// The results are the same on any machine. Each item starts from the budget as it is now, and counts
    /// only if the items before it have not spent that between them.
    pub fn each<I: Sync, T: Send>(
        &mut self,
        items: &[I],
        work: impl Fn(&mut Self, &I) -> T + Sync,
    ) -> Vec<T> {
        let (budget, next, spent) = (self.effort.budget.left(), AtomicUsize::new(0), AtomicUsize::new(0));
        let take_items = || {
            let mut done = Vec::new();
            while spent.load(Relaxed) < budget {
                let index = next.fetch_add(1, Relaxed);
                let Some(item) = items.get(index) else { break };
                let mut trials = self.clone();
                let result = work(&mut trials, item);
                let steps = budget - trials.effort.budget.left();
                spent.fetch_add(steps, Relaxed);
                done.push((index, result, steps, trials.has_gaps));
            }
            done
        };
        let threads = (*CORES - CORES_LEFT_FREE.load(Relaxed)).min(MOST_THREADS).min(items.len());
        let mut done = thread::scope(|scope| {
            let start = |_| thread::Builder::new().spawn_scoped(scope, take_items).ok();
            let helpers: Vec<_> = (1..threads).filter_map(start).collect();
            let mut done = take_items();
            for helper in helpers {
                done.extend(helper.join().unwrap_or_else(|cause| resume_unwind(cause)));
            }
            done
        });
        done.sort_by_key(|&(index, ..)| index);
        let mut results = Vec::new();
        for (_, result, steps, has_gaps) in done {
            results.push(result);
            self.has_gaps |= has_gaps;
            if self.effort.budget.spend(steps).is_err() {
                break;
            }
        }
        self.has_gaps |= results.len() < items.len();
        results
    }

    /// Charges for setting a trial up. Gives none if the budget is spent.
    fn set_up(&mut self) -> Option<()> {
        let occurrences = self.unchanged.agenda.occurrences().len();
        self.effort.budget.spend(STEPS_TO_SET_UP + STEPS_FOR_AN_OCCURRENCE * occurrences).ok()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_budget_cuts_the_results_at_the_same_item_whichever_thread_is_quicker() {
        let items = Vec::from_iter(0..32);
        let solution = crate::testing::solution(Plan::default());
        for slow in 0..6 {
            let mut trials = Trials::new(&solution, &Stop::default());
            let quarter = trials.effort.budget.left() / 4;
            let results = trials.each(&items, |trials, &item| {
                thread::sleep(std::time::Duration::from_millis(u64::from(item == slow) * 5));
                trials.effort.budget.spend(quarter).map_or(usize::MAX, |()| item)
            });
            assert_eq!((results, trials.has_gaps), (vec![0, 1, 2, 3], true));
        }
    }
}
