//! Writes a plan into the text that it was read from, and changes only what has to change.

use std::collections::BTreeSet;

use toml_edit::Value;

use super::agreed;
use super::document::{Document, are_same, change, set};
use super::entries::fields;
use super::migration::migrate;
use super::read::PlanFile;
use super::values::list_value;
use super::version::NEWEST_VERSION;
use crate::household::plan::{EntryId, Plan, SETTINGS, Setting, Settings, UserText};

impl PlanFile {
    /// The text, changed as little as it takes to hold `plan`.
    pub fn rewrite(&self, plan: &Plan) -> String {
        let mut document =
            Document::new(self.with_a_version().parse().expect("the text has been read before"));
        migrate(document.root(), self.version);
        self.change_settings(&mut document, &plan.settings);
        self.change_entries(&mut document, plan);
        match (agreed::fields(&self.plan), agreed::fields(plan)) {
            (Some(old), Some(new)) if are_same(&old, &new) => {}
            (_, Some(new)) => document.set_table(agreed::KEY, agreed::NOTE, new),
            (_, None) => document.remove_table(agreed::KEY, agreed::NOTE),
        }
        document.text().replace('\n', self.line_end)
    }

    /// The version comes first, but below a comment that a blank line sets off as the file's heading.
    fn with_a_version(&self) -> String {
        if self.version.is_some() {
            return self.text.clone();
        }
        let is_comment = |line: &str| line.trim_start().starts_with('#');
        let heading = self.text.split_once("\n\n").filter(|(top, _)| top.lines().all(is_comment));
        let (heading, rest) = self.text.split_at(heading.map_or(0, |(top, _)| top.len() + 2));
        let gap = if rest.starts_with(['#', '[']) { "\n" } else { "" };
        format!("{heading}version = {NEWEST_VERSION}\n{gap}{rest}")
    }

    fn change_settings(&self, document: &mut Document, new: &Settings) {
        let is_changed = |setting: &Setting| setting.get(&self.plan.settings) != setting.get(new);
        let value = |setting: &Setting| match setting {
            Setting::QuietFirst => Value::from(new.rules.quiet_first),
            _ => setting.get(new).into(),
        };
        for same_key in SETTINGS.chunk_by(|one, next| one.key() == next.key()) {
            if same_key.iter().any(is_changed) {
                let value =
                    if let [only] = same_key { value(only) } else { same_key.iter().map(value).collect() };
                set(document.root(), same_key[0].key(), value);
            }
        }
        if new.children != self.plan.settings.children {
            set(document.root(), "children", list_value(new.children.names().iter().map(UserText::raw)));
        }
    }

    /// An entry keeps its table as long as it stays in the same section.
    fn change_entries(&self, document: &mut Document, plan: &Plan) {
        let (mut kept, mut removed) = (BTreeSet::new(), BTreeSet::new());
        for (id, place) in (0..).map(EntryId).zip(&self.places) {
            match (fields(&self.plan, id), fields(plan, id), document.table(place)) {
                (Some((section, old)), Some((new_section, new)), Some(table)) if section == new_section => {
                    if !are_same(&old, &new) {
                        change(table, &old, &new);
                    }
                    kept.insert(id);
                }
                _ => _ = removed.insert(place),
            }
        }
        document.before_table(agreed::KEY, |document| {
            for (section, fields) in
                plan.ids().filter(|id| !kept.contains(id)).filter_map(|id| fields(plan, id))
            {
                document.push(section.name(), fields);
            }
        });
        removed.into_iter().rev().for_each(|place| document.remove(place));
    }
}
