//! Joins solved days into a cycle. Days affect each other only through who is on duty at midnight.

use super::day_table::Choice;
use crate::plan::Rules;
use crate::solver::carer::Carer;
use crate::solver::cost::Cost;
use crate::time::Minute;

/// One choice for each day so far.
#[derive(Clone)]
pub struct Chain {
    pub cost: Cost,
    pub choices: Vec<Choice>,
}

impl Chain {
    /// The cost so far, with the exchange at midnight if `next` takes over then.
    fn cost_until(&self, next: Carer, rules: Rules) -> Cost {
        let midnight = self.choices.last().map(|day| Cost::between(day.last, next, Minute::MIDNIGHT, rules));
        self.cost + midnight.expect("a chain has a day")
    }
}

/// The cheapest cycle through one of each day's choices.
pub fn best<D: AsRef<[Choice]>>(days: &[D], rules: Rules) -> Chain {
    let (first_day, later_days) = days.split_first().expect("a cycle has a day");
    let cheapest_until = |chains: &[Chain], next: Carer| {
        let chain = chains.iter().min_by_key(|chain| chain.cost_until(next, rules).rank(rules))?;
        Some(Chain { cost: chain.cost_until(next, rules), choices: chain.choices.clone() })
    };
    let cycles = first_day.as_ref().iter().filter_map(|&opening| {
        let mut chains = vec![Chain { cost: opening.cost, choices: vec![opening] }];
        for day in later_days {
            let extended = day.as_ref().iter().filter_map(|&choice| {
                let mut chain = cheapest_until(&chains, choice.first)?;
                chain.cost = chain.cost + choice.cost;
                chain.choices.push(choice);
                Some(chain)
            });
            chains = extended.collect();
        }
        cheapest_until(&chains, opening.first)
    });
    cycles.min_by_key(|cycle| cycle.cost.rank(rules)).expect("every day has a choice")
}
