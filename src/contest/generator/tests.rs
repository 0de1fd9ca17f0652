//! Generated cases are valid, and hard on wrong solutions.

use super::Size;
use crate::care::Parent;
use crate::contest::Activity;
use crate::contest::greedy::fewest_exchanges;
use crate::testing::cases::{cases_of, generated};

const SEEDS: std::ops::Range<u64> = 0..20;

/// What contestants got wrong.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Mistake {
    None,
    NeverFillsTheGapAcrossMidnight,
    ForgetsTheExchangeAtMidnight,
    FillsGapsInOrderOfTime,
    SpendsMinutesOnMixedGaps,
    StopsWhenOneParentRunsOut,
    SharesOneBudget,
    SkipsGapsOfNoLength,
    RefusesExactly720,
    AcceptsOneMinuteMore,
    TakesTheInputAsSorted,
    GivesASingleActivityNoGap,
}

/// The usual greedy, with one mistake.
fn solve_with(mistake: Mistake, case: &[Activity]) -> usize {
    let mut activities = case.to_vec();
    if mistake != Mistake::TakesTheInputAsSorted {
        activities.sort_by_key(|activity| activity.period);
    }
    let mut room = [720; 2];
    let (mut exchanges, mut gaps) = (0, Vec::new());
    for (index, activity) in activities.iter().enumerate() {
        let (next, is_last) = (activities[(index + 1) % activities.len()], index + 1 == activities.len());
        let gap = activity.period.end.until(next.period.start).0;
        room[activity.parent as usize] -= activity.period.length().0;
        match (mistake, activity.parent == next.parent) {
            (Mistake::NeverFillsTheGapAcrossMidnight, true) if is_last => exchanges += 2,
            (Mistake::ForgetsTheExchangeAtMidnight, false) if is_last => {}
            (Mistake::SkipsGapsOfNoLength, _) if gap == 0 => {}
            (Mistake::GivesASingleActivityNoGap, _) if activities.len() == 1 => {}
            (_, is_own) => gaps.push((gap, activity.parent as usize, is_own)),
        }
    }
    if mistake != Mistake::FillsGapsInOrderOfTime {
        gaps.sort();
    }
    match mistake {
        Mistake::SharesOneBudget => room = [room[0].min(room[1]); 2],
        Mistake::RefusesExactly720 => room = room.map(|room| room - 1),
        Mistake::AcceptsOneMinuteMore => room = room.map(|room| room + 1),
        _ => {}
    }
    let mut has_stopped = false;
    for (gap, parent, is_own) in gaps {
        let fits = gap <= room[parent] && !has_stopped;
        if fits && (is_own || mistake == Mistake::SpendsMinutesOnMixedGaps) {
            room[parent] -= gap;
        }
        exchanges += if is_own { 2 * usize::from(!fits) } else { 1 };
        has_stopped |= is_own && !fits && mistake == Mistake::StopsWhenOneParentRunsOut;
    }
    exchanges
}

#[test]
fn a_hundred_cases_catch_every_known_mistake() {
    use Mistake::*;
    for seed in SEEDS {
        let cases = cases_of(&generated(seed, Size::Large, 100));
        let is_caught =
            |mistake| cases.iter().any(|case| Some(solve_with(mistake, case)) != fewest_exchanges(case));
        assert!(!is_caught(None));
        for mistake in [
            NeverFillsTheGapAcrossMidnight,
            ForgetsTheExchangeAtMidnight,
            FillsGapsInOrderOfTime,
            SpendsMinutesOnMixedGaps,
            StopsWhenOneParentRunsOut,
            SharesOneBudget,
            SkipsGapsOfNoLength,
            RefusesExactly720,
            AcceptsOneMinuteMore,
            TakesTheInputAsSorted,
            GivesASingleActivityNoGap,
        ] {
            assert!(is_caught(mistake), "seed {seed} lets {mistake:?} pass");
        }
    }
}

#[test]
fn cases_keep_the_contests_limits() {
    for (size, most) in [(Size::Small, 2), (Size::Large, 200)] {
        for case in SEEDS.flat_map(|seed| cases_of(&generated(seed, size, 300))) {
            assert!((1..=most).contains(&case.len()));
            assert!(
                Parent::BOTH
                    .iter()
                    .all(|&parent| case.iter().filter(|own| own.parent == parent).count() <= 100)
            );
        }
    }
}

#[test]
fn large_files_reach_the_edges() {
    for seed in SEEDS {
        let cases = cases_of(&generated(seed, Size::Large, 100));
        let spans = |case: &[Activity]| case.iter().map(|own| own.period.span()).collect::<Vec<_>>();
        let has = |edge: &dyn Fn(&[Activity]) -> bool| cases.iter().any(|case| edge(case));
        assert!(has(&|case| spans(case).iter().any(|span| span.start().0 == 0)));
        assert!(has(&|case| spans(case).iter().any(|span| span.end().0 == 1440)));
        assert!(has(&|case| matches!(spans(case)[..], [only] if only.length().0 == 720)));
        assert!(has(&|case| spans(case).iter().map(|span| span.length().0).sum::<i32>() == 1440));
        assert!(has(&|case| spans(case).len() > 1 && case.iter().all(|own| own.parent == Parent::Second)));
        assert!(has(&|case| spans(case).len() == 200));
    }
}
