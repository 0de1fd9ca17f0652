//! Scores a filled board, straight from the rules.

use std::ops::Add;

use super::board::{Assignment, Board, Target, Turn, Wanted};
use crate::plan::{Parent, PerParent, Rules};
use crate::solver::cost::Cost;
use crate::solver::outcome::{Outcome, Placement, Score, Share, Shortfall, Stretch, TurnWindow};
use crate::time::{Minutes, Period};

/// The outcome, marked as not proven.
pub fn judge(board: &Board, Assignment { carers, placements }: &Assignment) -> Outcome {
    let on_duty: Vec<_> = carers.iter().map(|carer| carer.parent()).collect();
    let mut outcome = Outcome {
        placements: placements.clone(),
        shortfalls: board
            .needs
            .iter()
            .flat_map(|wanted| shortfalls(board, wanted, &on_duty, placements))
            .collect(),
        turns: board.turns.iter().flat_map(|turn| takers(board, turn, &on_duty)).collect(),
        stretches: stretches(board, &on_duty),
        shares: board.targets.iter().map(|&target| share(board, target, &on_duty)).collect(),
        ..Outcome::default()
    };
    outcome.placements.sort();
    let before = carers.last().into_iter().chain(carers);
    let exchanges = board.pieces.iter().zip(before.zip(carers));
    let exchanges = exchanges
        .map(|(piece, (&before, &after))| Cost::between(before, after, piece.period.start, board.rules));
    let off_target =
        outcome.shares.iter().map(|share| (share.waking[Parent::First] - share.target).abs()).sum();
    let turns = || outcome.turns.chunk_by(|one, next| one.entry == next.entry);
    outcome.score = Score {
        shortfall: outcome.shortfalls.iter().map(|shortfall| shortfall.asked - shortfall.got).sum(),
        turns_missing: turns()
            .flat_map(|windows| Parent::BOTH.map(|parent| TurnWindow::missing(windows, parent)))
            .sum(),
        turns_unordered: turns().map(unordered).sum(),
        strain: outcome.stretches.iter().map(|stretch| strain(board, stretch)).sum(),
        miss: outcome.shares.iter().map(|share| share.miss).sum(),
        cost: exchanges.fold(Cost { off_target, ..Cost::default() }, Cost::add),
    };
    outcome
}

fn shortfalls(
    board: &Board,
    wanted: &Wanted,
    on_duty: &[Option<Parent>],
    placements: &[Placement],
) -> Vec<Shortfall> {
    let got = |window: Period| match wanted.is_unbroken() {
        true => {
            let own = placements.iter().filter(|placement| placement.entry == wanted.entry);
            own.filter(|placement| board.cycle.overlaps(window, placement.period))
                .map(|placement| placement.period.length())
                .sum()
        }
        false => {
            let free = board
                .within(window)
                .filter(|&(index, _)| board.pieces[index].frees(wanted.need, on_duty[index]));
            free.map(|(_, part)| part.length()).sum::<Minutes>()
        }
    };
    let (entry, windows) = (wanted.entry, wanted.windows.iter().copied());
    let mut shortfalls: Vec<_> = match wanted.need.times() {
        Some(times) => vec![Shortfall {
            entry,
            window: None,
            asked: wanted.length * times.into(),
            got: windows.map(got).sum(),
        }],
        None => windows
            .map(|window| Shortfall { entry, window: Some(window), asked: wanted.length, got: got(window) })
            .collect(),
    };
    shortfalls.retain(|shortfall| shortfall.got < shortfall.asked);
    shortfalls
}

fn takers(board: &Board, turn: &Turn, on_duty: &[Option<Parent>]) -> impl Iterator<Item = TurnWindow> {
    turn.windows.iter().map(|&period| {
        let is_on_duty = |parent| board.within(period).any(|(index, _)| on_duty[index] == Some(parent));
        let taker = Parent::BOTH.into_iter().find(|&parent| !is_on_duty(parent.partner()));
        TurnWindow { entry: turn.entry, period, taker }
    })
}

fn unordered(windows: &[TurnWindow]) -> usize {
    let pairs = windows.last().into_iter().chain(windows).zip(windows);
    pairs
        .filter(|(before, window)| {
            before.taker.is_none() || before.taker.map(Parent::partner) != window.taker
        })
        .count()
}

fn stretches(board: &Board, on_duty: &[Option<Parent>]) -> Vec<Stretch> {
    let mut stretches: Vec<Stretch> = Vec::new();
    for (piece, &on_duty) in board.pieces.iter().zip(on_duty) {
        let Some(parent) = piece.waking(on_duty) else { continue };
        match stretches.last_mut() {
            Some(last) if last.parent == parent && last.period.end == piece.period.start => {
                last.period.end = piece.period.end
            }
            _ => stretches.push(Stretch { period: piece.period, parent }),
        }
    }
    if let [first, .., last] = &mut stretches[..]
        && first.parent == last.parent
        && first.period.start + board.cycle.length() == last.period.end
    {
        last.period.end = last.period.end + first.period.length();
        stretches.remove(0);
    }
    stretches
}

fn strain(board: &Board, stretch: &Stretch) -> Minutes {
    let (length, Rules { shortest, longest, .. }) = (stretch.period.length(), board.rules);
    if length == board.cycle.length() {
        return longest.map_or(Minutes::ZERO, |_| length);
    }
    let beyond = [longest.map(|longest| length - longest), shortest.map(|shortest| shortest - length)];
    beyond.into_iter().flatten().fold(Minutes::ZERO, Minutes::max)
}

fn share(board: &Board, Target { period, minutes: target }: Target, on_duty: &[Option<Parent>]) -> Share {
    let mut waking = PerParent([Minutes::ZERO; 2]);
    for (index, part) in board.within(period) {
        if let Some(parent) = board.pieces[index].waking(on_duty[index]) {
            waking[parent] += part.length();
        }
    }
    let miss = ((waking[Parent::First] - target).abs() - board.slack()).max(Minutes::ZERO);
    Share { period, waking, target, miss }
}
