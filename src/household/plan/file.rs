//! The plan file, which is TOML.
//!
//! `toml_edit` parses it. A save changes the document that was read, and only where the plan has changed, so
//! comments, order and spelling survive. `source`, `table` and `document` know TOML and nothing of plans;
//! `values`, `section`, `entries`, `agreed`, `read` and `write` know what the keys mean.

mod agreed;
mod agreed_items;
mod document;
mod entries;
mod migration;
mod read;
mod section;
mod source;
mod table;
#[cfg(test)]
mod tests;
mod values;
mod version;
mod write;

pub use read::{MAX_BYTES, PlanFile};
pub use version::refuse_newer;
