//! Changes of the rules that even out the nights, or that trade a limit on a stretch against exchanges.

use itertools::Itertools;

use super::loosening;
use crate::care::Parent;
use crate::household::explain::change::{Change, TradeOff};
use crate::household::explain::harm::Harm;
use crate::household::plan::Edit;
use crate::household::solver::Schedule;
use crate::household::weeks::{Solution, Trials};
use crate::time::{Cycle, HOUR, Minutes};

/// This limit is offered to a plan that has no `longest`.
const FIRST_LONGEST: Minutes = Minutes(8 * 60);

type Search = fn(&Solution, &mut Trials) -> Option<TradeOff>;

pub fn of_the_rules(now: &Solution, trials: &mut Trials) -> Vec<TradeOff> {
    let searches: &[Search] = match now.plan.agreed {
        // Both have agreed to the stretches as they are.
        Some(_) => &[nights_in_turn, looser_limit],
        None => &[nights_in_turn, tighter_limit, looser_limit],
    };
    trials.each(searches, |trials, search| search(now, trials)).into_iter().flatten().collect()
}

fn nights_in_turn(now: &Solution, trials: &mut Trials) -> Option<TradeOff> {
    let Solution { plan, agenda, schedule, .. } = now;
    let gap = |schedule: &Schedule| {
        let [first, second] = Parent::BOTH.map(|parent| schedule.nights_a_week(parent, agenda.rules));
        first.abs_diff(second)
    };
    let fits = matches!(Change::NightsInTurn.edit(plan), Edit::Put(turn) if plan.check(&turn).is_ok())
        && plan.check_room(1).is_ok();
    // Turns can't help a parent who is on call every night because the other is busy in each.
    let is_never_free = |parent| {
        let nights = agenda.cycle.days().map(|day| agenda.rules.night().on(day.start()));
        nights
            .map(|night| agenda.cycle.minutes_in(night, agenda.busy(parent)))
            .all(|busy| busy > Minutes::ZERO)
    };
    if gap(schedule) < 2 || !fits || Parent::BOTH.into_iter().any(is_never_free) {
        return None;
    }
    let fix = TradeOff::of(Change::NightsInTurn, plan, trials)?;
    let shortfall = Harm::of(schedule).shortfall * (fix.schedule.cycle.length().0 / agenda.cycle.length().0);
    (gap(&fix.schedule) < gap(schedule) && Harm::of(&fix.schedule).shortfall <= shortfall).then_some(fix)
}

/// The next lower whole hour, if that shortens some stretch.
fn tighter_limit(now: &Solution, trials: &mut Trials) -> Option<TradeOff> {
    let lengths =
        |schedule: &Schedule| schedule.stretches().map(|stretch| stretch.period.length()).collect_vec();
    let longest = now.agenda.rules.longest;
    let length = lengths(&now.schedule)
        .into_iter()
        .filter(|&length| longest.is_none_or(|most| length <= most))
        .max()?;
    let limit = Some((HOUR * ((length.0 - 1) / HOUR.0)).min(longest.unwrap_or(FIRST_LONGEST)))
        .filter(|&limit| limit >= HOUR)?;
    let beyond = |schedule| {
        lengths(schedule).into_iter().map(|length| (length - limit).max(Minutes::ZERO)).sum::<Minutes>()
    };
    let fix = TradeOff::of(Change::Longest(limit), &now.plan, trials)?;
    let costs_no_need = Harm::of(&fix.schedule).shortfall <= Harm::of(&now.schedule).shortfall;
    (beyond(&fix.schedule) < beyond(&now.schedule) && costs_no_need).then_some(fix)
}

/// The nearest higher whole hour that mends something or saves exchanges.
fn looser_limit(now: &Solution, trials: &mut Trials) -> Option<TradeOff> {
    let longest = now.agenda.rules.longest?;
    let limits = (1..=4).map(|hours| longest + HOUR * hours).filter(|&limit| limit <= Cycle::Week.length());
    let mut steps = limits.map(Change::Longest);
    if loosening::only_saves(now) {
        let nearest = TradeOff::saving(steps.next()?, now, trials);
        return nearest.or_else(|| loosening::savings(&steps.collect_vec(), now, trials).into_iter().next());
    }
    let rank = |schedule: &Schedule| (Harm::of(schedule), schedule.counts.total);
    steps.find_map(|step| {
        TradeOff::of(step, &now.plan, trials).filter(|fix| rank(&fix.schedule) < rank(&now.schedule))
    })
}
