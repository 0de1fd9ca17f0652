//! Scores a schedule, straight from the rules.

use std::iter::zip;

use itertools::{Itertools, izip};

use super::outcome::{MissingTurns, Outcome, Placement, Share, Shortfall, Stretch, TurnWindow};
use super::problem::{Assignment, NeedWindows, Neighbours, Problem, Target, Turn};
use super::score::{Criterion, Score};
use crate::care::{Carer, Parent, PerParent, Shift};
use crate::time::{Cycle, Minutes, Period};

/// When each parent has the child. For a real week it reaches into the weeks on either side.
pub struct Duties {
    cycle: Cycle,
    on_duty: PerParent<Vec<Period>>,
    waking: PerParent<Vec<Period>>,
    together: Vec<Period>,
}

impl Duties {
    pub fn of(cycle: Cycle, shifts: impl IntoIterator<Item = Shift>, asleep: Vec<Period>) -> Self {
        let (shifts, asleep) = (Shift::joined(shifts), Period::joined(asleep));
        let on_duty = PerParent::from_fn(|parent| Shift::periods_of(&shifts, parent));
        let waking = PerParent::from_fn(|parent| Period::all_without(&on_duty[parent], &asleep));
        Self { cycle, on_duty, waking, together: Shift::periods_of(&shifts, Carer::Together) }
    }

    /// The only parent on duty in a window.
    fn taker(&self, window: Period) -> Option<Parent> {
        let is_off = |parent: Parent| self.cycle.minutes_in(window, &self.on_duty[parent]) == Minutes::ZERO;
        Parent::BOTH.into_iter().find(|parent| is_off(parent.partner()))
    }

    /// The stretches that touch the cycle, by start.
    pub fn stretches(&self) -> Vec<Stretch> {
        let waking = |parent| self.cycle.period().among(&self.waking[parent]).iter();
        let stretches_of = |parent| waking(parent).map(move |&period| Stretch { period, parent });
        let mut stretches = Parent::BOTH
            .into_iter()
            .flat_map(stretches_of)
            .sorted_by_key(|stretch| stretch.period)
            .collect_vec();
        if let [first, .., last] = &mut stretches[..]
            && self.cycle.is_circle()
            && first.parent == last.parent
            && first.period.start + self.cycle.length() == last.period.end
        {
            last.period.end = last.period.end + first.period.length();
            stretches.remove(0);
        }
        stretches
    }
}

/// The outcome of an assignment. It is not yet marked as proven.
pub fn judge(problem: &Problem, Assignment { carers, placements }: &Assignment) -> Outcome {
    let asleep = problem.pieces.iter().filter(|piece| piece.is_asleep).map(|piece| piece.period).collect();
    let duties = &Duties::of(problem.cycle, problem.shifts(carers), asleep);
    let befores = carers.last().into_iter().chain(carers);
    let exchanges =
        izip!(&problem.pieces, befores, carers).filter(|(_, before, after)| before.exchanges_with(**after));
    let exchanges = |criterion| exchanges.clone().map(|(piece, ..)| piece.exchange(criterion)).sum();
    let turns: Vec<_> = problem.turns.iter().map(|turn| takers(turn, duties)).collect();
    let mut outcome = Outcome {
        placements: placements.iter().copied().sorted().collect(),
        shortfalls: problem.needs.iter().flat_map(|wanted| shortfalls(wanted, duties, placements)).collect(),
        turns: turns.concat(),
        missing_turns: zip(&problem.turns, &turns)
            .flat_map(|(turn, windows)| missing_turns(turn, windows))
            .collect(),
        stretches: duties.stretches(),
        shares: problem.targets.iter().map(|&target| share(problem, target, duties)).collect(),
        ..Outcome::default()
    };

    let unordered = |weight: fn(&Turn) -> usize| -> usize {
        problem.turns.iter().zip(&turns).map(|(turn, windows)| weight(turn) * unordered(turn, windows)).sum()
    };
    let moved =
        problem.pieces.iter().zip(carers).map(|(piece, carer)| piece.disturbance(carer.parent()).count());
    let moved: usize = moved.sum();
    outcome.score = Score::from_fn(|criterion| match criterion {
        Criterion::Shortfall => Shortfall::total(&outcome.shortfalls),
        Criterion::TurnsMissing => outcome.missing_turns.iter().map(|missing| missing.count).sum(),
        Criterion::TurnsUnordered => unordered(|_| 1),
        Criterion::Strain => outcome.stretches.iter().map(|stretch| strain(problem, stretch).count()).sum(),
        Criterion::Miss => outcome.shares.iter().map(|share| share.miss.count()).sum(),
        Criterion::Disturbance if !problem.objective.0.contains(&criterion) => 0,
        Criterion::Disturbance => moved + exchanges(criterion) + unordered(Turn::out_of_order),
        Criterion::TokenShifts => token_shifts(problem, carers),
        Criterion::BrokenRuns | Criterion::Exchanges | Criterion::Night | Criterion::Roughness => {
            exchanges(criterion)
        }
        Criterion::OffTarget => outcome.shares.iter().map(|share| share.lead().count()).sum(),
    });
    outcome
}

