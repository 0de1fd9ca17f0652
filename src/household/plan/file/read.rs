//! From a plan file's text to its plan.

use itertools::chain;
use strum::IntoEnumIterator;

use super::entries::read_table;
use super::migration::migrate;
use super::section::Section;
use super::table::{Place, Table};
use super::values::parse_labels;
use super::version::{from_unmarked_utf16, read_version, refuse_newer};
use super::{agreed, source};
use crate::care::Parent;
use crate::household::plan::{Entry, Family, List, MAX_ENTRIES, Plan, SETTINGS, Settings, UserText};
use crate::text::{Problem, encoding, quoted, unknown};

pub const MAX_BYTES: usize = 1 << 20;

#[derive(Clone)]
pub struct PlanFile {
    /// The plan as the text has it.
    pub plan: Plan,
    pub warnings: Vec<Problem>,
    pub(super) version: Option<i64>,
    /// Its lines end in `\n`, whatever `line_end` the file has.
    pub(super) text: String,
    pub(super) line_end: &'static str,
    /// Where each entry, calendar and export is written, by its id.
    pub(super) places: Vec<Place>,
}

/// The text that a new plan starts from.
impl Default for PlanFile {
    fn default() -> Self {
        Self::parse(r#"parents = ["Cameron", "Jamie"]"#.into()).expect("it is a valid plan")
    }
}

impl PlanFile {
    pub fn parse(bytes: Vec<u8>) -> Result<Self, Problem> {
        let written = as_text(from_unmarked_utf16(bytes))?;
        let (text, line_end) = (source::normalised(&written), encoding::line_end(written.as_bytes()));
        let mut toml = source::parse(&text)
            .map_err(|problem| refuse_newer(&text).err().unwrap_or_else(|| syntax_problem(&text, problem)))?;
        let version = read_version(&Table::root(&text, &toml))?;
        migrate(&mut toml, version);
        let (root, mut plan) = (Table::root(&text, &toml), Plan::default());
        root.check_keys(&root_keys(), |key| misplaced(key, None))?;
        plan.settings = read_settings(&root)?;
        let tables = entry_tables(&root)?;
        for &(section, ref table, _) in &tables {
            table.check_keys(&section.keys(), |key| misplaced(key, Some(section)))?;
            read_table(table, section, &mut plan)?;
        }
        plan.check_limits().map_err(|(id, cause)| tables[id.0].1.problem(cause))?;
        let unmatched = |entry: &Entry| unmatched_label(entry, &plan, &tables[entry.id.0].1);
        let mut warnings = plan.entries().iter().filter_map(unmatched).collect();
        if let Some(table) = root.table(agreed::KEY).map_err(agreed::with_the_way_out)? {
            agreed::read(&table, &mut plan, &mut warnings).map_err(agreed::with_the_way_out)?;
        }
        let places = tables.into_iter().map(|(.., place)| place).collect();
        Ok(Self { plan, warnings, version, text, line_end, places })
    }
}

fn as_text(bytes: Vec<u8>) -> Result<String, Problem> {
    String::from_utf8(bytes).map_err(|error| {
        let before = error.as_bytes().utf8_chunks().next().map_or("", |chunk| chunk.valid());
        let line = source::line_at(&source::normalised(before), usize::MAX);
        Problem::at(line, "this line is not in UTF-8; save the file as UTF-8")
    })
}

/// A line that is no TOML may lie in the agreed table, as it does after a merge that went wrong.
fn syntax_problem(text: &str, problem: Problem) -> Problem {
    let lines = text.lines().take(problem.line.unwrap_or(0)).map(str::trim);
    let header = lines.filter(|line| line.starts_with('[')).last();
    let is_agreed =
        header.is_some_and(|header| header.to_lowercase().starts_with(&format!("[{}", agreed::KEY)));
    if is_agreed { agreed::with_the_way_out(problem) } else { problem }
}

/// A warning if `after` or `of` names a label that nothing has. Calendars are not read yet, so one may have it.
fn unmatched_label(entry: &Entry, plan: &Plan, table: &Table) -> Option<Problem> {
    let list = entry.role.list();
    let others = || plan.entries_of(list).filter(|other| !other.role.is_off() && other.id != entry.id);
    let mut named = chain(entry.rest.iter().map(|(_, label)| label), &entry.of);
    let label = named.find(|label| !others().any(|other| other.label.matches(label.raw())))?;
    let key = entry.rest.as_ref().map_or("of", |(side, _)| side.into());
    let whose = if list == List::Child { "the child".into() } else { plan.name(list) };
    let message = format!("{whose} has nothing with the label {}, so this does nothing", quoted(label.raw()));
    plan.calendars.iter().all(|calendar| list != calendar.parent.into()).then(|| table.fault(key, message))
}

fn root_keys() -> Vec<&'static str> {
    let settings = SETTINGS.iter().map(|setting| setting.key());
    chain!(["version"], settings, ["children"], Section::iter().map(Section::name), [agreed::KEY]).collect()
}

/// What to say of a key that does not belong in `section`, or at the top.
fn misplaced(key: &str, section: Option<Section>) -> String {
    let homes = Section::iter().filter(|section| section.keys().contains(&key));
    let homes: Vec<_> = homes.map(|section| format!("[[{}]]", section.name())).collect();
    match section {
        Some(Section::Cover) if key == "who" => {
            "unknown key \"who\": cover has none; name the carer in \"label\", or start an [[activity]] above this line".into()
        }
        Some(section) if key == "who" => {
            format!("[[{}]] has no \"who\"; to give a time to one parent, use [[duty]]", section.name())
        }
        _ if root_keys().contains(&key) => {
            format!("the key \"{key}\" belongs at the top, above the first entry")
        }
        _ if homes.len() > 2 => format!("the key \"{key}\" belongs under an entry, such as [[activity]]"),
_ if !homes.is_empty() => format!("the key \"{key}\" belongs under {}", homes.join(" or ")),
Some(section) => unknown("key", key, section.keys(), &format!("it takes {}", section.keys().join(", "))),
        None => unknown("key", key, root_keys(), &format!("a plan takes {}", root_keys()[2..].join(", "))),
    }
}

fn read_settings(root: &Table) -> Result<Settings, Problem> {
    let mut settings = Settings::default();
    for setting in SETTINGS {
        match setting.parent() {
            Some(parent) => root.list(setting.key(), |names| {
                let [_, _] = names[..] else {
                    return Err("expected exactly two names, like [\"Ana\", \"Ben\"]".into());
                };
                // Or a first parent called Jamie would collide with the default second one.
                settings.names[Parent::Second] = UserText::EMPTY;
                setting.set(&mut settings, &names[parent as usize])
            })?,
            None => root.get(setting.key(), |text| setting.set(&mut settings, text))?,
        };
    }
    settings.children = root.list("children", |names| Family::new(parse_labels(names)?))?.unwrap_or_default();
    Ok(settings)
}

/// The tables of all the entries, in the order in which the text has them.
fn entry_tables<'a>(root: &Table<'a>) -> Result<Vec<(Section, Table<'a>, Place)>, Problem> {
    let mut tables = Vec::new();
    for section in Section::iter() {
        tables.extend(root.tables(section.name())?.into_iter().map(|(place, table)| (section, table, place)));
    }
    tables.sort_by_key(|(_, table, _)| table.start);
    // One too many is enough to refuse the file.
    tables.truncate(MAX_ENTRIES + 1);
    Ok(tables)
}
