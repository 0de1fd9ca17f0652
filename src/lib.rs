//! `handover` is a program, not a library: it promises no Rust API. What this crate exposes is hidden,
//! serves its own binary and tests, and may change in any version.

mod cli;
mod format;
mod plan;
mod solver;
mod store;
mod time;
mod tui;
mod words;

#[doc(hidden)]
pub use cli::run;

/// What the tests reach for.
#[doc(hidden)]
pub mod internals {
    pub use crate::format::answers::Answers;
    pub use crate::format::contest::{CaseNumber, ContestFile, Generator, Size, answers as contest_answers};
    pub use crate::format::encoding::Encoding;
    pub use crate::format::entry_line::EntryLine;
    pub use crate::format::plan_file::PlanFile;
    pub use crate::plan::{Edit, Entry, Field, Owner, Parent, Plan, UserText};
    pub use crate::solver::{Carer, Change, Greedy, Moves, Reasons, Schedule, Solver, solve, trade_offs};
    pub use crate::time::{Clock, Days, Minute, Minutes, Span, Weekday};
    pub use crate::tui::{BINDINGS, Editor, Mode, Theme};
}
