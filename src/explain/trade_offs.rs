//! Changes to a plan that would give fewer exchanges, or fewer at night. Each is solved, not estimated.

use super::proof::Proof;
use crate::plan::{Edit, Entry, Plan, Rules, Settings};
use crate::solver::plain::chain;
use crate::solver::{Demand, Schedule, Solver};
use crate::time::{Cycle, DAY, Minute, Minutes, Period};

const SLACKS_LISTED: usize = 3;
const MOVES_LISTED: usize = 5;
/// The smallest first, so that it wins a tie.
const MOVES: [i32; 8] = [-15, 15, -30, 30, -45, 45, -60, 60];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    Slack(Minutes),
    Move { activity: Entry, by: Minutes },
    QuietFirst,
}

impl Change {
    pub fn edit(&self, plan: &Plan) -> Edit {
        let rules = plan.settings.rules;
        let rules = match self {
            Self::Move { activity, by } => return Edit::Put(activity.moved(*by)),
            Self::Slack(slack) => Rules { slack: *slack, ..rules },
            Self::QuietFirst => Rules { quiet_first: true, ..rules },
        };
        Edit::Settings(Settings { rules, ..plan.settings.clone() })
    }
}

/// A change, and the schedule that it gives.
#[derive(Clone, Debug)]
pub struct TradeOff {
    pub change: Change,
    pub schedule: Schedule,
}

/// Where an activity may be moved to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Moves {
    Anywhere,
    /// As a contest file demands: onto no other activity, and not across midnight.
    KeepCaseValid,
}

/// The trade-offs for `plan`, fewest exchanges first.
pub fn trade_offs(plan: &Plan, current: &Schedule, moves: Moves) -> Vec<TradeOff> {
    let (demand, rules) = (Demand::of(plan), plan.settings.rules);
    let mut solver = Solver::default();
    solver.load(&demand, rules);
    let search = Search { plan, demand, rules, solver, exchanges: current.cost.exchanges };
    let solved = |change: Change| {
        let schedule = search.solver.clone().schedule(&plan.with(change.edit(plan)));
        TradeOff { change, schedule }
    };
    let mut found: Vec<_> = search.slacks().into_iter().chain(search.moves(moves)).map(solved).collect();
    if current.cost.night > 0 && !rules.quiet_first {
        found.extend(
            Some(solved(Change::QuietFirst)).filter(|quiet| quiet.schedule.cost.night < current.cost.night),
        );
    }
    found.sort_by_key(|trade_off| trade_off.schedule.cost.exchanges);
    found
}

struct Search<'a> {
    plan: &'a Plan,
    demand: Demand,
    rules: Rules,
    /// Holds the unchanged plan's days.
    solver: Solver,
    /// The count to beat.
    exchanges: usize,
}

impl Search<'_> {
    /// Solves each day once for every split, then lets the slack grow a minute at a time.
    fn slacks(&self) -> Vec<Change> {
        let (mut rules, mut fewest, forced) = (self.rules, self.exchanges, self.demand.forced());
        let mut unlimited = Solver::default();
        unlimited.load(&self.demand, Rules { slack: DAY, ..rules });
        let mut choices: Vec<_> = unlimited.days.iter().map(|table| table.choices_under(rules)).collect();
        let mut found = Vec::new();
        while rules.slack < DAY && fewest > forced && found.len() < SLACKS_LISTED {
            rules.slack += Minutes(1);
            unlimited.days.iter().zip(&mut choices).for_each(|(table, choices)| table.widen(choices, rules));
            let exchanges = chain::best(&choices, rules).cost.exchanges;
            if exchanges < fewest {
                fewest = exchanges;
                found.push(Change::Slack(rules.slack));
            }
        }
        found
    }

    fn moves(&self, moves: Moves) -> Vec<Change> {
        let mut trial = self.plan.clone();
        let activities = self.plan.entries().iter().filter(|entry| entry.role.busy_parent().is_some());
        let best_moves = activities.filter_map(|activity| {
            let permitted = |&by: &Minutes| moves == Moves::Anywhere || self.keeps_case_valid(activity, by);
            let outcomes = MOVES.map(Minutes).into_iter().filter(permitted).filter_map(|by| {
                let undo = trial.apply(Edit::Put(activity.moved(by)));
                let demand = Demand::of(&trial);
                trial.apply(undo);
                Some((self.improved_count(&demand)?, by, activity))
            });
            outcomes.min_by_key(|&(exchanges, ..)| exchanges)
        });
        let mut best_moves: Vec<_> = best_moves.collect();
        best_moves.sort_by_key(|&(exchanges, by, activity)| (exchanges, by.abs(), activity.span));
        best_moves.truncate(MOVES_LISTED);
        best_moves
            .into_iter()
            .map(|(_, by, activity)| Change::Move { activity: activity.clone(), by })
            .collect()
    }

    fn keeps_case_valid(&self, activity: &Entry, by: Minutes) -> bool {
        let period = activity.span.on(Minute::MIDNIGHT).moved(by);
        let within_the_day = period.overlap(Period::WHOLE_DAY) == Some(period);
        let others = || self.plan.entries().iter().filter(|other| other.id != activity.id);
        let is_clear = |piece| !others().any(|other| other.touches(piece, Cycle::Day));
        (within_the_day || activity.span.is_overnight())
            && activity.moved(by).periods(Cycle::Day).all(is_clear)
    }

    /// The exchanges that `demand` takes, if they are fewer and it is no worse in clashes or split.
    fn improved_count(&self, demand: &Demand) -> Option<usize> {
        let mut old_clashes = self.demand.clashes().peekable();
        let is_old = |clash: Period| {
            while old_clashes.next_if(|old| old.end < clash.end).is_some() {}
            old_clashes.peek().is_some_and(|old| old.start <= clash.start)
        };
        let may_improve = demand.miss(self.rules) <= self.demand.miss(self.rules)
            && demand.forced() < self.exchanges
            && demand.clashes().all(is_old);
        if !may_improve {
            return None;
        }
        let exchanges = match Proof::of(demand, self.rules) {
            Some(proof) if !self.rules.quiet_first => proof.exchanges(),
            _ => self.solver.clone().best(demand, self.rules).cost.exchanges,
        };
        (exchanges < self.exchanges).then_some(exchanges)
    }
}
