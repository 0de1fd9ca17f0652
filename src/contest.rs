//! Code Jam's "Parenting Partnering". Nothing here knows of households.
//!
//! Start at `case`, and then `proof`, which is the solution with its working shown.
//!
//! - Solving: `greedy` and `gaps` give the count quickly, and `schedule` says who has each minute.
//! - Reading: `scanner` and `reader` are the fast way through a `file`, and `diagnosis` says what is wrong with it.
//! - Telling: `argument` puts the proof into words, for `prose`; `json` is for programs. Both list `savings`. A
//!   `walk` gives the proof one step at a time.
//! - Testing your own solution: `generator` makes cases, `answers` judges an output, `stress` finds a small case
//!   that breaks a program, and `traits` says what its wrong cases have in common.

pub mod answers;
pub mod argument;
mod case;
mod diagnosis;
mod file;
pub mod gaps;
mod generator;
pub mod greedy;
pub mod json;
mod proof;
pub mod prose;
mod reader;
pub mod savings;
mod scanner;
mod schedule;
pub mod stress;
#[cfg(test)]
mod tests;
pub mod traits;
pub mod walk;

pub use case::{Activity, CaseNumber, MAX_BYTES, MAX_CASES, SHARE, case_text};
pub use file::{ContestFile, fault_in};
pub use generator::{Activities, Generator, Size};
pub use greedy::contest_answers;
pub use proof::Proof;
pub use schedule::Schedule;
