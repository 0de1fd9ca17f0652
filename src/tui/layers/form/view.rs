//! How a form looks: its line, its fields or a question in their place, and one remark.

use ratatui::layout::Rect;
use ratatui::macros::line;
use ratatui::style::Style;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use super::{Focus, Form};
use crate::sheet::{Field, Input, LINE, Question};
use crate::text::{capitalised, fit, pad, printable, widest};
use crate::tui::app::Screen;
use crate::tui::widgets::painter::{Painter, lit, page_of, take_bottom, take_left, take_top, wrapped};
use crate::tui::widgets::text_field::TextField;

const COLUMN_WIDTH: usize = 37;
/// Where the hint starts, in a form with no line.
const VALUE_WIDTH: usize = 30;
/// Room for the kinds with the most fields would be wasted on the others, but less than this would make it jump.
const USUAL_FIELDS: usize = 10;

impl<S: Screen, T: Clone> Form<S, T> {
    fn columns(&self, width: usize) -> usize {
        if self.is_large() { (width / COLUMN_WIDTH).clamp(1, 2) } else { 1 }
    }

    fn is_large(&self) -> bool {
        self.has_a_line() && self.fields().len() > 3
    }

    pub(super) fn rows_wanted(&self, width: usize) -> usize {
        let fields = self.fields().len().max(if self.is_large() { USUAL_FIELDS } else { 0 })
            + usize::from(self.has_more());
        let asked = self.sheet.question.as_ref().filter(|_| matches!(self.focus, Focus::Question(_)));
        let choices = asked.map_or(0, |question| 1 + question.choices.len());
        usize::from(self.has_a_line()) + fields.div_ceil(self.columns(width)).max(choices) + 1
    }

    /// A form that is not yet touched says nothing of what it lacks.
    pub(super) fn draw_with(&self, painter: &mut Painter, mut area: Rect, remark: &str) {
        let (theme, width) = (painter.theme, usize::from(area.width));
        if let super::Style::Line(hint) = self.style {
            let text = self.answers.get(LINE).map_or("", String::as_str);
            let field = if self.focus == Focus::Line { &self.text } else { &TextField::new(text) };
            field.prompt(painter, &mut area, hint, &self.sheet.understood);
            painter.cursor = painter.cursor.filter(|_| self.focus == Focus::Line);
        }
        let is_asking = matches!(self.focus, Focus::Question(_));
        let (remark, style) = match (&self.sheet.question, self.sheet.outcome.as_ref().err()) {
            (Some(_), _) | (_, Some(_)) if self.answers.is_empty() => Default::default(),
            (Some(question), _) if !is_asking => (format!("? {}", question.text), theme.strong()),
            (Some(question), _) if !question.has_a_default => {
                ("Type the answer, or choose one".into(), theme.faint())
            }
            (_, Some(fault)) => (capitalised(&fault.cause), theme.strong()),
            _ => (remark.into(), Style::new()),
        };
        let spare = usize::from(area.height).saturating_sub(self.rows_wanted(width).saturating_sub(2)).max(1);
        let lines = wrapped(&remark, style, width, spare);
        let rows = lines.len().clamp(1, if self.sheet.outcome.is_err() { spare + 1 } else { spare });
        painter.lines(take_bottom(&mut area, rows), lines);
        let (Focus::Question(chosen), Some(Question { text, choices, .. })) =
            (self.focus, &self.sheet.question)
        else {
            return self.draw_fields(painter, area);
        };
        painter.line(take_top(&mut area, 1), theme.strongly(fit(text, width)));
        painter.rows(area, page_of(chosen.unwrap_or(0), area), choices.len(), |index, width| {
            let words = fit(&format!(" {}", printable(&choices[index].words)), width.saturating_sub(1));
            lit(words.into(), Some(index) == chosen, width, theme)
        });
    }

