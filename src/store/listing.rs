//! What is in a folder, as far as this program can read it, and what one of its files holds.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use super::content::open_for_editing;
use super::input::Input;
use super::kind::Kind;
use super::paths;
use crate::contest::Schedule;
use crate::contest::answers::{are_answers, as_text};
use crate::text::{Problem, encoding};

const HEAD_BYTES: u64 = 512;
/// A larger file would take too long to read while the selection moves.
const MOST_PREVIEWED: u64 = 512 * 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Holding {
    Cases(Kind),
    Answers,
    Calendar,
    Folder,
}

/// The names in `folder`, each with what it seems to hold. Files come before folders.
pub fn list(folder: &Path) -> Result<Vec<(String, Holding)>, Problem> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder)?.flatten() {
        let (Ok(name), Ok(mut kind)) = (entry.file_name().into_string(), entry.file_type()) else { continue };
        if kind.is_symlink() {
            kind = fs::metadata(entry.path()).map_or(kind, |target| target.file_type());
        }
        let holding = match paths::extension(name.as_ref()).as_str() {
            _ if kind.is_dir() => Some(Holding::Folder),
            // Opening a pipe would freeze the editor, and a broken link can't be opened at all.
            _ if !kind.is_file() => None,
            "ics" => Some(Holding::Calendar),
            "out" | "ans" => Some(Holding::Answers),
            _ => Kind::by_name(name.as_ref()).map(Holding::Cases),
        };
        found.extend(holding.map(|holding| (name, holding)));
    }
    found.sort_by_cached_key(|(name, holding)| (*holding == Holding::Folder, name.to_lowercase()));
    Ok(found)
}

/// Solutions' outputs have all sorts of names, so they are told by how they start. A plan's comment may quote one.
pub fn has_answers(path: &Path) -> bool {
    let mut head = Vec::new();
    let _ = File::open(path).and_then(|file| encoding::decoded(file).take(HEAD_BYTES).read_to_end(&mut head));
    let head = as_text(head);
    !head.trim_start().starts_with('#') && Kind::by_name(path) != Some(Kind::Plan) && are_answers(&head)
}

/// The schedule of the first case, if the file is a contest file that can be read in a moment.
pub fn first_schedule(path: &Path) -> Option<Schedule> {
    fs::metadata(path).ok().filter(|metadata| metadata.is_file() && metadata.len() <= MOST_PREVIEWED)?;
    open_for_editing(path).ok()?.content.first_schedule()
}

pub fn read_answers(path: &Path) -> Result<String, Problem> {
    Ok(as_text(Input::file(path)?.text()?))
}
