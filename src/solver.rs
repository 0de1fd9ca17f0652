//! From a plan to its schedule. No I/O.

mod cost;
mod demand;
pub mod plain;
#[cfg(test)]
mod public_data;
mod schedule;

pub use demand::{Carer, Demand};
pub use plain::{Solver, solve};
pub use schedule::{Schedule, Shift};
