//! How badly a schedule fails its family, apart from its exchanges.

use crate::household::solver::{Criterion, Schedule};
use crate::time::{Minutes, Period};

/// What is wrong with a schedule, the worst first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Harm {
    pub clash: Minutes,
    pub shortfall: Minutes,
    pub miss: Minutes,
}

impl Harm {
    pub fn of(schedule: &Schedule) -> Self {
        let [shortfall, miss] = [Criterion::Shortfall, Criterion::Miss]
            .map(|criterion| Minutes(schedule.outcome.score[criterion] as i32));
        Self { clash: schedule.clashes().map(Period::length).sum(), shortfall, miss }
    }
}
