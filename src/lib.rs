pub mod plan;
pub mod solver;
pub mod time;
pub mod words;
