//! One number that stands for a usual week's agenda, and for the days that were agreed under it.
//!
//! Saved plans hold it, so what goes into it must stay the same in every version. Labels and the order of
//! entries don't go into it, and neither does a meeting inside working hours.

use itertools::{Itertools, chain};

use super::layout::Agenda;
use crate::care::{Carer, Parent};
use crate::household::plan::{AgreedWeek, DaySchedule, Role, Rules};
use crate::text::fingerprint;
use crate::time::{Minutes, Period};

impl Agenda {
    /// Whether no edit has changed this usual week since `agreed` was agreed to.
    pub fn was_agreed_as(&self, agreed: &AgreedWeek) -> bool {
        agreed.fingerprint == Some(self.fingerprint(&agreed.days))
    }
    pub fn fingerprint(&self, agreed: &[DaySchedule]) -> u64 {
        let Rules { split, split_over, slack, quiet, quiet_first, shortest, longest } = self.rules;
        let limits = [Some(slack), shortest, longest, quiet.map(|quiet| quiet.length())];
        let mut rows = vec![limits.map(|limit| limit.unwrap_or(Minutes::ZERO).0).to_vec()];
        rows.push(vec![quiet.map_or(0, |quiet| quiet.start().0), quiet_first.into(), self.cycle.length().0]);
        let ends =
            |periods: &[Period]| periods.iter().flat_map(|period| [period.start.0, period.end.0]).collect();
        let care = &self.childcare;
        rows.extend([&care.cover[..], &care.asleep].map(ends));
        if !care.together.is_empty() || !care.journeys.is_empty() {
            rows.extend([&care.together[..], &care.journeys].map(ends));
        }
        for parent in Parent::BOTH {
            rows.extend([self.busy(parent), &self.taken_by(|role| role == Role::Duty(parent))].map(ends));
            rows.push(self.split_periods().into_iter().map(|period| self.work(parent, period).0).collect());
        }
        rows.extend(self.windows());
        for DaySchedule { shifts, needs } in agreed {
            let number = |carer: Carer| carer.parent().map_or(2, |parent| parent as i32);
            rows.push(shifts.iter().flat_map(|shift| [shift.period.start.0, number(shift.carer)]).collect());
            rows.push(ends(&Vec::from_iter(needs.iter().map(|need| need.period))));
        }
        let mut rows =
            rows.iter().map(|row| row.iter().map(|number| format!("{number} ")).collect::<String>());
        fingerprint(format!("{split} {split_over}\n{}", rows.join("\n")).as_bytes())
    }

    /// A row for each need and each turn: its terms, and then its windows.
    fn windows(&self) -> Vec<Vec<i32>> {
        let rows = self.by_entry().filter(|windows| windows[0].role.has_windows()).map(|windows| {
            let terms = windows[0].role.need().map_or([-1; 6], |need| {
                [
                    need.parent as i32,
                    need.length(windows[0].period.length()).0,
                    need.times.map_or(0, i32::from),
                    (!need.is_a_total).into(),
                    need.is_steady(windows[0].period.span()).into(),
                    need.at_home.into(),
                ]
            });
            chain(
                terms,
                windows.iter().flat_map(|occurrence| [occurrence.period.start.0, occurrence.period.end.0]),
            )
            .collect()
        });
        rows.sorted().collect()
    }
}
