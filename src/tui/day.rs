//! The day screen: a contest file's cases, one at a time, with the proof and the learner's own program.
//!
//! Start at `state`. The `commands` are its keys, and `screen` lays out the `headline`, the `bars` and the `lists`.

mod attempt;
mod bars;
mod cases;
mod commands;
mod editing;
mod form;
mod headline;
mod lists;
mod opening;
mod screen;
mod solution;
mod state;
mod stored;

pub use opening::{first_day, open, start};
pub use solution::{tick, work};
pub use state::Day;
