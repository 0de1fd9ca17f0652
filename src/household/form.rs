//! The forms that make a plan: for an entry, for the settings, and for the start of a new plan. No terminal.
//!
//! An entry's form is a text for each of its `slots`, and `values` turns those into an entry and back. A typed
//! line such as `gym 1h in 17-21 twice a week` only fills slots. The closed `grammar` takes what it knows out of
//! the line, and the rest is the label, which may be one of the `presets`. `filling` and `hours` put the two
//! together, and raise a question wherever a person could mean two things.

mod entry;
mod filling;
mod grammar;
mod hours;
mod presets;
mod scope;
pub mod settings;
mod slots;
pub mod start;
#[cfg(test)]
mod tests;
mod time_off;
mod values;

pub use entry::sheet;
pub use scope::Scope;
pub use slots::{Context, Kind};
