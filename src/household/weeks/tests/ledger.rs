//! The past stays as it was saved, whatever is changed later.

use super::lived::{DAY, Lived, agreed, moment, saved};
use crate::care::{Carer, Parent};
use crate::household::plan::Balance;
use crate::household::report::Report;
use crate::testing::{TODDLER, monday, plan, weeks, weeks_at};
use crate::time::{Minute, Moment};

/// The balance at the end of the week of `now`.
fn balance(text: &str, now: Moment) -> Balance {
    Report::new(&weeks_at(&plan(text), now).real(now.date.week())).balance().unwrap().clone()
}

#[test]
fn a_change_to_a_repeating_entry_or_a_setting_alters_no_date_that_is_over() {
    let text = agreed(TODDLER, moment(1, 10));
    for now in [moment(6, 21), moment(35, 0)] {
        for edited in [text.replace("09:00-17:00", "09:00-13:00"), format!("split = '70/30'\n{text}")] {
            assert_ne!(edited, text);
            let past = now.minute_from(monday()).index();
            let [before, after] = [&text, &edited].map(|text| Lived::of(text, now, 6));
            assert!(before.carers[..past] == after.carers[..past]);
            let owed = balance(&edited, now).minutes;
            assert!(owed.abs().0 <= 60 || edited.starts_with("split"), "{owed} at {now:?}");
        }
    }
}

#[test]
fn an_entry_on_a_past_date_counts_for_two_weeks_and_only_once() {
    let away = format!("[[activity]]\nwho = 'Theo'\ntime = '12:00-19:00'\ndate = {}\n", monday().plus(5));
    let monday_morning = saved(&agreed(&format!("repay = 'off'\n{TODDLER}"), moment(1, 10)), moment(7, 6));
    let usually = Lived::of(&monday_morning, moment(7, 9), 1);
    let asleep = usually.taken(|own| own.label.raw() == "nap");
    let theos = (5 * DAY + 12 * 60..5 * DAY + 19 * 60)
        .filter(|&at| !asleep[at] && usually.carers[at] == Carer::Parent(Parent::Second));
    let (owed, corrected) = (theos.count() as i32, monday_morning.clone() + &away);
    assert!(owed > 60);
    for text in
        [&corrected, &saved(&corrected, moment(7, 9)), &saved(&corrected, moment(7, 9)).replace(&away, "")]
    {
        assert_eq!(balance(text, moment(8, 9)).minutes.0, owed);
    }
    assert_eq!(balance(&(saved(&monday_morning, moment(21, 6)) + &away), moment(21, 9)).minutes.0, 0);
}

#[test]
fn nobody_stays_on_duty_while_they_are_busy() {
    let text = agreed("[[duty]]\nwho = 'Jamie'\ntime = '08:00-14:00'\n", moment(0, 0));
    let now = Moment { time: Minute(10 * 60 + 7), ..moment(1, 0) };
    let text = format!("{text}[[activity]]\nwho = 'Jamie'\ntime = '10:00-11:00'\ndate = {}\n", now.date);
    assert!(
        Lived::of(&text, now, 1).carers[DAY + 600..DAY + 660]
            .iter()
            .all(|&carer| carer == Carer::Parent(Parent::First))
    );
}

#[test]
fn nights_that_a_job_takes_every_round_add_up_to_no_debt() {
    let shift = |hours, days, repeat| {
        format!("[[activity]]\nwho = 'Jamie'\ntime = '{hours}'\ndays = '{days}'\n{repeat}\n")
    };
    let fortnightly = |week: i32| format!("from = {}\nevery = '2w'", monday().plus(7 * week));
    let every_week = shift("22:00-06:00", "wed-sat", String::new());
    let rota =
        shift("06:00-14:00", "mon-thu", fortnightly(0)) + &shift("22:00-06:00", "wed-sat", fortnightly(1));
    for (job, most) in [(every_week, 1), (rota, 2)] {
        let text = agreed(&format!("[[asleep]]\ntime = '19:00-06:30'\nturns = true\n{job}"), moment(0, 12));
        for week in 1..9 {
            let owed = balance(&text, moment(7 * week, 12)).turns[0].windows;
            assert!(owed.abs() <= most, "{owed} nights in week {week} of {job}");
        }
    }
}

#[test]
fn a_night_that_changes_hands_is_told_in_one_piece() {
    let text = "[[asleep]]\ntime = '19:00-07:00'\n[[duty]]\nwho = 'Jamie'\ntime = '19:00-07:00'\n";
    let out = format!("[[activity]]\nwho = 'Jamie'\ntime = '19:00-07:00'\ndate = {}\n", monday().plus(2));
    let week = weeks(&plan(&(text.to_owned() + &out))).real(monday().week());
    let told = Report::new(&week).differences().into_iter().map(|(_, sentence)| sentence).collect::<String>();
    assert!(told.contains("Cameron has 19:00–07:00") && !told.contains("00:00"), "{told}");
}

#[test]
fn the_slack_of_a_daily_split_adds_up_to_no_debt() {
    let text = "split_over = 'day'\n[[asleep]]\ntime = '19:30-07:00'\n[[turn]]\ntime = '18:30-19:30'\n";
    let text = agreed(&format!("{text}[[activity]]\nwho = 'Jamie'\ntime = '13:00-18:30'\n"), moment(0, 0));
    assert_eq!(balance(&text, moment(7 * 8, 12)).minutes.0, 0);
}

#[test]
fn a_trip_starts_when_the_partner_is_home_if_they_are_out_at_bedtime() {
    let choir =
        "[[asleep]]\ntime = '20:00-07:00'\n[[activity]]\nwho = 'Jamie'\ntime = '19:30-21:30'\ndays = 'thu'\n";
    let trip = format!("[[activity]]\nwho = 'Cameron'\ntime = '00:00+48h'\ndate = {}\n", monday().plus(4));
    let lived = Lived::of(&(agreed(choir, moment(0, 0)) + &trip), moment(0, 0), 1);
    assert_eq!(lived.exchanges(3 * DAY + 20 * 60..4 * DAY + 7 * 60), [3 * DAY + 21 * 60 + 30]);
}

#[test]
fn a_trip_that_is_entered_after_bedtime_starts_at_once_and_not_at_midnight() {
    let text = agreed("[[asleep]]\ntime = '19:00-06:00'\nturns = true\n", moment(0, 0));
    let exchanges = ["Cameron", "Jamie"].map(|who| {
        let trip = format!("[[activity]]\nwho = '{who}'\ntime = '00:00+24h'\ndate = {}\n", monday().plus(3));
        Lived::of(&(text.clone() + &trip), moment(2, 21), 1).exchanges(2 * DAY + 20 * 60..3 * DAY + 6 * 60)
    });
    // Only the parent who has that night hands it over.
    assert_eq!(exchanges.concat(), [2 * DAY + 21 * 60]);
}
