//! A plan laid out along its cycle: what takes which minutes.
//!
//! A [`Plan`] says "work, 9 to 5, Monday to Friday"; its [`Agenda`] has the five periods. This is the
//! only module that expands entries, so the solver, the reports and the screen can't disagree.

use crate::plan::{Entry, EntryId, Parent, Plan, Role, Rules, SplitOver};
use crate::time::{Cycle, DAY, Day, Minutes, Period, Repeat, Weekday};

/// One time that an entry happens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occurrence {
    pub entry: EntryId,
    pub role: Role,
    /// It starts in the cycle, and may run past its end.
    pub period: Period,
}

#[derive(Clone, Debug)]
pub struct Agenda {
    pub cycle: Cycle,
    pub rules: Rules,
    /// See [`Plan::is_plain`].
    pub is_plain: bool,
    /// In the order of their entries' ids, then of time.
    occurrences: Vec<Occurrence>,
}

impl Agenda {
    pub fn of(plan: &Plan) -> Self {
        let is_daily =
            plan.entries().iter().all(|entry| entry.repeat == Repeat::DAILY && !entry.role.is_weekly());
        let cycle = if is_daily { Cycle::Day } else { Cycle::Week };
        let mut occurrences = Vec::with_capacity(plan.entries().len());
        plan.entries().iter().for_each(|entry| occurrences.extend(expand(entry, cycle)));
        Self { cycle, rules: plan.settings.rules, is_plain: plan.is_plain(), occurrences }
    }

    pub fn occurrences(&self) -> &[Occurrence] {
        &self.occurrences
    }

    pub fn occurrences_of(&self, entry: EntryId) -> &[Occurrence] {
        let from_there = &self.occurrences[self.occurrences.partition_point(|other| other.entry < entry)..];
        &from_there[..from_there.partition_point(|other| other.entry == entry)]
    }

    /// The parts of the cycle that an entry takes.
    pub fn periods_of(&self, entry: EntryId) -> impl Iterator<Item = Period> {
        self.occurrences_of(entry).iter().flat_map(|occurrence| self.cycle.wrap(occurrence.period))
    }

    /// Whether an entry takes some minute of `period`, which may cross either end of the cycle.
    pub fn touches(&self, entry: EntryId, period: Period) -> bool {
        self.occurrences_of(entry).iter().any(|occurrence| self.cycle.overlaps(occurrence.period, period))
    }

    /// The parts of the cycle that the wanted roles take, in order, with overlaps joined.
    pub fn taken_by(&self, is_wanted: impl Fn(Role) -> bool) -> Vec<Period> {
        let wanted = self.occurrences.iter().filter(|occurrence| is_wanted(occurrence.role));
        Period::joined(wanted.flat_map(|occurrence| self.cycle.wrap(occurrence.period)).collect())
    }

    pub fn asleep(&self) -> Vec<Period> {
        self.taken_by(|role| role == Role::Asleep)
    }

    pub fn busy(&self, parent: Parent) -> Vec<Period> {
        self.taken_by(|role| role.busy_parent() == Some(parent))
    }

    /// The occurrences of one entry after another.
    pub fn by_entry(&self) -> impl Iterator<Item = &[Occurrence]> {
        self.occurrences.chunk_by(|one, next| one.entry == next.entry)
    }

    /// The parts of the cycle over each of which the split holds.
    pub fn split_periods(&self) -> Vec<Period> {
        match self.rules.split_over {
            SplitOver::Day => self.cycle.days().map(Day::period).collect(),
            SplitOver::Week => vec![self.cycle.period()],
        }
    }

    /// A parent's counted work within a part of the cycle. A need counts in full where its window
    /// starts, met or not. Meetings inside the window of a counted total are part of that total.
    pub fn work(&self, parent: Parent, within: Period) -> Minutes {
        let is_work = |role: Role| role.counts() && role.parent() == Some(parent);
        let is_total =
            |role: Role| is_work(role) && role.need().is_some_and(|need| need.unbroken().is_none());
        let minutes =
            |periods: Vec<Period>| periods.iter().map(|period| period.shared_with(within)).sum::<Minutes>();
        let fixed_or_total =
            minutes(self.taken_by(|role| is_total(role) || is_work(role) && role.need().is_none()));
        let windows = self
            .occurrences
            .iter()
            .filter(|window| is_work(window.role) && within.contains(window.period.start));
        let needs: Minutes =
            windows.filter_map(|window| Some(window.role.need()?.length(window.period.length()))).sum();
        needs + fixed_or_total - minutes(self.taken_by(is_total))
    }

    /// The night that starts on each day.
    pub fn nights(&self) -> impl Iterator<Item = Period> {
        self.cycle.days().map(|day| self.rules.night().on(day.start()))
    }

    /// The quiet hours that touch `day`: those from the evening before, and its own.
    pub fn nights_around(&self, day: Day) -> impl Iterator<Item = Period> {
        self.rules
            .quiet
            .into_iter()
            .flat_map(move |quiet| [quiet.on(day.start() - DAY), quiet.on(day.start())])
    }
}

/// `weekday` if the entry takes some of it, else the next day that it starts on.
pub fn next_day_with(entry: &Entry, weekday: Weekday) -> Weekday {
    let today = Cycle::Week.day_for(weekday).period();
    if expand(entry, Cycle::Week).any(|occurrence| Cycle::Week.overlaps(occurrence.period, today)) {
        return weekday;
    }
    (1..7).map(|days| weekday.plus(days)).find(|&day| entry.repeat.starts_on(day)).unwrap_or(weekday)
}

fn expand(entry: &Entry, cycle: Cycle) -> impl Iterator<Item = Occurrence> {
    let days = cycle.days().filter(|day| entry.repeat.starts_on(day.weekday()));
    days.map(|day| Occurrence { entry: entry.id, role: entry.role, period: entry.span.on(day.start()) })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::plan;
    use crate::time::{Cycle, Minute, Period};

    #[test]
    fn sunday_night_is_one_occurrence_in_two_parts() {
        let agenda = Agenda::of(&plan("cover = [{ time = '22:00-02:00', days = 'sun' }]"));
        let period = |start, end| Period::new(Minute(start), Minute(end));
        let [night] = agenda.occurrences() else { panic!("{agenda:?}") };
        assert_eq!((agenda.cycle, night.period), (Cycle::Week, period(9960, 10200)));
        assert_eq!(agenda.taken_by(|_| true), [period(0, 120), period(9960, 10080)]);
        assert!(
            agenda.touches(night.entry, period(-200, -119))
                && !agenda.touches(night.entry, period(120, 9960))
        );
    }
}
