//! A problem made ready for one search, as a row of pieces that become the diagram's layers.
//!
//! Pieces are joined where the mark between them can't matter. A circle is cut open where the automata have
//! least to remember across the cut.

use std::collections::VecDeque;

use itertools::{chain, iproduct};

use super::budget::GaveUp;
use super::cost::Packing;
use crate::care::{Carer, Parent, PerParent};
use crate::household::solver::Score;
use crate::household::solver::model::piece::{Piece, pieces_within};
use crate::household::solver::model::problem::Problem;
use crate::time::{Minute, Minutes, Period};

pub struct Layers<'a> {
    pub problem: &'a Problem,
    /// They start at the cut.
    pub pieces: Vec<Piece>,
    pub packing: Packing,
    /// The same pieces from the start of the cycle, and the index among them of the first after the cut.
    uncut: Vec<Piece>,
    cut: usize,
}

/// The part of a window that lies in one piece.
#[derive(Clone, Copy)]
pub struct Part {
    pub index: usize,
    /// These are fewer than the piece's only where a steady slot ends inside it.
    pub minutes: Minutes,
    /// Whether the window crosses the cut after this piece, and so ends in the first layers.
    pub is_before_the_cut: bool,
}

impl<'a> Layers<'a> {
    /// Gives up on a problem whose criteria don't fit in a cost.
    pub fn of(problem: &'a Problem) -> Result<Self, GaveUp> {
        let uncut = joined(problem);
        let packing = Packing::new(&problem.objective, problem.worst(&uncut)).ok_or(GaveUp)?;
        let cut = if problem.cycle.is_circle() { cheapest_cut(problem, &uncut) } else { 0 };
        Ok(Self { problem, pieces: [&uncut[cut..], &uncut[..cut]].concat(), packing, uncut, cut })
    }

    /// The parts of each window, in the order in which the windows end along the layers.
    pub fn windows(&self, windows: &[Period]) -> Vec<Vec<Part>> {
        let mut windows: Vec<_> =
            windows.iter().map(|&window| self.parts(window)).filter(|parts| !parts.is_empty()).collect();
        windows.sort_by_key(|parts| parts[parts.len() - 1].index);
        windows
    }

    /// A carer for each piece of the problem, from who is on duty in each layer.
    pub fn carers(&self, on_duty: &[Option<Parent>]) -> Vec<Carer> {
        let mut carers = Vec::with_capacity(self.problem.pieces.len());
        let (after_the_cut, before) = on_duty.split_at(on_duty.len() - self.cut);
        for (piece, on_duty) in self.uncut.iter().zip(before.iter().chain(after_the_cut)) {
            let carer = piece.fixed.or(on_duty.map(Carer::Parent)).expect("a free piece has a parent");
            let later = self.problem.pieces[carers.len()..].iter();
            carers
                .extend(later.take_while(|original| original.period.start < piece.period.end).map(|_| carer));
        }
        carers
    }

    fn parts(&self, window: Period) -> Vec<Part> {
        let parts = pieces_within(&self.uncut, self.problem.cycle, window).map(|(uncut, period)| Part {
            index: uncut.checked_sub(self.cut).unwrap_or_else(|| uncut + self.uncut.len() - self.cut),
            minutes: period.length(),
            is_before_the_cut: false,
        });
        let mut parts: Vec<_> = parts.collect();
        let before_the_cut = parts.iter().position(|part| part.index == 0).unwrap_or(0);
        parts[..before_the_cut].iter_mut().for_each(|part| part.is_before_the_cut = true);
        parts
    }
}

