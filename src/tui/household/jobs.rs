//! Each parent's jobs on the selected day and the next, in order of time.

use std::iter::{repeat, zip};

use itertools::chain;
use ratatui::layout::Rect;
use ratatui::style::Style;
use unicode_width::UnicodeWidthStr;

use super::headline::{now, shown_report};
use super::state::Household;
use super::tasks::Task;
use crate::care::{Carer, Parent};
use crate::household::plan::Role;
use crate::text::{fit, widest};
use crate::time::Clock;
use crate::tui::app::App;
use crate::tui::widgets::painter::{Painter, Target, take_left, take_top};

/// The number of the pane that has the selected day's jobs.
pub const PANE: usize = 4;
const DAY_WIDTH: usize = "Tomorrow ".len();
/// What stands between two tasks: the first for words in full, the second for short ones.
const SEPARATORS: [&str; 2] = [" · ", "  "];

pub fn are_shown(screen: &Household) -> bool {
    screen.plan.has(|entry| matches!(entry.role, Role::Cover | Role::Turn | Role::Duty(_) | Role::Asleep))
}

fn names_width(app: &App<Household>, width: usize) -> usize {
    widest(Parent::BOTH.map(|parent| shown_report(app).name(parent))).min(width / 6) + 2
}

/// A run that falls in a clash or in time together is in both parents' rows.
fn texts(tasks: &[Task], parent: Parent, form: usize, clock: Clock) -> Vec<(usize, String)> {
    let theirs = tasks
        .iter()
        .enumerate()
        .filter(|(_, task)| task.carer.parent().is_none_or(|candidate| candidate == parent));
    let text = |task: &Task| {
        let remark = match task.carer {
            Carer::Parent(_) => "",
            Carer::Together => " together",
            Carer::Cover | Carer::Clash => ": nobody can",
        };
        format!("{}{}{remark}", task.at.map_or(String::new(), |at| clock.time(at) + " "), task.words[form])
    };
    theirs.map(|(index, task)| (index, text(task))).collect()
}

/// The texts in rows of `width`.
fn flowed(texts: Vec<(usize, String)>, separator: &str, width: usize) -> Vec<Vec<(usize, String)>> {
    let (mut rows, mut used) = (vec![Vec::new()], 0);
    for (index, text) in texts {
        if used > 0 && used + text.width() > width {
            rows.push(Vec::new());
            used = 0;
        }
        used += text.width() + separator.width();
        rows.last_mut().into_iter().for_each(|row| row.push((index, text.clone())));
    }
    rows
}

/// How many rows each parent needs on their fullest day, so that the bars stay put from day to day.
pub fn rows_wanted(app: &App<Household>, width: usize) -> [usize; 2] {
    let room = width.saturating_sub(DAY_WIDTH + names_width(app, width));
    let rows =
        |parent, tasks: &Vec<Task>| flowed(texts(tasks, parent, 0, app.clock()), SEPARATORS[0], room).len();
    Parent::BOTH.map(|parent| {
        app.screen.answer.tasks.iter().map(|tasks| rows(parent, tasks)).fold(1, usize::max).min(3)
    })
}

/// Each parent gets that many `rows` on each day.
pub fn draw(app: &App<Household>, painter: &mut Painter, mut area: Rect, rows: [usize; 2]) {
    let (report, theme, focus) = (shown_report(app), painter.theme, app.screen.shown_focus());
    let (names, today) = (names_width(app, area.width.into()), app.screen.present.now.date);
    for later in 0..2 {
        let mut block = take_top(&mut area, rows[0] + rows[1]);
        let day = match focus.date().map(|date| date.plus(later as i32)) {
            Some(date) if date == today => "Today".into(),
            Some(date) if date == today.plus(1) => "Tomorrow".into(),
            Some(date) => format!("{} {}", date.weekday().short_name(), date.civil().day()),
            None => focus.day.plus(later as i32).short_name().into(),
        };
        painter.line(
            take_left(&mut block, DAY_WIDTH),
            if later == 0 { theme.strongly(day) } else { day.into() },
        );
        for parent in Parent::BOTH {
            let (mut line, name) = (take_top(&mut block, rows[parent as usize]), report.name(parent));
            painter.text(take_left(&mut line, names), 0, &fit(&name, names - 1), theme.parent(parent));
            draw_tasks(app, painter, line, parent, later);
        }
    }
}

/// Draws one parent's tasks, on the selected day or that many days `later`.
fn draw_tasks(app: &App<Household>, painter: &mut Painter, area: Rect, parent: Parent, later: usize) {
    let (tasks, theme, height) = (app.screen.tasks(later), painter.theme, usize::from(area.height));
    let flow =
        |form: usize| flowed(texts(tasks, parent, form, app.clock()), SEPARATORS[form], area.width.into());
    let form = usize::from(flow(0).len() > height);
    let selected = app.screen.selected_task().filter(|_| later == 0);
    let is_selected = |index: usize| selected.is_some_and(|task| std::ptr::eq(task, &tasks[index]));
    let rows = flow(form);
    let selected_row = rows.iter().position(|row| row.iter().any(|task| is_selected(task.0)));
    let first = selected_row.map_or(0, |row| (row + 1).saturating_sub(height));
    for (number, mut place) in zip(first..rows.len(), area.rows()) {
        for ((index, text), separator) in zip(&rows[number], chain([""], repeat(SEPARATORS[form]))) {
            painter.line(take_left(&mut place, separator.width()), theme.faintly(separator));
            let style = match tasks[*index].carer {
                _ if is_selected(*index) => theme.selected(),
                _ if later == 0 && now(app) >= Some(tasks[*index].period.end) => theme.faint(),
                Carer::Cover | Carer::Clash => theme.alarm(),
                Carer::Parent(_) | Carer::Together => Style::new(),
            };
            let cell = take_left(&mut place, text.width());
            painter.text(cell, 0, &fit(text, cell.width.into()), style);
            painter.targets.extend((later == 0).then_some((cell, Target { pane: PANE, row: *index })));
        }
        if number + 1 == first + height && number + 1 < rows.len() {
            painter.line(place, theme.faintly(" …"));
        } else if rows[number].is_empty() && !app.screen.shown().is_pending {
            painter.line(place, theme.faintly("no jobs"));
        }
    }
}
