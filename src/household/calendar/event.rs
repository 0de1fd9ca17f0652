//! One `VEVENT`: a draft as its lines come, and the event once the file's zones are known. A zone's change of
//! clock has the same lines, and is drafted in the same way.

use std::cell::LazyCell;
use std::iter;

use itertools::Itertools;

use super::lines::Property;
use super::rule::Rule;
use super::value::{DAY, Duration, Form, Reading, Seconds, parse_offset};
use super::warning::Doubt;
use super::zone::{Clock, Observance, Zones};
use crate::household::plan::UserText;
use crate::text::{quoted, simplified};
use crate::time::Date;

/// The title of an event whose own is not for others to see.
pub const UNTITLED: &str = "busy";
/// No real event has more than two. It bounds the work for each.
const MOST_RULES: usize = 8;
/// What Outlook puts before the title of a meeting that is called off, in some of its languages.
const CANCELLED: [&str; 8] =
    ["canceled", "cancelled", "abgesagt", "annulé", "annullato", "cancelada", "cancelado", "geannuleerd"];

pub struct Event {
    pub title: UserText,
    pub clock: Clock,
    pub start: Reading,
    pub length: Duration,
    /// How long before its start its owner must leave.
    pub travel: Seconds,
    pub is_all_day: bool,
    /// Whether its times are written in UTC, which says nothing of where its midnight is.
    pub is_in_utc: bool,
    pub is_free: bool,
    pub is_cancelled: bool,
    /// The addresses of those who declined it.
    pub declined: Vec<String>,
    pub rules: Vec<Rule>,
    /// The start and the length of each `RDATE`.
    pub added: Vec<(Reading, Duration)>,
    pub excluded: Starts,
}

/// Starts of instances, in whichever way they were named. Each list is in order.
#[derive(Default)]
pub struct Starts {
    instants: Vec<Reading>,
    /// These name no zone, so they are on the series' own clock.
    readings: Vec<Reading>,
    dates: Vec<Date>,
    /// The dates that the times stand for, should the series last all day.
    dates_of_times: Vec<Date>,
}

/// A time as it is written.
#[derive(Clone)]
pub struct Stamp {
    reading: Reading,
    form: Form,
    zone: Option<String>,
}

#[derive(Clone)]
enum End {
    At(Stamp),
    After(Duration),
}

#[derive(Clone, Default)]
pub struct Draft {
    pub line: usize,
    pub uid: String,
    pub title: UserText,
    pub sequence: u32,
    /// The instance of a series that it stands in for, and whether also for all later ones.
    pub replaces: Option<Stamp>,
    pub is_onward: bool,
    pub is_private: bool,
    pub is_cancelled: bool,
    pub is_free: bool,
    pub declined: Vec<String>,
    start: Option<Stamp>,
    end: Option<End>,
    rules: Vec<String>,
    added: Vec<(Stamp, Option<End>)>,
    excluded: Vec<Stamp>,
    is_marked_all_day: bool,
    /// The travel time, as the file spells it.
    travel: Option<String>,
    offset_before: Option<Seconds>,
    offset_after: Option<Seconds>,
    /// Why it can't be read.
    fault: Option<String>,
}

impl Stamp {
    fn parse(text: &str, property: &Property) -> Option<Self> {
        let (reading, form) = Reading::parse(text)?;
        let zone = property.parameter("TZID").filter(|zone| form == Form::Local && !zone.is_empty());
        Some(Self { reading, form, zone: zone.map(String::from) })
    }

    /// The clock that the event's times are on, or none if it names no zone.
    fn clock(&self, zones: &mut Zones) -> Result<Option<Clock>, String> {
        let named = self.zone.as_ref().map(|name| zones.clock(name)).transpose()?;
        Ok(named.or((self.form == Form::Utc).then_some(Clock::UTC)))
    }

    /// What `clock` shows then.
    pub fn on(&self, clock: &Clock, zones: &mut Zones) -> Result<Reading, String> {
        Ok(self.clock(zones)?.map_or(self.reading, |written| clock.reading(written.instant(self.reading))))
    }

    /// Two stamps that name the same instance get the same reading from this.
    pub fn identity(&self, zones: &mut Zones) -> Reading {
        self.on(&Clock::UTC, zones).unwrap_or(self.reading)
    }

    /// Exchange names a day by its midnight in some zone, or in UTC.
    fn date(&self) -> Date {
        (self.reading + Seconds(if self.form == Form::Utc { DAY.0 / 2 } else { 0 })).date()
    }
}

impl End {
    fn parse(text: &str, property: &Property) -> Option<Self> {
        Stamp::parse(text, property).map(Self::At).or_else(|| Duration::parse(text).map(Self::After))
    }
}

