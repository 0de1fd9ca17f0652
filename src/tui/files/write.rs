//! Saving and exporting.

use crate::contest::CaseNumber;
use crate::plan::Parent;
use crate::report::ics::{self, Calendar};
use crate::report::{Report, svg};
use crate::store::{Digest, Kind, check_writable, paths, write_atomically};
use crate::text::{Problem, counted};
use crate::tui::app::App;
use crate::tui::effect::{Effect, Purpose, Question, Write};
use crate::tui::open_file::{OpenFile, Rendered};

/// Returns what follows, such as the quit that waited for a save.
pub fn write(app: &mut App, write: Write) -> Result<Option<Effect>, String> {
    let name = paths::shown(&write.path);
    let outcome = match write.purpose {
        Purpose::Save(kind) => save(app, write, kind),
        Purpose::Export(only) => export(app, &write, only).map(|()| None),
    };
    outcome.map_err(|problem| format!("Not written: {}", problem.in_file(&name)))
}

fn save(app: &mut App, write: Write, kind: Kind) -> Result<Option<Effect>, Problem> {
    let Rendered { text, encoding } = match app.file.render(kind) {
        Ok(rendered) => rendered,
        Err(refusal) => {
            app.question = Some(Question::SaveAsPlan(refusal, write.then));
            return Ok(None);
        }
    };
    let digest = Digest::of(&text);
    let bytes = encoding.encode(text);
    kind.check_size(bytes.len() as u64)?;
    if !may_write(app, &write)? {
        return Ok(None);
    }
    write_atomically(&write.path, &bytes)?;
    app.prompt = None;
    app.file.mark_saved(&write.path, kind, digest);
    app.inform(saved_notice(&app.file, &paths::shown(&write.path)));
    Ok(write.then.and_then(|leave| app.leave(leave)))
}

fn saved_notice(file: &OpenFile, name: &str) -> String {
    let Some(cases) = file.cases() else { return format!("Saved {name}") };
    match (cases_in_words(cases.unsaved()), cases_in_words(cases.left_out())) {
        (Some(unsaved), _) => {
            format!("Saved case {} as {name}. Still unsaved in {}: {unsaved}", cases.open(), file.name())
        }
        (_, Some(left_out)) => {
            format!("Saved {name}, without the edits to {left_out}, which were saved as a plan")
        }
        _ => format!("Saved {name}"),
    }
}

/// "case 3", "cases 3, 5"; none if there are none.
fn cases_in_words(cases: impl Iterator<Item = CaseNumber>) -> Option<String> {
    let cases: Vec<_> = cases.map(|case| case.to_string()).collect();
    let noun = if cases.len() == 1 { "case" } else { "cases" };
    (!cases.is_empty()).then(|| format!("{noun} {}", cases.join(", ")))
}

/// Asks its question at once, though the writing may have to wait for the schedule.
fn export(app: &mut App, write: &Write, only: Option<Parent>) -> Result<(), Problem> {
    let is_a_page = match paths::extension(&write.path).as_str() {
        "svg" if only.is_some() => {
            return Err(Problem::whole("a page is for both parents; only a calendar can be for one"));
        }
        "svg" => true,
        "ics" => false,
        _ => return Err(Problem::whole("end the name in .ics for a calendar or .svg for a page")),
    };
    if !may_write(app, write)? {
        return Ok(());
    }
    let notice = match app.settled() {
        Some(report) => {
            let (text, what) = if is_a_page {
                (svg::page(report), "a page to print".into())
            } else {
                calendar(report, only)?
            };
            write_atomically(&write.path, text.as_bytes())?;
            format!("Exported {}: {what}", paths::shown(&write.path))
        }
        None => {
            app.waiting_export = Some(Write { may_overwrite: true, ..write.clone() });
            "It will be exported as soon as the schedule is worked out".into()
        }
    };
    app.prompt = None;
    app.inform(notice);
    Ok(())
}

/// The text, and what to say of it.
fn calendar(report: Report, only: Option<Parent>) -> Result<(String, String), Problem> {
    let problem = |error: anyhow::Error| Problem::whole(error.to_string());
    let mut calendar = Calendar::from_today().map_err(problem)?;
    calendar.only = only;
    let whose = only.map_or(String::new(), |parent| format!(" for {}", report.name(parent)));
    let mut sentences = vec![format!("{} from today{whose}", counted(calendar.weeks.into(), "week"))];
    sentences.extend(report.schedule.has_clash().then(|| "It has times when nobody has the child".into()));
    sentences.extend(calendar.zone.assumption.clone());
    sentences.push("Import it into a calendar of its own".into());
    Ok((ics::calendar(report, &calendar).map_err(problem)?, sentences.join(". ")))
}

/// Does the export that was waiting, if the schedule is now known.
pub fn finish_export(app: &mut App) {
    if app.settled().is_some()
        && let Some(waiting) = app.waiting_export.take()
    {
        // Whatever the user has begun meanwhile stays as it is.
        let dialogs = (app.prompt.take(), app.question.take());
        if let Err(message) = write(app, waiting) {
            app.fail(message);
        }
        (app.prompt, app.question) = dialogs;
    }
}

/// False if the user must first agree to replace what is there.
fn may_write(app: &mut App, write: &Write) -> Result<bool, Problem> {
    if check_writable(&write.path)? && !write.may_overwrite {
        app.question = question_before(&app.file, write);
    }
    Ok(app.question.is_none())
}

/// Only the open file, unchanged since it was read, is replaced with no question.
fn question_before(file: &OpenFile, write: &Write) -> Option<Question> {
    let is_open = file.path.as_ref().is_some_and(|open| paths::is_same_file(open, &write.path));
    if !is_open || !matches!(write.purpose, Purpose::Save(kind) if kind == file.kind()) {
        return Some(Question::Overwrite(write.clone()));
    }
    let has_changed = file.digest.is_none() || Digest::of_file(&write.path) != file.digest;
    has_changed.then(|| Question::ChangedOnDisk(write.clone()))
}
