//! The solver against the rules, a brute force and the plain solver.

use proptest::prelude::*;

use super::board::Board;
use super::effort::Filled;
use super::judge::{judge, rank};
use super::{Effort, Junction, RealWeek, solve_needs};
use crate::agenda::Agenda;
use crate::calendar::Calendars;
use crate::plan::{Parent, Plan};
use crate::plan_file::PlanFile;
use crate::random::Random;
use crate::solver::course::Usual;
use crate::solver::outcome::Score;
use crate::solver::schedule::Schedule;
use crate::solver::stop::Stop;
use crate::solver::{Carer, Solution};
use crate::testing::households::{nearly_fixed, tangled, with_dates};
use crate::testing::needs_reference::{NeedsReference, Nine, Placed};
use crate::testing::plans::household;
use crate::testing::{date, seeded, solve};
use crate::time::{Cycle, Dates, HOUR};

fn solve_with(plan: &Plan, to_prove: usize, to_improve: usize) -> Schedule {
    solve_needs(&Agenda::of(plan), &mut Effort::new(to_prove, to_improve, &Stop::default()))
}

fn placed(schedule: &Schedule) -> Vec<Placed> {
    let placements = &schedule.outcome.as_ref().unwrap().placements;
    placements
        .iter()
        .map(|placement| (placement.entry, placement.period.start.index()..placement.period.end.index()))
        .collect()
}

/// The schedule's score by the reference, which also checks that it is valid and its own score true.
fn checked_score(reference: &NeedsReference, schedule: &Schedule) -> Nine {
    let minutes: Vec<_> =
        schedule.shifts.iter().flat_map(|shift| shift.period.minutes().map(|_| shift.carer)).collect();
    let Score { shortfall, turns_missing, turns_unordered, strain, miss, cost } =
        schedule.outcome.as_ref().unwrap().score;
    let own = [
        shortfall.count(),
        turns_missing,
        turns_unordered,
        strain.count(),
        miss.count(),
        cost.exchanges,
        cost.night,
        cost.off_target.count(),
        cost.roughness,
    ];
    assert_eq!(reference.score(&minutes, &placed(schedule)), own);
    own
}

#[test]
fn plans_with_few_free_pieces_match_a_brute_force() {
    // How many plans had each criterion above zero, had to vary, and had a stretch that never ends.
    let (mut above_zero, mut varying, mut endless) = ([0; 9], 0, 0);
    for seed in 0..600 {
        let plan = nearly_fixed(seed);
        let reference = NeedsReference::of(&plan);
        if reference.free_pieces() > 9 {
            continue;
        }
        let (schedule, (best, must_vary)) = (solve_with(&plan, usize::MAX, 0), reference.brute_force());
        assert_eq!(
            checked_score(&reference, &schedule),
            best,
            "seed {seed}:\n{}",
            PlanFile::default().rewrite(&plan)
        );
        assert!(schedule.is_proven() && reference.is_steady(&placed(&schedule)) != must_vary, "seed {seed}");
        above_zero.iter_mut().zip(best).for_each(|(plans, figure)| *plans += usize::from(figure > 0));
        varying += usize::from(must_vary);
        endless += usize::from(schedule.shifts.len() == 1);
    }
    assert!(
        above_zero.iter().all(|&plans| plans >= 10) && varying >= 5 && endless >= 1,
        "{above_zero:?} {varying} {endless}"
    );
}

#[test]
fn an_unproven_schedule_is_valid_says_so_and_is_the_same_every_time() {
    for seed in 0..40 {
        let plan = tangled(seed, 2 + seed as usize % 10);
        let reference = NeedsReference::of(&plan);
        let [drafted, improved] = [0, 300_000].map(|steps| solve_with(&plan, 0, steps));
        assert!(!drafted.is_proven() && !improved.is_proven());
        let [before, after] =
            [&drafted, &improved].map(|schedule| reference.rank(checked_score(&reference, schedule)));
        assert!(after <= before, "seed {seed}");
        assert_eq!(improved, solve_with(&plan, 0, 300_000));
    }
}

