//! From an agenda to its schedule. No I/O.

mod cost;
mod demand;
pub mod plain;
#[cfg(test)]
mod public_data;
mod schedule;
mod solution;
mod stop;

pub use demand::{Carer, Demand};
pub use plain::PlainSolver;
pub use schedule::{Schedule, Shift};
pub use solution::Solution;
pub use stop::Stop;
