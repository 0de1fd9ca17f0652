//! From a plan to the schedule of any week. Each step builds a problem for the solver.
//!
//! 1. A `usual` week has the repeating entries that are in force in it, and is solved as if it came every week.
//!    `agreeing` stores those. After an edit, the usual week stays as near to the agreed one as it can.
//! 2. A `real` week adds the one-offs and the calendars, and stays as near to its usual week as it can. Both use
//!    a `baseline` for that.
//! 3. Each real week hands its last night and a balance to the next, so they form a `sequence`. The `ledger` says
//!    what a date adds to the balance, and `corrections` are all that can change a date that is over.
//!
//! A draft is no special case: its usual weeks are those that agreeing would store.

mod agreeing;
mod baseline;
mod corrections;
mod ledger;
mod real;
mod recording;
mod saved_days;
mod sequence;
mod solution;
#[cfg(test)]
mod tests;
mod trials;
mod usual;

pub use agreeing::agreeing_to;
pub use sequence::Weeks;
pub use solution::Solution;
pub use trials::Trials;
