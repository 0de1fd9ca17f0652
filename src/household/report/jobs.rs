//! What each parent has to do, as against when they are on duty: runs, waking turns and duties.

use itertools::{Itertools, chain, iproduct};

use super::sentences::Report;
use crate::care::{Carer, Parent, Shift};
use crate::household::agenda::{Occurrence, Run, RunKind};
use crate::household::explain::Swap;
use crate::household::plan::{EntryId, Role};
use crate::text::listed;
use crate::time::{Minute, Minutes, Period, QUARTER_HOUR};

#[derive(Clone, Debug, PartialEq)]
pub struct Job {
    pub at: Minute,
    /// What it takes: for a run its travel, or a quarter of an hour with the child if it has none.
    pub period: Period,
    /// Only a run in a clash or in time together has a carer who is no parent.
    pub carer: Carer,
    pub entry: EntryId,
    /// The run, if it is one. It stands for all the children who go there together.
    pub run: Option<Run>,
    /// "drop Leo at nursery", "bedtime".
    pub words: String,
}

impl Report<'_> {
    /// Returns the jobs that start in the cycle, in order of time.
    pub fn jobs(self) -> Vec<Job> {
        let runs = self.agenda.childcare.distinct_runs().map(|run| self.run(run));
        let others = iproduct!(self.agenda.starting(), Parent::BOTH)
            .filter_map(|(occurrence, parent)| self.part_of(occurrence, parent));
        runs.chain(others).sorted_by_key(|job| job.at).collect()
    }

    /// From the first minute that the parent has of a waking turn, or of a duty of theirs, to their last.
    fn part_of(self, occurrence: &Occurrence, parent: Parent) -> Option<Job> {
        let is_waking = || !self.agenda.cycle.without(occurrence.period, self.agenda.asleep()).is_empty();
        let entry = (occurrence.role == Role::Duty(parent) || occurrence.role == Role::Turn && is_waking())
            .then(|| self.entry(occurrence.entry));
        let entry = entry.filter(|entry| entry.role != Role::Asleep && !Swap::has_written(entry))?;
        let period = self.schedule.parts_of(parent, occurrence.period).into_iter().reduce(Period::hull)?;
        let words =
            if entry.label.is_empty() { format!("have {}", self.the_children()) } else { self.label(entry) };
        Some(Job { at: period.start, period, carer: parent.into(), entry: entry.id, run: None, words })
    }

    pub fn carer_of(self, run: Run) -> Carer {
        self.schedule.carer_at(run.minute_with_the_child()).unwrap_or(Carer::Clash)
    }

    fn run(self, run: Run) -> Job {
        let period = match run.kind {
            _ if run.travel > Minutes::ZERO => run.journey(),
            RunKind::DropOff => Period::new(run.at - QUARTER_HOUR, run.at),
            RunKind::PickUp => Period::lasting(run.at, QUARTER_HOUR),
        };
        let words = self.run_in_words(run);
        Job { at: run.at, period, carer: self.carer_of(run), entry: run.cover, run: Some(run), words }
    }

    /// "drop Leo at nursery", "pick up Mia and Leo from school"; with no names, "drop off at nursery".
    pub fn run_in_words(self, run: Run) -> String {
        let children = self
            .agenda
            .childcare
            .runs
            .iter()
            .filter(|other| other.goes_with(run))
            .map(|other| other.child)
            .collect();
        let (names, cover) = (self.names_of(children), self.entry(run.cover));
        let (verb, word) = match run.kind {
            RunKind::DropOff if names.is_empty() || cover.label.is_empty() => ("drop off", "at"),
            RunKind::DropOff => ("drop", "at"),
            RunKind::PickUp => ("pick up", "from"),
        };
        let place = (!cover.label.is_empty()).then(|| format!("{word} {}", self.label(cover)));
        chain!([verb.into()], (!names.is_empty()).then(|| listed(&names)), place).join(" ")
    }

    pub fn doer(self, &Job { period, carer, .. }: &Job) -> String {
        self.who_has(Shift { period, carer })
    }
}

impl Job {
    /// What to add for a run that the opening hours have moved.
    pub fn remark(&self) -> Option<&'static str> {
        self.run.filter(|run| run.is_moved).map(|run| match run.kind {
            RunKind::DropOff => "early, as you are both busy",
            RunKind::PickUp => "late, as you are both busy",
        })
    }
}
