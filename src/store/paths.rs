//! Paths as people type and read them.

use std::path::{self, Path, PathBuf};
use std::{env, fs, io};

use crate::text::printable;

pub fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

/// The last part of a path.
pub fn file_name(path: &Path) -> String {
    shown(path.file_name().map_or(path, Path::new))
}

/// The extension in lower case. It is empty if there is none.
pub fn extension(path: &Path) -> String {
    path.extension().map_or(String::new(), |extension| extension.to_string_lossy().to_lowercase())
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A file's one full name, whichever links lead to it. The file need not exist.
pub fn resolved(path: &Path) -> PathBuf {
    let target = follow_links(path).unwrap_or_else(|_| path.into());
    fs::canonicalize(&target).unwrap_or_else(|_| in_its_real_folder(&target))
}

/// The full name, with the links among its folders followed.
pub fn in_its_real_folder(path: &Path) -> PathBuf {
    let folder = fs::canonicalize(folder_of(path)).or_else(|_| path::absolute(folder_of(path)));
    folder.map_or(path.into(), |folder| folder.join(path.file_name().unwrap_or_default()))
}

pub fn is_same_file(one: &Path, other: &Path) -> bool {
    resolved(one) == resolved(other)
}

/// The end of a chain of symbolic links, which need not exist yet.
pub fn follow_links(path: &Path) -> io::Result<PathBuf> {
    const MOST_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(next) = fs::read_link(&path) else { return Ok(path) };
        path = folder_of(&path).join(next);
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

/// A typed path, with `~` as the home folder.
pub fn expand(typed: &str) -> PathBuf {
    let typed = Path::new(typed.trim());
    match (typed.strip_prefix("~"), env::home_dir()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => typed.to_owned(),
    }
}

/// A typed path as its folder, with the separator, and the start of a name in it.
pub fn split_typed(typed: &str) -> (&str, &str) {
    let typed = if typed == "~" { "~/" } else { typed };
    typed.split_at(typed.rfind(path::is_separator).map_or(0, |separator| separator + 1))
}

pub fn typed_folder(folder: &str) -> PathBuf {
    if folder.is_empty() { ".".into() } else { expand(folder) }
}

/// A file beside `path` whose name is a slip of the finger away.
pub fn nearest_name(path: &Path) -> Option<String> {
    let entries = fs::read_dir(folder_of(path)).ok()?.flatten();
    let (names, wanted) = (entries.map(|entry| file_name(&entry.path())), file_name(path));
    names
        .filter(|name| {
            Path::new(name).file_stem() == path.file_stem() || strsim::osa_distance(name, &wanted) <= 2
        })
        .min()
}
