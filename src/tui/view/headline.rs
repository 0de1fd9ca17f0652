//! The answer and its figures, above the bar, and the clashes and missed splits, below it.

use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::painter::spread;
use super::scene::Scene;
use crate::plan::Parent;
use crate::store::Kind;
use crate::text::{fit, wrap};
use crate::time::{Cycle, Period};
use crate::tui::keymap::{Action, key_for};

/// The least space between the two ends of a line.
const GAP: usize = 2;

pub fn lines(scene: Scene, width: usize) -> Vec<Line<'static>> {
    let mut lines = vec![answer(scene, width), night_and_file(scene, width)];
    if !scene.is_compact {
        let (shifts, breaks) = (scene.report.longest_shifts(), scene.report.longest_breaks());
        let forms = [
            format!("Longest shift: {shifts} · longest break: {breaks}"),
            format!("Longest shift {shifts} · break {breaks}"),
        ];
        match forms.into_iter().find(|form| form.width() <= width) {
            Some(form) => lines.push(Line::from(form)),
            None => lines.extend(
                [format!("Longest shift: {shifts}"), format!("Longest break: {breaks}")]
                    .map(|line| fit(&line, width).into()),
            ),
        }
    }
    lines
}

/// The first form that fits, else the last one cut.
fn first_fitting(forms: &[String], width: usize) -> String {
    let form = forms.iter().find(|form| form.width() <= width).or(forms.last());
    fit(form.expect("there is a form to choose"), width)
}

fn answer(Scene { app, report, theme, .. }: Scene, width: usize) -> Line<'static> {
    let count = report.count();
    let lengths = Parent::BOTH
        .map(|parent| format!(" {}", report.schedule.on_duty(parent, report.schedule.cycle.period())));
    let for_names = width.saturating_sub(count.width() + lengths.concat().width() + " · ".width() + 1);
    let mut totals = Line::default();
    for (parent, length) in Parent::BOTH.into_iter().zip(lengths) {
        let room = (for_names / 2).max(for_names.saturating_sub(report.name(parent.partner()).width()));
        totals.extend([
            Span::styled(fit(&report.name(parent), room), theme.list(parent).bold()),
            length.into(),
        ]);
        totals.extend((parent == Parent::First).then(|| Span::styled(" · ", theme.faint())));
    }
    let actual = app.actual().schedule;
    let claim = match (app.is_previewing(), report.schedule.cycle, actual.cycle) {
        (false, ..) => report.claim(),
        (_, Cycle::Day, Cycle::Week) => format!(
            " a day: {} a week with this change, {} without",
            report.schedule.exchanges_over(Cycle::Week),
            actual.cost.exchanges
        ),
        (_, Cycle::Week, Cycle::Day) => {
            format!(" a week with this change, {} without", actual.exchanges_over(Cycle::Week))
        }
        _ => format!(" with this change, {} without", actual.cost.exchanges),
    };
    let claim =
        first_fitting(&[claim, String::new()], width.saturating_sub(count.width() + totals.width() + GAP));
    spread(Line::from_iter([Span::styled(count, theme.strong()), claim.into()]), totals, width)
}

fn night_and_file(Scene { app, report, theme, .. }: Scene, width: usize) -> Line<'static> {
    let open = &app.file;
    let nudges = open.kind() == Kind::Plan && report.schedule.cost.night > 0;
    let (night, key) = (report.night(), key_for(Action::ShowTradeOffs));
    let forms = match nudges {
        true => vec![
            format!("{}: {key} shows the trade-offs", report.night_with_times()),
            format!("{night}: {key} shows the trade-offs"),
            format!("{night}: press {key}"),
        ],
        false => vec![report.night_with_times(), night],
    };
    let room = width.saturating_sub(forms.last().map_or(0, |form| form.width()) + GAP);
    let case = match open.cases() {
        None => String::new(),
        Some(cases) if room >= 40 => format!("case {} of {} · ", cases.open(), cases.count()),
        Some(cases) => format!("{}/{} ", cases.open(), cases.count()),
    };
    let star = if open.is_modified() { "*" } else { "" };
    let name = fit(&open.name(), room.saturating_sub(case.width() + star.width()));
    let file =
        Line::from_iter([case.into(), Span::styled(name, theme.faint()), Span::styled(star, theme.strong())]);
    let night = first_fitting(&forms, width.saturating_sub(file.width() + GAP));
    spread(Span::styled(night, if nudges { theme.night().bold() } else { Style::new() }).into(), file, width)
}

/// Clashes and missed splits in at most `rows` rows, those nearest the user's attention first.
pub fn troubles(Scene { app, report, theme, .. }: Scene, width: usize, rows: usize) -> Vec<Line<'static>> {
    let (day, cycle) = (app.day(), report.schedule.cycle);
    let lit = app.lit();
    let mut clashes = report.clashes();
    clashes.sort_by_cached_key(|&clash| {
        (cycle.day_at(clash.start) != day, !lit.is_some_and(|entry| report.agenda.touches(entry.id, clash)))
    });
    let mut misses = report.shortcomings();
    misses.sort_by_key(|shortcoming| !shortcoming.days.contains(day.weekday()));

    let total = clashes.len() + misses.len();
    let sentences = |clash: &dyn Fn(Period) -> String| {
        let miss = misses.first().map(|miss| miss.sentence.clone());
        let mut sentences: Vec<_> =
            clashes.first().copied().map(clash).into_iter().chain(miss).take(rows).collect();
        let more = total - sentences.len();
        if let Some(last) = sentences.last_mut().filter(|_| more > 0) {
            *last += &format!(" (+{more} more)");
        }
        sentences
    };
    let mut lines: Vec<_> =
        sentences(&|clash| report.clash(clash)).iter().flat_map(|sentence| wrap(sentence, width)).collect();
    if lines.len() > rows {
        // The bar shows when a clash is, so the names are what must stay.
        let short = sentences(&|clash| format!("Clash: {}", report.clashing(clash)));
        lines = short.iter().map(|sentence| fit(sentence, width)).collect();
    }
    lines.into_iter().map(|line| Span::styled(line, theme.alarm()).into()).collect()
}
