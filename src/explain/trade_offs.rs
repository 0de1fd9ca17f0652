//! Changes to a plan that would give fewer exchanges, or fewer at night. Each is solved, not estimated.

mod needs;
mod plain;

use super::change::{MoveRule, TradeOffs};
use crate::solver::{Solution, Stop};

/// Fewest exchanges first.
pub fn trade_offs(solution: &Solution, may_move: MoveRule, stop: &Stop) -> TradeOffs {
    let mut found = match solution.agenda.is_plain {
        true => TradeOffs { list: plain::find(solution, may_move, stop), is_complete: true },
        false => needs::find(solution, stop),
    };
    found.list.sort_by_key(|trade_off| trade_off.schedule.cost.exchanges);
    found
}
