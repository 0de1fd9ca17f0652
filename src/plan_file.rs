//! The plan file: TOML, version 1.
//!
//! The text is kept as it was read, with the place of every value. Saving replaces only the bytes of
//! what changed, so comments, order and spelling survive.

mod read;
mod source;
#[cfg(test)]
mod tests;
mod write;

use std::ops::Range;

use crate::plan::{Field, Plan, Role};
use crate::text::Problem;

pub use read::refuse_newer;

pub const MAX_BYTES: usize = 1 << 20;
pub const VERSION: i64 = 1;

#[derive(Clone, Default)]
pub struct PlanFile {
    text: String,
    /// The plan as the text has it.
    pub plan: Plan,
    root: TablePlace,
    /// The two names within `parents`.
    names: Vec<Range<usize>>,
    /// By entry id.
    entries: Vec<TablePlace>,
    /// Lists written inline, as `activity = [{ … }]`.
    inline_lists: Vec<InlineList>,
}

/// Where a table and its keys stand in the text.
#[derive(Clone, Default)]
pub struct TablePlace {
    /// The `[[header]]`, or all of an inline table.
    opening: Range<usize>,
    is_inline: bool,
    keys: Vec<KeyPlace>,
    /// `who` as it was spelled.
    who: Option<String>,
}

#[derive(Clone)]
pub struct KeyPlace {
    name: String,
    start: usize,
    value: Range<usize>,
}

#[derive(Clone)]
pub struct InlineList {
    name: &'static str,
    /// Just inside the opening bracket.
    start: usize,
}

impl PlanFile {
    pub fn parse(bytes: Vec<u8>) -> Result<Self, Problem> {
        read::read(bytes)
    }

    /// The text, changed as little as it takes to hold `plan`.
    pub fn rewrite(&self, plan: &Plan) -> String {
        write::rewrite(self, plan)
    }
}

impl TablePlace {
    fn key(&self, name: &str) -> Option<&KeyPlace> {
        self.keys.iter().find(|key| key.name == name)
    }
}

pub fn key_of(field: Field) -> &'static str {
    match field {
        Field::Name(_) => "parents",
        Field::Split => "split",
        Field::Slack => "slack",
        Field::Quiet => "quiet",
        Field::QuietFirst => "quiet_first",
        Field::Clock => "clock",
    }
}

pub fn list_of(role: Role) -> &'static str {
    match role {
        Role::Busy(_) => "activity",
        Role::Cover => "cover",
    }
}
