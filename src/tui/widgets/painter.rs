//! Drawing that stays inside its area, whatever the window's size.

use itertools::{Itertools, chain};
use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Clear, Widget};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::theme::Theme;
use crate::text::{fit, pad, printable, wrap};

pub struct Painter<'a> {
    buffer: &'a mut Buffer,
    pub theme: Theme,
    pub cursor: Option<Position>,
    /// What a click means in each area. A later one lies on top.
    pub targets: Vec<(Rect, Target)>,
}

/// A row of one of a screen's panes, which goes by the screen's own number for it.
#[derive(Clone, Copy)]
pub struct Target {
    pub pane: usize,
    pub row: usize,
}

/// One of a screen's lists.
pub struct Pane {
    /// What the screen knows it by.
    pub number: usize,
    pub title: Span<'static>,
    pub is_focused: bool,
    pub count: usize,
    /// The row that must be in view.
    pub anchor: usize,
    /// Whether that row is marked as selected.
    pub is_lit: bool,
}

impl Pane {
    pub fn new(number: usize, title: impl Into<Span<'static>>, count: usize, anchor: usize) -> Self {
        Self { number, title: title.into(), is_focused: false, count, anchor, is_lit: false }
    }

    pub fn focused(self, is_focused: bool) -> Self {
        Self { is_focused, is_lit: is_focused, ..self }
    }
}

impl<'a> Painter<'a> {
    pub fn new(buffer: &'a mut Buffer, theme: Theme) -> Self {
        Self { buffer, theme, cursor: None, targets: Vec::new() }
    }

    pub fn lines<'l>(&mut self, area: Rect, lines: impl IntoIterator<Item = impl Into<Line<'l>>>) {
        for (row, line) in area.intersection(self.buffer.area).rows().zip(lines) {
            self.buffer.set_line(row.x, row.y, &line.into(), row.width);
        }
    }

    pub fn line<'l>(&mut self, area: Rect, line: impl Into<Line<'l>>) {
        self.lines(area, [line]);
    }

    pub fn clear(&mut self, area: Rect) {
        self.targets.retain(|(hidden, _)| !hidden.intersects(area));
        Clear.render(area.intersection(self.buffer.area), self.buffer);
    }

    /// Text from `column` of the area's first row.
    pub fn text(&mut self, mut area: Rect, column: usize, text: &str, style: Style) {
        take_left(&mut area, column);
        self.line(area, Span::styled(text, style));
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

    /// Draws a rounded box, or with under three rows only its top, and returns the inside.
    pub fn border(&mut self, mut area: Rect, title: Span, is_focused: bool) -> Rect {
        if area.height < 2 {
            return area;
        }
        let (outside, style) = (area, self.theme.border(is_focused));
        if area.height < 3 {
            self.text(take_top(&mut area, 1), 0, &"─".repeat(outside.width.into()), style);
        } else {
            Block::bordered().border_type(BorderType::Rounded).border_style(style).render(area, self.buffer);
            area = area.inner(Margin::new(1, 1));
        }
        let text = fit(&title.content, usize::from(outside.width).saturating_sub(4));
        self.text(outside, 1, &format!(" {text} "), Style::reset().patch(title.style));
        area
    }

    /// As many of `count` rows as fit from `top` on, with a note on the border below of how many are out of sight.
    pub fn rows<'l>(&mut self, area: Rect, top: usize, count: usize, row: impl Fn(usize, usize) -> Line<'l>) {
        self.lines(area, (top..count).map(|index| row(index, area.width.into())));
        let hidden = [("↑", top), ("↓", count.saturating_sub(top + usize::from(area.height)))];
        let hidden = hidden.iter().filter(|(_, rows)| *rows > 0);
        let note = hidden.map(|(arrow, rows)| format!(" {arrow}{rows}")).join("");
        let (below, column) = (
            Rect { y: area.bottom(), height: 1, ..area },
            usize::from(area.width).saturating_sub(note.width() + 2),
        );
        let is_a_border =
            self.buffer.cell((area.x + column as u16, below.y)).is_some_and(|cell| cell.symbol() == "─");
        if !note.is_empty() && is_a_border {
            self.text(below, column, &(note + " "), Style::reset().patch(self.theme.faint()));
        }
    }

    /// `row` is given an index, and the width that the marker leaves. Returns the inside.
    pub fn pane<'l>(&mut self, area: Rect, pane: Pane, row: impl Fn(usize, usize) -> Line<'l>) -> Rect {
        let target = |row| Target { pane: pane.number, row };
        self.targets.push((area, target(pane.anchor)));
        let (theme, inside) = (self.theme, self.border(area, pane.title, pane.is_focused));
        let top = page_of(pane.anchor, inside);
        self.targets.extend(inside.rows().zip((top..pane.count).map(target)));
        self.rows(inside, top, pane.count, |index, width| {
            lit(row(index, width.saturating_sub(1)), pane.is_lit && index == pane.anchor, width, theme)
        });
        inside
    }
}

/// The first row to show so that `index` is in view. Lists turn by whole pages, so that they need remember
/// nothing, and a click moves no row.
pub fn page_of(index: usize, area: Rect) -> usize {
    index - index % usize::from(area.height.max(1))
}

/// A row of a list, with the marker's column before it.
pub fn lit(row: Line<'_>, is_selected: bool, width: usize, theme: Theme) -> Line<'_> {
    let (marker, style) = theme.marker(is_selected);
    match is_selected {
        true => Span::styled(pad(&format!("{marker}{row}"), width), style).into(),
        false => [Span::from(marker)].into_iter().chain(row).collect(),
    }
}

/// The area without a column at each side.
pub fn inset(area: Rect) -> Rect {
    area.inner(Margin::new(1, 0))
}

/// The first form that fits, or else the last one cut.
pub fn first_fitting(forms: &[impl AsRef<str>], width: usize) -> String {
    let form = forms.iter().map(AsRef::as_ref).find_or_last(|form| form.width() <= width);
    fit(form.unwrap_or(""), width)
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
pub fn spread<'l>(left: impl Into<Line<'l>>, right: impl Into<Line<'l>>, width: usize) -> Line<'l> {
    let (left, right) = (left.into(), right.into());
    let gap = " ".repeat(width.saturating_sub(left.width() + right.width()));
    chain!(left, [gap.into()], right).collect()
}

/// `text` broken into lines of `width`, and cut after about `most` of them.
pub fn wrapped(text: &str, style: Style, width: usize, most: usize) -> Vec<Line<'static>> {
    let lines = wrap(&fit(&printable(text), width.saturating_mul(most)), width.max(1));
    lines.into_iter().map(|line| Span::styled(line, style).into()).collect()
}
