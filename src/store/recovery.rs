//! Recovery files, which take unsaved work when the editor is stopped from outside.
//!
//! For `home.toml` they are `home.toml.recovered-1.toml` and so on, beside it. Failing that, they go
//! to the user's state folder, under a name that also stands for the open file's folder.

use std::fs;
use std::io::{self, Write};
use std::path::{self, Path, PathBuf};

use etcetera::BaseStrategy;

use super::kind::Kind;
use super::paths::{file_name, folder_of};
use super::save::sync;
use crate::store::paths::resolved;
use crate::text::fingerprint;

/// Leaves room in a file name for what is added to it.
const LONGEST_NAME: usize = 48;

struct Destination {
    folder: PathBuf,
    prefix: String,
}

/// Where recovery files for `open` go, best first.
fn destinations(open: Option<&Path>) -> Vec<Destination> {
    // Windows has no folder for state.
    let state = etcetera::choose_base_strategy().ok().map(|user| user.state_dir().unwrap_or(user.data_dir()));
    let in_state = |name: &str| {
        Some(Destination { folder: state?.join("handover"), prefix: format!("{name}.recovered-") })
    };
    let Some(open) = open else { return Vec::from_iter(in_state("example")) };
    let name: String = file_name(open).chars().take(LONGEST_NAME).collect();
    let folder = folder_of(open);
    let tag = fingerprint(resolved(folder).as_os_str().as_encoded_bytes()) as u32;
    let beside = Destination { folder: folder.into(), prefix: format!("{name}.recovered-") };
    [beside].into_iter().chain(in_state(&format!("{tag:08x}-{name}"))).collect()
}

/// Writes a new recovery file, and returns its path.
pub fn write(open: Option<&Path>, kind: Kind, bytes: &[u8]) -> io::Result<PathBuf> {
    let mut outcome = Err(io::ErrorKind::NotFound.into());
    for destination in destinations(open) {
        outcome = outcome.or_else(|_: io::Error| {
            // A folder that the open file has lost is not made again.
            if open.is_none_or(|open| folder_of(open) != destination.folder) {
                fs::create_dir_all(&destination.folder)?;
            }
            destination.write(kind.endings()[0], bytes)
        });
    }
    outcome
}

/// The recovery files that are there for `open`, the latest first.
pub fn find(open: Option<&Path>) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for Destination { folder, prefix } in destinations(open) {
        let entries = fs::read_dir(folder).into_iter().flatten().flatten();
        found.extend(entries.filter(|entry| entry.file_name().to_string_lossy().starts_with(&prefix)));
    }
    found.sort_by_cached_key(|entry| {
        (entry.metadata().and_then(|metadata| metadata.modified()).ok(), entry.file_name())
    });
    let paths = found.iter().rev().map(|entry| entry.path());
    paths.map(|path| path.strip_prefix(".").unwrap_or(&path).into()).collect()
}

impl Destination {
    fn write(&self, ending: &str, bytes: &[u8]) -> io::Result<PathBuf> {
        let mut draft = tempfile::Builder::new().prefix(".handover-").tempfile_in(&self.folder)?;
        draft.write_all(bytes)?;
        sync(draft.as_file())?;
        let mut number = 1;
        loop {
            let path = path::absolute(self.folder.join(format!("{}{number}.{ending}", self.prefix)))?;
            match draft.persist_noclobber(&path) {
                Ok(_) => return Ok(path),
                Err(failure) if failure.error.kind() == io::ErrorKind::AlreadyExists => draft = failure.file,
                Err(failure) => return Err(failure.error),
            }
            number += 1;
        }
    }
}
