//! The page's time axis. Hours of the night in which nothing happens are narrow, so that the waking day
//! gets the width.

use super::canvas::Area;
use crate::household::report::sentences::Report;
use crate::time::{Cycle, Day, HOUR, Minute, Period};

const HOURS: usize = 24;
// The width of an hour of the night, and of any other that the child sleeps through, beside a waking one.
const NIGHT: f32 = 0.3;
const SLEPT: f32 = 0.55;

pub struct Axis {
    /// Where each hour starts, and the last one ends.
    edges: [f32; HOURS + 1],
}

impl Axis {
    pub fn of(report: Report, left: f32, right: f32) -> Self {
        let placed =
            report.schedule.placements().flat_map(|placement| [placement.period.start, placement.period.end]);
        let changes: Vec<_> = report.schedule.exchanges().chain(placed).map(Minute::of_day).collect();
        let asleep = report.agenda.asleep();
        let widths = (0..HOURS as i32).map(|hour| {
            let hour = Period::new(Minute::MIDNIGHT, Minute::MIDNIGHT + HOUR).moved(HOUR * hour);
            let is_night = Cycle::Day.holds(report.agenda.rules.night().period(), hour);
            let is_slept_on =
                |day: Day| hour.moved(day.start() - Minute::MIDNIGHT).minutes_in(asleep) == HOUR;
            let is_slept = report.agenda.cycle.days().all(is_slept_on);
            let is_eventful = changes.iter().any(|&minute| hour.contains(minute) && minute != hour.start);
            match (is_night, is_slept) {
                _ if is_eventful => 1.0,
                (true, _) => NIGHT,
                (_, true) => SLEPT,
                _ => 1.0,
            }
        });
        let mut edges = [0.0; HOURS + 1];
        widths.enumerate().for_each(|(hour, width)| edges[hour + 1] = edges[hour] + width);
        Self { edges: edges.map(|edge| left + (right - left) * edge / edges[HOURS]) }
    }

    /// Where a minute from 0 to 1440 lies across the page.
    pub fn x(&self, minute: Minute) -> f32 {
        let hour = (minute.index() / HOUR.count()).min(HOURS - 1);
        let part = (minute.index() - hour * HOUR.count()) as f32 / HOUR.0 as f32;
        self.edges[hour] + (self.edges[hour + 1] - self.edges[hour]) * part
    }

    /// The part of `row` that `period` takes on `day`.
    pub fn area(&self, row: Area, period: Period, day: Day) -> Option<Area> {
        let period = period.overlap(day.period())?.moved(Minute::MIDNIGHT - day.start());
        Some(Area { x: self.x(period.start), width: self.x(period.end) - self.x(period.start), ..row })
    }
}
