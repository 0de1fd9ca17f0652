//! The lists below the bars: the cases, each parent's activities, the schedule or the gaps, and the proof.

use ratatui::layout::Rect;
use ratatui::macros::line;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::cases::Item;
use super::state::Day;
use crate::care::{Parent, Shift};
use crate::chart::Paragraph;
use crate::contest::greedy::fewest_exchanges;
use crate::contest::walk::{OwnGap, Step, Walk};
use crate::contest::{CaseNumber, argument};
use crate::text::{counted, fit, pad, printable};
use crate::time::{Clock, Minutes};
use crate::tui::app::App;
use crate::tui::layers::paragraph_lines;
use crate::tui::widgets::painter::{Painter, Pane, inset, spread, take_left, take_top};
use crate::tui::widgets::theme::Theme;

/// The panes' numbers. The parents' lists are 0 and 1.
pub const SCHEDULE: usize = 2;
pub const CASES: usize = 3;
const LEAST_WIDTH: usize = 26;
/// From these widths on there is room for the cases, and for the proof.
const WITH_CASES: u16 = 100;
const WITH_PROOF: u16 = 150;

pub fn draw(app: &App<Day>, painter: &mut Painter, mut area: Rect) {
    let (day, theme, width) = (&app.screen, painter.theme, area.width);
    if width >= WITH_CASES && day.cases.count() > 1 {
        let pane = Pane { is_lit: true, ..Pane::new(CASES, "Cases", day.cases.count(), day.open.index()) };
        let column = take_left(&mut area, day.cases.count().to_string().len() + 12);
        painter.pane(column, pane, |index, _| case_row(day, CaseNumber::from_index(index), false, theme));
    }
    if width >= WITH_PROOF {
        let for_the_lists = usize::from(area.width) * 11 / 20;
        let lists = take_left(&mut area, for_the_lists);
        let inside = inset(painter.border(area, "Proof".into(), false));
        let lines = paragraph_lines(&proof_in_words(app), inside.width.into(), theme);
        painter.rows(inside, 0, lines.len(), |index, _| lines[index].clone());
        area = lists;
    }
    // Two short lists stand one above the other, so that neither is mostly empty.
    let longest =
        Parent::BOTH.map(|parent| day.shown().draft.list(parent).len()).into_iter().fold(3, usize::max);
    let columns = (usize::from(area.width) / LEAST_WIDTH)
        .clamp(1, if usize::from(area.height) >= 2 * (longest + 2) { 2 } else { 3 });
    let (each, half) = (usize::from(area.width) / columns, usize::from(area.height).div_ceil(2));
    let mut first = take_left(&mut area, each);
    match columns {
        1 if day.walk().is_some() => area = first,
        1 => return activities(app, painter, first, day.parent),
        _ => {
            let is_stacked = columns == 2 && half >= longest + 2;
            let width = if columns == 2 { usize::MAX } else { each };
            let above = take_top(&mut first, if is_stacked { half } else { usize::MAX });
            let second = if is_stacked { first } else { take_left(&mut area, width) };
            activities(app, painter, above, Parent::First);
            activities(app, painter, second, Parent::Second);
        }
    }
    match day.walk() {
        _ if area.is_empty() => {}
        Some(walk) => steps(painter, area, &walk),
        None => schedule(app, painter, area),
    }
}

pub fn proof_in_words(app: &App<Day>) -> Vec<Paragraph> {
    let shown = app.screen.shown();
    match &shown.schedule {
        Ok(schedule) => argument::paragraphs(&shown.activities, schedule, app.clock()),
        Err(fault) => vec![format!("This case is not valid: {fault}.").into()],
    }
}

