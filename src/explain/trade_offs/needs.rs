//! The trade-offs of a plan with needs. None may meet a need, a turn, a limit or the split less well.

use crate::agenda::Agenda;
use crate::explain::change::{
    Change, MOVES, MOVES_LISTED, SLACKS_LISTED, TradeOff, TradeOffs, adds_no_clash,
};
use crate::solver::{Demand, Schedule, Solution, Stop, Trials};
use crate::time::Minutes;

/// Each takes a solve, so only round lengths are tried.
const SLACKS: [i32; 11] = [30, 45, 60, 90, 120, 180, 240, 360, 480, 720, 1440];

struct Search<'a> {
    solution: &'a Solution,
    trials: Trials,
    is_complete: bool,
}

pub fn find(solution: &Solution, stop: &Stop) -> TradeOffs {
    let mut search =
        Search { solution, trials: Trials::new(stop), is_complete: solution.schedule.is_proven() };
    let mut list = Vec::new();
    // What beats a schedule that is not proven may owe that to chance.
    if search.is_complete {
        list.extend(search.quiet_first());
        list.extend(search.slacks());
        list.extend(search.moves());
    }
    TradeOffs { list, is_complete: search.is_complete }
}

impl Search<'_> {
    fn quiet_first(&mut self) -> Option<TradeOff> {
        let night = self.solution.schedule.cost.night;
        let may_help = night > 0 && !self.solution.agenda.rules.quiet_first;
        may_help.then(|| self.try_out(Change::QuietFirst))?.filter(|quiet| quiet.schedule.cost.night < night)
    }

    fn slacks(&mut self) -> Vec<TradeOff> {
        let (slack, mut fewest) = (self.solution.agenda.rules.slack, self.solution.schedule.cost.exchanges);
        let found = SLACKS.into_iter().map(Minutes).filter(|&more| more > slack).filter_map(|more| {
            let trade_off =
                self.try_out(Change::Slack(more)).filter(|found| found.schedule.cost.exchanges < fewest)?;
            fewest = trade_off.schedule.cost.exchanges;
            Some(trade_off)
        });
        found.take(SLACKS_LISTED).collect()
    }

    fn moves(&mut self) -> Vec<TradeOff> {
        let Solution { plan, schedule, .. } = self.solution;
        let activities = plan.entries().iter().filter(|entry| entry.role.busy_parent().is_some());
        let best_moves = activities.filter_map(|activity| {
            let moves = MOVES
                .into_iter()
                .filter_map(|by| self.try_out(Change::Move { activity: activity.clone(), by: Minutes(by) }));
            moves
                .min_by_key(|found| found.schedule.cost.exchanges)
                .filter(|found| found.schedule.cost.exchanges < schedule.cost.exchanges)
        });
        let mut best_moves: Vec<_> = best_moves.collect();
        best_moves.sort_by_key(|found| found.schedule.cost.exchanges);
        best_moves.truncate(MOVES_LISTED);
        best_moves
    }

    /// None if the change does harm, or its result can't be proven.
    fn try_out(&mut self, change: Change) -> Option<TradeOff> {
        let Solution { plan, agenda, schedule: before } = self.solution;
        if self.trials.is_spent() {
            self.is_complete = false;
            return None;
        }
        let changed = Agenda::of(&plan.with(change.edit(plan)));
        if !adds_no_clash(&Demand::of(agenda), &Demand::of(&changed)) {
            return None;
        }
        let schedule = self.trials.solve(&changed);
        self.is_complete &= schedule.is_some();
        let wishes = |schedule: &Schedule| {
            schedule.outcome.iter().flat_map(|outcome| outcome.score.rank(agenda.rules).0).collect::<Vec<_>>()
        };
        let schedule = schedule.filter(|after| {
            wishes(after).iter().zip(wishes(before)).all(|(&after, before)| after <= before)
        })?;
        Some(TradeOff { change, schedule })
    }
}
