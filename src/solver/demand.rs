//! What a plan leaves no choice about: who has the child in which minutes, and each day's split.

use std::ops::RangeInclusive;

use crate::agenda::Agenda;
use crate::plan::{Parent, PerParent, Role, Rules};
use crate::time::{Cycle, DAY, Minute, Minutes, Period};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Carer {
    Parent(Parent),
    Cover,
    /// Both parents are busy and there is no cover.
    Clash,
}

impl Carer {
    pub fn parent(self) -> Option<Parent> {
        match self {
            Self::Parent(parent) => Some(parent),
            Self::Cover | Self::Clash => None,
        }
    }

    /// Whether going from this carer to `next` is an exchange. Cover and clash are one carer.
    pub fn exchanges_with(self, next: Self) -> bool {
        self.parent() != next.parent()
    }
}

/// A part of a day in which only one carer is possible, or else either parent (`fixed` is none).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    pub period: Period,
    pub fixed: Option<Carer>,
}

/// Runs that tile one day.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DayDemand {
    pub runs: Vec<Run>,
    /// Each parent's minutes on duty while the other is busy.
    pub fixed: PerParent<Minutes>,
    pub free: Minutes,
}

impl DayDemand {
    fn new(runs: Vec<Run>) -> Self {
        let total = |fixed| runs.iter().filter(|run| run.fixed == fixed).map(|run| run.period.length()).sum();
        let fixed = PerParent::from_fn(|parent| total(Some(Carer::Parent(parent))));
        Self { fixed, free: total(None), runs }
    }

    /// The minutes that are neither cover nor clash.
    pub fn shared(&self) -> Minutes {
        self.fixed[Parent::First] + self.fixed[Parent::Second] + self.free
    }

    pub fn target(&self, rules: Rules) -> Minutes {
        rules.split.target(self.shared())
    }

    /// The first parent's permitted minutes: those within the slack, else the nearest possible.
    pub fn allowed(&self, rules: Rules) -> RangeInclusive<Minutes> {
        let least = self.fixed[Parent::First];
        let possible = |share: Minutes| share.clamp(least, least + self.free);
        possible(self.target(rules) - rules.slack)..=possible(self.target(rules) + rules.slack)
    }

    /// How far beyond the slack the activities push the day.
    pub fn miss(&self, rules: Rules) -> Minutes {
        ((*self.allowed(rules).start() - self.target(rules)).abs() - rules.slack).max(Minutes::ZERO)
    }
}

/// The free time, perhaps none, between one fixed carer and the next. It may pass the cycle's end.
#[derive(Clone, Copy, Debug)]
pub struct Gap {
    pub period: Period,
    pub before: Carer,
    pub after: Carer,
}

impl Gap {
    /// The exchanges that it takes when the split is ignored.
    pub fn forced(self) -> usize {
        let needs_a_parent = self.before.parent().is_none() && self.period.length() > Minutes::ZERO;
        match self.before.exchanges_with(self.after) {
            true => 1,
            false if needs_a_parent => 2,
            false => 0,
        }
    }
}

pub struct Demand {
    pub cycle: Cycle,
    pub days: Vec<DayDemand>,
}

impl Demand {
    pub fn of(agenda: &Agenda) -> Self {
        let cycle = agenda.cycle;
        // For each minute: the entries that start there, less those that end.
        let mut changes = vec![Claims::default(); cycle.length().count() + 1];
        for occurrence in agenda.occurrences() {
            cycle.wrap(occurrence.period).for_each(|period| {
                *changes[period.start.index()].of(occurrence.role) += 1;
                *changes[period.end.index()].of(occurrence.role) -= 1;
            });
        }
        let mut open = Claims::default();
        let days = changes.chunks_exact(DAY.count()).map(|day| {
            let mut runs: Vec<Run> = Vec::new();
            for (minute, change) in Period::WHOLE_DAY.minutes().zip(day) {
                if *change == Claims::default() && minute != Minute::MIDNIGHT {
                    continue;
                }
                open.add(*change);
                let fixed = open.fixed_carer();
                match runs.last_mut() {
                    Some(last) if last.fixed == fixed => continue,
                    Some(last) => last.period.end = minute,
                    None => {}
                }
                runs.push(Run { period: Period::new(minute, Minute::END_OF_DAY), fixed });
            }
            DayDemand::new(runs)
        });
        Self { cycle, days: days.collect() }
    }

    /// The runs with a fixed carer, in minutes of the cycle.
    pub fn fixed_runs(&self) -> impl Iterator<Item = (Period, Carer)> {
        self.days.iter().zip(0..).flat_map(|(day, index)| {
            day.runs.iter().filter_map(move |run| Some((run.period.moved(DAY * index), run.fixed?)))
        })
    }

    /// The gap after each fixed run, round the cycle.
    pub fn gaps(&self) -> impl Iterator<Item = Gap> {
        let again =
            self.fixed_runs().take(1).map(|(period, carer)| (period.moved(self.cycle.length()), carer));
        let pairs = self.fixed_runs().zip(self.fixed_runs().skip(1).chain(again));
        pairs.map(|((from, before), (to, after))| Gap {
            period: Period::new(from.end, to.start),
            before,
            after,
        })
    }

    /// The fewest exchanges with the split ignored.
    pub fn forced(&self) -> usize {
        self.gaps().map(Gap::forced).sum()
    }

    pub fn miss(&self, rules: Rules) -> Minutes {
        self.days.iter().map(|day| day.miss(rules)).sum()
    }

    pub fn clashes(&self) -> impl Iterator<Item = Period> {
        self.fixed_runs().filter(|&(_, carer)| carer == Carer::Clash).map(|(period, _)| period)
    }
}

/// How many entries of each role claim a minute.
#[derive(Clone, Copy, Default, PartialEq)]
struct Claims {
    busy: PerParent<i16>,
    cover: i16,
}

impl Claims {
    fn of(&mut self, role: Role) -> &mut i16 {
        match role {
            Role::Busy(parent) => &mut self.busy[parent],
            Role::Cover => &mut self.cover,
        }
    }

    fn add(&mut self, other: Self) {
        self.busy = PerParent::from_fn(|parent| self.busy[parent] + other.busy[parent]);
        self.cover += other.cover;
    }

    fn fixed_carer(self) -> Option<Carer> {
        match self.busy.0.map(|count| count > 0) {
            _ if self.cover > 0 => Some(Carer::Cover),
            [true, true] => Some(Carer::Clash),
            [true, false] => Some(Carer::Parent(Parent::Second)),
            [false, true] => Some(Carer::Parent(Parent::First)),
            [false, false] => None,
        }
    }
}
