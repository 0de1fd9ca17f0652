//! Rows of bars, one below the other, each with its name in a gutter on the left.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::bar::Bar;
use super::painter::{Painter, take_left, take_top};
use crate::chart::strip::Scale;
use crate::time::{Day, Minute, Period, Span};
use crate::tui::view::View;

pub struct Timeline {
    gutter: Rect,
    bars: Rect,
    /// The part of each day that is shown.
    window: Period,
}

impl Timeline {
    /// `selected` stays in view when the bars are zoomed.
    pub fn new(mut area: Rect, gutter: usize, view: View, selected: Span) -> Self {
        let gutter = take_left(&mut area, gutter);
        Self { gutter, bars: area, window: view.window(selected, area.width.into()) }
    }

    pub fn skip(&mut self, rows: usize) {
        take_top(&mut self.gutter, rows);
        take_top(&mut self.bars, rows);
    }

    /// Takes the next row for marks.
    pub fn row(&mut self, painter: &mut Painter, name: &str, day: Day) -> Bar {
        self.next(painter, 1, painter.theme.faintly(name).into(), day)
    }

    /// Takes the next rows for a bar of `day`, and writes its name beside their middle.
    pub fn next(&mut self, painter: &mut Painter, rows: usize, name: Line, day: Day) -> Bar {
        let (mut gutter, area) = (take_top(&mut self.gutter, rows), take_top(&mut self.bars, rows));
        take_top(&mut gutter, rows.saturating_sub(1) / 2);
        painter.line(Rect { width: gutter.width.saturating_sub(1), ..gutter }, name);
        let window = self.window.moved(day.start() - Minute::MIDNIGHT);
        Bar { area, scale: Scale { window, columns: area.width.into() } }
    }
}
