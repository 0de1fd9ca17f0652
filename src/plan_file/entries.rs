//! An entry as a table of keys, in both directions.

use super::patch::Value;
use super::table::Table;
use crate::plan::{Amount, Entry, Need, Parent, Plan, Role, Settings, Unbroken, UserText};
use crate::text::Problem;
use crate::time::{Clock, Days, parse_length, parse_span};

/// A list of tables in the file, such as `[[activity]]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    Activity,
    Duty,
    Cover,
    Asleep,
    Turn,
}

impl Section {
    pub const ALL: [Self; 5] = [Self::Activity, Self::Duty, Self::Cover, Self::Asleep, Self::Turn];

    pub fn of(role: Role) -> Self {
        match role {
            Role::Busy { .. } | Role::Need(_) => Self::Activity,
            Role::Duty(_) => Self::Duty,
            Role::Cover => Self::Cover,
            Role::Asleep => Self::Asleep,
            Role::Turn => Self::Turn,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Activity => "activity",
            Self::Duty => "duty",
            Self::Cover => "cover",
            Self::Asleep => "asleep",
            Self::Turn => "turn",
        }
    }

    pub fn keys(self) -> &'static [&'static str] {
        match self {
            Self::Activity => {
                &["who", "label", "time", "days", "length", "total", "times", "steady", "at_home", "counts"]
            }
            Self::Duty => &["who", "label", "time", "days"],
            Self::Cover | Self::Asleep | Self::Turn => &["label", "time", "days"],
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

/// Every key that the entry may have, in the order in which they are written.
pub fn fields(entry: &Entry, settings: &Settings) -> Vec<Field> {
    let text = |key, text: String, is_default| Field { key, value: Value::Text(text), is_default };
    let flag = |key, flag: bool| Field { key, value: Value::Flag(flag), is_default: !flag };
    let stated = |key, value| Field { key, value, is_default: false };
    let mut fields = Vec::from_iter(
        entry.role.parent().map(|parent| text("who", settings.names[parent].raw().into(), false)),
    );
    fields.extend([
        text("label", entry.label.raw().into(), entry.label.is_empty()),
        text("time", Clock::Hours24.spell(entry.span), false),
        text("days", entry.repeat.days.to_string(), entry.repeat.days == Days::DAILY),
    ]);
    match entry.role {
        Role::Busy { counts, .. } => fields.push(flag("counts", counts)),
        Role::Need(need) => {
            match need.amount {
                Amount::Total(total) => fields.push(text("total", total.to_string(), false)),
                Amount::Unbroken(Unbroken { length, times, steady }) => {
                    fields.extend(length.map(|length| text("length", length.to_string(), false)));
                    fields.extend(times.map(|times| stated("times", Value::Number(times.into()))));
                    fields.extend(steady.map(|steady| stated("steady", Value::Flag(steady))));
                }
            }
            fields.extend([flag("at_home", need.at_home), flag("counts", need.counts)]);
        }
        Role::Duty(_) | Role::Cover | Role::Asleep | Role::Turn => {}
    }
    fields
}

/// The entry that `table` describes, as the next one of `plan`.
pub fn read_entry(table: &Table, section: Section, plan: &Plan) -> Result<Entry, Problem> {
    let missing = |key| table.problem(format!("this {} has no \"{key}\"", section.name()));
    let who =
        || table.text("who", "Ana", |name| plan.settings.parent_named(name))?.ok_or_else(|| missing("who"));
    let role = match section {
        Section::Activity => read_activity(table, who()?)?,
        Section::Duty => Role::Duty(who()?),
        Section::Cover => Role::Cover,
        Section::Asleep => Role::Asleep,
        Section::Turn => Role::Turn,
    };
    let label = table.text("label", "work", UserText::new)?.unwrap_or(UserText::EMPTY);

    let span = table.text("time", "23:00-06:00", parse_span)?;
    let days = table.text_or_list("days", "mon,wed", str::parse)?.unwrap_or(Days::DAILY);
    let entry = Entry {
        id: plan.next_id(),
        role,
        label,
        span: span.ok_or_else(|| missing("time"))?,
        repeat: days.into(),
    };
    plan.check(&entry).map_err(|invalid| match invalid.key {
        Some(key) => table.problem_at(key, format!("{key}: {}", invalid.cause)),
        None => table.problem(invalid.cause),
    })?;
    Ok(entry)
}

/// `length`, `total` or `times` makes an activity a need.
fn read_activity(table: &Table, parent: Parent) -> Result<Role, Problem> {
    let (length, total) =
        (table.text("length", "1h30", parse_length)?, table.text("total", "5h", parse_length)?);
    let (times, steady) = (table.count("times")?, table.flag("steady")?);
    let (at_home, counts) = (table.flag("at_home")?, table.flag("counts")? == Some(true));
    let refuse = |key, cause| Err(table.problem_at(key, format!("{key}: {cause}")));
    let amount = match (length, total, times) {
        (Some(_), Some(_), _) => {
            return refuse("total", "a need has \"length\" (unbroken) or \"total\" (in parts), not both");
        }
        (_, Some(_), Some(_)) => {
            return refuse(
                "times",
                "a total holds on each of its days; use \"length\", or take out \"times\"",
            );
        }
        (None, _, None) if steady.is_some() => {
            return refuse("steady", "only an unbroken need, one with \"length\", can be steady");
        }
        (None, None, None) if at_home.is_some() => {
            return refuse("at_home", "only a need, one with \"length\" or \"total\", can be at home");
        }
        (None, None, None) => return Ok(Role::Busy { parent, counts }),
        (_, Some(total), _) => Amount::Total(total),
        (_, None, _) => Amount::Unbroken(Unbroken { length, times, steady }),
    };
    Ok(Role::Need(Need { parent, amount, at_home: at_home == Some(true), counts }))
}
