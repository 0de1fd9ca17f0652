//! What parents who live by a plan decide between them: who takes time off, whether to plan afresh, and whether
//! to call it even. These are offered whatever they cost, since only the parents can weigh them.

use crate::care::{PerParent, Shift};
use crate::household::plan::Plan;
use crate::household::solver::Stop;
use crate::household::weeks::Solution;
use crate::time::{Cycle, Minute, Minutes};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Decision {
    /// Each of these parents takes those minutes off, to have the child.
    TimeOff {
        shifts: Vec<Shift>,
        /// What each has taken off for the children in the last twelve months.
        so_far: PerParent<Minutes>,
    },
    /// Agrees to the best week. The figures compare it with the usual week as it is.
    Afresh {
        saves: usize,
        saves_at_night: usize,
        /// The time that gets another carer.
        moved: Minutes,
    },
    CallItEven,
}

/// Offers the week that the plan would have without its agreement, unless that is the week it has.
pub fn afresh(now: &Solution, stop: &Stop) -> Option<(Decision, Plan)> {
    let mut draft = now.weeks_of(now.plan.unagreed(), stop);
    let (usual, best) =
        (now.weeks_of(now.plan.clone(), stop).usual(now.agenda.week), draft.usual(now.agenda.week));
    let saves = usual.schedule.exchanges_beyond(&best.schedule).max(0) as usize;
    let saves_at_night = usual.schedule.counts.at_night.saturating_sub(best.schedule.counts.at_night);
    let [before, after] = [usual, best].map(|week| week.schedule);
    let changes_hands = |&minute: &Minute| before.carer_at(minute) != after.carer_at(minute);
    let moved = Minutes(Cycle::Week.period().minutes().filter(changes_hands).count() as i32);
    (moved > Minutes::ZERO).then(|| (Decision::Afresh { saves, saves_at_night, moved }, draft.agreeing()))
}

pub fn call_it_even(now: &Solution) -> Option<(Decision, Plan)> {
    let [_, closing] = now.schedule.balances()?;
    let mut plan = now.plan.clone();
    plan.even_until = Some(now.agenda.week);
    (now.plan.agreed.is_some() && !closing.debts(now.agenda.rules).is_even())
        .then_some((Decision::CallItEven, plan))
}
