//! The agenda itself, and what can be read off it.

use std::sync::OnceLock;

use super::childcare::Childcare;
use super::departure;
use super::departure::Departure;
use super::events::Events;
use super::expansion::{is_daily, laid_out, round_a_circle};
use super::occurrence::Occurrence;
use crate::care::{Parent, PerParent};
use crate::household::calendar::Calendars;
use crate::household::plan::{EntryId, Plan, Role, Rules, SplitOver};
use crate::time::{Cycle, DAY, Dates, Day, Minute, Minutes, Period, Repeat, Week};

#[derive(Clone, Debug)]
pub struct Agenda {
    pub cycle: Cycle,
    pub rules: Rules,
    /// The week that it is the usual week of, or that its first date lies in.
    pub week: Week,
    /// In the order of their entries' ids, then of time. Real dates have those of the date at either side
    /// too, for the windows that reach there. A sleep in turns is here as a turn, and again at the end as sleep.
    occurrences: Vec<Occurrence>,
    /// How many occurrences come before that sleep.
    in_order: usize,
    /// The events and the departures are empty unless the cycle is real dates.
    pub events: Events,
    pub departures: Vec<Departure>,
    pub childcare: Childcare,
    /// A frame asks for these many times, and many a trial never does.
    busy: PerParent<OnceLock<Vec<Period>>>,
    night_times: OnceLock<Vec<Period>>,
}

impl Agenda {
    /// The repeating entries that are in force in `week`, round a week, or round a day if all days are alike.
    pub fn usual(plan: &Plan, week: Week) -> Self {
        let repeating = plan.entries().iter().filter(|entry| !entry.is_one_off()).map(|entry| (entry, false));
        let mut lists = laid_out(repeating, week.dates(), Repeat::is_due_on, plan)
            .map(|list| round_a_circle(&list, plan));
        let is_daily = plan.settings.rules.allow_a_daily_cycle()
            && plan.agreed.as_ref().is_none_or(|agreed| agreed.week_for(week).is_daily())
            && is_daily(&lists[0], plan);
        for list in lists.iter_mut().filter(|_| is_daily) {
            list.retain(|occurrence| occurrence.period.start < Minute::END_OF_DAY);
            list.iter_mut().for_each(|occurrence| {
                occurrence.period.end = occurrence.period.end.min(occurrence.period.start + DAY)
            });
        }
        Self::new(if is_daily { Cycle::Day } else { Cycle::Week }, week, plan, lists)
    }

    fn new(cycle: Cycle, week: Week, plan: &Plan, [mut occurrences, sleep]: [Vec<Occurrence>; 2]) -> Self {
        let (rules, in_order) = (plan.settings.rules, occurrences.len());
        occurrences.extend(sleep);
        let (events, departures, busy, night_times) = Default::default();
        let childcare = Childcare::of(&occurrences, cycle, plan);
        Self { cycle, rules, week, occurrences, in_order, events, departures, childcare, busy, night_times }
    }

    pub fn on(plan: &Plan, calendars: &Calendars, dates: Dates) -> Self {
        Self::with_events(plan, Events::on(plan, calendars, dates), dates)
    }

    /// Like [`Self::on`], for a caller that has the events of `dates` already.
    pub fn with_events(plan: &Plan, events: Events, dates: Dates) -> Self {
        let busy_events = events.list.iter().filter(|event| event.is_busy).map(|event| (&event.entry, true));
        let entries = plan.entries().iter().map(|entry| (entry, false)).chain(busy_events);
        let lists = laid_out(entries.clone(), dates, Repeat::starts_on, plan);
        let mut agenda = Self::new(Cycle::Dates(dates), dates.first.week(), plan, lists);
        if entries.clone().any(|(entry, _)| entry.is_one_off() || !entry.repeat.skip.is_empty()) {
            let usual =
                laid_out(entries.filter(|(entry, _)| !entry.is_one_off()), dates, Repeat::is_due_on, plan);
            agenda.departures = departure::departures(&agenda.occurrences, &usual.concat());
        }
        Self { events, ..agenda }
    }

    /// Another plan's agenda for the same dates and events, or else its usual one.
    pub fn for_another(&self, plan: &Plan) -> Self {
        let Some(dates) = self.cycle.dates() else { return Self::usual(plan, self.week) };
        Self::with_events(plan, self.events.clone(), dates)
    }

    /// Whether two usual agendas get the same schedule.
    pub fn is_alike(&self, other: &Self) -> bool {
        (self.cycle, self.rules, &self.occurrences, &self.childcare)
            == (other.cycle, other.rules, &other.occurrences, &other.childcare)
    }

