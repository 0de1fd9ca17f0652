//! All that is put to the parents as a way to a better week, and in what order.

use itertools::{Itertools, chain};

use super::change::{Change, Offer};
use super::harm::Harm;
use super::time_off;
use super::trade_offs::{improvements, mending_moves};
use crate::care::PerParent;
use crate::household::solver::Stop;
use crate::household::weeks::{Solution, Trials};
use crate::time::{Cycle, Minute, Minutes};

#[derive(Debug)]
pub struct Offers {
    /// Time off for a clash comes first, and the decisions about the agreement last.
    pub list: Vec<Offer>,
    /// What each parent has taken off for the children in the last twelve months, if time off is offered.
    pub time_off_so_far: Option<PerParent<Minutes>>,
    /// Whether some change could not be tried.
    pub has_gaps: bool,
    /// It is false while more may be found.
    pub is_whole: bool,
}

/// `progress` gets the offers each time they may have grown.
pub fn offers(now: &Solution, stop: &Stop, progress: &dyn Fn(Offers)) -> Offers {
    let has_a_real_clash = now.schedule.has_clash() && !now.agenda.cycle.is_circle();
    let time_off_so_far = has_a_real_clash.then(|| time_off::taken_for_the_children(now));
    let ways_out = time_off_so_far.into_iter().flat_map(|so_far| time_off::ways_out(now, so_far));
    let solved = |change| Offer::to_decide(change, now, stop);
    let mut found = ways_out.filter_map(solved).collect_vec();
    let all = |found: &[Offer], has_gaps, is_whole| Offers {
        list: in_order(found, now),
        time_off_so_far,
        has_gaps,
        is_whole,
    };
    progress(all(&found, false, false));
    found.extend(chain(afresh(now, stop), call_it_even(now)).filter_map(solved));
    progress(all(&found, false, false));
    let mut trials = Trials::new(now, stop);
    found.extend(mending_moves(now, &mut trials));
    progress(all(&found, false, false));
    found.extend(improvements(now, &mut trials));
    all(&found, trials.has_gaps || !now.schedule.is_proven(), true)
}

/// Offers the week that the plan would have without its agreement, unless that is the week it has.
fn afresh(now: &Solution, stop: &Stop) -> Option<Change> {
    now.plan.agreed.as_ref()?;
    let mut weeks = [now.plan.clone(), now.plan.unagreed()].map(|plan| now.weeks_of(plan, stop));
    let [usual, best] = weeks.each_mut().map(|weeks| weeks.usual(now.agenda.week).schedule);
    let [_, mut draft] = weeks;
    let saves = usual.exchanges_beyond(&best).max(0) as usize;
    let saves_at_night = usual.counts.at_night.saturating_sub(best.counts.at_night);
    let changes_hands = |&minute: &Minute| usual.carer_at(minute) != best.carer_at(minute);
    let moved = Minutes(Cycle::Week.period().minutes().filter(changes_hands).count() as i32);
    (moved > Minutes::ZERO).then(|| Change::Afresh {
        agreed: draft.agreeing().into(),
        saves,
        saves_at_night,
        moved,
    })
}

fn call_it_even(now: &Solution) -> Option<Change> {
    let [_, closing] = now.schedule.balances()?;
    (now.plan.agreed.is_some() && !closing.debts(now.agenda.rules).is_even()).then_some(Change::CallItEven)
}

/// The best first: what mends the most, then what spares the nights, then what saves exchanges at the least price.
fn in_order(found: &[Offer], now: &Solution) -> Vec<Offer> {
    let harm = Harm::of(&now.schedule);
    let changes = found.iter().cloned().sorted_by_key(|Offer { change, schedule, .. }| {
        let left = Harm::of(schedule).min(harm);
        let (harm, price) = match *change {
            Change::NightsInTurn => (harm, (0, 0)),
            Change::TimeOff(_) => return (0, None),
            Change::Afresh { .. } | Change::CallItEven => return (2, None),
            Change::Move(..) => (left, (1, schedule.counts.total)),
            // A slack mends a miss only by giving up on it.
            Change::Slack(slack) => (harm, (2, slack.count())),
            Change::QuietFirst => (harm, (3, 0)),
            Change::Longest(_) => (left, (4, 0)),
        };
        (1, Some((harm, schedule.counts.at_night >= now.schedule.counts.at_night, price)))
    });
    // A move can both mend something and save exchanges.
    changes.dedup_by(|one, next| one.change == next.change).collect()
}
