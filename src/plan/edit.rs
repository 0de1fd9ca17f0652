//! The changes that a plan can take. Undo, previews and trade-offs are all made of these.

use std::mem;

use super::{Entry, EntryId, Plan, Settings};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Edit {
    /// Adds the entry, or replaces the one with its id.
    Put(Entry),
    Remove(EntryId),
    Settings(Settings),
}

impl Plan {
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
