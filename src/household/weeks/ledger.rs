//! What a date adds to the balance: how its hours and its turns differ from those of its usual day.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use crate::care::{Parent, PerParent, Shift};
use crate::household::agenda::Agenda;
use crate::household::plan::{Balance, Children, Entry, EntryId, OneOffMark, Plan, Rules, TurnBalance};
use crate::household::solver::Timeline;
use crate::text::fingerprint;
use crate::time::{Date, Minute, Minutes, Period};

/// What each parent does on one day.
#[derive(Clone, Default)]
pub struct Tally {
    pub waking: PerParent<Minutes>,
    pub work: PerParent<Minutes>,
    /// For each turn with a window that starts on the day: 1 if the first parent takes it, -1 if the second does,
    /// and 0 if they share it. A window that is all cover is not here.
    pub turns: BTreeMap<EntryId, i32>,
}

impl Tally {
    /// `day` is one of the agenda's, and `timeline` goes on into the next.
    pub fn of(day: Period, agenda: &Agenda, timeline: &Timeline) -> Self {
        let on_duty = PerParent::from_fn(|parent| Shift::periods_of(&timeline.shifts, parent));
        let turns = agenda.turns_in(day).filter_map(|window| {
            let takers = Parent::BOTH.into_iter().filter(|&parent| window.period.meets(&on_duty[parent]));
            Some((window.entry, takers.map(Parent::sign).sum1()?))
        });
        let awake = day.without(agenda.asleep());
        Self {
            waking: PerParent::from_fn(|parent| {
                awake.iter().map(|period| period.minutes_in(&on_duty[parent])).sum()
            }),
            work: PerParent::from_fn(|parent| agenda.work(parent, day)),
            turns: turns.collect(),
        }
    }

    /// How much more than their share the first parent does, of what this day has beyond `usual`.
    pub fn minutes_beyond(&self, usual: &Self, rules: Rules) -> Minutes {
        let more = PerParent::from_fn(|parent| {
            self.waking[parent] + self.work[parent] - usual.waking[parent] - usual.work[parent]
        });
        more[Parent::First] - rules.split.target(more[Parent::First] + more[Parent::Second])
    }

    /// A window that this day lacks counts as taken by whoever has it in `usual`. Of the turns that are `relative`,
    /// only a change of taker counts.
    pub fn beyond(&self, usual: &Self, plan: &Plan, is_relative: impl Fn(EntryId) -> bool) -> Balance {
        let (ids, names) = plan.turns();
        let turns = ids.into_iter().zip(names).map(|(id, name)| {
            let usually = usual.turns.get(&id).copied().unwrap_or(0);
            let windows =
                self.turns.get(&id).copied().unwrap_or(usually) - if is_relative(id) { usually } else { 0 };
            TurnBalance { name, windows }
        });
        Balance { minutes: self.minutes_beyond(usual, plan.settings.rules), turns: turns.collect() }
    }
}

/// The mark of what `entry` says about `date` alone, if it is a one-off then or skips it.
pub fn one_off_mark(entry: &Entry, date: Date) -> Option<OneOffMark> {
    let is_skipped = entry.repeat.skips(date);
    (entry.is_one_off() != is_skipped && entry.repeat.is_due_on(date)).then(|| {
        let (kind, who) = (<&str>::from(entry.role), entry.role.parent().map_or(0, Parent::sign));
        let children = entry.children.iter().filter(|_| entry.children != Children::ALL);
        let children: String = children.map(|child| format!(" {}", child.index())).collect();
        let (Minute(start), Minutes(length)) = (entry.span.start(), entry.span.length());
        OneOffMark(
            fingerprint(format!("{kind} {who} {start} {length} {is_skipped}{children}").as_bytes()) as u16
        )
    })
}

pub fn one_off_marks(plan: &Plan, date: Date) -> BTreeSet<OneOffMark> {
    plan.entries().iter().filter_map(|entry| one_off_mark(entry, date)).collect()
}
