//! The dates on which an entry starts.

use std::num::NonZeroU16;
use std::str::FromStr;

use itertools::{Itertools, chain};

use super::date::{Date, Dates, Week};
use super::days::Days;
use crate::text::{counted, quoted, simplified, whole_number};

/// How far ahead the next start is sought.
const DAYS_SOUGHT: i32 = 3 * 366;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repeat {
    pub days: Days,
    /// This date only.
    pub date: Option<Date>,
    pub from: Option<Date>,
    pub until: Option<Date>,
    /// The interval is counted from `from`.
    pub every: Option<Every>,
    pub skip: Vec<Dates>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, derive_more::Display)]
pub enum Every {
    #[display("{_0}d")]
    Days(NonZeroU16),
    #[display("{_0}w")]
    Weeks(NonZeroU16),
}

/// After how many weeks some repeats all come round again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rota(i32);

impl Rota {
    pub const WEEKLY: Self = Self(1);
    const LONGEST: i32 = 26;

    /// The round that also brings `every` back. One that would take more than half a year is left out.
    pub fn with(self, every: Every) -> Self {
        let mut rounds = (self.0..=Self::LONGEST).step_by(self.0 as usize);
        rounds.find(|weeks| weeks * 7 % every.days() == 0).map_or(self, Self)
    }

    pub fn weeks(self) -> i32 {
        self.0
    }

    pub fn every(self) -> Every {
        Every::Weeks(NonZeroU16::MIN.saturating_add(self.0 as u16 - 1))
    }
}

impl Repeat {
    pub const DAILY: Self =
        Self { days: Days::DAILY, date: None, from: None, until: None, every: None, skip: Vec::new() };

    pub fn first(&self) -> Option<Date> {
        self.date.or(self.from)
    }

    pub fn has_dates(&self) -> bool {
        self.first().is_some() || self.until.is_some() || !self.skip.is_empty()
    }

    /// Whether it is on one date, or within less than four weeks.
    pub fn is_one_off(&self) -> bool {
        self.date.is_some()
            || self.from.zip(self.until).is_some_and(|(from, until)| until.days_since(from) < 4 * 7)
    }

    /// Whether `week` lies between its first date and its last, at least in part.
    pub fn is_in_force_in(&self, week: Week) -> bool {
        let Dates { first, last } = week.dates();
        self.first().is_none_or(|start| start <= last)
            && self.date.or(self.until).is_none_or(|end| first <= end)
    }

    pub fn starts_on(&self, date: Date) -> bool {
        self.is_due_on(date) && !self.skips(date)
    }

    /// Whether it starts on `date`, or would but for `skip`.
    pub fn is_due_on(&self, date: Date) -> bool {
        let is_in_step = |from: Date| match self.every {
            None => true,
            Some(every @ Every::Days(_)) => date.days_since(from) % every.days() == 0,
            Some(every @ Every::Weeks(_)) => date.week().weeks_since(from.week()) * 7 % every.days() == 0,
        };
        self.days.contains(date.weekday())
            && self.date.is_none_or(|only| only == date)
            && self.from.is_none_or(|from| from <= date && is_in_step(from))
            && self.until.is_none_or(|until| date <= until)
    }

    pub fn is_due_in(&self, week: Week) -> bool {
        self.is_in_force_in(week) && week.dates().iter().any(|date| self.is_due_on(date))
    }

    /// Whether it has a first and a last date, and `other` comes on each of its dates.
    pub fn lies_within(&self, other: &Self) -> bool {
        let Some((first, last)) = self.first().zip(self.date.or(self.until)) else { return false };
        Dates { first, last }.iter().all(|date| !self.starts_on(date) || other.starts_on(date))
    }

    pub fn skips(&self, date: Date) -> bool {
        self.skip.iter().any(|dates| dates.contains(date))
    }

    /// Its first start from `date` on, if that is within some years.
    pub fn next_start(&self, date: Date) -> Option<Date> {
        let first = self.first().map_or(date, |first| first.max(date));
        (0..DAYS_SOUGHT).map(|days| first.plus(days)).find(|&date| self.starts_on(date))
    }

    /// The same repeat with `date` skipped, or put back if it was skipped.
    pub fn with_skip_switched(&self, date: Date) -> Self {
        let around = |&dates: &Dates| match dates.contains(date) {
            true => [Dates::new(dates.first, date.plus(-1)).ok(), Dates::new(date.plus(1), dates.last).ok()],
            false => [Some(dates), None],
        };
        let added = (!self.skips(date)).then(|| date.into());
        Self { skip: self.skip.iter().flat_map(around).flatten().chain(added).collect(), ..self.clone() }
    }

