//! A layer of text to read. It follows the screen, and lets most keys through to it.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;

use crate::chart::Paragraph;
use crate::tui::app::{App, Layer, Manner, Response, Screen};
use crate::tui::keys::{ESC, Key, moved};
use crate::tui::widgets::painter::{Painter, wrapped};
use crate::tui::widgets::theme::Theme;

/// Longer lines are hard to read.
const PROSE_WIDTH: usize = 100;
/// It grows over the bar no further than this.
const MOST_ROWS: usize = 9;

pub struct Pager<S: Screen> {
    title: &'static str,
    text: fn(&App<S>) -> Vec<Paragraph>,
    top: usize,
}

impl<S: Screen> Pager<S> {
    pub fn new(title: &'static str, text: fn(&App<S>) -> Vec<Paragraph>) -> Self {
        Self { title, text, top: 0 }
    }
}

pub fn paragraph_lines(paragraphs: &[Paragraph], width: usize, theme: Theme) -> Vec<Line<'static>> {
    let style = |paragraph: &Paragraph| if paragraph.stands_out { theme.strong() } else { Style::new() };
    paragraphs
        .iter()
        .flat_map(|paragraph| wrapped(&paragraph.text, style(paragraph), width.min(PROSE_WIDTH), usize::MAX))
        .collect()
}

impl<S: Screen> Layer<S> for Pager<S> {
    fn title(&self) -> &str {
        self.title
    }

    fn manner(&self) -> Manner {
        Manner::Panel
    }

    fn key(&mut self, key: Key, app: &mut App<S>) -> Response {
        let width = usize::from(app.drawn.room.width).saturating_sub(4);
        let visible =
            usize::from(crate::tui::frame::panel(app.drawn.lists, app.drawn.room, MOST_ROWS).height)
                .saturating_sub(2);
        let tops = paragraph_lines(&(self.text)(app), width, Theme::Plain).len().saturating_sub(visible) + 1;
        match moved(key, self.top.min(tops - 1), tops, true) {
            Some(top) => self.top = top,
            None => return if key == ESC { Response::Close } else { Response::Pass },
        }
        Response::Stay
    }

    fn rows(&self, _: &App<S>, _: usize) -> usize {
        MOST_ROWS
    }

    fn draw(&self, app: &App<S>, painter: &mut Painter, inside: Rect) {
        let lines = paragraph_lines(&(self.text)(app), inside.width.into(), painter.theme);
        let top = self.top.min(lines.len().saturating_sub(inside.height.into()));
        painter.rows(inside, top, lines.len(), |index, _| lines[index].clone());
    }

    fn hints(&self) -> Vec<(&'static str, &'static str)> {
        vec![("j k", "scroll"), ("Esc", "close")]
    }
}
