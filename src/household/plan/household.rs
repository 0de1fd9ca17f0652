//! The plan itself: its settings, its entries, its calendars and what is agreed.

use std::collections::BTreeSet;
use std::iter;
use std::sync::Arc;

use itertools::{Itertools, chain};

use super::agreement::Agreement;
use super::attachment::Attachment;
use super::children::Children;
use super::entry::{Entry, EntryId};
use super::record::{Record, WarningMark};
use super::role::List;
use super::settings::Settings;
use super::standing_export::StandingExport;
use super::user_text::UserText;
use crate::time::{Rota, Week};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Plan {
    pub settings: Settings,
    /// They are in the order of their ids.
    entries: Vec<Entry>,
    pub calendars: Vec<Attachment>,
    pub exports: Vec<StandingExport>,
    pub agreed: Option<Arc<Agreement>>,
    /// It is none until an agreed plan has been saved.
    pub record: Option<Arc<Record>>,
    /// Up to the end of this week, nobody owes anything.
    pub even_until: Option<Week>,
    /// The warnings that `update` has given, as long as they hold.
    pub warned: BTreeSet<WarningMark>,
}

impl Plan {
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    pub fn entry(&self, id: EntryId) -> Option<&Entry> {
        self.position(id).ok().map(|position| &self.entries[position])
    }

    pub fn entries_of(&self, list: impl Into<List>) -> impl Iterator<Item = &Entry> {
        let list = list.into();
        self.entries.iter().filter(move |entry| entry.role.list() == list)
    }

    pub fn entries_where(&self, is_wanted: impl Fn(&Entry) -> bool) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter(move |entry| is_wanted(entry))
    }

    pub fn has(&self, is_wanted: impl Fn(&Entry) -> bool) -> bool {
        self.entries.iter().any(is_wanted)
    }

    /// The ids of the entries, then of the calendars, then of the exports.
    pub fn ids(&self) -> impl Iterator<Item = EntryId> {
        let others = chain(
            self.calendars.iter().map(|calendar| calendar.id),
            self.exports.iter().map(|export| export.id),
        );
        self.entries.iter().map(|entry| entry.id).chain(others)
    }

    /// An id past every present one.
    pub fn next_id(&self) -> EntryId {
        EntryId(self.ids().max().map_or(0, |last| last.0 + 1))
    }

    /// Whether a real week can differ from the usual one.
    pub fn has_dates(&self) -> bool {
        self.agreed.is_some() || !self.calendars.is_empty() || self.has(|entry| entry.repeat.has_dates())
    }

    /// After how many weeks the entries that are in force in `week` come round again, up to half a year.
    pub fn rota_in(&self, week: Week) -> Rota {
        let in_force = self.entries_where(|entry| !entry.is_one_off() && entry.repeat.is_in_force_in(week));
        in_force.filter_map(|entry| entry.repeat.every).fold(Rota::WEEKLY, Rota::with)
    }

    /// A parent's name, or what stands for all the children.
    pub fn name(&self, list: impl Into<List>) -> String {
        match (list.into(), self.settings.children.names()) {
            (List::Parent(parent), _) => self.settings.names[parent].to_string(),
            (List::Child, []) => "Child".into(),
            (List::Child, [only]) => only.to_string(),
            (List::Child, _) => "Children".into(),
        }
    }

    /// "the child", "Leo" or "the children", as a sentence has it.
    pub fn the_children(&self) -> String {
        match self.settings.children.names() {
            [] => "the child".into(),
            [only] => only.to_string(),
            _ => "the children".into(),
        }
    }

    /// Each turn, with a name that no other has: its label, and a number from the second of that label on.
    pub fn turns(&self) -> (Vec<EntryId>, Vec<String>) {
        let (mut ids, mut names) = (Vec::new(), Vec::new());
        for entry in self.entries.iter().filter(|entry| entry.is_in_turns()) {
            let label = entry.turn_name();
            let mut numbered =
                iter::once(label.to_owned()).chain((2..).map(|number| format!("{label} {number}")));
            names.extend(numbered.find(|name| !names.contains(name)));
            ids.push(entry.id);
        }
        (ids, names)
    }

    /// The plan with other settings. Entries follow a child who is renamed or changes places.
    pub fn with_settings(&self, settings: Settings) -> Result<Self, String> {
        let (old, mut plan) = (&self.settings.children, Self { settings, ..self.clone() });
        let name = |child| old.name(child).map_or(String::new(), UserText::to_string);
        let refusal = |child| format!("some entries are for {}; delete those first", name(child));
        let successor = |child| plan.settings.children.successor(child, old).ok_or(refusal(child));
        for entry in plan.entries.iter_mut().filter(|entry| entry.children != Children::ALL) {
            entry.children = entry.children.iter().map(successor).try_collect()?;
        }
        Ok(plan)
    }

    /// The plan as it is saved. With the system's zone written into it, `TZ` can no longer move its times.
    pub fn with_a_zone(&self) -> Self {
        let mut plan = self.clone();
        plan.settings.zone = self.settings.zone().ok().and_then(|zone| zone.name()?.parse().ok());
        plan
    }

    /// The same plan, with every edit solved afresh.
    pub fn unagreed(&self) -> Self {
        Self { agreed: None, ..self.clone() }
    }

    pub fn with_the_agreement_of(&self, other: &Self) -> Self {
        let (agreed, record) = (other.agreed.clone(), other.record.clone());
        Self { agreed, record, even_until: other.even_until, warned: other.warned.clone(), ..self.clone() }
    }

    fn position(&self, id: EntryId) -> Result<usize, usize> {
        self.entries.binary_search_by_key(&id, |entry| entry.id)
    }

    /// Adds the entry, or replaces the one with its id.
    pub fn put(&mut self, entry: Entry) {
        match self.position(entry.id) {
            Ok(position) => self.entries[position] = entry,
            Err(position) => self.entries.insert(position, entry),
        }
    }

    /// A copy with each of `entries` put in.
    pub fn with(&self, entries: impl IntoIterator<Item = Entry>) -> Self {
        let mut plan = self.clone();
        entries.into_iter().for_each(|entry| plan.put(entry));
        plan
    }

    /// Takes out the entry or the calendar with that id.
    pub fn remove(&mut self, id: EntryId) {
        self.entries.retain(|entry| entry.id != id);
        self.calendars.retain(|calendar| calendar.id != id);
    }

    pub fn without(&self, id: EntryId) -> Self {
        let mut plan = self.clone();
        plan.remove(id);
        plan
    }
}
