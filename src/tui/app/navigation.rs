//! Moving about: lists, entries, days, cases and the zoom.

use super::App;
use crate::agenda::next_day_with;
use crate::contest::CaseNumber;
use crate::plan::{Entry, EntryId, List, Parent, PerList};
use crate::time::Weekday;
use crate::tui::keymap::Direction;

/// Enough halvings to get from a day to the narrowest bar.
const DEEPEST_ZOOM: u8 = 6;
const SCHEDULE_PAGE: isize = 3;

/// Where the user's attention is. Undo restores it.
#[derive(Clone, Copy, Debug)]
pub struct Focus {
    pub list: List,
    pub day: Weekday,
    /// For each list. None, or an entry that is gone, means its first.
    selected: PerList<Option<EntryId>>,
}

impl Focus {
    pub fn new(day: Weekday) -> Self {
        Self { list: Parent::First.into(), day, selected: PerList::default() }
    }

    pub fn selecting(mut self, entry: &Entry) -> Self {
        self.selected[entry.role.list()] = Some(entry.id);
        Self { list: entry.role.list(), ..self }
    }

    /// The focus on `entry`, and on a day that has it.
    pub fn on(self, entry: &Entry) -> Self {
        Self { day: next_day_with(entry, self.day), ..self.selecting(entry) }
    }
}

/// What part of things the screen shows. Drawing cuts each value down to what the window allows.
#[derive(Clone, Copy, Debug, Default)]
pub struct Viewport {
    /// How many times the day is halved.
    pub zoom: u8,
    /// Whether the zoom keeps the end of a long entry in view, and not its start.
    pub follows_end: bool,
    /// Rows from where the selection puts the schedule.
    pub schedule_scroll: isize,
    pub panel_scroll: usize,
}

impl Viewport {
    pub(super) fn zoom(&mut self, direction: Direction) {
        self.zoom = direction.step(self.zoom.into(), usize::from(DEEPEST_ZOOM) + 1) as u8;
    }

    pub(super) fn scroll_schedule(&mut self, direction: Direction) {
        self.schedule_scroll += SCHEDULE_PAGE * direction.sign() as isize;
    }
}

impl App {
    pub fn selected(&self) -> Option<&Entry> {
        self.selected_in(self.focus.list)
    }

    pub fn selected_in(&self, list: List) -> Option<&Entry> {
        let plan = self.document.plan();
        let chosen = self.focus.selected[list].and_then(|id| plan.entry(id));
        chosen
            .filter(|entry| entry.role.list() == list)
            .or_else(|| plan.entries_of(list).min_by_key(|entry| entry.span))
    }

    /// The entry at the place that `choose` makes of the selection's place and the list's length.
    pub(super) fn entry_at(&self, choose: impl FnOnce(usize, usize) -> usize) -> Option<&Entry> {
        let (list, selected) = (self.document.plan().sorted(self.focus.list), self.selected()?);
        let place = list.iter().position(|entry| entry.id == selected.id)?;
        list.get(choose(place, list.len())).copied()
    }

    pub(super) fn select(&mut self, choose: impl FnOnce(usize, usize) -> usize) {
        self.focus.selected[self.focus.list] = self.entry_at(choose).map(|entry| entry.id);
        (self.viewport.schedule_scroll, self.viewport.follows_end) = (0, false);
    }

    pub(super) fn switch_list(&mut self, direction: Direction) {
        self.focus.list = self.focus.list.plus(direction.sign());
        self.select(|place, _| place);
    }

    pub(super) fn turn(&mut self, direction: Direction) {
        let case =
            CaseNumber::from_index(direction.step(self.document.case().index(), self.document.cases()));
        if self.turns_days() {
            self.focus.day = self.focus.day.plus(direction.sign());
            self.viewport.schedule_scroll = 0;
        } else if case != self.document.case() {
            self.go_to(case);
        } else if self.document.cases() > 1 {
            self.inform(if direction == Direction::Back {
                "This is the first case"
            } else {
                "This is the last case"
            });
        }
    }

    pub fn go_to(&mut self, case: CaseNumber) {
        if case != self.document.case() {
            self.document.go_to(case);
            self.focus.selected = PerList::default();
            self.viewport.panel_scroll = 0;
            self.solve();
        }
    }
}
