//! The kept copies of the calendars that a plan names by link. A copy is replaced only by a good one.

use std::collections::BTreeSet;
use std::fs::{self, DirBuilder};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{panic, thread};

use etcetera::BaseStrategy;
use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::download::{TIME_LIMIT, Validators, download};
use super::paths::folder_of;
use crate::household::calendar::Calendar;
use crate::household::plan::{Link, Origin, Plan};
use crate::text::{Problem, counted, fingerprint, literal};
use crate::time::{DAY, Dates, Minutes, Now, Zone};

pub const FRESH_FOR: Minutes = Minutes(15);
const DAYS_TO_COME: i32 = 366;

#[derive(Clone, Copy, PartialEq)]
pub enum Fetch {
    IfOld,
    Always,
}

/// Why a link's copy is not as new as it should be.
#[derive(Clone, Debug)]
pub struct Failure {
    pub message: String,
    pub has_a_copy: bool,
}

/// What is known of a copy. It is kept in a file beside it.
#[derive(Deserialize, Serialize)]
struct Receipt {
    /// When the server last gave or confirmed the copy, in seconds since 1970.
    fetched: i64,
    validators: Validators,
}

/// The name says nothing of the link.
pub fn copy_of(link: &Link) -> PathBuf {
    let cache = etcetera::choose_base_strategy().map(|user| user.cache_dir()).unwrap_or_default();
    cache.join("handover").join(format!("{:016x}.ics", fingerprint(link.url().as_str().as_bytes())))
}

pub fn of(plan: &Plan) -> BTreeSet<Link> {
    let origins = plan.calendars.iter().map(|calendar| &calendar.origin);
    origins
        .filter_map(|origin| if let Origin::Link(link) = origin { Some(link.clone()) } else { None })
        .collect()
}

/// Fetches the plan's links side by side, so that they share one time limit.
pub fn refresh(plan: &Plan, fetch: Fetch, now: Now) -> Vec<Failure> {
    let links = of(plan);
    if links.is_empty() {
        return Vec::new();
    }
    let zone = &plan.settings.zone().unwrap_or(Zone::UTC);
    thread::scope(|threads| {
        let fetches = links.iter().map(|link| threads.spawn(move || refresh_one(link, fetch, now, zone)));
        let outcomes = fetches.collect_vec().into_iter().map(|fetch| fetch.join());
        outcomes.filter_map(|outcome| outcome.unwrap_or_else(|cause| panic::resume_unwind(cause))).collect()
    })
}

fn refresh_one(link: &Link, fetch: Fetch, now: Now, zone: &Zone) -> Option<Failure> {
    let (path, second) = (copy_of(link), now.instant(zone).as_second());
    let receipt = fs::read(path.with_extension("json")).unwrap_or_default();
    let receipt = serde_json::from_slice::<Receipt>(&receipt).ok().filter(|_| path.is_file());
    let age = receipt.as_ref().map(|receipt| second.saturating_sub(receipt.fetched));
    if fetch == Fetch::IfOld && age.is_some_and(|age| (0..=60 * i64::from(FRESH_FOR.0)).contains(&age)) {
        return None;
    }
    let mut validators = receipt.map(|receipt| receipt.validators).unwrap_or_default();
    let outcome = download(link, &validators, TIME_LIMIT).and_then(|newer| {
        if let Some((text, latest)) = newer {
            check(&text, &path, now, zone)?;
            keep(&path, &without_stamps(&text))?;
            validators = latest;
        }
        keep(&path.with_extension("json"), literal(&Receipt { fetched: second, validators }).as_bytes())
    });
    let (cause, has_a_copy) = (outcome.err()?, path.is_file());
    let message = match age {
        Some(age) => format!("{link}: {cause}, so a copy that is {} old is used", in_words(age)),
        None => format!("{link}: {cause}"),
    };
    Some(Failure { message, has_a_copy })
}

/// A server in trouble may send a login page, or a calendar with nothing in it.
fn check(text: &[u8], copy: &Path, now: Now, zone: &Zone) -> Result<(), String> {
    let today = now.moment(zone).date;
    let has_coming_events = |text: &[u8]| {
        let mut calendar = Calendar::empty(zone);
        calendar.add_file(text, None).ok()?;
        Some(!calendar.instances(Dates { first: today, last: today.plus(DAYS_TO_COME) }, "", 1).is_empty())
    };
    match has_coming_events(text) {
        None => Err("what came is not a whole calendar".into()),
        Some(false) if fs::read(copy).is_ok_and(|old| has_coming_events(&old) == Some(true)) => {
            Err("the calendar has lost all of its coming events".into())
        }
        Some(_) => Ok(()),
    }
}

/// Google and Outlook stamp every event with the time of the fetch, so each copy would look like a change.
fn without_stamps(text: &[u8]) -> Vec<u8> {
    let is_a_stamp = |line: &&[u8]| line.starts_with(b"DTSTAMP:") && line.trim_ascii().ends_with(b"Z");
    text.split_inclusive(|&byte| byte == b'\n').filter(|line| !is_a_stamp(line)).flatten().copied().collect()
}

/// Only the user can read a file that tempfile makes.
fn keep(path: &Path, bytes: &[u8]) -> Result<(), String> {
    let write = || -> io::Result<()> {
        if path.is_relative() {
            return Err(io::Error::other("there is no home folder"));
        }
        let mut folders = DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut folders, 0o700);
        folders.recursive(true).create(folder_of(path))?;
        let mut draft = tempfile::NamedTempFile::new_in(folder_of(path))?;
        draft.write_all(bytes)?;
        Ok(draft.persist(path).map(drop)?)
    };
    write().map_err(|error| {
        format!("its copy can't be kept in your cache folder: {}", Problem::from(error).message)
    })
}

fn in_words(seconds: i64) -> String {
    let age = Minutes((seconds / 60).clamp(0, i32::MAX.into()) as i32);
    match age.0 {
        ..120 => counted(age.count(), "minute"),
        _ if age < DAY * 2 => counted(age.count() / 60, "hour"),
        _ => counted(age.count() / DAY.count(), "day"),
    }
}
