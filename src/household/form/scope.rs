//! How much of a repeating entry a change is for.

use crate::care::Parent;
use crate::household::plan::{Entry, Need, Plan, Role};
use crate::time::{Date, Repeat};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scope {
    /// It must be a date that the entry starts on.
    Date(Date),
    From(Date),
    Always,
}

impl Scope {
    /// The part of `entry` that lies within, as an entry of its own.
    pub fn part_of(self, entry: &Entry) -> Entry {
        let mut part = entry.clone();
        match self {
            Self::Always => {}
            Self::From(date) => {
                // A rota counts from its first date, so that must be one that it comes on.
                let first = entry.repeat.every.and_then(|_| entry.repeat.next_due(date)).unwrap_or(date);
                part.repeat.from = entry.repeat.from.max(Some(first));
                part.repeat.skip.retain(|skipped| skipped.last >= date);
            }
            Self::Date(date) => {
                // One date has no turns, and no choice of days.
                part.role = match entry.role {
                    Role::Turn => Role::Duty(Parent::First),
                    Role::Need(need) => Role::Need(Need {
                        length: Some(need.length(entry.span.length())),
                        times: None,
                        ..need
                    }),
                    role => role,
                };
                (part.turns, part.repeat) = (false, date.into());
            }
        }
        part
    }

    /// The plan with that part taken out of its `entry`.
    pub fn taken_from(self, entry: &Entry, plan: &Plan) -> Plan {
        let repeat = match self {
            Self::Date(date) if entry.repeat.skips(date) => entry.repeat.clone(),
            Self::Date(date) => entry.repeat.with_skip_switched(date),
            Self::From(date) if entry.repeat.from.is_none_or(|from| from < date) => Repeat {
                until: Some(entry.repeat.until.map_or(date.plus(-1), |until| until.min(date.plus(-1)))),
                ..entry.repeat.clone()
            },
            Self::From(_) | Self::Always => return plan.without(entry.id),
        };
        plan.with([Entry { repeat, ..entry.clone() }])
    }
}
