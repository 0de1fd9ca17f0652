//! What a schedule does not meet, and which entry is most to blame.

use std::collections::BTreeMap;
use std::iter::{repeat, zip};

use itertools::{Itertools, chain};

use super::load::{off_duty_in, waking_periods};
use crate::care::{Carer, Parent};
use crate::household::agenda::{Agenda, Occurrence, Run};
use crate::household::plan::{EntryId, Role};
use crate::household::solver::{MissingTurns, Schedule, Share, Shortfall, Stretch};
use crate::time::{DAY, Day, Days, Minute, Minutes, Period};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shortcoming {
    pub kind: ShortcomingKind,
    /// The day that it starts on; none if it is about the week as a whole.
    pub day: Option<Day>,
    pub cause: Option<EntryId>,
    /// Whether the plan's own fixed times make it so in every week, so that whoever wrote them expects it.
    pub is_built_in: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ShortcomingKind {
    /// The second run follows the first by less than the longer of their two ways takes.
    RunsTooClose(Run, Run),
    Shortfall {
        need: EntryId,
        asked: Minutes,
        got: Minutes,
    },
    /// `on` has the days on which the cause keeps the parent from the turn.
    MissingTurn {
        turn: EntryId,
        parent: Parent,
        missing: usize,
        on: Option<Days>,
    },
    LongStretch {
        parent: Parent,
        length: Minutes,
    },
    /// The parent has `over` more waking minutes than the split gives them.
    Miss {
        parent: Parent,
        over: Minutes,
    },
    UnkeptDuty {
        duty: EntryId,
        minutes: Minutes,
    },
}

/// All that the schedule does not meet, the most important criterion first.
pub fn shortcomings(agenda: &Agenda, schedule: &Schedule) -> Vec<Shortcoming> {
    let (blame, outcome) = (Blame { agenda, schedule }, &schedule.outcome);
    let all = chain!(
        blame.runs_too_close(),
        outcome.shortfalls.iter().filter_map(|shortfall| blame.shortfall(shortfall)),
        agenda.starting().filter_map(|occurrence| blame.unkept_duty(occurrence)),
        outcome.missing_turns.iter().map(|missing| blame.missing_turn(missing)),
        outcome.stretches.iter().filter_map(|stretch| blame.long_stretch(stretch)),
        outcome.shares.iter().filter_map(|share| blame.miss(share)),
    );
    all.collect()
}

struct Blame<'a> {
    agenda: &'a Agenda,
    schedule: &'a Schedule,
}

/// Entries that may be to blame, each with its minutes in what went wrong.
type Suspects = Vec<(EntryId, Minutes)>;

