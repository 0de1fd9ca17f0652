//! The work that is too long for the key loop, and what comes of it.

use std::sync::Arc;

use crate::explain::{MoveRule, TradeOffs, Why, trade_offs};
use crate::solver::{Solution, Stop};

#[derive(Clone)]
pub enum Job {
    TradeOffs(Arc<Solution>, MoveRule),
    Why(Arc<Solution>),
}

pub enum Finding {
    TradeOffs(TradeOffs),
    Why(Why),
}

impl Job {
    pub fn run(&self, stop: &Stop) -> Finding {
        match self {
            Self::TradeOffs(solution, may_move) => Finding::TradeOffs(trade_offs(solution, *may_move, stop)),
            Self::Why(solution) => Finding::Why(Why::of(solution, stop)),
        }
    }

    /// Whether both are about the very same state, so that no edit lies between them.
    pub fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::TradeOffs(one, _), Self::TradeOffs(other, _)) | (Self::Why(one), Self::Why(other)) => {
                Arc::ptr_eq(one, other)
            }
            _ => false,
        }
    }
}
