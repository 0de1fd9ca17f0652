//! All that can change the past: a one-off or a skip on that very date, entered within two weeks of it.
//!
//! The record notes which ones each date had when it was saved. So a new one counts once, and deleting an old one
//! changes nothing. A calendar's events are no corrections: they come and go by themselves.

use super::ledger::{Tally, one_off_mark, one_off_marks};
use crate::care::{Carer, Parent, Shift};
use crate::household::agenda::Agenda;
use crate::household::calendar::Calendars;
use crate::household::plan::{Entry, Plan, Record};
use crate::household::solver::{FixedCare, Timeline};
use crate::time::{Cycle, Dates, Minute, Moment, Period};

const DAYS_OPEN: i32 = 14;

pub fn corrected(mut record: Record, plan: &Plan, calendars: &Calendars, now: Moment) -> Record {
    let dates = Dates { first: now.date.plus(-DAYS_OPEN), last: now.date };
    let uncorrected = without_new_one_offs(plan, &record, dates);
    if uncorrected == *plan {
        return record;
    }
    let [old, new] = [&uncorrected, plan].map(|plan| Agenda::on(plan, calendars, dates));
    let days =
        record.days.range(dates.first..=dates.last).map(|(date, day)| (date.start_from(dates.first), day));
    let before = Timeline::of_days(days, plan, &new);
    let after = with_changes(&before, [&old, &new].map(FixedCare::of), now.minute_from(dates.first));
    let names = plan.turns().1;
    for (date, day) in dates.iter().zip(Cycle::Dates(dates).days()) {
        let Some(saved) = record.days.get_mut(&date) else { continue };
        if after.within(day.period()) != before.within(day.period()) {
            *saved = after.day(day.start(), plan);
        }
        let Some(account) = record.accounts.get_mut(&date) else { continue };
        let tally = |agenda, timeline| Tally::of(day.period(), agenda, timeline);
        let change = tally(&new, &after).beyond(&tally(&old, &before), plan, |_| true);
        account.added = account.added.for_turns(&names).plus(&change);
        account.one_offs = one_off_marks(plan, date);
        if date.week() < record.saved_at.date.week() && Some(date.week()) > plan.even_until {
            record.balance = record.balance.for_turns(&names).plus(&change).within_its_limits();
        }
    }
    record
}

/// The plan as the record knows it on `dates`.
fn without_new_one_offs(plan: &Plan, record: &Record, dates: Dates) -> Plan {
    let mut known = plan.clone();
    for entry in plan.entries().iter().filter(|entry| entry.repeat.has_dates()) {
        let is_new = |date: &_| {
            let is_noted =
                |mark| record.accounts.get(date).is_some_and(|account| account.one_offs.contains(&mark));
            record.days.contains_key(date) && one_off_mark(entry, *date).is_some_and(|mark| !is_noted(mark))
        };
        let new = dates.iter().filter(is_new);
        let repeat = new.fold(entry.repeat.clone(), |repeat, date| repeat.with_skip_switched(date));
        known.put(Entry { repeat, ..entry.clone() });
    }
    known
}

/// `saved`, with the new carer wherever the fixed times before `now` have changed.
fn with_changes(saved: &Timeline, [old, new]: [FixedCare; 2], now: Minute) -> Timeline {
    let all = saved.shifts.iter().chain(&old.shifts).chain(&new.shifts);
    let marks = all.flat_map(|shift| [shift.period.start, shift.period.end]).chain([now]);
    let (mut shifts, mut placements, mut latest) = (Vec::new(), saved.placements.clone(), Parent::First);
    for period in Period::between(marks) {
        let Some(mut carer) = saved.carer_at(period.start) else { continue };
        if period.start < now && old.at(period.start) != new.at(period.start) {
            // Where cover has gone and either parent could step in, whoever had the child kept it.
            carer = new.at(period.start).unwrap_or(Carer::Parent(carer.parent().unwrap_or(latest)));
            placements.retain(|placement| {
                !placement.period.overlaps(period) || carer != Carer::Parent(placement.parent)
            });
        }
        latest = carer.parent().unwrap_or(latest);
        shifts.push(Shift { period, carer });
    }
    Timeline { shifts: Shift::joined(shifts), placements }
}
