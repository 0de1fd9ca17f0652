//! The schedule and its explanation as text for people.

use std::iter;
use std::iter::zip;

use itertools::chain;
use unicode_width::UnicodeWidthStr;

use super::household::Granted;
use super::sentences::{Report, by_days};
use super::{explanation, offers};
use crate::care::{Carer, Parent, PerParent, Shift};
use crate::chart::palette::DIFFERS;
use crate::chart::printed::{Bars, PAGE_WIDTH, Paint, page};
use crate::household::explain::{Offers, WishCost};
use crate::text::{capitalised, pad, widest, wrap};
use crate::time::{Day, Rota};

const FIGURE_WIDTH: usize = "168h00".len();

pub fn schedule(report: Report, paint: Paint) -> String {
    let mut lines = vec![format!("{}{}{}", heading(report), report.count(), report.qualifier())];
    let differences = report.differences();
    lines.extend(about_dates(report, &differences));
    lines.extend(household(report));
    lines.push(String::new());
    lines.extend(timeline(report, &differences, paint));
    lines.push(String::new());
    lines.extend(shift_table(report, paint));
    lines.join("\n") + "\n"
}

/// What each parent gets, and what they don't.
fn household(report: Report) -> Vec<String> {
    let mut lines = Vec::from_iter(report.kinds_of_exchange());
    lines.extend([report.night_with_times(), String::new()]);
    let names = PerParent::from_fn(|parent| report.name(parent));
    let figures = report.loads().map(|figure| (capitalised(figure.name), figure.values));
    for (figure, values) in iter::once((String::new(), names.clone())).chain(figures) {
        let cell = |parent| {
            " ".repeat((names[parent].width().max(FIGURE_WIDTH) + 2).saturating_sub(values[parent].width()))
                + &values[parent]
        };
        lines.push(format!("{figure:<15}{}", Parent::BOTH.map(cell).concat()));
    }
    let troubles = report.troubles();
    lines.extend((!troubles.is_empty()).then(String::new));
    lines.extend(troubles);
    let granted: Vec<_> = report.runs().into_iter().chain(report.turns()).chain(report.needs()).collect();
    let width = widest(granted.iter().map(|granted| &granted.name));
    lines.extend((!granted.is_empty()).then(String::new));
    for Granted { name, lines: rows } in granted {
        lines.extend(hanging(&name, width + 2, rows));
    }
    lines
}

/// Each shift under the day that it starts on. In a usual week, equal days are said once.
fn shift_table(report: Report, paint: Paint) -> Vec<String> {
    let shifts = report.schedule.whole_shifts();
    let times_width = widest(shifts.iter().map(|shift| report.times(shift.period)));
    let carer_width = widest(shifts.iter().map(|&shift| report.carer(shift)));
    let row = |&shift: &Shift| {
        let carer = paint(shift.carer, &pad(&report.carer(shift), carer_width));
        format!("{}  {carer}  {:>5}", pad(&report.times(shift.period), times_width), shift.period.length())
    };
    let days = shifts.chunk_by(|one, next| one.period.start.day() == next.period.start.day());
    let days = days.map(|shifts| (shifts[0].period.start, shifts.iter().map(row).collect::<Vec<_>>()));
    let groups: Vec<_> = match report.is_weekly() {
        false => days.map(|(_, rows)| (String::new(), rows)).collect(),
        true if report.week().is_some() => days.map(|(start, rows)| (report.day_name(start), rows)).collect(),
        true => {
            let groups = by_days(days.map(|(start, rows)| (report.schedule.cycle.day_at(start), rows)));
            groups.into_iter().map(|(days, rows)| (days.in_short(), rows)).collect()
        }
    };
    let width = widest(groups.iter().map(|(name, _)| name)) + 2;
    groups.into_iter().flat_map(|(name, rows)| hanging(&name, width, rows)).collect()
}

/// `rows` set in by `width`, with `name` before the first.
fn hanging(name: &str, width: usize, rows: Vec<String>) -> Vec<String> {
    zip(chain([name], iter::repeat("")), rows).map(|(name, row)| pad(name, width) + &row).collect()
}

pub fn explanation(report: Report, costs: &[WishCost], offered: &Offers) -> String {
    let mut lines: Vec<_> =
        explanation::why(report, costs).into_iter().map(|paragraph| paragraph.text).collect();
    lines[0].insert_str(0, &heading(report));
    lines.extend(report.troubles());
    lines.extend(about_dates(report, &report.differences()));
    lines.extend([String::new(), "Trade-offs:".into()]);
    lines.extend(offers::time_off_so_far(report, offered));
    for offer in &offered.list {
        lines.extend(hanging("-", 2, wrap(&offers::offer(report, offer), PAGE_WIDTH - 2)));
    }
    lines.extend(offers::none_found(report, offered));
    page(&lines)
}

fn heading(report: Report) -> String {
    let (week, rota) = (report.agenda.week, report.plan.rota_in(report.agenda.week));
    match report.week() {
        Some(_) => format!("{}: ", week.dates().in_words()),
        None if rota != Rota::WEEKLY => format!("The rota's week of {}: ", week.monday().day_and_month()),
        None => String::new(),
    }
}

/// How a real week differs, or that the usual week leaves the plan's dates out.
fn about_dates(report: Report, differences: &[(Day, String)]) -> Vec<String> {
    let mut lines = match report.week() {
        None if report.plan.has_dates() => vec![
            "This is a usual week, without one-offs and calendars; --from today gives the real one.".into(),
        ],
        Some(_) if differences.is_empty() => vec!["Every day is as usual.".into()],
        _ => differences.iter().map(|(_, sentence)| sentence.clone()).collect(),
    };
    lines.extend(report.not_kept().map(|note| note + "."));
    lines.extend(report.debts().map(|debts| format!("At the end of this week, {debts}.")));
    lines
}

fn gutter(report: Report, day: &str) -> String {
    match report.week() {
        Some(_) => pad(day, "Mon 12* ".len()),
        None if report.is_weekly() => pad(day, "Mon  ".len()),
        None => pad("", 2),
    }
}

/// A ruler, a bar for each day, and a legend.
fn timeline(report: Report, differences: &[(Day, String)], paint: Paint) -> Vec<String> {
    let day_label = |day: Day| {
        let mark = if differences.iter().any(|&(other, _)| other == day) { DIFFERS } else { ' ' };
        let date = report.week().map(|week| format!(" {:>2}{mark}", week.on(day.weekday()).civil().day()));
        day.weekday().short_name().to_owned() + &date.unwrap_or_default()
    };
    let (mut lines, mut bars) = (vec![gutter(report, "") + &Bars::ruler(report.clock)], Bars::new(paint));
    for day in report.schedule.cycle.days() {
        let bar = bars.row(&report.schedule.shifts_during(day.period()), day.period());
        lines.push(gutter(report, &day_label(day)) + &bar);
    }
    let parents = Parent::BOTH.map(|parent| (Carer::Parent(parent), report.name(parent)));
    let others = [(Carer::Together, "together"), (Carer::Cover, "cover"), (Carer::Clash, "clash")];
    let names = chain(parents, others.map(|(carer, name)| (carer, name.into())));
    let legend = bars.legend(names.filter(|&(carer, _)| report.schedule.has(carer)));
    let mark = if differences.is_empty() { String::new() } else { format!("  {DIFFERS} not as usual") };
    lines.push(gutter(report, "") + &legend + &mark);
    lines
}
