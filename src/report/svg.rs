//! One printable A4 page of the day or the week, in black, white and hatching.

mod canvas;

use super::sentences::Report;
use crate::plan::{List, Parent};
use crate::solver::Carer;
use crate::time::{Cycle, DAY, Day, HOUR, Minute, Period};
use canvas::{Anchor, Area, Canvas, Fill, Font, PAGE, text_width};

const MARGIN: f32 = 40.0;
const GUTTER: f32 = 100.0;
const LEFT: f32 = MARGIN + GUTTER;
const RIGHT: f32 = PAGE.width - MARGIN;
const BOTTOM: f32 = PAGE.height - MARGIN;
const TROUBLES_LISTED: usize = 3;

pub fn page(report: Report) -> String {
    let mut page = Page { canvas: Canvas::default(), report };
    let top = page.heading() + 34.0;
    if report.is_weekly() {
        page.week(top);
    } else {
        page.day(top);
    }
    page.canvas.finish(&page.title())
}

struct Page<'a> {
    canvas: Canvas,
    report: Report<'a>,
}

impl Page<'_> {
    fn title(&self) -> String {
        let [first, second] = Parent::BOTH.map(|parent| self.report.name(parent));
        format!("{first} and {second}: {}", if self.report.is_weekly() { "the week" } else { "every day" })
    }

    /// Returns the height that it takes.
    fn heading(&mut self) -> f32 {
        let report = self.report;
        let mut y = MARGIN + 22.0;
        self.canvas.text(MARGIN, y, Font::bold(26.0).within(RIGHT - MARGIN), &self.title());
        let [totals, shifts, breaks, night] = report.figures();
        let mut troubles = report.troubles();
        if troubles.len() > TROUBLES_LISTED + 1 {
            let more = troubles.drain(TROUBLES_LISTED..).count();
            troubles.push(format!("and {more} more clashes or shortcomings"));
        }
        let figures = [
            format!("{}{}. {night}.", report.count(), report.claim()),
            format!("{totals}. {shifts}. {breaks}."),
        ];
        let figures = figures.into_iter().map(|line| (line, Font::plain(14.0)));
        y += 6.0;
        for (line, font) in figures.chain(troubles.into_iter().map(|line| (line, Font::bold(14.0)))) {
            y += 20.0;
            self.canvas.text(MARGIN, y, font.within(RIGHT - MARGIN), &line);
        }
        self.legend();
        y
    }

    fn legend(&mut self) {
        let parents = Parent::BOTH
            .map(|parent| (fill(Carer::Parent(parent)), format!("{} on duty", self.report.name(parent))));
        let others = [(Carer::Cover, "cover"), (Carer::Clash, "clash: nobody is free")].into_iter();
        let others = others.filter(|&(carer, _)| self.report.schedule.has(carer));
        let others = others.map(|(carer, name)| (fill(carer), name.to_owned()));
        let mut x = LEFT;
        for (fill, name) in parents.into_iter().chain(others).chain([(Fill::Outline, "busy".into())]) {
            self.canvas.rect(Area { x, y: BOTTOM - 6.0, width: 26.0, height: 14.0 }, fill);
            self.canvas.text(x + 32.0, BOTTOM + 5.0, Font::plain(12.0), &name);
            x += 56.0 + text_width(&name, 12.0);
        }
    }

    fn day(&mut self, top: f32) {
        let day = Day::FIRST;
        self.ruler(top, top + 172.0);
        for (parent, y) in Parent::BOTH.into_iter().zip([top + 14.0, top + 48.0]) {
            self.canvas.text(
                MARGIN,
                y + 18.0,
                Font::plain(14.0).within(GUTTER - 6.0),
                &self.report.name(parent),
            );
            self.lane(parent, day, Area::row(y, 26.0));
        }
        self.canvas.text(MARGIN, top + 133.0, Font::bold(16.0), "On duty");
        self.bar(day, Area::row(top + 88.0, 80.0), 18.0);
        self.table(top + 220.0);
    }

    fn week(&mut self, top: f32) {
        let height = (BOTTOM - 14.0 - top - 10.0) / 7.0;
        self.ruler(top, top + 6.0);
        for day in Cycle::Week.days() {
            let y = top + 10.0 + height * day.index() as f32;
            let bar = Area::row(y, height - 53.0);
            self.canvas.text(MARGIN, y + bar.height / 2.0 + 5.0, Font::bold(14.0), day.weekday().name());
            self.bar(day, bar, 13.0);
            for (parent, below) in Parent::BOTH.into_iter().zip([14.0, 27.0]) {
                self.lane(parent, day, Area::row(y + bar.height + below, 13.0));
            }
        }
    }

    fn ruler(&mut self, y: f32, down_to: f32) {
        for hour in 0..=24 {
            let minute = Minute::MIDNIGHT + HOUR * hour;
            self.canvas.rule(x_of(minute), y, down_to);
            self.canvas.text(
                x_of(minute),
                y - 5.0,
                Font::plain(11.0).anchored(Anchor::Middle),
                &self.report.clock.tick(minute),
            );
        }
    }

    /// A week has no room for names beside its lanes, so they go in the labels where they fit.
    fn lane(&mut self, parent: Parent, day: Day, row: Area) {
        let (report, font) = (self.report, Font::plain((row.height * 0.72).min(13.0)));
        let entries = report.plan.sorted(List::Parent(parent));
        let periods = entries
            .iter()
            .flat_map(|entry| report.periods_taken(entry).into_iter().map(move |period| (period, entry)));
        let mut periods: Vec<_> = periods.collect();
        // Later boxes lie on top, and each hides only the end of an earlier one's label.
        periods.sort_by_key(|&(period, _)| (period.start, -period.length()));
        for (area, entry) in
            periods.into_iter().filter_map(|(period, entry)| Some((row.during(period, day)?, entry)))
        {
            self.canvas.rect(area, Fill::Outline);
            let (named, room) = (format!("{}: {}", report.name(parent), entry.label), area.width - 5.0);
            let label = match report.is_weekly() && text_width(&named, font.size) <= room {
                true => named.trim_end_matches([':', ' ']).to_owned(),
                false => entry.label.to_string(),
            };
            if room > 20.0 && !label.is_empty() {
                self.canvas.text(
                    area.x + 3.0,
                    area.y + area.height / 2.0 + font.size * 0.36,
                    font.within(room),
                    &label,
                );
            }
        }
    }

    /// The shifts with their carers inside, and below, each start's time where there is room.
    fn bar(&mut self, day: Day, row: Area, size: f32) {
        let mut free_from = 0.0;
        for shift in self.report.schedule.shifts_during(day.period()) {
            let Some(area) = row.during(shift.period, day) else { continue };
            self.canvas.rect(area, fill(shift.carer));
            self.canvas.label(area, fill(shift.carer), size, &self.report.carer(shift));
            let (time, size) = (self.report.clock.time(shift.period.start), size * 0.8);
            let width = text_width(&time, size);
            let x = (area.x - width / 2.0).max(free_from);
            // A week has no table of times, so there a time may stand a little aside rather than be left out.
            let aside = if self.report.is_weekly() { 2.0 * width } else { 0.0 };
            if day.period().contains(shift.period.start)
                && x <= area.x + aside
                && x + width < PAGE.width - size
            {
                self.canvas.text(x, row.y + row.height + size + 0.5, Font::bold(size), &time);
                free_from = x + width + size * 0.7;
            }
        }
    }

    /// Every shift with its exact times, in as many columns as it takes.
    fn table(&mut self, top: f32) {
        let shifts = self.report.schedule.whole_shifts();
        let (width, height) = (RIGHT - LEFT, BOTTOM - 20.0 - top);
        let grid = |size: f32| ((width / (size * 22.0)) as usize, (height / (size * 1.6)) as usize);
        let mut sizes = (4..=40).rev().map(|halves: u8| f32::from(halves) / 2.0);
        let size = sizes.find(|&size| grid(size).0 * grid(size).1 >= shifts.len()).unwrap_or(2.0);
        let rows = grid(size).1.max(1);
        for (index, &shift) in shifts.iter().enumerate() {
            let (x, y) =
                (LEFT + (index / rows) as f32 * size * 22.0, top + (index % rows) as f32 * size * 1.6);
            self.canvas.rect(Area { x, y, width: size * 1.4, height: size * 1.1 }, fill(shift.carer));
            let (times, y) = (self.report.times(shift.period), y + size * 0.9);
            self.canvas.text(x + size * 2.0, y, Font::plain(size), &times);
            let after_times = 2.8 + 0.6 * self.report.clock.span_width() as f32;
            let name_font = Font::bold(size).within(size * (17.0 - after_times));
            self.canvas.text(x + size * after_times, y, name_font, &self.report.carer(shift));
            self.canvas.text(
                x + size * 20.5,
                y,
                Font::plain(size).anchored(Anchor::End),
                &shift.period.length().to_string(),
            );
        }
    }
}

impl Area {
    fn row(y: f32, height: f32) -> Self {
        Self { x: LEFT, y, width: RIGHT - LEFT, height }
    }

    /// The part of this row that `period` takes on `day`.
    fn during(self, period: Period, day: Day) -> Option<Self> {
        let period = period.overlap(day.period())?.moved(Minute::MIDNIGHT - day.start());
        Some(Self { x: x_of(period.start), width: x_of(period.end) - x_of(period.start), ..self })
    }
}

fn x_of(minute: Minute) -> f32 {
    LEFT + (RIGHT - LEFT) * minute.0 as f32 / DAY.0 as f32
}

fn fill(carer: Carer) -> Fill {
    match carer {
        Carer::Parent(Parent::First) => Fill::Dark,
        Carer::Parent(Parent::Second) => Fill::Light,
        Carer::Cover => Fill::Dots,
        Carer::Clash => Fill::Hatch,
    }
}
