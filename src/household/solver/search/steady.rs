//! The outer loop of the exact search: it tries each steady need in each of its slots.

use std::iter::zip;

use itertools::Itertools;

use super::budget::{Budget, GaveUp};
use super::exact::{Exact, Solved};
use crate::care::PerParent;
use crate::household::plan::Rules;
use crate::household::solver::model::judge::judge;
use crate::household::solver::model::outcome::Stretch;
use crate::household::solver::model::problem::{NeedWindows, Problem};
use crate::household::solver::model::score::{Criterion, Score};
use crate::time::{DAY, Minutes, Period};

struct Slots<'a> {
    exact: Exact<'a>,
    to_beat: Option<Score>,
    /// What the needs lack if none of them is steady. Slots that lack more than this are of no use.
    shortfall: Minutes,
    best: Option<Solved>,
}

/// Returns none only if the best is no better than `to_beat`.
pub fn best(
    problem: &Problem,
    to_beat: Option<Score>,
    budget: &mut Budget,
) -> Result<Option<Solved>, GaveUp> {
    // A `longest` of days takes many states, and most plans keep it without being told.
    if let Some(longest) = problem.rules.longest.filter(|&longest| longest >= DAY) {
        let without = Problem { rules: Rules { longest: None, ..problem.rules }, ..problem.clone() };
        let relaxed = best(&without, to_beat, budget)?;
        let keeps_it = |stretch: &Stretch| stretch.is_within(longest, problem.cycle);
        if relaxed
            .as_ref()
            .is_none_or(|found| judge(problem, &found.assignment).stretches.iter().all(keeps_it))
        {
            return Ok(relaxed);
        }
    }
    let mut slots = Slots { exact: Exact::new(budget), to_beat, shortfall: Minutes::ZERO, best: None };
    slots.search(problem)?;
    Ok(slots.best)
}

/// `whole` with each steady need in a slot that looks good, without a search.
pub fn in_likeliest_slots(whole: &Problem) -> Problem {
    let mut problem = whole.clone();
    while let Some(need) = problem.needs.iter().position(NeedWindows::is_steady) {
        problem = in_slot(&problem, need, slots(&problem, need)[0].1);
    }
    problem
}

impl Slots<'_> {
    fn search(&mut self, problem: &Problem) -> Result<(), GaveUp> {
        if problem.needs.iter().any(NeedWindows::is_steady) {
            // With a score to beat, slots that fail to beat it could not be told from slots that lack too much.
            let must_lack_nothing = self
                .to_beat
                .is_some_and(|score| score[Criterion::BrokenRuns] + score[Criterion::Shortfall] == 0);
            self.to_beat = self.to_beat.filter(|_| must_lack_nothing);
            // Most plans lack only what their windows have no room for, so hope for that before working it out.
            let hope = if must_lack_nothing { Minutes::ZERO } else { lost_in(problem, |_, _| true) };
            self.shortfall = hope;
            self.try_each(problem, problem)?;
            if must_lack_nothing {
                return Ok(());
            }
            if self.best.is_none() {
                let needs_alone = problem.clone().for_the_needs_alone();
                let least = self.exact.best(&needs_alone, None)?.and_then(|best| best.proven);
                self.shortfall = least.map_or(hope, |score| Minutes(score[Criterion::Shortfall] as i32));
            }
            if self.shortfall > hope {
                self.try_each(problem, problem)?;
            }
        }
        if self.best.is_none() {
            self.best = self.exact.best(problem, self.to_beat)?;
        }
        Ok(())
    }

    /// `problem` is `whole` with some steady needs in their slots.
    fn try_each(&mut self, whole: &Problem, problem: &Problem) -> Result<(), GaveUp> {
        let Some(need) = problem.needs.iter().position(NeedWindows::is_steady) else {
            return self.try_one(whole, problem);
        };
        let mut slots = slots(problem, need);
        self.exact.budget.spend(slots.len() * problem.pieces.len())?;
        slots.retain(|&(lost, _)| lost <= self.shortfall);
        if let Some(&harmless) =
            slots.iter().find(|&&(_, offset)| is_harmless(&in_slot(problem, need, offset), need))
        {
            slots = vec![harmless];
        }
        slots.into_iter().try_for_each(|(_, offset)| self.try_each(whole, &in_slot(problem, need, offset)))
    }

    fn try_one(&mut self, whole: &Problem, in_slots: &Problem) -> Result<(), GaveUp> {
        let lacking_more =
            Score::from_fn(
                |criterion| if criterion == Criterion::Shortfall { self.shortfall.count() + 1 } else { 0 },
            );
        let to_beat = self.best.as_ref().and_then(|best| best.proven).or(self.to_beat).or(Some(lacking_more));
        let (mut problem, mut placed) = (in_slots.clone(), Vec::new());
        // If nothing may be lacking, the slots are the placements, which leaves much less to search.
        for need in (0..problem.needs.len())
            .filter(|&need| whole.needs[need].is_steady() && self.shortfall == Minutes::ZERO)
        {
            let wanted = &in_slots.needs[need];
            for &slot in &wanted.windows {
                if !problem.may_place(wanted.terms, slot) {
                    return Ok(());
                }
                problem.place(need, slot);
                placed.push(wanted.placement(slot));
            }
        }
        if let Some(mut found) = self.exact.best(&problem, to_beat)? {
            found.assignment.placements.extend(placed);
            self.best = Some(found);
        }
        Ok(())
    }
}

