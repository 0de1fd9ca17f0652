//! A layer with a line to type in, above a long list that follows it.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use crate::tui::app::{App, Layer, Response, Screen};
use crate::tui::keys::{ENTER, ESC, Key, moved};
use crate::tui::widgets::painter::{Painter, lit, page_of, take_left};
use crate::tui::widgets::text_field::TextField;
use crate::tui::widgets::theme::Theme;

const LEAST_LIST_WIDTH: usize = 50;

/// What a menu lists. It is asked only for the rows in view, since a file can have a million cases.
pub trait Catalogue<S: Screen> {
    const TITLE: &'static str;
    const HINT: &'static str;

    /// Follows what is typed, and returns how many rows there are and which to select.
    fn narrow(&mut self, app: &App<S>, typed: &str) -> (usize, usize);
    fn row(&self, app: &App<S>, index: usize, theme: Theme) -> Line<'static>;
    fn take(&self, app: &mut App<S>, index: usize) -> Result<(), String>;
    /// What stands beside the list.
    fn aside(&self, _: &App<S>, _: Theme) -> Vec<Line<'static>> {
        Vec::new()
    }
}

pub struct Menu<C> {
    catalogue: C,
    line: TextField,
    count: usize,
    chosen: usize,
}

impl<C> Menu<C> {
    pub fn new<S: Screen>(mut catalogue: C, app: &App<S>) -> Self
    where
        C: Catalogue<S>,
    {
        let (count, chosen) = catalogue.narrow(app, "");
        Self { catalogue, line: TextField::default(), count, chosen }
    }
}

impl<S: Screen, C: Catalogue<S>> Layer<S> for Menu<C> {
    fn title(&self) -> &str {
        C::TITLE
    }

    fn key(&mut self, key: Key, app: &mut App<S>) -> Response {
        match key {
            _ if key == ESC || key == Key::Char('?') && self.line.text().is_empty() => {
                return Response::Close;
            }
            ENTER => match self.catalogue.take(app, self.chosen) {
                Ok(()) => return Response::Close,
                Err(cause) => app.fail(cause),
            },
            _ if self.line.key(key) => {
                (self.count, self.chosen) = self.catalogue.narrow(app, self.line.text().trim())
            }
            _ => self.chosen = moved(key, self.chosen, self.count, false).unwrap_or(self.chosen),
        }
        Response::Stay
    }

    fn rows(&self, app: &App<S>, _: usize) -> usize {
        1 + self.count.max(self.catalogue.aside(app, Theme::Plain).len())
    }

    fn draw(&self, app: &App<S>, painter: &mut Painter, mut inside: Rect) {
        let (theme, aside) = (painter.theme, self.catalogue.aside(app, painter.theme));
        let for_the_aside = aside.iter().map(|line| line.width() + 2).max().unwrap_or(0);
        let width =
            usize::from(inside.width).checked_sub(for_the_aside).filter(|&left| left >= LEAST_LIST_WIDTH);
        let mut list = take_left(&mut inside, width.unwrap_or(usize::MAX));
        take_left(&mut inside, 2);
        painter.lines(inside, aside);
        self.line.prompt(painter, &mut list, C::HINT, &[]);
        let row = |index, width| {
            let row = [Span::from(" ")].into_iter().chain(self.catalogue.row(app, index, theme)).collect();
            lit(row, index == self.chosen, width, theme)
        };
        painter.rows(list, page_of(self.chosen.min(self.count.saturating_sub(1)), list), self.count, row);
    }

    fn hints(&self) -> Vec<(&'static str, &'static str)> {
        vec![("↓ ↑", "choose"), ("Enter", "go"), ("Esc", "close")]
    }
}
