//! The contest's input format.

mod diagnosis;
mod file;
mod generator;
mod reader;
mod scanner;

pub use file::{CaseNumber, ContestFile};
pub use generator::{Generator, Size};
pub use reader::answers;

pub const MAX_BYTES: usize = 256 << 20;
pub const MAX_CASES: usize = 1_000_000;