#[test]
fn no_schedule_beats_a_proven_one() {
    let mut proven = 0;
    for seed in 100..160 {
        let plan = tangled(seed, 1 + seed as usize % 4);
        let reference = NeedsReference::of(&plan);
        let [best, other] = [(1_500_000, 0), (0, 300_000)]
            .map(|(to_prove, to_improve)| solve_with(&plan, to_prove, to_improve));
        let [best_score, other_score] =
            [&best, &other].map(|schedule| reference.rank(checked_score(&reference, schedule)));
        if best.is_proven() && reference.is_steady(&placed(&other)) {
            assert!(best_score <= other_score, "seed {seed}");
            proven += 1;
        }
    }
    assert!(proven >= 30, "{proven}");
}

#[test]
fn a_raised_stop_ends_the_search_with_a_valid_schedule() {
    let (plan, stop) = (tangled(1, 3), Stop::default());
    stop.raise();
    let schedule = solve_needs(&Agenda::of(&plan), &mut Effort::full(&stop));
    assert!(!schedule.is_proven());
    checked_score(&NeedsReference::of(&plan), &schedule);
}

/// The judge shares nothing with the search but the board, and the reference vouches for the judge.
#[test]
fn real_weeks_with_few_free_pieces_match_a_brute_force() {
    let (week, mut effort) = (date("2027-01-11").week(), Effort::new(usize::MAX, 0, &Stop::default()));
    // How many weeks were tried, changed an untouched date, and had a turn.
    let (mut tried, mut spread, mut with_turns) = (0, 0, 0);
    for seed in 0..500 {
        let solved = Solution::of(with_dates(nearly_fixed(seed), seed, week.plus(-1).monday()));
        let usual = Usual { schedule: &solved.schedule, asleep: solved.agenda.asleep() };
        let on = |dates| Agenda::on(&solved.plan, &Calendars::default(), dates);
        let [start, end] = [week, week.plus(1)].map(|week| {
            let dates = Dates { first: week.monday().plus(-1), last: week.monday() };
            Junction::of(&on(dates), dates, &usual, &mut effort)
        });
        let (agenda, course) = (on(week.dates()), usual.course(week.monday(), Cycle::Week.period()));
        let real = RealWeek { week, agenda: &agenda, usual: &usual, junctions: [&start, &end] };
        let (mut board, _) = real.open_part(&real.whole_board(&course), &course);
        board.needs.iter_mut().for_each(|wanted| wanted.is_steady = false);
        let mut free: Vec<_> =
            (0..board.pieces.len()).filter(|&index| board.pieces[index].fixed.is_none()).collect();
        Random::new(seed).shuffle(&mut free);
        for index in free.split_off(free.len().min(6)) {
            board.pieces[index].hold_as_usual();
            board.pieces[index].fixed.get_or_insert(Carer::Parent(Parent::First));
        }
        let mut rank_of = |filled: &Board| {
            let Filled { assignment, price } = effort.fill(filled);
            assert!(price.is_some());
            rank(&board, &assignment, judge(&board, &assignment).score)
        };
        let found = rank_of(&board);
        let all = (0..1 << free.len()).map(|choice: usize| {
            let mut filled = board.clone();
            for (bit, &index) in free.iter().enumerate() {
                filled.pieces[index].fixed = Some(Carer::Parent(Parent::BOTH[choice >> bit & 1]));
            }
            rank_of(&filled)
        });
        assert_eq!(Some(&found), all.min().as_ref(), "seed {seed}");
        tried += usize::from(free.len() > 3);
        spread += usize::from(found[4] > 0);
        with_turns += usize::from(!board.turns.is_empty() && !free.is_empty());
    }
    assert!(tried >= 100 && spread >= 5 && with_turns >= 10, "{tried} {spread} {with_turns}");
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn both_solvers_count_alike_on_whole_hours(mut plan in household(60)) {
        plan.settings.rules.slack = HOUR;
        let (plain, needs) = (solve(&plan), solve_with(&plan, usize::MAX, 0));
        prop_assert_eq!((needs.cost.exchanges, needs.cost.night), (plain.cost.exchanges, plain.cost.night));
    }
}
