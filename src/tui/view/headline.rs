//! The answer and its figures, above the bar.

use std::iter;

use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::painter::spread;
use super::scene::Scene;
use crate::explain::{Load, Why};
use crate::plan::{Parent, PerParent};
use crate::report::proof;
use crate::solver::Carer;
use crate::text::{fit, pad};
use crate::time::{Cycle, Minutes};
use crate::tui::keymap::{Action, key_for};

/// The least space between the two ends of a line.
const GAP: usize = 2;

pub fn lines(scene: Scene, width: usize) -> Vec<Line<'static>> {
    if !scene.report.agenda.is_plain {
        return for_needs(scene, width);
    }
    if scene.report.is_contest {
        return for_a_contest(scene, width);
    }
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

/// The answer, and then the terms of its proof.
fn for_a_contest(scene @ Scene { app, report, theme, .. }: Scene, width: usize) -> Vec<Line<'static>> {
    let proof = app.why().and_then(Why::proof);
    let sums = match proof {
        Some(proof) => vec![proof::sum(proof), format!("{} + 2 × {}", proof.forced(), proof.given_up())],
        None if report.plan.entries().is_empty() => {
            vec!["None forced; each needs half of the day".into(), String::new()]
        }
        None => vec![String::new()],
    };
    let file = file_name(scene, width.saturating_sub(sums[sums.len() - 1].width() + GAP));
    let sum = first_fitting(&sums, width.saturating_sub(file.width() + GAP));
    let mut rooms = Line::default();
    for (parent, room) in
        proof.into_iter().flat_map(|proof| Parent::BOTH.map(|parent| (parent, &proof.rooms[parent])))
    {
        let lead = if parent == Parent::First { "Room for own gaps: " } else { " · " };
        let fit = match room.own_gaps.len() {
            gaps if gaps > 0 && width >= 76 => format!(", {} of {gaps} fit", room.kept),
            _ => String::new(),
        };
        rooms.extend([
            lead.into(),
            Span::styled(report.name(parent), theme.list(parent)),
            format!(" {}{fit}", room.left().0).into(),
        ]);
    }
    if rooms.width() > width {
        rooms.spans[0] = "Room: ".into();
    }
    [answer(scene, width), spread(sum.into(), file, width)]
        .into_iter()
        .chain((!scene.is_compact).then_some(rooms))
        .collect()
}

/// The first form that fits, else the last one cut.
fn first_fitting(forms: &[String], width: usize) -> String {
    let form = forms.iter().find(|form| form.width() <= width).or(forms.last());
    fit(form.expect("there is a form to choose"), width)
}

fn answer(scene @ Scene { report, theme, .. }: Scene, width: usize) -> Line<'static> {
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
    let claim = first_fitting(&claims(scene), width.saturating_sub(count.width() + totals.width() + GAP));
    spread(Line::from_iter([Span::styled(count, theme.strong()), claim.into()]), totals, width)
}

/// What can follow the count, the longest first.
fn claims(scene @ Scene { app, report, .. }: Scene) -> Vec<String> {
    let (actual, cycle) = (app.actual().schedule, if report.is_weekly() { " a week" } else { "" });
    if report.week().is_some() || report.plan.has_dates() {
        return claims_with_dates(scene);
    }
    let preview = match (report.schedule.cycle, actual.cycle) {
        _ if app.is_pending() => {
            return vec![format!("{cycle} · working it out…"), " · working…".into(), "…".into()];
        }
        _ if !app.is_previewing() => None,
        (Cycle::Day, Cycle::Week) => Some(format!(
            " a day: {} a week with this change, {} without",
            report.schedule.exchanges_over(Cycle::Week),
            actual.cost.exchanges
        )),
        (Cycle::Week, Cycle::Day) => {
            Some(format!(" a week with this change, {} without", actual.exchanges_over(Cycle::Week)))
        }
        _ => Some(format!(" with this change, {} without", actual.cost.exchanges)),
    };
    let was = format!(", was {}", actual.exchanges_over(report.schedule.cycle));
    let drop_offs = report.schedule.kinds_of_exchange().drop_offs_and_pick_ups;
    match (preview, report.kinds_of_exchange()) {
        (preview, _) if !report.schedule.is_proven() => {
            vec![preview.map_or(report.claim(), |preview| preview + ", not proven"), ", not proven".into()]
        }
        (Some(preview), _) => vec![preview, was, String::new()],
        (None, Some(kinds)) if report.schedule.has(Carer::Cover) => {
            let short = format!("{cycle}, {drop_offs} at cover");
            vec![
                format!("{}: {kinds}", report.claim()),
                format!("{cycle}: {kinds}"),
                format!("{cycle}, with {drop_offs} drop-offs and pick-ups"),
                short,
                String::new(),
            ]
        }
        (None, _) => vec![report.claim(), cycle.into(), String::new()],
    }
}

