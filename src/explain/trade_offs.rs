//! Changes to a plan that would give fewer exchanges, or fewer at night. Each is solved, not estimated.

use super::proof::Proof;
use crate::agenda::Agenda;
use crate::plan::{Edit, Entry, Plan, Rules, Settings};
use crate::solver::plain::chain;
use crate::solver::{Demand, PlainSolver, Schedule, Solution, Stop};
use crate::time::{DAY, Minutes, Period};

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

/// Whether an activity may be moved that far. A kind of file may have rules of its own.
pub type MoveRule = fn(&Agenda, &Entry, Minutes) -> bool;

/// The trade-offs for a solved plan, fewest exchanges first.
pub fn trade_offs(solution: &Solution, may_move: MoveRule, stop: &Stop) -> Vec<TradeOff> {
    let Solution { plan, agenda, schedule: current } = solution;
    let (demand, rules) = (Demand::of(agenda), agenda.rules);
    let mut solver = PlainSolver::default();
    solver.load(&demand, rules);
    let search = Search { stop, plan, agenda, demand, rules, solver, exchanges: current.cost.exchanges };
    let solved = |change: Change| {
        let schedule = search.solver.clone().schedule(&Agenda::of(&plan.with(change.edit(plan))));
        TradeOff { change, schedule }
    };
    let mut found: Vec<_> = search.slacks().into_iter().chain(search.moves(may_move)).map(solved).collect();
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
    stop: &'a Stop,
    agenda: &'a Agenda,
    demand: Demand,
    rules: Rules,
    /// Holds the unchanged plan's days.
    solver: PlainSolver,
    /// The count to beat.
    exchanges: usize,
}

impl Search<'_> {
    /// Solves each day once for every split, then lets the slack grow a minute at a time.
    fn slacks(&self) -> Vec<Change> {
        let (mut rules, mut fewest, forced) = (self.rules, self.exchanges, self.demand.forced());
        let mut unlimited = PlainSolver::default();
        unlimited.load(&self.demand, Rules { slack: DAY, ..rules });
        let mut choices: Vec<_> = unlimited.days.iter().map(|table| table.choices_under(rules)).collect();
        let mut found = Vec::new();
        while rules.slack < DAY && fewest > forced && found.len() < SLACKS_LISTED && !self.stop.is_raised() {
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

    fn moves(&self, may_move: MoveRule) -> Vec<Change> {
        let mut trial = self.plan.clone();
        let activities = self.plan.entries().iter().filter(|entry| entry.role.busy_parent().is_some());
        let best_moves = activities.take_while(|_| !self.stop.is_raised()).filter_map(|activity| {
            let permitted = |&by: &Minutes| may_move(self.agenda, activity, by);
            let outcomes = MOVES.map(Minutes).into_iter().filter(permitted).filter_map(|by| {
                let undo = trial.apply(Edit::Put(activity.moved(by)));
                let demand = Demand::of(&Agenda::of(&trial));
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
