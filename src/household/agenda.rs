//! A plan laid out along its cycle, or along some real dates: what takes which minutes.
//!
//! A plan says "work, 9 to 5, Monday to Friday"; its [`Agenda`] has the five periods. This is the only
//! module that expands entries, so the solver, the reports and the screen can't disagree. On real dates
//! it adds the calendars' `events`, and notes each `departure` from the usual week.

mod amendment;
mod childcare;
mod departure;
mod events;
mod expansion;
mod extras;
mod fingerprint;
mod layout;
mod occurrence;
mod opening_hours;
mod rest;
#[cfg(test)]
mod tests;

pub use amendment::Amendment;
pub use childcare::{Run, RunKind};
pub use departure::Departure;
pub use events::{Event, Events};
pub use layout::Agenda;
pub use occurrence::Occurrence;
