//! The criteria by which schedules are compared, and the orders in which they can rank.
//!
//! To add a criterion, give it a variant and a place in an objective. The compiler then asks for its count in `judge`
//! and for its greatest count in `problem`; an automaton charges it.

use enum_map::EnumMap;

use crate::household::plan::Rules;

/// docs/solver.md says what each one counts. The names go into the JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq, enum_map::Enum, strum::IntoStaticStr)]
#[strum(serialize_all = "snake_case")]
pub enum Criterion {
    BrokenRuns,
    Shortfall,
    TurnsMissing,
    TokenShifts,
    TurnsUnordered,
    Strain,
    Miss,
    Disturbance,
    Exchanges,
    Night,
    OffTarget,
    Roughness,
}

/// What the disturbance counts, in minutes, for an exchange at a time when the baseline has none. So it is
/// cheaper to lengthen one shift than to add one, or to move a little of several.
pub const NEW_EXCHANGE: usize = 45;
/// The most that it counts for a window of a turn that is not in order.
pub const OUT_OF_ORDER: usize = 120;

impl Criterion {
    /// What the family has asked for. No saving of exchanges is worth making one of these worse.
    pub const WISHES: [Self; 6] = [
        Self::Shortfall,
        Self::TurnsMissing,
        Self::TokenShifts,
        Self::TurnsUnordered,
        Self::Strain,
        Self::Miss,
    ];
}

/// A count for each criterion. Only an [`Objective`] can say which of two scores is better.
pub type Score = EnumMap<Criterion, usize>;

/// What "best" means: the criteria in order, the most important first.
#[derive(Clone, Debug)]
pub struct Objective(pub Vec<Criterion>);

impl Objective {
    /// The objective of a week that is planned from nothing.
    pub fn afresh(rules: Rules) -> Self {
        use Criterion::*;
        Self::new(&[TurnsMissing, TokenShifts, TurnsUnordered, Strain, Miss, Exchanges], rules)
    }

    /// The objective of a week that is to stay near its baseline.
    pub fn near_a_baseline(rules: Rules) -> Self {
        use Criterion::*;
        Self::new(&[TurnsMissing, TokenShifts, Strain, Miss, Disturbance, Exchanges], rules)
    }

    /// With `quiet_first`, only a need is worth an exchange in the night.
    fn new(middle: &[Criterion], rules: Rules) -> Self {
        use Criterion::*;
        let mut order = [&[BrokenRuns, Shortfall], middle, &[OffTarget, Roughness]].concat();
        order.insert(if rules.quiet_first { 2 } else { 2 + middle.len() }, Night);
        Self(order)
    }

    /// The lesser rank is the better score.
    pub fn rank(&self, score: Score) -> Vec<usize> {
        self.0.iter().map(|&criterion| score[criterion]).collect()
    }
}
