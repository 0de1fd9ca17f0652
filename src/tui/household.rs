//! The household screen: a plan's weeks, with today's jobs first.
//!
//! Start at `state`. Keys never wait for the solver: an edit leaves a pending `answer`, and `work` replaces it from
//! another thread. The `commands` are its keys, and `screen` lays out the `headline`, the `jobs`, the `bars` and
//! the `lists`.

mod answer;
mod attaching;
mod bars;
mod commands;
mod editing;
mod export;
mod focus;
mod forms;
mod headline;
mod jobs;
mod lists;
mod navigation;
mod panels;
mod row;
mod row_words;
mod screen;
mod state;
mod stored;
mod swaps;
mod tasks;
mod work;

pub use commands::open;
pub use state::Household;
pub use work::{tick, work};
