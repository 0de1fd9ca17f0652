//! The search against the rules as the reference has them, and against its brute force.

use crate::household::agenda::Agenda;
use crate::household::plan::file::PlanFile;
use crate::household::plan::{Entry, List, Plan};
use crate::household::solver::{Criterion, Effort, Schedule, Score, Stop};
use crate::household::weeks::usual::afresh;
use crate::random::Random;
use crate::testing::households::{nearly_fixed, nearly_fixed_in_midweek, tangled};
use crate::testing::reference::{CRITERIA, Counts, Placed, Reference};
use crate::testing::{by_minute, monday, plan, solution, solve, weeks};
use crate::time::{Days, Minutes, Repeat, Span};

fn solve_with(plan: &Plan, to_prove: usize, to_improve: usize) -> Schedule {
    afresh(
        &Agenda::usual(plan, monday().week()),
        None,
        &mut Effort::new(to_prove, to_improve, &Stop::default()),
    )
    .unwrap()
}

fn placed(schedule: &Schedule) -> Vec<Placed> {
    schedule.placements().map(|own| (own.entry, own.period.start.index()..own.period.end.index())).collect()
}

/// The schedule's score by the reference, which also checks that it is valid and its own score true.
fn checked_score(reference: &Reference, schedule: &Schedule) -> Counts {
    let counts = reference.score(&by_minute(&schedule.shifts), &placed(schedule));
    // These plans have no travel, and so no run that could be broken.
    let named = |criterion: Criterion| match criterion {
        Criterion::BrokenRuns => 0,
        _ => counts[CRITERIA.iter().position(|&name| name == <&str>::from(criterion)).unwrap()],
    };
    assert_eq!(schedule.outcome.score, Score::from_fn(named));
    counts
}

#[test]
fn a_real_week_with_a_one_off_matches_a_brute_force() {
    let (mut compared, mut disturbed) = (0, 0);
    for seed in 0..900 {
        let (usual, mut random) = (nearly_fixed_in_midweek(seed), Random::new(seed));
        let usually = solve(&usual);
        let (carers, fixed) = (by_minute(&usually.shifts), Reference::of(&usual).fixed());
        let holes = Vec::from_iter(
            usually.cycle.period().minutes().filter(|at| at.0 % 15 == 0 && fixed[at.index()].is_none()),
        );
        // The brute force knows nothing of usual slots, of a lead in a turn that is usual, or of other weeks'
        // stretches.
        let has_a_slot = usual
            .entries()
            .iter()
            .any(|entry| entry.role.need().is_some_and(|need| need.is_steady(entry.span)));
        if holes.is_empty()
            || has_a_slot
            || usually.outcome.score[Criterion::TurnsMissing] > 0
            || usually.counts.total < 10
        {
            continue;
        }
        let (start, role) =
            (holes[random.below(holes.len())], crate::testing::plans::usual_role(List::ALL[random.below(2)]));
        let (date, span) =
            (monday().plus(start.day()), Span::new(start, Minutes(random.between(1, 2) as i32 * 15)));
        let entry =
            Entry { id: usual.next_id(), role, span, repeat: Repeat::DAILY, ..usual.entries()[0].clone() };
        let [dated, weekly] =
            [Repeat { date: Some(date), ..Repeat::DAILY }, Days::of([date.weekday()]).unwrap().into()]
                .map(|repeat| usual.with([Entry { repeat, ..entry.clone() }]));
        let (real, reference) =
            (weeks(&dated).real(date.week()).schedule, Reference::real(&weekly, &usual, &carers));
        if reference.free_pieces() > 9
            || real.has_clash() && !usually.has_clash()
            || real.shifts == usually.shifts
        {
            continue;
        }
        let score = reference.score(&by_minute(&real.shifts), &placed(&real));
        assert_eq!(
            reference.rank(score),
            reference.rank(reference.brute_force().0),
            "seed {seed}:\n{}",
            PlanFile::default().rewrite(&dated)
        );
        (compared, disturbed) =
            (compared + 1, disturbed + usize::from(score[6] > span.length().count() + 60));
    }
    assert!(compared >= 100 && disturbed >= 10, "{compared} {disturbed}");
}

#[test]
fn an_agreed_plan_that_is_edited_matches_a_brute_force() {
    let (mut compared, mut disturbed) = (0, 0);
    for seed in 0..700 {
        let before = solution(nearly_fixed(seed));
        let (agreed, mut random) = (by_minute(&before.schedule.shifts), Random::new(seed));
        let mut plan = before.weeks_of(before.plan.clone(), &Stop::default()).agreeing();
        for _ in 0..3 {
            let entry = plan.entries()[plan.entries().len().saturating_sub(1 + random.below(8))].clone();
            plan.put(entry.handed_over().or(entry.moved(Minutes(15))).unwrap());
        }
        // The brute force knows nothing of agreed slots.
        let has_a_slot = plan
            .entries()
            .iter()
            .any(|entry| entry.role.need().is_some_and(|need| need.is_steady(entry.span)));
        let reference = Reference::agreed(&plan, &agreed);
        if has_a_slot || reference.free_pieces() > 9 || plan.entries() == before.plan.entries() {
            continue;
        }
        let score = checked_score(&reference, &solve(&plan));
        assert_eq!(
            reference.rank(score),
            reference.rank(reference.brute_force().0),
            "seed {seed}:\n{}",
            PlanFile::default().rewrite(&plan)
        );
        (compared, disturbed) = (compared + 1, disturbed + usize::from(score[6] > 0));
    }
    assert!(compared >= 200 && disturbed >= 100, "{compared} {disturbed}");
}

#[test]
fn plans_with_few_free_pieces_match_a_brute_force() {
    // How many plans had each criterion above zero, had to vary, and had a stretch that never ends.
    let (mut above_zero, mut varying, mut endless) = ([0; 11], 0, 0);
    for seed in 0..600 {
        let plan = nearly_fixed(seed);
        let reference = Reference::of(&plan);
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
        above_zero.iter().filter(|&&plans| plans >= 5).count() == 10 && varying >= 5 && endless >= 1,
        "{above_zero:?} {varying} {endless}"
    );
}

#[test]
fn an_unproven_schedule_is_valid_says_so_and_is_the_same_every_time() {
    for seed in 0..40 {
        let plan = tangled(seed, 2 + seed as usize % 10);
        let reference = Reference::of(&plan);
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
        let reference = Reference::of(&plan);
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
    let schedule = afresh(&Agenda::usual(&plan, monday().week()), None, &mut Effort::full(&stop)).unwrap();
    assert!(!schedule.is_proven());
    checked_score(&Reference::of(&plan), &schedule);
}

#[test]
fn a_search_that_runs_out_of_budget_keeps_a_longest_of_a_day() {
    let plan = plan(
        "slack = '0m'\nshortest = 'off'\nquiet_first = false\nlongest = '24h'\nactivity = [\n\
         { who = 'Cameron', time = '20:00-10:00', length = '3h', days = 'sat,sun' },\n\
         { who = 'Jamie', time = '20:00-10:00', length = '5h', days = 'mon-fri' }]",
    );
    for to_prove in [0, 1_000_000, 14_000_000] {
        assert_eq!(solve_with(&plan, to_prove, 8_000_000).outcome.score[Criterion::Strain], 0, "{to_prove}");
    }
}
