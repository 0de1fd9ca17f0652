//! What a schedule means and why it is so: each parent's load, what is not met, how a real week differs, where the exchanges come
//! from, and what would give fewer. No I/O, and no words: those are in `report`.

mod change;
mod differences;
mod lapses;
mod load;
mod proof;
mod reasons;
#[cfg(test)]
mod tests;
mod trade_offs;
mod why;
mod wishes;

pub use change::{Change, Scope, TradeOff, TradeOffs};
pub use differences::{Cause, Difference, differences};
pub use lapses::{Lapse, LapseKind, lapses};
pub use load::{Load, off_duty_in};
pub use proof::{Proof, Room, fitting};
pub use reasons::Reasons;
pub use trade_offs::{Harm, trade_offs};
pub use why::Why;
pub use wishes::{Wish, WishCost};
