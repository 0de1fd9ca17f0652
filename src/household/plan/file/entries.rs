//! An entry, a calendar or an export as a table of keys, in both directions.

use serde::Deserialize;
use toml_edit::Value;

use super::document::Fields;
use super::section::Section;
use super::table::Table;
use super::values::{Count, Flag, Several, Text, date_value, list_value};
use crate::care::Parent;
use crate::household::plan::entry::is_at_night;
use crate::household::plan::{
    Attachment, Children, Contents, Entry, EntryId, LONGEST_TRAVEL, List, Need, Origin, Plan, Role, Side,
    StandingExport, UserText, length_or_off,
};
use crate::text::Problem;
use crate::time::{Clock, Date, Dates, Days, Every, Minutes, Period, Repeat, parse_span};

/// The keys of all sections. [`Section::keys`] says which of them a table may have.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Keys {
    label: UserText,
    time: Option<Text>,
    days: Option<Days>,
    date: Option<Date>,
    from: Option<Date>,
    until: Option<Date>,
    every: Option<Every>,
    skip: Several<Dates>,
    length: Option<Minutes>,
    total: Option<Minutes>,
    times: Option<Count>,
    steady: Option<Flag>,
    at_home: Option<Flag>,
    counts: Flag,
    travel: Option<Minutes>,
    after: Option<UserText>,
    before: Option<UserText>,
    turns: Flag,
    all_day: Flag,
    shifts: Option<Flag>,
    email: UserText,
}

/// Adds to `plan` what `table` describes.
pub fn read_table(table: &Table, section: Section, plan: &mut Plan) -> Result<(), Problem> {
    let parent = |key| table.get_with(key, |Text(name)| plan.settings.parent_named(&name));
    let who = || parent("who")?.ok_or_else(|| missing(table, section, "who"));
    let (keys, id) = (table.read::<Keys>()?, plan.next_id());
    if keys.travel > Some(LONGEST_TRAVEL) {
        let cause = format!("it can be at most {} each way", LONGEST_TRAVEL.in_short());
        return Err(table.fault("travel", cause));
    }
    let role = match section {
        Section::Activity => keys.activity(who()?).map_err(|(key, cause)| table.fault(key, cause))?,
        Section::Duty => Role::Duty(who()?),
        Section::Cover => Role::Cover,
        Section::Asleep => Role::Asleep,
        Section::Turn => Role::Turn,
        Section::Together => Role::Together,
        Section::Off => Role::Off(parent("who")?.map_or(List::Child, List::Parent)),
        Section::Export => {
            let path = table.get_with("path", |Text(path)| export_path(&path, plan))?;
            let path = path.ok_or_else(|| missing(table, section, "path"))?;
            let remind = table.get_with("remind", |Text(text)| length_or_off(&text))?;
            let (shifts, remind) =
                (keys.shifts.is_none_or(|flag| flag.0), remind.unwrap_or(Contents::default().remind));
            let contents = Contents { only: parent("for")?, shifts, remind };
            plan.exports.push(StandingExport { id, path, contents });
            return Ok(());
        }
        Section::Calendar => {
            let Keys { counts: Flag(counts), all_day: Flag(all_day), email, travel, .. } = keys;
            let (origin, parent, travel) = (origin(table)?, who()?, travel.unwrap_or_default());
            plan.calendars.push(Attachment { id, parent, origin, counts, all_day, email, travel });
            return Ok(());
        }
    };
    let open = table.get_with("open", |Text(text)| parse_span(&text, false))?;
    let rest = keys.rest(role).map_err(|(key, cause)| table.fault(key, cause))?;
    let of = table.get_with("of", |Several::<UserText>(labels)| {
        match labels.is_empty() || labels.iter().any(UserText::is_empty) {
            true => Err("expected a label, like \"gym\", or a list of labels".into()),
            false => Ok(labels),
        }
    })?;
    let children = table.get_with("child", |Several(names)| match role.takes_children() {
        true => plan.settings.children.children_named(&names),
        false => Err("time off is a parent's or the children's; take out \"who\" or \"child\"".into()),
    })?;
    let is_at_night = is_at_night(role == Role::Asleep, keys.label.raw());
    let span = match (table.get_with("time", |Text(text)| parse_span(&text, is_at_night))?, &rest, role) {
        (_, Some(_), Role::Need(need)) => Entry::rest_span(need.length(Minutes::ZERO)),
        (None, _, Role::Off(_)) => Period::WHOLE_DAY.span(),
        (span, ..) => span.ok_or_else(|| missing(table, section, "time"))?,
    };
    let Keys {
        label, days, date, from, until, every, skip: Several(skip), travel, turns: Flag(turns), ..
    } = keys;
    let repeat = Repeat { days: days.unwrap_or(Days::DAILY), date, from, until, every, skip };
    let (children, travel, of) =
        (children.unwrap_or(Children::ALL), travel.unwrap_or_default(), of.unwrap_or_default());
    let entry = Entry { id, role, label, span, repeat, children, travel, open, turns, rest, of };
    entry.check().map_err(|invalid| table.fault(invalid.key, invalid.cause))?;
    plan.put(entry);
    Ok(())
}

