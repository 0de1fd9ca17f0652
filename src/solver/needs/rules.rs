//! The automata, one for each kind of rule.

mod exchanges;
mod seam;
mod stretch;
mod total;
mod turn;
mod unbroken;

pub use exchanges::Exchanges;
pub use seam::Seam;
pub use stretch::StretchLimits;
pub use total::Total;
pub use turn::Turns;
pub use unbroken::UnbrokenNeeds;
