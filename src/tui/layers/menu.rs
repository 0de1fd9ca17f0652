//! A layer with a line to type in, above a long list that follows it.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use crate::tui::app::{App, Layer, Response, Screen};
use crate::tui::keys::{ENTER, ESC, Key, moved};
use crate::tui::widgets::painter::{Painter, lit, page_of, take_left};
use crate::tui::widgets::text_field::TextField;
use crate::tui::widgets::theme::Theme;

const LEAST_LIST_WIDTH: usize = 50;

/// The numbers of the items that go with what is typed, and the row that is selected; or why there are none.
pub type Matches = Result<(Vec<usize>, usize), String>;

/// What a menu lists. It is asked only for the rows in view, since a file can have a million cases.
pub struct Catalogue<S: Screen> {
    pub title: &'static str,
    pub hint: &'static str,
    pub narrow: fn(&App<S>, &str) -> Matches,
    pub row: fn(&App<S>, usize, Theme) -> Line<'static>,
    pub take: fn(&mut App<S>, usize),
    /// What stands beside the list.
    pub aside: fn(&App<S>, Theme) -> Vec<Line<'static>>,
}

pub struct Menu<S: Screen> {
    catalogue: Catalogue<S>,
    line: TextField,
    matches: Matches,
}

impl<S: Screen> Menu<S> {
    pub fn open(app: &mut App<S>, catalogue: Catalogue<S>) {
        app.push(Self { matches: (catalogue.narrow)(app, ""), catalogue, line: TextField::default() });
    }
}

impl<S: Screen> Layer<S> for Menu<S> {
    fn title(&self) -> &str {
        self.catalogue.title
    }

    fn key(&mut self, key: Key, app: &mut App<S>) -> Response {
        match (key, &mut self.matches) {
            _ if key == ESC || key == Key::Char('?') && self.line.text().is_empty() => {
                return Response::Close;
            }
            (ENTER, Ok((items, chosen))) => {
                (self.catalogue.take)(app, items[*chosen]);
                return Response::Close;
            }
            (ENTER, Err(cause)) => app.fail(cause.clone()),
            _ if self.line.key(key) => self.matches = (self.catalogue.narrow)(app, self.line.text().trim()),
            (_, Ok((items, chosen))) => *chosen = moved(key, *chosen, items.len(), false).unwrap_or(*chosen),
            (_, Err(_)) => {}
        }
        Response::Stay
    }

    fn rows(&self, app: &App<S>, _: usize) -> usize {
        let count = self.matches.as_ref().map_or(0, |(items, _)| items.len());
        1 + count.max((self.catalogue.aside)(app, Theme::Plain).len())
    }

    fn draw(&self, app: &App<S>, painter: &mut Painter, mut inside: Rect) {
        let (theme, aside) = (painter.theme, (self.catalogue.aside)(app, painter.theme));
        let for_the_aside = aside.iter().map(|line| line.width() + 2).max().unwrap_or(0);
        let width =
            usize::from(inside.width).checked_sub(for_the_aside).filter(|&left| left >= LEAST_LIST_WIDTH);
        let mut list = take_left(&mut inside, width.unwrap_or(usize::MAX));
        take_left(&mut inside, 2);
        painter.lines(inside, aside);
        self.line.prompt(painter, &mut list, self.catalogue.hint, &[]);
        let Ok((items, chosen)) = &self.matches else { return };
        painter.rows(list, page_of(*chosen, list), items.len(), |index, width| {
            let row = [Span::from(" ")].into_iter().chain((self.catalogue.row)(app, items[index], theme));
            lit(row.collect(), index == *chosen, width, theme)
        });
    }

    fn hints(&self) -> Vec<(&'static str, &'static str)> {
        vec![("↓ ↑", "choose"), ("Enter", "go"), ("Esc", "close")]
    }
}