/// A need's slots, each as the shortfall that it makes certain and how far into the window it starts.
/// Those that lose least come first, then those on the hour, then those in the middle of the window.
fn slots(problem: &Problem, need: usize) -> Vec<(Minutes, Minutes)> {
    let wanted = &problem.needs[need];
    let (start, spare) = (wanted.windows[0].start, wanted.windows[0].length() - wanted.length);

    let slots = wanted.slots.iter().map(|&offset| (certainly_lost(&in_slot(problem, need, offset)), offset));
    let is_off_the_hour = |offset: Minutes| (start + offset).roughness() > 0;
    slots
        .sorted_by_key(|&(lost, offset)| (lost, is_off_the_hour(offset), (offset * 2 - spare).abs()))
        .collect()
}

/// `problem` with a steady need's windows narrowed to a slot, after which it is a need like any other.
fn in_slot(problem: &Problem, need: usize, offset: Minutes) -> Problem {
    let mut problem = problem.clone();
    let wanted = &mut problem.needs[need];
    wanted.slots.clear();
    for window in &mut wanted.windows {
        let start = problem.cycle.minute_for(window.start + offset);
        *window = Period::lasting(start, wanted.length);
    }
    problem
}

/// What the needs that fill their windows must lack.
fn certainly_lost(problem: &Problem) -> Minutes {
    lost_in(problem, |wanted, window| window.length() == wanted.length)
}

/// What some windows ask for beyond all the room that they have, piece by piece, whoever is on duty.
fn lost_in(problem: &Problem, is_counted: impl Fn(&NeedWindows, Period) -> bool) -> Minutes {
    // For each piece, for each of its choices, the most that each parent can get.
    let mut gains = vec![[PerParent([Minutes::ZERO; 2]); 2]; problem.pieces.len()];
    let mut asked = Minutes::ZERO;
    for wanted in
        problem.needs.iter().filter(|wanted| wanted.is_unbroken() && wanted.times == wanted.windows.len())
    {
        for &window in wanted.windows.iter().filter(|&&window| is_counted(wanted, window)) {
            asked += wanted.length;
            for (index, part) in problem.within(window) {
                let piece = problem.pieces[index];
                let (parent, choices) = (wanted.terms.parent, zip(&mut gains[index], piece.choices()));
                for (gain, _) in choices.filter(|&(_, &on_duty)| piece.has_room(wanted.terms, on_duty)) {
                    gain[parent] = gain[parent].max(part.length());
                }
            }
        }
    }
    let total = |PerParent([first, second]): PerParent<Minutes>| first + second;
    (asked - gains.into_iter().map(|[one, other]| total(one).max(total(other))).sum()).max(Minutes::ZERO)
}

/// Whether a need in its slot is met whatever else happens, and is in no other need's way.
fn is_harmless(problem: &Problem, need: usize) -> bool {
    let wanted = &problem.needs[need];
    wanted.windows.iter().all(|&slot| {
        problem.may_place(wanted.terms, slot)
            && problem.pieces_in(slot).all(|piece| piece.always_frees(wanted.terms))
            && !problem.rival_windows(wanted).any(|window| problem.cycle.overlaps(window, slot))
    })
}
