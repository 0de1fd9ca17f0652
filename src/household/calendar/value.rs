//! Times and lengths as a calendar writes them.

use jiff::{SignedDuration, civil};

use crate::text::whole_number;
use crate::time::{Date, Minute};

pub const DAY: Seconds = Seconds(86_400);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Seconds(pub i64);

/// What some clock shows, as seconds since it showed the start of [`Date::ORIGIN`]. An instant is a
/// reading of UTC's clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Reading(i64);

/// Which clock a written time is on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// A date, with no time.
    Date,
    Utc,
    /// The clock of its `TZID`, if it has one.
    Local,
}

/// How long an event lasts. The two parts differ across a clock change.
#[derive(Clone, Copy, Debug, Default)]
pub struct Duration {
    /// As the event's clock counts it: the days of a `DURATION`, or all the time up to a `DTEND`.
    pub nominal: Seconds,
    /// The hours, minutes and seconds of a `DURATION`.
    pub exact: Seconds,
}

impl Reading {
    pub fn start_of(date: Date) -> Self {
        Self(i64::from(date.days_since(Date::ORIGIN)) * DAY.0)
    }

    pub fn date(self) -> Date {
        Date::ORIGIN.plus(self.0.div_euclid(DAY.0) as i32)
    }

    pub fn time_of_day(self) -> Seconds {
        Seconds(self.0.rem_euclid(DAY.0))
    }

    /// The same time on another date.
    pub fn on(self, date: Date) -> Self {
        Self::start_of(date) + self.time_of_day()
    }

    pub fn civil(self) -> civil::DateTime {
        self.date().civil().at(0, 0, 0, 0).saturating_add(SignedDuration::from_secs(self.time_of_day().0))
    }

    /// The minute that it falls in, counted from the start of `origin`.
    pub fn minute_from(self, origin: Date) -> Minute {
        Minute(self.date().start_from(origin).0 + (self.time_of_day().0 / 60) as i32)
    }

    /// `20270107`, `20270107T140000` or `20270107T140000Z`.
    pub fn parse(text: &str) -> Option<(Self, Form)> {
        let text = text.trim();
        if text.contains(['-', ':']) {
            return Self::parse(&text.replace(['-', ':'], ""));
        }
        let (date, time) =
            text.split_once(['T', 't']).map_or((text, None), |(date, time)| (date, Some(time)));
        let date = Some(date.trim_end_matches('Z')).filter(|date| date.len() == 8)?;
        let date = Date::from(civil::Date::strptime("%Y%m%d", date).ok()?);
        let Some(time) = time else { return Some((Self::start_of(date), Form::Date)) };
        let (time, form) =
            time.strip_suffix(['Z', 'z']).map_or((time, Form::Local), |time| (time, Form::Utc));
        Some((Self::start_of(date) + clock_time(time)?, form))
    }
}

/// `HHMM` or `HHMMSS`.
fn clock_time(text: &str) -> Option<Seconds> {
    let digits = i64::from(whole_number::<u32>(text)?);
    let digits = match text.len() {
        4 => digits * 100,
        6 => digits,
        _ => return None,
    };
    let (hours, minutes, seconds) = (digits / 10_000, digits / 100 % 100, digits % 100);
    Some(Seconds(hours * 3600 + minutes * 60 + seconds))
        .filter(|&time| time <= DAY && minutes < 60 && seconds <= 60)
}

/// `+0100`, `-075258`.
pub fn parse_offset(text: &str) -> Option<Seconds> {
    let Seconds(size) = clock_time(&text.trim_start_matches(['+', '-']).replace(':', ""))?;
    Some(Seconds(if text.starts_with('-') { -size } else { size }))
}

impl Duration {
    pub fn nominal(length: Seconds) -> Self {
        Self { nominal: length, exact: Seconds(0) }
    }

    /// Its length where the clock does not change.
    pub fn total(self) -> Seconds {
        Seconds(self.nominal.0 + self.exact.0)
    }
    /// `PT1H30M`, `P2D`, `P1W`. None for a negative one too.
    pub fn parse(text: &str) -> Option<Self> {
        // Some write the T although no time follows it.
        let span = text
            .trim()
            .trim_end_matches('T')
            .parse::<jiff::Span>()
            .ok()
            .filter(|span| !span.is_negative())?;
        // A month or a year has no length of its own.
        (span.get_years() == 0 && span.get_months() == 0).then(|| Self {
            nominal: Seconds(i64::from(7 * span.get_weeks() + span.get_days()) * DAY.0),
            exact: Seconds(i64::from(span.get_hours()) * 3600 + span.get_minutes() * 60 + span.get_seconds()),
        })
    }
}

crate::time::operators! {
    Add::add(Reading, Seconds) -> Reading;
    Sub::sub(Reading, Seconds) -> Reading;
    Sub::sub(Reading, Reading) -> Seconds;
}
