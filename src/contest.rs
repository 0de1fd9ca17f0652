//! The contest problem: its files, its greedy, a generator of cases and a judge of answers.

pub mod answers;
mod case;
mod diagnosis;
mod file;
pub mod gaps;
mod generator;
pub mod greedy;
mod reader;
mod scanner;
#[cfg(test)]
mod tests;

pub use case::{CaseNumber, MAX_BYTES, MAX_CASES, allows_move};
pub use file::{CannotHold, ContestFile};
pub use generator::{Activities, Generator, Size};
pub use greedy::contest_answers;
