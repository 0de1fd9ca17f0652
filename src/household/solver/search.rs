//! Finds a problem's best schedule. It refines a decision diagram under a bound, and turns to a
//! large-neighbourhood search if that takes too long.
//!
//! # A tiny household
//!
//! Take an evening of three hours. Ann is busy in the first, and Bob needs one hour off at some time in the
//! three. Real pieces are a quarter of an hour or less, but here each hour is a `piece` of the `problem`.
//!
//! The `diagram` has a layer of edges for each piece, one for each possible carer. A path is a schedule.
//!
//! ```text
//!   o --Bob--> o --Ann or Bob--> o --Ann or Bob--> o        four schedules, all free so far
//! ```
//!
//! Each rule is an `automaton`, which reads a schedule from left to right with a small memory. To `refine`
//! the diagram by one, split each node by what the automaton remembers there, and put what it charges on
//! the edges. The automaton for exchanges remembers who is on duty:
//!
//! ```text
//!   o --Bob--> B --Bob-----> B --Bob-----> B        BBB costs nothing
//!               \             \--Ann (1)-> A        BBA costs one exchange
//!                \--Ann (1)-> A --Ann-----> A       BAA costs one exchange
//!                              \--Bob (1)-> B       BAB costs two
//! ```
//!
//! The next automaton remembers how much of his hour Bob still lacks, and charges BBB 60 minutes of shortfall.
//! A `cost` packs all criteria into one number, with shortfall above exchanges, so BBB is now the dearest.
//!
//! In a week, refining by every rule would give billions of nodes. So the `exact` search refines under one
//! of its `bounds`, and drops each edge whose every path costs more. It first tries the best cost so far,
//! here nothing, which leaves no path. It raises the bound until one survives: at one exchange, BBA and BAA
//! do. Only dearer paths were dropped, so the optimum is among these. The `split` chooses between them:
//! if Ann should have two of the three hours, the schedule is BAA.
//!
//! # Round that method
//!
//! - `layers` prepares a problem for it, and cuts the circle of the week open.
//! - `steady` runs it for each slot that a steady need could keep all week.
//! - `effort` gives it a `budget`. When that is spent, `neighbourhood` improves a `draft` instead.
//! - `spread` shares a need's days out over the week.
//!
//! docs/solver.md has the rules themselves.

pub mod bounds;
pub mod budget;
pub mod cost;
pub mod diagram;
mod draft;
mod effort;
mod exact;
mod interner;
pub mod layers;
mod neighbourhood;
mod refine;
mod split;
mod spread;
mod steady;

pub use effort::Effort;
pub use exact::Solved;
pub use spread::spread;
