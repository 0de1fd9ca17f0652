//! An entry as a table of keys, in both directions.

use super::patch::Value;
use super::table::Table;
use crate::plan::{Entry, Plan, Role, Settings, UserText};
use crate::text::Problem;
use crate::time::{Clock, Days, parse_span};

/// A list of tables in the file, such as `[[activity]]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    Activity,
    Cover,
}

impl Section {
    pub const ALL: [Self; 2] = [Self::Activity, Self::Cover];

    pub fn of(role: Role) -> Self {
        match role {
            Role::Busy(_) => Self::Activity,
            Role::Cover => Self::Cover,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Activity => "activity",
            Self::Cover => "cover",
        }
    }

    /// In the order in which they are written.
    pub fn keys(self) -> &'static [&'static str] {
        match self {
            Self::Activity => &["who", "label", "time", "days"],
            Self::Cover => &["label", "time", "days"],
        }
    }
}

/// What an entry has for one key.
#[derive(PartialEq)]
pub struct Field {
    pub key: &'static str,
    pub value: Value,
    /// Whether leaving the key out says the same.
    pub is_default: bool,
}

pub fn fields(entry: &Entry, settings: &Settings) -> Vec<Field> {
    let text = |key, text: String, is_default| Field { key, value: Value::Text(text), is_default };
    let who = entry.role.parent().map(|parent| text("who", settings.names[parent].raw().into(), false));
    let common = [
        text("label", entry.label.raw().into(), entry.label.is_empty()),
        text("time", Clock::Hours24.spell(entry.span), false),
        text("days", entry.repeat.days.to_string(), entry.repeat.days == Days::DAILY),
    ];
    who.into_iter().chain(common).collect()
}

/// Adds the entry that `table` describes to `plan`.
pub fn read_entry(table: &Table, section: Section, plan: &mut Plan) -> Result<(), Problem> {
    let missing = |key| table.problem(format!("this {} has no \"{key}\"", section.name()));
    let who =
        || table.text("who", "Ana", |name| plan.settings.parent_named(name))?.ok_or_else(|| missing("who"));
    let role = match section {
        Section::Activity => Role::Busy(who()?),
        Section::Cover => Role::Cover,
    };
    let label = table.text("label", "work", UserText::new)?.unwrap_or(UserText::EMPTY);
    let parse_time = |text: &str| parse_span(text, Clock::Hours24).map_err(|error| error.to_string());
    let span = table.text("time", "23:00-06:00", parse_time)?;
    let days = table.text("days", "mon,wed", str::parse)?.unwrap_or(Days::DAILY);
    plan.push(role, label, span.ok_or_else(|| missing("time"))?, days.into());
    Ok(())
}
