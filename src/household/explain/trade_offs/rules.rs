//! The changes to a plan's settings and turns that are worth offering.

use crate::care::Parent;
use crate::household::agenda::Agenda;
use crate::household::explain::change::{Change, Offer};
use crate::household::explain::harm::Harm;
use crate::household::plan::{Rules, SplitOver};
use crate::household::solver::{Criterion, Schedule};
use crate::household::weeks::{Solution, Trials};
use crate::time::{HOUR, Minutes, Week};

/// Each slack takes a solve of its own, so only these are tried. With more, a week is no longer shared at all.
const ROUND_SLACKS: [i32; 8] = [30, 45, 60, 90, 120, 180, 240, 360];
const MOST_SLACK_IN_A_DAY: Minutes = Minutes(120);
const SLACKS_LISTED: usize = 3;

pub fn more_slack(now: &Solution, trials: &mut Trials) -> Vec<Offer> {
    let Rules { slack, split_over, .. } = now.agenda.rules;
    let is_sensible =
        |&more: &Minutes| more > slack && (split_over == SplitOver::Week || more <= MOST_SLACK_IN_A_DAY);
    let slacks = ROUND_SLACKS.into_iter().map(Minutes).filter(is_sensible).map(Change::Slack);
    savings(slacks.collect(), now, trials).into_iter().take(SLACKS_LISTED).collect()
}

pub fn quiet_nights(
    now @ Solution { agenda, schedule, .. }: &Solution,
    trials: &mut Trials,
) -> Option<Offer> {
    if schedule.counts.at_night == 0 || agenda.rules.quiet_first {
        return None;
    }
    let quiet = Offer::of(Change::QuietFirst, now, trials)?;
    (quiet.schedule.counts.at_night < schedule.counts.at_night && quiet.is_harmless(schedule))
        .then_some(quiet)
}

pub fn nights_in_turn(now: &Solution, trials: &mut Trials) -> Option<Offer> {
    let Solution { agenda, schedule, .. } = now;
    let gap = |schedule: &Schedule| {
        let [first, second] = Parent::BOTH.map(|parent| schedule.nights_a_week(parent, agenda.rules));
        first.abs_diff(second)
    };
    // Turns can't help a parent who is on call every night because the other is busy in each.
    let is_never_free = |parent| {
        let nights = agenda.cycle.days().map(|day| agenda.rules.night().on(day.start()));
        nights
            .map(|night| agenda.cycle.minutes_in(night, agenda.busy(parent)))
            .all(|busy| busy > Minutes::ZERO)
    };
    if gap(schedule) < 2 || Parent::BOTH.into_iter().any(is_never_free) {
        return None;
    }
    let fix = Offer::of(Change::NightsInTurn, now, trials)?;
    let shortfall = Harm::of(schedule).shortfall * (fix.schedule.cycle.length().0 / agenda.cycle.length().0);
    (gap(&fix.schedule) < gap(schedule) && Harm::of(&fix.schedule).shortfall <= shortfall).then_some(fix)
}

/// The nearest higher whole hour that mends something or saves exchanges.
pub fn longer_stretches(now: &Solution, trials: &mut Trials) -> Option<Offer> {
    let longest = now.agenda.rules.longest?;
    let limits = (1..=4).map(|hours| longest + HOUR * hours).filter(|&limit| limit <= Week::LENGTH);
    let mut steps = limits.map(Change::Longest);
    // If the usual week keeps both rules, the exchanges rank next, and a longer limit can only lower them.
    let unmet = now.schedule.outcome.score;
    if now.agenda.cycle.is_circle() && unmet[Criterion::Strain] + unmet[Criterion::Miss] == 0 {
        // The nearest comes first, since a much longer limit can be too hard to prove.
        let nearest = Offer::saving(steps.next()?, now, trials);
        return nearest.or_else(|| savings(steps.collect(), now, trials).into_iter().next());
    }
    let rank = |schedule: &Schedule| (Harm::of(schedule), schedule.counts.total);
    steps
        .find_map(|step| Offer::of(step, now, trials).filter(|fix| rank(&fix.schedule) < rank(&now.schedule)))
}

/// Those of `steps` that leave fewer exchanges than any before them. Each step is looser than the one before.
fn savings(mut steps: Vec<Change>, now: &Solution, trials: &mut Trials) -> Vec<Offer> {
    let mut found: Vec<Offer> = Vec::new();
    while let Some(mut saving) = steps.pop().and_then(|step| Offer::saving(step, now, trials)) {
        // The best schedule under a loose rule is also the best under any tighter one that it keeps.
        while let Some(tighter) = steps.pop_if(|step| keeps(&saving.schedule, step, &now.agenda)) {
            saving = saving.owed_to(tighter, now);
        }
        found.retain(|looser| looser.schedule.exchanges_beyond(&saving.schedule) < 0);
        found.insert(0, saving);
    }
    found
}

/// A real week follows its usual week, so its own figures say nothing of that.
fn keeps(schedule: &Schedule, step: &Change, &Agenda { cycle, rules, .. }: &Agenda) -> bool {
    let is_within = |slack| schedule.outcome.shares.iter().all(|share| share.lead().abs() <= slack);
    cycle.is_circle()
        && schedule.cycle == cycle
        && match *step {
            Change::Slack(slack) => is_within(Rules { slack, ..rules }.slack_in(cycle)),
            Change::Longest(limit) => schedule.stretches().all(|stretch| stretch.is_within(limit, cycle)),
            _ => false,
        }
}