/// The problem's pieces, joined across every mark at which no best schedule needs an exchange or a placement.
fn joined(problem: &Problem) -> Vec<Piece> {
    let pieces = &problem.pieces;
    let is_kept = (0..pieces.len()).map(|index| {
        let look =
            |piece: Piece| (piece.fixed, piece.is_asleep, piece.is_occupied, piece.calls_for, piece.baseline);
        let piece = pieces[index];
        index == 0
            || look(pieces[index - 1]) != look(piece)
            || pieces[index - 1].starts_on_the_way != piece.starts_on_the_way
            || piece.fixed.is_none() && !(piece.is_asleep && piece.starts_at_night)
    });
    let mut is_kept: Vec<_> = is_kept.collect();
    let needs = problem.needs.iter().flat_map(|wanted| &wanted.windows);
    let turns = problem.turns.iter().flat_map(|turn| &turn.windows);
    for window in chain!(needs, turns, problem.targets.iter().map(|target| &target.period)) {
        for end in [window.start, window.end].map(|end| problem.cycle.minute_for(end)) {
            is_kept[pieces.partition_point(|piece| piece.period.start < end) % pieces.len()] = true;
        }
    }
    for wanted in &problem.needs {
        for &window in &wanted.windows {
            // A placement may start where another of its parent's ends, which can be at any mark.
            let may_follow_another = wanted.is_unbroken()
                && problem.rival_windows(wanted).any(|other| problem.cycle.overlaps(other, window));
            for (index, _) in problem.within(window) {
                let piece = pieces[index];
                let is_contested =
                    piece.fixed.is_none() && !piece.frees(wanted.terms, Some(wanted.terms.parent));
                is_kept[index] |= is_contested || may_follow_another && piece.may_have_room(wanted.terms);
            }
        }
    }
    // What is left of free time is sleep at night that nothing depends on. It takes at most one exchange, and
    // that goes to its cheapest mark. A mark inside it also keeps the shifts on both sides from being tokens.
    let mut start = 0;
    while start < pieces.len() {
        let end = (start + 1..pieces.len()).find(|&index| is_kept[index]).unwrap_or(pieces.len());
        if pieces[start].fixed.is_none()
            && let Some(cheapest) =
                (start + 1..end).min_by_key(|&index| pieces[index].period.start.roughness())
        {
            let rank = |index: usize| {
                problem
                    .objective
                    .rank(Score::from_fn(|criterion| pieces[index % pieces.len()].exchange(criterion)))
            };
            is_kept[cheapest] =
                problem.rules.shortest.is_some() || rank(cheapest) < rank(start).min(rank(end));
        }
        start = end;
    }
    let mut joined: Vec<Piece> = Vec::new();
    for (&piece, is_kept) in pieces.iter().zip(is_kept) {
        match joined.last_mut() {
            Some(last) if !is_kept => last.period.end = piece.period.end,
            _ => joined.push(piece),
        }
    }
    joined
}

/// The piece before which the fewest states would cross the cut, by a rough count. A daily split can only be
/// cut at midnight.
fn cheapest_cut(problem: &Problem, pieces: &[Piece]) -> usize {
    let mut states: Vec<f64> = (0..pieces.len())
        .map(|index| pieces[(index + pieces.len() - 1) % pieces.len()].choices().len() as f64)
        .collect();
    let mut cross = |window: Period, count: &dyn Fn(usize) -> usize| {
        for (earlier, (index, _)) in pieces_within(pieces, problem.cycle, window).enumerate().skip(1) {
            states[index] *= count(earlier) as f64;
        }
    };
    for wanted in &problem.needs {
        wanted.windows.iter().for_each(|&window| cross(window, &|earlier| earlier + 2));
    }
    problem.turns.iter().flat_map(|turn| &turn.windows).for_each(|&window| cross(window, &|_| 2));
    let mut ages = vec![1; pieces.len()];
    if let Some(remembered) = problem.rules.longest.or(problem.rules.shortest) {
        // For each parent, the marks at which a stretch that is still going can have begun.
        let mut starts = PerParent::<VecDeque<Minute>>::default();
        for (lap, (index, piece)) in
            iproduct!([Minutes::ZERO, problem.cycle.length()], pieces.iter().enumerate())
        {
            ages[index] = 1 + starts[Parent::First].len() + starts[Parent::Second].len();
            for parent in Parent::BOTH {
                let starts = &mut starts[parent];
                starts.push_back(piece.period.start + lap);
                let is_waking = !piece.is_asleep && piece.choices().contains(&Some(parent));
                let oldest = piece.period.end + lap - remembered;
                starts.drain(..starts.partition_point(|&start| !is_waking || start < oldest));
            }
        }
    }
    let may_cut = |&index: &usize| {
        problem.targets.len() <= 1 || pieces[index].period.start.of_day() == Minute::MIDNIGHT
    };
    let count = |index: usize| states[index] * ages[index] as f64;
    let cuts = (0..pieces.len()).filter(may_cut);
    cuts.min_by(|&one, &other| count(one).total_cmp(&count(other))).expect("midnight is a mark")
}
