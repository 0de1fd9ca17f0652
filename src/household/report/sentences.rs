//! What people want to know about a schedule, in words. The editor, the text and the page share it.

use itertools::Itertools;

use crate::care::{Carer, Parent, Shift};
use crate::household::agenda::Agenda;
use crate::household::plan::{Children, Entry, EntryId, List, Plan, Role};
use crate::household::solver::{ExchangeCounts, Schedule};
use crate::household::weeks::Solution;
use crate::text::{at_most, counted, fit, listed, printable};
use crate::time::{Clock, Cycle, DAY, Date, Day, Days, HOUR, Minute, Minutes, Period, Week, Weekday};

/// The most columns that a name or label takes in a sentence.
const NAME_WIDTH: usize = 24;
const NIGHTS_LISTED: usize = 4;

#[derive(Clone, Copy)]
pub struct Report<'a> {
    pub plan: &'a Plan,
    pub agenda: &'a Agenda,
    pub schedule: &'a Schedule,
    pub clock: Clock,
}

impl<'a> Report<'a> {
    pub fn new(Solution { plan, agenda, schedule, .. }: &'a Solution) -> Self {
        Self { plan, agenda, schedule, clock: plan.settings.clock }
    }

    /// Returns the report with another clock than the plan's.
    pub fn with_clock(self, clock: Clock) -> Self {
        Self { clock, ..self }
    }

