//! Tries someone's solution on generated cases, and shrinks the first input that breaks it.
//!
//! Start at `hunt`. A `trial` is one run, which `process` does within limits. `shrink` tries `simpler` inputs, and
//! `account` puts a failure into words.

pub mod account;
mod hunt;
mod process;
mod shrink;
mod simpler;
mod trial;

pub use hunt::{Hunt, Outcome};
pub use process::Runner;
pub use trial::{Ending, Fault, Input, Run};
