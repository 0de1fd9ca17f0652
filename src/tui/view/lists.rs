//! The lists of entries and the list of shifts.

use std::iter;

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::painter::{Border, Painter, centred, spread, take_bottom, take_left};
use super::scene::Scene;
use super::{list_row, panels};
use crate::explain::Why;
use crate::plan::{List, Parent, Role};
use crate::solver::Shift;
use crate::store::Kind;
use crate::text::{fit, pad, wrap};
use crate::time::Minutes;
use crate::tui::keymap::{Action, Direction, key_for};
use crate::tui::row::Row;

/// From these widths on there is room for two lists, for three, and for why beside them.
const TWO_LISTS: u16 = 66;
const THREE_LISTS: u16 = 116;
const WITH_WHY: u16 = 170;
/// From this height on, cover fits below the parents' lists.
const STACKED: u16 = 9;

pub fn draw(painter: &mut Painter, scene: Scene, mut area: Rect) {
    let Scene { app, report, .. } = scene;
    if area.width >= WITH_WHY && Why::is_quick(report.agenda) && area.height >= STACKED {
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
    let (entries, is_focused) = (Row::all(report, list), list == app.focus.list);
    let taken: Minutes = report
        .agenda
        .taken_by(|role| role.list() == list && (role == Role::Cover || role.busy_parent().is_some()))
        .into_iter()
        .map(|period| period.shared_with(report.agenda.cycle.period()))
        .sum();
    let detail = match list {
        // A compact list has its scroll note in the title's row.
        _ if taken == Minutes::ZERO || area.width < if scene.is_compact { 34 } else { 22 } => String::new(),
        List::Parent(_) => format!(" · busy {taken}"),
        List::Child => format!(" · cover {taken}"),
    };
    let name = fit(&report.name(list), usize::from(area.width).saturating_sub(detail.width() + 4));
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
    let lit = app.previewed_entry().map(|entry| entry.id).or_else(|| Some(app.selected_row()?.id()));
    let position = |id| entries.iter().position(|row| Some(row.id()) == id);
    let anchor = position(lit).or_else(|| position(app.selected_in(list).map(Row::id)));
    let row =
        |index: usize, width| list_row::line(scene, entries[index], Some(entries[index].id()) == lit, width);
    painter.scrolled(
        scene,
        (area, &border),
        entries.len(),
        |visible| centred(anchor.unwrap_or(0), visible),
        row,
    );
}

fn shifts(painter: &mut Painter, scene: Scene, area: Rect) {
    let Scene { app, report, .. } = scene;
    let day = app.day();
    let (list, title) = match report.is_weekly() {
        false => (report.schedule.whole_shifts(), "Schedule".into()),
        true => {
            let [first, second] = Parent::BOTH.map(|parent| report.schedule.on_duty(parent, day.period()));
            let name = report.week().map_or(day.weekday().name().into(), |_| report.day_name(day.start()));
            let forms = [
                format!("{name} · {}", report.totals(day.period())),
                format!("{} · {first}/{second}", report.day_name(day.start())),
            ];
            // Hours on duty say little where many of them are sleep.
            let title = forms
                .into_iter()
                .filter(|_| report.agenda.is_plain)
                .find(|form| form.width() + 4 <= area.width.into());
            (report.schedule.shifts_during(day.period()), title.unwrap_or(name))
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
