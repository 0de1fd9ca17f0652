//! The limits that the exact search tries, tightest first. They change its speed, and never its result.

use super::price::{Criterion, Price};

/// How much a rule multiplies the graph, which decides how carefully its limit is chosen.
#[derive(Clone, Copy, PartialEq)]
pub enum Growth {
    /// Two or three states. Any limit would cost more to find than it saves.
    Slight,
    /// It remembers some hours. A limit on exchanges hardly shrinks its graph, so it gets none, and is
    /// seldom built twice.
    Local,
    /// It remembers something all week, so its graph is only small under a tight limit.
    Weeklong,
    /// The same, but multiplied after rules of less importance. Allowing it more shortfall or faults would
    /// leave their graphs with no limit at all, so its ladder stops short of that.
    OutOfOrder,
}

impl Growth {
    /// `least` is the best price without this rule.
    pub fn ladder(self, least: Price, exchange: Criterion, ceiling: Price) -> Vec<Price> {
        let more = |criterion: Criterion, count| (least + criterion.times(count)).loose_below(criterion);
        let mut rungs = match self {
            Self::Slight => return vec![Price::ANYTHING],
            _ if is_near(ceiling, least, exchange) => return vec![ceiling],
            Self::Local => vec![more(Criterion::Strain, 0)],
            Self::Weeklong | Self::OutOfOrder => {
                let exchanges = [0, 2, 6].map(|count| more(exchange, count));
                exchanges
                    .into_iter()
                    .chain([0, 30, 120].map(|minutes| more(Criterion::Strain, minutes)))
                    .collect()
            }
        };
        rungs.push(more(Criterion::Unordered, 0));
        if self != Self::OutOfOrder {
            rungs.extend([more(Criterion::Shortfall, 0), Price::ANYTHING]);
        }
        rungs
    }

    /// The limit to build under, when `limit` is what is needed now.
    pub fn widened(self, limit: Price) -> Price {
        match self {
            Self::Slight => Price::ANYTHING,
            Self::Local => limit.loose_below(Criterion::Strain),
            Self::Weeklong | Self::OutOfOrder => limit,
        }
    }
}

/// Whether a schedule already found is so near to `least` that its price is the only limit worth trying.
pub fn is_near(ceiling: Price, least: Price, exchange: Criterion) -> bool {
    ceiling <= (least + exchange.times(8)).loose_below(exchange)
}

/// The split may need any number of exchanges, but never a higher penalty.
pub fn for_the_splits_graph(least: Price, exchange: Criterion, ceiling: Price) -> Vec<Price> {
    if is_near(ceiling, least, exchange) {
        return vec![ceiling];
    }
    [exchange, Criterion::Strain].map(|criterion| least.loose_below(criterion).min(ceiling)).into()
}

/// `bound` allows for what the split must cost at the least.
pub fn for_the_split(bound: Price, exchange: Criterion) -> Vec<Price> {
    let rougher = [2, 6].map(|more| bound + Criterion::Roughness.times(more));
    let more_exchanges = [0, 2, 4, 8, 16].map(|more| (bound + exchange.times(more)).loose_below(exchange));
    rougher
        .into_iter()
        .chain(more_exchanges)
        .chain([bound.loose_below(Criterion::Miss), Price::ANYTHING])
        .collect()
}
