//! What the search is given and what it gives back: a `problem` of `piece`s, a `schedule`, and the `judge` of one.

pub mod fixed_care;
pub mod judge;
pub mod outcome;
pub mod piece;
pub mod problem;
pub mod schedule;
pub mod score;
pub mod timeline;
