//! One line of text that is being typed, with the keys of readline.

use std::ops::Range;

use crossterm::event::KeyCode;
use itertools::chain;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use tui_input::{Input, InputRequest};
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::painter::Painter;
use crate::text::{fit, printable};
use crate::tui::keys::Key;
use crate::tui::widgets::painter::{take_left, take_top};

#[derive(Default)]
pub struct TextField(Input);

impl TextField {
    pub fn new(text: impl Into<String>) -> Self {
        Self(Input::new(text.into()))
    }

    pub fn text(&self) -> &str {
        self.0.value()
    }

    pub fn takes(key: Key) -> bool {
        request(key).is_some()
    }

    /// Returns true if the text has changed.
    pub fn key(&mut self, key: Key) -> bool {
        let changed =
            request(key).and_then(|request| self.0.handle(request)).is_some_and(|change| change.value);
        // Ctrl-W cuts back to a blank, so that a whole span goes and not only its last digits.
        while key == Key::Ctrl('w')
            && self.text().chars().take(self.0.cursor()).last().is_some_and(|last| !last.is_whitespace())
        {
            self.0.handle(InputRequest::DeletePrevWord);
        }
        changed
    }

    /// Takes the first row of `area` for the field, after a mark that says to type there.
    pub fn prompt(&self, painter: &mut Painter, area: &mut Rect, hint: &str, marked: &[Range<usize>]) {
        let mut row = take_top(area, 1);
        painter.line(take_left(&mut row, 2), painter.theme.strongly("›"));
        self.draw(painter, row, hint, marked);
    }

    /// Keeps the cursor in view. An empty field shows `hint`, and the `marked` bytes are underlined.
    pub fn draw(&self, painter: &mut Painter, row: Rect, hint: &str, marked: &[Range<usize>]) {
        let (text, room) = (self.text(), usize::from(row.width));
        let cursor = text.char_indices().nth(self.0.cursor()).map_or(text.len(), |(offset, _)| offset);
        let mut used = 0;
        let before = text[..cursor].grapheme_indices(true).rev().take_while(|(_, piece)| {
            used += piece.width();
            used < room
        });
        let start = before.last().map_or(cursor, |(offset, _)| offset);
        let pieces = text[start..].grapheme_indices(true).take(room).map(|(offset, piece)| {
            let is_marked = marked.iter().any(|bytes| bytes.contains(&(start + offset)));
            Span::styled(printable(piece), if is_marked { painter.theme.understood() } else { Style::new() })
        });
        let hint = text.is_empty().then(|| painter.theme.faintly(fit(&printable(hint), room)));
        painter.line(row, Line::from_iter(chain(hint, pieces)));
        let position = Position::new(row.x + text[start..cursor].width() as u16, row.y);
        painter.cursor = row.contains(position).then_some(position);
    }
}

fn request(key: Key) -> Option<InputRequest> {
    use InputRequest::*;
    Some(match key {
        Key::Char(character) if !character.is_control() => InsertChar(character),
        Key::Plain(KeyCode::Left) | Key::Ctrl('b') => GoToPrevChar,
        Key::Plain(KeyCode::Right) | Key::Ctrl('f') => GoToNextChar,
        Key::Alt(KeyCode::Char('b')) => GoToPrevWord,
        Key::Alt(KeyCode::Char('f')) => GoToNextWord,
        Key::Plain(KeyCode::Home) | Key::Ctrl('a') => GoToStart,
        Key::Plain(KeyCode::End) | Key::Ctrl('e') => GoToEnd,
        Key::Plain(KeyCode::Backspace) => DeletePrevChar,
        Key::Plain(KeyCode::Delete) | Key::Ctrl('d') => DeleteNextChar,
        Key::Ctrl('u') => DeleteFromStart,
        Key::Ctrl('k') => DeleteTillEnd,
        Key::Alt(KeyCode::Backspace) | Key::Ctrl('w') => DeletePrevWord,
        Key::Alt(KeyCode::Char('d')) => DeleteNextWord,
        Key::Ctrl('y') => Yank,
        _ => return None,
    })
}
