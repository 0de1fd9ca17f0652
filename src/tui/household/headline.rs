//! The words around the bars: who has the children now, the count, what each parent gets, and what is wrong.

use itertools::chain;
use ratatui::macros::line;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::state::Household;
use crate::care::{Parent, Shift};
use crate::chart::palette::DIFFERS;
use crate::household::report::Report;
use crate::store::links;
use crate::text::{capitalised, fit, pad, widest};
use crate::time::{Cycle, DAY, Minute, Period};
use crate::tui::app::App;
use crate::tui::widgets::painter::spread;
use crate::tui::widgets::theme::Theme;

/// The report on what is on screen, which may be a preview.
pub fn shown_report(app: &App<Household>) -> Report<'_> {
    Report::new(&app.screen.shown().solution).with_clock(app.clock())
}

/// The present minute, if the week on screen has it.
pub fn now(app: &App<Household>) -> Option<Minute> {
    let now = app.screen.present.now;
    (shown_report(app).week()? == now.date.week()).then(|| now.minute_from(now.date.week().monday()))
}

pub fn answer(app: &App<Household>, theme: Theme, width: usize) -> Line<'static> {
    let (screen, report) = (&app.screen, shown_report(app));
    let (count, before) =
        (report.count(), screen.answer.solution.schedule.exchanges_over(report.schedule.cycle));
    let cycle = match report.schedule.cycle {
        Cycle::Day => " a day",
        Cycle::Week => " a week",
        Cycle::Dates(_) if now(app).is_some() => " this week",
        Cycle::Dates(_) => "",
    };
    let has_a_week = !screen.answer.is_pending && screen.plan.ids().next().is_some();
    let is_comparable = screen.preview.is_some() && has_a_week && report.week() == screen.answer.week();
    let news = match report.schedule.counts.at_night {
        _ if screen.shown().is_pending => " · working it out…".into(),
        _ if !report.schedule.is_proven() => ", the best found".into(),
        _ if is_comparable => format!(" with this change, {before} without"),
        0 => cycle.into(),
        at_night => format!("{cycle}, {at_night} at night"),
    };
    let answer = line![theme.strongly(count), news];
    match on_duty(app, theme, width.saturating_sub(answer.width() + 2)) {
        Some(on_duty) => spread(on_duty, answer, width),
        None => answer,
    }
}

/// Who has the children now and tonight, in the longest form that fits.
fn on_duty(app: &App<Household>, theme: Theme, width: usize) -> Option<Line<'static>> {
    let (report, now) = (shown_report(app), now(app)?);
    let shift = *report.schedule.shifts_during(Period::at(now)).first()?;
    let named = |shift: Shift| Span::styled(report.who_has(shift), theme.carer(shift.carer).bold());
    let until = match shift.period.end {
        _ if report.schedule.shifts.len() == 1 => " all week".into(),
        end if end == Minute::MIDNIGHT + DAY * (now.day() + 1) => " until midnight".into(),
        end if end.day() == now.day() => format!(" until {}", report.clock.time(end)),
        end if end.day() == now.day() + 1 => format!(" until {} tomorrow", report.clock.time(end)),
        end => format!(" until {}", report.when(end)),
    };
    let mut spans =
        vec!["Now: ".into(), named(shift), until.into(), theme.faintly(" · "), "Tonight: ".into()];
    for (index, shift) in report.tonight(now).into_iter().take(2).enumerate() {
        spans.extend((index > 0).then(|| ", then ".into()).into_iter().chain([named(shift)]));
    }
    let forms = [spans.len(), 3, 2].map(|count| Line::from(spans[..count].to_vec()));
    forms.into_iter().find(|line| line.width() <= width)
}

