//! Moving about: lists, entries, and days.

use super::state::App;
use crate::plan::{Entry, List};
use crate::tui::keymap::Direction;

impl App {
    pub fn selected(&self) -> Option<&Entry> {
        self.selected_in(self.focus.list)
    }

    pub fn selected_in(&self, list: List) -> Option<&Entry> {
        let plan = self.file.plan();
        let chosen = self.focus.selected[list].and_then(|id| plan.entry(id));
        chosen
            .filter(|entry| entry.role.list() == list)
            .or_else(|| plan.entries_of(list).min_by_key(|entry| entry.span))
    }

    /// Another entry of the focused list. `choose` gets the selection's index and the list's length, and
    /// returns the index that is wanted.
    pub(super) fn entry_at(&self, choose: impl FnOnce(usize, usize) -> usize) -> Option<&Entry> {
        let (list, selected) = (self.file.plan().sorted(self.focus.list), self.selected()?);
        let index = list.iter().position(|entry| entry.id == selected.id)?;
        list.get(choose(index, list.len())).copied()
    }

    pub(super) fn select(&mut self, choose: impl FnOnce(usize, usize) -> usize) {
        self.focus.selected[self.focus.list] = self.entry_at(choose).map(|entry| entry.id);
        (self.viewport.schedule_scroll, self.viewport.follows_end) = (0, false);
    }

    pub(super) fn switch_list(&mut self, direction: Direction) {
        self.focus.list = self.focus.list.plus(direction.sign());
        self.select(|index, _| index);
    }

    pub(super) fn go_to_neighbour(&mut self, direction: Direction) {
        if self.neighbours_are_days() {
            self.focus.day = self.focus.day.plus(direction.sign());
            self.viewport.schedule_scroll = 0;
        } else {
            self.go_to_neighbouring_case(direction);
        }
    }
}
