//! The layer for any path: a line, and below it what the typed folder holds, narrowed to the typed name.

use std::path;

use itertools::Itertools;
use ratatui::layout::Rect;

use crate::chart::strip::Scale;
use crate::contest::Schedule;
use crate::store::samples::Sample;
use crate::store::{listing, paths};
use crate::text::{Problem, counted, fit, printable, wrap};
use crate::time::{Clock, Period};
use crate::tui::app::{App, Layer, Response, Screen};
use crate::tui::keys::{ENTER, ESC, Key, TAB, moved};
use crate::tui::widgets::bar::{self, Bar};
use crate::tui::widgets::marks;
use crate::tui::widgets::painter::{Painter, lit, page_of, take_bottom};
use crate::tui::widgets::text_field::TextField;

#[derive(Clone)]
pub enum Entry {
    /// A folder's name ends in `/`.
    File(String),
    Sample(&'static Sample),
    /// A whole line to take, and what it is good for.
    Suggestion(String, String),
}

/// It is given the line, and the sample if one was chosen.
type Accept<S> = Box<dyn Fn(&mut App<S>, &str, Option<&'static Sample>) -> Result<(), String>>;

pub struct Picker<S: Screen> {
    title: String,
    hint: &'static str,
    /// They come before the files of the present folder.
    extras: Vec<Entry>,
    endings: &'static [&'static str],
    accept: Accept<S>,
    line: TextField,
    /// The typed folder, and what it holds or why that can't be listed.
    folder: Option<(String, Result<Vec<String>, Problem>)>,
    matches: Vec<Entry>,
    /// While no entry is chosen, Enter takes the line as it is typed.
    chosen: Option<usize>,
    /// The chosen entry with its folder, and the schedule of its first case if it has one.
    preview: Option<(String, Option<Schedule>)>,
}

impl Entry {
    fn name(&self) -> &str {
        match self {
            Self::File(name) | Self::Suggestion(name, _) => name,
            Self::Sample(sample) => sample.name,
        }
    }
}

impl<S: Screen> Picker<S> {
    pub fn new(
        title: impl Into<String>,
        hint: &'static str,
        endings: &'static [&'static str],
        accept: impl Fn(&mut App<S>, &str, Option<&'static Sample>) -> Result<(), String> + 'static,
    ) -> Self {
        Self {
            title: title.into(),
            hint,
            extras: Vec::new(),
            endings,
            accept: Box::new(accept),
            line: TextField::default(),
            folder: None,
            matches: Vec::new(),
            chosen: None,
            preview: None,
        }
    }

    pub fn offering(self, extras: Vec<Entry>) -> Self {
        Self { extras, ..self }
    }

    /// A picker for writing never takes a name that the user has not chosen.
    fn is_for_reading(&self) -> bool {
        !matches!(self.extras.first(), Some(Entry::Suggestion(..)))
    }

    fn narrow(&mut self) {
        let line = self.line.text().trim_start();
        let (folder, name) = paths::split_typed(line);
        if self.folder.as_ref().is_none_or(|(known, _)| known != folder) {
            self.folder = Some((folder.into(), listing::list(&paths::typed_folder(folder), self.endings)));
        }
        let wanted = name.trim().to_lowercase();
        let is_named = |entry: &Entry| entry.name().trim_end_matches('/') == name.trim();
        // That very name comes first, and then those that start so.
        let rank = |entry: &Entry| {
            let lowercase = entry.name().to_lowercase();
            let is_hidden = lowercase.starts_with('.')
                && !wanted.starts_with('.')
                && (lowercase != "../" || !wanted.is_empty());
            Some((!is_named(entry), lowercase.find(&wanted).filter(|_| !is_hidden)? > 0))
        };
        let files =
            self.folder.iter().flat_map(|(_, files)| files.iter().flatten().cloned()).chain(["../".into()]);
        let all = self.extras.iter().filter(|_| folder.is_empty()).cloned().chain(files.map(Entry::File));
        self.matches = all.filter(|entry| rank(entry).is_some()).sorted_by_key(rank).collect();
        // A typed name that exists is meant as it is, even if the list lacks it. So is a folder of calendars.
        let is_meant = !line.trim().is_empty()
            && paths::expand(line).exists()
            && (!name.is_empty() || self.endings == ["ics"]);
        let is_listed = self.matches.first().is_some_and(is_named);
        let suggests = line.is_empty() || self.is_for_reading() && (is_listed || !is_meant);
        self.chosen = (suggests && !self.matches.is_empty()).then_some(0);
    }

    fn chosen(&self) -> Option<&Entry> {
        self.matches.get(self.chosen?)
    }

