//! From a problem to its best schedule. It knows no plan, no date and no file.
//!
//! The `model` says what a problem and a schedule are, and judges one. Each of the `rules` is a small automaton,
//! and the `search` combines them. docs/solver.md has the criteria and the method.

mod model;
mod rules;
mod search;
mod stop;

pub use model::fixed_care::FixedCare;
pub use model::judge::{Duties, judge};
pub use model::outcome::{MissingTurns, Outcome, Placement, Share, Shortfall, Stretch, TurnWindow};
pub use model::piece::{Piece, pieces};
pub use model::problem::{Assignment, Neighbours, Problem, Target};
pub use model::schedule::{ExchangeCounts, Schedule, Surroundings};
pub use model::score::{Criterion, Objective, Score};
pub use model::timeline::Timeline;
pub use search::{Effort, Solved, spread};
pub use stop::Stop;
