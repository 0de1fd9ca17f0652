//! Cases that are like a given one, but have fewer activities or rounder numbers. Some are not valid.

use std::iter;

use itertools::Itertools;

use crate::contest::case::Activity;
use crate::contest::generator::{Activities, Generator};
use crate::time::{Minute, Minutes, Period};

pub type Case = Vec<Activity>;

/// Each is a kind of round number, the roundest first.
const GRIDS: [i32; 4] = [60, 30, 10, 5];
/// Up to this many activities, it pays to try new cases, and to move all times at once.
const FEW: usize = 8;
/// This many new cases are tried of each size. The next smaller size gets more, since a bug is rarest there.
const NEW_CASES: usize = 300;

/// 0 if every time is on the hour, and each parent's activities are in order.
pub fn roughness(case: &[Activity]) -> usize {
    let of = |minute: Minute| GRIDS.iter().position(|grid| minute.0 % grid == 0).unwrap_or(2 * GRIDS.len());
    times(case).map(of).sum::<usize>() + usize::from(sorted(case.to_vec()) != in_file_order(case.to_vec()))
}

/// Returns the case with some activities taken out, or with two neighbours of one parent made one.
pub fn with_fewer(case: &Case) -> Vec<Case> {
    let by_time = by_time(case);
    let without = |gone: &[Activity]| {
        case.iter().copied().filter(|activity| !gone.contains(activity)).collect::<Case>()
    };
    let mut cases: Vec<_> =
        chunk_sizes(case.len()).flat_map(|size| by_time.chunks(size)).map(without).collect();
    for pair in by_time.windows(2) {
        cases.push(without(pair));
        let (start, length) = (pair[0].period.start, pair[0].period.length() + pair[1].period.length());
        // Over the gap between them, or without it.
        for end in
            [pair[1].period.end, start + length].into_iter().filter(|_| pair[0].parent == pair[1].parent)
        {
            cases.push(
                [without(pair), vec![Activity { period: Period::new(start, end), ..pair[0] }]].concat(),
            );
        }
    }
    cases
}

/// Taking activities out changes every gap, so a small case that shows the bug may be quite unlike this one.
pub fn unrelated(case: &Case) -> Vec<Case> {
    // Round ones have what the others seldom do: equal gaps, and activities that touch.
    let of_a_size =
        |size| new_cases(size).take(if size + 1 == case.len() { 5 * NEW_CASES } else { NEW_CASES });
    (1..case.len().min(FEW + 1))
        .flat_map(of_a_size)
        .flat_map(|case| [on_a_grid(&case, GRIDS[0]), case])
        .collect()
}

/// Returns the case with all times rounded, with one time or activity moved, or with all of them moved.
pub fn rounder(case: &Case) -> Vec<Case> {
    let mut cases = vec![sorted(case.clone())];
    cases.extend(GRIDS.iter().map(|&grid| on_a_grid(case, grid)));
    // For a bug that only cares how many activities there are.
    let (by_time, step) = (by_time(case), if case.len() <= 24 { 60 } else { 5 });
    let evenly = by_time.iter().zip(0..).map(|(activity, index)| Activity {
        period: Period::new(Minute(index * step), Minute(index * step + step.min(30))),
        ..*activity
    });
    cases.push(evenly.collect());
    for (index, minute) in times(case).enumerate() {
        for by in moves(minute) {
            cases.push(moved(case, |other| if other == index { by } else { Minutes::ZERO }));
            cases.push(moved(case, |other| if other / 2 == index / 2 { by } else { Minutes::ZERO }));
            cases.extend((case.len() <= FEW).then(|| moved(case, |_| by)));
        }
    }
    cases
}

/// Half of `count`, a quarter, and so on down to one.
pub fn chunk_sizes(count: usize) -> impl Iterator<Item = usize> {
    iter::successors(Some(count / 2), |size| Some(size / 2)).take_while(|&size| size > 0)
}

fn new_cases(activities: usize) -> impl Iterator<Item = Case> {
    let mut generator =
        Generator::with_activities(activities as u64, Activities { least: activities, most: activities });
    iter::repeat_with(move || generator.activities())
}

/// Each activity's start and end.
fn times(case: &[Activity]) -> impl Iterator<Item = Minute> {
    case.iter().flat_map(|activity| [activity.period.start, activity.period.end])
}

/// What would put `minute` on a grid that it is not on, earlier or later.
fn moves(minute: Minute) -> impl Iterator<Item = Minutes> {
    let grids = GRIDS.into_iter().take_while(move |grid| minute.0 % grid != 0);
    grids.flat_map(move |grid| [-(minute.0 % grid), grid - minute.0 % grid]).map(Minutes)
}

/// `by` says how far for each of [`times`].
fn moved(case: &[Activity], by: impl Fn(usize) -> Minutes) -> Case {
    let activity = |(index, &Activity { parent, period }): (usize, &Activity)| Activity {
        parent,
        period: Period::new(period.start + by(2 * index), period.end + by(2 * index + 1)),
    };
    case.iter().enumerate().map(activity).collect()
}

fn on_a_grid(case: &[Activity], grid: i32) -> Case {
    let times: Vec<_> = times(case).collect();
    moved(case, |index| Minute((times[index].0 + grid / 2) / grid * grid) - times[index])
}

fn by_time(case: &[Activity]) -> Case {
    case.iter().copied().sorted_by_key(|activity| activity.period).collect()
}

fn sorted(case: Case) -> Case {
    in_file_order(by_time(&case))
}

pub fn in_file_order(mut case: Case) -> Case {
    case.sort_by_key(|activity| activity.parent);
    case
}
