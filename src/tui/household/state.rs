//! What the household screen remembers, and the one way in which its plan changes.

use std::collections::BTreeSet;
use std::mem;
use std::time::Instant;

use itertools::Itertools;

use super::answer::{Answer, Present};
use super::focus::{Focus, Selection};
use super::row::Row;
use super::tasks::Task;
use crate::care::Shift;
use crate::household::calendar::Calendars;
use crate::household::plan::file::PlanFile;
use crate::household::plan::{EntryId, Link, Plan};
use crate::household::report::Report;
use crate::store::links::Failure;
use crate::time::{Day, Moment, Period};
use crate::tui::history::History;
use crate::tui::view::Direction;
use crate::tui::worker::Worker;

pub struct Household {
    /// The text that a save changes as little as it can.
    pub(super) file: PlanFile,
    pub(in crate::tui) plan: Plan,
    /// "Modified" compares plans, so an edit and its opposite leave nothing to save.
    pub(super) saved: Plan,
    /// The plan before or after each edit, and where the user was when they made it.
    pub(super) history: History<(Plan, Focus)>,
    pub(super) focus: Focus,
    pub(super) present: Present,
    pub(super) calendars_are_stale: bool,
    pub(in crate::tui) answer: Answer,
    /// The focus and the answer for a changed plan that is only being looked at.
    pub(super) preview: Option<(Focus, Answer)>,
    /// What the worker is doing, and for which answer.
    pub(super) worker: Option<(Inquiry, Answer, Worker<Finding>)>,
    pub(super) fetching: Fetching,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Inquiry {
    ReadCalendars,
    Solve,
    Offers,
    Changes,
    WishCosts,
    Repayment,
    Agreeing,
}

pub enum Finding {
    Calendars(Calendars),
    /// The answer that the inquiry was about, with more of it known.
    Answer(Box<Answer>),
}

#[derive(Default)]
pub struct Fetching {
    /// The links that were last fetched, and when that began.
    pub last: Option<(BTreeSet<Link>, Instant)>,
    pub worker: Option<Worker<Vec<Failure>>>,
    pub failures: Vec<Failure>,
}

impl Household {
    pub(super) fn new(file: PlanFile, plan: Plan, now: Moment) -> Self {
        Self {
            file,
            saved: plan.clone(),
            answer: Answer::first(&plan, now),
            plan,
            history: History::default(),
            focus: Focus::new(now.date),
            present: Present { now, calendars: Calendars::default() },
            calendars_are_stale: false,
            preview: None,
            worker: None,
            fetching: Fetching::default(),
        }
    }

    pub(super) fn shown(&self) -> &Answer {
        self.preview.as_ref().map_or(&self.answer, |(_, answer)| answer)
    }

    /// The report on the plan itself, without any preview.
    pub(super) fn report(&self) -> Report<'_> {
        Report::new(&self.answer.solution)
    }

    /// An id of the file's text is not used again, even if its entry is deleted.
    pub(super) fn new_id(&self) -> EntryId {
        self.file.plan.next_id().max(self.plan.next_id())
    }

    /// The focus that is drawn. A preview takes it to its entry.
    pub(super) fn shown_focus(&self) -> Focus {
        self.preview.as_ref().map_or(self.focus, |&(focus, _)| focus)
    }

    pub(super) fn day(&self) -> Day {
        self.shown().solution.agenda.cycle.day_for(self.shown_focus().day)
    }

