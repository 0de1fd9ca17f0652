//! The format's versions. Every one up to the newest is read.

use encoding_rs::{UTF_16BE, UTF_16LE};

use super::source::{normalised, parse};
use super::table::Table;
use crate::text::{Problem, whole_number};

pub const NEWEST_VERSION: i64 = 4;

/// The version that the text states.
pub fn read_version(root: &Table) -> Result<Option<i64>, Problem> {
    let version = root.get("version", |text| {
        let number = whole_number(text.trim()).filter(|&number| number > 0);
        number.ok_or_else(|| format!("expected a number from 1 to {NEWEST_VERSION}"))
    })?;
    match version {
        Some(newer) if newer > NEWEST_VERSION => Err(root.problem_on("version", too_new(newer))),
        _ => Ok(version),
    }
}

/// Refuses a plan of a later version. That may have syntax that this one can't read, so then it goes by the
/// lines above the first table, one at a time.
pub fn refuse_newer(text: &str) -> Result<(), Problem> {
    let text = normalised(text);
    let newer_in = |text: &str| {
        let version =
            Table::root(text, &parse(text).ok()?).get("version", |text| Ok(whole_number(text.trim())));
        version.ok()??.filter(|&version| version > NEWEST_VERSION)
    };
    let mut top = text.lines().take_while(|line| !line.trim_start().starts_with('[')).zip(1..);
    match top.find_map(|(line, number)| Some((newer_in(line)?, number))) {
        Some((version, line)) if parse(&text).is_err() || newer_in(&text).is_some() => {
            Err(Problem::at(line, too_new(version)))
        }
        _ => Ok(()),
    }
}

fn too_new(version: i64) -> String {
    format!(
        "this plan is version {version} and this handover reads up to version {NEWEST_VERSION}; update handover"
    )
}

/// Releases up to 0.3.0 saved a plan in the encoding that it came in, and that could be UTF-16 with no mark.
pub fn from_unmarked_utf16(bytes: Vec<u8>) -> Vec<u8> {
    match bytes[..] {
        [1..=u8::MAX, 0, ..] => UTF_16LE.decode(&bytes).0.into_owned().into(),
        [0, 1..=u8::MAX, ..] => UTF_16BE.decode(&bytes).0.into_owned().into(),
        _ => bytes,
    }
}
