//! Where the user's attention is. Undo restores it.

use super::row::Row;
use crate::care::Parent;
use crate::household::plan::{Entry, EntryId, List};
use crate::household::report::Report;
use crate::time::{Date, Minute, Week, Weekday};

#[derive(Clone, Copy)]
pub struct Focus {
    /// With no week, the screen shows what holds in every week.
    pub week: Option<Week>,
    pub day: Weekday,
    pub selection: Selection,
    pub list: List,
    pub rows: [Option<EntryId>; 3],
}

#[derive(Clone, Copy, PartialEq)]
pub enum Selection {
    /// The selected row of the focused list.
    Row,
    /// The one that has this time of the day.
    Shift(Minute),
    /// A task, by its index among the day's.
    Task(usize),
}

impl Focus {
    pub fn new(today: Date) -> Self {
        let (week, day) = (Some(today.week()), today.weekday());
        Self { week, day, selection: Selection::Row, list: Parent::First.into(), rows: [None; 3] }
    }

    /// A list's selected row. If that is none or has been deleted, the list's first is selected.
    pub fn row_in(self, list: List) -> Option<EntryId> {
        self.rows[list.index()]
    }

    /// Returns none while a shift or a task is selected.
    pub fn row(self, report: Report<'_>) -> Option<Row<'_>> {
        Row::find(report, self.list, self.row_in(self.list)).filter(|_| self.selection == Selection::Row)
    }

    pub fn date(self) -> Option<Date> {
        Some(self.week?.on(self.day))
    }

    pub fn selecting(mut self, list: List, id: EntryId) -> Self {
        self.rows[list.index()] = Some(id);
        self.in_list(list)
    }

    pub fn in_list(self, list: List) -> Self {
        Self { list, selection: Selection::Row, ..self }
    }

    pub fn on_date(self, date: Date) -> Self {
        Self { week: Some(date.week()), day: date.weekday(), ..self }
    }

    /// The focus on `entry`, and on a day that has it. For a dated entry that may be in another week.
    pub fn on(self, entry: &Entry, today: Date) -> Self {
        let (focus, repeat) = (self.selecting(entry.role.list(), entry.id), &entry.repeat);
        let mut days = (0..7).map(|days| self.day.plus(days));
        let Some(first) = repeat.first() else {
            return Self { day: days.find(|&day| repeat.days.contains(day)).unwrap_or(self.day), ..focus };
        };
        let in_this_week =
            self.week.and_then(|week| days.map(|day| week.on(day)).find(|&date| repeat.is_due_on(date)));
        focus.on_date(in_this_week.or(repeat.next_start(today)).unwrap_or(first))
    }
}
