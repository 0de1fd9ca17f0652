//! Some weeks as a family lives them, minute by minute. It judges from the plan's entries alone.

use std::ops::Range;

use crate::care::{Carer, Parent};
use crate::household::plan::file::PlanFile;
use crate::household::plan::{Entry, Plan, Role};
use crate::household::solver::Placement;
use crate::testing::{by_minute, monday, plan, weeks_at};
use crate::time::{Minute, Moment, Week};

pub const DAY: usize = 1440;
pub const WEEK: usize = 7 * DAY;

/// Minutes count from the tests' first Monday.
pub struct Lived {
    pub plan: Plan,
    pub carers: Vec<Carer>,
    pub placements: Vec<Placement>,
}

/// That hour of the day that lies `days` after the first Monday.
pub fn moment(days: i32, hour: i32) -> Moment {
    Moment { date: monday().plus(days), time: Minute(hour * 60) }
}

/// The text of a plan after a save at `now`.
pub fn saved(text: &str, now: Moment) -> String {
    let file = PlanFile::parse(text.into()).unwrap();
    let mut plan = file.plan.clone();
    plan.record = Some(weeks_at(&plan, now).record());
    file.rewrite(&plan)
}

pub fn agreed(text: &str, now: Moment) -> String {
    let file = PlanFile::parse(text.into()).unwrap();
    saved(&file.rewrite(&weeks_at(&file.plan, now).agreeing()), now)
}

impl Lived {
    pub fn of(text: &str, now: Moment, count: usize) -> Self {
        let mut lived = Self { plan: plan(text), carers: Vec::new(), placements: Vec::new() };
        let mut weeks = weeks_at(&lived.plan, now);
        for later in 0..count as i32 {
            let schedule = weeks.real(monday().week().plus(later)).schedule;
            lived.carers.extend(by_minute(&schedule.shifts));
            lived.placements.extend(schedule.placements().map(|own| own.moved(Week::LENGTH * later)));
        }
        lived
    }

    /// For each minute, whether a wanted entry takes it.
    pub fn taken(&self, is_wanted: impl Fn(&Entry) -> bool) -> Vec<bool> {
        let mut taken = vec![false; self.carers.len()];
        for entry in self.plan.entries().iter().filter(|entry| is_wanted(entry)) {
            for day in (-1..(self.carers.len() / DAY) as i32)
                .filter(|&day| entry.repeat.starts_on(monday().plus(day)))
            {
                let start = day * DAY as i32 + entry.span.start().0;
                (start.max(0)..(start + entry.span.length().0).min(taken.len() as i32))
                    .for_each(|at| taken[at as usize] = true);
            }
        }
        taken
    }

    pub fn night(&self) -> Vec<bool> {
        self.taken(|entry| entry.label.raw() == "night")
    }

    pub fn exchanges(&self, within: Range<usize>) -> Vec<usize> {
        within.filter(|&at| at > 0 && self.carers[at].parent() != self.carers[at - 1].parent()).collect()
    }

    pub fn shifts(&self) -> Vec<(Carer, Range<usize>)> {
        let mut end = 0;
        let shifts = self.carers.chunk_by(PartialEq::eq).map(|same| {
            end += same.len();
            (same[0], end - same.len()..end)
        });
        shifts.collect()
    }

    /// The shifts under two hours that lie between two of the partner's.
    pub fn scraps(&self) -> Vec<(Parent, Range<usize>)> {
        let shifts = self.shifts();
        let scraps = shifts.windows(3).filter_map(|shifts| {
            let (parent, minutes) = (shifts[1].0.parent()?, shifts[1].1.clone());
            (minutes.len() < 120 && shifts[0].0 == shifts[2].0 && shifts[0].0.parent().is_some())
                .then_some((parent, minutes))
        });
        scraps.collect()
    }

    /// The scraps that nothing calls for.
    pub fn token_shifts(&self) -> Vec<(Parent, Range<usize>)> {
        let calls = Parent::BOTH.map(|parent| {
            self.taken(|entry| {
                entry.role.busy_parent() == Some(parent.partner())
                    || entry.role == Role::Duty(parent)
                    || entry.is_in_turns()
            })
        });
        let is_called_for = |(parent, minutes): &(Parent, Range<usize>)| {
            let is_the_partners = |own: &Placement| {
                own.parent != *parent && own.period.minutes().any(|at| minutes.contains(&(at.0 as usize)))
            };
            calls[*parent as usize][minutes.clone()].contains(&true)
                || self.placements.iter().any(is_the_partners)
        };
        self.scraps().into_iter().filter(|scrap| !is_called_for(scrap)).collect()
    }

    /// How many more waking minutes, and how many more nights, the first parent has than the second.
    pub fn lead(&self) -> (i32, i32) {
        let (asleep, sign) = (self.taken(|entry| entry.role == Role::Asleep), |at: usize| {
            self.carers[at].parent().map_or(0, Parent::sign)
        });
        (
            (0..asleep.len()).filter(|&at| !asleep[at]).map(sign).sum(),
            (120..asleep.len()).step_by(DAY).map(sign).sum(),
        )
    }
}