/// A row for each parent, or both in one.
pub fn loads(app: &App<Household>, theme: Theme, width: usize, rows: usize) -> Vec<Line<'static>> {
    let (report, loads) = (shown_report(app), shown_report(app).loads());
    let names = widest(Parent::BOTH.map(|parent| report.name(parent)));
    let room = if rows > 1 { width } else { width / 2 - 1 };
    let [first, second] = Parent::BOTH.map(|parent| {
        let mut line = Line::from(Span::styled(pad(&report.name(parent), names), theme.parent(parent)));
        for load in &loads {
            let value = format!("  {:>1$} ", load.values[parent], load.values[parent.partner()].width());
            let word = if rows > 1 { load.word(parent) } else { load.brief_word(parent) };
            if line.width() + value.width() + word.len().max(load.name.len() * (rows - 1)) > room {
                break;
            }
            line.extend([value.into(), theme.faintly(word)]);
        }
        line
    });
    if rows > 1 { vec![first, second] } else { vec![spread(first, second, width)] }
}

/// What keeps the screen from showing the truth.
pub fn file_troubles(app: &App<Household>) -> Vec<String> {
    let Household { plan, present, fetching, .. } = &app.screen;
    let all = chain!(
        app.file.trouble(),
        fetching
            .failures
            .iter()
            .filter(|_| !links::of(plan).is_empty())
            .map(|failure| failure.message.clone()),
        present.calendars.errors().map(|error| format!("Calendar not read: {error}")),
        app.screen.shown().solution.agenda.events.refusal.clone(),
        plan.record.as_ref().and_then(|record| record.clock_warning(present.now)).as_deref().map(capitalised),
    );
    all.collect()
}

pub fn balance(app: &App<Household>) -> Option<String> {
    let report = Some(shown_report(app)).filter(|report| report.plan.agreed.is_some())?;
    let Some(week) = report.week() else {
        return (!report.is_as_agreed())
            .then(|| "Edits have changed what was agreed: A agrees to it as it is now".into());
    };
    let Some(debts) = report.debts() else { return report.not_kept() };
    let repaid = app.screen.shown().extras.repaid_in.flatten().map(|week| week.dates().last.day_and_month());
    let repaid = repaid.map_or(String::new(), |date| format!(", paid back by {date}"));
    Some(format!("By {}, {debts}{repaid}", week.dates().last.in_short()))
}

/// The most urgent first. All that is no clash is calm.
pub fn remarks(app: &App<Household>, theme: Theme, width: usize, rows: usize) -> Vec<Line<'static>> {
    let (answer, report, day) = (app.screen.shown(), shown_report(app), app.screen.day());
    let mut all: Vec<_> =
        file_troubles(app).into_iter().take(1).map(|trouble| (trouble, theme.strong())).collect();
    let mut unsaid = 0;
    if !answer.is_pending {
        let clashes = report.worded_clashes(&report.clashes());
        let nearest = clashes.iter().min_by_key(|(days, _)| !days.contains(day.weekday()));
        all.extend(nearest.map(|(_, sentence)| (sentence.clone(), theme.alarm())));
        // What the fixed times make certain would stand here for ever, so only the why panel has it.
        let worded = report.shortcomings(false);
        let shortcoming = worded.iter().min_by_key(|(days, _)| !days.contains(day.weekday()));
        let shortcoming = shortcoming.map(|(_, sentence)| sentence.clone());
        let difference = answer.differences.iter().find(|difference| difference.day == day);
        let difference = difference.map(|difference| format!("{DIFFERS} {}", report.difference(difference)));
        all.extend(chain!(difference, balance(app), shortcoming).map(|text| (text, Style::new())));
        unsaid += clashes.len().saturating_sub(1) + worded.len().saturating_sub(1);
    }
    unsaid += all.len().saturating_sub(rows);
    all.truncate(rows);
    let more = if unsaid > 0 { format!(" · w lists {unsaid} more") } else { String::new() };
    let line = |(row, (text, style)): (usize, &(String, Style))| {
        let more = if row + 1 == all.len() { more.clone() } else { String::new() };
        Span::styled(fit(text, width.saturating_sub(more.width())), *style) + theme.faintly(more)
    };
    all.iter().enumerate().map(line).collect()
}
