//! Large-neighbourhood search, for a problem that is too rich to prove. Again and again it frees some hours
//! of a valid schedule, solves those exactly with the rest held, and keeps the result if it is no worse.

use itertools::{Itertools, izip};

use super::budget::Budget;
use super::draft::draft;
use super::exact::Exact;
use super::steady;
use crate::household::solver::model::judge::judge;
use crate::household::solver::model::outcome::Placement;
use crate::household::solver::model::problem::{Assignment, NeedWindows, Problem};
use crate::household::solver::model::score::Criterion;
use crate::random::Random;
use crate::time::{DAY, HOUR, Minute, Minutes, Period};

/// The most that one round may spend. A round that needs more makes the later ones free less.
const ROUND_STEPS: usize = 250_000;
const MOST_NEEDS_FREED: usize = 3;
const LEAST_REACH: Minutes = Minutes(30);

/// A good assignment, starting from one that is `known`, or else from a draft.
pub fn search(problem: &Problem, known: Option<Assignment>, budget: &mut Budget) -> Assignment {
    let mut in_slots = problem.clone();
    in_slots.keep_slots(known.as_ref().map_or(&[], |known| &known.placements));
    let in_slots = steady::in_likeliest_slots(&in_slots);
    let start = known.unwrap_or_else(|| draft(&in_slots));
    let shortfall = |assignment: &Assignment| judge(problem, assignment).score[Criterion::Shortfall];
    if !problem.needs.iter().any(NeedWindows::is_steady) || shortfall(&start) == 0 {
        return improved(&in_slots, start, budget);
    }
    let steady = budget.lend(budget.left() / 2, |half| improved(&in_slots, start, half));
    if shortfall(&steady) == 0 {
        return improved(&in_slots, steady, budget);
    }
    // Needs give up being steady only if that lessens the shortfall.
    let varying = improved(problem, steady.clone(), budget);
    if shortfall(&varying) < shortfall(&steady) { varying } else { steady }
}

fn improved(problem: &Problem, mut best: Assignment, budget: &mut Budget) -> Assignment {
    let (mut random, mut reach) = (Random::new(0), HOUR * 8);
    let mut rank = problem.rank(&best);
    while budget.spend(4 * problem.pieces.len()).is_ok() {
        let (freed, needs) = choose(problem, reach, &mut random);
        let (part, kept) = held(problem, &best, &freed, &needs);
        let Ok(solved) = budget.lend(ROUND_STEPS, |round| Exact::new(round).best(&part, None)) else {
            reach = Minutes(reach.0 * 2 / 3).max(LEAST_REACH);
            continue;
        };
        reach = (reach + Minutes(reach.0 / 16)).min(DAY);
        let Some(mut candidate) = solved.map(|solved| solved.assignment) else { continue };
        candidate.placements.extend(kept);
        let candidates_rank = problem.rank(&candidate);
        if candidates_rank <= rank {
            (best, rank) = (candidate, candidates_rank);
        }
    }
    best
}

/// Frees the pieces of two periods of length `reach`, and picks some unbroken needs there to place again.
fn choose(problem: &Problem, reach: Minutes, random: &mut Random) -> (Vec<bool>, Vec<usize>) {
    let mut needs = problem.needs.iter().positions(NeedWindows::is_unbroken).collect_vec();
    random.shuffle(&mut needs);
    let starts = [(); 2].map(|()| Minute(random.below(problem.cycle.length().count()) as i32));
    let periods = starts.map(|start| Period::lasting(start, reach));
    let mut freed = vec![false; problem.pieces.len()];
    periods.iter().flat_map(|&period| problem.within(period)).for_each(|(index, _)| freed[index] = true);
    needs.retain(|&need| is_any_freed(problem, &problem.needs[need].windows, &freed));
    needs.truncate(MOST_NEEDS_FREED);
    (freed, needs)
}

/// The problem with everything but the freed pieces and needs held as in `assignment`, and the placements
/// that this holds.
fn held(
    whole: &Problem,
    assignment: &Assignment,
    freed: &[bool],
    needs: &[usize],
) -> (Problem, Vec<Placement>) {
    let (mut problem, mut kept) = (whole.clone(), Vec::new());
    for (piece, &carer, _) in izip!(&mut problem.pieces, &assignment.carers, freed).filter(|piece| !piece.2) {
        piece.fixed = Some(carer);
    }
    for (need, wanted) in whole.needs.iter().enumerate() {
        for &placement in assignment.placements.iter().filter(|placement| placement.entry == wanted.entry) {
            if !needs.contains(&need) || whole.within(placement.period).any(|(index, _)| !freed[index]) {
                problem.place(need, placement.period);
                kept.push(placement);
            }
        }
        let longest_freed_part = |&window: &Period| {
            let parts = whole.within(window).filter(|&(index, _)| freed[index]).map(|(_, part)| part);
            let period = Period::joined(parts).into_iter().max_by_key(|period| period.length())?;
            Some(Period::lasting(whole.cycle.minute_for(period.start), period.length()))
        };
        let windows = &mut problem.needs[need].windows;
        match wanted.is_unbroken() {
            true => {
                *windows =
                    windows.iter().filter(|_| needs.contains(&need)).filter_map(longest_freed_part).collect()
            }
            false => windows.retain(|window| longest_freed_part(window).is_some()),
        }
    }
    problem.drop_settled_needs();
    problem.turns.retain(|turn| is_any_freed(whole, &turn.windows, freed));
    (problem, kept)
}

fn is_any_freed(problem: &Problem, windows: &[Period], freed: &[bool]) -> bool {
    windows.iter().any(|&window| problem.within(window).any(|(index, _)| freed[index]))
}
