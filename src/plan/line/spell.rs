//! Writes an entry as the line that reads back to it.

use std::iter;

use super::read::{Context, EntryLine};
use crate::plan::entry::Entry;
use crate::plan::need::{Amount, Need, Unbroken};
use crate::plan::role::Role;
use crate::time::{Days, Every, Repeat};

impl EntryLine {
    pub fn of(entry: &Entry) -> Self {
        Self {
            role: entry.role.counted(false),
            label: entry.label.clone(),
            span: entry.span,
            // A date says its own weekday.
            repeat: Repeat {
                days: entry.repeat.date.map_or(entry.repeat.days, |_| Days::DAILY),
                ..entry.repeat.clone()
            },
        }
    }

    /// A label that would be misread gets quotes.
    pub fn spell(&self, context: Context) -> String {
        let (span, mut words) = (context.clock.spell(self.span), Vec::new());
        match self.role {
            Role::Busy { .. } | Role::Cover => words.push(span),
            Role::Duty(_) => words.extend([span, "on duty".into()]),
            Role::Turn => words.extend([span, "in turns".into()]),
            Role::Asleep => words.extend(["asleep".into(), span]),
            Role::Need(need) => words.extend(self.need_words(need, span)),
        }
        words.extend(self.repeat_words());
        let (label, parts) = (self.label.raw(), words.join(" "));
        let plain = format!("{label} {parts}").trim_start().to_owned();
        match Self::readings(&plain, context) {
            Ok(readings) if readings[0] == *self => plain,
            _ => format!("\"{label}\" {parts}"),
        }
    }

    fn repeat_words(&self) -> impl Iterator<Item = String> {
        let Repeat { days, date, from, until, every, skip } = &self.repeat;
        let says_days = *days != Days::DAILY || matches!(every, Some(Every::Weeks(_)));
        let skipped: Vec<_> = skip.iter().map(ToString::to_string).collect();
        let words = [
            says_days.then(|| days.to_string()),
            date.map(|date| date.to_string()),
            every.map(Every::in_words),
            from.map(|from| format!("from {from}")),
            until.map(|until| format!("until {until}")),
            (!skipped.is_empty()).then(|| format!("except {}", skipped.join(", "))),
        ];
        words.into_iter().flatten()
    }

    fn need_words(&self, need: Need, span: String) -> impl Iterator<Item = String> {
        let (amount, times, steady) = match need.amount {
            Amount::Total(total) => (format!("{total} total in {span}"), None, None),
            Amount::Unbroken(Unbroken { length: Some(length), times, steady }) => {
                (format!("{length} in {span}"), times, steady)
            }
            Amount::Unbroken(Unbroken { length: None, times, steady }) => (span, times, steady),
        };
        let whereabouts = (need.at_home != self.label.matches("sleep")).then_some(if need.at_home {
            "at home"
        } else {
            "away"
        });
        let keywords = [steady.map(|steady| if steady { "steady" } else { "varying" }), whereabouts];
        iter::once(amount)
            .chain(times.map(|times| format!("{times}x")))
            .chain(keywords.into_iter().flatten().map(String::from))
    }
}
