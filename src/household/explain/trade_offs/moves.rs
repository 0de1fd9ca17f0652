//! The search for activities that are worth moving, whether to mend something or to save exchanges.

use std::collections::BTreeMap;

use itertools::Itertools;

use crate::household::agenda::Agenda;
use crate::household::explain::change::{Change, Offer};
use crate::household::explain::harm::Harm;
use crate::household::explain::has_one_offs;
use crate::household::plan::{Entry, Plan, Role};
use crate::household::solver::{FixedCare, Schedule};
use crate::household::weeks::{Solution, Trials};
use crate::time::{DAY, Minutes, Period, Week};

const STEP: Minutes = Minutes(15);
const LISTED: usize = 5;
/// A move is checked for clashes as far ahead as any command looks.
const WEEKS_AHEAD: i32 = 104;

#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    LessHarm,
    FewerExchanges,
}

/// How far a schedule is from a goal: its harm, or else its exchanges.
type Rank = (Harm, usize);

pub struct Moves<'a> {
    now: &'a Solution,
    goal: Goal,
    care: FixedCare,
}

impl<'a> Moves<'a> {
    /// The best move of each of the few entries that help most.
    pub fn best(now: &'a Solution, goal: Goal, trials: &mut Trials) -> Vec<Offer> {
        let moves = Self { now, goal, care: FixedCare::of(&now.agenda) };
        let found = trials.each(&suspects(now, goal), |trials, entry| moves.best_of(entry, trials));
        let found =
            found.into_iter().flatten().sorted_by_key(|(by, found)| (moves.rank(&found.schedule), by.abs()));
        found.map(|(_, found)| found).take(LISTED).collect()
    }

    fn rank(&self, schedule: &Schedule) -> Rank {
        match self.goal {
            Goal::LessHarm => (Harm::of(schedule), 0),
            Goal::FewerExchanges => (Harm::default(), schedule.counts.total),
        }
    }

    /// The shortest of an entry's moves that come nearest to the goal, if that is nearer than now.
    fn best_of(&self, entry: &Entry, trials: &mut Trials) -> Option<(Minutes, Offer)> {
        let (now, farthest) =
            (self.rank(&self.now.schedule), if self.goal == Goal::LessHarm { 8 } else { 4 });
        let distances = (1..=farthest).flat_map(|steps| [STEP * -steps, STEP * steps]);
        let least = |by| Some((self.least(&self.care_after(entry, by)?).filter(|&least| least < now)?, by));
        let mut hopeful = distances.take_while(|_| !trials.stop.is_raised()).filter_map(least).collect();
        let mut known = BTreeMap::new();
        if self.goal == Goal::FewerExchanges {
            known = self.drop_the_fruitless(&mut hopeful, entry, trials);
        }
        hopeful.sort_by_key(|&(least, ..)| least);
        let (mut best, mut to_beat) = (None, (now, Minutes::ZERO, Minutes::ZERO));
        for (least, by) in hopeful {
            if (least, by.abs(), by) < to_beat
                && let Some(solved) = known.remove(&by).or_else(|| self.solve(entry, by, trials))
                && (self.rank(&solved.schedule), by.abs(), by) < to_beat
                && !self.adds_a_clash_later(entry, &solved.plan)
            {
                (to_beat, best) = ((self.rank(&solved.schedule), by.abs(), by), Some((by, solved)));
            }
        }
        best
    }

    /// If the farthest move in one direction saves nothing, a shorter one seldom does, unless it lines the entry up
    /// with another fixed time. So the others are not solved. `hopeful` is in order of distance. Returns the farthest
    /// moves that do save something.
    fn drop_the_fruitless(
        &self,
        hopeful: &mut Vec<(Rank, Minutes)>,
        entry: &Entry,
        trials: &mut Trials,
    ) -> BTreeMap<Minutes, Offer> {
        let mut saving = BTreeMap::new();
        for direction in [-1, 1] {
            let is_that_way = |by: Minutes| by.0.signum() == direction;
            let Some(&(least, farthest)) = hopeful.iter().rfind(|&&(_, by)| is_that_way(by)) else {
                continue;
            };
            match self.solve(entry, farthest, trials) {
                Some(solved) => _ = saving.insert(farthest, solved),
                None => hopeful.retain(|&(rank, by)| !is_that_way(by) || rank < least),
            }
        }
        saving
    }

