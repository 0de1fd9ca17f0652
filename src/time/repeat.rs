//! The days on which an entry starts.

use super::days::{Days, Weekday};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Repeat {
    pub days: Days,
}

impl Repeat {
    pub const DAILY: Self = Self { days: Days::DAILY };

    pub fn starts_on(self, day: Weekday) -> bool {
        self.days.contains(day)
    }

    /// Every start moved that many days later.
    pub fn plus(self, days: i32) -> Self {
        Self { days: self.days.plus(days) }
    }
}

impl From<Days> for Repeat {
    fn from(days: Days) -> Self {
        Self { days }
    }
}
