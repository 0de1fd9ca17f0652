//! One row of a list: an entry, a calendar or one of its events.

use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::scene::Scene;
use crate::plan::{Attachment, Entry, Role};
use crate::store::paths;
use crate::text::{fit, pad};
use crate::time::{Outdated, Repeat, Weekday};
use crate::tui::row::Row;

/// Days and kinds give way before a label is cut shorter than this.
const SHORTEST_LABEL: usize = 5;

pub fn line(scene: Scene, row: Row, is_lit: bool, width: usize) -> Line<'static> {
    match row {
        Row::Entry(entry) => entry_row(scene, entry, scene.report.clock.span(entry.span), is_lit, width),
        Row::Event(event) if event.is_busy => {
            entry_row(scene, &event.entry, scene.report.clock.span(event.entry.span), is_lit, width)
        }
        Row::Event(event) => entry_row(scene, &event.entry, "not busy".into(), is_lit, width),
        Row::Calendar(calendar) => calendar_row(scene, calendar, is_lit, width),
    }
}

fn calendar_row(
    Scene { theme, .. }: Scene,
    calendar: &Attachment,
    is_lit: bool,
    width: usize,
) -> Line<'static> {
    let (marker, style) = if is_lit { ("▸", theme.selected()) } else { (" ", theme.strong()) };
    let (name, counts) = (paths::file_name(calendar.path.as_ref()), if calendar.counts { " %" } else { "" });
    Span::styled(
        pad(&format!("{marker}{}{name}{counts}", if width >= 38 { " Calendar " } else { "" }), width),
        style,
    )
    .into()
}

fn entry_row(
    scene @ Scene { app, report, theme, .. }: Scene,
    entry: &Entry,
    times: String,
    is_lit: bool,
    width: usize,
) -> Line<'static> {
    let (marker, is_wide) = (if is_lit { "▸" } else { " " }, width >= 38);
    let space = if width >= 24 && (is_wide || !report.is_weekly()) { " " } else { "" };
    let times = format!("{marker}{space}{} ", pad(&times, report.clock.span_width()));
    // A daily entry's days say least, so they give way to its label.
    let is_crowded = entry.repeat == Repeat::DAILY
        && times.width() + labelled(scene, entry, usize::MAX).width() + " MTWTFSS".len() > width;
    let days = if report.is_weekly() && !is_crowded || !entry.repeat.is_usual() {
        format!(" {:>7}", when(scene, &entry.repeat))
    } else {
        String::new()
    };
    let length = match entry.role.need() {
        _ if !is_wide || width < 46 && !report.agenda.is_plain => String::new(),
        Some(_) => " ".repeat(6),
        None => format!(" {:>5}", entry.span.length()),
    };
    let details = days + &length + space;
    let is_worth_showing = details != space
        && times.width() + details.width() + if report.is_weekly() { SHORTEST_LABEL } else { 0 } <= width;
    let details = if is_worth_showing { details } else { String::new() };
    let room = width.saturating_sub(times.width() + details.width());
    let label = pad(&labelled(scene, entry, room), room);
    let is_shown = report.agenda.touches(entry.id, app.day().period());
    let (style, detail_style) = match (is_lit, is_shown) {
        (true, _) => (theme.selected(), theme.selected()),
        (false, true) => (Style::new(), theme.faint()),
        (false, false) => (theme.faint(), theme.faint()),
    };
    Line::from_iter([Span::styled(times + &label, style), Span::styled(details, detail_style)])
}

/// The label, and in a word what kind of entry it is, which stays when there is little room.
fn labelled(scene: Scene, entry: &Entry, room: usize) -> String {
    let kind = match entry.role {
        Role::Busy { .. } | Role::Cover => String::new(),
        Role::Need(need) => {
            let sign = if need.unbroken().is_some() { "" } else { "Σ" };
            format!(
                "{sign}{}{}",
                need.length(entry.span.length()),
                need.times().map_or(String::new(), |times| format!("×{times}"))
            )
        }
        Role::Duty(_) => "on duty".into(),
        Role::Asleep => "asleep".into(),
        Role::Turn => "in turns".into(),
    };
    let kind = if entry.role.counts() { format!("{kind} %").trim_start().into() } else { kind };
    let dates = match (entry.repeat.outdated_by(scene.app.now.date), entry.repeat.every) {
        (Some(Outdated::Ended(_)), _) => "ended".into(),
        (Some(Outdated::Begun(_)), _) => "begun".into(),
        (None, Some(every)) => format!("/{every}"),
        (None, None) => String::new(),
    };
    let kind = format!("{kind} {dates}").trim().to_owned();
    match (entry.label.to_string(), room.saturating_sub(kind.width() + 1)) {
        (label, _) if label.is_empty() => kind,
        (label, left) if kind.is_empty() || left < SHORTEST_LABEL.min(label.width()) => label,
        (label, left) => format!("{} {kind}", fit(&label, left)),
    }
}

/// "MT·T···", with a cross for a date that is skipped; or "7 Jan", or "4 Jan→".
fn when(Scene { report, .. }: Scene, repeat: &Repeat) -> String {
    let mark = |day: Weekday| match report.week().map(|week| week.on(day)) {
        Some(date) if repeat.is_due_on(date) && repeat.skips(date) => "×",
        Some(date) if !repeat.is_due_on(date) => "·",
        _ if repeat.days.contains(day) => &day.name()[..1],
        _ => "·",
    };
    match (repeat.date, repeat.from.filter(|_| report.week().is_none())) {
        (Some(date), _) if !repeat.skips(date) || report.week().is_none() => date.day_and_month(),
        (_, Some(from)) => format!("{}→", from.day_and_month()),
        _ => Weekday::all().map(mark).collect(),
    }
}
