//! What the day screen remembers, and the one way in which its cases change.

use itertools::Itertools;

use super::attempt::Attempt;
use super::cases::{Cases, Item, activities_of};
use crate::care::{Parent, Shift};
use crate::contest::walk::Walk;
use crate::contest::{Activity, CaseNumber, Proof, Schedule, fault_in};
use crate::time::Clock;
use crate::tui::history::History;
use crate::tui::view::Direction;

pub struct Day {
    pub(super) cases: Cases,
    pub(super) open: CaseNumber,
    /// The open case, and what it would be with the edit that is being looked at.
    pub(in crate::tui) actual: Solved,
    pub(super) preview: Option<Solved>,
    /// The focused list.
    pub(super) parent: Parent,
    /// The step of the proof that is on show.
    pub(super) step: Option<usize>,
    pub(super) attempt: Option<Attempt>,
    pub(super) clock: Clock,
    pub(super) has_mentioned_labels: bool,
    history: History<WayBack>,
}

/// A case, with the index of its selected activity.
#[derive(Clone, PartialEq)]
pub struct Draft {
    pub items: Vec<Item>,
    pub selected: Option<usize>,
}

pub struct Solved {
    pub draft: Draft,
    pub activities: Vec<Activity>,
    /// The schedule, or why the case is not valid.
    pub schedule: Result<Schedule, String>,
    /// A case that is not valid has no proof, and neither has one with no activities.
    pub proof: Option<Proof>,
    pub given_up: Vec<Shift>,
}

struct WayBack {
    case: CaseNumber,
    items: Option<Vec<Item>>,
    selected: Option<usize>,
}

impl Solved {
    pub fn of(draft: Draft) -> Self {
        let activities = activities_of(&draft.items);
        let schedule = fault_in(&activities).map_or_else(|| Ok(Schedule::of(&activities)), Err);
        let proof = schedule.is_ok().then(|| Proof::of(&activities)).flatten();
        let given_up = schedule.iter().flat_map(|schedule| schedule.in_gaps_given_up(&activities)).collect();
        Self { draft, activities, schedule, proof, given_up }
    }

    /// A case that is not valid has none.
    pub fn shifts(&self) -> Vec<Shift> {
        self.schedule.as_ref().map_or(Vec::new(), Schedule::whole_shifts)
    }

    pub fn exchanges(&self) -> Option<usize> {
        self.schedule.as_ref().ok().map(|schedule| schedule.score.exchanges)
    }
}

impl Draft {
    /// The indices of a parent's activities, in order of time.
    pub fn list(&self, parent: Parent) -> Vec<usize> {
        let indices = self.items.iter().positions(|item| item.parent == parent);
        indices.sorted_by_key(|&index| self.items[index].span).collect()
    }

    pub fn item(&self) -> Option<&Item> {
        self.items.get(self.selected?)
    }

    /// Returns the draft with `item` selected. It replaces the one at `index`, or is added if there is none.
    pub fn with(&self, index: Option<usize>, item: Item) -> Self {
        let (mut items, index) = (self.items.clone(), index.unwrap_or(self.items.len()));
        items.splice(index..items.len().min(index + 1), [item]);
        Self { items, selected: Some(index) }
    }
}

impl Day {
    pub(super) fn new(cases: Cases, clock: Clock) -> Self {
        let mut day = Self {
            open: cases.first_invalid().unwrap_or_default(),
            cases,
            actual: Solved::of(Draft { items: Vec::new(), selected: None }),
            preview: None,
            parent: Parent::First,
            step: None,
            attempt: None,
            clock,
            has_mentioned_labels: false,
            history: History::default(),
        };
        day.go_to(day.open);
        day
    }

    pub(super) fn shown(&self) -> &Solved {
        self.preview.as_ref().unwrap_or(&self.actual)
    }

    pub(super) fn walk(&self) -> Option<Walk<'_>> {
        Some(Walk::new(self.shown().proof.as_ref()?, self.step?))
    }

    /// A case beyond the last stands for the last.
    pub(super) fn go_to(&mut self, case: CaseNumber) {
        self.open = case.min(CaseNumber::from_index(self.cases.count().saturating_sub(1)));
        self.step = self.step.map(|_| 0);
        self.show(Draft { items: self.cases.items(self.open), selected: None });
        let has_any = |&parent: &Parent| self.actual.draft.items.iter().any(|item| item.parent == parent);
        self.focus(Parent::BOTH.into_iter().find(has_any).unwrap_or_default());
    }

    pub(super) fn focus(&mut self, parent: Parent) {
        (self.parent, self.actual.draft.selected) = (parent, self.actual.draft.list(parent).first().copied());
    }

    pub(super) fn select(&mut self, index: usize) {
        (self.parent, self.actual.draft.selected) = (self.actual.draft.items[index].parent, Some(index));
    }

    fn show(&mut self, draft: Draft) {
        self.parent = draft.item().map_or(self.parent, |item| item.parent);
        self.actual =
            self.preview.take().filter(|known| known.draft == draft).unwrap_or_else(|| Solved::of(draft));
        self.attempt.iter_mut().for_each(|attempt| attempt.may_choose_the_case = false);
    }

    pub(super) fn commit(&mut self, draft: Draft) {
        if draft.items != self.actual.draft.items {
            let way_back = self.replace(self.open, Some(draft.items.clone()));
            self.history.record(way_back);
        }
        self.show(draft);
    }

    pub(super) fn add_case(&mut self, items: Vec<Item>) {
        let case = CaseNumber::from_index(self.cases.count());
        let way_back = self.replace(case, Some(items));
        self.history.record(way_back);
        self.go_to(case);
    }

    pub(super) fn travel(&mut self, direction: Direction) -> bool {
        let Some(WayBack { case, items, selected }) = self.history.take(direction) else { return false };
        let (way_back, step) = (self.replace(case, items), self.step.filter(|_| case == self.open));
        self.history.remember(direction, way_back);
        self.go_to(case);
        self.step = step.or(self.step);
        if let Some(index) = selected.filter(|&index| index < self.actual.draft.items.len()) {
            self.select(index);
        }
        true
    }

    fn replace(&mut self, case: CaseNumber, items: Option<Vec<Item>>) -> WayBack {
        let (before, items) = (self.cases.activities(case), self.cases.replace(case, items));
        if let Some(attempt) = &mut self.attempt {
            attempt.follow(case, before, &self.cases.activities(case));
        }
        WayBack { case, items, selected: self.actual.draft.selected.filter(|_| case == self.open) }
    }
}
