//! The times that an entry happens.

use crate::household::plan::{Children, Entry, EntryId, Role};
use crate::time::{Cycle, Date, Dates, Minute, Minutes, Period};

/// One time that an entry happens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occurrence {
    pub entry: EntryId,
    pub role: Role,
    pub children: Children,
    /// It includes any travel. On a circle it starts in the cycle, and may run past its end. Among dates it
    /// may start before them.
    pub period: Period,
}

/// An entry or a calendar's event, with the occurrences that its own span and repeat give it.
pub struct Source<'a> {
    pub entry: &'a Entry,
    pub is_an_event: bool,
    pub occurrences: Vec<Occurrence>,
}

impl Occurrence {
    /// Lays an entry out round a day or a week, whatever its dates are.
    pub fn round(entry: &Entry, cycle: Cycle) -> impl Iterator<Item = Self> {
        let days = cycle.days().filter(|day| entry.repeat.days.contains(day.weekday()));
        days.map(move |day| Self::of(entry, day.start())).map(move |occurrence| {
            let period = cycle.starting_within(occurrence.period);
            Self { period: Period::lasting(period.start, period.length().min(cycle.length())), ..occurrence }
        })
    }

    /// The occurrence that would start on each date and reach into `dates`, counted from `origin`.
    pub fn possible(entry: &Entry, dates: Dates, origin: Date) -> impl Iterator<Item = (Date, Self)> {
        let Period { start, end } = Self::of(entry, Minute::MIDNIGHT).period;
        let dates =
            Dates { first: dates.first.plus(-(end - Minutes(1)).day()), last: dates.last.plus(-start.day()) };
        dates.iter().map(move |date| (date, Self::of(entry, date.start_from(origin))))
    }

    /// The entry's occurrence on the day that starts at `midnight`.
    fn of(entry: &Entry, midnight: Minute) -> Self {
        let period = entry.span.on(midnight).widened(entry.parents_travel());
        Self { entry: entry.id, role: entry.role, children: entry.children, period }
    }
}
