//! A score packed into one number, so that the search adds or compares scores in one operation.
//!
//! Each criterion has a field of bits, with the most important at the top. A field is just wide enough for
//! the greatest count that its problem allows, so no sum ever carries into the next field.

use std::ops::Mul;

use derive_more::{Add, Sub, Sum};
use enum_map::EnumMap;

use crate::household::solver::model::score::{Criterion, Objective, Score};

/// A smaller alignment than its number's keeps an edge small.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Add, Sub, Sum)]
#[repr(Rust, packed(8))]
pub struct Cost(u128);

impl Cost {
    pub const FREE: Self = Self(0);
    /// Above the cost of every schedule, with room to add to it.
    pub const ANYTHING: Self = Self(u128::MAX >> 1);

    pub fn just_below(self) -> Option<Self> {
        self.0.checked_sub(1).map(Self)
    }

    /// Both halves of the number in one, for hashing.
    pub fn folded(self) -> u64 {
        (self.0 >> 64) as u64 ^ self.0 as u64
    }
}

impl Mul<usize> for Cost {
    type Output = Self;

    #[inline]
    fn mul(self, count: usize) -> Self {
        Self(self.0 * count as u128)
    }
}

/// Where each criterion of one problem lies in a [`Cost`].
pub struct Packing {
    objective: Objective,
    fields: EnumMap<Criterion, Field>,
}

/// A criterion that the objective lacks, or that is always zero, has a field with no bits.
#[derive(Clone, Copy, Default)]
struct Field {
    lowest_bit: u32,
    bits: u32,
}

impl Packing {
    /// `worst` has the greatest count of each criterion. None if those don't fit in a cost together.
    pub fn new(objective: &Objective, worst: Score) -> Option<Self> {
        let (mut fields, mut lowest_bit) = (EnumMap::default(), 0);
        for &criterion in objective.0.iter().rev() {
            let bits = usize::BITS - worst[criterion].leading_zeros();
            fields[criterion] = Field { lowest_bit, bits };
            lowest_bit += bits;
        }
        (lowest_bit < Cost::ANYTHING.0.count_ones()).then(|| Self { objective: objective.clone(), fields })
    }

    /// What one count of a criterion costs.
    pub fn unit(&self, criterion: Criterion) -> Cost {
        let Field { lowest_bit, bits } = self.fields[criterion];
        Cost(u128::from(bits > 0) << lowest_bit)
    }

    pub fn pack(&self, count: impl Fn(Criterion) -> usize) -> Cost {
        self.objective.0.iter().map(|&criterion| self.unit(criterion) * count(criterion)).sum()
    }

    pub fn unpack(&self, cost: Cost) -> Score {
        Score::from_fn(|criterion| {
            let Field { lowest_bit, bits } = self.fields[criterion];
            (cost.0 >> lowest_bit & ones(bits)) as usize
        })
    }

    /// The highest cost of a score that is better than `score`, if any score is.
    pub fn just_below(&self, score: Score) -> Option<Cost> {
        let mut cost = Cost::FREE;
        for &criterion in &self.objective.0 {
            if score[criterion] as u128 > ones(self.fields[criterion].bits) {
                return Some(self.open_from(criterion, cost));
            }
            cost = cost + self.unit(criterion) * score[criterion];
        }
        cost.just_below()
    }

    /// The highest cost that is the same as `cost` in the criteria above `criterion`.
    pub fn open_from(&self, criterion: Criterion, cost: Cost) -> Cost {
        let Field { lowest_bit, bits } = self.fields[criterion];
        Cost(cost.0 | ones(lowest_bit + bits))
    }

    /// The highest cost that has `count` more of `criterion` than `cost`, and is the same in those above it.
    pub fn raised(&self, criterion: Criterion, count: usize, cost: Cost) -> Cost {
        let below = ones(self.fields[criterion].lowest_bit);
        Cost((cost + self.unit(criterion) * count).0 | below).min(self.open_from(criterion, cost))
    }

    /// The criteria from `first` up to `last`, in rising importance.
    pub fn rising(&self, first: Criterion, last: Criterion) -> impl Iterator<Item = Criterion> {
        let from_last = self.objective.0.iter().copied().skip_while(move |&criterion| criterion != last);
        from_last.collect::<Vec<_>>().into_iter().rev().skip_while(move |&criterion| criterion != first)
    }
}

fn ones(bits: u32) -> u128 {
    (1 << bits) - 1
}

#[cfg(test)]
mod tests {
    use super::Criterion::*;
    use super::*;
    use crate::household::plan::Rules;

    fn packing(most: usize) -> Option<Packing> {
        Packing::new(
            &Objective::near_a_baseline(Rules::default()),
            Score::from_fn(|criterion| if criterion == BrokenRuns { 0 } else { most }),
        )
    }

    #[test]
    fn no_criterion_at_its_greatest_reaches_the_one_above() {
        let (packing, mut below) = (packing(2047).unwrap(), Cost::FREE);
        for criterion in packing.rising(Roughness, Shortfall) {
            assert!(below < packing.unit(criterion), "{criterion:?}");
            below = below + packing.unit(criterion) * 2047;
        }
        assert!(below < Cost::ANYTHING);
        assert_eq!(
            packing.unpack(below),
            Score::from_fn(|criterion| if [BrokenRuns, TurnsUnordered].contains(&criterion) {
                0
            } else {
                2047
            })
        );
    }

    #[test]
    fn counts_that_do_not_fit_together_are_refused() {
        assert!(packing(4095).is_some() && packing(4096).is_none());
    }

    #[test]
    fn a_bound_never_spills_into_a_more_important_criterion() {
        let packing = packing(7).unwrap();
        let up_to_the_miss = Score::from_fn(|criterion| {
            if [BrokenRuns, Shortfall, Night, TurnsMissing, TokenShifts, TurnsUnordered, Strain]
                .contains(&criterion)
            {
                0
            } else {
                7
            }
        });
        assert_eq!(packing.unpack(packing.raised(Miss, 100, Cost::FREE)), up_to_the_miss);
        let huge_miss = Score::from_fn(|criterion| if criterion == Miss { 100 } else { 0 });
        assert_eq!(packing.unpack(packing.just_below(huge_miss).unwrap()), up_to_the_miss);
        assert_eq!(packing.just_below(Score::default()), None);
    }
}
