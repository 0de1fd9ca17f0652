//! A change to a plan that is worth offering.

use itertools::Itertools;

use crate::household::plan::{Entry, Plan, Role, UserText};
use crate::household::solver::{Criterion, Schedule, Score};
use crate::household::weeks::{Solution, Trials};
use crate::time::{Minutes, Repeat};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    Slack(Minutes),
    /// `moved` is the activity as it would then be.
    Move {
        activity: Box<Entry>,
        by: Minutes,
        moved: Box<Entry>,
    },
    QuietFirst,
    Longest(Minutes),
    /// Adds a turn for the night.
    NightsInTurn,
}

impl Change {
    /// Returns none if the plan can't hold the activity at that time.
    pub fn moving(activity: &Entry, by: Minutes, plan: &Plan) -> Option<Self> {
        let moved = activity.moved(by).filter(|moved| plan.check(moved).is_ok())?.into();
        Some(Self::Move { activity: activity.clone().into(), by, moved })
    }

    /// The plan with this change made.
    pub fn made_in(&self, plan: &Plan) -> Plan {
        let mut plan = plan.clone();
        let rules = &mut plan.settings.rules;
        match *self {
            Self::Longest(longest) => rules.longest = Some(longest),
            Self::Slack(slack) => rules.slack = slack,
            Self::QuietFirst => rules.quiet_first = true,
            Self::Move { ref moved, .. } => plan.put(Entry::clone(moved)),
            Self::NightsInTurn => plan.put(night_turn(&plan)),
        }
        plan
    }
}

/// A change, and the schedule that it gives.
#[derive(Clone, Debug)]
pub struct TradeOff {
    pub change: Change,
    pub schedule: Schedule,
}

impl TradeOff {
    /// Solves the changed plan. Gives none if the result can't be proven.
    pub(super) fn of(change: Change, plan: &Plan, trials: &mut Trials) -> Option<Self> {
        Some(Self { schedule: trials.solve(change.made_in(plan))?, change })
    }

    /// Solves the changed plan, and keeps it if it has fewer exchanges than `now` and meets no wish less well.
    pub(super) fn saving(change: Change, now: &Solution, trials: &mut Trials) -> Option<Self> {
        let schedule = fewer_exchanges(change.made_in(&now.plan), now.schedule.outcome.score, now, trials)?;
        let is_saving = schedule.exchanges_beyond(&now.schedule) < 0;
        Some(Self { change, schedule }).filter(|found| is_saving && found.is_harmless(&now.schedule))
    }

    pub(super) fn is_harmless(&self, before: &Schedule) -> bool {
        let [after, before] = [&self.schedule, before].map(|schedule| schedule.outcome.score);
        Criterion::WISHES.iter().all(|&wish| after[wish] <= before[wish])
    }
}

/// Solves `plan`, a changed one in which the schedule of `now` has at most `score`. It may give up as soon as it is
/// plain that no schedule has fewer exchanges or meets a wish better, which takes a fraction of the time.
pub(super) fn fewer_exchanges(
    plan: Plan,
    score: Score,
    now: &Solution,
    trials: &mut Trials,
) -> Option<Schedule> {
    let to_beat = Score::from_fn(|criterion| match criterion {
        Criterion::Exchanges => now.schedule.counts.total,
        Criterion::BrokenRuns => score[criterion],
        Criterion::Night if now.agenda.rules.quiet_first => score[criterion],
        _ if Criterion::WISHES.contains(&criterion) => score[criterion],
        _ => 0,
    });
    if now.schedule.is_proven() && keeps_its_slots(now) {
        trials.solve_to_beat(plan, to_beat)
    } else {
        trials.solve(plan)
    }
}

/// Whether each steady need is placed at one time of day.
fn keeps_its_slots(Solution { plan, schedule, .. }: &Solution) -> bool {
    let mut steady =
        plan.entries_where(|entry| entry.role.need().is_some_and(|need| need.is_steady(entry.span)));
    steady.all(|entry| schedule.placements_of(entry.id).map(|period| period.start.of_day()).all_equal())
}

pub(super) fn night_turn(plan: &Plan) -> Entry {
    Entry::new(plan.next_id(), Role::Turn, UserText::cut("night"), plan.settings.rules.night(), Repeat::DAILY)
}
