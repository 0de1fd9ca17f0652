//! The reasons and the trade-offs, against solving afresh.

use proptest::prelude::*;

use super::Harm;
use super::change::Change;
use super::trade_offs::{improvements, mending_moves};
use crate::care::Carer;
use crate::household::plan::{Plan, SplitOver};
use crate::household::solver::{FixedCare, Schedule, Stop};
use crate::household::weeks::Trials;
use crate::testing::households::tangled;
use crate::testing::plans::uneven_household;
use crate::testing::reference::Reference;
use crate::testing::{seeded, solution, solve};
use crate::time::Minutes;

fn exchanges_with_slack(plan: &Plan, slack: Minutes) -> usize {
    let mut plan = plan.clone();
    plan.settings.rules.slack = slack;
    solve(&plan).counts.total
}

/// The counts after each activity's best move, found by solving every move afresh.
fn best_moves(plan: &Plan, now: &Schedule) -> Vec<usize> {
    let missed = |schedule: &Schedule| Harm::of(schedule).miss;
    let old = Reference::of(plan).fixed();
    let activities = plan.entries().iter().filter(|entry| entry.role.busy_parent().is_some());
    let best = activities.filter_map(|activity| {
        let counts = [-60, -45, -30, -15, 15, 30, 45, 60].into_iter().filter_map(|by| {
            let night = plan.settings.rules.night();
            if activity.moved(Minutes(by))?.span.overlaps(night) && !activity.span.overlaps(night) {
                return None;
            }
            let moved = plan.with([activity.moved(Minutes(by)).unwrap()]);
            let mut minutes = Reference::of(&moved).fixed().into_iter().zip(&old);
            let adds_a_clash = minutes.any(|(new, &old)| new == Some(Carer::Clash) && new != old);
            let schedule = solve(&moved);
            (!adds_a_clash && missed(&schedule) <= missed(now)).then_some(schedule.counts.total)
        });
        counts.min().filter(|&exchanges| exchanges < now.counts.total)
    });
    let mut best: Vec<_> = best.collect();
    best.sort();
    best.into_iter().take(5).collect()
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_fixed_times_account_for_all_that_is_left_with_no_wishes(mut plan in uneven_household(15)) {
        plan.settings.rules.quiet_first = false;
        prop_assert_eq!(FixedCare::of(&solution(plan.clone()).agenda).exchanges(), exchanges_with_slack(&plan, Minutes(1440)));
    }

    #[test]
    fn trade_offs_give_what_they_say_and_none_is_missed(plan in uneven_household(15)) {
        let now = solve(&plan);
        let found = improvements(&solution(plan.clone()), &mut Trials::new(&solution(plan.clone()), &Stop::default()));
        let mut moves = Vec::new();
        for trade_off in &found {
            prop_assert_eq!(&solve(&trade_off.plan), &trade_off.schedule);
            let exchanges = trade_off.schedule.counts.total;
            match trade_off.change {
                Change::Slack(slack) => prop_assert!(slack > plan.settings.rules.slack && slack == trade_off.plan.settings.rules.slack && exchanges < now.counts.total),
                Change::Move(..) => moves.push(exchanges),
                Change::QuietFirst => prop_assert!(trade_off.schedule.counts.at_night < now.counts.at_night),
                _ => {}
            }
        }
        prop_assert_eq!(moves, best_moves(&plan, &now));
        let has = |wanted: fn(&Change) -> bool| found.iter().any(|trade_off| wanted(&trade_off.change));
        let most = Minutes(if plan.settings.rules.split_over == SplitOver::Day { 120 } else { 360 });
        let slack_helps = exchanges_with_slack(&plan, most) < now.counts.total;
        prop_assert!(!slack_helps || has(|change| matches!(change, Change::Slack(_))));
        let mut quiet = plan.clone();
        quiet.settings.rules.quiet_first = true;
        let quiet_helps = solve(&quiet).counts.at_night < now.counts.at_night;
        prop_assert!(quiet_helps || !has(|change| *change == Change::QuietFirst));
    }

}

#[test]
fn fixes_give_what_they_say_and_mend_something() {
    // Moves, other limits, and nights in turn.
    let mut seen = [0; 3];
    for seed in 0..24 {
        let solution = solution(tangled(seed, 1 + seed as usize % 2));
        let schedule = &solution.schedule;
        let trials = &mut Trials::new(&solution, &Stop::default());
        let of_the_rules = improvements(&solution, trials)
            .into_iter()
            .filter(|found| !matches!(found.change, Change::Move(..)));
        for fix in mending_moves(&solution, trials).into_iter().chain(of_the_rules) {
            assert_eq!(solve(&fix.plan), fix.schedule, "seed {seed}");
            match fix.change {
                Change::Move(_, by) => {
                    assert!(
                        by.abs() <= Minutes(120) && Harm::of(&fix.schedule) < Harm::of(schedule),
                        "seed {seed}"
                    );
                    seen[0] += 1;
                }
                Change::Longest(_) => seen[1] += 1,
                Change::NightsInTurn => seen[2] += 1,
                _ => {}
            }
        }
    }
    assert!(seen.iter().all(|&count| count > 0), "{seen:?}");
}

#[test]
fn a_move_that_would_clash_in_a_later_week_gives_way_to_the_next_best() {
    let usual = "activity = [
        { who = 'Cameron', time = '10:00-11:00', days = 'mon' },
        { who = 'Jamie', label = 'class', time = '10:15-11:00', days = 'mon' },";
    let moves_of_the_class = |more: &str| {
        let now = solution(crate::testing::plan(&format!("{usual}{more}]")));
        let offers = mending_moves(&now, &mut Trials::new(&now, &Stop::default())).into_iter();
        Vec::from_iter(offers.filter_map(|offer| match offer.change {
            Change::Move(activity, by) if activity.label.matches("class") => Some(by.0),
            _ => None,
        }))
    };
    assert_eq!(moves_of_the_class(""), [45]);
    assert_eq!(moves_of_the_class("{ who = 'Cameron', time = '11:00-14:00', date = 2027-03-01 }"), [-60]);
}
