//! From a plan file's text to the plan and the places of its values.

use std::ops::Range;

use toml_edit::{Item, TableLike, Value};

use super::source::{Source, line_at};
use super::{InlineList, KeyPlace, PlanFile, TablePlace, VERSION, key_of};
use crate::plan::{Field, MAX_ENTRIES, Parent, Plan, Role, Settings, UserText};
use crate::text::{Problem, encoding, unknown};
use crate::time::{Clock, Days, parse_span};

const ROOT_KEYS: [&str; 9] =
    ["version", "parents", "split", "slack", "quiet", "quiet_first", "clock", "activity", "cover"];
const ACTIVITY_KEYS: [&str; 4] = ["who", "label", "time", "days"];
const COVER_KEYS: [&str; 3] = ["label", "time", "days"];

/// An entry's table, before it is understood.
struct RawEntry<'a> {
    list: &'static str,
    table: &'a dyn TableLike,
    opening: Range<usize>,
    is_inline: bool,
}

pub fn read(bytes: Vec<u8>) -> Result<PlanFile, Problem> {
    let text = String::from_utf8(bytes).map_err(|error| {
        let line = line_at(error.as_bytes(), error.utf8_error().valid_up_to());
        Problem::at(line, "this line is not in UTF-8; save the file as UTF-8")
    })?;
    refuse_newer(&text)?;
    let source = Source::parse(&text)?;
    let root = source.root();
    if let Some(version) = root.get("version").filter(|version| version.as_integer() != Some(VERSION)) {
        return Err(source.problem(version.span(), format!("expected version = {VERSION}, without quotes")));
    }
    let mut file = PlanFile::default();
    file.root.keys = key_places(&source, root, &ROOT_KEYS)?;
    file.names = read_names(&source, &mut file.plan.settings)?;
    read_settings(&source, &mut file.plan.settings)?;

    let mut entries = Vec::new();
    for list in ["activity", "cover"] {
        entries.extend(raw_entries(&source, list)?);
        let brackets = root.get(list).and_then(Item::as_array).and_then(|array| array.span());
        file.inline_lists
            .extend(brackets.map(|brackets| InlineList { name: list, start: brackets.start + 1 }));
    }
    entries.sort_by_key(|entry| entry.opening.start);
    if let Some(surplus) = entries.get(MAX_ENTRIES) {
        return Err(source.problem(Some(surplus.opening.clone()), "more entries than the limit of 2,000"));
    }
    for entry in entries {
        file.entries.push(read_entry(&source, entry, &mut file.plan)?);
    }
    Ok(PlanFile { text, ..file })
}

/// Refuses a plan of a later version. It goes by the lines above the first table, one at a time,
/// because a later version may have syntax that this one can't read.
pub fn refuse_newer(text: &str) -> Result<(), Problem> {
    let lines = encoding::lines(text).zip(1..);
    let mut top = lines.take_while(|(line, _)| !line.trim_start().starts_with('['));
    let version_of = |line: &str| Source::parse(line).ok()?.root().get("version")?.as_integer();
    let newer = top.find_map(|(line, number)| {
        let version = line.contains("version").then(|| version_of(line))??;
        (version > VERSION).then_some((version, number))
    });
    newer.map_or(Ok(()), |(version, line)| {
        let message = format!(
            "this plan is version {version} and this handover reads version {VERSION}; update handover"
        );
        Err(Problem::at(line, message))
    })
}

/// The places of a table's values. Any key outside `known` is an error.
fn key_places(source: &Source, table: &dyn TableLike, known: &[&str]) -> Result<Vec<KeyPlace>, Problem> {
    let mut places = Vec::new();
    for (name, item) in table.iter() {
        let key = table.key(name).and_then(|key| key.span());
        if !known.contains(&name) {
            let message = match name {
                "who" if known == COVER_KEYS => {
                    "unknown key \"who\": cover has none; name the carer in \"label\"".into()
                }
                _ if ROOT_KEYS.contains(&name) => {
                    format!("the key \"{name}\" belongs at the top, above the first entry")
                }
                _ if ACTIVITY_KEYS.contains(&name) => {
                    format!("the key \"{name}\" belongs under [[activity]] or [[cover]]")
                }
                _ => unknown("key", name, known.iter().copied()),
            };
            return Err(source.problem(key, message));
        }
        if let Some((key, value)) = key.zip(item.as_value().and_then(Value::span)) {
            places.push(KeyPlace { name: name.into(), start: key.start, value });
        }
    }
    Ok(places)
}

