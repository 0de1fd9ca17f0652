//! What each parent got from a plan with needs: their load, their needs and their turns.

use itertools::Itertools;

use super::sentences::{Report, by_days, grouped};
use crate::care::{Parent, PerParent, Shift};
use crate::household::explain::{Load, off_duty_in};
use crate::household::plan::{Entry, EntryId, Need};
use crate::time::{Days, Period};

/// A need or a turn, and how it came out.
pub struct Granted {
    pub name: String,
    pub lines: Vec<String>,
}

/// One side of what a week means for each parent.
pub struct Figure {
    pub name: &'static str,
    pub values: PerParent<String>,
}

impl Figure {
    /// What follows the parent's value in a sentence.
    pub fn word(&self, parent: Parent) -> &'static str {
        if self.values[parent] == "1" { "night on call" } else { self.name }
    }

    /// Like [`Self::word`], but one short word.
    pub fn brief_word(&self, parent: Parent) -> &'static str {
        self.word(parent).trim_start_matches("child").split(' ').next().unwrap_or_default()
    }
}

impl<'a> Report<'a> {
    /// A dated entry is not in the usual week, and not in most real ones.
    fn entries_that_happen(self) -> impl Iterator<Item = &'a Entry> {
        self.plan.entries().iter().filter(move |entry| self.agenda.starts_of(entry.id).next().is_some())
    }

    /// The editor, the text and the page all give these figures, in this order and wording.
    pub fn loads(self) -> [Figure; 5] {
        let loads = PerParent::from_fn(|parent| Load::of(parent, self.agenda, self.schedule));
        let figure = |name, value: fn(Load) -> String| Figure { name, values: PerParent(loads.0.map(value)) };
        [
            figure("childcare", |load| load.waking.to_string()),
            figure("work", |load| if load.work.0 == 0 { "0h".into() } else { load.work.to_string() }),
            figure("free time", |load| load.free.to_string()),
            figure("nights on call", |load| load.nights.to_string()),
            figure("longest stretch", |load| load.longest_stretch.to_string()),
        ]
    }

    /// "Ana: 20h childcare, 40h work", with that many of the figures.
    pub fn load_in_words(self, parent: Parent, count: usize) -> String {
        let figures = self.loads().map(|figure| format!("{} {}", figure.values[parent], figure.word(parent)));
        format!("{}: {}", self.name(parent), figures[..count].join(", "))
    }

    /// Where each need is placed, or for a total, when its parent is off duty in its window.
    pub fn needs(self) -> Vec<Granted> {
        let granted = |entry: &Entry, need: Need| {
            let windows = self.agenda.starts_of(entry.id).map(|window| {
                let times = self
                    .granted_in(window, entry.id, need)
                    .into_iter()
                    .map(|period| self.times(period))
                    .join(", ");
                (self.agenda.cycle.day_at(window.start), times)
            });
            let line = |(days, times): (Days, String)| match days {
                _ if !self.is_weekly() => times,
                // Named so, because a placement after midnight falls on the next day.
                Days::DAILY if entry.span.is_overnight() => format!("every night {times}"),
                _ if entry.span.is_overnight() => format!("{} night {times}", days.in_short()),
                Days::DAILY => format!("every day {times}"),
                _ => format!("{} {times}", days.in_short()),
            };
            let lines = by_days(windows.filter(|(_, times)| !times.is_empty())).into_iter().map(line);
            Granted { name: self.activity(entry), lines: lines.pad_using(1, |_| "no room".into()).collect() }
        };
        self.entries_that_happen().filter_map(|entry| Some(granted(entry, entry.role.need()?))).collect()
    }

    fn granted_in(self, window: Period, entry: EntryId, need: Need) -> Vec<Period> {
        if need.is_a_total {
            return off_duty_in(window, need, self.agenda, self.schedule);
        }
        self.schedule
            .placements_of(entry)
            .filter(|&period| self.agenda.cycle.overlaps(period, window))
            .collect()
    }

    /// Who does each run on which days.
    pub fn runs(self) -> Vec<Granted> {
        let runs = self.jobs().into_iter().filter(|job| job.run.is_some()).map(|job| {
            let remark = job.remark().map_or(String::new(), |remark| format!(" ({remark})"));
            let what = (format!("{} {}", self.clock.time(job.at), self.doer(&job)), remark);
            (job.words, (self.agenda.cycle.day_at(job.at), what))
        });
        let line = |(days, (what, remark)): (Days, (String, String))| match self.is_weekly() {
            true => format!("{what} {}{remark}", days.in_short()),
            false => what + &remark,
        };
        let granted = |(name, runs)| Granted { name, lines: by_days(runs).into_iter().map(line).collect() };
        grouped(runs).into_iter().map(granted).collect()
    }

    /// Who takes each turn on which days.
    pub fn turns(self) -> Vec<Granted> {
        let granted = |entry: &Entry| {
            let windows = self.schedule.turns().filter(|window| window.entry == entry.id);
            let takers =
                by_days(windows.map(|window| (self.agenda.cycle.day_at(window.period.start), window.taker)));
            let takers = takers.into_iter().sorted_by_key(|&(_, taker)| (taker.is_none(), taker));
            let takers = takers.map(|(days, taker)| format!("{} {}", self.taker(taker), days.in_short()));
            let line = takers.pad_using(1, |_| "never falls to one of you".into()).join(" · ");
            Granted { name: self.label(entry), lines: vec![line] }
        };
        self.entries_that_happen().filter(|entry| entry.is_in_turns()).map(granted).collect()
    }

    /// The periods that an entry takes and that reach into `within`. A need takes its placements,
    /// or as a total, its parent's time off duty in its windows.
    pub fn periods_taken(self, entry: &Entry, within: Period) -> impl Iterator<Item = Period> {
        let (cycle, windows) = (self.agenda.cycle, self.agenda.occurrences_of(entry.id).iter());
        let windows = windows.map(|window| window.period).filter(|&window| cycle.overlaps(window, within));
        let periods = match entry.role.need() {
            Some(need) if need.is_a_total => {
                windows.flat_map(|window| self.granted_in(window, entry.id, need)).collect()
            }
            Some(_) => self.schedule.placements_of(entry.id).collect(),
            None => windows.collect_vec(),
        };
        periods
            .into_iter()
            .flat_map(move |period| cycle.wrap(period))
            .filter(move |part| part.overlaps(within))
    }

    /// The shifts that overlap `period`, each cut where the child falls asleep or wakes, and whether it is asleep.
    pub fn shifts_by_sleep(self, period: Period) -> Vec<(Shift, bool)> {
        let sleeps = self.agenda.sleeps();
        let parts = self.schedule.shifts_during(period).into_iter().flat_map(|shift| {
            let asleep = if shift.carer.parent().is_some() { &sleeps[..] } else { &[] };
            let edges = shift
                .period
                .parts_in(asleep)
                .chain([shift.period])
                .flat_map(|sleep| [sleep.start, sleep.end]);
            Period::between(edges).map(move |period| (Shift { period, ..shift }, period.meets(asleep)))
        });
        parts.filter(|(shift, _)| shift.period.overlaps(period)).collect()
    }

    pub fn taker(self, taker: Option<Parent>) -> String {
        taker.map_or("both".into(), |parent| self.name(parent))
    }
}
