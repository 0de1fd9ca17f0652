//! The schedule and its explanation as text for people.

use std::fmt::Write;
use std::iter;

use unicode_width::UnicodeWidthStr;

use super::household::Granted;
use super::palette::texture;
use super::sentences::{Report, by_days};
use super::strip::Scale;
use super::{explanation, offers};
use crate::contest::CaseNumber;
use crate::explain::{TradeOffs, Why};
use crate::plan::{Parent, PerParent};
use crate::solver::{Carer, Shift};
use crate::text::{pad, wrap};
use crate::time::{Days, Period, Weekday};

/// Twenty minutes a column.
const COLUMNS: usize = 72;
const PAGE_WIDTH: usize = 80;
const FIGURE_WIDTH: usize = "168h00".len();
const CROWDED: char = '┃';

/// Gives a piece of text its carer's colour, or leaves it plain.
pub type Paint = fn(Carer, &str) -> String;

/// `case` is none for a plan.
pub fn schedule(case: Option<CaseNumber>, report: Report, paint: Paint) -> String {
    let mut lines = vec![format!("{}{}{}", heading(case), report.count(), report.claim())];
    match report.agenda.is_plain {
        true => lines.extend(report.figures().into_iter().chain(report.troubles())),
        false => lines.extend(household(report)),
    }
    lines.push(String::new());
    lines.extend(timeline(report, paint));
    lines.push(String::new());

    lines.extend(shift_table(report, paint));
    lines.join("\n") + "\n"
}

/// What a plan with needs gave each parent, and what it did not.
fn household(report: Report) -> Vec<String> {
    let mut lines = Vec::from_iter(report.kinds_of_exchange());
    lines.extend([report.night_with_times(), String::new()]);
    let names = PerParent::from_fn(|parent| report.name(parent));
    for (figure, values) in iter::once(("", names.clone())).chain(report.loads()) {
        let cell = |parent| {
            " ".repeat((names[parent].width().max(FIGURE_WIDTH) + 2).saturating_sub(values[parent].width()))
                + &values[parent]
        };
        lines.push(format!("{figure:<15}{}", Parent::BOTH.map(cell).concat()));
    }
    let troubles = report.troubles();
    lines.extend((!troubles.is_empty()).then(String::new));
    lines.extend(troubles);
    let granted: Vec<_> = report.needs().into_iter().chain(report.turns()).collect();
    let width = granted.iter().map(|granted| granted.name.width()).fold(0, usize::max);
    lines.extend((!granted.is_empty()).then(String::new));
    for Granted { name, lines: own } in granted {
        let names = iter::once(name.as_str()).chain(iter::repeat(""));
        lines.extend(names.zip(own).map(|(name, line)| format!("{}  {line}", pad(name, width))));
    }
    lines
}

/// Each shift under the day that it starts on. In a plan with needs, equal days are said once.
fn shift_table(report: Report, paint: Paint) -> Vec<String> {
    let shifts = report.schedule.whole_shifts();
    let times_width = shifts.iter().map(|shift| report.times(shift.period).width()).fold(0, usize::max);
    let carer_width = shifts.iter().map(|&shift| report.carer(shift).width()).fold(0, usize::max);
    let row = |&shift: &Shift| {
        let carer = paint(shift.carer, &pad(&report.carer(shift), carer_width));
        format!("{}  {carer}  {:>5}", pad(&report.times(shift.period), times_width), shift.period.length())
    };
    let day_of = |shift: &Shift| report.schedule.cycle.day_at(shift.period.start);
    let days = shifts.chunk_by(|one, next| day_of(one) == day_of(next));
    let days = days.map(|shifts| (day_of(&shifts[0]), shifts.iter().map(row).collect::<Vec<_>>()));
    let groups = if report.agenda.is_plain {
        days.map(|(day, rows)| (day.weekday().into(), rows)).collect()
    } else {
        by_days(days)
    };
    let name = |days: Days| if report.is_weekly() { days.in_short() } else { String::new() };
    let width = groups.iter().map(|&(days, _)| name(days).width()).fold(0, usize::max) + 2;
    let lines = groups.into_iter().flat_map(|(days, rows)| {
        iter::once(name(days))
            .chain(iter::repeat(String::new()))
            .zip(rows)
            .map(|(name, row)| pad(&name, width) + &row)
    });
    lines.collect()
}

pub fn explanation(case: Option<CaseNumber>, report: Report, why: &Why, trade_offs: &TradeOffs) -> String {
    let mut lines: Vec<_> =
        explanation::why(report, why).into_iter().map(|paragraph| paragraph.text).collect();
    lines[0].insert_str(0, &heading(case));
    lines.extend(report.troubles());
    lines.extend([String::new(), "Trade-offs:".into()]);
    for trade_off in trade_offs.all() {
        let rows = wrap(&offers::offer(report, trade_off), PAGE_WIDTH - 2);
        let bullets = iter::once('-').chain(iter::repeat(' '));
        lines.extend(bullets.zip(rows).map(|(bullet, row)| format!("{bullet} {row}")));
    }
    lines.extend(offers::none_found(report, trade_offs));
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
        let starts: Vec<_> = shifts.iter().map(|shift| shift.period.start).collect();
        let winners = Scale { window: day.period(), ..scale }.winners(&starts);
        let carers: Vec<_> =
            winners.into_iter().map(|winner| winner.map(|index| shifts[index].carer)).collect();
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
