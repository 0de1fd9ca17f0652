//! A plan's schedule for the week on screen, as far as the editor has it.

use std::sync::Arc;

use super::tasks::{Task, tasks_by_day};
use crate::household::agenda::{Agenda, Events};
use crate::household::calendar::Calendars;
use crate::household::explain::{Difference, Offers, WishCost, differences};
use crate::household::plan::{Plan, Record};
use crate::household::report::Report;
use crate::household::solver::Stop;
use crate::household::weeks::{Solution, Weeks};
use crate::time::{Moment, Week};

#[derive(Clone)]
pub struct Answer {
    pub solution: Arc<Solution>,
    /// Whether the schedule is still another plan's or week's, while the worker finds this one's.
    pub is_pending: bool,
    /// These are kept, because finding them can take longer than a frame.
    pub differences: Arc<[Difference]>,
    /// There is a list for each day, and one for the day after the last.
    pub tasks: Arc<[Vec<Task>]>,
    pub extras: Extras,
}

/// What the worker adds to an answer once it is needed.
#[derive(Clone, Default)]
pub struct Extras {
    /// The plan, agreed as it is.
    pub agreeing: Option<Plan>,
    pub offers: Option<Arc<Offers>>,
    /// The week by whose end nobody owes anything, if there is one.
    pub repaid_in: Option<Option<Week>>,
    /// What has changed since the last save, a line for each date.
    pub changes: Option<Arc<[String]>>,
    pub wish_costs: Option<Arc<[WishCost]>>,
}

/// What a real week depends on beside its plan.
#[derive(Clone)]
pub struct Present {
    pub now: Moment,
    /// The calendars as they were last read.
    pub calendars: Calendars,
}

impl Answer {
    /// With no search a plan gets a rough schedule, which will do for the first frame.
    pub fn first(plan: &Plan, now: Moment) -> Self {
        let rough =
            Weeks::new(plan.clone(), &Calendars::default(), now, &Stop::raised()).usual(now.date.week());
        let rough = Self::pending(Solution { known: Default::default(), ..rough });
        rough.for_another(plan.clone(), Some(now.date.week()), now)
    }

    /// A pending answer that looks like this one meanwhile.
    pub fn for_another(&self, plan: Plan, week: Option<Week>, now: Moment) -> Self {
        let is_alike = self.week() == week && self.solution.plan.calendars == plan.calendars;
        // Finding a week's events is the worker's job too.
        let events = if is_alike { self.solution.agenda.events.clone() } else { Events::default() };
        let agenda = match week {
            Some(week) => Agenda::with_events(&plan, events, week.dates()),
            None => Agenda::usual(&plan, now.date.week()),
        };
        let tasks = if is_alike { self.tasks.clone() } else { Arc::default() };
        Self { tasks, ..Self::pending(self.solution.provisional(plan, agenda)) }
    }

    fn pending(solution: Solution) -> Self {
        let (differences, tasks, extras) = Default::default();
        Self { solution: solution.into(), is_pending: true, differences, tasks, extras }
    }

    fn known(solution: Solution, next_week: Option<&Solution>) -> Self {
        let (Solution { agenda, schedule, .. }, mut tasks) =
            (&solution, tasks_by_day(Report::new(&solution)));
        let next =
            next_week.map_or_else(|| tasks[0].clone(), |next| tasks_by_day(Report::new(next)).swap_remove(0));
        tasks.push(next);
        let differences = differences(agenda, schedule).into();
        Self { is_pending: false, differences, tasks: tasks.into(), ..Self::pending(solution) }
    }

    /// The plan's own schedule for this week. It can take seconds.
    pub fn worked_out(&self, present: &Present, stop: &Stop) -> Self {
        let mut weeks = self.weeks(present, stop);
        match self.week() {
            Some(week) => Self::known(weeks.real(week), Some(&weeks.real(week.plus(1)))),
            None => Self::known(weeks.usual(present.now.date.week()), None),
        }
    }

    pub fn weeks(&self, Present { now, calendars }: &Present, stop: &Stop) -> Weeks {
        Weeks::new(self.solution.plan.clone(), calendars, *now, stop).knowing(&self.solution.known)
    }

    /// An answer about what holds in every week has no week.
    pub fn week(&self) -> Option<Week> {
        Report::new(&self.solution).week()
    }

    pub fn changes(&self, present: &Present, stop: &Stop) -> Arc<[String]> {
        let mut weeks = self.weeks(present, stop);
        let coming = present.now.date.week().onwards(Record::WEEKS_AROUND + 1);
        coming.flat_map(|week| Report::new(&weeks.real(week)).changes()).collect()
    }
}
