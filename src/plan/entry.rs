//! One entry of a plan.

use super::role::Role;
use super::user_text::UserText;
use crate::time::{Minutes, Repeat, Span};

/// Follows an entry through edits, and ties it to its table in the file it was read from.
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

    /// The same entry for the other parent, if it is a parent's.
    pub fn handed_over(&self) -> Option<Self> {
        Some(Self { role: self.role.handed_over()?, ..self.clone() })
    }

    /// The entry with its end moved.
    pub fn lengthened(&self, by: Minutes) -> Self {
        Self { span: Span::new(self.span.start(), self.span.length() + by), ..self.clone() }
    }
}
