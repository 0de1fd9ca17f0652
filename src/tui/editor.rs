//! The state together with the files that it asks for: everything but the terminal.

use std::io;
use std::path::{Path, PathBuf};

use crossterm::event::Event;
use ratatui::Frame;

use super::app::App;
use super::document::{Document, Rendered};
use super::effect::{Effect, Leave, Purpose, Question, Write};
use super::keymap;
use super::keys::Key;
use super::prompt::Remark;
use super::view::{self, Theme};
use crate::contest::CaseNumber;
use crate::report::ics::{self, Calendar};
use crate::report::svg;
use crate::store::{self, Content, Digest, Kind, paths, recovery};
use crate::text::{Problem, counted, printable};
use crate::time::{Cycle, HOUR, Minute, Minutes, Weekday};

pub struct Editor {
    app: App,
}

/// What the editor wants of whoever runs it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    Quit,
    Suspend,
}

impl Editor {
    /// On the example if there is no path, and on an empty file if there is none at the path.
    pub fn open(path: Option<&Path>, case: Option<CaseNumber>) -> Result<Self, String> {
        Self::open_at(path, case, now())
    }

    /// The same, as if it were the minute `now` of the week.
    pub fn open_at(path: Option<&Path>, case: Option<CaseNumber>, now: Minute) -> Result<Self, String> {
        let new_kind =
            path.filter(|path| path.try_exists().is_ok_and(|exists| !exists)).and_then(Kind::by_name);
        let (document, remarks) = match (path, new_kind) {
            (None, _) => (Document::example(), Vec::new()),
            (_, Some(kind)) => (Document::new(path, Content::blank(kind)), vec!["New file".into()]),
            (Some(path), None) => read(path)?,
        };
        Ok(Self { app: start(document, case, remarks, now)? })
    }

    #[cfg(test)]
    pub fn plan(&self) -> &crate::plan::Plan {
        self.app.document.plan()
    }

    pub fn handle(&mut self, event: Event) -> Option<Request> {
        match event {
            Event::Key(event) => Key::pressed(event).find_map(|key| self.press(key)),
            Event::Paste(text) => {
                self.app.paste(&text);
                None
            }
            _ => None,
        }
    }

    pub fn draw(&mut self, frame: &mut Frame, theme: Theme) {
        self.app.viewport = view::draw(frame, &self.app, theme);
    }

    /// Reads the clock. True if the minute has changed.
    pub(super) fn tick(&mut self) -> bool {
        let now = now();
        std::mem::replace(&mut self.app.now, now) != now
    }

    /// Writes whatever is unsaved to recovery files: a plan for each case that a contest file
    /// can't hold, and one file for the rest.
    pub(super) fn rescue(&mut self) -> Vec<io::Result<PathBuf>> {
        let document = &mut self.app.document;
        let (path, kind) = (document.path.clone(), document.kind());
        let write = |ending: &str, file: Rendered| {
            recovery::write(path.as_deref(), ending, &file.encoding.encode(file.text))
        };
        let mut outcomes = Vec::new();
        while document.is_modified() {
            match document.render(kind) {
                Ok(file) => {
                    outcomes.push(write(&format!(".{}", kind.extension()), file));
                    break;
                }
                Err(refusal) => {
                    document.go_to(refusal.case);
                    outcomes.extend(
                        document
                            .render(Kind::Plan)
                            .map(|file| write(&format!("-case-{}.toml", refusal.case), file)),
                    );
                    document.mark_saved_apart();
                }
            }
        }
        outcomes
    }

    fn press(&mut self, key: Key) -> Option<Request> {
        let mut effect = self.app.update(keymap::action(self.app.mode(), key)?);
        loop {
            let outcome = match effect? {
                Effect::Quit => return Some(Request::Quit),
                Effect::Suspend => return Some(Request::Suspend),
                Effect::Open { path, discard_edits } => self.switch_to(path, discard_edits),
                Effect::Write(write) => {
                    let name = paths::shown(&write.path);
                    self.write(write).map_err(|problem| format!("Not written: {}", problem.in_file(&name)))
                }
                Effect::Complete(typed) => {
                    self.complete(&typed);
                    Ok(None)
                }
            };
            effect = outcome.map_err(|message| self.app.fail(message)).ok()?;
        }
    }

    fn switch_to(&mut self, path: PathBuf, discard_edits: bool) -> Result<Option<Effect>, String> {
        // Reading a pipe or a device could wait for ever, with the keys dead.
        if path.exists() && !path.is_file() {
            return Err(format!("{}: not a regular file", paths::shown(&path)));
        }
        let (document, remarks) = read(&path)?;
        if self.app.document.is_modified() && !discard_edits {
            return Ok(self.app.leave(Leave::Open(path)));
        }
        let is_reload = self.app.document.path.as_ref() == Some(&path);
        let case = self.app.document.case().among(document.cases()).ok().filter(|_| is_reload);
        self.app = start(document, case, remarks, self.app.now)?;
        Ok(None)
    }

