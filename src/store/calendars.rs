//! Reads the calendars that are attached to a plan.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::input::Digest;
use super::{links, paths};
use crate::household::calendar::{Calendar, Calendars, Loaded, MAX_BYTES};
use crate::household::plan::{Origin, Plan, Settings};
use crate::text::{Problem, encoding};
use crate::time::Zone;

/// What vdirsyncer keeps in a folder beside the events.
const FOLDER_NOTES: [&str; 4] = ["color", "description", "displayname", "order"];

/// Where a calendar or an export is, if `plan` is the path of the plan that names it.
pub fn path_of(written: &str, plan: Option<&Path>) -> PathBuf {
    plan.and_then(Path::parent).unwrap_or(Path::new("")).join(paths::expand(written))
}

/// How a plan at `plan` should name the file at `path`, so that the name also holds on the partner's machine:
/// from the plan's own folder if the file lies in there, or else from the home folder.
pub fn written_path(path: &Path, plan: Option<&Path>) -> String {
    let path = paths::in_its_real_folder(path);
    let within = |folder: &Path| path.strip_prefix(paths::resolved(folder)).ok();
    let from_the_plan = plan.and_then(|plan| within(paths::folder_of(plan))).map(PathBuf::from);
    let from_home = || Some(Path::new("~").join(within(&std::env::home_dir()?)?));
    from_the_plan.or_else(from_home).unwrap_or(path).to_string_lossy().into()
}

/// What a plan that moves from `old` to `new` must write to name the same file.
pub fn moved_path(written: &str, old: &Path, new: &Path) -> String {
    let [old_folder, new_folder] = [old, new].map(|plan| paths::resolved(paths::folder_of(plan)));
    let has_to_change = paths::expand(written).is_relative() && old_folder != new_folder;
    let moved = has_to_change
        .then(|| pathdiff::diff_paths(paths::in_its_real_folder(&old_folder.join(written)), new_folder));
    moved.flatten().map_or(written.into(), |path| path.to_string_lossy().into())
}

/// Every calendar of `plan`, which is at `path`. One that is as in `known` is not parsed again. Of a link, the
/// kept copy is read.
pub fn read_all(plan: &Plan, path: Option<&Path>, known: &Calendars) -> Calendars {
    let mut calendars = Calendars::default();
    for origin in plan.calendars.iter().map(|calendar| &calendar.origin) {
        calendars.0.entry(origin.clone()).or_insert_with(|| {
            let mut loaded = read(&place_of(origin, path), &plan.settings, known.0.get(origin));
            if let Origin::Link(link) = origin {
                loaded.name = link.to_string();
                if loaded.digest.is_none() {
                    loaded.calendar = Err(Problem::whole("it has not been fetched yet"));
                }
            }
            loaded
        });
    }
    calendars
}

fn place_of(origin: &Origin, plan: Option<&Path>) -> PathBuf {
    match origin {
        Origin::Path(written) => path_of(written, plan),
        Origin::Link(link) => links::copy_of(link),
    }
}

/// `path` is a file, or a folder with a file for each event, as vdirsyncer keeps one.
pub fn read(path: &Path, settings: &Settings, known: Option<&Loaded>) -> Loaded {
    let (name, glance, files) = (paths::shown(path), glance(path), contents(path));
    let digest =
        files.as_ref().ok().map(|files| Digest::of(&(files, settings.zone.as_ref().and_then(Zone::name))).0);
    let unchanged = known.filter(|known| digest.is_some() && known.digest == digest);
    let parse = || {
        let mut calendar = Calendar::empty(&settings.zone().map_err(Problem::whole)?);
        for (file, bytes) in files? {
            let name = (file != path).then(|| paths::shown(&file));
            calendar.add_file(&bytes, name.as_deref()).map_err(|problem| within(path, &file, problem))?;
        }
        Ok(Arc::new(calendar))
    };
    let calendar = unchanged.map_or_else(parse, |known| known.calendar.clone());
    Loaded { name, digest, glance, zone: settings.zone.clone(), calendar }
}

/// Whether some of `known`, which the plan at `plan` names, may no longer be as it was read.
pub fn have_changed(known: &Calendars, plan: Option<&Path>) -> bool {
    known.0.iter().any(|(origin, loaded)| glance(&place_of(origin, plan)) != loaded.glance)
}

fn glance(path: &Path) -> Option<u64> {
    if !path.is_dir() {
        return Digest::at_a_glance(path).map(|digest| digest.0);
    }
    // A folder may hold thousands of files, so none of them is opened.
    let stamps: Vec<_> = files_of(path).ok()?.iter().map(|file| Digest::of_metadata(file)).collect();
    Some(Digest::of(&stamps).0)
}

/// Each file of a calendar with its bytes, all within one limit.
fn contents(path: &Path) -> Result<Vec<(PathBuf, Vec<u8>)>, Problem> {
    let mut room = MAX_BYTES;
    let read = |file: PathBuf| {
        let bytes = bytes(&file, room).map_err(|problem| within(path, &file, problem))?;
        room -= bytes.len() as u64;
        Ok((file, bytes))
    };
    files_of(path)?.into_iter().map(read).collect()
}

fn files_of(path: &Path) -> Result<Vec<PathBuf>, Problem> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let mut files = fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    files.retain(|file| !paths::file_name(file).starts_with('.'));
    let has_others = files.iter().any(|file| !FOLDER_NOTES.contains(&paths::file_name(file).as_str()));
    files.retain(|file| paths::extension(file) == "ics");
    files.sort();
    // An empty folder is an empty calendar, but one with only other things in it is the wrong folder.
    if files.is_empty() && has_others {
        return Err(Problem::whole("this folder has no .ics files; name the one that holds the events"));
    }
    Ok(files)
}

/// A problem with one of a calendar's files, as one of the calendar.
fn within(calendar: &Path, file: &Path, problem: Problem) -> Problem {
    if file == calendar { problem } else { Problem::whole(problem.in_file(&paths::file_name(file))) }
}

pub(super) fn bytes(path: &Path, most: u64) -> Result<Vec<u8>, Problem> {
    // Asked before it is opened, since opening a pipe can wait for ever.
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() {
        return Err(Problem::whole("not a regular file"));
    }
    let too_large = || Problem::whole("larger than the limit of 64 MiB for a calendar");
    let mut bytes =
        Vec::with_capacity(Some(metadata.len()).filter(|&size| size <= most).ok_or_else(too_large)? as usize);
    encoding::decoded(File::open(path)?).take(most + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > most { Err(too_large()) } else { Ok(bytes) }
}
