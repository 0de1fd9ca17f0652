//! One printable A4 page of the day or the week, in black, white and hatching.

mod canvas;
mod shelves;

use std::iter::{repeat, zip};

use canvas::{Anchor, Area, Canvas, Fill, Font, PAGE, text_width};
use itertools::Itertools;
use shelves::Shelves;

use super::jobs::Job;
use super::sentences::Report;
use crate::care::{Carer, Parent, Shift};
use crate::chart::palette::DIFFERS;
use crate::household::plan::Role;
use crate::time::{DAY, Day, HOUR, Minute, Period};

const MARGIN: f32 = 40.0;
const GUTTER: f32 = 100.0;
const LEFT: f32 = MARGIN + GUTTER;
const RIGHT: f32 = PAGE.width - MARGIN;
const FOOTNOTES: usize = 3;
const FOOTNOTES_OF_A_REAL_WEEK: usize = 5;
const FOOTNOTE_HEIGHT: f32 = 13.0;

pub fn page(report: Report) -> String {
    let mut page = Page { canvas: Canvas::default(), report, differences: report.differences() };
    let (top, bottom) = (page.heading(), page.foot());
    page.days(top, bottom);
    page.canvas.finish(&page.title())
}

struct Page<'a> {
    canvas: Canvas,
    report: Report<'a>,
    differences: Vec<(Day, String)>,
}

