//! One entry of a plan.

use itertools::Itertools;

use super::children::Children;
use super::need::Need;
use super::role::{List, Role};
use super::user_text::UserText;
use crate::time::{DAY, Minute, Minutes, Repeat, Span, Week};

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
    /// Whose cover, sleep or time off it is. Any other entry is for all.
    pub children: Children,
    /// The way to a fixed activity or to cover takes this long, and so does the way back.
    pub travel: Minutes,
    /// The hours that cover can have. The span has those that the family wants.
    pub open: Option<Span>,
    /// Whether the children's sleep is also a turn.
    pub turns: bool,
    /// A need may lie next to each of its parent's activities with this label. Its span then gives only its length.
    pub rest: Option<(Side, UserText)>,
    /// The labels of the only entries that time off removes. With none, it removes work or cover.
    pub of: Vec<UserText>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display, strum::EnumString, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase", ascii_case_insensitive)]
pub enum Side {
    Before,
    After,
}

impl Entry {
    pub fn new(id: EntryId, role: Role, label: UserText, span: Span, repeat: Repeat) -> Self {
        let (travel, open, turns, rest, of) = Default::default();
        Self { id, role, label, span, repeat, children: Children::ALL, travel, open, turns, rest, of }
    }

    /// The span of a rest of that length.
    pub fn rest_span(length: Minutes) -> Span {
        Span::new(Minute::MIDNIGHT, length.min(DAY))
    }

    /// The entry at another time. Its days follow a start that crosses midnight; none if they can't,
    /// or if it has no time of its own.
    pub fn moved(&self, by: Minutes) -> Option<Self> {
        if self.rest.is_some() {
            return None;
        }
        let start = self.span.start() + by;
        let (span, repeat) = (Span::new(start, self.span.length()), self.repeat.plus(start.day())?);
        Some(Self { span, repeat, ..self.clone() })
    }

    /// How much longer an activity keeps its parent busy at each end.
    pub fn parents_travel(&self) -> Minutes {
        if self.role == Role::Cover { Minutes::ZERO } else { self.travel }
    }

    /// Whether it is a departure from the usual week, and no part of it. Holidays are, however long they last.
    pub fn is_one_off(&self) -> bool {
        let Repeat { from, until, every, .. } = self.repeat;
        self.repeat.is_one_off() || self.role.is_off() && from.and(until).is_some() && every.is_none()
    }

    /// Whether it is a turn, or sleep that is also one.
    pub fn is_in_turns(&self) -> bool {
        self.role == Role::Turn || self.turns
    }

    pub fn has_windows(&self) -> bool {
        self.role.has_windows() || self.is_in_turns()
    }

    /// What a turn is called. Sleep with no label, or with a verb as in "sleeps 7-7", is a night or a nap.
    pub fn turn_name(&self) -> &str {
        match self.label.raw() {
            "" if self.role == Role::Turn => "turn",
            label if self.role == Role::Turn => label,
            label if !["", "sleeps", "naps", "asleep"].iter().any(|verb| self.label.matches(verb)) => label,
            _ if self.span.is_overnight() => "night",
            _ => "nap",
        }
    }

    /// What this time off removes: "work", "cover", or labels.
    pub fn removed(&self) -> String {
        let all = if self.role.parent().is_some() { "work" } else { "cover" };
        if self.of.is_empty() { all.into() } else { self.of.iter().join(" or ") }
    }

    /// Whether it takes a week to play out, even if it is daily.
    pub fn is_weekly(&self) -> bool {
        self.is_in_turns() || self.role.need().is_some_and(|need| need.times.is_some())
    }

    pub fn is_work(&self) -> bool {
        self.role.counts() || self.label.is_work() && !matches!(self.role, Role::Duty(_))
    }

    /// Whether this is time off, and `other` is of the kind that it removes. A calendar's events are work.
    pub fn removes(&self, other: &Self, is_an_event: bool) -> bool {
        let Role::Off(list) = self.role else { return false };
        other.role.list() == list
            && !other.role.is_off()
            && match (&self.of[..], list) {
                // Cover on just those dates, such as a camp, was arranged for the time off.
                ([], List::Child) => other.role == Role::Cover && !other.repeat.lies_within(&self.repeat),
                ([], List::Parent(_)) => is_an_event || other.is_work(),
                (labels, _) => labels.iter().any(|label| other.label.matches(label.raw())),
            }
    }

    /// A window lasts at most a day, and a fixed time a week.
    pub fn longest_span(&self) -> Minutes {
        if self.has_windows() { DAY } else { Week::LENGTH }
    }

    /// The same entry for the other parent, if it is a parent's.
    pub fn handed_over(&self) -> Option<Self> {
        Some(Self { role: self.role.handed_over()?, ..self.clone() })
    }

    /// The entry with its end moved, or a need with its length changed. None if that is too short or long.
    pub fn lengthened(&self, by: Minutes) -> Option<Self> {
        let window = self.span.length();
        let within =
            |length: Minutes, most| Some(length + by).filter(|length| (Minutes(1)..=most).contains(length));
        let Some(need) = self.role.need() else {
            let span = Span::new(self.span.start(), within(window, self.longest_span())?);
            return Some(Self { span, ..self.clone() });
        };
        let length = within(need.length(window), if self.rest.is_some() { DAY } else { window })?;
        let span = if self.rest.is_some() { Entry::rest_span(length) } else { self.span };
        Some(Self { role: Role::Need(Need { length: Some(length), ..need }), span, ..self.clone() })
    }
}

/// Whether the hours of an entry with this label are likelier by night than by day.
pub fn is_at_night(is_the_childs_sleep: bool, label: &str) -> bool {
    let label = label.to_lowercase();
    let has = |start| label.split(|c: char| !c.is_alphanumeric()).any(|word| word.starts_with(start));
    is_the_childs_sleep && !has("nap") || has("sleep") || has("night")
}
