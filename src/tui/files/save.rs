//! Saving, and leaving a file without losing its edits.

use std::path::{Path, PathBuf};

use super::leave::quit;
use super::stored::Stored;
use crate::store::{Digest, Kind, Lock, check_writable, paths, write_atomically};
use crate::text::Problem;
use crate::tui::app::{App, Request};
use crate::tui::layers::{Entry, Item, Picker};
use crate::tui::open_file::{OpenFile, Source};

#[derive(Clone)]
pub enum Leave {
    Quit,
    Open(Source),
}

/// Leaves, but asks first if that would lose edits.
pub fn leave<S: Stored>(app: &mut App<S>, leave: Leave) {
    if !app.screen.is_modified() {
        return leave_at_once(app, &leave);
    }
    let what = match &leave {
        Leave::Open(source) => format!("opening {}", source.name()),
        Leave::Quit => "quitting".into(),
    };
    let after_saving = leave.clone();
    let items = vec![
        Item::new('y', "Save them", move |app| save(app, Some(after_saving.clone()))),
        Item::new('n', "Discard them", move |app| leave_at_once(app, &leave)),
    ];
    app.layers.retain(|layer| layer.title() != "Unsaved edits");
    app.ask("Unsaved edits", format!("There are unsaved edits. Save them before {what}?"), items);
}

fn leave_at_once<S: Stored>(app: &mut App<S>, leave: &Leave) {
    match leave {
        Leave::Quit => quit(app),
        Leave::Open(source) => match source.read() {
            Ok(document) => app.request = Some(Request::Open(document.into())),
            Err(cause) => app.fail(cause),
        },
    }
}

pub fn save<S: Stored>(app: &mut App<S>, then: Option<Leave>) {
    let Some(path) = app.file.path.clone() else { return ask_where_to_save(app, then) };
    write_unless_in_doubt(app, path, then).unwrap_or_else(|cause| app.fail(cause));
}

/// The path of a file beside the open one, without its ending.
pub fn stem<S: Stored>(app: &App<S>) -> PathBuf {
    let unnamed = if S::KIND == Kind::Plan { "plan" } else { "day" };
    app.file.path.as_ref().map_or(unnamed.into(), |path| path.with_extension(""))
}

/// Offers a name beside the open file's.
pub fn ask_where_to_save<S: Stored>(app: &mut App<S>, then: Option<Leave>) {
    let (copy, ending) = (if app.file.path.is_some() { "-copy" } else { "" }, S::KIND.endings()[0]);
    let name = format!("{}{copy}.{ending}", stem(app).display());
    let accept = move |app: &mut App<S>, line: &str, _| {
        let path = paths::expand(line);
        let is_another_kind = Kind::by_name(&path).is_some_and(|kind| kind != S::KIND)
            || ["ics", "svg"].contains(&paths::extension(&path).as_str());
        if is_another_kind && app.file.path.as_ref() != Some(&path) {
            return Err(format!("That name is for another kind of file. End it in .{ending}"));
        }
        write_unless_in_doubt(app, path, then.clone())
    };
    let picker = Picker::new("Save as", "a name or a path", S::KIND.endings(), accept);
    app.push(picker.offering(vec![Entry::Suggestion(name, "Enter takes this name. Or type another".into())]));
}

pub fn not_written(path: &Path) -> impl Fn(Problem) -> String {
    move |problem| format!("Not written: {}", problem.in_file(&paths::shown(path)))
}

/// Only the open file, unchanged since it was read, is replaced with no question.
fn write_unless_in_doubt<S: Stored>(
    app: &mut App<S>,
    path: PathBuf,
    then: Option<Leave>,
) -> Result<(), String> {
    let (target, after_writing) = (path.clone(), then.clone());
    let overwrite =
        move |app: &mut App<S>, _| write(app, &target, Lock::beside(&target), after_writing.clone());
    if !app.file.path.as_ref().is_some_and(|open| paths::is_same_file(open, &path)) {
        return ask_before_replacing(app, &path, overwrite);
    }
    let lock = Lock::beside(&path);
    S::merge(app);
    let exists = check_writable(&path).map_err(not_written(&path))?;
    if !exists || app.file.digest.is_some() && Digest::of_file(&path) == app.file.digest {
        return write(app, &path, lock, then);
    }
    let text = format!("{} changed on disk since it was read.", paths::file_name(&path));
    let reload = Leave::Open(Source::File(path));
    let items = vec![
        Item::new('s', "Save my edits under another name", move |app| ask_where_to_save(app, then.clone())),
        Item::new('r', "Reload it, and drop my edits", move |app| leave_at_once(app, &reload)),
        Item::new('o', "Overwrite it", move |app| {
            overwrite(app, true).unwrap_or_else(|cause| app.fail(cause))
        }),
    ];
    app.ask("Changed on disk", text, items);
    Ok(())
}

fn write<S: Stored>(app: &mut App<S>, path: &Path, lock: Lock, then: Option<Leave>) -> Result<(), String> {
    let text = S::text(app, path).map_err(|fault| format!("Not written: {fault}"))?;
    S::KIND.check_size(text.len() as u64).map_err(Problem::from).map_err(not_written(path))?;
    write_atomically(path, &text).map_err(not_written(path))?;
    drop(lock);
    app.inform(format!("Saved {}", paths::shown(path)));
    let saved = OpenFile { digest: Some(Digest::of(&text)), ..OpenFile::at(path) };
    let earlier = std::mem::replace(&mut app.file, saved);
    S::saved(app, earlier.path.as_deref());
    then.into_iter().for_each(|then| leave(app, then));
    Ok(())
}

/// `write` is told whether the user has agreed to replace a file.
pub fn ask_before_replacing<S: Stored>(
    app: &mut App<S>,
    path: &Path,
    write: impl Fn(&mut App<S>, bool) -> Result<(), String> + 'static,
) -> Result<(), String> {
    if !check_writable(path).map_err(not_written(path))? {
        return write(app, false);
    }
    let yes =
        Item::new('y', "Overwrite it", move |app| write(app, true).unwrap_or_else(|cause| app.fail(cause)));
    let text = format!("{} exists. Overwrite it?", paths::file_name(path));
    app.ask("File exists", text, [Item::new('n', "Keep it", |_| ()), yes]);
    Ok(())
}
