//! What a list holds: entries, and in a parent's list their calendars, each followed by its events.

use itertools::{Itertools, chain};

use crate::household::agenda::Event;
use crate::household::plan::{Attachment, Entry, EntryId, List};
use crate::household::report::Report;
use crate::time::{Date, Span};

#[derive(Clone, Copy)]
pub enum Row<'a> {
    Entry(&'a Entry),
    Calendar(&'a Attachment),
    Event(&'a Event),
}

impl<'a> Row<'a> {
    /// In order. The usual week lists every entry, and a real one leaves out the dated ones of other weeks.
    pub fn all(report: Report<'a>, list: List) -> Vec<Self> {
        Self::unsorted(report, list).sorted_by_cached_key(|row| row.place()).collect()
    }

    /// The one with that id, or else the list's first.
    pub fn find(report: Report<'a>, list: List, id: Option<EntryId>) -> Option<Self> {
        let rows = || Self::unsorted(report, list);
        rows().find(|row| Some(row.id()) == id).or_else(|| rows().min_by_key(|row| row.place()))
    }

    pub fn id(self) -> EntryId {
        match self {
            Self::Entry(entry) | Self::Event(Event { entry, .. }) => entry.id,
            Self::Calendar(calendar) => calendar.id,
        }
    }

    /// What it takes on the timeline.
    pub fn entry(self) -> Option<&'a Entry> {
        match self {
            Self::Entry(entry) | Self::Event(Event { entry, .. }) => Some(entry),
            Self::Calendar(_) => None,
        }
    }

    fn unsorted(report: Report<'a>, list: List) -> impl Iterator<Item = Self> {
        let is_here = move |entry: &Entry| entry.role.list() == list && is_listed(entry, report);
        chain!(
            report.plan.entries().iter().filter(move |entry| is_here(entry)).map(Self::Entry),
            report
                .plan
                .calendars
                .iter()
                .filter(move |calendar| list == calendar.parent.into())
                .map(Self::Calendar),
            report.agenda.events.list.iter().filter(move |event| is_here(&event.entry)).map(Self::Event),
        )
    }

    /// The usual entries by start time, then the dated ones by date, then those that follow others, then each calendar.
    fn place(self) -> (Option<EntryId>, bool, Option<Date>, Option<Span>) {
        match self {
            Self::Entry(entry) => (None, entry.rest.is_some(), entry.repeat.first(), Some(entry.span)),
            Self::Calendar(calendar) => (Some(calendar.id), false, None, None),
            Self::Event(Event { calendar, entry, .. }) => {
                (Some(*calendar), false, entry.repeat.date, Some(entry.span))
            }
        }
    }
}

fn is_listed(entry @ Entry { span, repeat, .. }: &Entry, report: Report) -> bool {
    let (Some(dates), period) = (report.agenda.cycle.dates(), report.agenda.cycle.period()) else {
        return true;
    };
    repeat.first().is_none() && repeat.is_in_force_in(dates.first.week())
        || repeat.is_due_in(dates.first.week())
        || repeat.date.is_some_and(|date| span.on(date.start_from(dates.first)).overlaps(period))
        || report.agenda.touches(entry.id, period)
}
