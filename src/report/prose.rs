//! The schedule and its explanation as text for people.

use std::fmt::Write;
use std::iter;

use unicode_width::UnicodeWidthStr;

use super::explanation;
use super::palette::texture;
use super::sentences::Report;
use super::strip::Scale;
use crate::contest::CaseNumber;
use crate::explain::{Reasons, TradeOff};
use crate::plan::Parent;
use crate::solver::Carer;
use crate::text::{pad, wrap};
use crate::time::{Period, Weekday};

/// Twenty minutes a column.
const COLUMNS: usize = 72;
const PAGE_WIDTH: usize = 80;
const CROWDED: char = '┃';

/// Gives a piece of text its carer's colour, or leaves it plain.
pub type Paint = fn(Carer, &str) -> String;

/// `case` is none for a plan.
pub fn schedule(case: Option<CaseNumber>, report: Report, paint: Paint) -> String {
    let mut lines = vec![format!("{}{}{}", heading(case), report.count(), report.claim())];
    lines.extend(report.figures());
    lines.extend(report.troubles());
    lines.push(String::new());
    lines.extend(timeline(report, paint));
    lines.push(String::new());

    let shifts = report.schedule.whole_shifts();
    let rows: Vec<_> =
        shifts.iter().map(|&shift| (report.times(shift.period), report.carer(shift))).collect();
    let times_width = rows.iter().map(|(times, _)| times.width()).fold(0, usize::max);
    let carer_width = rows.iter().map(|(_, carer)| carer.width()).fold(0, usize::max);
    let mut last_day = None;
    for (shift, (times, carer)) in shifts.iter().zip(rows) {
        let day = report.weekday_at(shift.period.start);
        let gutter = gutter(report, Some(day).filter(|_| last_day.replace(day) != Some(day)));
        let carer = paint(shift.carer, &pad(&carer, carer_width));
        lines.push(format!("{gutter}{}  {carer}  {:>5}", pad(&times, times_width), shift.period.length()));
    }
    lines.join("\n") + "\n"
}

pub fn explanation(
    case: Option<CaseNumber>,
    report: Report,
    reasons: &Reasons,
    trade_offs: &[TradeOff],
) -> String {
    let mut lines: Vec<_> =
        explanation::why(report, reasons).into_iter().map(|paragraph| paragraph.text).collect();
    lines[0].insert_str(0, &heading(case));
    lines.extend(report.troubles());
    lines.extend([String::new(), "Trade-offs:".into()]);
    for trade_off in trade_offs {
        let rows = wrap(&explanation::trade_off(report, trade_off), PAGE_WIDTH - 2);
        let bullets = iter::once('-').chain(iter::repeat(' '));
        lines.extend(bullets.zip(rows).map(|(bullet, row)| format!("{bullet} {row}")));
    }
    lines.extend(explanation::none_found(report, trade_offs));
    lines.iter().flat_map(|line| wrap(line, PAGE_WIDTH)).map(|line| line + "\n").collect()
}

fn heading(case: Option<CaseNumber>) -> String {
    case.map_or(String::new(), |case| format!("Case #{case}: "))
}

fn gutter(report: Report, day: Option<Weekday>) -> String {
    pad(
        day.filter(|_| report.is_weekly()).map_or("", Weekday::short_name),
        if report.is_weekly() { 5 } else { 2 },
    )
}

/// A ruler, a bar for each day, and a legend.
fn timeline(report: Report, paint: Paint) -> Vec<String> {
    let scale = Scale { window: Period::WHOLE_DAY, columns: COLUMNS };
    let ruler = scale
        .ticks(8)
        .fold(String::new(), |ruler, tick| pad(&ruler, scale.column(tick)) + &report.clock.tick(tick));
    let mut lines = vec![gutter(report, None) + &ruler];
    let mut is_crowded = false;
    for day in report.schedule.cycle.days() {
        let shifts = report.schedule.shifts_during(day.period());
        let carers = Scale { window: day.period(), ..scale }.carers(&shifts);
        is_crowded |= carers.contains(&None);
        let runs = carers.chunk_by(PartialEq::eq).map(|cells| match cells[0] {
            Some(carer) => paint(carer, &texture(carer).to_string().repeat(cells.len())),
            None => CROWDED.to_string().repeat(cells.len()),
        });
        lines.push(gutter(report, Some(day.weekday())) + &runs.collect::<String>());
    }
    let mut legend = gutter(report, None);
    let parents = Parent::BOTH.map(|parent| (Carer::Parent(parent), report.name(parent)));
    for (carer, name) in
        parents.into_iter().chain([(Carer::Cover, "cover".into()), (Carer::Clash, "clash".into())])
    {
        if report.schedule.has(carer) {
            let _ = write!(legend, "{} {name}  ", paint(carer, &texture(carer).to_string()));
        }
    }
    if is_crowded {
        let _ = write!(legend, "{CROWDED} shifts too short to draw");
    }
    lines.push(legend.trim_end().into());
    lines
}