    fn draw_fields(&self, painter: &mut Painter, area: Rect) {
        let (theme, columns) = (painter.theme, self.columns(area.width.into()));
        let count = self.fields().len() + usize::from(self.has_more());
        let rows = count.div_ceil(columns).clamp(1, area.height.max(1).into());
        let focused = self.focus.field();
        let first = focused.unwrap_or(0) / (rows * columns) * (rows * columns);
        // The first column has the short values, and the second the dates and the lists.
        let left = if columns == 1 { area.width } else { (area.width * 4 / 9).min(48) };
        for (place, index) in (first..count).take(rows * columns).enumerate() {
            let (x, width) = if place < rows { (area.x, left) } else { (area.x + left, area.width - left) };
            let mut cell = Rect { x, y: area.y + (place % rows) as u16, width, height: area.height.min(1) };
            let is_focused = focused == Some(index);
            let (marker, style) = theme.marker(is_focused);
            let Some(field) = self.fields().get(index) else {
                painter.text(
                    cell,
                    0,
                    &format!("{marker} more…"),
                    if is_focused { style } else { theme.faint() },
                );
                continue;
            };
            let neighbours = self.fields().iter().skip(first + place / rows * rows).take(rows);
            let names = widest(neighbours.map(|field| &field.name)).min(usize::from(width) / 2);
            let is_in_doubt = self
                .sheet
                .question
                .iter()
                .any(|question| question.field == field.name && !field.value.is_empty());
            let doubt = if is_in_doubt { "?" } else { " " };
            let name = format!("{marker} {} {doubt} ", pad(&printable(&field.name), names));
            let name = if is_focused { theme.strongly(name) } else { theme.faintly(name) };
            painter.line(take_left(&mut cell, names + 5), name);
            self.draw_value(painter, cell, field, is_focused);
        }
    }

    fn draw_value(&self, painter: &mut Painter, mut cell: Rect, field: &Field, is_focused: bool) {
        let (theme, value) = (painter.theme, printable(&field.value));
        let has_a_hint_beside = !self.has_a_line() && usize::from(cell.width) > VALUE_WIDTH + 12;
        if has_a_hint_beside {
            let width = if value.is_empty() && !is_focused { 0 } else { VALUE_WIDTH.max(value.width() + 2) };
            let for_the_value = take_left(&mut cell, width);
            painter.text(cell, 0, &fit(&printable(&field.hint), cell.width.into()), theme.faint());
            cell = for_the_value;
        }
        let style = if is_focused { theme.selected() } else { Style::new() };
        let (hint, room) =
            (if has_a_hint_beside { "" } else { &field.hint }, usize::from(cell.width).saturating_sub(1));
        let line = match (&field.input, self.focus) {
            (Input::Text, Focus::Field { is_typed, .. }) if is_focused && (is_typed || value.is_empty()) => {
                return self.text.draw(painter, cell, if value.is_empty() { hint } else { &value }, &[]);
            }
            (Input::Ticks(items), focus) if !items.is_empty() => {
                let tick = if let (Focus::Field { tick, .. }, true) = (focus, is_focused) {
                    Some(tick)
                } else {
                    None
                };
                let item = |(index, item): (usize, &String)| {
                    let text =
                        format!("[{}] {}", if field.has_ticked(item) { "x" } else { " " }, printable(item));
                    [Span::styled(text, if tick == Some(index) { style } else { Style::new() }), " ".into()]
                };
                let width: usize =
                    items.iter().take(tick.unwrap_or(0) + 1).map(|item| item.width() + 5).sum();
                let first = tick.filter(|_| width > room).unwrap_or(0);
                items.iter().enumerate().skip(first).flat_map(item).collect()
            }
            (Input::OneOf(_), _) if is_focused => {
                line![Span::styled(format!("‹ {} ›", fit(&value, room.saturating_sub(4))), style)]
            }
            (Input::Text | Input::OneOf(_), _) if !value.is_empty() => {
                line![Span::styled(fit(&value, room), style)]
            }
            _ => line![theme.faintly(fit(hint, room))],
        };
        painter.line(cell, line);
    }
}
