//! What a household says about its time: entries and settings.
//!
//! A contest case is a plan with default settings, no labels, no days and no cover.

mod edit;
mod parent;
mod settings;
mod user_text;

pub use edit::Edit;
pub use parent::{Owner, Parent, PerParent};
pub use settings::{Field, Rules, Settings};
pub use user_text::UserText;

use crate::time::{Cycle, Days, Minutes, Period, Span};

pub const MAX_ENTRIES: usize = 2_000;

/// Follows an entry through edits, and ties it to its place in the file it was read from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct EntryId(pub usize);

/// A parent's activity, or a time of cover.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    pub id: EntryId,
    pub owner: Owner,
    pub label: UserText,
    pub span: Span,
    pub days: Days,
}

impl Entry {
    /// The entry at another time. Its days follow a start that crosses midnight.
    pub fn moved(&self, by: Minutes) -> Self {
        let start = self.span.start() + by;
        Self { span: Span::new(start, self.span.length()), days: self.days.plus(start.day()), ..self.clone() }
    }

    /// The entry with its end moved.
    pub fn lengthened(&self, by: Minutes) -> Self {
        Self { span: Span::new(self.span.start(), self.span.length() + by), ..self.clone() }
    }

    /// Every piece of `cycle` that the entry takes.
    pub fn periods(&self, cycle: Cycle) -> impl Iterator<Item = Period> {
        let days = cycle.days().filter(|&day| self.days.contains(day));
        days.flat_map(move |day| cycle.wrap(self.span.on(day.period().start)))
    }

    pub fn touches(&self, period: Period, cycle: Cycle) -> bool {
        self.periods(cycle).any(|own| own.overlap(period).is_some())
    }
}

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

    pub fn entries_of(&self, owner: impl Into<Owner>) -> impl Iterator<Item = &Entry> {
        let owner = owner.into();
        self.entries.iter().filter(move |entry| entry.owner == owner)
    }

    /// One owner's entries by start time.
    pub fn list(&self, owner: Owner) -> Vec<&Entry> {
        let mut list: Vec<_> = self.entries_of(owner).collect();
        list.sort_by_key(|entry| entry.span);
        list
    }

    /// An id past every present one.
    pub fn next_id(&self) -> EntryId {
        EntryId(self.entries.last().map_or(0, |last| last.id.0 + 1))
    }

    pub fn push(&mut self, owner: impl Into<Owner>, label: UserText, span: Span, days: Days) {
        self.entries.push(Entry { id: self.next_id(), owner: owner.into(), label, span, days });
    }

    pub fn cycle(&self) -> Cycle {
        if self.entries.iter().all(|entry| entry.days == Days::DAILY) { Cycle::Day } else { Cycle::Week }
    }

    /// The time that an owner's entries take, in order, with overlaps joined.
    pub fn taken_by(&self, owner: impl Into<Owner>) -> Vec<Period> {
        let cycle = self.cycle();
        let mut periods: Vec<_> = self.entries_of(owner).flat_map(|entry| entry.periods(cycle)).collect();
        periods.sort_unstable();
        periods.dedup_by(|next, kept| {
            let joins = next.start <= kept.end;
            if joins {
                kept.end = kept.end.max(next.end);
            }
            joins
        });
        periods
    }

    /// A parent's name, or "Cover".
    pub fn name(&self, owner: impl Into<Owner>) -> String {
        match owner.into() {
            Owner::Parent(parent) => self.settings.names[parent].to_string(),
            Owner::Cover => "Cover".into(),
        }
    }

    fn position(&self, id: EntryId) -> Result<usize, usize> {
        self.entries.binary_search_by_key(&id, |entry| entry.id)
    }
}
