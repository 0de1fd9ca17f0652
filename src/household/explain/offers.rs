//! All that is put to the parents as a way to a better week, and in what order.

use itertools::Itertools;

use super::change::{Change, TradeOff};
use super::decisions::Decision;
use super::harm::Harm;
use super::trade_offs::{improvements, mending_moves};
use super::{decisions, time_off};
use crate::household::plan::Plan;
use crate::household::solver::{Schedule, Stop};
use crate::household::weeks::{Solution, Trials};

#[derive(Clone, Debug)]
pub enum Proposal {
    Change(Change),
    Decision(Decision),
}

#[derive(Clone, Debug)]
pub struct Offer {
    pub proposal: Proposal,
    /// The plan with that done, and its schedule.
    pub plan: Plan,
    pub schedule: Schedule,
}

#[derive(Debug)]
pub struct Offers {
    /// Time off for a clash comes first, and the decisions about the agreement last.
    pub list: Vec<Offer>,
    /// Whether some change could not be tried.
    pub has_gaps: bool,
    /// It is false while more may be found.
    pub is_whole: bool,
}

/// `progress` gets the offers each time they may have grown.
pub fn offers(now: &Solution, stop: &Stop, progress: &dyn Fn(Offers)) -> Offers {
    let solved = |(decision, plan): (Decision, Plan)| Offer {
        schedule: now.weeks_of(plan.clone(), stop).like(&now.agenda).schedule,
        proposal: Proposal::Decision(decision),
        plan,
    };
    let first: Vec<_> = time_off::ways_out(now).into_iter().map(solved).collect();
    progress(Offers { list: first.clone(), has_gaps: false, is_whole: false });
    let afresh = now.plan.agreed.as_ref().and_then(|_| decisions::afresh(now, stop));
    let last = afresh.into_iter().chain(decisions::call_it_even(now));
    let last: Vec<_> = last.map(solved).collect();
    let all = |found: &[TradeOff], has_gaps, is_whole| Offers {
        list: [first.clone(), in_order(found, now), last.clone()].concat(),
        has_gaps,
        is_whole,
    };
    progress(all(&[], false, false));
    let mut trials = Trials::new(now, stop);
    let mut found = mending_moves(now, &mut trials);
    progress(all(&found, false, false));
    found.extend(improvements(now, &mut trials));
    all(&found, trials.has_gaps || !now.schedule.is_proven(), true)
}

/// The best first: what mends the most, then what spares the nights, then what saves exchanges at the least price.
fn in_order(found: &[TradeOff], now: &Solution) -> Vec<Offer> {
    let harm = Harm::of(&now.schedule);
    let changes = found.iter().cloned().sorted_by_key(|TradeOff { change, schedule }| {
        let left = Harm::of(schedule).min(harm);
        let (harm, price) = match *change {
            Change::NightsInTurn => (harm, (0, 0)),
            Change::Move { .. } => (left, (1, schedule.counts.total)),
            // A slack mends a miss only by giving up on it.
            Change::Slack(slack) => (harm, (2, slack.count())),
            Change::QuietFirst => (harm, (3, 0)),
            Change::Longest(_) => (left, (4, 0)),
        };
        (harm, schedule.counts.at_night >= now.schedule.counts.at_night, price)
    });
    let offer = |TradeOff { change, schedule }| Offer {
        plan: change.made_in(&now.plan),
        proposal: Proposal::Change(change),
        schedule,
    };
    // A move can both mend something and save exchanges.
    changes.dedup_by(|one, next| one.change == next.change).map(offer).collect()
}