/// A case's number, its answer and the learner's mark. `in_full` spells them out.
pub fn case_row(day: &Day, case: CaseNumber, in_full: bool, theme: Theme) -> Line<'static> {
    let (activities, digits) = (day.cases.activities(case), day.cases.count().to_string().len());
    let answer = match fewest_exchanges(&activities) {
        Some(answer) if in_full => {
            format!("{:<14} {:<15}", counted(answer, "exchange"), counted(activities.len(), "activity"))
        }
        Some(answer) => format!("{answer:>4} "),
        None => if in_full { "not valid" } else { "   – " }.into(),
    };
    let mark = match day.attempt.as_ref().and_then(|attempt| attempt.mark(case)).map(|mark| &mark.mistake) {
        Some(Some(mistake)) if in_full => Span::styled(format!("✗ {}", printable(mistake)), theme.alarm()),
        Some(Some(_)) => Span::styled("✗", theme.alarm()),
        Some(None) => theme.faintly("✓"),
        None => Span::default(),
    };
    line![theme.faintly(format!("#{:<digits$} ", case.get())), answer, mark]
}

fn activities(app: &App<Day>, painter: &mut Painter, area: Rect, parent: Parent) {
    let (draft, theme, clock) = (&app.screen.shown().draft, painter.theme, app.clock());
    let (list, is_focused) = (draft.list(parent), app.screen.parent == parent);
    let busy: Minutes = list.iter().map(|&index| draft.items[index].span.length()).sum();
    let title = Span::styled(format!("{} · busy {}", parent.default_name(), busy.0), theme.parent(parent));
    let selected = list.iter().position(|&index| Some(index) == draft.selected);
    let pane = Pane::new(parent as usize, title, list.len(), selected.unwrap_or(0));
    let other_clock = if clock == Clock::Minutes { Clock::Hours24 } else { Clock::Minutes };
    let inside = painter.pane(area, Pane { is_focused, is_lit: selected.is_some(), ..pane }, |row, width| {
        let Item { span, label, .. } = &draft.items[list[row]];
        let text = fit(&format!("{} {label}", pad(&clock.span(*span), clock.span_width())), width);
        with_a_note(text.into(), other_clock.span(*span), width, theme)
    });
    if list.is_empty() {
        painter.text(inside, 1, if is_focused { "a adds an activity" } else { "Never busy" }, theme.faint());
    }
}

fn schedule(app: &App<Day>, painter: &mut Painter, area: Rect) {
    let (shown, theme, clock) = (app.screen.shown(), painter.theme, app.clock());
    let (shifts, start) = (shown.shifts(), shown.draft.item().map(|item| item.span.start()));
    let anchor =
        shifts.partition_point(|shift| Some(shift.period.end) <= start).min(shifts.len().saturating_sub(1));
    painter.pane(area, Pane::new(SCHEDULE, "Schedule", shifts.len(), anchor), |row, width| {
        let shift @ Shift { period, carer } = shifts[row];
        let line = line![
            pad(&clock.span(period.span()), clock.span_width()) + " ",
            Span::styled(carer.parent().map_or("", Parent::default_name), theme.carer(carer)),
            theme.strongly(if shown.given_up.contains(&shift) { " +2" } else { "" }),
        ];
        with_a_note(line, period.length().0.to_string(), width, theme)
    });
}

/// The note stands at the right, if there is room for it.
fn with_a_note(line: Line<'static>, note: String, width: usize, theme: Theme) -> Line<'static> {
    let note = Some(note + " ").filter(|note| line.width() + note.width() < width);
    spread(line, theme.faintly(note.unwrap_or_default()), width)
}

/// A step that is still to come does not give its outcome away.
fn steps(painter: &mut Painter, area: Rect, walk: &Walk) {
    let (theme, title) = (painter.theme, format!("Step {} of {}", walk.at + 1, walk.steps.len()));
    painter.pane(area, Pane::new(SCHEDULE, title, walk.steps.len(), walk.at).focused(true), |row, width| {
        let (text, outcome) = match walk.steps[row] {
            Step::ForcedMinutes => ("forced minutes".into(), ""),
            Step::ForcedExchanges => ("forced exchanges".into(), ""),
            Step::Gap(OwnGap { parent, period, fits }) => (
                format!("{}'s gap {}", parent.default_name(), period.length().0),
                if fits { "fits " } else { "+2 " },
            ),
            Step::Conclusion => ("the answer".into(), ""),
        };
        if row > walk.at { theme.faintly(text).into() } else { spread(text, theme.strongly(outcome), width) }
    });
}
