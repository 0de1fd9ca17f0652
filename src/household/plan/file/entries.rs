//! An entry, a calendar or an export as a table of keys, in both directions.

use toml_edit::Value;

use super::document::Fields;
use super::section::Section;
use super::table::Table;
use super::values::{date_value, list_value, parse_date, parse_labels};
use crate::care::Parent;
use crate::household::plan::entry::is_at_night;
use crate::household::plan::{
    Attachment, Children, Contents, Entry, EntryId, List, Need, Origin, Plan, Role, Side, StandingExport,
    UserText, length_or_off, parse_flag, parse_times, parse_travel,
};
use crate::text::{Problem, simplified};
use crate::time::{Clock, Days, Minutes, Period, Repeat, parse_length, parse_span};

/// Adds to `plan` what `table` describes. [`Section::keys`] has already refused any key that it may not have.
pub fn read_table(table: &Table, section: Section, plan: &mut Plan) -> Result<(), Problem> {
    let parent = |key| table.get(key, |name| plan.settings.parent_named(name));
    let who = || parent("who")?.ok_or_else(|| missing(table, section, "who"));
    let is_set = |key| table.get(key, parse_flag).map(Option::unwrap_or_default);
    let (id, travel) = (plan.next_id(), table.get("travel", parse_travel)?.unwrap_or_default());
    let role = match section {
        Section::Activity => activity(table, who()?, is_set("counts")?)?,
        Section::Duty => Role::Duty(who()?),
        Section::Cover => Role::Cover,
        Section::Asleep => Role::Asleep,
        Section::Turn => Role::Turn,
        Section::Together => Role::Together,
        Section::Off => Role::Off(parent("who")?.map_or(List::Child, List::Parent)),
        Section::Export => {
            let path = table.get("path", |path| export_path(path, plan))?;
            let path = path.ok_or_else(|| missing(table, section, "path"))?;
            let shifts = table.get("shifts", parse_flag)?.unwrap_or(true);
            let remind = table.get("remind", length_or_off)?.unwrap_or(Contents::default().remind);
            let contents = Contents { only: parent("for")?, shifts, remind };
            plan.exports.push(StandingExport { id, path, contents });
            return Ok(());
        }
        Section::Calendar => {
            let (origin, parent, counts, all_day) =
                (origin(table)?, who()?, is_set("counts")?, is_set("all_day")?);
            let email = table.get("email", UserText::new)?.unwrap_or_default();
            plan.calendars.push(Attachment { id, parent, origin, counts, all_day, email, travel });
            return Ok(());
        }
    };
    let label = table.get("label", UserText::new)?.unwrap_or_default();
    let (open, rest) = (table.get("open", |text| parse_span(text, false))?, rest(table, role)?);
    let of = table.list("of", |labels| {
        match labels.is_empty() || labels.iter().any(|label| label.trim().is_empty()) {
            true => Err("expected a label, like \"gym\", or a list of labels".into()),
            false => parse_labels(labels),
        }
    })?;
    let children = table.list("child", |names| match role.takes_children() {
        true => plan.settings.children.children_named(&parse_labels(names)?),
        false => Err("time off is a parent's or the children's; take out \"who\" or \"child\"".into()),
    })?;
    let is_at_night = is_at_night(role == Role::Asleep, label.raw());
    let span = match (table.get("time", |text| parse_span(text, is_at_night))?, &rest, role) {
        (_, Some(_), Role::Need(need)) => Entry::rest_span(need.length(Minutes::ZERO)),
        (None, _, Role::Off(_)) => Period::WHOLE_DAY.span(),
        (span, ..) => span.ok_or_else(|| missing(table, section, "time"))?,
    };
    let (repeat, turns) = (repeat(table)?, is_set("turns")?);
    let (children, of) = (children.unwrap_or(Children::ALL), of.unwrap_or_default());
    let entry = Entry { id, role, label, span, repeat, children, travel, open, turns, rest, of };
    entry.check().map_err(|invalid| table.fault(invalid.key, invalid.cause))?;
    plan.put(entry);
    Ok(())
}

