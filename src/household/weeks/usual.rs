//! A usual week: solved afresh, taken as it was agreed, or solved to stay near that.

use std::sync::Arc;

use super::baseline::{held_to, keep_placements, pieces_beside};
use crate::household::agenda::Agenda;
use crate::household::plan::{AgreedWeek, Plan};
use crate::household::solver::{
    Assignment, Effort, Objective, Placement, Problem, Schedule, Score, Solved, Timeline, spread,
};
use crate::household::weeks::ledger::Tally;
use crate::time::{Cycle, DAY, Period, Weekday};

#[derive(Debug)]
pub struct Usual {
    pub agenda: Agenda,
    /// The week that it stays near to, if any.
    pub agreed: Option<AgreedWeek>,
    pub schedule: Schedule,
}

/// The usual weeks that have been solved. An edit to a one-off changes none of them, so they are handed on.
#[derive(Clone, Debug, Default)]
pub struct KnownWeeks(Vec<Arc<Usual>>);

impl KnownWeeks {
    const MOST: usize = 64;

    pub(super) fn solve(
        &mut self,
        plan: &Plan,
        agenda: Agenda,
        agreed: Option<AgreedWeek>,
        effort: &mut Effort,
    ) -> Arc<Usual> {
        if let Some(known) =
            self.0.iter().find(|known| known.agenda.is_alike(&agenda) && known.agreed == agreed)
        {
            return known.clone();
        }
        effort.has_given_up = false;
        let schedule = match &agreed {
            Some(agreed) => near(agreed, plan, &agenda, effort),
            None => afresh(&agenda, None, effort).expect("there is always a schedule"),
        };
        self.0.truncate(Self::MOST);
        self.0.insert(0, Usual { agenda, agreed, schedule }.into());
        self.0[0].clone()
    }
}

impl Usual {
    /// Repeats the schedule over `period`, which counts from a Monday and may reach into other weeks.
    pub fn timeline(&self, period: Period) -> Timeline {
        let Schedule { shifts, outcome, .. } = &self.schedule;
        let once_round = Timeline { shifts: shifts.clone(), placements: outcome.placements.clone() };
        let length = self.schedule.cycle.length();
        let laps = period.start.0.div_euclid(length.0) - 1..=period.end.0.div_euclid(length.0);
        Timeline::joined(laps.map(|lap| once_round.moved(length * lap).within(period)))
    }

    pub fn tally(&self, weekday: Weekday) -> Tally {
        let day = self.agenda.cycle.day_for(weekday).period();
        Tally::of(day, &self.agenda, &self.timeline(day.widened(DAY)))
    }

    /// How many times its cycle goes into a week.
    pub fn times_a_week(&self) -> usize {
        7 / self.schedule.cycle.days().count()
    }

    /// What agreeing to it stores.
    pub fn as_agreed(&self, plan: &Plan) -> AgreedWeek {
        let timeline = self.timeline(Cycle::Week.period());
        let days: Vec<_> = Cycle::Week.days().map(|day| timeline.day(day.start(), plan)).collect();
        let fingerprint = Some(self.agenda.fingerprint(&days));
        AgreedWeek { fingerprint, days, is_proven: self.schedule.is_proven() }
    }
}

/// The best schedule. None if that is found to be no better than `to_beat`, which is quicker.
pub fn afresh(agenda: &Agenda, to_beat: Option<Score>, effort: &mut Effort) -> Option<Schedule> {
    let problem = Problem::afresh(agenda);
    let mut solved = effort.solve_to_beat(&problem, to_beat)?;
    spread(&problem, &mut solved.assignment);
    Some(solved.schedule(&problem, agenda))
}

fn near(agreed: &AgreedWeek, plan: &Plan, agenda: &Agenda, effort: &mut Effort) -> Schedule {
    let days = agenda.cycle.days().map(|day| (day.start(), agreed.on(day.weekday())));
    let baseline = Timeline::of_days(days, plan, agenda);
    let problem =
        Problem::new(agenda, pieces_beside(&baseline, agenda, []), Objective::near_a_baseline(agenda.rules));
    let solved = match as_it_stands(&problem, &baseline).filter(|_| agenda.was_agreed_as(agreed)) {
        Some(assignment) => Solved { assignment, proven: agreed.is_proven.then(Score::default) },
        None => nearest(&problem, &baseline, effort),
    };
    solved.schedule(&problem, agenda)
}

/// Returns none if the baseline is no answer to the problem.
fn as_it_stands(problem: &Problem, baseline: &Timeline) -> Option<Assignment> {
    let carers = held_to(baseline, problem).pieces.iter().map(|piece| piece.fixed).collect::<Option<_>>()?;
    let has_a_window = |placement: &Placement| {
        let of_the_need = problem.needs.iter().filter(|wanted| wanted.entry == placement.entry);
        of_the_need
            .flat_map(|wanted| &wanted.windows)
            .any(|&window| problem.cycle.holds(window, placement.period))
    };
    let placements = baseline.placements.clone();
    placements.iter().all(has_a_window).then_some(Assignment { carers, placements })
}

/// The best answer. Its steady needs keep their slots unless that adds shortfall, and its placements stay if they can.
fn nearest(problem: &Problem, baseline: &Timeline, effort: &mut Effort) -> Solved {
    let mut in_slots = problem.clone();
    in_slots.keep_slots(&baseline.placements);
    let mut solved = from_the_baseline(&in_slots, baseline, effort);
    if !in_slots.is_steady_in(&solved.assignment.placements) {
        (solved, in_slots) = (from_the_baseline(problem, baseline, effort), problem.clone());
        in_slots.keep_slots(&solved.assignment.placements);
    }
    // A need that has a new slot can't keep some of its placements in the old one.
    let stays_steady = |&placement: &Placement| {
        in_slots.is_steady_in(&[placement]) || !in_slots.is_steady_in(&solved.assignment.placements)
    };
    let wanted: Vec<_> = baseline.placements.iter().copied().filter(stays_steady).collect();
    keep_placements(&in_slots, &mut solved.assignment, &wanted, effort);
    solved
}

/// The baseline, mended only where it must be, is a first bound for the search.
fn from_the_baseline(problem: &Problem, baseline: &Timeline, effort: &mut Effort) -> Solved {
    let held = effort.solve(&held_to(baseline, problem));
    match problem.is_steady_in(&held.assignment.placements) {
        true => effort.solve_from(problem, held),
        false => effort.solve(problem),
    }
}
