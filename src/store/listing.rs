//! What is in a folder, as far as this program can read it, and what one of its files holds.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use itertools::Itertools;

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

/// The names of the files in `folder` that have one of `endings`, and then those of its folders, each with a `/`.
pub fn list(folder: &Path, endings: &[&str]) -> Result<Vec<String>, Problem> {
    let names = fs::read_dir(folder)?.flatten().filter_map(|entry| {
        let (name, path) = (entry.file_name().into_string().ok()?, entry.path());
        // Opening a pipe would freeze the editor, and a broken link can't be opened at all.
        let is_wanted = endings.contains(&paths::extension(&path).as_str()) && path.is_file();
        if is_wanted { Some(name) } else { path.is_dir().then(|| name + "/") }
    });
    Ok(names.sorted_by_cached_key(|name| (name.ends_with('/'), name.to_lowercase())).collect())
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
    Kind::by_name(path).filter(|&kind| kind == Kind::Contest)?;
    fs::metadata(path).ok().filter(|metadata| metadata.is_file() && metadata.len() <= MOST_PREVIEWED)?;
    open_for_editing(path).ok()?.content.first_schedule()
}

pub fn read_answers(path: &Path) -> Result<String, Problem> {
    Ok(as_text(Input::file(path)?.text()?))
}
