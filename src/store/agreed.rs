//! Saves an update: into the `[agreed]` table of the plan that it was worked out from, and into its exports.

use std::collections::BTreeMap;
use std::path::Path;

use super::calendars::{self, path_of};
use super::content::{Content, open_for_editing};
use super::input::Digest;
use super::kind::Kind;
use super::lock::Lock;
use super::paths;
use super::save::{check_writable, write_atomically};
use crate::household::calendar::MAX_BYTES;
use crate::household::plan::{Contents, Plan, StandingExport};
use crate::household::report::Update;
use crate::household::report::ics::check_is_ours;
use crate::text::{Problem, quoted};

const NO_ZONE: &str = "this system's time zone has no name, so the plan follows whichever system opens it; add a line like zone = \"Europe/Berlin\" at its top";

pub struct Saved {
    /// The names of the exports that have changed.
    pub exported: Vec<String>,
    pub warnings: Vec<String>,
}

/// `as_read` is the file's text when the work began. None if someone has changed it since; nothing is written then.
pub fn save(update: &Update, path: &Path, as_read: Digest) -> Result<Option<Saved>, Problem> {
    let _lock = Lock::beside(path);
    let opened = open_for_editing(path)?;
    let (Content::Plan(file), true) = (&opened.content, opened.digest == as_read) else { return Ok(None) };
    let plan = file.plan.with_the_agreement_of(&update.usual.plan).with_a_zone();
    check_exports(&plan, path)?;
    let is_new = plan != file.plan;
    if is_new {
        let bytes = file.rewrite(&plan).into_bytes();
        Kind::Plan.check_size(bytes.len() as u64)?;
        write_atomically(path, &bytes)?;
    }
    let mut saved = Saved { exported: Vec::new(), warnings: Vec::new() };
    saved.warnings.extend((is_new && plan.settings.zone.is_none()).then(|| NO_ZONE.into()));
    for StandingExport { path: written, contents, .. } in &plan.exports {
        let target = path_of(written, Some(path));
        let name = paths::shown(&target);
        match export(update, &target, *contents) {
            Ok(has_changed) => saved.exported.extend(has_changed.then(|| paths::file_name(&target))),
            Err(problem) => saved.warnings.push(format!("{name} was not written: {}", problem.message)),
        }
    }
    Ok(Some(saved))
}

/// Refuses two exports to one file, since each would cancel the other's events.
pub fn check_exports(plan: &Plan, path: &Path) -> Result<(), Problem> {
    let mut seen = BTreeMap::new();
    for StandingExport { path: written, .. } in &plan.exports {
        if let Some(other) = seen.insert(paths::resolved(&path_of(written, Some(path))), written) {
            let both = format!("{} and {}", quoted(other), quoted(written));
            return Err(Problem::whole(format!("the exports {both} are one file; give each its own")));
        }
    }
    Ok(())
}

/// Refuses a place that an export can't be kept at.
pub fn check_target(path: &Path) -> Result<(), Problem> {
    check_writable(path)?;
    earlier_export(path)?.as_deref().map(check_is_ours).transpose()?;
    if paths::folder_of(path).is_dir() { Ok(()) } else { Err(Problem::whole("there is no such folder")) }
}

/// Brings one export up to date. Returns whether it has changed.
fn export(update: &Update, path: &Path, contents: Contents) -> Result<bool, Problem> {
    let earlier = earlier_export(path)?;
    let text = update.calendar(contents, earlier.as_deref())?;
    let has_changed = earlier.as_ref() != Some(&text);
    if has_changed {
        write_atomically(path, text.as_bytes())?;
    }
    Ok(has_changed)
}

/// Returns none if there is no file at `path`.
pub fn earlier_export(path: &Path) -> Result<Option<String>, Problem> {
    let bytes = path.try_exists()?.then(|| calendars::bytes(path, MAX_BYTES)).transpose()?;
    Ok(bytes.map(|bytes| String::from_utf8_lossy(&bytes).into()))
}
