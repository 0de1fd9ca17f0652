//! Living by an agreed plan: what has changed, the balance, and the decisions that `t` offers.

use super::driver::{Driver, NOW};
use crate::assert_has;
use crate::household::report::Update;
use crate::store::{Digest, agreed};
use crate::testing::{TODDLER, plan};
use crate::time::{Minutes, Now};

/// The toddler's household, agreed, saved and opened again.
fn agreed() -> Driver {
    let mut driver = Driver::open("week.toml", TODDLER);
    driver.press("As");
    let mut driver = Driver::open_in(driver.folder, "week.toml");
    driver.size = (130, 40);
    driver
}

#[test]
fn it_opens_on_today_unmodified_and_why_begins_with_what_has_changed() {
    let mut driver = agreed();
    assert_eq!(driver.title(), "· week.toml this week, 4–10 Jan 2027 · agreed");
    assert_has!(driver.press("w").screen(), "Nothing has changed since the last save");
    let screen = driver.press("wadentist 5-6pm 21 jan<Enter>=w").screen();
    let first = screen.split_once("╭ Why").unwrap().1.lines().skip(1).take(2).collect::<String>();
    assert_has!(first, "Changed since the last save");
    assert_has!(first, "Thu 21 Jan: Theo has 17:00-18:00, for Maya's dentist");
}

#[test]
fn each_way_to_settle_a_sick_day_ends_the_clash_and_changes_that_date_alone() {
    for (keys, added) in [("", 1), ("j", 1), ("jj", 2)] {
        let mut driver = agreed();
        let before = driver.press("<Tab><Tab>asick tomorrow<Enter>").plan();
        assert!(driver.schedule().has_clash());
        assert!(!driver.press("t").screen().contains("in every week"));
        let after = driver.press(keys).press("<Enter>").plan();
        assert!(!driver.schedule().has_clash());
        let (old, new) = after.entries().split_at(before.entries().len());
        assert_eq!((old, new.len(), &after.settings), (before.entries(), added, &before.settings));
        assert!(new.iter().all(|entry| entry.role.is_off() && entry.repeat.date.is_some()));
    }
}

#[test]
fn time_off_also_frees_a_parent_from_what_is_not_work() {
    let text = "[[activity]]\nwho = 'Cameron'\ntime = '09:00-17:00'\n\
                [[activity]]\nwho = 'Jamie'\nlabel = 'dentist'\ntime = '14:00-15:00'\ndate = 2027-01-07";
    for keys in ["t", "tj", "tjj"] {
        let mut driver = Driver::open("home.toml", text);
        assert!(!driver.press(keys).press("<Enter>s").schedule().has_clash(), "{keys}");
        let saved = plan(&driver.folder.read("home.toml"));
        assert_eq!(crate::testing::solution(saved).schedule, crate::testing::solution(plan(text)).schedule);
    }
}

#[test]
fn calling_it_even_forgives_a_trip_and_is_saved() {
    let mut driver = agreed();
    driver.size = (120, 60);
    driver.press("aaway 9 jan - 10 jan<Enter>").shows("By Sun 10 Jan, Maya owes").shows("paid back by");
    assert!(!driver.press("tG<Enter>s").screen().contains("owes"));
    let mut driver = Driver::open_in(driver.folder, "week.toml");
    driver.size = (120, 60);
    assert!(!driver.screen().contains("owes"));
}

#[test]
fn planning_afresh_gives_the_week_that_the_plan_would_have_without_its_agreement() {
    let mut driver = agreed();
    assert_has!(driver.press("=t").screen(), "Planning afresh would give what is agreed");
    let before = driver.press("tachoir 7-9pm tuesdays<Enter>").schedule();
    let offer = driver.press("t").words();
    let plan = driver.press("G<Enter>").plan().unagreed();
    let pairs = itertools::iproduct!(before.shifts, driver.schedule().shifts);
    let moved: Minutes = pairs
        .filter(|(old, new)| old.carer != new.carer)
        .map(|(old, new)| old.period.minutes_in(&[new.period]))
        .sum();
    assert_has!(offer, &format!("and moves {} a week", moved.in_short()));
    assert_eq!(driver.schedule().shifts, crate::testing::solution(plan).schedule.shifts);
}

#[test]
fn an_update_from_outside_loses_no_edit_and_asks_no_question() {
    let mut driver = agreed();
    driver.press("adentist 5-6pm 21 jan<Enter>");
    let (path, text) = (driver.folder.path("week.toml"), driver.folder.read("week.toml"));
    let Now::Fixed(now) = NOW else { unreachable!() };
    let later = Now::Fixed(now + jiff::Span::new().days(7));
    let update =
        Update::of(crate::testing::weeks_at(&plan(&text), later.moment(&crate::testing::berlin())), later)
            .unwrap();
    agreed::save(&update, &path, Digest::of_file(&path).unwrap()).unwrap().unwrap();
    assert_ne!(driver.folder.read("week.toml"), text);
    assert_has!(driver.press("s").screen(), "Saved");
    let saved = driver.folder.read("week.toml");
    assert_has!(saved, "dentist");
    assert_has!(saved, "saved = \"2027-01-12");
}