    /// The periods of an entry's occurrences that start in the cycle.
    pub fn starts_of(&self, entry: EntryId) -> impl Iterator<Item = Period> {
        let periods = self.occurrences_of(entry).iter().map(|occurrence| occurrence.period);
        periods.filter(|period| self.cycle.period().contains(period.start))
    }

    /// The occurrences that start in the cycle.
    pub fn starting(&self) -> impl Iterator<Item = &Occurrence> {
        self.occurrences.iter().filter(|occurrence| self.cycle.period().contains(occurrence.period.start))
    }

    pub fn occurrences(&self) -> &[Occurrence] {
        &self.occurrences
    }

    pub fn occurrences_of(&self, entry: EntryId) -> &[Occurrence] {
        let in_order = &self.occurrences[..self.in_order];
        let from_there = &in_order[in_order.partition_point(|other| other.entry < entry)..];
        &from_there[..from_there.partition_point(|other| other.entry == entry)]
    }

    /// Returns none for an entry that does not happen.
    pub fn role_of(&self, entry: EntryId) -> Option<Role> {
        self.occurrences_of(entry).first().map(|occurrence| occurrence.role)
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
        self.cycle.taken_by(self.occurrences_with(is_wanted).map(|occurrence| occurrence.period))
    }

    pub fn occurrences_with(&self, is_wanted: impl Fn(Role) -> bool) -> impl Iterator<Item = &Occurrence> {
        self.occurrences.iter().filter(move |occurrence| is_wanted(occurrence.role))
    }

    /// The windows of any turn that start in `period`.
    pub fn turns_in(&self, period: Period) -> impl Iterator<Item = &Occurrence> {
        self.occurrences_with(|role| role == Role::Turn)
            .filter(move |occurrence| period.contains(occurrence.period.start))
    }

    /// The children's sleep, whole where it crosses an end of the cycle.
    pub fn sleeps(&self) -> Vec<Period> {
        Period::joined(self.asleep().iter().flat_map(|&sleep| self.cycle.laps(sleep)))
    }

    pub fn asleep(&self) -> &[Period] {
        &self.childcare.asleep
    }

    pub fn busy(&self, parent: Parent) -> &[Period] {
        self.busy[parent].get_or_init(|| self.taken_by(|role| role.busy_parent() == Some(parent)))
    }

    /// The occurrences of one entry after another. Those of a total that time off has lessened come apart.
    pub fn by_entry(&self) -> impl Iterator<Item = &[Occurrence]> {
        self.occurrences.chunk_by(|one, next| (one.entry, one.role) == (next.entry, next.role))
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
        let is_total = |role: Role| is_work(role) && role.need().is_some_and(|need| need.is_a_total);
        let fixed_or_total = self.taken_by(|role| is_total(role) || is_work(role) && role.need().is_none());
        let windows = self.occurrences_with(is_work).filter(|window| within.contains(window.period.start));
        let needs: Minutes =
            windows.filter_map(|window| Some(window.role.need()?.length(window.period.length()))).sum();
        needs + within.minutes_in(&fixed_or_total) - within.minutes_in(&self.taken_by(is_total))
    }

    /// The quiet hours, together with any sleep of the child's that reaches into them. They pass the cycle's ends.
    pub fn night_times(&self) -> &[Period] {
        self.night_times.get_or_init(|| {
            let days = (-1..=self.cycle.days().count() as i32).map(|day| Minute::MIDNIGHT + DAY * day);
            let quiet = Period::joined(days.filter_map(|midnight| Some(self.rules.quiet?.on(midnight))));
            Period::joined(self.sleeps().into_iter().filter(|sleep| sleep.meets(&quiet)).chain(quiet.clone()))
        })
    }

    /// Whether an exchange at `minute` is one in the night. Bedtime and waking up are not.
    pub fn is_night(&self, minute: Minute) -> bool {
        minute.lies_inside(self.night_times())
    }

    /// The night that starts on each day, and the one before the first.
    pub fn nights(&self) -> impl Iterator<Item = Period> {
        let starts = self.cycle.days().map(Day::start).chain([Day::FIRST.start() - DAY]);
        starts.map(|start| self.rules.night().on(start))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::plan;
    use crate::time::{Cycle, Date, Minute, Period};

    #[test]
    fn sunday_night_is_one_occurrence_in_two_parts() {
        let agenda =
            Agenda::usual(&plan("cover = [{ time = '22:00-02:00', days = 'sun' }]"), Date::ORIGIN.week());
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
