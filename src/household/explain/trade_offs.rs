//! Changes to a plan that mend what is wrong, or give fewer exchanges. Each is solved, not estimated.

mod loosening;
mod moves;
mod options;
mod other_weeks;
mod rules;

use moves::{Goal, Moves};

use super::change::TradeOffs;
use crate::household::solver::Stop;
use crate::household::weeks::{Solution, Trials};

/// `progress` sees the lists each time they may have grown.
pub fn trade_offs(solution: &Solution, stop: &Stop, progress: &mut dyn FnMut(&TradeOffs)) -> TradeOffs {
    let (mut trials, moves) = (Trials::new(solution, stop), Moves::of(solution, stop));
    let mut found = TradeOffs { fixes: moves.best(Goal::LessHarm, &mut trials), ..TradeOffs::default() };
    // What beats a schedule that is not proven may owe that to chance.
    if solution.schedule.is_proven() {
        progress(&found);
        found.fixes.extend(rules::of_the_rules(solution, &mut trials));
        progress(&found);
        // An agreed week does not move to save an exchange, so no small change would.
        if solution.plan.agreed.is_none() {
            found.list = options::all(solution, &moves, &mut trials);
        }
    }
    TradeOffs { has_gaps: trials.has_gaps || !solution.schedule.is_proven(), ..found }
}
