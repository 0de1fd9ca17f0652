//! What a schedule means and why it is so, as data. No I/O, and no words: those are in `report`.
//!
//! `load` and `differences` are read off a schedule. `wishes` and `trade_offs` solve changed
//! plans, so they are slow.
//! A `swap` is a change that the parents ask for themselves.

mod change;
mod differences;
mod harm;
mod load;
mod offers;
mod swap;
#[cfg(test)]
mod tests;
mod time_off;
mod trade_offs;
mod wishes;

pub use change::{Change, Offer};
pub use differences::{Cause, Difference, Indirect, changes, differences};
pub use harm::Harm;
pub use load::{Load, off_duty_in, waking_periods};
pub use offers::{Offers, offers};
pub use swap::Swap;
pub use trade_offs::has_one_offs;
pub use wishes::{Wish, WishCost, wish_costs};