    fn solve(&self, entry: &Entry, by: Minutes, trials: &mut Trials) -> Option<Offer> {
        let change = Change::Move(entry.clone().into(), by);
        if self.goal == Goal::FewerExchanges {
            return Offer::saving(change, self.now, trials);
        }
        // Nobody moves an activity by two hours to gain a few minutes.
        let found = Offer::of(change, self.now, trials)?;
        let (before, after) = (Harm::of(&self.now.schedule), Harm::of(&found.schedule));
        let is_worth_it = after.clash < before.clash
            || (before.shortfall - after.shortfall).max(before.miss - after.miss) * 2 >= by.abs()
            || after.shortfall + after.miss == Minutes::ZERO;
        is_worth_it.then_some(found)
    }

    /// Returns none if the entry can't move that far, or would then add a clash.
    fn care_after(&self, entry: &Entry, by: Minutes) -> Option<FixedCare> {
        let (moved, Solution { plan, agenda, .. }) = (entry.moved(by)?, self.now);
        // What is done by day does not move into the night.
        let is_at_night = |entry: &Entry| entry.span.overlaps(agenda.rules.night());
        if is_at_night(&moved) && !is_at_night(entry) {
            return None;
        }
        let care = FixedCare::of(&agenda.for_another(&plan.with([moved])));
        adds_no_clash(&self.care, &care).then_some(care)
    }

    /// A move is solved for the week that is shown, but that of a repeating entry changes the coming weeks too.
    fn adds_a_clash_later(&self, entry: &Entry, changed: &Plan) -> bool {
        let Solution { plan, agenda, .. } = self.now;
        let adds_one = |week: Week| {
            let before = Agenda::on(plan, &agenda.events.calendars, week.dates());
            !adds_no_clash(&FixedCare::of(&before), &FixedCare::of(&before.for_another(changed)))
        };
        entry.repeat.date.is_none()
            && plan.has_dates()
            && agenda.week.plus(1).onwards(WEEKS_AHEAD).any(adds_one)
    }

    /// The best rank that the fixed times leave possible. None if they rule the move out.
    fn least(&self, care: &FixedCare) -> Option<Rank> {
        let clash = |care: &FixedCare| {
            care.clashes().filter(|&clash| self.now.schedule.is_to_come(clash)).map(Period::length).sum()
        };
        match self.goal {
            // Beside a schedule that is not proven, only less clash is surely the move's doing.
            Goal::LessHarm if !self.now.schedule.is_proven() && clash(care) >= clash(&self.care) => None,
            Goal::LessHarm => Some((Harm { clash: clash(care), ..Harm::default() }, 0)),
            Goal::FewerExchanges => Some((Harm::default(), care.exchanges())),
        }
    }
}

/// The entries whose time can matter to the goal.
fn suspects(Solution { plan, agenda, schedule, .. }: &Solution, goal: Goal) -> Vec<&Entry> {
    let any_may_matter = goal == Goal::FewerExchanges || Harm::of(schedule).miss > Minutes::ZERO;
    let shortfalls = schedule.outcome.shortfalls.iter();
    let windows: Vec<_> = shortfalls.flat_map(|shortfall| agenda.periods_of(shortfall.entry)).collect();
    let troubled = Period::joined(schedule.clashes().chain(windows.iter().copied()));
    let touches =
        |entry: &Entry, periods: &[Period]| periods.iter().any(|&period| agenda.touches(entry.id, period));
    let is_suspect = |entry: &&Entry| match entry.role {
        _ if !agenda.touches(entry.id, agenda.cycle.period()) => false,
        _ if has_one_offs(agenda) && !entry.is_one_off() => false,
        // A day away can't be shifted by an hour.
        _ if entry.span.length() >= DAY => false,
        Role::Busy { .. } => any_may_matter || touches(entry, &troubled),
        Role::Need(_) => goal == Goal::LessHarm && touches(entry, &windows),
        Role::Duty(_) | Role::Together | Role::Cover | Role::Asleep | Role::Turn | Role::Off(_) => false,
    };
    plan.entries().iter().filter(is_suspect).collect()
}

/// Whether `after` has a clash in no minute where `before` has none.
fn adds_no_clash(before: &FixedCare, after: &FixedCare) -> bool {
    Period::all_without(&after.clashes().collect_vec(), &before.clashes().collect_vec()).is_empty()
}