fn repeat(table: &Table) -> Result<Repeat, Problem> {
    let parse_dates = |texts: &[String]| texts.iter().map(|text| simplified(text).parse()).collect();
    Ok(Repeat {
        days: table.list("days", |days| days.join(",").parse())?.unwrap_or(Days::DAILY),
        date: table.get("date", parse_date)?,
        from: table.get("from", parse_date)?,
        until: table.get("until", parse_date)?,
        every: table.get("every", str::parse)?,
        skip: table.list("skip", parse_dates)?.unwrap_or_default(),
    })
}

/// `length`, `total` or `times` makes an activity a need.
fn activity(table: &Table, parent: Parent, counts: bool) -> Result<Role, Problem> {
    let (length, total) = (table.get("length", parse_length)?, table.get("total", parse_length)?);
    let (times, steady) = (table.get("times", parse_times)?, table.get("steady", parse_flag)?);
    let is_fixed = length.or(total).is_none() && times.is_none();
    let (key, cause) = match (length, total, times) {
        (Some(_), Some(_), _) => {
            ("total", "a need has \"length\" (unbroken) or \"total\" (in parts), not both")
        }
        (_, Some(_), Some(_)) => {
            ("times", "a total holds on each of its days; use \"length\", or take out \"times\"")
        }
        (None, _, None) if steady.is_some() => {
            ("steady", "only an unbroken need, one with \"length\", can be steady")
        }
        _ if is_fixed && table.has("at_home") => {
            ("at_home", "only a need, one with \"length\" or \"total\", can be at home")
        }
        _ if is_fixed => return Ok(Role::Busy { parent, counts }),
        _ if table.has("travel") => {
            ("travel", "only an activity at a fixed time has it; add it to the need's length")
        }
        _ => {
            let (is_a_total, at_home) =
                (total.is_some(), table.get("at_home", parse_flag)?.unwrap_or_default());
            let length = length.or(total);
            return Ok(Role::Need(Need { parent, length, is_a_total, times, steady, at_home, counts }));
        }
    };
    Err(table.fault(key, cause))
}

fn rest(table: &Table, role: Role) -> Result<Option<(Side, UserText)>, Problem> {
    let (side, label) = match (table.get("after", UserText::new)?, table.get("before", UserText::new)?) {
        (Some(_), Some(_)) => {
            return Err(table.fault("before", "a need has \"after\" or \"before\", not both"));
        }
        (Some(label), None) => (Side::After, label),
        (None, Some(label)) => (Side::Before, label),
        (None, None) => return Ok(None),
    };
    let has_a_length = role.need().is_some_and(|need| need.length(Minutes::ZERO) > Minutes::ZERO);
    let cause = match table.has("time") || table.has("days") {
        _ if label.is_empty() => "expected a label, like \"night shift\"",
        _ if !has_a_length => "it needs a \"length\", like length = \"7h\"",
        true => "it takes the place of \"time\" and \"days\"; take those out",
        false => return Ok(Some((side, label))),
    };
    Err(table.fault(side.into(), cause))
}

fn missing(table: &Table, section: Section, key: &str) -> Problem {
    table.problem(format!("this {} has no \"{key}\"", section.name()))
}

fn calendar_path(path: &str) -> Result<String, String> {
    match path.trim() {
        "" => Err("expected a file's name".into()),
        address if address.contains("://") => Err("this is a link; write url in place of path".into()),
        path => Ok(path.into()),
    }
}

fn origin(table: &Table) -> Result<Origin, Problem> {
    let path = table.get("path", calendar_path)?;
    match (path, table.get("url", str::parse)?) {
        (Some(path), None) => Ok(Origin::Path(path)),
        (None, Some(link)) => Ok(Origin::Link(link)),
        (Some(_), Some(_)) => Err(table.fault("url", "a calendar has \"path\" or \"url\", not both")),
        (None, None) => Err(table.problem("this calendar has no \"path\" and no \"url\"")),
    }
}

