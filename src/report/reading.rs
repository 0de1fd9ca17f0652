//! An entry in full words, so that whoever typed it can see how it was understood.

use super::sentences::Report;
use crate::plan::{Amount, Entry, Need, Role, Unbroken};
use crate::text::{counted, fit};
use crate::time::Days;

impl Report<'_> {
    /// "“gym”, 1h30 unbroken within 17:00–21:30, on any 2 days a week".
    pub fn reading(self, entry: &Entry) -> String {
        let label = (!entry.label.is_empty()).then(|| format!("“{}”", fit(&entry.label.to_string(), 40)));
        let (span, days) = (self.clock.span(entry.span), entry.repeat.days.in_words());
        let parts = match entry.role {
            Role::Busy { .. } | Role::Cover => vec![span, days],
            Role::Duty(parent) => vec![span, days, format!("{} is on duty", self.name(parent))],
            Role::Asleep => vec![span, days, "the child sleeps".into()],
            Role::Turn => vec![span, days, "in turns".into()],
            Role::Need(need) => need_parts(need, entry, span),
        };
        let counts = entry.role.counts().then(|| "counts as work".into());
        label.into_iter().chain(parts).chain(counts).collect::<Vec<_>>().join(", ")
    }
}

fn need_parts(need: Need, entry: &Entry, span: String) -> Vec<String> {
    let amount = match need.amount {
        Amount::Total(total) => format!("{total} in total within {span}"),
        Amount::Unbroken(Unbroken { length: Some(length), .. }) => format!("{length} unbroken within {span}"),
        Amount::Unbroken(_) => span,
    };
    let days = match (need.times(), entry.repeat.days) {
        (None, days) => days.in_words(),
        (Some(times), Days::DAILY) => format!("on any {} a week", counted(times.into(), "day")),
        (Some(times), days) => format!("on {times} of {}", days.in_words()),
    };
    let details =
        [need.is_steady(entry.span).then_some("at the same hours"), need.at_home.then_some("may be on call")];
    [amount, days].into_iter().chain(details.into_iter().flatten().map(String::from)).collect()
}
