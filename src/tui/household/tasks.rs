//! What each parent has to do on a day: their jobs, and the night.

use crate::care::{Carer, Shift};
use crate::household::agenda::RunKind;
use crate::household::report::{Job, Report};
use crate::time::{Day, Minute, Period};

#[derive(Clone)]
pub struct Task {
    /// A night that one parent has throughout needs no time.
    pub at: Option<Minute>,
    /// What the other parent would have to take over.
    pub period: Period,
    pub carer: Carer,
    /// The words in full, and in short for a narrow window.
    pub words: [String; 2],
}

pub fn tasks_by_day(report: Report) -> Vec<Vec<Task>> {
    let (jobs, cycle) = (report.jobs(), report.agenda.cycle);
    let of_a_day = |day: Day| {
        let of_the_day = jobs.iter().filter(|job| cycle.day_at(job.at) == day);
        of_the_day.map(|job| task(job, &report.agenda.childcare.journeys)).chain(night(report, day)).collect()
    };
    cycle.days().map(of_a_day).collect()
}

fn task(&Job { at, period, carer, run, ref words, .. }: &Job, journeys: &[Period]) -> Task {
    let Some(run) = run else {
        return Task { at: Some(at), period, carer, words: [words.clone(), words.clone()] };
    };
    // Runs whose travel overlaps are one journey, and only one parent can make it.
    let period = journeys.iter().copied().find(|journey| journey.holds(period)).unwrap_or(period);
    let (before_the_place, moved) =
        if run.kind == RunKind::DropOff { (" at ", " (early)") } else { (" from ", " (late)") };
    let brief = words.rsplit_once(before_the_place).map_or(words.as_str(), |(start, _)| start);
    Task {
        at: Some(at),
        period,
        carer,
        words: [words.clone() + if run.is_moved { moved } else { "" }, brief.into()],
    }
}

fn night(report: Report, day: Day) -> Vec<Task> {
    let (shifts, quiet) = (report.tonight(day.start()), report.night_after(day.start()));
    let sleeps = report.agenda.sleeps();
    let night = quiet
        .among(&sleeps)
        .iter()
        .max_by_key(|period| period.minutes_in(&[quiet]))
        .map_or(quiet, |period| period.hull(quiet));
    let task = |(index, &Shift { period, carer }): (usize, &Shift)| {
        let until = format!("until {}", report.clock.time(period.end));
        let words = match (index, shifts.len()) {
            (_, 1) => ["on call tonight".into(), "on call".into()],
            (0, _) => [format!("on call {until}"), until],
            _ => ["on call".into(), "on call".into()],
        };
        Task {
            at: (index > 0).then_some(period.start),
            period: period.overlap(night).unwrap_or(night),
            carer,
            words,
        }
    };
    shifts.iter().enumerate().map(task).filter(|task| task.carer.parent().is_some()).collect()
}