fn export_path(path: &str, plan: &Plan) -> Result<String, String> {
    let cause = match path.trim() {
        path if path.contains("://") => "an export is a file; put it in a synced folder to give it a link",
        path if !path.to_lowercase().ends_with(".ics") => "an export is a calendar, so its name ends in .ics",
        path if plan.exports.iter().any(|other| other.path == path) => "another export goes to that file",
        path => return Ok(path.into()),
    };
    Err(cause.into())
}

/// The section of the entry, calendar or export with that id, and those of its keys that can't be left out.
pub fn fields(plan: &Plan, id: EntryId) -> Option<(Section, Fields)> {
    let name = |parent: Parent| plan.settings.names[parent].raw().into();
    let whose = |entry: &Entry| {
        let children = plan.settings.children.named_in(entry.children);
        vec![("who", entry.role.parent().map(name)), ("child", one_or_list(&children))]
    };
    let (section, keys) = if let Some(entry) = plan.entry(id) {
        (Section::of(entry.role), [whose(entry), entry_keys(entry)].concat())
    } else if let Some(calendar) = plan.calendars.iter().find(|calendar| calendar.id == id) {
        let keys = vec![
            ("who", Some(name(calendar.parent))),
            match &calendar.origin {
                Origin::Path(path) => ("path", Some(path.into())),
                Origin::Link(link) => ("url", Some(link.written().into())),
            },
            ("counts", flag(calendar.counts)),
            ("all_day", flag(calendar.all_day)),
            ("email", label(&calendar.email)),
            ("travel", travel(calendar.travel)),
        ];
        (Section::Calendar, keys)
    } else {
        let export = plan.exports.iter().find(|export| export.id == id)?;
        let Contents { only, shifts, remind } = export.contents;
        let keys = vec![
            ("path", Some(export.path.as_str().into())),
            ("for", only.map(name)),
            ("shifts", (!shifts).then(|| false.into())),
            ("remind", (remind != Contents::default().remind).then(|| remind.map_or("off".into(), text))),
        ];
        (Section::Export, keys)
    };
    Some((section, keys.into_iter().filter_map(|(key, value)| Some((key.into(), value?))).collect()))
}

fn entry_keys(entry: &Entry) -> Vec<(&'static str, Option<Value>)> {
    let Repeat { days, date, from, until, every, ref skip } = entry.repeat;
    let need = entry.role.need();
    let is_timed = entry.rest.is_none() && !(entry.role.is_off() && entry.span == Period::WHOLE_DAY.span());
    vec![
        ("label", label(&entry.label)),
        ("time", is_timed.then(|| Clock::Hours24.spell(entry.span).into())),
        ("days", (days != Days::DAILY && entry.rest.is_none()).then(|| text(days))),
        ("date", date.map(date_value)),
        ("from", from.map(date_value)),
        ("until", until.map(date_value)),
        ("every", every.map(text)),
        ("skip", (!skip.is_empty()).then(|| list_value(skip))),
        (
            if need.is_some_and(|need| need.is_a_total) { "total" } else { "length" },
            need.and_then(|need| need.length).map(text),
        ),
        ("times", need.and_then(|need| need.times).map(|times| i64::from(times).into())),
        ("steady", need.and_then(|need| need.steady).map(Value::from)),
        ("at_home", flag(need.is_some_and(|need| need.at_home))),
        ("counts", flag(entry.role.counts())),
        ("open", entry.open.map(|open| Clock::Hours24.spell(open).into())),
        ("travel", travel(entry.travel)),
        ("turns", flag(entry.turns)),
        entry.rest.as_ref().map_or(("after", None), |(side, name)| (side.into(), label(name))),
        ("of", one_or_list(&entry.of)),
    ]
}

fn text(value: impl ToString) -> Value {
    value.to_string().into()
}

fn flag(is_set: bool) -> Option<Value> {
    is_set.then(|| true.into())
}

fn label(label: &UserText) -> Option<Value> {
    (!label.is_empty()).then(|| label.raw().into())
}

fn one_or_list(labels: &[UserText]) -> Option<Value> {
    match labels {
        [] => None,
        [only] => label(only),
        _ => Some(list_value(labels.iter().map(UserText::raw))),
    }
}

fn travel(travel: Minutes) -> Option<Value> {
    (travel > Minutes::ZERO).then(|| text(travel))
}