    fn write(&mut self, write: Write) -> Result<Option<Effect>, Problem> {
        let kind = match write.purpose {
            Purpose::Save(kind) => kind,
            Purpose::Export => return self.export(write).map(|()| None),
        };
        let Rendered { text, encoding } = match self.app.document.render(kind) {
            Ok(file) => file,
            Err(refusal) => {
                self.app.question = Some(Question::SaveAsPlan(refusal, write.then));
                return Ok(None);
            }
        };
        let digest = Digest::of(&text);
        let bytes = encoding.encode(text);
        kind.check_size(bytes.len() as u64)?;
        Ok(if self.write_or_ask(&write, &bytes)? { self.app.saved(write, kind, digest) } else { None })
    }

    fn export(&mut self, write: Write) -> Result<(), Problem> {
        let report = self.app.actual();
        let (text, what) = match paths::extension(&write.path).as_str() {
            "svg" => (svg::page(report), "a page to print".into()),
            "ics" => Calendar::from_today()
                .and_then(|calendar| {
                    let weeks = counted(calendar.weeks.into(), "week");
                    Ok((
                        ics::calendar(report, &calendar)?,
                        format!("{weeks} from today. Import it into a calendar of its own"),
                    ))
                })
                .map_err(|error| Problem::whole(error.to_string()))?,
            _ => return Err(Problem::whole("end the name in .ics for a calendar or .svg for a page")),
        };
        if self.write_or_ask(&write, text.as_bytes())? {
            self.app.prompt = None;
            self.app.inform(format!("Exported {}: {what}", paths::shown(&write.path)));
        }
        Ok(())
    }

    /// True if it was written; false if the user must first agree to replace what is there.
    fn write_or_ask(&mut self, write: &Write, bytes: &[u8]) -> Result<bool, Problem> {
        let document = &self.app.document;
        if store::check_writable(&write.path)? && !write.may_overwrite {
            let is_open_file =
                document.path.as_ref().is_some_and(|open| paths::is_same_file(open, &write.path));
            if !is_open_file || !matches!(write.purpose, Purpose::Save(kind) if kind == document.kind()) {
                self.app.question = Some(Question::Overwrite(write.clone()));
            } else if document.digest.is_none() || Digest::of_file(&write.path) != document.digest {
                self.app.question = Some(Question::ChangedOnDisk(write.clone()));
            }
        }
        if self.app.question.is_none() {
            store::write_atomically(&write.path, bytes)?;
        }
        Ok(self.app.question.is_none())
    }

    fn complete(&mut self, typed: &str) {
        let paths::Completion { text, candidates } = paths::complete(typed);
        self.app.set_line(text);
        if let Some(prompt) = &mut self.app.prompt {
            prompt.remark = match candidates.len() {
                0 => Some(Remark::Plain("no file starts like that".into())),
                1 => None,
                _ => Some(Remark::Plain(printable(&candidates.join("  ")))),
            };
        }
    }
}

/// The file at `path` on its first faulty case, if any, and what the user should know about it.
fn read(path: &Path) -> Result<(Document, Vec<String>), String> {
    let name = paths::shown(path);
    let opened = store::open(path).map_err(|problem| problem.in_file(&name))?;
    let (mut case, mut remarks) = (CaseNumber::FIRST, Vec::new());
    if let Content::Contest(file) = &opened.content {
        case = file.fault.as_ref().map_or(case, |&(faulty, _)| faulty);
        let problems = file.fault.iter().map(|(_, fault)| fault).chain(&file.warning);
        remarks.extend(problems.map(|problem| problem.in_file(&paths::file_name(path))));
    }
    case.among(opened.content.cases()).map_err(|cause| format!("{name}: {cause}"))?;
    let mut document = Document::opened(path, opened);
    document.go_to(case);
    Ok((document, remarks))
}

fn start(
    mut document: Document,
    case: Option<CaseNumber>,
    mut remarks: Vec<String>,
    now: Minute,
) -> Result<App, String> {
    if let Some(case) = case {
        document
            .go_to(case.among(document.cases()).map_err(|cause| format!("{}: {cause}", document.name()))?);
    }
    if let [latest, older @ ..] = &recovery::find(document.path.as_deref())[..] {
        let more = if older.is_empty() {
            String::new()
        } else {
            format!(" and {}", counted(older.len(), "more file"))
        };
        remarks.insert(0, format!("Unsaved work was recovered to {}{more}", paths::shown(latest)));
    }
    let mut app = App::new(document, now);
    if !remarks.is_empty() {
        app.inform(remarks.join(" · "));
    }
    Ok(app)
}

/// The minute of the week on the wall clock.
fn now() -> Minute {
    let now = jiff::tz::TimeZone::system().to_datetime(jiff::Timestamp::now());
    let today = Weekday::MONDAY.plus(now.weekday().to_monday_zero_offset().into());
    Cycle::Week.day_for(today).start() + HOUR * now.hour().into() + Minutes(now.minute().into())
}
