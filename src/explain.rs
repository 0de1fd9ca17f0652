//! Why a schedule has its exchanges, and what would give fewer. No I/O, and no words: those are in `report`.

mod proof;
mod reasons;
#[cfg(test)]
mod tests;
mod trade_offs;

pub use proof::{Budget, Proof, fitting};
pub use reasons::Reasons;
pub use trade_offs::{Change, MoveRule, TradeOff, trade_offs};
