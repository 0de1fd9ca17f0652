//! The lists of entries and the list of shifts.

use std::iter;

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::painter::{Border, Painter, centred, spread, take_bottom, take_left};
use super::panels;
use super::scene::Scene;
use crate::plan::{Entry, List, Parent, Role};
use crate::solver::Shift;
use crate::store::Kind;
use crate::text::{fit, pad, wrap};
use crate::time::{Days, Minutes, Period, Repeat, Weekday};
use crate::tui::keymap::{Action, Direction, key_for};

/// From these widths on there is room for two lists, for three, and for why beside them.
const TWO_LISTS: u16 = 66;
const THREE_LISTS: u16 = 116;
const WITH_WHY: u16 = 170;
/// From this height on, cover fits below the parents' lists.
const STACKED: u16 = 9;
/// Days and kinds give way before a label is cut shorter than this.
const SHORTEST_LABEL: usize = 5;

pub fn draw(painter: &mut Painter, scene: Scene, mut area: Rect) {
    let Scene { app, report, .. } = scene;
    if area.width >= WITH_WHY && report.agenda.is_plain && area.height >= STACKED {
        let columns = usize::from(area.width) * 3 / 5;
        let lists = take_left(&mut area, columns);
        panels::why(painter, scene, area, false);
        area = lists;
    }
    let [first, second, cover] = List::ALL;
    let covers = report.plan.entries_of(cover).count();
    let has_cover = covers > 0 || app.focus.list == cover || app.file.kind() == Kind::Plan;
    let has_rich_rows = report.is_weekly() || !report.agenda.is_plain;
    let can_stack = has_cover && area.height >= STACKED + if has_rich_rows { 4 } else { 0 };
    let side_by_side = match area.width {
        ..TWO_LISTS => vec![app.focus.list],
        THREE_LISTS.. if has_cover && !can_stack => List::ALL.into(),
        _ if app.focus.list == cover && !can_stack => vec![second, cover],
        _ => vec![first, second],
    };
    let (total, lists) = (usize::from(area.width), side_by_side.len());
    // Days and needs take room. Where there is too little for all lists, the focused one gets it.
    let (even, is_tight) = (
        total / (lists + 1),
        has_rich_rows && lists == 2 && area.width < THREE_LISTS && side_by_side.contains(&app.focus.list),
    );
    let list_width = |list| match has_rich_rows {
        _ if is_tight && list == app.focus.list => even + even / 3 + 1,
        _ if is_tight => even - even / 4 - 1,
        true if lists == 1 => total * 11 / 20,
        true => even + 2,
        false => even,
    };
    let mut lists_area = take_left(&mut area, side_by_side.iter().copied().map(list_width).sum());
    if can_stack && lists > 1 {
        let rows =
            (covers.max(1) + 2).clamp(usize::from(lists_area.height) / 4, usize::from(lists_area.height) / 2);
        entries(painter, scene, take_bottom(&mut lists_area, rows), cover);
    }
    for list in side_by_side {
        let mut list_area = take_left(&mut lists_area, list_width(list));
        // With no boxes, a blank column keeps the lists apart.
        list_area.width = list_area.width.saturating_sub(scene.is_compact.into());
        entries(painter, scene, list_area, list);
    }
    shifts(painter, scene, area);
}

fn entries(painter: &mut Painter, scene: Scene, area: Rect, list: List) {
    let Scene { app, report, theme, .. } = scene;
    let (entries, is_focused) = (report.plan.sorted(list), list == app.focus.list);
    let taken: Minutes = report
        .agenda
        .taken_by(|role| role.list() == list && (role == Role::Cover || role.busy_parent().is_some()))
        .into_iter()
        .map(Period::length)
        .sum();
    let detail = match list {
        // A compact list has its scroll note in the title's row.
        _ if taken == Minutes::ZERO || area.width < if scene.is_compact { 34 } else { 22 } => String::new(),
        List::Parent(_) => format!(" · busy {taken}"),
        List::Child => format!(" · cover {taken}"),
    };
    let name = fit(&report.list_name(list), usize::from(area.width).saturating_sub(detail.width() + 4));
    let title_style = if is_focused { theme.list(list).bold() } else { theme.list(list) };
    let border = Border { title: name + &detail, title_style, is_focused };
    if entries.is_empty() {
        let inside = painter.border(scene, area, &border);
        let what = match (list, app.file.kind()) {
            (List::Child, Kind::Plan) => "sleep or daycare",
            (List::Child, Kind::Contest) => "daycare or a sitter",
            (List::Parent(_), Kind::Plan) => "work or a need",
            (List::Parent(_), Kind::Contest) => "an activity",
        };
        let (add, switch) = (key_for(Action::Add), key_for(Action::SwitchList(Direction::Forward)));
        let hint = match is_focused {
            true => format!("Press {add} to add {what}"),
            false => format!("{switch} here and press {add} to add {what}"),
        };
        let hint = wrap(&hint, usize::from(inside.width).saturating_sub(2));
        let markers = [if is_focused { "▸" } else { " " }].into_iter().chain(iter::repeat(" "));
        return painter.lines(
            inside,
            markers
                .zip(hint)
                .map(|(marker, line)| Span::styled(format!("{marker} {line}"), theme.faint()).into()),
        );
    }
    let lit = app.lit().map(|entry| entry.id);
    let anchor = entries
        .iter()
        .position(|entry| Some(entry.id) == lit)
        .or_else(|| entries.iter().position(|entry| Some(*entry) == app.selected_in(list)));
    let row = |index: usize, width| entry_row(scene, entries[index], Some(entries[index].id) == lit, width);
    painter.scrolled(
        scene,
        (area, &border),
        entries.len(),
        |visible| centred(anchor.unwrap_or(0), visible),
        row,
    );
}

