//! Where a schedule's exchanges come from, in the terms that suit its plan.

use super::proof::Proof;
use super::reasons::Reasons;
use super::wishes::{WishCost, wish_costs};
use crate::agenda::Agenda;
use crate::solver::{Solution, Stop};

#[derive(Clone, Debug)]
pub enum Why {
    Plain(Reasons),
    Wishes(Vec<WishCost>),
}

impl Why {
    /// For a plan with needs or a real week this solves many others, which can take seconds.
    pub fn of(solution: &Solution, stop: &Stop) -> Self {
        match Self::is_quick(&solution.agenda) {
            true => Self::Plain(Reasons::of(&solution.agenda, &solution.schedule)),
            false => Self::Wishes(wish_costs(solution, stop)),
        }
    }

    /// Whether it can be read off the schedule, with no more solving.
    pub fn is_quick(agenda: &Agenda) -> bool {
        agenda.is_plain && agenda.cycle.is_circle()
    }

    /// The greedy's proof, where it applies.
    pub fn proof(&self) -> Option<&Proof> {
        match self {
            Self::Plain(reasons) => reasons.proof.as_ref(),
            Self::Wishes(_) => None,
        }
    }
}
