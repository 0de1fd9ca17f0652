//! The three ways to show a time.

use super::minute::{DAY, HOUR, Minute};
use super::span::Span;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum, derive_more::Display)]
#[display("{}", clap::ValueEnum::to_possible_value(self).unwrap_or_default().get_name())]
pub enum Clock {
    #[default]
    #[value(name = "24h")]
    Hours24,
    #[value(name = "12h")]
    Hours12,
    // Minutes from midnight, as in a contest file.
    Minutes,
}

impl Clock {
    pub fn next(self) -> Self {
        [Self::Hours12, Self::Minutes, Self::Hours24][self as usize]
    }

    pub fn time(self, minute: Minute) -> String {
        self.reading(minute.of_day())
    }

    /// A time as short as it can be, for a ruler.
    pub fn tick(self, minute: Minute) -> String {
        self.time(minute).replace(":00", "")
    }

    /// A span to read: "09:00–10:00", or if it is longer than a day, "18:00 for 48h".
    pub fn span(self, span: Span) -> String {
        if span.length() > DAY {
            return format!("{} for {}", self.reading(span.start()), span.length().in_short());
        }
        format!("{}–{}", self.reading(span.start()), self.reading(span.end()))
    }

    /// The most columns that [`Self::span`] takes.
    pub fn span_width(self) -> usize {
        match self {
            Self::Hours24 => 11,
            Self::Hours12 => 15,
            Self::Minutes => 9,
        }
    }

    /// A span as text that parses back to it under this clock.
    pub fn spell(self, span: Span) -> String {
        if span.length() >= DAY {
            return format!("{}+{}", self.reading(span.start()), span.length().in_short());
        }
        self.span(span).replace('–', "-")
    }

    /// Takes 0 to 1440, so that an end at midnight can read 24:00.
    fn reading(self, minute: Minute) -> String {
        let (hour, past) = (minute.0 / HOUR.0, minute.0 % HOUR.0);
        match self {
            Self::Hours24 => format!("{hour:02}:{past:02}"),
            Self::Hours12 => {
                let half = if hour % 24 < 12 { "am" } else { "pm" };
                format!("{}:{past:02}{half}", (hour + 11) % 12 + 1)
            }
            Self::Minutes => minute.0.to_string(),
        }
    }
}
