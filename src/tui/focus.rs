//! Where the user's attention is, and what part of things the screen shows.

use super::keymap::Direction;
use crate::agenda::next_day_with;
use crate::plan::{Entry, EntryId, List, Parent, PerList};
use crate::time::Weekday;

/// Enough halvings to get from a day to the narrowest bar.
const DEEPEST_ZOOM: u8 = 6;

const SCHEDULE_PAGE: isize = 3;

/// Where the user's attention is. Undo restores it.
#[derive(Clone, Copy, Debug)]
pub struct Focus {
    pub list: List,
    pub day: Weekday,
    /// Each list's selected entry. If that is none or has been deleted, the list's first is selected.
    pub selected: PerList<Option<EntryId>>,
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
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Viewport {
    /// How many times the day is halved.
    pub zoom: u8,
    /// Whether the zoom keeps the end of a long entry in view, and not its start.
    pub follows_end: bool,
    /// How many rows the user has scrolled the list of shifts away from the selected entry.
    pub schedule_scroll: isize,
    pub panel_scroll: usize,
}

impl Viewport {
    pub fn zoom(&mut self, direction: Direction) {
        self.zoom = direction.step(self.zoom.into(), usize::from(DEEPEST_ZOOM) + 1) as u8;
    }

    pub fn scroll_schedule(&mut self, direction: Direction) {
        self.schedule_scroll += SCHEDULE_PAGE * direction.sign() as isize;
    }
}
