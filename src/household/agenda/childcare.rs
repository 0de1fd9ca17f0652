//! What the children's entries come to, for all of the children at once.
//!
//! The solver knows of no child. It is told only when no parent is needed, when the parent on duty is merely on
//! call, when both have the children, and during which journeys they can't change places.

use itertools::Itertools;

use super::occurrence::Occurrence;
use crate::household::plan::{Child, Children, Entry, EntryId, Plan, Role};
use crate::time::{Cycle, Minute, Minutes, Period};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum RunKind {
    PickUp,
    DropOff,
}

/// The start or the end of one child's cover, where no other cover touches it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Run {
    pub at: Minute,
    pub kind: RunKind,
    /// The first cover with the same label. Two children's entries for one nursery are one place.
    pub place: EntryId,
    pub cover: EntryId,
    pub child: Child,
    /// The journey takes this long each way.
    pub travel: Minutes,
    /// Whether it is earlier or later than the family wants, because both parents are busy then.
    pub is_moved: bool,
}

/// Each list is in order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Childcare {
    /// For each child, when someone else has it and no parent is on the way there or back.
    covered: Vec<Vec<Period>>,
    /// When that is so for every child.
    pub cover: Vec<Period>,
    /// When some child sleeps, and no child that the parents have is awake.
    pub asleep: Vec<Period>,
    /// When both parents have the children, unless one is busy.
    pub together: Vec<Period>,
    /// The runs that lie in the cycle.
    pub runs: Vec<Run>,
    /// The travel of the runs. Runs whose travel overlaps are one journey. One may pass the cycle's ends.
    pub journeys: Vec<Period>,
}

impl Run {
    /// Whether both children are taken to one place at once, or fetched from it.
    pub fn goes_with(self, other: Self) -> bool {
        (self.at, self.kind, self.place) == (other.at, other.kind, other.place)
    }
    /// One parent is on duty throughout. It is empty for a run with no travel.
    pub fn journey(self) -> Period {
        Period::new(self.at, self.at).widened(self.travel)
    }

    /// A minute in which whoever does the run has the child.
    pub fn minute_with_the_child(self) -> Minute {
        if self.kind == RunKind::DropOff { self.at - Minutes(1) } else { self.at }
    }
}

impl Childcare {
    pub(super) fn of(occurrences: &[Occurrence], cycle: Cycle, plan: &Plan) -> Self {
        let of_a_child = |role, child| {
            occurrences
                .iter()
                .filter(move |occurrence| occurrence.role == role && occurrence.children.contains(child))
        };
        let (mut care, mut resting) = (Self::default(), Vec::new());
        for child in plan.settings.children.everyone().iter() {
            let runs = runs(&Vec::from_iter(of_a_child(Role::Cover, child)), child, cycle, plan);
            let [cover, asleep] = [Role::Cover, Role::Asleep]
                .map(|role| cycle.taken_by(of_a_child(role, child).map(|occurrence| occurrence.period)));
            let covered = Period::all_without(&cover, &cycle.taken_by(journeys(&runs, cycle)));
            resting.push(Period::joined([&asleep[..], &covered].concat()));
            care.asleep.extend(asleep);
            care.covered.push(covered);
            care.runs.extend(runs);
        }
        resting.push(Period::joined(care.asleep));
        (care.asleep, care.cover) = (Period::common(resting), Period::common(care.covered.clone()));
        care.journeys = journeys(&care.runs, cycle);
        care.runs.retain(|run| cycle.period().contains(run.at));
        care.runs.sort();
        let together = occurrences.iter().filter(|occurrence| occurrence.role == Role::Together);
        care.together = cycle.taken_by(together.map(|occurrence| occurrence.period));
        care
    }

    /// One run stands for all that go with it.
    pub fn distinct_runs(&self) -> impl Iterator<Item = Run> {
        self.runs.iter().copied().dedup_by(|one, next| one.goes_with(*next))
    }

    /// Returns the children that no cover has for some of `period`.
    pub fn with_the_parents(&self, children: Children, period: Period, cycle: Cycle) -> Children {
        let is_there =
            |child: &Child| cycle.minutes_in(period, &self.covered[child.index()]) < period.length();
        children.iter().take(self.covered.len()).filter(is_there).collect()
    }

    /// Whether `minute` lies inside a journey, so that no exchange may fall on it.
    pub fn is_on_the_way(&self, minute: Minute) -> bool {
        minute.lies_inside(&self.journeys)
    }
}

fn runs(covers: &[&Occurrence], child: Child, cycle: Cycle, plan: &Plan) -> Vec<Run> {
    let all = Period::joined(covers.iter().flat_map(|cover| cycle.laps(cover.period)));
    let mut runs = Vec::new();
    for cover in covers {
        let Some(entry) = plan.entry(cover.entry) else { continue };
        let (Entry { travel, open, .. }, Period { start, end }) = (entry, cover.period);
        let is_there = |other: &&Entry| other.role == Role::Cover && other.label == entry.label;
        let place =
            plan.entries().iter().find(is_there).filter(|_| !entry.label.is_empty()).unwrap_or(entry).id;
        let ends = [(RunKind::DropOff, start, entry.span.start()), (RunKind::PickUp, end, entry.span.end())];
        for (kind, at, wanted) in ends {
            let is_moved = open.is_some() && at.of_day() != wanted.of_day() && !entry.span.surrounds(at);
            let run = Run { at, kind, cover: entry.id, place, child, travel: *travel, is_moved };
            if !Period::at(run.minute_with_the_child()).meets(&all) {
                runs.push(Run { at: if cycle.is_circle() { cycle.minute_for(at) } else { at }, ..run });
            }
        }
    }
    runs.sort();
    runs.dedup_by_key(|run| (run.at, run.kind));
    runs
}

/// Journeys that only touch stay apart, since the parents can change places between them.
fn journeys(runs: &[Run], cycle: Cycle) -> Vec<Period> {
    let all = runs.iter().filter(|run| run.travel > Minutes::ZERO).flat_map(|run| cycle.laps(run.journey()));
    let insides = Period::joined(all.map(|period| Period { start: period.start + Minutes(1), ..period }));
    insides.into_iter().map(|period| Period { start: period.start - Minutes(1), ..period }).collect()
}