impl Blame<'_> {
    fn runs_too_close(&self) -> Vec<Shortcoming> {
        let runs =
            self.agenda.childcare.distinct_runs().filter(|run| self.schedule.is_to_come(run.journey()));
        let too_close =
            runs.collect_vec().into_iter().tuple_combinations().filter_map(|(one, next): (Run, Run)| {
                let is_too_close = one.place != next.place && next.at - one.at < one.travel.max(next.travel);
                let (kind, day) =
                    (ShortcomingKind::RunsTooClose(one, next), Some(self.agenda.cycle.day_at(one.at)));
                is_too_close.then_some(Shortcoming { kind, day, cause: None, is_built_in: false })
            });
        too_close.collect()
    }

    fn shortfall(&self, &Shortfall { entry, window, asked, got }: &Shortfall) -> Option<Shortcoming> {
        let need = self.agenda.role_of(entry)?.need()?;
        let windows = window.map_or_else(|| self.agenda.starts_of(entry).collect(), |window| vec![window]);
        let on_duty =
            |&window: &Period| window.without(&off_duty_in(window, need, self.agenda, self.schedule));
        let mut suspects = self.keeping_on_duty(need.parent, &windows.iter().flat_map(on_duty).collect_vec());
        let rivals = self.time_away(need.parent).filter(|&(other, _)| other != entry && !need.is_a_total());
        suspects.extend(self.shares(rivals, &windows));
        let (kind, day) =
            (ShortcomingKind::Shortfall { need: entry, asked, got }, window.map(|period| self.day(period)));
        Some(Shortcoming { kind, day, cause: greatest(suspects), is_built_in: false })
    }

    fn unkept_duty(&self, &Occurrence { entry: duty, role, period, .. }: &Occurrence) -> Option<Shortcoming> {
        let Role::Duty(parent) = role else { return None };
        let together = self.schedule.periods_of(Carer::Together);
        let unkept = self
            .agenda
            .cycle
            .without(period, &Period::joined(chain(self.schedule.periods_of(parent), together)));
        let is_in_the_way = |role: Role| {
            [Role::Cover, Role::Duty(parent.partner())].contains(&role) || role.busy_parent() == Some(parent)
        };
        let cause = greatest(self.shares(self.occurrences(is_in_the_way), &unkept));
        let kind = ShortcomingKind::UnkeptDuty {
            duty,
            minutes: unkept.iter().map(|period| period.length()).sum1()?,
        };
        let (day, is_built_in) = (Some(self.day(period)), self.is_usual_and_fixed(cause));
        self.schedule.is_to_come(period).then_some(Shortcoming { kind, day, cause, is_built_in })
    }

    fn missing_turn(&self, missing: &MissingTurns) -> Shortcoming {
        let MissingTurns { entry: turn, parent, count: missing } = *missing;
        let others =
            self.schedule.turns().filter(|window| window.entry == turn && window.taker != Some(parent));
        let others = others.map(|window| window.period).collect_vec();
        let cause = greatest(self.keeping_on_duty(parent.partner(), &others));
        let is_blocked = |window: &&Period| cause.is_some_and(|cause| self.agenda.touches(cause, **window));
        let on = Days::of(others.iter().filter(is_blocked).map(|&window| self.day(window).weekday()));
        let kind = ShortcomingKind::MissingTurn { turn, parent, missing, on };
        Shortcoming { kind, day: None, cause, is_built_in: self.is_usual_and_fixed(cause) }
    }

    fn long_stretch(&self, stretch @ &Stretch { period, parent }: &Stretch) -> Option<Shortcoming> {
        let (length, never_ends) = (period.length(), stretch.never_ends(self.agenda.cycle));
        let longest = self.agenda.rules.longest.filter(|&longest| length > longest || never_ends)?;
        let causes = self.keeping_on_duty(parent, &[period]);
        let is_built_in =
            causes.iter().any(|&(entry, minutes)| minutes > longest && self.is_usual_and_fixed(Some(entry)));
        let (kind, day) =
            (ShortcomingKind::LongStretch { parent, length }, (!never_ends).then(|| self.day(period)));
        self.schedule.is_to_come(period).then_some(Shortcoming {
            kind,
            day,
            cause: greatest(causes),
            is_built_in,
        })
    }

    fn miss(&self, share: &Share) -> Option<Shortcoming> {
        let parent = (share.miss > Minutes::ZERO).then_some(Parent::ahead_by(share.lead().0))?;
        let waking = share.period.parts_in(&waking_periods(parent, self.agenda, self.schedule)).collect_vec();
        let suspects = self.keeping_on_duty(parent, &waking);
        // An entry is the cause only if entries take more than the share allows. Else it is turns and limits.
        let is_forced =
            suspects.iter().map(|suspect| suspect.1).sum::<Minutes>() > share.waking[parent] - share.miss;
        let kind = ShortcomingKind::Miss { parent, over: share.lead().abs() };
        let day = (share.period.length() == DAY).then(|| self.day(share.period));
        Some(Shortcoming { kind, day, cause: greatest(suspects).filter(|_| is_forced), is_built_in: false })
    }

    fn is_usual_and_fixed(&self, entry: Option<EntryId>) -> bool {
        entry.is_some_and(|entry| {
            let is_fixed =
                self.agenda.occurrences_of(entry).iter().all(|occurrence| !occurrence.role.has_windows());
            is_fixed && self.agenda.departures.iter().all(|departure| departure.occurrence.entry != entry)
        })
    }

    /// What keeps a parent on duty, with its minutes in `periods`.
    fn keeping_on_duty(&self, parent: Parent, periods: &[Period]) -> Suspects {
        let is_partners_total =
            |role: Role| role.need().is_some_and(|need| need.parent != parent && need.is_a_total());
        let on_duty = self.occurrences(|role| role == Role::Duty(parent) || is_partners_total(role));
        // A need at home is no reason not to be on call.
        let suspects = on_duty.chain(self.time_away(parent.partner())).flat_map(|(entry, period)| {
            let is_at_home = self.agenda.role_of(entry).and_then(Role::need).is_some_and(|need| need.at_home);
            zip(
                repeat(entry),
                self.agenda.cycle.without(period, if is_at_home { self.agenda.asleep() } else { &[] }),
            )
        });
        self.shares(suspects, periods)
    }

    /// A parent's activities and placements.
    fn time_away(&self, parent: Parent) -> impl Iterator<Item = (EntryId, Period)> {
        let placed = self.schedule.placements().filter(move |placement| placement.parent == parent);
        let placed = placed.map(|placement| (placement.entry, placement.period));
        self.occurrences(move |role| role.busy_parent() == Some(parent)).chain(placed)
    }

    fn occurrences(&self, is_wanted: impl Fn(Role) -> bool) -> impl Iterator<Item = (EntryId, Period)> {
        self.agenda.occurrences_with(is_wanted).map(|other| (other.entry, other.period))
    }

    fn shares(&self, suspects: impl Iterator<Item = (EntryId, Period)>, periods: &[Period]) -> Suspects {
        let (cycle, periods) = (self.agenda.cycle, self.agenda.cycle.taken_by(periods.iter().copied()));
        let shares = suspects.map(|(entry, taken)| (entry, cycle.minutes_in(taken, &periods)));
        shares.filter(|&(_, minutes)| minutes > Minutes::ZERO).collect()
    }

    fn day(&self, period: Period) -> Day {
        self.agenda.cycle.day_at(period.start.max(Minute::MIDNIGHT))
    }
}

/// The entry with the most minutes in all.
fn greatest(suspects: Suspects) -> Option<EntryId> {
    let mut totals = BTreeMap::<_, Minutes>::new();
    suspects.into_iter().for_each(|(entry, minutes)| *totals.entry(entry).or_default() += minutes);
    totals.into_iter().min_by_key(|&(_, minutes)| -minutes).map(|(entry, _)| entry)
}
