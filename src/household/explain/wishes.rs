//! What each wish of a plan costs in exchanges, found by solving the plan without it.

use std::iter;
use std::iter::zip;

use itertools::{Itertools, chain};

use super::change::fewer_exchanges;
use crate::household::plan::{Entry, EntryId, Plan, Role};
use crate::household::solver::{Criterion, Schedule, Score, Stop};
use crate::household::weeks::{Solution, Trials};
use crate::time::Week;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wish {
    /// A need or a turn.
    Entry(EntryId),
    Shortest,
    Longest,
    Split,
    /// Keeping to the agreed week.
    Agreed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WishCost {
    pub wish: Wish,
    /// The exchanges of the whole cycle without it; none if that plan is too rich to prove. It is never more
    /// than with the wish: a week that gets more does so for something that it ranks higher.
    pub exchanges_without: Option<usize>,
}

/// The split's cost comes first.
pub fn wish_costs(solution @ Solution { plan, agenda, .. }: &Solution, stop: &Stop) -> Vec<WishCost> {
    if plan.agreed.is_some() {
        return of_an_agreed_plan(solution, stop);
    }
    let rules = agenda.rules;
    let entries =
        plan.entries_where(|entry| entry.has_windows() && agenda.starts_of(entry.id).next().is_some());
    let (shortest, longest) =
        (rules.shortest.and(Some(Wish::Shortest)), rules.longest.and(Some(Wish::Longest)));
    let wishes =
        chain!([Wish::Split], entries.map(|entry| Wish::Entry(entry.id)), shortest, longest).collect_vec();
    let (now, mut trials) = (solution.schedule.counts.total, Trials::new(solution, stop));
    let counts = trials.each(&wishes, |trials, &wish| {
        let score = wish.taken_from_the_score(&solution.schedule);
        match fewer_exchanges(wish.taken_from(plan.clone()), score, solution, trials) {
            Some(schedule) => Some(schedule.exchanges_over(agenda.cycle).min(now)),
            None => (!trials.has_gaps).then_some(now),
        }
    });
    let counts = counts.into_iter().chain(iter::repeat(None));
    zip(wishes, counts).map(|(wish, exchanges_without)| WishCost { wish, exchanges_without }).collect()
}

/// An agreed week stays whichever wish is dropped. So each one's cost is what it adds to the plan solved afresh.
fn of_an_agreed_plan(solution: &Solution, stop: &Stop) -> Vec<WishCost> {
    let (plan, cycle) = (solution.plan.unagreed(), solution.agenda.cycle);
    let Some(schedule) = Trials::new(solution, stop).solve(plan.clone()) else {
        return vec![WishCost { wish: Wish::Agreed, exchanges_without: None }];
    };
    let (now, afresh) = (solution.schedule.counts.total, schedule.exchanges_over(cycle));
    let unagreed =
        Solution { agenda: solution.agenda.for_another(&plan), plan, schedule, ..solution.clone() };
    let laps = cycle.days().count() / unagreed.agenda.cycle.days().count();
    let as_agreed = |without: usize| (now + without * laps).saturating_sub(afresh);
    let costs = wish_costs(&unagreed, stop).into_iter();
    let costs =
        costs.map(|cost| WishCost { exchanges_without: cost.exchanges_without.map(as_agreed), ..cost });
    costs.chain([WishCost { wish: Wish::Agreed, exchanges_without: Some(afresh.min(now)) }]).collect()
}

impl Wish {
    /// The schedule's score, less what is sure to go with this wish.
    fn taken_from_the_score(self, schedule: &Schedule) -> Score {
        let mut score = schedule.outcome.score;
        match self {
            // A turn with an odd number of windows is out of order at least once.
            Self::Entry(id) => {
                let is_odd = schedule.turns().filter(|window| window.entry == id).count() % 2;
                score[Criterion::TurnsUnordered] = score[Criterion::TurnsUnordered].saturating_sub(is_odd);
            }
            Self::Shortest => score[Criterion::TokenShifts] = 0,
            Self::Longest => score[Criterion::Strain] = 0,
            Self::Split => score[Criterion::Miss] = 0,
            Self::Agreed => {}
        }
        score
    }
    fn taken_from(self, mut plan: Plan) -> Plan {
        match self {
            // Without its turns, the child still sleeps.
            Self::Entry(id) => match plan.entry(id).filter(|entry| entry.role == Role::Asleep) {
                Some(sleep) => plan.put(Entry { turns: false, ..sleep.clone() }),
                None => plan.remove(id),
            },
            Self::Shortest => plan.settings.rules.shortest = None,
            Self::Longest => plan.settings.rules.longest = None,
            Self::Agreed => plan.agreed = None,
            Self::Split => plan.settings.rules.slack = Week::LENGTH,
        }
        plan
    }
}
