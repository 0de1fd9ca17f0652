//! The format's versions. Every one up to the newest is read.

use super::source::Source;
use super::table::Table;
use crate::plan::Plan;
use crate::text::{Problem, encoding};

pub const FIRST_VERSION: i64 = 1;
pub const NEWEST_VERSION: i64 = 2;

/// The lowest version that can hold `plan`, so that an older handover reads it if it can.
pub fn version_for(plan: &Plan) -> i64 {
    if plan.is_plain() { FIRST_VERSION } else { NEWEST_VERSION }
}

/// The version that the text states.
pub fn read_version(root: &Table) -> Result<Option<i64>, Problem> {
    root.read("version", |value| {
        let version = value.and_then(toml_edit::Value::as_integer);
        let known = version.filter(|version| (FIRST_VERSION..=NEWEST_VERSION).contains(version));
        known.ok_or_else(|| format!("expected {FIRST_VERSION} or {NEWEST_VERSION}"))
    })
}

/// Refuses a plan of a later version. It goes by the lines above the first table, one at a time,
/// because a later version may have syntax that this one can't read.
pub fn refuse_newer(text: &str) -> Result<(), Problem> {
    let lines = encoding::lines(text).zip(1..);
    let mut top = lines.take_while(|(line, _)| !line.trim_start().starts_with('['));
    let version_of = |line: &str| Source::parse(line).ok()?.root().get("version")?.as_integer();
    let newer = top.find_map(|(line, number)| {
        let version = line.contains("version").then(|| version_of(line))??;
        (version > NEWEST_VERSION).then_some((version, number))
    });
    newer.map_or(Ok(()), |(version, line)| {
        let message = format!(
            "this plan is version {version} and this handover reads up to version {NEWEST_VERSION}; update handover"
        );
        Err(Problem::at(line, message))
    })
}
