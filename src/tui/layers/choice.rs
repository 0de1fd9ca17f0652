//! A layer with a few things to choose from: a question, or a panel whose selected item is previewed.

use std::rc::Rc;

use itertools::Itertools;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::text::{pad, printable, wrap};
use crate::tui::app::{App, Layer, Manner, Response, Screen};
use crate::tui::keys::{ENTER, ESC, Key, moved};
use crate::tui::widgets::painter::{Painter, wrapped};
use crate::tui::widgets::theme::Theme;

/// A panel grows over the bar no further than this, since its preview is there.
const MOST_ROWS: usize = 7;

type Source<S> = fn(&App<S>) -> Options<S>;
type Take<S> = Rc<dyn Fn(&mut App<S>)>;

pub struct Choice<S: Screen> {
    title: &'static str,
    options: Options<S>,
    /// A panel's options follow the screen. A question's stay.
    source: Option<Source<S>>,
    chosen: usize,
}

pub struct Options<S: Screen> {
    pub above: Vec<String>,
    pub items: Vec<Item<S>>,
    pub below: Vec<String>,
}

pub struct Item<S: Screen> {
    /// It takes the item at once.
    key: Option<char>,
    words: String,
    preview: Option<S::Edit>,
    take: Take<S>,
}

impl<S: Screen> Item<S> {
    pub fn new(key: char, words: impl Into<String>, take: impl Fn(&mut App<S>) + 'static) -> Self {
        Self { key: Some(key), words: words.into(), preview: None, take: Rc::new(take) }
    }

    /// `take` is given the edit and the words.
    pub fn previewing(words: String, edit: S::Edit, take: fn(&mut App<S>, S::Edit, &str)) -> Self {
        let (preview, said) = (Some(edit.clone()), words.clone());
        Self { key: None, words, preview, take: Rc::new(move |app| take(app, edit.clone(), &said)) }
    }
}

impl<S: Screen> App<S> {
    pub fn ask(&mut self, title: &'static str, text: String, items: impl Into<Vec<Item<S>>>) {
        self.push(Choice::question(title, text, items.into()));
    }
}

impl<S: Screen> Choice<S> {
    pub fn question(title: &'static str, text: String, items: Vec<Item<S>>) -> Self {
        let options = Options { above: vec![text], items, below: Vec::new() };
        Self { title, options, source: None, chosen: 0 }
    }

    pub fn panel(title: &'static str, source: Source<S>) -> Self {
        Self { source: Some(source), ..Self::question(title, String::new(), Vec::new()) }
    }

    pub fn starting_on(self, chosen: usize) -> Self {
        Self { chosen, ..self }
    }

    /// Each line comes with the index of its item, if it belongs to one.
    fn lines(&self, width: usize, theme: Theme) -> Vec<(Line<'static>, Option<usize>)> {
        let text = |all: &[String], style| {
            all.iter()
                .flat_map(|text| wrapped(text, style, width, usize::MAX))
                .map(|line| (line, None))
                .collect_vec()
        };
        let mut lines =
            text(&self.options.above, if self.source.is_none() { theme.strong() } else { Style::new() });
        for (index, item) in self.options.items.iter().enumerate() {
            let (marker, style) = theme.marker(index == self.chosen);
            let mut lead = format!("{marker} {}", item.key.map_or(String::new(), |key| format!("{key}  ")));
            let (indent, room) = (lead.chars().count(), width.saturating_sub(lead.chars().count()));
            for line in wrap(&printable(&item.words), room.max(1)) {
                let lead = Span::styled(pad(&std::mem::take(&mut lead), indent), style.bold());
                lines.push((lead + Span::styled(pad(&line, room), style), Some(index)));
            }
        }
        lines.extend(text(&self.options.below, theme.faint()));
        lines
    }
}

impl<S: Screen> Layer<S> for Choice<S> {
    fn title(&self) -> &str {
        self.title
    }

    fn manner(&self) -> Manner {
        if self.source.is_some() { Manner::Panel } else { Manner::Question }
    }

    fn key(&mut self, key: Key, app: &mut App<S>) -> Response {
        let is_its_key = |item: &Item<S>| {
            item.key.is_some_and(|letter| [letter, letter.to_ascii_uppercase()].map(Key::Char).contains(&key))
        };
        let items = &self.options.items;
        if let Some(item) =
            items.iter().find(|item| is_its_key(item)).or(items.get(self.chosen).filter(|_| key == ENTER))
        {
            (item.take)(app);
            return Response::Close;
        }
        match moved(key, self.chosen, self.options.items.len(), true) {
            Some(chosen) => self.chosen = chosen,
            None if key == ESC => return Response::Close,
            None if self.source.is_some() && key != ENTER => return Response::Pass,
            None => {}
        }
        Response::Stay
    }

    fn refresh(&mut self, app: &App<S>) {
        let Some(source) = self.source else { return };
        // Once the user has moved, the selection stays on its item as others arrive.
        let selected = self.preview().filter(|_| self.chosen > 0);
        self.options = source(app);
        let is_selected = |item: &Item<S>| selected.is_some() && item.preview == selected;
        self.chosen = self.options.items.iter().position(is_selected).unwrap_or(0);
    }

    fn preview(&self) -> Option<S::Edit> {
        self.options.items.get(self.chosen)?.preview.clone()
    }

    fn pins_the_file(&self) -> bool {
        self.source.is_none()
    }

    fn rows(&self, _: &App<S>, width: usize) -> usize {
        if self.source.is_some() { MOST_ROWS } else { self.lines(width, Theme::Plain).len() }
    }

    fn draw(&self, _: &App<S>, painter: &mut Painter, inside: Rect) {
        let lines = self.lines(inside.width.into(), painter.theme);
        let follows_the_choice = self.chosen > 0 && self.source.is_some();
        let last = lines.iter().rposition(|(_, item)| follows_the_choice && *item == Some(self.chosen));
        let top = last.map_or(0, |last| (last + 2).min(lines.len()).saturating_sub(inside.height.into()));
        painter.rows(inside, top, lines.len(), |index, _| lines[index].0.clone());
    }

    fn hints(&self) -> Vec<(&'static str, &'static str)> {
        match self.options.items.len() {
            0 => vec![("Esc", "close")],
            _ if self.source.is_some() => vec![("j k", "choose"), ("Enter", "apply"), ("Esc", "close")],
            _ => vec![("↓ ↑", "choose"), ("Enter", "accept"), ("Esc", "cancel")],
        }
    }
}
