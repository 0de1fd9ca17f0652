//! The day screen as the editor sees it, and how it shares out the window's rows.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::bars::{self, Heights, UNFORCED};
use super::state::{Day, Draft, Solved};
use super::{headline, lists};
use crate::care::{Carer, Parent};
use crate::contest::CaseNumber;
use crate::time::{Clock, Edge};
use crate::tui::app::{App, Screen};
use crate::tui::view::Direction;
use crate::tui::widgets::figure;
use crate::tui::widgets::marks::{EXCHANGE, SEVERAL};
use crate::tui::widgets::painter::{Painter, inset, take_bottom, take_top, wrapped};
use crate::tui::widgets::theme::{Ink, Theme};

/// The rows of each part above the lists.
struct Shape {
    problem: usize,
    answer: usize,
    /// Above and below the answer.
    margin: usize,
    bars: Heights,
    remark: usize,
}

impl Shape {
    fn fitting(rows: u16) -> Self {
        let (problem, answer, margin, remark, [lane, duty, budget, spacing]) = match rows {
            ..13 => (0, 1, 0, 1, [1, 1, 0, 0]),
            13..18 => (1, 1, 0, 1, [1, 1, 1, 0]),
            18..22 => (1, 1, 0, 2, [1, 1, 1, 0]),
            22..27 => (1, 1, 0, 2, [1, 3, 1, 0]),
            27..32 => (1, figure::ROWS, 1, 2, [1, 3, 1, 0]),
            32..38 => (1, figure::ROWS, 1, 2, [1, 3, 1, 1]),
            38..48 => (1, figure::ROWS, 1, 3, [1, 5, 1, 1]),
            48.. => (1, figure::ROWS, 1, 3, [3, 7, 1, 1]),
        };
        Self { problem, answer, margin, bars: Heights { lane, duty, budget, spacing }, remark }
    }
}

impl Screen for Day {
    type Edit = Draft;

    fn is_modified(&self) -> bool {
        self.cases.modified().next().is_some()
    }

    fn clock(&self) -> Clock {
        self.clock
    }

    fn select(app: &mut App<Self>, choose: fn(usize, usize) -> usize) {
        let draft = &mut app.screen.actual.draft;
        let list = draft.list(app.screen.parent);
        let row = list.iter().position(|&index| Some(index) == draft.selected).unwrap_or(0);
        (draft.selected, app.view.centre) =
            (list.get(choose(row, list.len())).or(list.last()).copied(), Edge::Start);
    }

    fn click(app: &mut App<Self>, pane: usize, row: usize) {
        let day = &mut app.screen;
        match Parent::BOTH.get(pane) {
            Some(&parent) => {
                (day.parent, day.actual.draft.selected) =
                    (parent, day.actual.draft.list(parent).get(row).copied())
            }
            None if pane == lists::CASES => day.go_to(CaseNumber::from_index(row)),
            None => day.step = day.step.and(Some(row)),
        }
    }

    fn travel(app: &mut App<Self>, direction: Direction) -> bool {
        app.screen.travel(direction)
    }

    fn preview(app: &mut App<Self>, edit: Option<Draft>) {
        if edit.as_ref() != app.screen.preview.as_ref().map(|preview| &preview.draft) {
            app.screen.preview = edit.map(Solved::of);
        }
    }

    fn place(app: &App<Self>) -> Vec<String> {
        let (open, count) = (app.screen.open, app.screen.cases.count());
        let is_a_file = count > 1 || app.file.path.is_some();
        if is_a_file {
            vec![format!("case {open} of {count}"), format!("{open}/{count}")]
        } else {
            Vec::new()
        }
    }

    fn draw(app: &App<Self>, painter: &mut Painter, mut area: Rect, bottom: usize) -> Rect {
        let (shape, width) = (Shape::fitting(area.height), usize::from(inset(area).width));
        take_bottom(&mut area, bottom);
        painter.line(inset(take_top(&mut area, shape.problem)), headline::problem(width));
        take_top(&mut area, shape.margin);
        headline::answer(app, painter, inset(take_top(&mut area, shape.answer)));
        take_top(&mut area, shape.bars.spacing);
        bars::draw(app, painter, inset(take_top(&mut area, shape.bars.total())), shape.bars);
        let (remark, style) = headline::remark(app, painter.theme, shape.answer == figure::ROWS);
        let lines = wrapped(&remark, style, width, 4);
        // Its rows stay free, so that a remark does not move the lists unless it is long.
        let mut rows = take_top(&mut area, lines.len().max(shape.remark));
        take_top(&mut rows, shape.remark.saturating_sub(lines.len()).min(shape.bars.spacing));
        painter.lines(inset(rows), lines);
        lists::draw(app, painter, area);
        area
    }

    fn legend(_: &App<Self>, theme: Theme) -> Vec<(Span<'static>, String)> {
        let parents = Parent::BOTH
            .map(|parent| (theme.swatch(Ink::Duty(Carer::Parent(parent))), parent.default_name()));
        let others = [
            (theme.swatch(Ink::Kept(Parent::First)), "kept gaps"),
            (theme.swatch(Ink::Left(Parent::First)), "the rest of 720"),
            (theme.swatch(Ink::Selected), "selected"),
            (EXCHANGE.to_string().into(), "a forced exchange"),
            (UNFORCED.to_string().into(), "in a gap given up"),
            (SEVERAL.to_string().into(), "several exchanges"),
            ("┃".into(), "too short to draw"),
            (Span::styled("✗", theme.alarm()), "a wrong answer"),
            ("*".into(), "unsaved edits"),
        ];
        parents.into_iter().chain(others).map(|(mark, meaning)| (mark, meaning.into())).collect()
    }
}