impl Problem {
    /// The lesser rank is the better answer.
    pub fn rank(&self, assignment: &Assignment) -> Vec<usize> {
        self.objective.rank(judge(self, assignment).score)
    }
}

fn token_shifts(problem: &Problem, carers: &[Carer]) -> usize {
    let Some(shortest) = problem.rules.shortest else { return 0 };
    let is_a_token = |&(before, Shift { period, carer }, after): &(Shift, Shift, Shift)| {
        carer.parent().is_some_and(|parent| {
            period.length() < shortest
                && [before.carer, after.carer] == [parent.partner().into(); 2]
                && problem.within(period).all(|(piece, _)| !problem.pieces[piece].calls_for[parent])
        })
    };
    let shifts = Shift::whole(Shift::joined(problem.shifts(carers)));
    shifts.into_iter().circular_tuple_windows().filter(is_a_token).count()
}

fn missing_turns(turn: &Turn, windows: &[TurnWindow]) -> impl Iterator<Item = MissingTurns> {
    Parent::BOTH.into_iter().filter_map(|parent| {
        let taken = windows.iter().filter(|window| window.taker == Some(parent)).count();
        let count = turn.due[parent].saturating_sub(taken);
        (count > 0).then_some(MissingTurns { entry: turn.entry, parent, count })
    })
}

fn shortfalls(wanted: &NeedWindows, duties: &Duties, placements: &[Placement]) -> Vec<Shortfall> {
    let NeedWindows { entry, terms, length, times, ref windows, .. } = *wanted;
    let hindering = &(if terms.at_home { &duties.waking } else { &duties.on_duty })[terms.parent];
    let got = |&window: &Period| {
        let minutes_in = |periods| duties.cycle.minutes_in(window, periods);
        if terms.is_a_total {
            return window.length() - minutes_in(hindering) - minutes_in(&duties.together);
        }
        let placed = placements
            .iter()
            .filter(|placement| placement.entry == entry && duties.cycle.overlaps(window, placement.period));
        placed.map(|placement| placement.period.length()).sum()
    };
    let of_a_window =
        |window: &Period| Shortfall { entry, window: Some(*window), asked: length, got: got(window) };
    let of_the_week = || Shortfall {
        entry,
        window: None,
        asked: length * times as i32,
        got: windows.iter().map(got).sum(),
    };
    let all =
        if terms.times.is_some() { vec![of_the_week()] } else { windows.iter().map(of_a_window).collect() };
    all.into_iter().filter(|shortfall| shortfall.got < shortfall.asked).collect()
}

fn takers(turn: &Turn, duties: &Duties) -> Vec<TurnWindow> {
    let open =
        |&period| TurnWindow { entry: turn.entry, period, taker: duties.taker(period), is_left_out: false };
    turn.windows.iter().map(open).chain(turn.given.clone()).sorted_by_key(|window| window.period).collect()
}

fn unordered(turn: &Turn, windows: &[TurnWindow]) -> usize {
    let before = match turn.neighbours {
        Neighbours::EachOther => windows.last().map(|last| last.taker),
        Neighbours::Earlier(taker) => Some(taker),
        Neighbours::Nothing => None,
    };
    let takers: Vec<_> = before.into_iter().chain(windows.iter().map(|window| window.taker)).collect();
    takers.windows(2).filter(|pair| pair[0].is_none() || pair[0].map(Parent::partner) != pair[1]).count()
}

fn strain(problem: &Problem, stretch: &Stretch) -> Minutes {
    let Some(longest) = problem.rules.longest else { return Minutes::ZERO };
    let allowed = if stretch.never_ends(problem.cycle) { Minutes::ZERO } else { longest };
    (stretch.period.length() - allowed).max(Minutes::ZERO)
}

fn share(problem: &Problem, Target { period, minutes: target }: Target, duties: &Duties) -> Share {
    let waking = PerParent::from_fn(|parent| duties.cycle.minutes_in(period, &duties.waking[parent]));
    let miss = ((waking[Parent::First] - target).abs() - problem.slack).max(Minutes::ZERO);
    Share { period, waking, target, miss }
}
