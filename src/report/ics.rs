//! iCalendar export.
//!
//! Every event is dated and in UTC, each converted from local time by itself. A recurring event would
//! drift by an hour at a clock change, or need a time zone that not every calendar honours.

mod events;

use anyhow::{Context, ensure};
use jiff::civil::{Date, DateTime};
use jiff::{SignedDuration, Timestamp};

use super::sentences::Report;
use crate::plan::Parent;
use crate::text::{encoding, fingerprint, printable};
use crate::time::{Cycle, DAY, Minute, Period, Zone};
use events::{Event, Kind};

const DEFAULT_WEEKS: u8 = 4;
const LINE_OCTETS: usize = 75;

pub struct Calendar {
    /// The first date. With none it is today, and what is under way counts too.
    pub from: Option<Date>,
    pub weeks: u8,
    /// Keep only this parent's events, and the clashes.
    pub only: Option<Parent>,
    pub zone: Zone,
    now: Timestamp,
}

/// An event on one of its dates.
struct Dated<'a> {
    event: &'a Event,
    local_start: DateTime,
    start: Timestamp,
    end: Timestamp,
}

impl Calendar {
    /// Both parents' events for four weeks from today, in the system's time zone.
    pub fn from_today() -> anyhow::Result<Self> {
        let (zone, now) = (Zone::of_system()?, Timestamp::now());
        Ok(Self { from: None, weeks: DEFAULT_WEEKS, only: None, zone, now })
    }

    /// The events of a cycle on each of their dates, in order.
    fn dated<'a>(&self, events: &'a [Event], cycle: Cycle) -> Result<Vec<Dated<'a>>, jiff::Error> {
        let from = self.from.unwrap_or(self.zone.local(self.now).date());
        // Minutes count from the start of the cycle that holds the first date.
        let days_in = if cycle == Cycle::Week { from.weekday().to_monday_zero_offset() } else { 0 };
        let range_start = Minute::MIDNIGHT + DAY * days_in.into();
        let range = Period::new(range_start, range_start + Cycle::Week.length() * self.weeks.into());
        let local = |minute: Minute| {
            from.at(0, 0, 0, 0).checked_add(SignedDuration::from_mins((minute - range.start).0.into()))
        };
        let mut dated = Vec::new();
        for event in events {
            let repeats = (-1..).map(|lap| event.period.moved(cycle.length() * lap));
            for period in repeats.take_while(|period| period.start < range.end) {
                let starts_earlier = period.start < range.start;
                if starts_earlier && self.from.is_some() {
                    continue;
                }
                let local_start = local(period.start)?;
                let (start, end) = (self.zone.instant(local_start)?, self.zone.instant(local(period.end)?)?);
                if start < end && (!starts_earlier || self.now < end) {
                    dated.push(Dated { event, local_start, start, end });
                }
            }
        }
        dated.sort_by_key(|dated| dated.start);
        Ok(dated)
    }

    fn lines(&self, report: Report, Dated { event, local_start, start, end }: &Dated) -> [String; 9] {
        let owner = event.kind.parent().unwrap_or(Parent::First);
        let [name, partner] = [owner, owner.partner()].map(|parent| report.plan.settings.names[parent].raw());
        let household = fingerprint(format!("{name}\n{partner}").as_bytes());
        let kind = match event.kind {
            Kind::Shift(_) => "",
            Kind::Need(_) => "-need",
            Kind::Clash => "-clash",
        };
        // In a calendar for both, one parent's shift must not make the other look busy.
        let is_busy = self.only.is_some() && self.only == event.kind.parent();
        [
            "BEGIN:VEVENT".into(),
            format!("UID:{}-{household:016x}{kind}@handover", local_start.strftime("%Y%m%dT%H%M")),
            format!("DTSTAMP:{}", utc(self.now)),
            format!("DTSTART:{}", utc(*start)),
            format!("DTEND:{}", utc(*end)),
            format!("SUMMARY:{}", escaped(&event.title)),
            format!("DESCRIPTION:{}", escaped(&event.description)),
            format!("TRANSP:{}", if is_busy { "OPAQUE" } else { "TRANSPARENT" }),
            "END:VEVENT".into(),
        ]
    }
}

pub fn calendar(report: Report, calendar: &Calendar) -> anyhow::Result<String> {
    let mut events = events::of(report);
    events.retain(|event| calendar.only.zip(event.kind.parent()).is_none_or(|(only, parent)| only == parent));
    let dated = calendar
        .dated(&events, report.schedule.cycle)
        .context("these dates are beyond what a calendar can hold")?;
    let parents = Parent::BOTH.into_iter().filter(|&parent| calendar.only.is_none_or(|only| only == parent));
    let names = parents.map(|parent| report.name(parent)).collect::<Vec<_>>().join(" and ");
    ensure!(!dated.is_empty(), "there is no shift for {names} on these dates, and a calendar can't be empty");

    let mut lines = Vec::from(["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//handover//EN"].map(String::from));
    lines.push(format!("X-WR-CALNAME:Childcare: {}", escaped(&names)));
    lines.extend(dated.iter().flat_map(|dated| calendar.lines(report, dated)));
    lines.push("END:VCALENDAR".into());
    Ok(lines.iter().map(|line| folded(line)).collect())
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::Solution;
    use crate::testing::plan;

    /// When the events start, for a plan whose exchanges are at 08:00 and 20:00 in Berlin.
    fn starts(now: &str, from: Option<&str>) -> Vec<String> {
        let solution = Solution::of(plan("activity = [{ who = 'Jamie', time = '08:00-20:00' }]"));
        let (zone, from) =
            (Zone::with_usual_changes("CET-1CEST").unwrap(), from.map(|from| from.parse().unwrap()));
        let export = Calendar { from, weeks: 1, only: None, zone, now: now.parse().unwrap() };
        let text = calendar(Report::new(&solution), &export).unwrap();
        text.lines().filter_map(|line| line.strip_prefix("DTSTART:")).map(String::from).collect()
    }

    #[test]
    fn last_nights_shift_is_included_while_it_lasts_unless_a_date_is_given() {
        assert_eq!(starts("2027-01-07T06:59Z", None)[..2], ["20270106T190000Z", "20270107T070000Z"]);
        assert_eq!(starts("2027-01-07T07:00Z", None)[0], "20270107T070000Z");
        assert_eq!(starts("2027-01-07T06:59Z", Some("2027-01-07"))[0], "20270107T070000Z");
    }

    #[test]
    fn a_zone_without_dates_changes_its_clocks_with_its_region() {
        for (name, change) in [
            ("CET-1CEST", "2027-03-28T01:00Z"),
            ("GMT0BST", "2027-03-28T01:00Z"),
            ("EET-2EEST", "2027-10-31T01:00Z"),
            ("AST4ADT", "2027-03-14T06:00Z"),
        ] {
            let (zone, change) =
                (Zone::with_usual_changes(name).unwrap(), change.parse::<Timestamp>().unwrap());
            let second = SignedDuration::from_secs(1);
            let jump = zone.local(change).duration_since(zone.local(change - second)) - second;
            assert_eq!(jump.abs(), SignedDuration::from_hours(1), "{name}");
        }
    }
}