    pub fn entry(self, id: EntryId) -> &'a Entry {
        let event = || self.agenda.events.get(id).map(|event| &event.entry);
        self.plan.entry(id).or_else(event).expect("the schedule is this plan's")
    }

    /// The plan's entries, and then the calendars' events.
    pub fn entries(self) -> impl Iterator<Item = &'a Entry> {
        self.plan.entries().iter().chain(self.agenda.events.list.iter().map(|event| &event.entry))
    }

    /// Returns none for the usual week.
    pub fn week(self) -> Option<Week> {
        Some(self.agenda.cycle.dates()?.first.week())
    }

    pub fn is_weekly(self) -> bool {
        self.schedule.cycle != Cycle::Day
    }

    /// "4 exchanges".
    pub fn count(self) -> String {
        counted(self.schedule.counts.total, "exchange")
    }

    /// What follows the count in a headline.
    pub fn qualifier(self) -> String {
        let cycle = if self.schedule.cycle == Cycle::Week { " a week" } else { "" };
        let usual = self.schedule.surroundings.as_ref().map(|surroundings| surroundings.usual_exchanges);
        let standing = match self.plan.settings.rules.quiet_first {
            _ if !self.schedule.is_proven() => "the best found, not proven",
            _ if usual == Some(self.schedule.counts.total) => "as many as usual",
            _ if usual.is_some() => &format!("usually {}", usual.unwrap_or(0)),
            _ if self.is_as_agreed() => "as agreed",
            _ if self.plan.agreed.is_some() => "as near to the agreed week as can be",

            true => "with the nights kept quiet",
            false => "the fewest that your needs allow",
        };
        format!("{cycle}, {standing}")
    }

    /// Whether each parent has the minutes of the usual week that they agreed to.
    pub fn is_as_agreed(self) -> bool {
        let Some(agreed) = &self.plan.agreed else { return false };
        self.agenda.cycle.days().all(|day| {
            let shifts = self.schedule.shifts.iter().filter_map(|shift| shift.within(day.period()));
            let agreed = &agreed.on(self.agenda.week.on(day.weekday())).shifts;
            shifts.eq(agreed.iter().map(|shift| shift.moved(day.start() - Minute::MIDNIGHT)))
        })
    }

    pub fn name(self, list: impl Into<List>) -> String {
        fit(&self.plan.name(list), NAME_WIDTH)
    }

    /// The names of those children. A child with no name has none.
    pub fn names_of(self, children: Children) -> Vec<String> {
        let names = children.iter().filter_map(|child| self.plan.settings.children.name(child));
        names.map(|name| fit(&name.to_string(), NAME_WIDTH)).collect()
    }

    /// "the child", "Leo" or "the children".
    pub fn the_children(self) -> String {
        fit(&self.plan.the_children(), NAME_WIDTH)
    }

    /// "Leo", "Mia and Leo" or "the child": whoever no cover has for some of `period`.
    pub fn left_alone(self, period: Period) -> String {
        let names =
            self.names_of(self.agenda.childcare.with_the_parents(Children::ALL, period, self.agenda.cycle));
        if names.is_empty() { self.the_children() } else { listed(&names) }
    }

    /// "No exchange at night", "2 exchanges at night".
    pub fn night(self) -> String {
        match (self.plan.settings.rules.quiet, self.schedule.counts.at_night) {
            (None, _) => "No quiet hours".into(),
            (_, 0) => "No exchange at night".into(),
            (_, night) => format!("{} at night", counted(night, "exchange")),
        }
    }

    /// Like [`Self::night`], with the times of the first few exchanges.
    pub fn night_with_times(self) -> String {
        let nights = self.schedule.exchanges().filter(|&minute| self.agenda.is_night(minute));
        let times = at_most(NIGHTS_LISTED, nights.map(|minute| self.when(minute)), "…");
        if times.is_empty() { self.night() } else { format!("{} ({})", self.night(), times.join(", ")) }
    }

    /// A time, with its day if the plan is weekly.
    pub fn when(self, minute: Minute) -> String {
        self.day_prefix(minute) + &self.clock.time(minute)
    }

    fn weekday_at(self, minute: Minute) -> Weekday {
        self.schedule.cycle.day_at(minute).weekday()
    }

    fn day_prefix(self, minute: Minute) -> String {
        if self.is_weekly() { format!("{} ", self.day_name(minute)) } else { String::new() }
    }

    /// "Thu", or in a real week, "Thu 7 Jan".
    pub fn day_name(self, minute: Minute) -> String {
        self.schedule
            .cycle
            .date_at(minute)
            .map_or(self.weekday_at(minute).short_name().into(), Date::in_short)
    }

    /// A period's times. One that is longer than a day names its end's day.
    pub fn times(self, period: Period) -> String {
        if period.length() > DAY {
            return format!("{}–{}", self.clock.time(period.start), self.when(period.end));
        }
        self.clock.span(period.span())
    }

    /// "Mon 16:00–08:00", for a period that began before the day that it is listed under.
    pub fn times_from_another_day(self, period: Period) -> String {
        format!("{} {}", self.weekday_at(period.start).short_name(), self.times(period))
    }

    /// For a period of days, as `day` lists it: "13:00–Sun 16:00" on its first, and later "Sat–Sun 16:00".
    pub fn times_over_days(self, Period { start, end }: Period, day: Day) -> String {
        let [first, last] = [start, end].map(|minute| self.weekday_at(minute).short_name());
        let start = if start < day.start() { first.into() } else { self.clock.time(start) };
        format!("{start}–{last} {}", self.clock.time(end))
    }

    /// The night that starts on the day of `now`.
    pub fn night_after(self, now: Minute) -> Period {
        let night = self.agenda.rules.night();
        // Quiet hours that start after midnight are still tonight's.
        let lateness = if night.start() < Minute::MIDNIGHT + HOUR * 12 { DAY } else { Minutes::ZERO };
        night.on(Minute::MIDNIGHT + DAY * now.day() + lateness)
    }

    /// The shifts of the night that starts on the day of `now`, in order.
    pub fn tonight(self, now: Minute) -> Vec<Shift> {
        let parts = self.agenda.cycle.wrap(self.night_after(now));
        let shifts = parts.flat_map(|part| Shift::among(self.schedule.shifts_around(), part));
        shifts.copied().dedup_by(|one, next| one.carer == next.carer).collect()
    }

    /// Who has the child: a parent's name, the cover's label, or "Clash".
    pub fn carer(self, shift: Shift) -> String {
        match shift.carer {
            Carer::Parent(parent) => self.name(parent),
            Carer::Clash => "Clash".into(),
            Carer::Together => "Together".into(),
            Carer::Cover => self.covers(shift.period),
        }
    }

    /// The same as a sentence has it, with "nobody" in a clash.
    pub fn who_has(self, shift: Shift) -> String {
        match shift.carer {
            Carer::Clash => "nobody".into(),
            Carer::Together => "the family".into(),
            Carer::Parent(_) | Carer::Cover => self.carer(shift),
        }
    }

    /// "school, club", in the order of their starts; or "Cover" if one has no label.
    fn covers(self, period: Period) -> String {
        let covers =
            self.entries_during(period, |role| role == Role::Cover).sorted_by_key(|entry| entry.span.start());
        let labels = covers.map(|cover| fit(&cover.label.to_string(), NAME_WIDTH)).unique().collect_vec();
        let lacks_one = labels.is_empty() || labels.iter().any(String::is_empty);
        if lacks_one { "Cover".into() } else { at_most(3, labels, "…").join(", ") }
    }

    /// "Ana's gym", or "Ana's 06:30–07:30" if it has no label; "daycare" if it is no parent's.
    pub fn activity(self, entry: &Entry) -> String {
        let nouns = [("away", "time away"), ("sick", "illness"), ("ill", "illness")];
        let noun = nouns.into_iter().find(|(label, _)| entry.label.matches(label));
        let what = noun.map_or_else(|| self.label(entry), |(_, noun)| noun.into());
        entry.role.parent().map_or(what.clone(), |parent| format!("{}'s {what}", self.name(parent)))
    }

    /// An entry's label, or else what it is or its times.
    pub fn label(self, entry: &Entry) -> String {
        match entry.rest {
            _ if entry.turns => fit(&printable(entry.turn_name()), NAME_WIDTH),
            _ if !entry.label.is_empty() => fit(&entry.label.to_string(), NAME_WIDTH),
            Some(_) => format!("rest {}", self.window(entry)),
            None => self.clock.span(entry.span),
        }
    }

    /// What stands beside an entry's times, on the bar and in its list. It may be empty.
    pub fn caption(self, entry: &Entry) -> String {
        match entry.role {
            Role::Asleep if entry.is_in_turns() => self.label(entry),
            Role::Asleep if entry.label.is_empty() => "asleep".into(),
            Role::Together if entry.label.is_empty() => "together".into(),
            Role::Off(_) if entry.label.is_empty() => format!("no {}", entry.removed()),
            _ => entry.label.to_string(),
        }
    }

    /// Where a need may go: "within 17:00–21:00", or "after night shift".
    pub fn window(self, need: &Entry) -> String {
        match &need.rest {
            Some((side, label)) => format!("{side} {}", fit(&label.to_string(), NAME_WIDTH)),
            None => format!("within {}", self.clock.span(need.span)),
        }
    }

    /// "12 between the parents, 8 drop-offs and pick-ups"; none if all are between the parents.
    pub fn kinds_of_exchange(self) -> Option<String> {
        let ExchangeCounts { total, between_parents, .. } = self.schedule.counts;
        let others =
            if self.schedule.has_clash() { "to or from cover or a clash" } else { "drop-offs and pick-ups" };
        let count = total - between_parents;
        (count > 0).then(|| format!("{between_parents} between the parents, {count} {others}"))
    }

    pub fn activities_during(self, parent: Parent, period: Period) -> impl Iterator<Item = &'a Entry> {
        self.entries_during(period, move |role| role.busy_parent() == Some(parent))
    }

    fn entries_during(
        self,
        period: Period,
        is_wanted: impl Fn(Role) -> bool,
    ) -> impl Iterator<Item = &'a Entry> {
        self.entries().filter(move |entry| is_wanted(entry.role) && self.agenda.touches(entry.id, period))
    }

    pub fn clashes(self) -> Vec<Period> {
        let all = Shift::periods_of(&self.schedule.whole_shifts(), Carer::Clash);
        all.into_iter().filter(|&clash| self.schedule.is_to_come(clash)).collect()
    }

    /// "Clash Mon–Thu 14:00–15:00: Ana's dentist and Ben's work". Those of `clashes` that differ only in their day
    /// are said once, and each sentence comes with its days.
    pub fn worded_clashes(self, clashes: &[Period]) -> Vec<(Days, String)> {
        let day = |clash: &Period| self.agenda.cycle.day_at(clash.start);
        let groups = by_days(clashes.iter().map(|clash| (day(clash), self.clash(*clash))));
        let with_days = |(days, words): (Days, String)| {
            let first =
                self.agenda.cycle.days().find(|day| days.contains(day.weekday())).unwrap_or(Day::FIRST);
            let when = if days.count() > 1 { days.in_short() + " " } else { self.day_prefix(first.start()) };
            (days, format!("Clash {when}{words}"))
        };
        groups.into_iter().map(with_days).collect()
    }

    fn clash(self, period: Period) -> String {
        let who = self.plan.settings.children.names().first().map(|_| self.left_alone(period));
        let who = who.map_or(String::new(), |who| format!("nobody has {who}, because of "));
        format!("{}: {who}{}", self.times(period), self.clashing(period))
    }

    /// "Ana's dentist and Ben's work".
    pub fn clashing(self, period: Period) -> String {
        let of_a_parent = |parent| {
            let names = self.activities_during(parent, period).map(|entry| self.activity(entry));
            at_most(3, names, "more").join(", ")
        };
        Parent::BOTH.map(of_a_parent).join(" and ")
    }
}

/// Each distinct value with the days that have it, in the order of their first.
pub fn by_days<T: PartialEq>(values: impl IntoIterator<Item = (Day, T)>) -> Vec<(Days, T)> {
    let groups = grouped(values.into_iter().map(|(day, value)| (value, day.weekday())));
    groups.into_iter().filter_map(|(value, days)| Some((Days::of(days)?, value))).collect()
}

/// Each key once, in the order of its first time, with its values.
pub fn grouped<K: PartialEq, V>(pairs: impl IntoIterator<Item = (K, V)>) -> Vec<(K, Vec<V>)> {
    let mut groups: Vec<(K, Vec<V>)> = Vec::new();
    for (key, value) in pairs {
        match groups.iter_mut().find(|(known, _)| *known == key) {
            Some((_, values)) => values.push(value),
            None => groups.push((key, vec![value])),
        }
    }
    groups
}
