//! A plan together with what follows from it for one week.

use super::sequence::Weeks;
use super::usual::KnownWeeks;
use crate::household::agenda::Agenda;
use crate::household::calendar::Calendars;
use crate::household::plan::Plan;
use crate::household::solver::{Outcome, Schedule, Stop};
use crate::time::{Moment, Week};

/// A plan with its agenda and its schedule, for a usual week or for a real one.
#[derive(Clone, Debug)]
pub struct Solution {
    pub plan: Plan,
    pub agenda: Agenda,
    pub schedule: Schedule,
    pub now: Moment,
    pub known: KnownWeeks,
}

impl Weeks {
    pub fn usual(&mut self, week: Week) -> Solution {
        let usual = self.usual_of(week);
        let mut agenda = usual.agenda.clone();
        agenda.week = week;
        self.solution(agenda, usual.schedule.clone())
    }

    pub fn real(&mut self, week: Week) -> Solution {
        let (agenda, schedule) = (self.agenda(week), self.schedule(week));
        self.solution(Agenda::clone(&agenda), schedule)
    }

    /// The week that `agenda` is for, usual or real as that is.
    pub fn like(&mut self, agenda: &Agenda) -> Solution {
        if agenda.cycle.is_circle() { self.usual(agenda.week) } else { self.real(agenda.week) }
    }

    fn solution(&self, agenda: Agenda, schedule: Schedule) -> Solution {
        Solution { plan: self.plan.clone(), agenda, schedule, now: self.now, known: self.known.clone() }
    }
}

impl Solution {
    /// The usual week of the week that `now` lies in.
    pub fn usual(plan: Plan, now: Moment) -> Self {
        Weeks::new(plan, &Calendars::default(), now, &Stop::default()).usual(now.date.week())
    }

    /// The weeks of `plan`, which is this one or an edited one, at the same moment and with the same calendars.
    pub fn weeks_of(&self, plan: Plan, stop: &Stop) -> Weeks {
        Weeks::new(plan, &self.agenda.events.calendars, self.now, stop).knowing(&self.known)
    }

    /// `plan` with this schedule, which was made for another plan or week, to show until its own is known.
    pub fn provisional(&self, plan: Plan, agenda: Agenda) -> Self {
        let earlier = &self.schedule;
        let laps = (0..7).map(|lap| earlier.cycle.length() * lap);
        let shifts = laps.flat_map(|lap| earlier.shifts.iter().map(move |shift| shift.moved(lap)));
        let shifts = shifts.map_while(|shift| shift.within(agenda.cycle.period()));
        let (mut outcome, mut surroundings) = (Outcome::default(), None);
        if earlier.cycle == agenda.cycle {
            surroundings.clone_from(&earlier.surroundings);
            outcome
                .placements
                .extend(earlier.placements().filter(|placement| plan.entry(placement.entry).is_some()));
            outcome.turns.extend(earlier.turns());
        }
        let schedule = Schedule::new(&agenda, shifts, outcome, surroundings);
        Self { plan, agenda, schedule, now: self.now, known: self.known.clone() }
    }
}
