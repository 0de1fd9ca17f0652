//! An entry as one typed line, such as `gym 90m in 17-21 twice a week`.
//!
//! The line is cut into `words`. Runs of them are recognised as `dates` and other `parts`, in any order, and what is left is
//! the label. A word that only looks like a part is refused (`suspects`), so none becomes label unnoticed.
//! Nothing in quotes is ever read as a part.

mod dates;
mod parts;
mod read;
mod repeat;
mod spell;
mod suspects;
#[cfg(test)]
mod tests;
mod words;

pub use read::{Context, EntryLine, is_sleep};
