//! From an agenda to its schedule. No I/O.

mod carer;
mod claims;
mod cost;
mod demand;
mod needs;
mod outcome;
pub mod plain;
#[cfg(test)]
mod public_data;
mod schedule;
mod solution;
mod stop;

pub use carer::Carer;
pub use cost::Cost;
pub use demand::Demand;
pub use needs::Trials;
pub use outcome::{Outcome, Placement, Score, Share, Shortfall, Stretch, TurnWindow};
pub use plain::PlainSolver;
pub use schedule::{ExchangeCounts, Schedule, Shift};
pub use solution::Solution;
pub use stop::Stop;
