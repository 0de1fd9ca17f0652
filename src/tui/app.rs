//! The state that both screens share, and the three things that the editor is made of.
//!
//! A [`Screen`] shows one kind of file. A [`Layer`] lies over it for a while, such as a form or a question, and the
//! top one gets each key first. A [`Command`] is what a key does on the screen. Drawing changes nothing, and
//! only notes where things went, for the mouse.

use std::collections::VecDeque;

use crossterm::event::Event;
use itertools::Itertools;
use ratatui::layout::Rect;
use ratatui::text::Span;

use super::keys::Key;
use super::open_file::{Document, OpenFile};
use super::queue::Queue;
use super::view::{Direction, View};
use super::widgets::painter::{Painter, Target};
use super::widgets::theme::Theme;
use crate::time::{Clock, Now};

pub struct App<S: Screen> {
    pub screen: S,
    pub file: OpenFile,
    pub layers: Vec<Box<dyn Layer<S>>>,
    pub commands: Vec<Command<S>>,
    /// A message that stays until the next key.
    pub notice: Option<Notice>,
    pub view: View,
    pub now: Now,
    /// The exports that have been asked for. They go on whatever else the editor does.
    pub exports: Queue,
    /// A command that needs a schedule which is still being worked out, and all that came after it.
    pub held: VecDeque<Held<S>>,
    pub request: Option<Request>,
    pub drawn: Drawn,
}

pub trait Screen: Sized + 'static {
    /// A change that can be looked at before it is made.
    type Edit: Clone + PartialEq;

    fn is_modified(&self) -> bool;
    /// The clock that the file is shown in, until the user chooses another.
    fn clock(&self) -> Clock;
    /// Selects another row of the focused list. `choose` gets the selection's index and the list's length.
    fn select(app: &mut App<Self>, choose: fn(usize, usize) -> usize);
    /// Selects the row of a pane that was clicked.
    fn click(app: &mut App<Self>, pane: usize, row: usize);
    /// Undoes or redoes one edit. False if there is none.
    fn travel(app: &mut App<Self>, direction: Direction) -> bool;
    /// Shows what `edit` would give, or with none, what is.
    fn preview(app: &mut App<Self>, edit: Option<Self::Edit>);
    /// Whether a command that acts on the schedule can run.
    fn is_solved(_: &App<Self>) -> bool {
        true
    }

    /// Where in the file the user is, for the first row. The longest form comes first.
    fn place(app: &App<Self>) -> Vec<String>;
    /// Draws all between the first row and the notice, and returns the area of its lists. `bottom` rows of `area`
    /// are taken by the notice, which must not move the bar.
    fn draw(app: &App<Self>, painter: &mut Painter, area: Rect, bottom: usize) -> Rect;
    /// What the colours and the marks mean.
    fn legend(app: &App<Self>, theme: Theme) -> Vec<(Span<'static>, String)>;
}

pub trait Layer<S: Screen> {
    fn title(&self) -> &str;
    fn manner(&self) -> Manner {
        Manner::Typing
    }
    /// The layer is off the stack meanwhile, so that it can change the rest.
    fn key(&mut self, key: Key, app: &mut App<S>) -> Response;
    /// Called after anything may have changed.
    fn refresh(&mut self, _: &App<S>) {}
    fn preview(&self) -> Option<S::Edit> {
        None
    }
    /// Whether it is about an entry that a reload of the file would pull away.
    fn pins_the_file(&self) -> bool {
        false
    }
    /// How many rows it would like inside its border.
    fn rows(&self, app: &App<S>, width: usize) -> usize;
    fn draw(&self, app: &App<S>, painter: &mut Painter, inside: Rect);
    /// Its keys for the footer, each with a word.
    fn hints(&self) -> Vec<(&'static str, &'static str)>;
}

#[derive(Clone, Copy, PartialEq)]
pub enum Manner {
    /// Keys that it has no use for go on to the commands that work beside a panel.
    Panel,
    Question,
    Typing,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Response {
    Stay,
    Close,
    Pass,
}

/// One row of a screen's table. It feeds the keys, the footer, the menu and the manual.
pub struct Command<S: Screen> {
    /// A word or two. Neighbours with the same name share a place in the footer.
    pub name: &'static str,
    pub keys: &'static [Key],
    pub help: &'static str,
    pub run: fn(&mut App<S>),
    /// Whether it would do anything now. Of several commands for one key, the first that would is run.
    pub applies: fn(&App<S>) -> bool,
    /// In a narrow footer the lowest ranks stay.
    pub rank: Option<u8>,
    pub reach: Reach,
    pub changes_the_file: bool,
    pub needs_the_schedule: bool,
}

/// Over which layers a command still works.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Reach {
    Screen,
    Panels,
    Everywhere,
}

pub enum Held<S: Screen> {
    Event(Event),
    Command(Command<S>),
}

pub struct Notice {
    pub text: String,
    pub is_an_error: bool,
}

/// What a screen can't do by itself.
pub enum Request {
    Quit,
    Suspend,
    Repaint,
    Open(Box<Document>),
}

/// Where the last frame put things.
#[derive(Default)]
pub struct Drawn {
    pub targets: Vec<(Rect, Target)>,
    /// The area of the lists, and all that a layer may take if those are too small for it.
    pub lists: Rect,
    pub room: Rect,
}

impl<S: Screen> App<S> {
    pub fn new(screen: S, commands: Vec<Command<S>>, file: OpenFile, now: Now) -> Self {
        let (layers, notice, view, exports, held, request, drawn) = Default::default();
        Self { screen, file, layers, commands, notice, view, now, exports, held, request, drawn }
    }

    pub fn clock(&self) -> Clock {
        self.view.clock.unwrap_or(self.screen.clock())
    }

    pub fn inform(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice { text: text.into(), is_an_error: false });
    }

    pub fn fail(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice { text: text.into(), is_an_error: true });
    }

    pub fn push(&mut self, layer: impl Layer<S> + 'static) {
        self.layers.push(Box::new(layer));
    }

    pub fn shows(&self, title: &str) -> bool {
        self.layers.last().is_some_and(|top| top.title() == title)
    }

    /// Opens a panel in place of any other, or closes it if it is open.
    pub fn toggle(&mut self, panel: impl Layer<S> + 'static) {
        let was_open = self.shows(panel.title());
        self.layers.clear();
        if !was_open {
            self.push(panel);
        }
    }
}

impl<S: Screen> Command<S> {
    pub fn new(name: &'static str, keys: &'static [Key], help: &'static str, run: fn(&mut App<S>)) -> Self {
        Self {
            name,
            keys,
            help,
            run,
            applies: |_| true,
            rank: None,
            reach: Reach::Screen,
            changes_the_file: false,
            needs_the_schedule: false,
        }
    }

    pub fn when(self, applies: fn(&App<S>) -> bool) -> Self {
        Self { applies, ..self }
    }

    pub fn footer(self, rank: u8) -> Self {
        Self { rank: Some(rank), ..self }
    }

    pub fn in_panels(self) -> Self {
        Self { reach: Reach::Panels, ..self }
    }

    pub fn everywhere(self) -> Self {
        Self { reach: Reach::Everywhere, ..self }
    }

    pub fn edits(self) -> Self {
        Self { changes_the_file: true, ..self }
    }

    pub fn once_solved(self) -> Self {
        Self { needs_the_schedule: true, ..self }
    }

    pub fn key_names(&self) -> String {
        self.keys.iter().map(Key::to_string).join(" ")
    }
}

impl<S: Screen> Clone for Command<S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: Screen> Copy for Command<S> {}
