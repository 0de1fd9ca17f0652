//! A schedule for people and programs. No files.
//!
//! A [`Report`] is a solution seen with a clock, and its methods give the sentences that all outputs share.
//! The outputs are `prose` for a terminal, `json`, `svg` for the fridge and `ics` for a phone.

mod balance;
mod blame;
mod differences;
pub mod explanation;
mod household;
pub mod ics;
mod jobs;
pub mod json;
pub mod offers;
pub mod prose;
mod reading;
mod sentences;
mod shortcomings;
pub mod svg;
mod update;

pub use jobs::Job;
pub use sentences::Report;
pub use update::Update;
