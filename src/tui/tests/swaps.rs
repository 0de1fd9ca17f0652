//! Overruling a shift.

use super::driver::Driver;
use crate::assert_has;
use crate::care::Carer;
use crate::household::agenda::Agenda;
use crate::household::plan::file::PlanFile;
use crate::household::plan::{MAX_ENTRIES, Plan, Role};
use crate::testing::households::{tangled, with_dates};
use crate::testing::{TODDLER, date, plan};
use crate::time::{Minute, Minutes, Period};

/// Each duty of a plan, as "Theo 18:00 60 Tue".
fn duties(plan: &Plan) -> Vec<String> {
    let duties = plan.entries().iter().filter(|entry| matches!(entry.role, Role::Duty(_)));
    duties
        .map(|duty| {
            let (start, skip) = (duty.span.start().0, duty.repeat.skip.len());
            let when = duty.repeat.date.map_or(duty.repeat.days.in_short(), |date| date.in_short());
            format!(
                "{} {}:{:02} {} {when}{}",
                plan.name(duty.role.list()),
                start / 60,
                start % 60,
                duty.span.length(),
                " skipped".repeat(skip)
            )
        })
        .collect()
}

#[test]
fn the_shifts_lie_beyond_the_last_list_and_tab_keeps_its_three_stops() {
    let mut driver = Driver::open("week.toml", TODDLER);
    for keys in ["v", "<Esc>lll"] {
        assert_eq!(driver.press(keys).selection(), "08:30–16:00 daycare 7h30");
    }
    assert_has!(driver.press("h").selection(), "early");
    assert_has!(driver.press("<Tab>").selection(), "08:00–15:30 work");
}

#[test]
fn a_swap_agrees_first_and_one_undo_takes_all_of_it_back() {
    let mut driver = Driver::open("week.toml", TODDLER);
    let screen = driver.press("=vGm").screen();
    assert_has!(screen, "Agreed to the rest");
    assert_eq!(duties(&driver.plan())[1..], ["Theo 17:00 15h00 Tue"]);
    assert_eq!(driver.press("u").plan(), plan(TODDLER));
}

#[test]
fn nudges_grow_one_duty_however_fast_they_come() {
    for is_a_burst in [false, true] {
        let mut driver = Driver::open("week.toml", TODDLER);
        if is_a_burst {
            driver.burst("=]vGHHH").press("c")
        } else {
            driver.press("=]vGHHH")
        };
        assert_eq!(duties(&driver.plan())[1..], ["Theo 17:15 45m Wed"]);
    }
}

#[test]
fn a_duty_in_the_way_is_trimmed_in_the_usual_week_and_skipped_on_a_date() {
    let text = "parents = ['Ana', 'Ben']\nslack = '24h'\n[[duty]]\nwho = 'Ana'\ntime = '09:00-12:00'\ndays = 'tue,wed'\n\
                [[activity]]\nwho = 'Ana'\ntime = '12:00-09:00'";
    let usual = ["Ana 9:00 3h00 Wed", "Ana 9:15 2h45 Tue", "Ben 9:00 15m Tue"];
    let dated = ["Ana 9:00 3h00 Tue, Wed skipped", "Ana 9:00 2h45 Tue 5 Jan", "Ben 11:45 15m Tue 5 Jan"];
    for (keys, expected) in [("=vL", usual), ("v-", dated)] {
        assert_eq!(duties(&Driver::open("home.toml", text).press(keys).plan()), expected);
    }
}

#[test]
fn handing_a_shift_over_takes_effect_wherever_the_other_is_not_busy() {
    let mut changed = 0;
    for seed in 0..40 {
        let plan = with_dates(tangled(seed, seed as usize % 3), seed, date("2027-01-04"));
        let mut driver = Driver::open("home.toml", PlanFile::default().rewrite(&plan));
        driver
            .press(if seed % 2 == 0 { "=A" } else { "A" })
            .press(&"]".repeat(seed as usize % 6))
            .press("vG");
        let (opened, before) = (driver.plan(), driver.schedule());
        let end = before.cycle.day_for(date("2027-01-05").plus(seed as i32 % 6).weekday()).period().end;
        let shift = before.shifts_during(Period::new(end - Minutes(1), end))[0];
        let Some(to) = shift
            .carer
            .parent()
            .map(|parent| parent.partner())
            .filter(|_| shift.period.length() < Minutes(3000))
        else {
            continue;
        };
        let after = driver.press("m").schedule();
        let agenda =
            before.cycle.dates().map_or(Agenda::usual(&opened, date("2027-01-04").week()), |dates| {
                Agenda::on(&opened, &Default::default(), dates)
            });
        let busy = agenda.busy(to);
        let minutes = before
            .cycle
            .wrap(shift.period)
            .flat_map(Period::minutes)
            .filter(|&minute| before.cycle.period().contains(minute));
        let is_free = |minute: &Minute| busy.iter().all(|busy| !busy.contains(*minute));
        for minute in minutes.filter(is_free) {
            let carer = after.shifts.iter().find(|shift| shift.period.contains(minute)).unwrap().carer;
            assert_eq!(carer, Carer::Parent(to), "seed {seed} at {minute:?}:\n{}", driver.screen());
        }
        if driver.plan() != opened {
            changed += 1;
            assert_eq!(driver.press("u").plan(), opened);
        }
    }
    assert!(changed >= 20, "{changed}");
}

#[test]
fn a_swap_may_be_the_last_entry_that_a_plan_has_room_for() {
    for (entries, swaps) in [(MAX_ENTRIES - 1, 1), (MAX_ENTRIES, 0)] {
        let text = "[[activity]]\nwho = 'Jamie'\ntime = '09:00-10:00'\ndate = 2030-01-01\n".repeat(entries);
        assert_eq!(duties(&Driver::open("home.toml", text).press("vm").plan()).len(), swaps);
    }
}