    /// Puts the chosen entry into the line, and gives it.
    fn take_the_choice(&mut self) -> Option<Entry> {
        let (entry, folder) = (self.chosen()?.clone(), paths::split_typed(self.line.text().trim_start()).0);
        let (above, last) = paths::split_typed(folder.trim_end_matches(path::is_separator));
        self.line = TextField::new(match &entry {
            Entry::File(name) if name == "../" && !["", ".", ".."].contains(&last) => above.into(),
            Entry::File(name) => format!("{folder}{name}"),
            Entry::Sample(_) | Entry::Suggestion(..) => entry.name().into(),
        });
        self.narrow();
        Some(entry)
    }

    fn confirm(&mut self, app: &mut App<S>) -> Response {
        let sample = match self.take_the_choice() {
            Some(Entry::File(name)) if name.ends_with('/') => return Response::Stay,
            Some(Entry::Sample(sample)) => Some(sample),
            _ => None,
        };
        let line = self.line.text().trim();
        let outcome =
            if line.is_empty() { Err("Type a file's name".into()) } else { (self.accept)(app, line, sample) };
        outcome.map_err(|cause| app.fail(cause)).map_or(Response::Stay, |()| Response::Close)
    }

    fn about(&self) -> String {
        match (self.chosen(), &self.folder) {
            (Some(Entry::Sample(sample)), _) => sample.about().into(),
            (Some(Entry::Suggestion(_, about)), _) => printable(about),
            (Some(Entry::File(_)), _) => String::new(),
            _ if self.line.text().contains("://") => "Enter takes this link".into(),
            (_, Some((_, Err(problem)))) => format!("This folder can't be listed: {}", problem.message),
            _ if !self.is_for_reading() => "Enter takes the name above".into(),
            _ if self.matches.is_empty() => "Nothing here has that in its name".into(),
            _ => "Enter takes the path above".into(),
        }
    }
}

impl<S: Screen> Layer<S> for Picker<S> {
    fn title(&self) -> &str {
        &self.title
    }

    fn key(&mut self, key: Key, app: &mut App<S>) -> Response {
        match key {
            ESC => return Response::Close,
            ENTER => return self.confirm(app),
            TAB => {
                self.chosen.get_or_insert(0);
                self.take_the_choice();
            }
            _ if self.line.key(key) => self.narrow(),
            _ if self.matches.is_empty() => {}
            _ => {
                if let Some(next) = moved(key, self.chosen.unwrap_or(0), self.matches.len(), false) {
                    self.chosen = Some(self.chosen.map_or(0, |_| next));
                }
            }
        }
        Response::Stay
    }

    fn refresh(&mut self, _: &App<S>) {
        if self.folder.is_none() {
            self.narrow();
        }
        let (known, folder) = (self.preview.take(), paths::split_typed(self.line.text().trim_start()).0);
        let Some(entry) = self.chosen() else { return };
        let path = format!("{folder}{}", entry.name());
        self.preview = known.filter(|(known, _)| *known == path).or_else(|| match entry {
            Entry::Sample(sample) => Some((path, sample.content().first_schedule())),
            Entry::File(name) => {
                Some((path, listing::first_schedule(&paths::typed_folder(folder).join(name))))
            }
            Entry::Suggestion(..) => None,
        });
    }

    fn rows(&self, app: &App<S>, _: usize) -> usize {
        app.drawn.room.height.max(24).into()
    }

    fn draw(&self, _: &App<S>, painter: &mut Painter, mut inside: Rect) {
        let (theme, width) = (painter.theme, usize::from(inside.width));
        self.line.prompt(painter, &mut inside, self.hint, &[]);
        let first_case = self.preview.as_ref().and_then(|(_, schedule)| schedule.as_ref());
        if let Some(schedule) = first_case.filter(|_| inside.height > 8) {
            let scale = Scale { window: Period::WHOLE_DAY, columns: width };
            let [bar, ruler] = [(); 2].map(|()| Bar { area: take_bottom(&mut inside, 1), scale });
            bar::shifts(painter, bar, &schedule.whole_shifts(), &[]);
            marks::ruler(painter, ruler, Clock::Minutes, None);
        }
        let summary = |schedule: &Schedule| {
            format!("Its first case takes {}:", counted(schedule.score.exchanges, "exchange"))
        };
        let about = wrap(&first_case.map_or_else(|| self.about(), summary), width.max(1));
        painter.lines(take_bottom(&mut inside, about.len().min(2)), about);
        let row = |index: usize, width: usize| {
            let name = fit(&format!(" {}", printable(self.matches[index].name())), width.saturating_sub(1));
            lit(name.into(), self.chosen == Some(index), width, theme)
        };
        painter.rows(inside, page_of(self.chosen.unwrap_or(0), inside), self.matches.len(), row);
    }

    fn hints(&self) -> Vec<(&'static str, &'static str)> {
        vec![("Enter", "accept"), ("↓ ↑", "choose"), ("Tab", "complete"), ("Esc", "cancel")]
    }
}
