//! Drawing that stays inside its area, whatever the window's size.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Clear, Widget};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::scene::Scene;
use crate::text::fit;
use crate::tui::focus::Viewport;

pub struct Painter<'a> {
    pub buffer: &'a mut Buffer,
    pub cursor: Option<Position>,
    /// A part that could not scroll or zoom as far as asked writes back how far it went.
    pub viewport: Viewport,
}

/// The frame around a list or a panel.
pub struct Border {
    pub title: String,
    pub title_style: Style,
    pub is_focused: bool,
}

impl Painter<'_> {
    pub fn lines<'l>(&mut self, area: Rect, lines: impl IntoIterator<Item = Line<'l>>) {
        for (row, line) in area.intersection(self.buffer.area).rows().zip(lines) {
            self.buffer.set_line(row.x, row.y, &line, row.width);
        }
    }

    /// The same, with whatever was in the area wiped first.
    pub fn cover<'l>(&mut self, area: Rect, lines: impl IntoIterator<Item = Line<'l>>) {
        Clear.render(area, self.buffer);
        self.lines(area, lines);
    }

    /// Text from `column` of the area's first row.
    pub fn text(&mut self, area: Rect, column: usize, text: &str, style: Style) {
        let column = column.min(area.width.into()) as u16;
        let area =
            Rect { x: area.x + column, width: area.width - column, height: area.height.min(1), ..area };
        self.lines(area, [Span::styled(text, style).into()]);
    }

    pub fn cell(&mut self, row: Rect, column: usize, (symbol, style): (char, Style)) {
        let position = Position::new(row.x.saturating_add(column as u16), row.y);
        if let Some(cell) = self.buffer.cell_mut(position).filter(|_| row.contains(position)) {
            cell.set_char(symbol).set_style(style);
        }
    }

    /// Terminals disagree on how wide a joined emoji is: as one, or as all its parts. One that takes it
    /// for wider leaves stale cells, so the screen shows only its first part.
    pub fn simplify_joined_symbols(&mut self) {
        for cell in self.buffer.content.iter_mut().filter(|cell| cell.symbol().len() > 4) {
            let as_parts: usize = cell.symbol().chars().filter_map(UnicodeWidthChar::width).sum();
            if let Some(first) = cell.symbol().chars().next().filter(|_| as_parts != cell.symbol().width()) {
                cell.set_char(first);
            }
        }
    }

    /// Draws a rounded box, or in a compact window only its top, and returns the inside.
    pub fn border(&mut self, scene: Scene, mut area: Rect, border: &Border) -> Rect {
        if area.height < 2 {
            return area;
        }
        let (outside, style) = (area, scene.theme.border(border.is_focused));
        if scene.is_compact || area.height < 3 {
            self.text(take_top(&mut area, 1), 0, &"─".repeat(outside.width.into()), style);
        } else {
            Block::bordered().border_type(BorderType::Rounded).border_style(style).render(area, self.buffer);
            area = area.inner(Margin::new(1, 1));
        }
        let title = fit(&border.title, usize::from(outside.width).saturating_sub(4));
        self.text(outside, 1, &format!(" {title} "), Style::reset().patch(border.title_style));
        area
    }

    /// Shows `rows` from `first` on inside a border, with a note of how many are out of sight.
    /// `first` is given the number that fit. Returns the first that is shown.
    pub fn scrolled<'l>(
        &mut self,
        scene: Scene,
        (area, border): (Rect, &Border),
        count: usize,
        first: impl FnOnce(usize) -> usize,
        row: impl Fn(usize, usize) -> Line<'l>,
    ) -> usize {
        let inside = self.border(scene, area, border);
        let visible = usize::from(inside.height);
        let first = first(visible).min(count.saturating_sub(visible));
        self.lines(inside, (first..count).map(|index| row(index, inside.width.into())));
        let hidden = [("↑", first), ("↓", count.saturating_sub(first + visible))];
        let note: String = hidden
            .iter()
            .filter(|(_, rows)| *rows > 0)
            .map(|(arrow, rows)| format!(" {arrow}{rows}"))
            .collect();
        if !note.is_empty() && inside.y > area.y {
            let edge =
                if inside.bottom() < area.bottom() { Rect { y: inside.bottom(), ..area } } else { area };
            let column = usize::from(area.width).saturating_sub(note.width() + 2);
            self.text(edge, column, &(note + " "), Style::reset().patch(scene.theme.faint()));
        }
        first
    }
}

/// The first row to show so that `index` is in the middle of `visible` rows.
pub fn centred(index: usize, visible: usize) -> usize {
    index.saturating_sub(visible / 2)
}

/// Cuts up to `rows` off the top of `area`.
pub fn take_top(area: &mut Rect, rows: usize) -> Rect {
    let top = Rect { height: rows.min(area.height.into()) as u16, ..*area };
    (area.y, area.height) = (top.bottom(), area.height - top.height);
    top
}

pub fn take_bottom(area: &mut Rect, rows: usize) -> Rect {
    let height = rows.min(area.height.into()) as u16;
    area.height -= height;
    Rect { y: area.bottom(), height, ..*area }
}

pub fn take_left(area: &mut Rect, columns: usize) -> Rect {
    let left = Rect { width: columns.min(area.width.into()) as u16, ..*area };
    (area.x, area.width) = (left.right(), area.width - left.width);
    left
}

/// `left` and `right` at the two ends of a line.
pub fn spread<'l>(mut left: Line<'l>, right: Line<'l>, width: usize) -> Line<'l> {
    left.push_span(" ".repeat(width.saturating_sub(left.width() + right.width())));
    left.extend(right);
    left
}
