//! A contest file with the edits that have been made to its cases.

use std::collections::BTreeMap;

use itertools::Itertools;

use crate::care::Parent;
use crate::contest::{Activity, CaseNumber, ContestFile};
use crate::time::{Cycle, Span};

/// An activity as the editor has it. Unlike one in the file, it can have a label and can cross midnight.
#[derive(Clone, PartialEq)]
pub struct Item {
    pub parent: Parent,
    pub span: Span,
    pub label: String,
}

type Edited = BTreeMap<CaseNumber, Vec<Item>>;

pub struct Cases {
    /// The file as it was read.
    file: ContestFile,
    /// The cases that differ from that, and those that have been added: now, and at the last save.
    edited: Edited,
    saved: Edited,
}

/// In the order of a file: Cameron's first, and otherwise as they were listed. One across midnight becomes two.
pub fn activities_of(items: &[Item]) -> Vec<Activity> {
    let parts = items.iter().flat_map(|&Item { parent, span, .. }| {
        Cycle::Day.wrap(span.period()).map(move |period| Activity { parent, period })
    });
    parts.sorted_by_key(|activity| activity.parent).collect()
}

pub fn items_of(activities: &[Activity]) -> Vec<Item> {
    let item = |activity: &Activity| Item {
        parent: activity.parent,
        span: activity.period.span(),
        label: String::new(),
    };
    activities.iter().map(item).collect()
}

impl Cases {
    pub fn new(file: ContestFile) -> Self {
        Self { file, edited: Edited::new(), saved: Edited::new() }
    }

    pub fn count(&self) -> usize {
        self.count_with(&self.edited)
    }

    fn count_with(&self, edited: &Edited) -> usize {
        edited.last_key_value().map_or(0, |(last, _)| last.get()).max(self.file.cases())
    }

    pub fn first_invalid(&self) -> Option<CaseNumber> {
        self.file.fault.as_ref().map(|(case, _)| *case)
    }

    pub fn items(&self, case: CaseNumber) -> Vec<Item> {
        self.edited.get(&case).cloned().unwrap_or_else(|| items_of(&self.file.activities(case)))
    }

    pub fn activities(&self, case: CaseNumber) -> Vec<Activity> {
        self.activities_with(&self.edited, case)
    }

    fn activities_with(&self, edited: &Edited, case: CaseNumber) -> Vec<Activity> {
        edited.get(&case).map_or_else(|| self.file.activities(case), |items| activities_of(items))
    }

    /// Each case as it is on disk.
    pub fn as_saved(&self) -> impl Iterator<Item = (CaseNumber, Vec<Activity>)> {
        let cases = (0..self.count_with(&self.saved)).map(CaseNumber::from_index);
        cases.map(|case| (case, self.saved_activities(case)))
    }

    pub fn saved_activities(&self, case: CaseNumber) -> Vec<Activity> {
        self.activities_with(&self.saved, case)
    }

    /// With no items, the case is as it was read, or is taken out again. Returns what would reverse this.
    pub fn replace(&mut self, case: CaseNumber, items: Option<Vec<Item>>) -> Option<Vec<Item>> {
        let as_read = (case.index() < self.file.cases()).then(|| items_of(&self.file.activities(case)));
        match items.filter(|items| Some(items) != as_read.as_ref()) {
            Some(items) => self.edited.insert(case, items),
            None => self.edited.remove(&case),
        }
    }

    /// The cases that have unsaved edits.
    pub fn modified(&self) -> impl Iterator<Item = CaseNumber> {
        let all = self.edited.keys().merge(self.saved.keys()).dedup().copied();
        all.filter(|case| self.edited.get(case) != self.saved.get(case))
    }

    pub fn edited(&self) -> impl Iterator<Item = (CaseNumber, &[Item])> {
        self.edited.iter().map(|(case, items)| (*case, &items[..]))
    }

    pub fn mark_saved(&mut self) {
        self.saved = self.edited.clone();
    }

    /// The file's text.
    pub fn text(&self) -> Vec<u8> {
        self.file.rewrite(self.edited().map(|(case, items)| (case, activities_of(items))))
    }
}