impl Page<'_> {
    fn title(&self) -> String {
        let [first, second] = Parent::BOTH.map(|parent| self.report.name(parent));
        let cycle = match self.report.week() {
            Some(week) => &week.dates().in_words(),
            None if !self.report.is_weekly() => "every day",
            None if self.report.plan.has_dates() => "the usual week",
            None => "the week",
        };
        format!("{first} and {second}: {cycle}")
    }

    /// Returns where the rest can start.
    fn heading(&mut self) -> f32 {
        let (report, width) = (self.report, RIGHT - MARGIN);
        let kinds = report.kinds_of_exchange().map_or(String::new(), |kinds| format!(": {kinds}"));
        let count = format!("{}{}{kinds}. {}.", report.count(), report.qualifier(), report.night());
        let loads = Parent::BOTH.map(|parent| report.load_in_words(parent, 4) + ".").join("  ");
        self.canvas.text(MARGIN, MARGIN + 10.0, Font::bold(24.0).within(width), &self.title());
        self.canvas.text(MARGIN, MARGIN + 30.0, Font::plain(12.0).within(width), &count);
        self.canvas.text(MARGIN, MARGIN + 46.0, Font::plain(12.0).within(width), &loads);
        MARGIN + 72.0
    }

    /// The legend and the footnotes. Returns where the rest must end.
    fn foot(&mut self) -> f32 {
        let mut notes: Vec<_> = self.report.troubles().iter().map(|trouble| format!("* {trouble}")).collect();
        notes.extend(self.differences.iter().map(|(_, sentence)| format!("{DIFFERS} {sentence}")));
        let most = if self.differences.is_empty() { FOOTNOTES } else { FOOTNOTES_OF_A_REAL_WEEK };
        if notes.len() > most {
            let more = notes.drain(most - 1..).count();
            notes.push(format!("* and {more} more; `handover schedule` lists them"));
        }
        let mut y = PAGE.height - MARGIN + 14.0;
        for note in notes.iter().rev() {
            self.canvas.text(LEFT, y, Font::plain(10.0).within(RIGHT - LEFT), note);
            y -= FOOTNOTE_HEIGHT;
        }
        let (report, mut keys) = (self.report, Vec::new());
        let has_sleep = report.plan.has(|entry| entry.role == Role::Asleep);
        for parent in Parent::BOTH {
            keys.push((Fill::Duty(parent.into()), format!("{} on duty", report.name(parent))));
            keys.extend(has_sleep.then(|| (Fill::OnCall(parent), "on call".into())));
        }
        let others =
            [(Carer::Together, "together"), (Carer::Cover, "cover"), (Carer::Clash, "clash: nobody is free")];
        for (carer, name) in others {
            keys.extend(report.schedule.has(carer).then(|| (Fill::Duty(carer), name.into())));
        }
        keys.push((Fill::Busy, "busy".into()));
        if report.plan.has(|entry| entry.role.need().is_some()) {
            keys.push((Fill::Need, "time found for a need".into()));
        }
        let mut x = LEFT;
        for (fill, name) in keys {
            self.canvas.rect(Area { x, y: y - 13.0, width: 22.0, height: 12.0 }, fill);
            self.canvas.text(x + 27.0, y - 3.0, Font::plain(11.0), &name);
            x += 40.0 + text_width(&name, 11.0);
        }
        y - 20.0
    }

    /// A row for each day. A schedule that is the same every day has one, which is larger.
    fn days(&mut self, top: f32, bottom: f32) {
        let (share, scale) = if self.report.is_weekly() { (7.0, 1.0) } else { (2.5, 1.5) };
        let height = (bottom - top - 4.0) / share;
        let for_runs = if self.report.agenda.childcare.runs.is_empty() { 0.0 } else { 11.0 };
        self.ruler(top);
        for day in self.report.schedule.cycle.days() {
            let y = top + 4.0 + height * day.index() as f32;
            let bar = row(y + 15.0 * scale, height - (63.0 + for_runs) * scale);
            self.runs(day, y + height - 3.0, 9.5 * scale);
            self.canvas.line((MARGIN, y), (RIGHT, y));
            let name = if self.report.is_weekly() { day.weekday().name() } else { "On duty" };
            self.canvas.text(MARGIN, bar.y + bar.height / 2.0 + 5.0, Font::bold(14.0), name);
            if let Some(week) = self.report.week() {
                let mark =
                    self.differences.iter().find(|&&(other, _)| other == day).map(|_| format!(" {DIFFERS}"));
                let date = week.on(day.weekday()).day_and_month() + &mark.unwrap_or_default();
                self.canvas.text(MARGIN, bar.y + bar.height / 2.0 + 20.0, Font::plain(12.0), &date);
            }
            self.bar(day, bar, 12.0 * scale);
            for (parent, below) in Parent::BOTH.into_iter().zip([22.0, 34.0]) {
                let lane = row(bar.y + bar.height + below * scale, 11.0 * scale);
                let font = Font::plain(9.0 * scale).anchored(Anchor::End).within(GUTTER - 5.0);
                self.canvas.text(LEFT - 5.0, lane.y + 8.5 * scale, font, &self.report.name(parent));
                self.lane(parent, day, lane);
            }
        }
    }

    /// One line with the day's runs. It is set smaller if there are many.
    fn runs(&mut self, day: Day, y: f32, size: f32) {
        let report = self.report;
        let jobs = report.jobs().into_iter().filter(|job| job.run.is_some() && day.period().contains(job.at));
        let words = |job: Job| format!("{} {}: {}", report.clock.time(job.at), report.doer(&job), job.words);
        let line = jobs.map(words).join(" · ");
        if !line.is_empty() {
            self.canvas.text(LEFT, y, Font::bold(size.min((RIGHT - LEFT) / text_width(&line, 1.0))), &line);
        }
    }

    fn ruler(&mut self, y: f32) {
        for minute in (0..=24).map(|hour| Minute::MIDNIGHT + HOUR * hour) {
            let (x, label) = (x_of(minute), self.report.clock.tick(minute));
            self.canvas.line((x, y), (x, y + 4.0));
            self.canvas.text(x, y - 4.0, Font::plain(10.0).anchored(Anchor::Middle), &label);
        }
    }

    /// A parent's activities and duties, and the time found for their needs.
    fn lane(&mut self, parent: Parent, day: Day, row: Area) {
        let (report, font) = (self.report, Font::plain((row.height * 0.8).min(13.0)));
        let entries =
            report.entries().filter(|entry| entry.role.parent() == Some(parent) && !entry.role.is_off());
        let periods = entries.flat_map(|entry| zip(report.periods_taken(entry, day.period()), repeat(entry)));
        // Later boxes lie on top, and each hides only the end of an earlier one's label.
        for (period, entry) in periods.sorted_by_key(|&(period, _)| (period.start, -period.length())) {
            let Some(area) = part_of(row, period, day) else { continue };
            let fill = match entry.role {
                Role::Duty(parent) => Fill::Duty(parent.into()),
                Role::Need(_) => Fill::Need,
                _ => Fill::Busy,
            };
            self.canvas.rect(area, fill);
            let (label, room) = (entry.label.to_string(), area.width - 4.0);
            let timed = format!("{label} {}", report.times(period));
            let is_timed = entry.role.need().is_some_and(|need| !need.is_a_total)
                && text_width(&timed, font.size) <= room
                && period.start != day.start()
                && period.end != day.period().end;
            if room > 14.0 && (is_timed || !label.is_empty()) {
                let (y, text) =
                    (area.y + area.height / 2.0 + font.size * 0.36, if is_timed { timed } else { label });
                self.canvas.text(area.x + 3.0, y, font.on(fill).within(room), &text);
            }
        }
    }

    /// The shifts, with each exchange's time below. Turns, and the names of shifts that are too short to
    /// hold them, stand above.
    fn bar(&mut self, day: Day, row: Area, size: f32) {
        let (report, small) = (self.report, size * 0.75);
        let area_of = |(shift, is_asleep): (Shift, bool)| {
            let fill =
                shift.carer.parent().filter(|_| is_asleep).map_or(Fill::Duty(shift.carer), Fill::OnCall);
            Some((part_of(row, shift.period, day)?, shift, fill))
        };
        let areas = report.shifts_by_sleep(day.period()).into_iter().filter_map(area_of).collect_vec();
        areas.iter().for_each(|&(area, _, fill)| self.canvas.rect(area, fill));
        let mut above = self.turns(day, row, Font::plain(small));
        for same_carer in areas.chunk_by(|one, next| one.1.carer == next.1.carer) {
            let ((first, shift, _), (last, ..)) = (same_carer[0], same_carer[same_carer.len() - 1]);
            let label = |&(area, shift, fill): &_| self.canvas.label(area, fill, size, &report.carer(shift));
            if !same_carer.iter().map(label).collect_vec().contains(&true) {
                above.push(((first.x + last.x + last.width) / 2.0, report.carer(shift), Font::bold(small)));
            }
        }
        above.sort_by(|one, other| one.0.total_cmp(&other.0));
        let mut shelves = Shelves::new(1, LEFT - 10.0, PAGE.width - 8.0);
        for (x, text, font) in above {
            if let Some((_, middle)) = shelves.put(x, text_width(&text, small)) {
                let y = row.y - 4.0;
                self.canvas.line((x, row.y), (x + (middle - x) * 0.7, y + 1.0));
                self.canvas.text(middle, y, font.anchored(Anchor::Middle), &text);
            }
        }
        let mut shelves = Shelves::new(2, LEFT - 30.0, PAGE.width - 8.0);
        for minute in report.schedule.exchanges().filter(|&minute| day.period().contains(minute)) {
            let (x, time, bottom) = (x_of(minute.of_day()), report.clock.time(minute), row.y + row.height);
            if let Some((shelf, middle)) = shelves.put(x, text_width(&time, small)) {
                let y = bottom + (small + 0.5) * (shelf + 1) as f32 + 1.0;
                self.canvas.line((x, bottom), (middle, y - small + 1.0));
                self.canvas.text(middle, y, Font::bold(small).anchored(Anchor::Middle), &time);
            }
        }
    }

    /// A label for each turn that starts on `day`, with the middle of its window.
    fn turns(&self, day: Day, row: Area, font: Font) -> Vec<(f32, String, Font)> {
        let windows = self.report.schedule.turns();
        let labels =
            windows.filter(|window| day.period().contains(window.period.start)).filter_map(|window| {
                let area = part_of(row, window.period, day)?;
                let (label, taker) =
                    (self.report.label(self.report.entry(window.entry)), self.report.taker(window.taker));
                Some((area.x + area.width / 2.0, format!("{label}: {taker}"), font))
            });
        labels.collect()
    }
}

fn row(y: f32, height: f32) -> Area {
    Area { x: LEFT, y, width: RIGHT - LEFT, height }
}

/// Where a minute from 0 to 1440 lies across the page.
fn x_of(minute: Minute) -> f32 {
    LEFT + (RIGHT - LEFT) * minute.0 as f32 / DAY.0 as f32
}

/// The part of `row` that `period` takes on `day`.
fn part_of(row: Area, period: Period, day: Day) -> Option<Area> {
    let Period { start, end } = period.overlap(day.period())?.moved(Minute::MIDNIGHT - day.start());
    Some(Area { x: x_of(start), width: x_of(end) - x_of(start), ..row })
}
