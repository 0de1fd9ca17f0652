//! The pieces into which marks cut a cycle. A schedule gives each piece one carer.

use std::iter::{repeat, zip};

use itertools::chain;

use super::fixed_care::FixedCare;
use super::score::{Criterion, NEW_EXCHANGE};
use crate::care::{Carer, Parent, PerParent};
use crate::household::agenda::{Agenda, Occurrence};
use crate::household::plan::{Need, Role};
use crate::time::{Cycle, Minute, Minutes, Period, QUARTER_HOUR};

/// The minutes from one mark to the next.
#[derive(Clone, Copy)]
pub struct Piece {
    pub period: Period,
    /// It is none if either parent may have it.
    pub fixed: Option<Carer>,
    pub is_asleep: bool,
    /// Whether an exchange at its start is one in the night.
    pub starts_at_night: bool,
    /// Whether it starts in the middle of a run, so that an exchange there would break that.
    pub starts_on_the_way: bool,
    /// Whether a parent has no room for a placement: they are busy, or have one already.
    pub is_occupied: PerParent<bool>,
    /// Whether something calls for that parent to have the child here, so that their shift may be a short one.
    pub calls_for: PerParent<bool>,
    /// The carer that it should keep.
    pub baseline: Option<Carer>,
    /// Whether an exchange at its start is one that the baseline lacks.
    pub starts_a_new_exchange: bool,
}

impl Piece {
    /// The parents who may be on duty, with none for cover, a clash or time together.
    pub fn choices(self) -> &'static [Option<Parent>] {
        match self.fixed.map(Carer::parent) {
            None => &[Some(Parent::First), Some(Parent::Second)],
            Some(Some(Parent::First)) => &[Some(Parent::First)],
            Some(Some(Parent::Second)) => &[Some(Parent::Second)],
            Some(None) => &[None],
        }
    }

    /// Whose waking minutes these are, with `on_duty` on duty.
    pub fn waking(self, on_duty: Option<Parent>) -> Option<Parent> {
        on_duty.filter(|_| !self.is_asleep)
    }

    /// Whether the need's parent counts as off duty.
    pub fn frees(self, need: Need, on_duty: Option<Parent>) -> bool {
        !self.is_together() && (on_duty != Some(need.parent) || need.at_home && self.is_asleep)
    }

    pub fn is_together(self) -> bool {
        self.fixed == Some(Carer::Together)
    }

    /// Whether a placement of the need can lie here.
    pub fn has_room(self, need: Need, on_duty: Option<Parent>) -> bool {
        !self.is_occupied[need.parent] && self.frees(need, on_duty)
    }

    /// Whether the need's parent is off duty here whoever has it.
    pub fn always_frees(self, need: Need) -> bool {
        self.choices().iter().all(|&on_duty| self.frees(need, on_duty))
    }

    pub fn may_have_room(self, need: Need) -> bool {
        self.choices().iter().any(|&on_duty| self.has_room(need, on_duty))
    }

    /// The minutes that pass from the baseline's parent to the other, with `on_duty` on duty.
    pub fn disturbance(self, on_duty: Option<Parent>) -> Minutes {
        let usual = self.baseline.and_then(Carer::parent);
        self.period.length() * usual.is_some_and(|usual| on_duty == Some(usual.partner())).into()
    }

    /// What an exchange at its start counts towards a criterion.
    pub fn exchange(self, criterion: Criterion) -> usize {
        match criterion {
            Criterion::Exchanges => 1,
            Criterion::BrokenRuns => self.starts_on_the_way.into(),
            Criterion::Night => self.starts_at_night.into(),
            Criterion::Roughness => self.period.start.roughness(),
            Criterion::Disturbance => NEW_EXCHANGE * usize::from(self.starts_a_new_exchange),
            _ => 0,
        }
    }

    /// Gives a free piece to `carer`, if that is a parent.
    pub fn hold(&mut self, carer: Option<Carer>) {
        self.fixed = self.fixed.or(carer.filter(|carer| carer.parent().is_some()));
    }
}

/// Those of `pieces` that start in `period`, each with its part of it. They must tile the cycle in order.
pub fn pieces_within(
    pieces: &[Piece],
    cycle: Cycle,
    period: Period,
) -> impl Iterator<Item = (usize, Period)> {
    let lap = period.start - cycle.minute_for(period.start);
    let first = pieces.partition_point(|piece| piece.period.start + lap < period.start);
    let laps = chain(zip(first..pieces.len(), repeat(lap)), zip(0..first, repeat(lap + cycle.length())));
    laps.map_while(move |(index, lap)| Some((index, pieces[index].period.moved(lap).overlap(period)?)))
}

/// The agenda's cycle, cut at each quarter hour, at each end of an occurrence, and at `more_marks`.
pub fn pieces(agenda: &Agenda, more_marks: impl IntoIterator<Item = Minute>) -> Vec<Piece> {
    let cycle = agenda.cycle;
    let occurrences = agenda.occurrences().iter().filter(|occurrence| !occurrence.role.is_off());
    let periods =
        occurrences.map(|occurrence| occurrence.period).chain(agenda.childcare.journeys.iter().copied());
    let ends = periods.flat_map(|period| [period.start, period.end]).chain(more_marks);
    let ends = ends.filter(|&end| cycle.is_circle() || cycle.period().contains(end));
    let quarters = (0..=cycle.length().0).step_by(QUARTER_HOUR.count()).map(Minute);
    let marks = quarters.chain(ends.map(|end| cycle.minute_for(end)));
    let (fixed, calls) = (FixedCare::of(agenda), PerParent::from_fn(|parent| calls_for(parent, agenda)));
    let piece = |period: Period| {
        let (is_asleep, starts_at_night) = (period.meets(agenda.asleep()), agenda.is_night(period.start));
        Piece {
            period,
            fixed: fixed.at(period.start),
            is_asleep,
            starts_at_night,
            starts_on_the_way: agenda.childcare.is_on_the_way(period.start),
            is_occupied: PerParent::from_fn(|parent| period.meets(agenda.busy(parent))),
            calls_for: PerParent::from_fn(|parent| {
                is_asleep && starts_at_night || period.meets(&calls[parent])
            }),
            baseline: None,
            starts_a_new_exchange: false,
        }
    };
    Period::between(marks).map(piece).collect()
}

/// When something calls for `parent` to have the child. A need does so only in the minutes that it is sure to
/// take, or its whole window would excuse a short shift that serves nothing.
fn calls_for(parent: Parent, agenda: &Agenda) -> Vec<Period> {
    let call = |&Occurrence { role, period, .. }: &Occurrence| match role {
        Role::Busy { parent: busy, .. } => (busy != parent).then_some(period),
        Role::Duty(candidate) => (candidate == parent).then_some(period),
        Role::Turn => Some(period),
        Role::Need(need) if need.parent != parent && need.times.is_none() && !need.is_a_total => {
            let sure = period.widened(need.length(period.length()) - period.length());
            (sure.start < sure.end).then_some(sure)
        }
        Role::Need(_) | Role::Together | Role::Cover | Role::Asleep | Role::Off(_) => None,
    };
    let is_forced =
        |&period: &Period| agenda.cycle.minutes_in(period, agenda.busy(parent.partner())) > Minutes::ZERO;
    let forced_journeys = agenda.childcare.journeys.iter().copied().filter(is_forced);
    agenda.cycle.taken_by(agenda.occurrences().iter().filter_map(call).chain(forced_journeys))
}