fn entry_row(
    Scene { app, report, theme, .. }: Scene,
    entry: &Entry,
    is_lit: bool,
    width: usize,
) -> Line<'static> {
    let (marker, is_wide) = (if is_lit { "▸" } else { " " }, width >= 38);
    let space = if width >= 24 && (is_wide || !report.is_weekly()) { " " } else { "" };
    let times = format!("{marker}{space}{} ", pad(&report.clock.span(entry.span), report.clock.span_width()));
    // A daily entry's days say least, so they give way to its label.
    let is_crowded = entry.repeat == Repeat::DAILY
        && times.width() + labelled(entry, usize::MAX).width() + " MTWTFSS".len() > width;
    let days = if report.is_weekly() && !is_crowded {
        format!(" {}", day_strip(entry.repeat.days))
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
    let label = pad(&labelled(entry, room), room);
    let is_shown = report.agenda.touches(entry.id, app.day().period());
    let (style, detail_style) = match (is_lit, is_shown) {
        (true, _) => (theme.selected(), theme.selected()),
        (false, true) => (Style::new(), theme.faint()),
        (false, false) => (theme.faint(), theme.faint()),
    };
    Line::from_iter([Span::styled(times + &label, style), Span::styled(details, detail_style)])
}

/// The label, and in a word what kind of entry it is, which stays when there is little room.
fn labelled(entry: &Entry, room: usize) -> String {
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
    match (entry.label.to_string(), room.saturating_sub(kind.width() + 1)) {
        (label, _) if label.is_empty() => kind,
        (label, left) if kind.is_empty() || left < SHORTEST_LABEL.min(label.width()) => label,
        (label, left) => format!("{} {kind}", fit(&label, left)),
    }
}

/// "MT·T···".
fn day_strip(days: Days) -> String {
    Weekday::all().map(|day| if days.contains(day) { &day.name()[..1] } else { "·" }).collect()
}

fn shifts(painter: &mut Painter, scene: Scene, area: Rect) {
    let Scene { app, report, .. } = scene;
    let day = app.day();
    let (list, title) = match report.is_weekly() {
        false => (report.schedule.whole_shifts(), "Schedule".into()),
        true => {
            let [first, second] = Parent::BOTH.map(|parent| report.schedule.on_duty(parent, day.period()));
            let forms = [
                format!("{} · {}", day.weekday().name(), report.totals(day.period())),
                format!("{} · {first}/{second}", day.weekday().short_name()),
            ];
            // Hours on duty say little where many of them are sleep.
            let title = forms
                .into_iter()
                .filter(|_| report.agenda.is_plain)
                .find(|form| form.width() + 4 <= area.width.into());
            (report.schedule.shifts_during(day.period()), title.unwrap_or(day.weekday().name().into()))
        }
    };
    let lit_start = app.lit().map(|entry| entry.span.on(day.start()).start);
    let anchor = lit_start.map_or(0, |start| list.partition_point(|shift| shift.period.end <= start));
    let (mut home, scroll) = (0, painter.viewport.schedule_scroll);
    let first = |visible| {
        home = centred(anchor, visible).min(list.len().saturating_sub(visible));
        home.saturating_add_signed(scroll)
    };
    let border = Border { title, title_style: Style::new(), is_focused: false };
    let row = |index: usize, width| shift_row(scene, list[index], width);
    let first = painter.scrolled(scene, (area, &border), list.len(), first, row);
    painter.viewport.schedule_scroll = first as isize - home as isize;
}

fn shift_row(Scene { report, theme, .. }: Scene, shift: Shift, width: usize) -> Line<'static> {
    let times = report.times(shift.period);
    let space = if width >= 24 { " " } else { "" };
    let times = format!("{space}{} ", pad(&times, times.width().max(report.clock.span_width())));
    let (room, carer) = (width.saturating_sub(times.width()), report.carer(shift));
    let length = Some(format!(" {}", shift.period.length()))
        .filter(|length| length.width() + carer.width().min(7) <= room);
    let length = length.map_or(String::new(), |length| if width >= 28 { length + " " } else { length });
    let carer = Span::styled(fit(&carer, room.saturating_sub(length.width())), theme.carer(shift.carer));
    spread(Line::from_iter([times.into(), carer]), Span::styled(length, theme.faint()).into(), width)
}
