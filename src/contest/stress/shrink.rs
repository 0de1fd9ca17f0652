//! Makes a failing input smaller for as long as it still fails in the same way: first fewer cases, then
//! fewer activities, then rounder numbers.
//!
//! Starting a program takes longer than solving a case. So once one case fails by itself, a hundred
//! candidates go into each run, and only the promising ones are tried alone.

use std::collections::BTreeSet;

use itertools::{Itertools, chain};

use super::process::Runner;
use super::simpler::{self, Case, chunk_sizes, in_file_order, roughness};
use super::trial::{Failure, Fault, Input, Verdict};
use crate::care::Parent;
use crate::contest::case::{MOST_CASES_IN_THE_CONTEST, MOST_FOR_A_PARENT};
use crate::contest::greedy::fewest_exchanges;
use crate::time::Period;

/// Round numbers are only nicer, so they get few runs.
const RUNS_FOR_ROUNDING: usize = 70;
/// With several cases, each candidate takes a run of its own.
const CANDIDATES_AMONG_CASES: usize = 24;

struct Shrinker<'a, 'r> {
    runner: &'a mut Runner<'r>,
    best: Failure,
    runs_left: usize,
    progress: &'a mut dyn FnMut(&Input),
    /// Each input that has been run by itself.
    tried: BTreeSet<String>,
}

/// `progress` sees each smaller input. It ends early if `runner` does not run any more.
pub fn shrink(failure: Failure, runner: &mut Runner, progress: &mut dyn FnMut(&Input)) -> Failure {
    let mut shrinker =
        Shrinker { runner, best: failure, runs_left: usize::MAX, progress, tried: BTreeSet::new() };
    while shrinker.drop_cases()
        || shrinker.simplify(simpler::with_fewer)
        || shrinker.simplify(simpler::unrelated)
    {}
    shrinker.runs_left = shrinker.runs_left.min(RUNS_FOR_ROUNDING);
    while shrinker.simplify(simpler::rounder) {}
    shrinker.best
}

impl Shrinker<'_, '_> {
    fn drop_cases(&mut self) -> bool {
        let cases = self.best.input.0.clone();
        // A wrong case alone, or with the one before it, is the likeliest to do.
        let smallest =
            self.best.wrong_cases().map(|case| case.index()).min_by_key(|&index| cases[index].len());
        let first = self.best.wrong_cases().next().map(|case| case.index());
        let around =
            chain(smallest, first).flat_map(|index| [index..=index, index.saturating_sub(1)..=index]);
        let kept = around.chain(first.map(|index| 0..=index)).map(|range| cases[range].to_vec());
        let chunks = chunk_sizes(cases.len())
            .flat_map(|size| (0..cases.len()).step_by(size).rev().map(move |start| start..start + size));
        let without =
            chunks.map(|chunk| [&cases[..chunk.start], cases.get(chunk.end..).unwrap_or_default()].concat());
        let candidates: Vec<_> = kept.chain(without).filter(|fewer| fewer.len() < cases.len()).collect();
        candidates.into_iter().any(|cases| self.take_if_it_fails(Input(cases)))
    }

    /// Replaces one case by the simplest of its `variations` that fails.
    fn simplify(&mut self, variations: fn(&Case) -> Vec<Case>) -> bool {
        let (cases, size) = (self.best.input.0.clone(), |case: &Case| (case.len(), roughness(case)));
        cases.iter().enumerate().any(|(index, case)| {
            let present = size(case);
            let others = variations(case).into_iter().map(in_file_order);
            let simpler = others.filter(|other| is_valid(other) && size(other) < present);
            let mut candidates = simpler.sorted_by_cached_key(size).dedup().collect_vec();
            if cases.len() == 1 {
                return candidates.chunks(MOST_CASES_IN_THE_CONTEST).any(|some| self.take_one_of(some));
            }
            candidates.truncate(CANDIDATES_AMONG_CASES);
            let with = |other| Input([&cases[..index], &[other], &cases[index + 1..]].concat());
            candidates.into_iter().any(|other| self.take_if_it_fails(with(other)))
        })
    }

    /// Takes the first of `candidates` that fails as a file's only case.
    fn take_one_of(&mut self, candidates: &[Case]) -> bool {
        if let [only] = candidates {
            return self.take_if_it_fails(Input(vec![only.clone()]));
        }
        let Some(failure) = self.failure(Input(candidates.to_vec())) else { return false };
        let suspects: Vec<_> = match failure.fault {
            Fault::WrongAnswer => failure.wrong_cases().map(|case| case.index()).collect(),
            // Halving would wait for the time limit again and again.
            Fault::TimeOut => (0..candidates.len()).collect(),
            Fault::Crash | Fault::UnreadableOutput | Fault::WrongForm | Fault::NumberedFromZero => {
                return candidates.chunks(candidates.len().div_ceil(2)).any(|half| self.take_one_of(half));
            }
        };
        let most = if failure.fault == Fault::TimeOut { usize::MAX } else { CANDIDATES_AMONG_CASES / 4 };
        suspects.into_iter().take(most).any(|index| self.take_one_of(&candidates[index..=index]))
    }

    fn take_if_it_fails(&mut self, input: Input) -> bool {
        let is_new = self.runs_left > 0 && self.tried.insert(input.text());
        let failure =
            is_new.then(|| self.failure(input)).flatten().filter(|failure| failure.fault == self.best.fault);
        let Some(failure) = failure else { return false };
        (self.progress)(&failure.input);
        self.best = failure;
        true
    }

    fn failure(&mut self, input: Input) -> Option<Failure> {
        self.runs_left = self.runs_left.checked_sub(1)?;
        match self.runner.verdict_on(input) {
            Some(Verdict::Failed(failure)) => return Some(failure),
            Some(Verdict::Passed(_)) => {}
            None => self.runs_left = 0,
        }
        None
    }
}

/// A case is held to the contest's own limits, since a solution may count on them.
fn is_valid(case: &Case) -> bool {
    let is_a_time = |period: Period| period.start < period.end && Period::WHOLE_DAY.holds(period);
    let is_within =
        |parent| case.iter().filter(|activity| activity.parent == parent).count() <= MOST_FOR_A_PARENT;
    !case.is_empty()
        && case.iter().all(|activity| is_a_time(activity.period))
        && Parent::BOTH.into_iter().all(is_within)
        && fewest_exchanges(case).is_some()
}
