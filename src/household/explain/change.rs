//! A change to a plan that is worth offering.

use itertools::Itertools;

use super::time_off;
use crate::care::Shift;
use crate::household::plan::{Entry, Plan, Role, UserText};
use crate::household::solver::{Criterion, Schedule, Score, Stop};
use crate::household::weeks::{Solution, Trials};
use crate::time::{Minutes, Repeat};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    Slack(Minutes),
    Move(Box<Entry>, Minutes),
    QuietFirst,
    Longest(Minutes),
    /// Adds a turn for the night.
    NightsInTurn,
    /// Each of these parents takes those minutes off, to have the children.
    TimeOff(Vec<Shift>),
    /// Agrees to the best week. The figures compare it with the usual week as it is.
    Afresh {
        agreed: Box<Plan>,
        saves: usize,
        saves_at_night: usize,
        moved: Minutes,
    },
    CallItEven,
}

impl Change {
    /// The plan of `now` with this change made. Returns none if the plan can't hold it.
    fn made_in(&self, now: &Solution) -> Option<Plan> {
        let mut plan = now.plan.clone();
        let rules = &mut plan.settings.rules;
        let with = |entry: Entry| entry.check().ok().map(|()| now.plan.with([entry]));
        match *self {
            Self::Longest(longest) => rules.longest = Some(longest),
            Self::Slack(slack) => rules.slack = slack,
            Self::QuietFirst => rules.quiet_first = true,
            Self::CallItEven => plan.even_until = Some(now.agenda.week),
            Self::Move(ref activity, by) => return with(activity.moved(by)?),
            Self::NightsInTurn => {
                let (id, label) = (now.plan.next_id(), UserText::cut("night"));
                return with(Entry::new(id, Role::Turn, label, rules.night(), Repeat::DAILY));
            }
            Self::TimeOff(ref shifts) => return time_off::taken(now, shifts),
            Self::Afresh { ref agreed, .. } => plan.clone_from(agreed),
        }
        Some(plan)
    }
}

/// A change, the plan with it made, and the schedule that this gives.
#[derive(Clone, Debug)]
pub struct Offer {
    pub change: Change,
    pub plan: Plan,
    pub schedule: Schedule,
}

impl Offer {
    /// Solves the changed plan in full. It is for what only the parents can weigh, which is offered whatever it costs.
    pub(super) fn to_decide(change: Change, now: &Solution, stop: &Stop) -> Option<Self> {
        let plan = change.made_in(now)?;
        Some(Self { schedule: now.weeks_of(plan.clone(), stop).like(&now.agenda).schedule, plan, change })
    }

    /// The same schedule, offered for another change that gives it too.
    pub(super) fn owed_to(self, change: Change, now: &Solution) -> Self {
        Self { plan: change.made_in(now).unwrap_or(self.plan), change, ..self }
    }

    /// Solves the changed plan. Gives none if the result can't be proven.
    pub(super) fn of(change: Change, now: &Solution, trials: &mut Trials) -> Option<Self> {
        let plan = change.made_in(now)?;
        Some(Self { schedule: trials.solve(plan.clone())?, plan, change })
    }

    /// Solves the changed plan, and keeps it if it has fewer exchanges than `now` and meets no wish less well.
    pub(super) fn saving(change: Change, now: &Solution, trials: &mut Trials) -> Option<Self> {
        let plan = change.made_in(now)?;
        let schedule = fewer_exchanges(plan.clone(), now.schedule.outcome.score, now, trials)?;
        let is_saving = schedule.exchanges_beyond(&now.schedule) < 0;
        Some(Self { change, plan, schedule }).filter(|found| is_saving && found.is_harmless(&now.schedule))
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
