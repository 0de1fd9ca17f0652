//! The record that a save writes, and the accounts that are read from the last one.

use std::sync::Arc;

use super::ledger::{Tally, one_off_marks};
use super::sequence::Weeks;
use super::usual::Usual;
use crate::household::plan::{Account, Balance, Record};
use crate::household::solver::Timeline;
use crate::time::{Cycle, DAY, Date, Dates, Minute, Moment, Period, Week};

impl Weeks {
    /// The record for a save at this moment. It is the old one if nothing is new but the time.
    pub fn record(&mut self) -> Arc<Record> {
        let (this_week, first) = (self.now.date.week(), self.first_week());
        let (days, accounts) = self.record.clone().map(|old| (old.days, old.accounts)).unwrap_or_default();
        let mut record =
            Record { saved_at: self.now, balance: self.opening_balance(this_week), days, accounts };
        let weeks = first.onwards(this_week.weeks_since(first) + Record::WEEKS_AROUND + 1);
        let solved: Vec<_> = weeks.map(|week| (week, self.solved(week))).collect();
        let timelines = solved.iter().map(|(week, solved)| {
            let start = if *week == first { Minute::MIDNIGHT - DAY } else { Minute::MIDNIGHT };
            let shifts = solved.timeline.within(Period { start, ..Cycle::Week.period() }).shifts;
            Timeline { shifts, ..solved.timeline.clone() }.moved(Week::LENGTH * week.weeks_since(first))
        });
        let all = Timeline::joined(timelines);
        let last = this_week.plus(Record::WEEKS_AROUND).dates().last;
        for date in (Dates { first: first.monday().plus(-1), last }).iter() {
            if date >= self.now.date || !record.days.contains_key(&date) {
                record.days.insert(date, all.day(date.start_from(first.monday()), &self.plan));
            }
        }
        for (week, real) in &solved {
            for (date, added) in week.dates().iter().zip(real.accounts.iter().cloned()) {
                record.accounts.insert(date, Account { added, one_offs: one_off_marks(&self.plan, date) });
            }
        }
        let oldest = this_week.plus(-Record::WEEKS_AROUND).monday();
        record.days.retain(|&date, _| date >= oldest.plus(-1));
        record.accounts.retain(|&date, _| date >= oldest);
        let names = self.plan.turns().1;
        record.accounts.values_mut().for_each(|account| account.added = account.added.for_turns(&names));
        let is_the_same = |old: &Arc<Record>| Record { saved_at: old.saved_at, ..record.clone() } == **old;
        self.plan.record.clone().filter(is_the_same).unwrap_or(record.into())
    }

    /// What the first days of `week` have added to the balance, as far as they are over and were saved.
    pub(super) fn accounts_that_are_closed(&mut self, week: Week, usual: &Usual) -> Vec<Balance> {
        let names = self.plan.turns().1;
        let closed = week.dates().iter().map_while(|date| {
            let record = self
                .record
                .as_ref()
                .filter(|record| date < self.now.date && record.days.contains_key(&date))?;
            let saved = record.accounts.get(&date).map(|account| account.added.for_turns(&names));
            Some(saved.unwrap_or_else(|| self.account_from_the_carers(date, usual)))
        });
        closed.collect()
    }

    pub(super) fn account_of_today(&self, week: Week) -> Option<Balance> {
        let Moment { date, time } = self.now;
        let Account { added, one_offs } = self.record.as_ref()?.accounts.get(&date)?;
        let has_begun = date.week() == week && time > Minute::MIDNIGHT;
        (has_begun && *one_offs == one_off_marks(&self.plan, date))
            .then(|| added.for_turns(&self.plan.turns().1))
    }

    /// For a saved date with no account. The entries may have changed since, so its hours are compared with what
    /// most saved weeks have on that weekday, which was usual then.
    fn account_from_the_carers(&mut self, date: Date, usual: &Usual) -> Balance {
        let tally = |weeks: &mut Self, date: Date| {
            let agenda = weeks.agenda(date.week());
            Tally::of(Cycle::Week.day_for(date.weekday()).period(), &agenda, &weeks.saved(&agenda))
        };
        let mut usually = usual.tally(date.weekday());
        let first = self.first_week().on(date.weekday());
        let all: Vec<_> =
            (0..=Record::WEEKS_AROUND).map(|later| tally(self, first.plus(7 * later)).waking).collect();
        let is_most_weeks =
            |waking: &&_| 3 * all.iter().filter(|other| other == waking).count() >= 2 * all.len();
        usually.waking = all.iter().find(is_most_weeks).copied().unwrap_or(usually.waking);
        tally(self, date).beyond(&usually, &self.plan, |_| false)
    }
}