impl Starts {
    pub fn of<'a>(stamps: impl IntoIterator<Item = &'a Stamp>, zones: &mut Zones) -> Self {
        let mut starts = Self::default();
        for stamp in stamps {
            match stamp.clock(zones) {
                _ if stamp.form == Form::Date => starts.dates.push(stamp.date()),
                Ok(Some(clock)) => starts.instants.push(clock.instant(stamp.reading)),
                Ok(None) | Err(_) => starts.readings.push(stamp.reading),
            }
            starts.dates_of_times.push(stamp.date());
        }
        [&mut starts.instants, &mut starts.readings].into_iter().for_each(|list| list.sort_unstable());
        [&mut starts.dates, &mut starts.dates_of_times].into_iter().for_each(|list| list.sort_unstable());
        starts
    }

    /// Whether one of them is the instance of `series` that starts at `start`.
    pub fn has(&self, series: &Event, start: Reading) -> bool {
        if series.is_all_day {
            return self.dates_of_times.binary_search(&start.date()).is_ok();
        }
        self.dates.binary_search(&start.date()).is_ok()
            || self.readings.binary_search(&start).is_ok()
            || !self.instants.is_empty() && self.instants.binary_search(&series.clock.instant(start)).is_ok()
    }
}

impl Draft {
    pub fn new(line: usize) -> Self {
        Self { line, ..Self::default() }
    }

    pub fn take(&mut self, property: &Property) {
        if self.try_to_take(property).is_none() {
            let name = String::from_utf8_lossy(&property.name);
            self.fault.get_or_insert(format!("its {name} is {}", quoted(&property.value())));
        }
    }

    fn try_to_take(&mut self, property: &Property) -> Option<()> {
        let value = LazyCell::new(|| property.value());
        let stamp = || Stamp::parse(&value, property);
        let items = || value.split(',').filter(|item| !item.trim().is_empty());
        match &*property.name {
            b"UID" => self.uid = property.value().into(),
            b"SUMMARY" => {
                self.title = UserText::cut(&property.text());
                let prefix = self.title.raw().split_once(':').map(|(prefix, _)| simplified(prefix));
                self.is_cancelled |= prefix.is_some_and(|prefix| CANCELLED.contains(&prefix.as_str()));
            }
            // RFC 5545 says to take a class that is not known for private.
            b"CLASS" => self.is_private |= !property.is("PUBLIC") && !property.is(""),
            b"SEQUENCE" => self.sequence = property.value().parse().unwrap_or(0),
            b"DTSTART" => self.start = Some(stamp()?),
            b"DTEND" => self.end = Some(End::At(stamp()?)),
            b"DURATION" if self.end.is_none() => self.end = Some(End::After(Duration::parse(&value)?)),
            b"RRULE" if !property.is("") => self.rules.push(property.value().into()),
            b"RDATE" | b"FREEBUSY" if !property.has("FBTYPE", "FREE") => {
                for item in items() {
                    let (start, end) = item.split_once('/').unwrap_or((item, ""));
                    let end = if end.is_empty() { None } else { Some(End::parse(end, property)?) };
                    self.added.push((Stamp::parse(start, property)?, end));
                }
            }
            b"EXDATE" => self
                .excluded
                .extend(items().map(|item| Stamp::parse(item, property)).collect::<Option<Vec<_>>>()?),
            b"EXRULE" if !property.is("") => return None,
            b"RECURRENCE-ID" => {
                (self.replaces, self.is_onward) = (Some(stamp()?), property.has("RANGE", "THISANDFUTURE"))
            }
            b"TZOFFSETFROM" => self.offset_before = parse_offset(&value),
            b"TZOFFSETTO" => self.offset_after = parse_offset(&value),
            b"STATUS" => self.is_cancelled |= property.is("CANCELLED"),
            b"TRANSP" => self.is_free |= property.is("TRANSPARENT"),
            b"X-MICROSOFT-CDO-BUSYSTATUS" => self.is_free |= property.is("FREE"),
            b"X-MICROSOFT-CDO-ALLDAYEVENT" => self.is_marked_all_day = property.is("TRUE"),
            b"X-APPLE-TRAVEL-DURATION" => self.travel = Some(property.value().into()),
            b"ATTENDEE" if property.has("PARTSTAT", "DECLINED") => {
                self.declined.extend(property.value().rsplit(':').next().map(String::from));
                self.declined.extend(property.parameter("EMAIL").map(String::from));
            }
            _ => {}
        }
        Some(())
    }

    /// The periods of a `VFREEBUSY`, each as an event.
    pub fn into_busy_periods(self) -> Vec<Self> {
        let busy = Self { title: UserText::cut(UNTITLED), ..Self::new(self.line) };
        let periods =
            self.added.into_iter().map(|(start, end)| Self { start: Some(start), end, ..busy.clone() });
        periods.chain(self.fault.map(|fault| Self { fault: Some(fault), ..busy.clone() })).collect()
    }

    /// A `STANDARD` or a `DAYLIGHT`, if it can be read.
    pub fn into_observance(self) -> Option<Observance> {
        let (start, after) = (self.start?.reading, self.offset_after?);
        let before = self.offset_before.unwrap_or(after);
        let last_start = |until, form| if form == Form::Utc { until + before } else { until };
        let rule = self.rules.last().map(|text| Rule::parse(text, start, last_start)).transpose().ok()?;
        let onsets = self.added.iter().map(|(onset, _)| onset.reading).chain([start]).sorted().collect();
        Some(Observance { onsets, rule: rule.map(|rule| (rule, start)), before, after })
    }