/// Which week it is matters most here, so that stays longest.
fn claims_with_dates(Scene { app, report, .. }: Scene) -> Vec<String> {
    let (long, short) = match report.week() {
        Some(week) if week == app.now.date.week() => {
            (format!(" this week, {}", week.dates().in_words()), " this week".into())
        }
        Some(week) => {
            (format!(" in {}", week.dates().in_words()), format!(" from {}", week.monday().day_and_month()))
        }
        None => {
            (format!(" in the usual {}", if report.is_weekly() { "week" } else { "day" }), " usually".into())
        }
    };
    let actual = app.actual().schedule;
    let (remark, brief) = match report.week() {
        _ if app.is_pending() => (" · working it out…".into(), "…".into()),
        _ if !report.schedule.is_proven() => (", not proven".into(), ", not proven".into()),
        _ if app.is_previewing() && actual.cycle == report.schedule.cycle => (
            format!(" with this change, {} without", actual.cost.exchanges),
            format!(", was {}", actual.cost.exchanges),
        ),
        Some(_) => (report.claim(), String::new()),
        None => (String::new(), String::new()),
    };
    vec![format!("{long}{remark}"), format!("{long}{brief}"), format!("{short}{brief}"), brief]
}

/// The count and the file, and then what each parent gets.
fn for_needs(scene @ Scene { report, theme, .. }: Scene, width: usize) -> Vec<Line<'static>> {
    let count = report.count();
    let file =
        file_name(scene, (width / 3).min(width.saturating_sub(count.width() + ", not proven".width() + GAP)));
    let claim = first_fitting(&claims(scene), width.saturating_sub(count.width() + file.width() + GAP));
    let mut lines =
        vec![spread(Line::from_iter([Span::styled(count, theme.strong()), claim.into()]), file, width)];
    let loads = PerParent::from_fn(|parent| Load::of(parent, report.agenda, report.schedule));
    let name = |parent, width| Span::styled(pad(&report.name(parent), width), theme.list(parent).bold());
    if scene.is_compact {
        let room = |parent| report.name(parent).width().min(width.saturating_sub(22) / 2);
        let both = Parent::BOTH
            .map(|parent| [name(parent, room(parent)), format!(" {}  ", loads[parent].waking).into()]);
        lines.push(
            iter::once(Span::styled("waking ", theme.faint())).chain(both.into_iter().flatten()).collect(),
        );
        return lines;
    }
    let names_width =
        Parent::BOTH.iter().map(|&parent| report.name(parent).width()).fold(0, usize::max).min(width / 6);
    let on_call = if width >= 70 { " on call" } else { "" };
    let figures = PerParent::from_fn(|parent| {
        let load = &loads[parent];
        let work = if load.work == Minutes::ZERO { "no".into() } else { load.work.to_string() };
        let nights = if load.nights == 1 { "night" } else { "nights" };
        [
            (load.waking.to_string(), "waking".into()),
            (work, "work".into()),
            (load.free.to_string(), "free".into()),
            (load.nights.to_string(), format!("{nights}{on_call}")),
        ]
    });
    for parent in Parent::BOTH {
        let mut line = Line::from(name(parent, names_width));
        for ((value, word), (partners, their_word)) in figures[parent].iter().zip(&figures[parent.partner()])
        {
            let value = format!("  {value:>0$}", partners.len());
            if line.width() + value.width() + 1 + word.len().max(their_word.len()) <= width {
                line.extend([value.into(), Span::styled(format!(" {word}"), theme.faint())]);
            }
        }
        let night =
            night(scene, width.saturating_sub(line.width() + GAP)).filter(|_| parent == Parent::First);
        lines.push(spread(line, night.map_or(Line::default(), Line::from), width));
    }
    lines
}

fn night_and_file(scene: Scene, width: usize) -> Line<'static> {
    let shortest = night_forms(scene).last().map_or(0, |form| form.width());
    let file = file_name(scene, width.saturating_sub(shortest + GAP));
    spread(
        night(scene, width.saturating_sub(file.width() + GAP)).map_or(Line::default(), Line::from),
        file,
        width,
    )
}

/// In the longest form that fits, if any does.
fn night(scene: Scene, width: usize) -> Option<Span<'static>> {
    let style = if nudges(scene) { scene.theme.night().bold() } else { Style::new() };
    night_forms(scene).into_iter().find(|form| form.width() <= width).map(|form| Span::styled(form, style))
}

/// Whether to point a parent to what would spare the night.
fn nudges(Scene { report, .. }: Scene) -> bool {
    !report.is_contest && report.schedule.cost.night > 0 && !report.agenda.rules.quiet_first
}

fn night_forms(scene @ Scene { report, .. }: Scene) -> Vec<String> {
    let (night, key, count) = (report.night(), key_for(Action::ShowTradeOffs), report.schedule.cost.night);
    match (nudges(scene), count) {
        (true, _) => vec![
            format!("{}: {key} shows the trade-offs", report.night_with_times()),
            format!("{night}: {key} shows the trade-offs"),
            format!("{count} at night: press {key}"),
        ],
        (_, 0) => vec![night, "Quiet nights".into()],
        _ => vec![report.night_with_times(), night, format!("{count} at night")],
    }
}

fn file_name(Scene { app, theme, .. }: Scene, room: usize) -> Line<'static> {
    let case = match app.file.cases() {
        None => String::new(),
        Some(cases) if room >= 40 => format!("case {} of {} · ", cases.open(), cases.count()),
        Some(cases) => format!("{}/{} ", cases.open(), cases.count()),
    };
    let star = if app.file.is_modified() { "*" } else { "" };
    let name = fit(&app.file.name(), room.saturating_sub(case.width() + star.width()));
    Line::from_iter([case.into(), Span::styled(name, theme.faint()), Span::styled(star, theme.strong())])
}
