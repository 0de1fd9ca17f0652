//! What a schedule does for its plan's needs, turns and limits: its score, and the facts behind it.

use super::score::Score;
use crate::care::{Parent, PerParent};
use crate::household::plan::EntryId;
use crate::time::{Cycle, Minutes, Period};

/// Every period here starts in the cycle and may run past its end. In a real week, a stretch may also
/// start before it, and so may a placement whose window crosses either end.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Outcome {
    /// It is false if the search spent its budget, so that a better schedule may exist.
    pub is_proven: bool,
    pub score: Score,
    /// The placements are in the order of their starts, and so are the stretches.
    pub placements: Vec<Placement>,
    pub shortfalls: Vec<Shortfall>,
    /// One turn's windows after another's, without those under cover or clash.
    pub turns: Vec<TurnWindow>,
    pub missing_turns: Vec<MissingTurns>,
    pub stretches: Vec<Stretch>,
    /// There is one share for each period over which the split holds.
    pub shares: Vec<Share>,
}

/// Where an unbroken need was put in one of its windows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Placement {
    pub period: Period,
    pub entry: EntryId,
    pub parent: Parent,
}

impl Placement {
    pub fn moved(self, by: Minutes) -> Self {
        Self { period: self.period.moved(by), ..self }
    }
}

/// A need that got less than it asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shortfall {
    pub entry: EntryId,
    /// It is none for a need with `times`, which asks for the week as a whole.
    pub window: Option<Period>,
    pub asked: Minutes,
    pub got: Minutes,
}

impl Shortfall {
    /// How many minutes they lack in all.
    pub fn total(all: &[Self]) -> usize {
        all.iter().map(|shortfall| (shortfall.asked - shortfall.got).count()).sum()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TurnWindow {
    pub entry: EntryId,
    pub period: Period,
    /// It is none if both parents are on duty in it.
    pub taker: Option<Parent>,
    /// A real week skips or covers it, and it counts as taken by its usual taker.
    pub is_left_out: bool,
}

/// A parent takes `count` fewer of a turn's windows than they are due.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MissingTurns {
    pub entry: EntryId,
    pub parent: Parent,
    pub count: usize,
}

/// A longest run of one parent's waking minutes. One that never ends is as long as the cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stretch {
    pub period: Period,
    pub parent: Parent,
}

impl Stretch {
    pub fn is_within(self, longest: Minutes, cycle: Cycle) -> bool {
        self.period.length() <= longest && !self.never_ends(cycle)
    }
    pub fn never_ends(self, cycle: Cycle) -> bool {
        cycle.is_circle() && self.period.length() == cycle.length()
    }
}

/// How the load of one period is divided.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Share {
    pub period: Period,
    pub waking: PerParent<Minutes>,
    /// The waking minutes that the split wants for the first parent.
    pub target: Minutes,
    /// How far beyond the slack their waking minutes are from that.
    pub miss: Minutes,
}

impl Share {
    /// How far above the target the first parent's waking minutes are.
    pub fn lead(&self) -> Minutes {
        self.waking[Parent::First] - self.target
    }
}
