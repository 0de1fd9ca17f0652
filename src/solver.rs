//! From a plan to its schedule, its reasons and its trade-offs. No I/O.
//!
//! A plan becomes a [`Demand`]: who must have the child when. Each day of it is solved alone into a
//! [`DayTable`], and `chain` picks the days' choices that meet best at midnight.

mod chain;
mod cost;
mod day_table;
mod demand;
mod greedy;
mod proof;
mod reasons;
mod schedule;
mod sweep;
mod trade_offs;

use std::rc::Rc;

pub use cost::Cost;
pub use demand::Carer;
pub use greedy::{Activity, Greedy, SHARE};
pub use proof::{Budget, Proof};
pub use reasons::Reasons;
pub use schedule::{Schedule, Shift};
pub use trade_offs::{Change, Moves, TradeOff, trade_offs};

use crate::plan::{Plan, Rules};
use day_table::{Choice, DayTable};
use demand::Demand;

/// Remembers the days of the last plan, so that an edit solves only the days it touches.
#[derive(Clone, Default)]
pub struct Solver {
    days: Vec<Rc<DayTable>>,
}

impl Solver {
    pub fn schedule(&mut self, plan: &Plan) -> Schedule {
        let rules = plan.settings.rules;
        let demand = Demand::of(plan);
        let best = self.best(&demand, rules);
        let days = self.days.iter().zip(&best.choices).map(|(table, choice)| table.shifts(choice));
        Schedule::new(&demand, rules, best.cost, days)
    }

    fn best(&mut self, demand: &Demand, rules: Rules) -> chain::Chain {
        self.load(demand, rules);
        let choices: Vec<&[Choice]> = self.days.iter().map(|table| table.choices()).collect();
        chain::best(&choices, rules)
    }

    fn load(&mut self, demand: &Demand, rules: Rules) {
        let earlier = std::mem::take(&mut self.days);
        for day in &demand.days {
            let known = self.days.iter().chain(&earlier).find(|table| table.solves(day, rules));
            let table = known.cloned().unwrap_or_else(|| Rc::new(DayTable::new(day.clone(), rules)));
            self.days.push(table);
        }
    }
}

/// The best schedule for `plan`.
pub fn solve(plan: &Plan) -> Schedule {
    Solver::default().schedule(plan)
}
