//! What people want to know about a schedule, in words. The editor, the text and the page share it.

use crate::agenda::Agenda;
use crate::plan::{Entry, List, Parent, Plan};
use crate::solver::{Carer, Schedule, Shift, Solution};
use crate::text::{counted, fit};
use crate::time::{Clock, Cycle, DAY, Day, Minute, Minutes, Period, Weekday};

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
    pub fn new(Solution { plan, agenda, schedule }: &'a Solution) -> Self {
        Self { plan, agenda, schedule, clock: plan.settings.clock }
    }

    pub fn is_weekly(self) -> bool {
        self.schedule.cycle == Cycle::Week
    }

    /// "4 exchanges".
    pub fn count(self) -> String {
        counted(self.schedule.cost.exchanges, "exchange")
    }

    /// What follows the count in a headline.
    pub fn claim(self) -> String {
        let cycle = if self.is_weekly() { " a week" } else { "" };
        let quiet_first = self.plan.settings.rules.quiet_first;
        format!("{cycle}, {}", if quiet_first { "sparing the night first" } else { "the fewest possible" })
    }

    pub fn name(self, list: impl Into<List>) -> String {
        fit(&self.plan.name(list), NAME_WIDTH)
    }

    /// "Ana 12h00 · Ben 12h00".
    pub fn totals(self, within: Period) -> String {
        self.for_both(" · ", |parent| self.schedule.on_duty(parent, within))
    }

    pub fn longest_shifts(self) -> String {
        self.for_both(", ", |parent| self.schedule.longest_shift(parent))
    }

    pub fn longest_breaks(self) -> String {
        self.for_both(", ", |parent| self.schedule.longest_break(parent, self.agenda))
    }

    fn for_both(self, separator: &str, length: impl Fn(Parent) -> Minutes) -> String {
        Parent::BOTH.map(|parent| format!("{} {}", self.name(parent), length(parent))).join(separator)
    }

    /// "None at night", "2 at night".
    pub fn night(self) -> String {
        match (self.plan.settings.rules.quiet, self.schedule.cost.night) {
            (None, _) => "No quiet hours".into(),
            (_, 0) => "None at night".into(),
            (_, night) => format!("{night} at night"),
        }
    }

    /// The same, with the first few times.
    pub fn night_with_times(self) -> String {
        let nights = self.schedule.exchanges().filter(|&minute| self.plan.settings.rules.is_night(minute));
        let mut times: Vec<_> = nights.take(NIGHTS_LISTED).map(|minute| self.when(minute)).collect();
        times.extend((self.schedule.cost.night > NIGHTS_LISTED).then(|| "…".into()));
        if times.is_empty() { self.night() } else { format!("{} ({})", self.night(), times.join(", ")) }
    }

    /// A time, with its day if the plan is weekly.
    pub fn when(self, minute: Minute) -> String {
        self.day_prefix(minute) + &self.clock.time(minute)
    }

    pub fn weekday_at(self, minute: Minute) -> Weekday {
        self.schedule.cycle.day_at(minute).weekday()
    }

    fn day_prefix(self, minute: Minute) -> String {
        if self.is_weekly() { format!("{} ", self.weekday_at(minute).short_name()) } else { String::new() }
    }

    /// A period's times. One that is longer than a day names its end's day.
    pub fn times(self, period: Period) -> String {
        if period.length() > DAY {
            return format!("{}–{}", self.clock.time(period.start), self.when(period.end));
        }
        self.clock.span(period.span())
    }

    /// Who has the child: a parent's name, the cover's label, or "Clash".
    pub fn carer(self, shift: Shift) -> String {
        match shift.carer {
            Carer::Parent(parent) => self.name(parent),
            Carer::Clash => "Clash".into(),
            Carer::Cover => {
                let mut labels = self.entries_during(List::Child, shift.period).map(|entry| &entry.label);
                let only_label =
                    labels.next().filter(|&first| !first.is_empty() && labels.all(|label| label == first));
                only_label.map_or(self.name(List::Child), |label| fit(&label.to_string(), NAME_WIDTH))
            }
        }
    }

    /// "Ana's gym", or "Ana's 06:30–07:30" if it has no label.
    pub fn activity(self, entry: &Entry) -> String {
        let what = if entry.label.is_empty() { self.clock.span(entry.span) } else { entry.label.to_string() };
        format!("{}'s {}", self.name(entry.role.list()), fit(&what, NAME_WIDTH))
    }

    pub fn entries_during(self, list: impl Into<List>, period: Period) -> impl Iterator<Item = &'a Entry> {
        self.plan.entries_of(list).filter(move |entry| self.agenda.touches(entry.id, period))
    }

    pub fn clashes(self) -> Vec<Period> {
        let shifts = self.schedule.whole_shifts().into_iter();
        shifts.filter(|shift| shift.carer == Carer::Clash).map(|shift| shift.period).collect()
    }

    /// "Clash 14:00–15:00: Ana's dentist and Ben's work".
    pub fn clash(self, period: Period) -> String {
        format!("Clash {}{}: {}", self.day_prefix(period.start), self.times(period), self.clashing(period))
    }

    /// "Ana's dentist and Ben's work".
    pub fn clashing(self, period: Period) -> String {
        let [first, second] = Parent::BOTH.map(|parent| {
            let mut names: Vec<_> =
                self.entries_during(parent, period).take(4).map(|entry| self.activity(entry)).collect();
            names.iter_mut().skip(3).for_each(|name| *name = "more".into());
            names.join(", ")
        });
        format!("{first} and {second}")
    }

    /// Each day that misses the split, with a sentence about it.
    pub fn misses(self) -> impl Iterator<Item = (Day, String)> {
        self.schedule.misses.iter().map(move |miss| {
            let on_duty = |parent| self.schedule.on_duty(parent, miss.day.period());
            let over = if on_duty(Parent::First) > miss.targets[Parent::First] {
                Parent::First
            } else {
                Parent::Second
            };
            let day = if self.is_weekly() {
                format!(" on {}", miss.day.weekday().short_name())
            } else {
                String::new()
            };
            let slack = if self.plan.settings.rules.slack > Minutes::ZERO { " beyond the slack" } else { "" };
            let (by, name, has, target) =
                (counted(miss.by.count(), "minute"), self.name(over), on_duty(over), miss.targets[over]);
            (miss.day, format!("Split missed{day} by {by}{slack}: {name} has {has}, not {target}"))
        })
    }

    /// Every clash and every missed split.
    pub fn troubles(self) -> Vec<String> {
        let clashes = self.clashes().into_iter().map(|period| self.clash(period));
        clashes.chain(self.misses().map(|(_, sentence)| sentence)).collect()
    }

    /// The figures under a headline.
    pub fn figures(self) -> [String; 4] {
        [
            format!("On duty: {}", self.totals(self.schedule.cycle.period())),
            format!("Longest shift: {}", self.longest_shifts()),
            format!("Longest break: {}", self.longest_breaks()),
            self.night_with_times(),
        ]
    }
}
