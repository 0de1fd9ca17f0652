//! The work that is too long for the key loop, and what comes of it.

use std::sync::Arc;

use crate::explain::{MoveRule, TradeOff, trade_offs};
use crate::solver::{Solution, Stop};

#[derive(Clone)]
pub enum Job {
    TradeOffs(Arc<Solution>, MoveRule),
}

pub enum Finding {
    TradeOffs(Vec<TradeOff>),
}

impl Job {
    pub fn run(&self, stop: &Stop) -> Finding {
        match self {
            Self::TradeOffs(solution, may_move) => Finding::TradeOffs(trade_offs(solution, *may_move, stop)),
        }
    }

    /// Whether both are about the very same state, so that no edit lies between them.
    pub fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::TradeOffs(one, _), Self::TradeOffs(other, _)) => Arc::ptr_eq(one, other),
        }
    }
}
