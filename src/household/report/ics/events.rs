//! What a calendar says about one real week.

use itertools::Itertools;

use crate::care::{Carer, Parent, Shift};
use crate::household::report::jobs::Job;
use crate::household::report::sentences::Report;
use crate::household::solver::Placement;
use crate::household::weeks::{Solution, Weeks};
use crate::text::{capitalised, fingerprint};
use crate::time::{Minutes, Period, QUARTER_HOUR};

pub struct Event {
    pub kind: Kind,
    /// Whose time it takes. With none, it is for both to see.
    pub parent: Option<Parent>,
    /// It may reach into other weeks.
    pub period: Period,
    pub title: String,
    pub description: String,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Shift,
    Need,
    Clash,
    /// The mark tells it from the other jobs of its day.
    Job {
        mark: u64,
        is_a_run: bool,
    },
}

/// Returns the events that touch the real week of `solution`.
pub fn of(solution: &Solution) -> Vec<Event> {
    let (report, whole_week) = (Report::new(solution), solution.agenda.cycle.period());
    let mut events = Vec::new();
    for shift in solution.schedule.whole_shifts() {
        // A shift that has no end is given a week at a time.
        let period = if shift.period.length() >= Weeks::ENDLESS {
            whole_week.overlap(shift.period)
        } else {
            Some(shift.period)
        };
        events.extend(period.and_then(|period| match shift.carer {
            Carer::Parent(parent) => Some(duty(report, parent, period)),
            Carer::Clash => solution.schedule.is_to_come(period).then(|| clash(report, period)),
            Carer::Cover | Carer::Together => None,
        }));
    }
    let placements = solution.schedule.placements().filter(|placement| placement.period.overlaps(whole_week));
    events.extend(placements.map(|placement| need(report, placement)));
    let jobs = report.jobs();
    let possible = jobs.iter().positions(|job| job.carer != Carer::Clash);
    events.extend(possible.map(|index| job(report, &jobs[index], &jobs[..index])));
    events
}

/// A run's event starts when it is time to set off.
fn job(report: Report, job: &Job, earlier: &[Job]) -> Event {
    let period = job.run.map_or(job.period, |run| {
        let journey = run.journey();
        Period { end: journey.end.max(journey.start + QUARTER_HOUR), ..journey }
    });
    let is_alike = |other: &&Job| {
        other.words == job.words
            && job.at.day() - other.at.day() <= i32::from(period.start.day() < job.at.day())
    };
    let mark = fingerprint(format!("{} {}", job.words, earlier.iter().filter(is_alike).count()).as_bytes());
    let remark = job.remark().map_or(String::new(), |remark| format!(" That is {remark}."));
    Event {
        kind: Kind::Job { mark, is_a_run: job.run.is_some() },
        parent: job.carer.parent(),
        period,
        title: capitalised(&job.words),
        description: format!("{}, at {}.{remark}", capitalised(&report.doer(job)), report.clock.time(job.at)),
    }
}

fn duty(report: Report, parent: Parent, period: Period) -> Event {
    let title = format!("{} on duty", report.plan.settings.names[parent].raw());
    let carer_at = |minute| report.schedule.carer_at(minute).unwrap_or(parent.into());
    let name = |minute| report.who_has(Shift { period: Period::at(minute), carer: carer_at(minute) });
    let description = format!("From {}, to {}.", name(period.start - Minutes(1)), name(period.end));
    Event { kind: Kind::Shift, parent: Some(parent), period, title, description }
}

fn clash(report: Report, period: Period) -> Event {
    let description = format!("Both parents are busy: {}.", report.clashing(period));
    let title = format!("Nobody has {}", report.left_alone(period));
    Event { kind: Kind::Clash, parent: None, period, title, description }
}

fn need(report: Report, &Placement { period, entry, parent }: &Placement) -> Event {
    let entry = report.entry(entry);
    let description = format!("Placed {}.", report.window(entry));
    Event { kind: Kind::Need, parent: Some(parent), period, title: report.activity(entry), description }
}