    /// Every start moved that many days later. None if no repeat has those starts: when only some days of an
    /// alternate week leave that week, or a date leaves the years that a file can hold.
    pub fn plus(&self, days: i32) -> Option<Self> {
        if days == 0 {
            return Some(self.clone());
        }
        let is_by_weeks = matches!(self.every, Some(Every::Weeks(_)));
        let mut weeks = self.days.iter().map(|day| (day.days_since_monday() as i32 + days).div_euclid(7));
        if is_by_weeks && self.every.map(Every::days) > Some(7) && !weeks.all_equal() {
            return None;
        }
        // Weeks are counted from `from`, so it must change weeks together with the first start.
        let from = self.from.map(|from| self.next_due(from).filter(|_| is_by_weeks).unwrap_or(from));
        let [date, from, until] = [self.date, from, self.until].map(|date| Some(date?.plus(days)));
        let skip = self.skip.iter().map(|dates| dates.plus(days)).collect_vec();
        let mut named = chain!(date, from, until, skip.iter().flat_map(|dates| [dates.first, dates.last]));
        let fits = named.all(|date| date.checked_civil().is_some_and(|civil| civil.year() >= 0));
        fits.then(|| Self {
            days: self.days.plus(days),
            date,
            from,
            until,
            every: self.every,
            skip: skip.clone(),
        })
    }

    /// Like [`Self::next_start`], but it may be a date that is skipped.
    pub fn next_due(&self, date: Date) -> Option<Date> {
        (0..DAYS_SOUGHT).map(|days| date.plus(days)).find(|&date| self.is_due_on(date))
    }

    /// "Monday to Friday", "Thursday 7 January 2027", "Saturday, every 2 weeks, from Monday 4 January 2027".
    pub fn in_words(&self) -> String {
        let says_days = self.date.is_none() && !matches!(self.every, Some(Every::Days(_)));
        let skipped: Vec<_> = self.skip.iter().map(|dates| dates.in_words()).collect();
        let parts = [
            says_days.then(|| self.days.in_words()),
            self.date.map(Date::in_words),
            self.every.map(Every::in_words),
            self.from.map(|from| format!("from {}", from.in_words())),
            self.until.map(|until| format!("until {}", until.in_words())),
            (!skipped.is_empty()).then(|| format!("except {}", skipped.join(", "))),
        ];
        parts.into_iter().flatten().join(", ")
    }
}

impl From<Days> for Repeat {
    fn from(days: Days) -> Self {
        Self { days, ..Self::DAILY }
    }
}

impl From<Date> for Repeat {
    fn from(date: Date) -> Self {
        Self { date: Some(date), ..Self::DAILY }
    }
}

impl Every {
    /// "every 8 days".
    pub fn in_words(self) -> String {
        match self {
            Self::Days(count) => format!("every {}", counted(count.get().into(), "day")),
            Self::Weeks(count) => format!("every {}", counted(count.get().into(), "week")),
        }
    }

    fn days(self) -> i32 {
        match self {
            Self::Days(days) => days.get().into(),
            Self::Weeks(weeks) => 7 * i32::from(weeks.get()),
        }
    }
}

impl FromStr for Every {
    type Err = String;

    fn from_str(typed: &str) -> Result<Self, String> {
        let text = simplified(typed);
        let (count, unit) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(0));
        match (whole_number(count), unit.trim()) {
            (Some(count), "d" | "day" | "days") => Ok(Self::Days(count)),
            (Some(count), "w" | "week" | "weeks") => Ok(Self::Weeks(count)),
            _ => Err(format!("expected weeks or days, like \"2w\" or \"8d\", found {}", quoted(typed))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::date;
    use crate::time::Weekday;

    #[test]
    fn a_move_takes_every_start_along_or_is_refused() {
        let (monday, mut refused) = (date("2027-01-04"), 0);
        let starts =
            |repeat: &Repeat| Vec::from_iter((-9..90).filter(|&day| repeat.starts_on(monday.plus(day))));
        for set in 1..128 {
            let days =
                Days::of(Weekday::all().filter(|day| set >> day.days_since_monday() & 1 == 1)).unwrap();
            for (every, first) in
                ["", "1w", "2w", "3w"].into_iter().flat_map(|every| (0..7).map(move |day| (every, day)))
            {
                let (from, until) = (Some(monday.plus(first)), Some(monday.plus(70)));
                let repeat = Repeat {
                    from,
                    until,
                    every: every.parse().ok(),
                    skip: vec![monday.plus(20).into()],
                    ..days.into()
                };
                for by in [-1, 1] {
                    match repeat.plus(by) {
                        Some(moved) => assert_eq!(
                            starts(&moved),
                            Vec::from_iter(starts(&repeat).iter().map(|day| day + by))
                        ),
                        None => refused += usize::from(["2w", "3w"].contains(&every)),
                    }
                }
            }
        }
        // 63 sets of days have Sunday and another day, and as many have Monday and another.
        assert_eq!(refused, 2 * 63 * 2 * 7);
    }
}
