//! The plan itself: its settings and its entries.

use std::mem;

use super::edit::Edit;
use super::entry::{Entry, EntryId};
use super::role::{List, Role};
use super::settings::Settings;
use super::user_text::UserText;
use crate::time::{Repeat, Span};

pub const MAX_ENTRIES: usize = 2_000;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Plan {
    pub settings: Settings,
    /// Ordered by id, so that undoing an edit gives an equal plan.
    entries: Vec<Entry>,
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

    /// A list's entries by start time.
    pub fn sorted(&self, list: List) -> Vec<&Entry> {
        let mut entries: Vec<_> = self.entries_of(list).collect();
        entries.sort_by_key(|entry| entry.span);
        entries
    }

    /// An id past every present one.
    pub fn next_id(&self) -> EntryId {
        EntryId(self.entries.last().map_or(0, |last| last.id.0 + 1))
    }

    pub fn push(&mut self, role: Role, label: UserText, span: Span, repeat: Repeat) {
        self.entries.push(Entry { id: self.next_id(), role, label, span, repeat });
    }

    /// Whether it has nothing that version 1 lacks, and so is solved by that version's rules.
    pub fn is_plain(&self) -> bool {
        self.settings.rules.are_plain() && self.entries.iter().all(|entry| entry.role.is_plain())
    }

    /// A parent's name, or "Cover".
    pub fn name(&self, list: impl Into<List>) -> String {
        match list.into() {
            List::Parent(parent) => self.settings.names[parent].to_string(),
            List::Child => "Cover".into(),
        }
    }

    fn position(&self, id: EntryId) -> Result<usize, usize> {
        self.entries.binary_search_by_key(&id, |entry| entry.id)
    }

    /// Makes the edit and returns the one that takes it back.
    pub fn apply(&mut self, edit: Edit) -> Edit {
        match edit {
            Edit::Put(entry) => match self.position(entry.id) {
                Ok(position) => Edit::Put(mem::replace(&mut self.entries[position], entry)),
                Err(position) => {
                    let id = entry.id;
                    self.entries.insert(position, entry);
                    Edit::Remove(id)
                }
            },
            Edit::Remove(id) => match self.position(id) {
                Ok(position) => Edit::Put(self.entries.remove(position)),
                Err(_) => Edit::Remove(id),
            },
            Edit::Settings(settings) => Edit::Settings(mem::replace(&mut self.settings, settings)),
        }
    }

    /// A copy with the edit made.
    pub fn with(&self, edit: Edit) -> Self {
        let mut plan = self.clone();
        plan.apply(edit);
        plan
    }
}