    pub(super) fn selected_row(&self) -> Option<Row<'_>> {
        self.focus.row(self.report())
    }

    /// The row that stands out, in its list and on the bar.
    pub(super) fn lit(&self) -> Option<Row<'_>> {
        self.shown_focus().row(Report::new(&self.shown().solution))
    }

    /// It may begin before the day, or end after it.
    pub(super) fn selected_shift(&self) -> Option<Shift> {
        let Selection::Shift(time) = self.focus.selection else { return None };
        self.shown().solution.schedule.shifts_during(Period::at(self.day().at(time))).first().copied()
    }

    /// The tasks of the selected day, or of that many days after it.
    pub(super) fn tasks(&self, later: usize) -> &[Task] {
        self.shown().tasks.get(self.day().index() + later).map_or(&[], Vec::as_slice)
    }

    pub(super) fn selected_task(&self) -> Option<&Task> {
        let Selection::Task(index) = self.focus.selection else { return None };
        self.tasks(0).get(index).or(self.tasks(0).last())
    }

    pub(super) fn lacks_calendars(&self) -> bool {
        self.calendars_are_stale || !self.present.calendars.are_those_of(&self.plan)
    }

    /// Moves the focus, and leaves another week's schedule and calendars to the worker.
    pub(super) fn go_to(&mut self, focus: Focus) {
        self.focus = focus;
        if focus.week != self.answer.week() {
            self.solve();
        }
    }

    /// Makes the answer a pending one, unless the preview has it.
    pub(super) fn solve(&mut self) {
        let Self { plan, focus, present, .. } = self;
        present
            .calendars
            .0
            .retain(|origin, _| plan.calendars.iter().any(|calendar| calendar.origin == *origin));
        let known = self.preview.take().map(|(_, answer)| answer);
        let known = known.filter(|answer| answer.week() == focus.week && answer.solution.plan == *plan);
        self.answer = known.unwrap_or_else(|| self.answer.for_another(plan.clone(), focus.week, present.now));
    }

    pub(super) fn look_at(&mut self, plan: Option<Plan>) {
        self.preview = plan.map(|plan| {
            let (focus, shown) = (self.focus_after(&plan), self.shown());
            let is_known = shown.solution.plan == plan && shown.week() == focus.week;
            (
                focus,
                if is_known { shown.clone() } else { shown.for_another(plan, focus.week, self.present.now) },
            )
        });
    }

    /// The focus goes to what `next` adds or changes, or to the row after one that it lacks.
    fn focus_after(&self, next: &Plan) -> Focus {
        let (plan, focus, today) = (&self.plan, self.focus, self.present.now.date);
        if let Some(calendar) = next.calendars.iter().find(|calendar| !plan.calendars.contains(calendar)) {
            return Focus {
                week: focus.week.or(Some(today.week())),
                ..focus.selecting(calendar.parent.into(), calendar.id)
            };
        }
        let rows = Row::all(self.report(), focus.list).into_iter().map(Row::id).collect_vec();
        let gone =
            self.selected_row().map(Row::id).filter(|id| plan.ids().contains(id) && !next.ids().contains(id));
        let gone = rows.iter().position(|&id| Some(id) == gone);
        let neighbour = gone.and_then(|gone| rows.get(gone + 1).or(rows[..gone].last()));
        match next.entries().iter().rfind(|entry| plan.entry(entry.id) != Some(entry)) {
            _ if focus.selection != Selection::Row || next.settings != plan.settings => focus,
            Some(entry) => focus.on(entry, today),
            None => neighbour.map_or(focus, |&id| focus.selecting(focus.list, id)),
        }
    }

    /// Refuses a plan that no file could hold.
    pub(super) fn commit(&mut self, plan: Plan) -> Result<(), String> {
        plan.check_limits().map_err(|(_, cause)| format!("Not changed: that would be {cause}"))?;
        let before =
            self.selected_row().map_or(self.focus, |row| self.focus.selecting(self.focus.list, row.id()));
        if plan != self.plan {
            self.focus = self.focus_after(&plan);
            self.history.record((mem::replace(&mut self.plan, plan), before));
            self.solve();
        }
        Ok(())
    }

    pub(super) fn travel(&mut self, direction: Direction) -> bool {
        let Some((plan, focus)) = self.history.take(direction) else { return false };
        self.go_to(focus);
        self.focus = if direction == Direction::Back { focus } else { self.focus_after(&plan) };
        self.history.remember(direction, (mem::replace(&mut self.plan, plan), focus));
        self.solve();
        true
    }
}
