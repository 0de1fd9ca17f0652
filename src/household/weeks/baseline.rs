//! Ties a problem to its baseline: the carers and the placements of the agreed week, or of the usual one.

use crate::household::agenda::Agenda;
use crate::household::solver::{Assignment, Effort, Piece, Placement, Problem, Timeline, pieces, spread};
use crate::time::{Minute, Minutes, Period, QUARTER_HOUR};

/// The agenda's pieces, each with the carer that it has in `baseline`.
pub fn pieces_beside(
    baseline: &Timeline,
    agenda: &Agenda,
    more_marks: impl IntoIterator<Item = Minute>,
) -> Vec<Piece> {
    let mut pieces = pieces(agenda, baseline.exchanges().chain(more_marks));
    let mut before = baseline.shifts.last().map(|shift| shift.carer);
    for piece in &mut pieces {
        piece.baseline = baseline.carer_at(piece.period.start);
        piece.starts_a_new_exchange = piece.baseline == before;
        before = piece.baseline;
    }
    pieces
}

/// The problem with each free piece given to whichever parent has it in `timeline`.
pub fn held_to(timeline: &Timeline, problem: &Problem) -> Problem {
    let mut held = problem.clone();
    held.pieces.iter_mut().for_each(|piece| piece.hold(timeline.carer_at(piece.period.start)));
    held
}

/// Decides `placement`, if it still has room. Returns whether it did.
fn keep(problem: &mut Problem, placement: Placement) -> bool {
    need_for(problem, placement).inspect(|&need| problem.place(need, placement.period)).is_some()
}

fn need_for(problem: &Problem, placement: Placement) -> Option<usize> {
    problem.needs.iter().position(|wanted| {
        let has_window = wanted.windows.iter().any(|&window| problem.cycle.holds(window, placement.period));
        wanted.entry == placement.entry
            && wanted.times > 0
            && (placement.period.length()..=placement.period.length() * 2).contains(&wanted.length)
            && has_window
            && problem.may_place(wanted.terms, placement.period)
    })
}

/// The score is the same wherever a need is placed, but each of `wanted` stays if it can. The earlier ones come first.
pub fn keep_placements(
    problem: &Problem,
    assignment: &mut Assignment,
    wanted: &[Placement],
    effort: &mut Effort,
) {
    let settled = problem.with_carers(&assignment.carers);
    let nudged = wanted.iter().filter_map(|&placement| nudged(placement, &settled));
    let wanted = &Vec::from_iter(wanted.iter().copied().chain(nudged));
    if let Some(found) = placed_around(wanted, problem, assignment, effort) {
        assignment.placements = found;
        return;
    }
    let mut kept = Vec::new();
    for &placement in wanted {
        kept.push(placement);
        if kept.iter().all(|placement| assignment.placements.contains(placement)) {
            continue;
        }
        match placed_around(&kept, problem, assignment, effort).filter(|found| found.contains(&placement)) {
            Some(found) => assignment.placements = found,
            None => _ = kept.pop(),
        }
    }
}

/// The nearest place on its own day for a placement whose need has another length now, or that has lost its
/// room and could go to another day.
fn nudged(placement: Placement, problem: &Problem) -> Option<Placement> {
    const MOST_STEPS: i32 = 8;
    let wanted = problem.needs.iter().find(|wanted| wanted.entry == placement.entry)?;
    let (old, fits) = (placement.period, |placement: &Placement| need_for(problem, *placement).is_some());
    if old.length() == wanted.length && (wanted.terms.times.is_none() || fits(&placement)) {
        return None;
    }
    let starts =
        (0..=MOST_STEPS).flat_map(|steps| [steps, -steps]).map(|steps| old.start + QUARTER_HOUR * steps);
    let starts = starts.filter(|&start| problem.cycle.period().contains(start));
    starts.map(|start| Placement { period: Period::lasting(start, wanted.length), ..placement }).find(fits)
}

/// Placements for the assignment's carers, with those of `wanted` that have room.
/// None if the needs would then get less than they have.
fn placed_around(
    wanted: &[Placement],
    problem: &Problem,
    assignment: &Assignment,
    effort: &mut Effort,
) -> Option<Vec<Placement>> {
    let mut rest = problem.with_carers(&assignment.carers).for_the_needs_alone();
    let mut found: Vec<_> = wanted.iter().copied().filter(|&placement| keep(&mut rest, placement)).collect();
    rest.drop_settled_needs();
    if !rest.needs.is_empty() {
        let mut others = effort.solve(&rest).assignment;
        spread(&rest, &mut others);
        found.extend(others.placements);
    }
    (placed(&found) >= placed(&assignment.placements)).then_some(found)
}

/// How many minutes the placements have in all.
fn placed(placements: &[Placement]) -> Minutes {
    placements.iter().map(|placement| placement.period.length()).sum()
}