    pub fn first_date(&self) -> Option<Date> {
        self.start.as_ref().map(Stamp::date)
    }

    /// A date by which it is over, if its lines tell that, even where it can't be read.
    pub fn over_by(&self) -> Option<Date> {
        let start = self.start.as_ref().or(self.replaces.as_ref()).filter(|_| !self.is_onward)?.reading;
        let length = match &self.end {
            Some(End::At(end)) => (end.reading - start).max(Seconds(0)),
            Some(End::After(duration)) => duration.total(),
            None => Seconds(0),
        };
        let mut last = self.added.iter().map(|(added, _)| added.reading).fold(start, Ord::max);
        for rule in &self.rules {
            last = last.max(Rule::over_by(rule, start)?);
        }
        Some((last + length).date())
    }

    /// The event, and what is doubtful about it. `home` is the clock of times with no zone.
    pub fn finish(
        &self,
        zones: &mut Zones,
        home: &Result<Clock, String>,
    ) -> Result<(Event, Vec<Doubt>), String> {
        self.fault.clone().map_or(Ok(()), Err)?;
        let first = self.start.as_ref().or(self.replaces.as_ref()).ok_or("it has no start")?;
        let is_all_day = first.form == Form::Date || self.is_marked_all_day;
        let clock = match first.clock(zones).and_then(|named| named.map_or_else(|| home.clone(), Ok)) {
            // A date is the same everywhere.
            Err(_) if is_all_day => Clock::UTC,
            clock => clock?,
        };
        let mut place = |stamp: &Stamp| match stamp.form {
            _ if is_all_day => Ok(Reading::start_of(stamp.date())),
            Form::Date => Ok(first.reading.on(stamp.date())),
            _ if (stamp.form, &stamp.zone) == (first.form, &first.zone) => Ok(stamp.reading),
            _ => stamp.on(&clock, zones),
        };
        let mut doubts = Vec::new();
        let is_one_date = |start: Reading, end: Reading| {
            let at_home =
                |reading| home.as_ref().map_or(reading, |home| home.reading(clock.instant(reading)));
            start.date() == end.date() || at_home(start).date() == at_home(end).date()
        };
        let mut period = |start: &Stamp, end: Option<&End>| {
            let start = place(start)?;
            let end = match end {
                Some(End::At(end)) if end.form == Form::Date => end.reading,
                Some(End::At(end)) => place(end)?,
                Some(End::After(duration)) if is_all_day => start + duration.total(),
                Some(End::After(duration)) => return Ok((start, *duration)),
                None => start,
            };
            match end - start {
                Seconds(..0) if !is_all_day && start < end + DAY && is_one_date(start, end) => {
                    doubts.push(Doubt::EndsBeforeItStarts);
                    Ok((start, Duration::nominal(end + DAY - start)))
                }
                Seconds(..0) => Err("it ends before it starts".to_owned()),
                length => Ok((start, Duration::nominal(if is_all_day { length.max(DAY) } else { length }))),
            }
        };
        let (start, length) = period(first, self.end.as_ref())?;
        let added = self.added.iter().map(|(start, end)| {
            period(start, end.as_ref())
                .map(|(start, given)| (start, if end.is_some() { given } else { length }))
        });
        let added = added.collect::<Result<_, _>>()?;
        let travel = self.travel.as_ref().map_or(Some(Seconds(0)), |text| {
            Duration::parse(text).map(Duration::total).filter(|&travel| travel <= DAY)
        });
        doubts.extend(travel.is_none().then_some(Doubt::UnreadableTravel));
        // Outlook ends a series of whole days at its last midnight, in a zone that only the file's head names.
        let midnight = |until| {
            let mut readings = iter::once(&clock).chain(zones.described()).map(|clock| clock.reading(until));
            readings.find(|reading| reading.time_of_day() == Seconds(0))
        };
        let last_start = |until: Reading, form| match form {
            Form::Date => until + DAY - Seconds(1),
            Form::Utc if is_all_day => midnight(until).unwrap_or(until),
            Form::Utc => clock.reading(until),
            Form::Local => until,
        };
        if self.rules.len() > MOST_RULES {
            return Err(format!("it has more than {MOST_RULES} rules"));
        }
        // An instance that was moved sometimes repeats the rule of its series.
        let rules = self.rules.iter().filter(|_| self.replaces.is_none());
        let event = Event {
            added,
            rules: rules.map(|text| Rule::parse(text, start, last_start)).collect::<Result<_, _>>()?,
            excluded: Starts::of(self.excluded.iter().filter(|_| self.replaces.is_none()), zones),
            title: self.title.clone(),
            declined: self.declined.clone(),
            is_free: self.is_free,
            is_cancelled: self.is_cancelled,
            clock,
            start,
            length,
            travel: travel.unwrap_or_default(),
            is_all_day,
            is_in_utc: first.form == Form::Utc,
        };
        Ok((event, doubts))
    }
}
