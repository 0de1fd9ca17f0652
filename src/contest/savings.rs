//! Small changes to a case that would give it fewer exchanges.

use itertools::Itertools;

use super::case::{Activity, SHARE};
use super::greedy::fewest_exchanges;
use super::proof::Proof;
use crate::time::{Minutes, Period};

const DISTANCES: [i32; 8] = [-15, 15, -30, 30, -45, 45, -60, 60];
const MOVES_LISTED: usize = 5;
const SLACKS_LISTED: usize = 3;

#[derive(Clone, Copy, Debug)]
pub struct Move {
    pub activity: Activity,
    pub by: Minutes,
    pub exchanges: usize,
}

/// One parent may have `minutes` more than their half of the day.
#[derive(Clone, Copy, Debug)]
pub struct Slack {
    pub minutes: Minutes,
    pub exchanges: usize,
}

/// The best move of each of the few activities that save most. The case stays valid.
pub fn moves(activities: &[Activity]) -> Vec<Move> {
    let (now, mut changed) = (fewest_exchanges(activities), activities.to_vec());
    let best = activities.iter().enumerate().filter_map(|(index, &activity)| {
        let moves = DISTANCES.into_iter().map(Minutes).filter_map(|by| {
            changed[index].period =
                Some(activity.period.moved(by)).filter(|&moved| Period::WHOLE_DAY.holds(moved))?;
            Some(Move { activity, by, exchanges: fewest_exchanges(&changed)? })
        });
        let best = moves.min_by_key(|candidate| candidate.exchanges);
        changed[index] = activity;
        best.filter(|best| Some(best.exchanges) < now)
    });
    best.sorted_by_key(|candidate| (candidate.exchanges, candidate.by.abs(), candidate.activity.period))
        .take(MOVES_LISTED)
        .collect()
}

/// The least slack that reaches each of the next lower counts.
pub fn slacks(proof: Option<&Proof>) -> Vec<Slack> {
    let Some(proof) = proof else { return vec![Slack { minutes: SHARE, exchanges: 0 }] };
    let all =
        (0..=SHARE.0).map(Minutes).map(|minutes| Slack { minutes, exchanges: proof.exchanges_with(minutes) });
    all.dedup_by(|one, next| one.exchanges == next.exchanges).skip(1).take(SLACKS_LISTED).collect()
}
