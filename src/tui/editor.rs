//! The editor without its terminal: whichever screen is open, and the way from one file to the next.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{io, mem};

use crossterm::event::Event;
use itertools::Itertools;
use ratatui::Frame;

use super::app::{App, Held, Request};
use super::day::{self, Day};
use super::files::{self, Stored};
use super::household::{self, Household};
use super::open_file::{Document, OpenFile, Source, recovered};
use super::widgets::theme::Theme;
use super::worker::Wake;
use crate::contest::CaseNumber;
use crate::store::{Content, Kind, paths, recovery};
use crate::time::{Clock, Now};

pub struct Editor {
    pub(super) screen: Open,
    /// The learner's program. It stays with every contest file that is opened.
    program: Vec<OsString>,
}

pub(super) enum Open {
    Day(Box<App<Day>>),
    Household(Box<App<Household>>),
}

/// What the command line asks of the editor.
#[derive(Default)]
pub struct Launch<'a> {
    pub path: Option<&'a Path>,
    pub case: Option<CaseNumber>,
    /// A solution's output for that file.
    pub answers: Option<&'a Path>,
    pub program: &'a [OsString],
    pub clock: Option<Clock>,
}

macro_rules! on_either {
    ($screen:expr, $app:ident => $body:expr) => {
        match $screen {
            Open::Day($app) => $body,
            Open::Household($app) => $body,
        }
    };
}

impl Editor {
    /// On the first day if there is no path, and on an empty file if there is none at the path.
    pub fn open(&Launch { path, case, answers, program, clock }: &Launch, now: Now) -> Result<Self, String> {
        let new_kind =
            path.filter(|path| path.try_exists().is_ok_and(|exists| !exists)).and_then(Kind::by_name);
        let mut screen = match (path, new_kind) {
            (None, _) => Open::Day(day::first_day(program, now).into()),
            (Some(path), Some(kind)) => Open::on(new_file(path, kind)?, program, now),
            (Some(path), None) => Open::on(Source::File(path.into()).read()?, program, now),
        };
        match &mut screen {
            Open::Day(app) => day::start(app, case, answers)?,
            Open::Household(app) if answers.is_some() || !program.is_empty() => {
                let name = &app.file.name;
                return Err(format!("{name} is a plan, and a solution answers only a Code Jam file"));
            }
            Open::Household(app) => {
                _ = case
                    .unwrap_or_default()
                    .among(1)
                    .map_err(|cause| format!("{}: {cause}", app.file.name))?
            }
        }
        on_either!(&mut screen, app => {
            app.view.clock = clock.or(app.view.clock);
            mention_recovery(app);
            app.settle();
        });
        Ok(Self { screen, program: program.into() })
    }

    /// No request to open a file comes out of this, or out of [`Self::work`].
    pub(super) fn handle(&mut self, event: Event) -> Option<Request> {
        on_either!(&mut self.screen, app => app.handle(event));
        self.request()
    }

    fn request(&mut self) -> Option<Request> {
        let request = on_either!(&mut self.screen, app => app.request.take())?;
        let Request::Open(document) = request else { return Some(request) };
        let (now, exports, events) = on_either!(&mut self.screen, app => {
            let events = app.held.drain(..).filter_map(|held| if let Held::Event(event) = held { Some(event) } else { None });
            let events: Vec<_> = events.collect();
            (app.now, mem::take(&mut app.exports), events)
        });
        self.screen = Open::on(*document, &self.program, now);
        on_either!(&mut self.screen, app => {
            app.exports = exports;
            app.held.extend(events.into_iter().map(Held::Event));
            mention_recovery(app);
            app.settle();
            app.release();
        });
        self.request()
    }

    /// Goes on with the work in the background, and takes in what is found within `patience`. Call it after a
    /// burst of keys, so that only their last state is worked on.
    pub(super) fn work(&mut self, wake: &Wake, patience: Duration) -> Option<Request> {
        let start = Instant::now();
        let left = || patience.saturating_sub(start.elapsed());
        loop {
            on_either!(&mut self.screen, app => app.release());
            if let Some(request) = self.request() {
                return Some(request);
            }
            let has_found = match &mut self.screen {
                Open::Day(app) => !files::is_quitting(app) && day::work(app, wake),
                Open::Household(app) => !files::is_quitting(app) && household::work(app, wake, left()),
            };
            on_either!(&mut self.screen, app => {
                if !has_found {
                    let outcome = app.exports.advance(wake, left())?;
                    files::finish_export(app, outcome);
                }
                app.settle();
            });
        }
    }

    pub(super) fn draw(&mut self, frame: &mut Frame, theme: Theme) {
        let cursor;
        on_either!(&mut self.screen, app => (app.drawn, cursor) = super::frame::draw(app, frame.buffer_mut(), theme));
        cursor.into_iter().for_each(|cursor| frame.set_cursor_position(cursor));
    }

    pub(super) fn inform(&mut self, message: &str) {
        on_either!(&mut self.screen, app => app.inform(message));
    }

    /// Looks at the clock and at the files. True if the screen must be drawn again.
    pub(super) fn tick(&mut self) -> bool {
        match &mut self.screen {
            Open::Day(app) => files::look_at_the_disk(app) | day::tick(app),
            Open::Household(app) => files::look_at_the_disk(app) | household::tick(app),
        }
    }

    pub(super) fn unwritten_exports(&self) -> Vec<String> {
        on_either!(&self.screen, app => app.exports.names())
    }

    /// Writes whatever is unsaved to a recovery file, and says where.
    pub(super) fn rescue(&self) -> Option<io::Result<PathBuf>> {
        on_either!(&self.screen, app => rescue(app))
    }
}

impl Open {
    fn on(Document { file, content, remarks }: Document, program: &[OsString], now: Now) -> Self {
        let mut screen = match content {
            Content::Contest(cases) => Self::Day(day::open(cases, file, program, now).into()),
            Content::Plan(plan) => Self::Household(household::open(*plan, file, now).into()),
        };
        if !remarks.is_empty() {
            on_either!(&mut screen, app => app.inform(remarks.join(" · ")));
        }
        screen
    }
}

/// It says so, since the name may be a slip for that of a file which is there.
fn new_file(path: &Path, kind: Kind) -> Result<Document, String> {
    let (name, folder) = (paths::shown(path), paths::folder_of(path));
    if !folder.is_dir() {
        let cause = format!("{name}: there is no folder {}", paths::shown(folder));
        return Err([cause].into_iter().chain(recovered(Some(path))).join(". "));
    }
    let meant =
        paths::nearest_name(path).map_or(String::new(), |near| format!(" Did you mean {near}? o opens it."));
    let remarks = vec![format!("There is no {name} yet, so this is a new file.{meant}")];
    Ok(Document { file: OpenFile::at(path), content: Content::blank(kind), remarks })
}

fn mention_recovery<S: Stored>(app: &mut App<S>) {
    if let Some(recovered) = recovered(app.file.path.as_deref()) {
        let others = app.notice.take().map(|notice| notice.text);
        app.inform([recovered].into_iter().chain(others).join(" · "));
    }
}

fn rescue<S: Stored>(app: &App<S>) -> Option<io::Result<PathBuf>> {
    let is_worth_keeping = app.screen.is_modified() && !files::is_quitting(app);
    is_worth_keeping.then(|| recovery::write(app.file.path.as_deref(), S::KIND, &app.screen.unsaved()))
}
