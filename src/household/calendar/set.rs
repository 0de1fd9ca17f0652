//! The calendars of a plan, as far as they have been read.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::read::Calendar;
use crate::household::plan::{Attachment, Origin, Plan, WarningMark};
use crate::text::Problem;
use crate::time::{Date, Zone};

/// Clones share the events.
#[derive(Clone, Default, derive_more::Debug)]
#[debug("{:?}", _0.keys())]
pub struct Calendars(pub BTreeMap<Origin, Loaded>);

#[derive(Clone)]
pub struct Loaded {
    /// The file's name or the link's host, for messages.
    pub name: String,
    /// Stands for its bytes, so that a file that has not changed is not parsed again.
    pub digest: Option<u64>,
    /// Stands for how it looked just before it was read, which is quick to compare.
    pub glance: Option<u64>,
    /// The plan's zone when it was read.
    pub zone: Option<Zone>,
    pub calendar: Result<Arc<Calendar>, Problem>,
}

impl Calendars {
    /// The attached calendar, or none if it is not read yet or can't be.
    pub fn of(&self, attachment: &Attachment) -> Option<&Calendar> {
        self.0.get(&attachment.origin)?.calendar.as_deref().ok()
    }

    /// Whether they are all that `plan` has, and no others.
    pub fn are_those_of(&self, plan: &Plan) -> bool {
        self.0.keys().eq(plan.calendars.iter().map(|calendar| &calendar.origin).collect::<BTreeSet<_>>())
            && self.0.values().all(|loaded| loaded.zone == plan.settings.zone)
    }

    /// Whether both give the same events.
    pub fn are_alike(&self, other: &Self) -> bool {
        self.0.keys().eq(other.0.keys()) && self.changed_since(other).next().is_none()
    }

    /// The names of those that `earlier` has too, with other bytes.
    pub fn changed_since(&self, earlier: &Self) -> impl Iterator<Item = &str> {
        let changed = self
            .0
            .iter()
            .filter(|(origin, new)| earlier.0.get(origin).is_some_and(|old| old.digest != new.digest));
        changed.map(|(_, loaded)| loaded.name.as_str())
    }

    /// Why each that can't be read can't.
    pub fn errors(&self) -> impl Iterator<Item = String> {
        self.0.values().filter_map(|loaded| Some(loaded.calendar.as_ref().err()?.in_file(&loaded.name)))
    }

    /// Fails unless all can be read.
    pub fn check(&self) -> Result<(), String> {
        self.errors().next().map_or(Ok(()), Err)
    }

    /// What is doubtful about the events from `first` on. `plan` is the one that these calendars are of.
    pub fn warnings(&self, plan: &Plan, first: Date) -> impl Iterator<Item = (WarningMark, String)> {
        self.0.iter().flat_map(move |(origin, Loaded { name, calendar, .. })| {
            let knows_email = plan
                .calendars
                .iter()
                .all(|calendar| calendar.origin != *origin || !calendar.email.is_empty());
            calendar.iter().flat_map(move |calendar| calendar.warnings(name, first, knows_email))
        })
    }
}
