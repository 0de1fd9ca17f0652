//! From a plan file's text to its plan.

use super::entries::{Section, read_entry};
use super::patch::Layout;
use super::source::{Source, line_at};
use super::table::Table;
use super::version::{read_version, refuse_newer};
use crate::plan::{Form, MAX_ENTRIES, Parent, Plan, SETTINGS, Settings, UserText};
use crate::text::{Problem, unknown};

pub const MAX_BYTES: usize = 1 << 20;

#[derive(Clone, Default)]
pub struct PlanFile {
    /// The plan as the text has it. An entry's id is its table's index in the layout.
    pub plan: Plan,
    pub(super) version: Option<i64>,
    pub(super) text: String,
    pub(super) layout: Layout,
}

impl PlanFile {
    pub fn parse(bytes: Vec<u8>) -> Result<Self, Problem> {
        let text = String::from_utf8(bytes).map_err(|error| {
            let line = line_at(error.as_bytes(), error.utf8_error().valid_up_to());
            Problem::at(line, "this line is not in UTF-8; save the file as UTF-8")
        })?;
        refuse_newer(&text)?;
        let source = Source::parse(&text)?;
        let root = Table::root(&source);
        let (version, mut plan) = (read_version(&root)?, Plan::default());
        let mut layout =
            Layout { root: root.bytes(&root_keys(), |key| misplaced(key, None))?, tables: Vec::new() };
        plan.settings = read_settings(&root)?;
        for (section, table) in entry_tables(&root)? {
            layout.tables.push(table.bytes(section.keys(), |key| misplaced(key, Some(section)))?);
            read_entry(&table, section, &mut plan)?;
        }
        Ok(Self { plan, version, text, layout })
    }
}

fn root_keys() -> Vec<&'static str> {
    let settings = SETTINGS.iter().map(|setting| setting.key);
    ["version"].into_iter().chain(settings).chain(Section::ALL.map(Section::name)).collect()
}

/// What to say of a key that does not belong in `section`, or at the top.
fn misplaced(key: &str, section: Option<Section>) -> String {
    let homes = Section::ALL.into_iter().filter(|section| section.keys().contains(&key));
    let homes: Vec<_> = homes.map(|section| format!("[[{}]]", section.name())).collect();
    match section {
        Some(Section::Cover) if key == "who" => {
            "unknown key \"who\": cover has none; name the carer in \"label\"".into()
        }
        Some(section) if key == "who" => {
            format!("[[{}]] has no \"who\"; to give a time to one parent, use [[duty]]", section.name())
        }
        _ if root_keys().contains(&key) => {
            format!("the key \"{key}\" belongs at the top, above the first entry")
        }
        _ if !homes.is_empty() => format!(
            "the key \"{key}\" belongs under {}",
            if homes.len() > 2 { "an entry, such as [[activity]]".into() } else { homes.join(" or ") }
        ),
        Some(section) => unknown("key", key, section.keys().iter().copied()),
        None => unknown("key", key, root_keys()),
    }
}

fn read_settings(root: &Table) -> Result<Settings, Problem> {
    let mut settings = Settings::default();
    for setting in SETTINGS {
        match setting.form {
            Form::Name(parent) => root.texts(setting.key, |names| {
                let [_, _] = names else {
                    return Err("expected exactly two names, like [\"Ana\", \"Ben\"]".into());
                };
                // Or a first parent called Jamie would collide with the default second one.
                settings.names[Parent::Second] = UserText::EMPTY;
                setting.set(&mut settings, &names[parent as usize])
            })?,
            Form::Flag => root.flag(setting.key)?.map(|flag| {
                setting.set(&mut settings, &flag.to_string()).expect("a flag takes true and false")
            }),
            Form::Text | Form::Either(_) => {
                root.text(setting.key, setting.example, |text| setting.set(&mut settings, text))?
            }
        };
    }
    Ok(settings)
}

/// In the order of the text.
fn entry_tables<'a>(root: &Table<'a>) -> Result<Vec<(Section, Table<'a>)>, Problem> {
    let mut tables = Vec::new();
    for section in Section::ALL {
        tables.extend(root.tables(section.name())?.into_iter().map(|table| (section, table)));
    }
    tables.sort_by_key(|(_, table)| table.opening.start);
    match tables.get(MAX_ENTRIES) {
        Some((_, surplus)) => Err(surplus.problem("more entries than the limit of 2,000")),
        None => Ok(tables),
    }
}