fn missing(table: &Table, section: Section, key: &str) -> Problem {
    table.problem(format!("this {} has no \"{key}\"", section.name()))
}

/// A key that does not go with the others, and why.
type Fault = (&'static str, &'static str);

impl Keys {
    /// `length`, `total` or `times` makes an activity a need.
    fn activity(&self, parent: Parent) -> Result<Role, Fault> {
        let Self { length, total, counts: Flag(counts), .. } = *self;
        let (times, steady) = (self.times.map(|times| times.0), self.steady.map(|steady| steady.0));
        let is_fixed = length.or(total).is_none() && times.is_none();
        match (length, total, times) {
            (Some(_), Some(_), _) => {
                Err(("total", "a need has \"length\" (unbroken) or \"total\" (in parts), not both"))
            }
            (_, Some(_), Some(_)) => {
                Err(("times", "a total holds on each of its days; use \"length\", or take out \"times\""))
            }
            (None, _, None) if steady.is_some() => {
                Err(("steady", "only an unbroken need, one with \"length\", can be steady"))
            }
            _ if is_fixed && self.at_home.is_some() => {
                Err(("at_home", "only a need, one with \"length\" or \"total\", can be at home"))
            }
            _ if !is_fixed && self.travel.is_some() => {
                Err(("travel", "only an activity at a fixed time has it; add it to the need's length"))
            }
            _ => Ok(()),
        }?;
        let (is_a_total, at_home) = (total.is_some(), self.at_home.unwrap_or_default().0);
        let need = Need { parent, length: length.or(total), is_a_total, times, steady, at_home, counts };
        Ok(if is_fixed { Role::Busy { parent, counts } } else { Role::Need(need) })
    }

    fn rest(&self, role: Role) -> Result<Option<(Side, UserText)>, Fault> {
        let (side, label) = match (&self.after, &self.before) {
            (Some(_), Some(_)) => return Err(("before", "a need has \"after\" or \"before\", not both")),
            (Some(label), None) => (Side::After, label),
            (None, Some(label)) => (Side::Before, label),
            (None, None) => return Ok(None),
        };
        let has_a_length = role.need().is_some_and(|need| need.length(Minutes::ZERO) > Minutes::ZERO);
        let cause = match self.time.is_some() || self.days.is_some() {
            _ if label.is_empty() => "expected a label, like \"night shift\"",
            _ if !has_a_length => "it needs a \"length\", like length = \"7h\"",
            true => "it takes the place of \"time\" and \"days\"; take those out",
            false => return Ok(Some((side, label.clone()))),
        };
        Err((side.into(), cause))
    }
}

fn calendar_path(path: &str) -> Result<String, String> {
    match path.trim() {
        "" => Err("expected a file's name".into()),
        address if address.contains("://") => Err("this is a link; write url in place of path".into()),
        path => Ok(path.into()),
    }
}

fn origin(table: &Table) -> Result<Origin, Problem> {
    let path = table.get_with("path", |Text(path)| calendar_path(&path))?;
    match (path, table.get_with("url", |Text(url)| url.parse())?) {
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
    } else if let Some(calendar) = plan.calendar(id) {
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
