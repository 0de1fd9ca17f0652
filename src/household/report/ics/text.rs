//! A calendar's text: its events' properties, and the lines that hold them.

use itertools::Itertools;
use jiff::{SignedDuration, Timestamp};

use super::events::Kind;
use super::request::Dated;
use crate::care::Parent;
use crate::household::plan::{Contents, Plan};
use crate::household::report::sentences::Report;
use crate::text::{encoding, fingerprint, printable};
use crate::time::Minutes;

pub const PRODUCT: &str = "PRODID:-//handover//EN";
pub const UID_END: &str = "@handover";
pub const UTC: &str = "%Y%m%dT%H%M%SZ";
const REFRESH: &str = "PT1H";
/// The start of 2020, in seconds since 1970.
const SEQUENCE_ORIGIN: i64 = 1_577_836_800;
const LINE_OCTETS: usize = 75;

/// An event as a file has it. Its texts are escaped.
#[derive(Clone, PartialEq)]
pub struct Written {
    pub uid: String,
    pub start: Timestamp,
    pub end: Timestamp,
    pub summary: String,
    pub description: String,
    pub is_busy: bool,
    pub is_cancelled: bool,
    pub remind: Option<Minutes>,
}

/// When an event last changed.
#[derive(Clone, Copy)]
pub struct Version {
    pub sequence: i32,
    pub stamp: Timestamp,
}

impl Version {
    /// One that is higher than all `earlier` ones. The sequence counts seconds and not changes, so that it
    /// still rises after the file has been lost.
    pub fn after(earlier: impl Iterator<Item = Self>, now: Timestamp) -> Self {
        let sequence = (now.as_second() - SEQUENCE_ORIGIN).clamp(0, i32::MAX.into()) as i32;
        earlier.fold(Self { sequence, stamp: now }, |next, old| Self {
            sequence: next.sequence.max(old.sequence.saturating_add(1)),
            stamp: next.stamp.max(old.stamp.checked_add(SignedDuration::from_secs(1)).unwrap_or(old.stamp)),
        })
    }
}

impl Written {
    /// The UID follows from the parents' names and the event alone. A job keeps its own when it moves within its day.
    pub fn new(Dated { event, local_start, start, end }: &Dated, plan: &Plan, contents: Contents) -> Self {
        let owner = event.parent.unwrap_or(Parent::First);
        let [name, partner] = [owner, owner.partner()].map(|parent| plan.settings.names[parent].raw());
        let household = fingerprint(format!("{name}\n{partner}").as_bytes());
        let (when, kind) = match event.kind {
            Kind::Shift => ("%Y%m%dT%H%M", String::new()),
            Kind::Need => ("%Y%m%dT%H%M", "-need".into()),
            Kind::Clash => ("%Y%m%dT%H%M", "-clash".into()),
            Kind::Job { mark, .. } => ("%Y%m%d", format!("-job-{mark:016x}")),
        };
        let is_shared_job = contents.only.is_none() && matches!(event.kind, Kind::Job { .. });
        let doer = event.parent.filter(|_| is_shared_job).map_or(String::new(), |_| format!(" ({name})"));
        Self {
            uid: format!("{}-{household:016x}{kind}{UID_END}", local_start.strftime(when)),
            start: *start,
            end: *end,
            summary: escaped(&format!("{}{doer}", event.title)),
            description: escaped(&event.description),
            // In a calendar for both, one parent's shift must not make the other look busy.
            is_busy: contents.only.is_some() && contents.only == event.parent,
            is_cancelled: false,
            remind: contents
                .remind
                .filter(|_| matches!(event.kind, Kind::Clash | Kind::Job { is_a_run: true, .. })),
        }
    }

    fn lines(&self, Version { sequence, stamp }: Version) -> Vec<String> {
        let mut lines = vec![
            "BEGIN:VEVENT".into(),
            format!("UID:{}", self.uid),
            format!("DTSTAMP:{}", utc(stamp)),
            format!("DTSTART:{}", utc(self.start)),
            format!("DTEND:{}", utc(self.end)),
            format!("SUMMARY:{}", self.summary),
            format!("DESCRIPTION:{}", self.description),
            format!("TRANSP:{}", if self.is_busy { "OPAQUE" } else { "TRANSPARENT" }),
            format!("SEQUENCE:{sequence}"),
            format!("LAST-MODIFIED:{}", utc(stamp)),
            format!("STATUS:{}", if self.is_cancelled { "CANCELLED" } else { "CONFIRMED" }),
        ];
        if let Some(Minutes(before)) = self.remind {
            lines.extend([
                "BEGIN:VALARM".into(),
                "ACTION:DISPLAY".into(),
                format!("DESCRIPTION:{}", self.summary),
            ]);
            lines.extend([format!("TRIGGER:-PT{before}M"), "END:VALARM".into()]);
        }
        lines.push("END:VEVENT".into());
        lines
    }
}

pub fn calendar(report: Report, contents: Contents, events: &[(Written, Version)]) -> String {
    let name = format!("Childcare: {}", escaped(&whose(report, contents.only)));
    let head = [
        "BEGIN:VCALENDAR".into(),
        "VERSION:2.0".into(),
        PRODUCT.into(),
        format!("X-WR-CALNAME:{name}"),
        format!("NAME:{name}"),
        format!("REFRESH-INTERVAL;VALUE=DURATION:{REFRESH}"),
        format!("X-PUBLISHED-TTL:{REFRESH}"),
    ];
    let events = events.iter().flat_map(|(event, version)| event.lines(*version));
    head.into_iter().chain(events).chain(["END:VCALENDAR".into()]).map(|line| folded(&line)).collect()
}

pub fn whose(report: Report, only: Option<Parent>) -> String {
    let parents = Parent::BOTH.into_iter().filter(|&parent| only.is_none_or(|only| only == parent));
    parents.map(|parent| report.name(parent)).join(" and ")
}

fn utc(instant: Timestamp) -> String {
    instant.strftime(UTC).to_string()
}

fn escaped(text: &str) -> String {
    let mut lines = encoding::lines(text)
        .map(|line| printable(line).replace('\\', "\\\\").replace(';', "\\;").replace(',', "\\,"));
    lines.join("\\n")
}

/// A content line with its line end, broken between characters where it is too long.
fn folded(line: &str) -> String {
    let (mut text, mut octets) = (String::new(), 0);
    for character in line.chars() {
        if octets + character.len_utf8() > LINE_OCTETS {
            text += "\r\n ";
            octets = 1;
        }
        text.push(character);
        octets += character.len_utf8();
    }
    text + "\r\n"
}
