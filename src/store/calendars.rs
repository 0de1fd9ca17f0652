//! Reads the calendars that are attached to a plan.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::input::Digest;
use super::paths;
use crate::calendar::{Calendar, Calendars, Loaded, MAX_BYTES};
use crate::plan::Plan;
use crate::text::Problem;
use crate::text::encoding::Encoding;
use crate::time::Zone;

/// Where a calendar is, if `plan` is the path of the plan that names it.
pub fn path_of(written: &str, plan: Option<&Path>) -> PathBuf {
    plan.and_then(Path::parent).unwrap_or(Path::new("")).join(paths::expand(written))
}

/// How a plan at `plan` should name the calendar at `path`: from its own folder, if it lies in there.
pub fn written_path(path: &Path, plan: Option<&Path>) -> String {
    let full =
        |path: &Path| fs::canonicalize(path).or_else(|_| std::path::absolute(path)).unwrap_or(path.into());
    let path = full(paths::folder_of(path)).join(path.file_name().unwrap_or_default());
    let within = plan.and_then(|plan| path.strip_prefix(full(paths::folder_of(plan))).ok());
    within.unwrap_or(&path).to_string_lossy().into()
}

/// Every calendar of `plan`, which is at `path`. One that is as in `known` is not parsed again.
pub fn read_all(plan: &Plan, path: Option<&Path>, known: &Calendars) -> Calendars {
    let mut calendars = Calendars::default();
    for written in plan.calendars().iter().map(|calendar| &calendar.path) {
        calendars
            .0
            .entry(written.clone())
            .or_insert_with(|| read(&path_of(written, path), known.0.get(written)));
    }
    calendars
}

pub fn read(path: &Path, known: Option<&Loaded>) -> Loaded {
    let (name, bytes) = (paths::shown(path), bytes(path));
    let digest = bytes.as_ref().ok().map(|bytes| Digest::of(bytes).0);
    let unchanged = known.filter(|known| digest.is_some() && known.digest == digest);
    let parse = || {
        let zone = Zone::of_system().map_err(|error| Problem::whole(error.to_string()))?;
        Calendar::parse(&bytes?, &zone).map(Arc::new)
    };
    Loaded { name, digest, calendar: unchanged.map_or_else(parse, |known| known.calendar.clone()) }
}

fn bytes(path: &Path) -> Result<Vec<u8>, Problem> {
    // Asked before it is opened, since opening a pipe can wait for ever.
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() {
        return Err(Problem::whole("not a regular file"));
    }
    let too_large = || Problem::whole("larger than the limit of 64 MiB for a calendar");
    let mut bytes = Vec::with_capacity(
        Some(metadata.len()).filter(|&size| size <= MAX_BYTES).ok_or_else(too_large)? as usize,
    );
    Encoding::decode(File::open(path)?)?.1.take(MAX_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_BYTES { Err(too_large()) } else { Ok(bytes) }
}