/// Gives the text of `table[key]`, if it is there, to `parse`.
fn read_text<T>(
    source: &Source,
    table: &dyn TableLike,
    key: &str,
    parse: impl FnOnce(&str) -> Result<T, String>,
) -> Result<Option<T>, Problem> {
    let Some(item) = table.get(key) else { return Ok(None) };
    let text = match item.as_value() {
        Some(Value::Boolean(flag)) if key == "quiet_first" => Some(flag.value().to_string()),
        value => value.and_then(|value| source.string(value)),
    };
    let example = match key {
        "who" => "\"Ana\"",
        "label" => "\"work\"",
        "days" => "\"mon,wed\"",
        "split" => "\"60/40\"",
        "slack" => "\"30m\"",
        "quiet_first" => "true",
        "clock" => "\"12h\"",
        _ => "\"23:00-06:00\"",
    };
    let parsed = text.ok_or_else(|| format!("write it like {key} = {example}")).and_then(|text| parse(&text));
    let place = table.key(key).and_then(|key| key.span());
    parsed.map(Some).map_err(|cause| source.problem(place, format!("{key}: {cause}")))
}

fn read_names(source: &Source, settings: &mut Settings) -> Result<Vec<Range<usize>>, Problem> {
    let Some((key, item)) = source.root().get_key_value("parents") else { return Ok(Vec::new()) };
    let problem = |cause: &str| source.problem(key.span(), format!("parents: {cause}"));
    let values: Vec<_> = item.as_array().into_iter().flatten().collect();
    let names: Vec<_> = values.iter().map(|value| source.string(value)).collect();
    let [Some(first), Some(second)] = names.as_slice() else {
        return Err(problem("expected exactly two names, like [\"Ana\", \"Ben\"]"));
    };
    // Cleared first, or a first parent called Jamie would collide with the default second one.
    settings.names = Default::default();
    for (parent, name) in Parent::BOTH.into_iter().zip([first, second]) {
        settings.set(Field::Name(parent), name).map_err(|cause| problem(&cause))?;
    }
    Ok(values.into_iter().filter_map(Value::span).collect())
}

fn read_settings(source: &Source, settings: &mut Settings) -> Result<(), Problem> {
    for field in Field::ALL.into_iter().filter(|field| !matches!(field, Field::Name(_))) {
        read_text(source, source.root(), key_of(field), |text| settings.set(field, text))?;
    }
    Ok(())
}

fn raw_entries<'a>(source: &'a Source, list: &'static str) -> Result<Vec<RawEntry<'a>>, Problem> {
    let Some((key, item)) = source.root().get_key_value(list) else { return Ok(Vec::new()) };
    let entry =
        |table, bytes: Option<_>, is_inline| Some(RawEntry { list, table, opening: bytes?, is_inline });
    let entries: Option<_> = match item {
        Item::ArrayOfTables(tables) => tables.iter().map(|table| entry(table, table.span(), false)).collect(),
        Item::Value(Value::Array(values)) => {
            values.iter().map(|value| entry(value.as_inline_table()?, value.span(), true)).collect()
        }
        _ => None,
    };
    entries.ok_or_else(|| {
        source.problem(key.span(), format!("start each entry with [[{list}]], in double brackets"))
    })
}

fn read_entry(source: &Source, raw: RawEntry, plan: &mut Plan) -> Result<TablePlace, Problem> {
    let RawEntry { list, table, opening, is_inline } = raw;
    let is_cover = list == "cover";
    let keys = key_places(source, table, if is_cover { &COVER_KEYS } else { &ACTIVITY_KEYS })?;
    let missing = |key| source.problem(Some(opening.clone()), format!("this {list} has no \"{key}\""));

    let who =
        read_text(source, table, "who", |name| Ok((plan.settings.parent_named(name)?, name.to_owned())))?;
    let role = match &who {
        Some((parent, _)) => Role::Busy(*parent),
        None if is_cover => Role::Cover,
        None => return Err(missing("who")),
    };
    let label = read_text(source, table, "label", UserText::new)?.unwrap_or_default();
    let span = read_text(source, table, "time", |text| {
        parse_span(text, Clock::Hours24).map_err(|error| error.to_string())
    })?;
    let days = read_text(source, table, "days", str::parse)?.unwrap_or(Days::DAILY);
    plan.push(role, label, span.ok_or_else(|| missing("time"))?, days.into());
    Ok(TablePlace { opening, is_inline, keys, who: who.map(|(_, name)| name) })
}
