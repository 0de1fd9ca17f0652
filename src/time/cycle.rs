//! What a schedule is for: the cycle that a plan repeats in, or some real dates.

use super::date::{Date, Dates};
use super::days::Weekday;
use super::minute::{DAY, Minute, Minutes};
use super::span::Period;

/// A day and a week are circles: what runs past the end goes on at the start. Dates are a line, with
/// other dates before and after, so nothing wraps there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cycle {
    Day,
    Week,
    Dates(Dates),
}

/// One day of a cycle, counted from its first. A week starts on Monday.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Day(u8);

impl Cycle {
    pub fn length(self) -> Minutes {
        DAY * match self {
            Self::Day => 1,
            Self::Week => 7,
            Self::Dates(dates) => dates.count(),
        }
    }

    pub fn dates(self) -> Option<Dates> {
        if let Self::Dates(dates) = self { Some(dates) } else { None }
    }

    pub fn is_circle(self) -> bool {
        self.dates().is_none()
    }

    /// The date that `minute` lies on, if these are dates.
    pub fn date_at(self, minute: Minute) -> Option<Date> {
        Some(self.dates()?.first.plus(minute.day()))
    }

    pub fn period(self) -> Period {
        Period::new(Minute::MIDNIGHT, Minute::MIDNIGHT + self.length())
    }

    pub fn days(self) -> impl Iterator<Item = Day> + Clone {
        (0..(self.length().0 / DAY.0) as u8).map(Day)
    }

    /// The minute of this cycle that stands for `minute`, which may lie before or after it.
    pub fn minute_for(self, minute: Minute) -> Minute {
        // Nearly all lie within it, and a division would be most of what wrapping costs.
        if self.period().contains(minute) { minute } else { Minute(minute.0.rem_euclid(self.length().0)) }
    }

    /// On a circle, the same period in the lap in which it starts within the cycle.
    pub fn starting_within(self, period: Period) -> Period {
        if self.is_circle() { period.moved(self.minute_for(period.start) - period.start) } else { period }
    }

    /// `period`, and on a circle also the same a lap earlier and a lap later.
    pub fn laps(self, period: Period) -> impl Iterator<Item = Period> {
        let laps: &[i32] = if self.is_circle() { &[0, -1, 1] } else { &[0] };
        laps.iter().map(move |&lap| period.moved(self.length() * lap))
    }

    /// The parts of the cycle that `periods` take, in order, with overlaps joined.
    pub fn taken_by(self, periods: impl IntoIterator<Item = Period>) -> Vec<Period> {
        Period::joined(periods.into_iter().flat_map(|period| self.wrap(period)))
    }

    /// How many minutes of `period` lie in `taken`, which are parts of the cycle in order.
    pub fn minutes_in(self, period: Period, taken: &[Period]) -> Minutes {
        self.wrap(period).map(|part| part.minutes_in(taken)).sum()
    }

    pub fn day_at(self, minute: Minute) -> Day {
        Day(self.minute_for(minute).day() as u8)
    }

    /// The day of this cycle that stands for `weekday`.
    pub fn day_for(self, weekday: Weekday) -> Day {
        self.day_at(Minute::MIDNIGHT + DAY * weekday.days_since_monday() as i32)
    }

    /// `period` on a circle: one part, or two if it crosses the end. Among dates it stays as it is.
    pub fn wrap(self, period: Period) -> impl Iterator<Item = Period> {
        let laps = self.is_circle().then(|| {
            let period = self.starting_within(period);
            [period, period.moved(-self.length())].map(|lap| lap.overlap(self.period()))
        });
        laps.unwrap_or([Some(period), None]).into_iter().flatten()
    }

    /// What is left of a period that starts in the cycle, without `taken`: parts of the cycle, in order.
    pub fn without(self, period: Period, taken: &[Period]) -> Vec<Period> {
        let left = period.without(taken);
        if !self.is_circle() || period.end <= self.period().end {
            return left;
        }
        let in_the_next_lap = left.into_iter().flat_map(|part| part.moved(-self.length()).without(taken));
        in_the_next_lap.map(|part| part.moved(self.length())).collect()
    }

    /// Whether `inner` lies within `outer`, on a circle in any lap.
    pub fn holds(self, outer: Period, inner: Period) -> bool {
        outer.holds(inner) || self.is_circle() && outer.holds(inner.moved(self.length()))
    }

    /// Whether two periods, which may cross either end of the cycle, have a minute of it in common.
    pub fn overlaps(self, one: Period, other: Period) -> bool {
        if !self.is_circle() {
            return one.overlaps(other);
        }
        let ahead = (other.start - one.start).0.rem_euclid(self.length().0);
        ahead < one.length().0 || self.length().0 - ahead < other.length().0
    }
}

impl Day {
    pub const FIRST: Self = Self(0);

    pub fn index(self) -> usize {
        self.0.into()
    }

    /// Its name in a week. The day of a daily cycle has no name of its own.
    pub fn weekday(self) -> Weekday {
        Weekday::MONDAY.plus(self.0.into())
    }

    /// The minute of the cycle at which its clock shows `time`.
    pub fn at(self, time: Minute) -> Minute {
        self.start() + (time - Minute::MIDNIGHT)
    }

    pub fn start(self) -> Minute {
        Minute::MIDNIGHT + DAY * self.0.into()
    }

    pub fn period(self) -> Period {
        Period::new(self.start(), self.start() + DAY)
    }
}
