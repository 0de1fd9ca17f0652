//! The nine criteria packed into one number, so that adding and comparing scores is one operation.
//!
//! The upper half is the [`Penalty`] and the lower the [`Toll`]. Each criterion has bits enough for
//! its greatest sum, so none ever carries into the next.

use std::ops::{Add, Sub};

use crate::plan::Rules;
use crate::solver::cost::Cost;
use crate::time::Minutes;

/// The most exchanges that a toll can count, and so the most marks that a search can choose among.
pub const MOST_EXCHANGES: usize = (1 << 11) - 1;

/// The first four criteria: shortfall, turns missing, turns not in order, and strain.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Penalty(u64);

/// The last five: miss, exchanges and night exchanges in the plan's order, off target, and roughness.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Toll(u64);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Price(u128);

/// The lowest bit of each criterion in a price.
#[derive(Clone, Copy)]
pub enum Criterion {
    Shortfall = 108,
    Missing = 100,
    Unordered = 92,
    Strain = 64,
    Miss = 49,
    /// Exchanges, or under `quiet_first` night exchanges.
    Major = 38,
    /// The other of those two.
    Minor = 27,
    OffTarget = 13,
    Roughness = 0,
}

impl Criterion {
    pub fn for_exchanges(rules: Rules) -> Self {
        if rules.quiet_first { Self::Minor } else { Self::Major }
    }

    pub fn times(self, count: usize) -> Price {
        Price((count as u128) << self as u32)
    }
}

impl Penalty {
    pub const NONE: Self = Self(0);

    pub fn shortfall(minutes: Minutes) -> Self {
        Criterion::Shortfall.times(minutes.count()).penalty()
    }

    pub fn turns(missing: usize, unordered: usize) -> Self {
        (Criterion::Missing.times(missing) + Criterion::Unordered.times(unordered)).penalty()
    }

    pub fn strain(minutes: Minutes) -> Self {
        Criterion::Strain.times(minutes.count()).penalty()
    }

    pub fn bits(self) -> u64 {
        self.0
    }
}

impl Toll {
    pub const NONE: Self = Self(0);

    pub fn of(cost: Cost, rules: Rules) -> Self {
        let criteria = [Criterion::Major, Criterion::Minor, Criterion::OffTarget, Criterion::Roughness];
        let parts =
            criteria.into_iter().zip(cost.rank(rules)).map(|(criterion, count)| criterion.times(count));
        parts.fold(Price::FREE, Add::add).toll()
    }

    pub fn unfairness(off_target: Minutes, slack: Minutes) -> Self {
        let miss = (off_target - slack).max(Minutes::ZERO);
        (Criterion::Miss.times(miss.count()) + Criterion::OffTarget.times(off_target.count())).toll()
    }
}

impl Price {
    pub const FREE: Self = Self(0);
    /// Above every real price, with room to add to it.
    pub const ANYTHING: Self = Self(u128::MAX >> 1);

    pub fn new(penalty: Penalty, toll: Toll) -> Self {
        Self(u128::from(penalty.0) << 64 | u128::from(toll.0))
    }

    pub fn penalty(self) -> Penalty {
        Penalty((self.0 >> 64) as u64)
    }

    pub fn toll(self) -> Toll {
        Toll(self.0 as u64)
    }

    pub fn shortfall(self) -> Minutes {
        Minutes((self.0 >> Criterion::Shortfall as u32) as i32)
    }

    /// The highest price that is the same down to `criterion`, with anything in those that follow.
    pub fn loose_below(self, criterion: Criterion) -> Self {
        Self(self.0 | ((1 << criterion as u32) - 1))
    }

    /// The highest price that is better than this one.
    pub fn just_below(self) -> Option<Self> {
        self.0.checked_sub(1).map(Self)
    }
}

impl From<Penalty> for Price {
    fn from(penalty: Penalty) -> Self {
        Self::new(penalty, Toll::NONE)
    }
}

macro_rules! arithmetic {
    ($($name:ident),*) => {$(
        impl Add for $name {
            type Output = Self;
            fn add(self, other: Self) -> Self {
                Self(self.0 + other.0)
            }
        }

        impl Sub for $name {
            type Output = Self;
            fn sub(self, other: Self) -> Self {
                Self(self.0 - other.0)
            }
        }
    )*};
}

arithmetic!(Penalty, Toll, Price);
