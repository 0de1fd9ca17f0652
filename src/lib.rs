//! `handover` is a program, not a library: it promises no Rust API. What this crate exposes is hidden,
//! serves its own binary and tests, and may change in any version.

mod cli;
mod contest;
mod explain;
mod plan;
mod plan_file;
mod report;
mod solver;
mod store;
mod text;
mod time;
mod tui;

#[doc(hidden)]
pub use cli::run;

/// What the tests reach for.
#[doc(hidden)]
pub mod internals {
    pub use crate::contest::Greedy;
    pub use crate::contest::answers::Answers;
    pub use crate::contest::{CaseNumber, ContestFile, Generator, Size, contest_answers};
    pub use crate::explain::{Change, Moves, Reasons, trade_offs};
    pub use crate::plan::EntryLine;
    pub use crate::plan::{Edit, Entry, Field, Owner, Parent, Plan, UserText};
    pub use crate::plan_file::PlanFile;
    pub use crate::solver::{Carer, Schedule, Solver, solve};
    pub use crate::text::encoding::Encoding;
    pub use crate::time::{Clock, Days, Minute, Minutes, Span, Weekday};
    pub use crate::tui::{BINDINGS, Editor, Mode, Theme};
}
