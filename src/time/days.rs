//! Weekdays, and sets of them.

use std::fmt;
use std::str::FromStr;

use crate::text::{listed, unknown};

const NAMES: [&str; 7] = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
const GROUPS: [(&str, Days); 3] =
    [("daily", Days::DAILY), ("weekdays", Days(0b001_1111)), ("weekends", Days(0b110_0000))];

/// A day of the week.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Weekday(u8);

impl Weekday {
    pub const MONDAY: Self = Self(0);

    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..7).map(Self)
    }

    pub fn plus(self, days: i32) -> Self {
        Self((i32::from(self.0) + days).rem_euclid(7) as u8)
    }

    pub fn days_since_monday(self) -> usize {
        self.0.into()
    }

    pub fn name(self) -> &'static str {
        NAMES[self.days_since_monday()]
    }

    pub fn short_name(self) -> &'static str {
        &self.name()[..3]
    }
}

impl FromStr for Weekday {
    type Err = String;

    /// Three letters or more of a lowercase name.
    fn from_str(word: &str) -> Result<Self, String> {
        let named = |day: &Self| word.len() >= 3 && day.name().to_lowercase().starts_with(word);
        Self::all().find(named).ok_or_else(|| {
            let names = NAMES.map(str::to_lowercase);
            let days = names.iter().flat_map(|name| [&name[..3], name]);
            unknown("day", word, days.chain(GROUPS.map(|(name, _)| name)))
        })
    }
}

/// The weekdays that an entry starts on; never none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Days(u8);

impl Days {
    pub const DAILY: Self = Self(0b111_1111);

    pub fn contains(self, day: Weekday) -> bool {
        self.0 >> day.0 & 1 == 1
    }

    pub fn count(self) -> usize {
        self.0.count_ones() as usize
    }

    pub fn iter(self) -> impl Iterator<Item = Weekday> {
        Weekday::all().filter(move |&day| self.contains(day))
    }

    pub fn with(self, day: Weekday) -> Self {
        Self(self.0 | 1 << day.0)
    }

    /// None if there are no days.
    pub fn of(days: impl IntoIterator<Item = Weekday>) -> Option<Self> {
        Some(Self(days.into_iter().fold(0, |set, day| set | 1 << day.0))).filter(|days| days.0 != 0)
    }

    /// "Monday to Thursday and Saturday", "every day".
    pub fn in_words(self) -> String {
        if self == Self::DAILY {
            return "every day".into();
        }
        listed(&self.ranges(Weekday::name, " to "))
    }

    /// "Mon–Thu, Sat".
    pub fn in_short(self) -> String {
        self.ranges(Weekday::short_name, "–").join(", ")
    }

    /// Every day moved `days` later.
    pub fn plus(self, days: i32) -> Self {
        Self(self.iter().fold(0, |set, day| set | 1 << day.plus(days).0))
    }

    /// Each day's name, with three or more in a row as a range.
    fn ranges(self, name: fn(Weekday) -> &'static str, to: &str) -> Vec<String> {
        let days: Vec<_> = self.iter().collect();
        let ranges = days.chunk_by(|day, next| day.plus(1) == *next).flat_map(|run| match *run {
            [first, _, .., last] => vec![format!("{}{to}{}", name(first), name(last))],
            _ => run.iter().map(|&day| name(day).to_owned()).collect(),
        });
        ranges.collect()
    }

    /// One day, a range such as `fri-mon`, or a group's name.
    fn parse_item(item: &str) -> Result<Self, String> {
        if let Some((_, group)) = GROUPS.iter().find(|(name, _)| *name == item) {
            return Ok(*group);
        }
        let (first, last) = item.split_once('-').unwrap_or((item, item));
        let (first, last): (Weekday, Weekday) = (first.parse()?, last.parse()?);
        let length = last.plus(-i32::from(first.0)).0 + 1;
        Ok(Self((1 << length) - 1).plus(first.0.into()))
    }
}

impl From<Weekday> for Days {
    fn from(day: Weekday) -> Self {
        Self(1 << day.0)
    }
}

impl FromStr for Days {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.to_lowercase().replace(['–', '—'], "-").replace(',', " ");
        let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
        let text = text.replace(" to ", "-").replace(" -", "-").replace("- ", "-");
        if text.is_empty() {
            return Err("no day is named; write days like mon,wed or mon-fri".into());
        }
        text.split(' ').try_fold(Self(0), |set, item| Ok(Self(set.0 | Self::parse_item(item)?.0)))
    }
}

/// "daily", "mon-thu,sat".
impl fmt::Display for Days {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if *self == Self::DAILY {
            return f.write_str("daily");
        }
        f.write_str(&self.in_short().to_lowercase().replace(", ", ",").replace('–', "-"))
    }
}
