//! A schedule for people and programs: sentences, text, JSON, a page to print and a calendar. No files.

mod differences;
pub mod explanation;
mod household;
pub mod ics;
pub mod json;
pub mod offers;
pub mod palette;
mod paragraph;
pub mod proof;
pub mod prose;
mod reading;
mod sentences;
mod shortcomings;
pub mod strip;
pub mod svg;

pub use paragraph::Paragraph;
pub use sentences::Report;
