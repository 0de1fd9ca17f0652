//! Everything that is read or written, as bytes and strings. No files.

pub mod answers;
pub mod contest;
pub mod encoding;
pub mod entry_line;
pub mod explanation;
pub mod ics;
pub mod json;
pub mod plan_file;
mod problem;
mod report;
pub mod strip;
pub mod svg;
pub mod text;

pub use problem::Problem;
pub use report::Report;
