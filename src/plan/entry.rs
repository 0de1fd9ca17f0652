//! One entry of a plan.

use super::role::Role;
use super::user_text::UserText;
use crate::time::{Cycle, Minutes, Period, Repeat, Span};

/// Follows an entry through edits, and ties it to its place in the file it was read from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct EntryId(pub usize);

/// What happens (its role), at what time, and on which days.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    pub id: EntryId,
    pub role: Role,
    pub label: UserText,
    pub span: Span,
    pub repeat: Repeat,
}

impl Entry {
    /// The entry at another time. Its days follow a start that crosses midnight.
    pub fn moved(&self, by: Minutes) -> Self {
        let start = self.span.start() + by;
        Self {
            span: Span::new(start, self.span.length()),
            repeat: self.repeat.plus(start.day()),
            ..self.clone()
        }
    }

    /// The entry with its end moved.
    pub fn lengthened(&self, by: Minutes) -> Self {
        Self { span: Span::new(self.span.start(), self.span.length() + by), ..self.clone() }
    }

    /// Every piece of `cycle` that the entry takes.
    pub fn periods(&self, cycle: Cycle) -> impl Iterator<Item = Period> {
        let days = cycle.days().filter(|&day| self.repeat.starts_on(day));
        days.flat_map(move |day| cycle.wrap(self.span.on(day.period().start)))
    }

    pub fn touches(&self, period: Period, cycle: Cycle) -> bool {
        self.periods(cycle).any(|own| own.overlap(period).is_some())
    }
}
