//! A valid schedule without any search. It places the needs, follows the baseline, and gives out the turns.
//! In the time that is left, whoever has the child keeps it.

use itertools::Itertools;

use crate::care::{Carer, Parent};
use crate::household::solver::model::problem::{Assignment, NeedWindows, Problem};

pub fn draft(whole: &Problem) -> Assignment {
    let (mut problem, mut placements) = (whole.clone(), Vec::new());
    // Those with least choice go first.
    let choice =
        |need: &NeedWindows| (need.times < need.windows.len(), need.windows[0].length() - need.length);
    let unbroken = whole.needs.iter().enumerate().filter(|(_, wanted)| wanted.is_unbroken());
    for (need, wanted) in unbroken.sorted_by_key(|(_, wanted)| choice(wanted)) {
        while problem.needs[need].times > 0 {
            let rooms =
                problem.needs[need].windows.iter().filter_map(|&window| problem.longest_room(wanted, window));
            let Some(period) = rooms.min_by_key(|room| -room.length()) else { break };
            problem.place(need, period);
            placements.push(wanted.placement(period));
        }
    }
    problem.pieces.iter_mut().for_each(|piece| piece.hold(piece.baseline));
    for turn in &whole.turns {
        for (&window, &parent) in turn.windows.iter().zip(Parent::BOTH.iter().cycle()) {
            for (index, _) in whole.within(window) {
                problem.pieces[index].fixed.get_or_insert(Carer::Parent(parent));
            }
        }
    }
    let mut last = Parent::First;
    let carers = problem.pieces.iter().map(|piece| {
        let carer = piece.fixed.unwrap_or(Carer::Parent(last));
        last = carer.parent().unwrap_or(last);
        carer
    });
    Assignment { carers: carers.collect(), placements }
}
