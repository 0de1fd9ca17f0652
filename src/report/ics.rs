//! iCalendar export.
//!
//! Every event is dated and in UTC, each converted from local time by itself. A recurring event would
//! drift by an hour at a clock change, or need a time zone that not every calendar honours.

use anyhow::Context;
use jiff::civil::Date;
use jiff::tz::TimeZone;
use jiff::{SignedDuration, Timestamp};

use super::sentences::Report;
use crate::plan::Parent;
use crate::text::{encoding, fingerprint, printable, quoted};
use crate::time::{Cycle, DAY, Minute, Period};

const DEFAULT_WEEKS: u8 = 4;
const LINE_OCTETS: usize = 75;

pub struct Calendar {
    pub from: Date,
    pub weeks: u8,
    /// Keep only this parent's shifts.
    pub only: Option<Parent>,
    zone: TimeZone,
    now: Timestamp,
}

impl Calendar {
    /// Both parents' shifts for four weeks from today, in the system's time zone.
    pub fn from_today() -> anyhow::Result<Self> {
        let zone = match (TimeZone::try_system(), std::env::var_os("TZ")) {
            (Ok(zone), _) => zone,
            // A system with no zone set keeps UTC.
            (Err(_), None) => TimeZone::UTC,
            (Err(_), Some(name)) => {
                anyhow::bail!(
                    "unknown time zone {} in TZ; use a name like Europe/Berlin",
                    quoted(&name.to_string_lossy())
                )
            }
        };
        let now = Timestamp::now();
        Ok(Self { from: zone.to_datetime(now).date(), weeks: DEFAULT_WEEKS, only: None, zone, now })
    }
}

pub fn calendar(report: Report, calendar: &Calendar) -> anyhow::Result<String> {
    let mut lines = Vec::from(["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//handover//EN"].map(String::from));
    lines.extend(events(report, calendar).context("these dates are beyond what a calendar can hold")?);
    lines.push("END:VCALENDAR".into());
    Ok(lines.iter().map(|line| folded(line)).collect())
}

fn events(report: Report, calendar: &Calendar) -> Result<Vec<String>, jiff::Error> {
    let Report { plan, schedule, .. } = report;
    // Minutes count from the start of the cycle that holds the first date.
    let days_in =
        if schedule.cycle == Cycle::Week { calendar.from.weekday().to_monday_zero_offset() } else { 0 };
    let range_start = Minute::MIDNIGHT + DAY * days_in.into();
    let range = Period::new(range_start, range_start + Cycle::Week.length() * calendar.weeks.into());
    let local = |minute: Minute| {
        calendar.from.at(0, 0, 0, 0).checked_add(SignedDuration::from_mins((minute - range.start).0.into()))
    };

    let shifts = schedule.whole_shifts();
    let repeats = (0..).flat_map(|lap| {
        shifts.iter().map(move |shift| (shift.carer, shift.period.moved(schedule.cycle.length() * lap)))
    });
    let mut lines = Vec::new();
    let repeats = repeats.take_while(|(_, period)| period.start < range.end);
    for (carer, period) in repeats.filter(|(_, period)| range.contains(period.start)) {
        let Some(parent) = carer.parent().filter(|&parent| calendar.only.is_none_or(|only| only == parent))
        else {
            continue;
        };
        let (start, end) =
            (instant(local(period.start)?, &calendar.zone)?, instant(local(period.end)?, &calendar.zone)?);
        if start == end {
            continue;
        }
        let (name, partner) = (&plan.settings.names[parent], &plan.settings.names[parent.partner()]);
        let household = fingerprint(format!("{}\n{}", name.raw(), partner.raw()).as_bytes());
        lines.extend([
            "BEGIN:VEVENT".into(),
            format!("UID:{}-{household:016x}@handover", local(period.start)?.strftime("%Y%m%dT%H%M")),
            format!("DTSTAMP:{}", utc(calendar.now)),
            format!("DTSTART:{}", utc(start)),
            format!("DTEND:{}", utc(end)),
            format!("SUMMARY:{} on duty", escaped(name.raw())),
            "END:VEVENT".into(),
        ]);
    }
    Ok(lines)
}

/// The first instant at which the clock shows `time` or later. So a time that a clock change skips
/// is the moment of the change, and shifts still follow each other without gap or overlap.
fn instant(time: jiff::civil::DateTime, zone: &TimeZone) -> Result<Timestamp, jiff::Error> {
    let earlier = zone.to_ambiguous_timestamp(time).earlier()?;
    if zone.to_datetime(earlier) == time {
        return Ok(earlier);
    }
    Ok(zone.following(earlier).next().map_or(earlier, |change| change.timestamp()))
}

fn utc(instant: Timestamp) -> String {
    instant.strftime("%Y%m%dT%H%M%SZ").to_string()
}

fn escaped(text: &str) -> String {
    let lines = encoding::lines(text)
        .map(|line| printable(line).replace('\\', "\\\\").replace(';', "\\;").replace(',', "\\,"));
    lines.collect::<Vec<_>>().join("\\n")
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
